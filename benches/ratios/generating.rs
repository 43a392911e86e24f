//! The speed of `generate`, on one thread unless a function says otherwise.

use std::path::Path;
use std::time::Duration;

use crate::measure::{PROGRAM, median, time_of};
use crate::report::{QqwingPuzzle, report_speed};

/// The mean time for one puzzle, in a run of `count`.
fn time_per_puzzle(options: &str, count: u32) -> Result<Duration, String> {
    let arguments = format!("generate {options} --count {count} --seed 1 --jobs 1");
    Ok(time_of(PROGRAM, &arguments, None)? / count)
}

/// The mean time for one puzzle from Simon Tatham's Solo. `preset` is Solo's name for a size, a
/// variant and a level.
fn solo_time_per_puzzle(preset: &str, count: u32) -> Result<Duration, String> {
    // Debian keeps games off root's path.
    const DEBIAN_PATH: &str = "/usr/games/sgt-solo";
    let solo = if Path::new(DEBIAN_PATH).exists() {
        DEBIAN_PATH
    } else {
        "sgt-solo"
    };
    Ok(time_of(solo, &format!("--generate {count} {preset}"), None)? / count)
}

pub fn by_clues_and_level() -> Result<(), String> {
    let qqwing = QqwingPuzzle::measure()?;
    for (options, count) in [
        ("--rules percent --clues 26", 200),
        ("--rules classic --clues 26", 200),
        ("--rules percent --clues 18", 50),
        ("--rules percent --clues 13", 30),
        ("--rules percent --clues 12", 30),
        ("--rules classic --clues 19", 30),
    ] {
        qqwing.report(options, time_per_puzzle(options, count)?);
    }
    for rules in ["percent", "classic"] {
        for level in ["easy", "medium", "hard", "expert"] {
            let options = format!("--rules {rules} --difficulty {level}");
            qqwing.report(&options, time_per_puzzle(&options, 100)?);
        }
    }
    Ok(())
}

/// Reports the median of separate runs on all cores, since a few searches take far longer than the
/// rest.
pub fn fewest_clues() -> Result<(), String> {
    const RUNS: u32 = 15;
    let qqwing = QqwingPuzzle::measure()?;
    for options in [
        "--rules percent --clues 11 --difficulty any",
        "--rules percent --clues 12 --difficulty medium",
        "--rules percent --clues 14 --difficulty easy",
        "--rules classic --clues 18 --difficulty any",
    ] {
        let mut times: Vec<Duration> = Vec::new();
        for seed in 1..=RUNS {
            let arguments = format!("generate {options} --seed {seed}");
            times.push(time_of(PROGRAM, &arguments, None)?);
        }
        qqwing.report(options, median(times));
    }
    Ok(())
}

pub fn easy_variants() -> Result<(), String> {
    const COUNT: u32 = 50;
    for (rules, solo_preset) in [("killer", "3x3ka"), ("jigsaw", "9jdb")] {
        let options = format!("--rules {rules} --difficulty easy");
        let theirs = solo_time_per_puzzle(solo_preset, COUNT)?;
        let ours = time_per_puzzle(&options, COUNT)?;
        report_speed(&options, ours, "Solo", theirs);
    }
    Ok(())
}

pub fn hard_variants(qqwing: QqwingPuzzle) -> Result<(), String> {
    for rules in ["killer", "jigsaw", "thermo", "kropki"] {
        let options = format!("--rules {rules} --difficulty hard");
        qqwing.report(&options, time_per_puzzle(&options, 10)?);
    }
    Ok(())
}

pub fn minimal_against_qqwing() -> Result<(), String> {
    let qqwing = QqwingPuzzle::measure()?;
    let ours = time_per_puzzle("--rules classic --minimal --engine search", 10_000)?;
    report_speed(
        "generate a minimal classic puzzle",
        ours,
        "qqwing",
        qqwing.time,
    );
    Ok(())
}

pub fn large_grids() -> Result<(), String> {
    for (size, solo_preset, count) in [(16, "4x4db", 20), (25, "5x5db", 10)] {
        let theirs = solo_time_per_puzzle(solo_preset, count)?;
        let ours = time_per_puzzle(&format!("--size {size} --difficulty easy"), count)?;
        report_speed(
            &format!("generate an easy {size}x{size}"),
            ours,
            "Solo",
            theirs,
        );
    }
    Ok(())
}
