//! Parsers for the values of options. Each error says what was expected.

use std::ops::RangeInclusive;
use std::time::Duration;

use jiff::civil::Date;

/// A parser for a whole number in a range. `expected` ends the sentence "expected ...".
pub(super) fn whole_number<T: TryFrom<u64>>(
    range: RangeInclusive<u64>,
    expected: &'static str,
) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| {
        if let Ok(number) = text.trim().parse::<u64>()
            && range.contains(&number)
            && let Ok(number) = T::try_from(number)
        {
            return Ok(number);
        }
        Err(format!("expected {expected}"))
    }
}

pub(super) fn any_whole_number(text: &str) -> Result<u64, String> {
    let parse = whole_number(0..=u64::MAX, "a whole number from 0");
    parse(text)
}

/// A time that is too long for a `Duration` becomes the longest one.
pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected seconds above 0, such as 2.5"),
    }
}

pub(super) fn date(text: &str) -> Result<Date, String> {
    if let Ok(date) = text.parse::<Date>() {
        return Ok(date);
    }
    // If only the day is wrong, the error can say which days the month has.
    if let Some((year_and_month, _day)) = text.rsplit_once('-')
        && let Ok(first_day) = format!("{year_and_month}-01").parse::<Date>()
    {
        let month = first_day.strftime("%B %Y");
        return Err(format!(
            "{month} has days 01 to {}",
            first_day.days_in_month()
        ));
    }
    Err("expected a date such as 2027-01-05".to_owned())
}
