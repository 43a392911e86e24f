//! The speed of `check` and `solve`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use tempfile::NamedTempFile;

use crate::measure::{PROGRAM, median, output_of, peak_megabytes, time_of, time_within};
use crate::report::{QqwingPuzzle, report, report_speed};

/// A long list repeats this many different puzzles.
const SAMPLE_SIZE: u32 = 2000;

fn file_with(text: &str) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    file
}

/// [`SAMPLE_SIZE`] minimal classic puzzles, one a line.
fn sample_puzzles() -> String {
    output_of(&format!(
        "generate --rules classic --minimal --engine search --seed 1 --format sdm --count {SAMPLE_SIZE}"
    ))
}

/// Repeats the sample until it has `length` puzzles.
fn list_of(sample: &str, length: u32) -> String {
    sample.repeat((length / SAMPLE_SIZE) as usize)
}

fn check_arguments(threads: usize) -> String {
    format!("check --rules classic --engine search --jobs {threads}")
}

pub fn expert_killers(qqwing: QqwingPuzzle) -> Result<(), String> {
    const COUNT: u32 = 8;
    let killers = output_of(&format!(
        "generate --rules killer --difficulty expert --count {COUNT} --seed 1"
    ));
    let file = file_with(&killers);
    for engine in ["search", "varisat"] {
        let arguments = format!("check --engine {engine} --jobs 1");
        let time = time_of(PROGRAM, &arguments, Some(file.path()))? / COUNT;
        qqwing.report(&format!("check an expert killer with {engine}"), time);
    }
    Ok(())
}

pub fn check_against_qqwing() -> Result<(), String> {
    const OUR_LENGTH: u32 = 200_000;
    let sample = sample_puzzles();

    let their_file = file_with(&sample);
    let their_arguments = "--solve --one-line --count-solutions";
    let theirs = time_of("qqwing", their_arguments, Some(their_file.path()))? / SAMPLE_SIZE;

    let our_file = file_with(&list_of(&sample, OUR_LENGTH));
    let ours = time_of(PROGRAM, &check_arguments(1), Some(our_file.path()))? / OUR_LENGTH;

    report_speed("check one", ours, "qqwing", theirs);
    Ok(())
}

pub fn long_lists() -> Result<(), String> {
    let sample = sample_puzzles();
    two_threads_against_one(&sample)?;
    long_list_against_short(&sample)
}

fn two_threads_against_one(sample: &str) -> Result<(), String> {
    const RUNS: usize = 7;
    let file = file_with(&list_of(sample, 1_000_000));
    let mut times_on_one: Vec<Duration> = Vec::new();
    let mut times_on_two: Vec<Duration> = Vec::new();
    for _ in 0..RUNS {
        times_on_one.push(time_of(PROGRAM, &check_arguments(1), Some(file.path()))?);
        times_on_two.push(time_of(PROGRAM, &check_arguments(2), Some(file.path()))?);
    }
    let on_one = median(times_on_one);
    let on_two = median(times_on_two);
    report(
        "check 1,000,000 puzzles on two threads, median",
        on_two,
        on_one.div_duration_f64(on_two),
        "times the speed of one",
    );
    Ok(())
}

fn long_list_against_short(sample: &str) -> Result<(), String> {
    let short = cost_of_checking(&list_of(sample, 100_000))?;
    let long = cost_of_checking(&list_of(sample, 1_000_000))?;
    report(
        "check 1,000,000 puzzles",
        long.time,
        long.time.div_duration_f64(short.time),
        "times the time of 100,000",
    );
    println!(
        "  memory: {:.1} MB, {:.2} times that of 100,000",
        long.megabytes,
        long.megabytes / short.megabytes
    );
    Ok(())
}

struct Cost {
    time: Duration,
    megabytes: f64,
}

fn cost_of_checking(list: &str) -> Result<Cost, String> {
    let length = list.lines().count();
    let mut command = Command::new(PROGRAM);
    command
        .args(check_arguments(1).split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());

    let started = Instant::now();
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let output = BufReader::new(child.stdout.take().unwrap());
    std::thread::scope(|scope| {
        scope.spawn(|| input.write_all(list.as_bytes()).unwrap());
        for answer in output.split(b'\n').take(length) {
            answer.unwrap();
        }
    });
    let time = started.elapsed();

    // The input is still open, so the program is still running and its memory can be read.
    let megabytes = peak_megabytes(child.id());
    drop(input);
    child.wait().unwrap();
    Ok(Cost {
        time,
        megabytes: megabytes?,
    })
}

pub fn against_minisat() -> Result<(), String> {
    let pair = output_of("generate --rules pair --size 36 --seed 1");
    let times = time_us_and_minisat(&pair, Duration::MAX)?;
    let ours = times.ours.unwrap();
    let ratio = ours.div_duration_f64(times.minisat.unwrap());
    report("solve a 36x36 pair", ours, ratio, "of MiniSat's time");

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for size in [16, 25] {
        for percent_kept in [20, 30] {
            sparse_grids_against_minisat(size, percent_kept, &mut random)?;
        }
    }
    Ok(())
}

/// Counts how many sparse non-consecutive grids each solver finishes in time.
fn sparse_grids_against_minisat(
    size: usize,
    percent_kept: u32,
    random: &mut Xoshiro256PlusPlus,
) -> Result<(), String> {
    const COUNT: usize = 10;
    const SECONDS: u64 = 3;
    let cell_count = size * size;
    let full_grids = output_of(&format!(
        "generate --rules non-consecutive --size {size} --clues {cell_count} --count {COUNT} --seed 1"
    ));

    let mut solved_by_us: usize = 0;
    let mut solved_by_minisat: usize = 0;
    for line in full_grids.lines() {
        let (cells, rules_tag) = line.split_at(cell_count);
        let puzzle = keep_random_cells(cells, percent_kept, random) + rules_tag;
        let times = time_us_and_minisat(&puzzle, Duration::from_secs(SECONDS))?;
        if times.ours.is_some() {
            solved_by_us += 1;
        }
        if times.minisat.is_some() {
            solved_by_minisat += 1;
        }
    }
    println!(
        "  non-consecutive {size}x{size} with {percent_kept}% of its cells, {SECONDS} s each: \
         {solved_by_us} of {COUNT} solved; MiniSat {solved_by_minisat}"
    );
    Ok(())
}

fn keep_random_cells(cells: &str, percent_kept: u32, random: &mut Xoshiro256PlusPlus) -> String {
    let mut sparse = String::new();
    for cell in cells.chars() {
        let is_kept = random.random_ratio(percent_kept, 100);
        sparse.push(if is_kept { cell } else { '.' });
    }
    sparse
}

/// A time is `None` if that solver has timed out.
struct SolverTimes {
    ours: Option<Duration>,
    minisat: Option<Duration>,
}

/// MiniSat gets the puzzle already encoded, so the encoding does not count against it.
fn time_us_and_minisat(puzzle: &str, timeout: Duration) -> Result<SolverTimes, String> {
    let folder = tempfile::tempdir().unwrap();
    let puzzle_path = folder.path().join("puzzle");
    let formula_path = folder.path().join("formula");
    fs::write(&puzzle_path, puzzle).unwrap();

    let mut encode = Command::new(PROGRAM);
    encode
        .arg("encode")
        .arg(&puzzle_path)
        .arg("-o")
        .arg(&formula_path);
    assert!(encode.status().unwrap().success());

    let minisat = time_within(timeout, "minisat", "-verb=0", Some(&formula_path))?;
    let ours = time_within(timeout, PROGRAM, "solve", Some(&puzzle_path))?;
    Ok(SolverTimes { ours, minisat })
}
