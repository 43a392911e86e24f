//! The commands, on one thread unless a row says otherwise.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::running::{
    PROGRAM, one_qqwing_puzzle, output_of, peak_megabytes, percentile, report, timed, timed_within,
};

fn per_puzzle(options: &str, count: u32) -> Result<Duration, String> {
    Ok(timed(
        PROGRAM,
        &format!("generate {options} --count {count} --seed 1 --jobs 1"),
        None,
    )? / count)
}

fn minimal_classic_puzzles(count: usize) -> String {
    output_of(&format!(
        "generate --rules classic --minimal --engine search --seed 1 --format sdm --count {count}"
    ))
}

pub fn generating() -> Result<(), String> {
    let unit = one_qqwing_puzzle()?;
    let by_count = [
        ("percent", 26, 200),
        ("classic", 26, 200),
        ("percent", 18, 50),
        ("percent", 13, 30),
        ("percent", 12, 30),
        ("classic", 19, 30),
    ];
    let by_count =
        by_count.map(|(rules, clues, count)| (format!("--rules {rules} --clues {clues}"), count));
    let by_level = ["percent", "classic"].into_iter().flat_map(|rules| {
        ["easy", "medium", "hard", "expert"]
            .map(|level| (format!("--rules {rules} --difficulty {level}"), 100))
    });
    for (options, count) in by_count.into_iter().chain(by_level) {
        let time = per_puzzle(&options, count)?;
        report(
            &options,
            time,
            time.div_duration_f64(unit),
            "qqwing puzzles",
        );
    }
    Ok(())
}

/// The median of separate runs on all cores, since a few searches take far longer than the rest.
pub fn fewest_clues() -> Result<(), String> {
    let unit = one_qqwing_puzzle()?;
    for (rules, clues, level) in [
        ("percent", 11, "any"),
        ("percent", 12, "medium"),
        ("percent", 14, "easy"),
        ("classic", 18, "any"),
    ] {
        let options = format!("--rules {rules} --clues {clues} --difficulty {level}");
        let runs =
            (1..=15).map(|seed| timed(PROGRAM, &format!("generate {options} --seed {seed}"), None));
        let time = percentile(&mut runs.collect::<Result<Vec<Duration>, String>>()?, 50);
        report(
            &options,
            time,
            time.div_duration_f64(unit),
            "qqwing puzzles",
        );
    }
    Ok(())
}

/// Debian keeps games off root's path.
fn solo() -> &'static str {
    if fs::exists("/usr/games/sgt-solo").unwrap_or(false) {
        "/usr/games/sgt-solo"
    } else {
        "sgt-solo"
    }
}

pub fn variants() -> Result<(), String> {
    for (options, preset) in [
        ("killer --difficulty easy", "3x3ka"),
        ("jigsaw --difficulty easy", "9jdb"),
    ] {
        let theirs = timed(solo(), &format!("--generate 50 {preset}"), None)? / 50;
        let ours = per_puzzle(&format!("--rules {options}"), 50)?;
        report(
            &format!("--rules {options}"),
            ours,
            theirs.div_duration_f64(ours),
            "times Solo's speed",
        );
    }
    let unit = one_qqwing_puzzle()?;
    for rules in ["killer", "jigsaw", "thermo", "kropki"] {
        let options = format!("--rules {rules} --difficulty hard");
        let time = per_puzzle(&options, 10)?;
        report(
            &options,
            time,
            time.div_duration_f64(unit),
            "qqwing puzzles",
        );
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(
        &file,
        output_of("generate --rules killer --difficulty expert --count 8 --seed 1"),
    )
    .unwrap();
    for engine in ["search", "varisat"] {
        let time = timed(
            PROGRAM,
            &format!("check --engine {engine} --jobs 1"),
            Some(file.path()),
        )? / 8;
        report(
            &format!("check an expert killer with {engine}"),
            time,
            time.div_duration_f64(unit),
            "qqwing puzzles",
        );
    }
    Ok(())
}

pub fn search() -> Result<(), String> {
    let unit = one_qqwing_puzzle()?;
    let time = per_puzzle("--rules classic --minimal --engine search", 10_000)?;
    report(
        "generate a minimal classic puzzle",
        time,
        unit.div_duration_f64(time),
        "times qqwing's speed",
    );

    let (file, puzzles) = (
        tempfile::NamedTempFile::new().unwrap(),
        minimal_classic_puzzles(2000),
    );
    fs::write(&file, &puzzles).unwrap();
    let theirs = timed(
        "qqwing",
        "--solve --one-line --count-solutions",
        Some(file.path()),
    )? / 2000;
    fs::write(&file, puzzles.repeat(100)).unwrap();
    let ours = timed(
        PROGRAM,
        "check --rules classic --engine search --jobs 1",
        Some(file.path()),
    )? / 200_000;
    report(
        "check one",
        ours,
        theirs.div_duration_f64(ours),
        "times qqwing's speed",
    );
    Ok(())
}

/// The time and the memory for a list. The input stays open until the memory has been read.
fn checked(puzzles: &str, copies: usize) -> Result<(Duration, f64), String> {
    let mut command = Command::new(PROGRAM);
    command.args([
        "check", "--rules", "classic", "--engine", "search", "--jobs", "1",
    ]);
    let (list, started) = (puzzles.repeat(copies), Instant::now());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, output) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()),
    );
    std::thread::scope(|scope| {
        scope.spawn(|| input.write_all(list.as_bytes()).unwrap());
        output
            .split(b'\n')
            .take(puzzles.lines().count() * copies)
            .for_each(drop);
    });
    let (time, memory) = (started.elapsed(), peak_megabytes(child.id()));
    drop(input);
    child.wait().unwrap();
    Ok((time, memory?))
}

