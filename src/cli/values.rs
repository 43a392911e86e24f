//! The values of options, each refused with what was expected.

use std::ops::RangeInclusive;
use std::time::Duration;

use jiff::civil::Date;

/// A parser for a whole number in a range. `expected` ends the sentence "expected ...".
pub(super) fn whole<T: TryFrom<u64>>(
    range: RangeInclusive<u64>,
    expected: &'static str,
) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| {
        let number = text
            .trim()
            .parse::<u64>()
            .ok()
            .filter(|number| range.contains(number));
        number
            .and_then(|number| T::try_from(number).ok())
            .ok_or_else(|| format!("expected {expected}"))
    }
}

pub(super) fn from_zero(text: &str) -> Result<u64, String> {
    whole(0..=u64::MAX, "a whole number from 0")(text)
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected seconds above 0, such as 2.5")
}

pub(super) fn date(text: &str) -> Result<Date, String> {
    text.parse().map_err(|_| {
        let month = text
            .rsplit_once('-')
            .and_then(|(month, _)| format!("{month}-01").parse::<Date>().ok());
        match month {
            Some(month) => format!(
                "{} has days 01 to {}",
                month.strftime("%B %Y"),
                month.days_in_month()
            ),
            None => "expected a date such as 2027-01-05".to_owned(),
        }
    })
}
