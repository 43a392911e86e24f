//! The puzzle of the day is an ordinary run whose seed is the date.

use jiff::civil::Date;

/// 20270105 for the fifth of January 2027.
pub(crate) fn daily_seed(date: Date) -> u64 {
    (i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day())).cast_unsigned()
}

/// The date where the player is.
pub(crate) fn today() -> Date {
    jiff::ZonedDateTime::now().date()
}
