//! Timing programs, and printing what was measured.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_percent-sudoku");

/// Every solver here ends with one of these when it has an answer.
const ANSWERED: [i32; 2] = [0, 10];

/// How long a program takes to answer, or `None` if `patience` is not enough.
pub fn timed_within(
    patience: Duration,
    program: &str,
    arguments: &str,
    input: Option<&Path>,
) -> Result<Option<Duration>, String> {
    let input = input.map_or_else(Stdio::null, |path| File::open(path).unwrap().into());
    let mut command = Command::new(program);
    command
        .args(arguments.split(' '))
        .stdin(input)
        .stdout(Stdio::null());
    let started = Instant::now();
    let mut child = command
        .spawn()
        .map_err(|_| format!("{program} is not installed"))?;
    while started.elapsed() < patience {
        if let Some(status) = child.try_wait().unwrap() {
            assert!(
                status.code().is_some_and(|code| ANSWERED.contains(&code)),
                "{program} {arguments}: {status}"
            );
            return Ok(Some(started.elapsed()));
        }
        std::thread::sleep(started.elapsed() / 200);
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    Ok(None)
}

pub fn timed(program: &str, arguments: &str, input: Option<&Path>) -> Result<Duration, String> {
    Ok(timed_within(Duration::MAX, program, arguments, input)?.expect("patience has no end"))
}

pub fn output_of(arguments: &str) -> String {
    let output = Command::new(PROGRAM)
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{arguments}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The unit of most ratios.
pub fn one_qqwing_puzzle() -> Result<Duration, String> {
    let time = timed("qqwing", "--generate 300 --one-line", None)? / 300;
    println!("  one puzzle from qqwing --generate takes {time:.2?}");
    Ok(time)
}

pub fn report(what: &str, time: Duration, ratio: f64, of: &str) {
    println!("  {what:<52}{time:>10.2?}{ratio:>9.3} {of}");
}

/// As Linux tells it.
pub fn peak_megabytes(process: u32) -> Result<f64, String> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .split_whitespace()
            .next()?
            .parse::<f64>()
            .ok()
    });
    Ok(kilobytes.ok_or("this system does not tell a process's memory")? / 1024.0)
}

pub fn percentile(times: &mut [Duration], percent: usize) -> Duration {
    times.sort();
    times[(times.len() - 1) * percent / 100]
}