pub fn lists() -> Result<(), String> {
    let puzzles = minimal_classic_puzzles(2000);
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, puzzles.repeat(500)).unwrap();
    let on = |jobs: usize| {
        timed(
            PROGRAM,
            &format!("check --rules classic --engine search --jobs {jobs}"),
            Some(file.path()),
        )
    };
    let runs: Vec<(Duration, Duration)> = (0..7)
        .map(|_| Ok((on(1)?, on(2)?)))
        .collect::<Result<_, String>>()?;
    let (mut one, mut two): (Vec<Duration>, Vec<Duration>) = runs.into_iter().unzip();
    let (one, two) = (percentile(&mut one, 50), percentile(&mut two, 50));
    report(
        "check 1,000,000 puzzles on two threads, median",
        two,
        one.div_duration_f64(two),
        "times the speed of one",
    );

    let ((short, little), (long, much)) = (checked(&puzzles, 50)?, checked(&puzzles, 500)?);
    report(
        "check 1,000,000 puzzles",
        long,
        long.div_duration_f64(short),
        "times the time of 100,000",
    );
    println!(
        "  memory: {much:.1} MB, {:.2} times that of 100,000",
        much / little
    );
    Ok(())
}

pub fn large() -> Result<(), String> {
    for (size, preset, count) in [(16, "4x4db", 20), (25, "5x5db", 10)] {
        let theirs = timed(solo(), &format!("--generate {count} {preset}"), None)? / count;
        let ours = per_puzzle(&format!("--size {size} --difficulty easy"), count)?;
        report(
            &format!("generate an easy {size}x{size}"),
            ours,
            theirs.div_duration_f64(ours),
            "times Solo's speed",
        );
    }
    Ok(())
}

pub fn against_minisat() -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    let (puzzle, formula) = (folder.path().join("puzzle"), folder.path().join("formula"));
    let race = |text: &str, patience: Duration| -> Result<[Option<Duration>; 2], String> {
        fs::write(&puzzle, text).unwrap();
        let mut encode = Command::new(PROGRAM);
        assert!(
            encode
                .arg("encode")
                .arg(&puzzle)
                .arg("-o")
                .arg(&formula)
                .status()
                .unwrap()
                .success()
        );
        let theirs = timed_within(patience, "minisat", "-verb=0", Some(&formula))?;
        Ok([
            timed_within(patience, PROGRAM, "solve", Some(&puzzle))?,
            theirs,
        ])
    };

    let [ours, theirs] = race(
        &output_of("generate --rules pair --size 36 --seed 1"),
        Duration::MAX,
    )?
    .map(Option::unwrap);
    report(
        "solve a 36x36 pair",
        ours,
        ours.div_duration_f64(theirs),
        "of MiniSat's time",
    );

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (size, percent) in [(16, 20), (16, 30), (25, 20), (25, 30)] {
        let full = output_of(&format!(
            "generate --rules non-consecutive --size {size} --clues {} --count 10 --seed 1",
            size * size
        ));
        let mut solved: [usize; 2] = [0, 0];
        for line in full.lines() {
            let (cells, tag) = line.split_at(size * size);
            let sparse: String = cells
                .chars()
                .map(|cell| {
                    if random.random_ratio(percent, 100) {
                        cell
                    } else {
                        '.'
                    }
                })
                .collect();
            let times = race(&(sparse + tag), Duration::from_secs(3))?;
            solved
                .iter_mut()
                .zip(times)
                .for_each(|(count, time)| *count += usize::from(time.is_some()));
        }
        println!(
            "  non-consecutive {size}x{size} with {percent}% of its cells, 3 s each: {} of 10 solved; MiniSat {}",
            solved[0], solved[1]
        );
    }
    Ok(())
}
