//! Running programs, and measuring their time and memory.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_percent-sudoku");

/// Every solver here ends with one of these exit codes when it has an answer.
const SUCCESS_CODES: [i32; 2] = [0, 10];
/// The pause between two looks at a child is the time so far divided by this, which keeps the error
/// to half a percent.
const POLLING_DIVISOR: u32 = 200;

/// How long a program takes to answer, or `None` if it takes longer than `timeout`.
///
/// `arguments` are split at spaces, and `input` is the file for standard input.
pub fn time_within(
    timeout: Duration,
    program: &str,
    arguments: &str,
    input: Option<&Path>,
) -> Result<Option<Duration>, String> {
    let stdin = match input {
        Some(path) => Stdio::from(File::open(path).unwrap()),
        None => Stdio::null(),
    };
    let mut command = Command::new(program);
    command
        .args(arguments.split(' '))
        .stdin(stdin)
        .stdout(Stdio::null());

    let started = Instant::now();
    let mut child = command
        .spawn()
        .map_err(|_| format!("{program} is not installed"))?;
    while started.elapsed() < timeout {
        if let Some(status) = child.try_wait().unwrap() {
            let has_answered = status
                .code()
                .is_some_and(|code| SUCCESS_CODES.contains(&code));
            assert!(has_answered, "{program} {arguments}: {status}");
            return Ok(Some(started.elapsed()));
        }
        std::thread::sleep(started.elapsed() / POLLING_DIVISOR);
    }
    child.kill().unwrap();
    child.wait().unwrap();
    Ok(None)
}

/// [`time_within`] with no time-out.
pub fn time_of(program: &str, arguments: &str, input: Option<&Path>) -> Result<Duration, String> {
    let time = time_within(Duration::MAX, program, arguments, input)?;
    Ok(time.expect("there is no time-out"))
}

/// What our own program prints.
pub fn output_of(arguments: &str) -> String {
    let output = Command::new(PROGRAM)
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{arguments}: {stderr}");
    String::from_utf8(output.stdout).unwrap()
}

/// The most memory that a running process has used. Only Linux reports it.
pub fn peak_megabytes(process_id: u32) -> Result<f64, String> {
    match peak_kilobytes(process_id) {
        Some(kilobytes) => Ok(kilobytes / 1024.0),
        None => Err("this system does not tell a process's memory".to_owned()),
    }
}

/// Reads a line such as `VmHWM:  5120 kB`.
fn peak_kilobytes(process_id: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process_id}/status")).ok()?;
    let amount = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    amount.split_whitespace().next()?.parse().ok()
}

pub fn percentile(mut times: Vec<Duration>, percent: usize) -> Duration {
    times.sort();
    times[(times.len() - 1) * percent / 100]
}

pub fn median(times: Vec<Duration>) -> Duration {
    percentile(times, 50)
}
