//! Printing a time together with a ratio, which depends far less on the machine.

use std::time::Duration;

use crate::measure::time_of;

/// Prints a row. `unit` is the words that follow the ratio.
pub fn report(what: &str, time: Duration, ratio: f64, unit: &str) {
    println!("  {what:<52}{time:>10.2?}{ratio:>9.3} {unit}");
}

/// Prints our time, and how many times faster than the rival that is.
pub fn report_speed(what: &str, ours: Duration, rival: &str, theirs: Duration) {
    let unit = format!("times {rival}'s speed");
    report(what, ours, theirs.div_duration_f64(ours), &unit);
}

/// The time that qqwing takes to generate one puzzle, which is the unit of most ratios.
#[derive(Clone, Copy)]
pub struct QqwingPuzzle {
    pub time: Duration,
}

impl QqwingPuzzle {
    pub fn measure() -> Result<Self, String> {
        const COUNT: u32 = 300;
        let time = time_of("qqwing", &format!("--generate {COUNT} --one-line"), None)? / COUNT;
        println!("  one puzzle from qqwing --generate takes {time:.2?}");
        Ok(Self { time })
    }

    /// Prints `time`, and how many puzzles qqwing would generate in it.
    pub fn report(self, what: &str, time: Duration) {
        report(
            what,
            time,
            time.div_duration_f64(self.time),
            "qqwing puzzles",
        );
    }
}
