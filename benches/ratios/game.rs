//! The game in a pseudo-terminal, timed from the key to the screen, so that saving and drawing count too.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::running::{one_qqwing_puzzle, output_of, peak_megabytes, percentile, report};
use crate::terminal::Terminal;

/// To the board of a new game.
fn start_up(home: &Path) -> Duration {
    let _ = fs::remove_dir_all(home.join("games"));
    let started = Instant::now();
    let mut terminal = Terminal::start(home, &[]);
    let time = terminal
        .sees("q quit")
        .parser
        .screen()
        .alternate_screen()
        .then(|| started.elapsed());
    terminal.press("q").child.wait().unwrap();
    time.expect("the game has the screen")
}

/// A large frame arrives in pieces, and its rest would pass for the answer to the next key.
fn settled(terminal: &mut Terminal) -> &vt100::Screen {
    std::thread::sleep(Duration::from_millis(3));
    terminal.wait_until(|_| true).parser.screen()
}

/// Plays a puzzle by hints alone. Returns the time of each, and the memory at the end.
fn hints(puzzle: &str) -> Result<(Vec<Duration>, f64), String> {
    let home = tempfile::tempdir().unwrap();
    // A tick of the clock would pass for the answer to a key.
    fs::write(home.path().join("settings.toml"), "clock = false\n").unwrap();
    let mut terminal = Terminal::start(home.path(), &["play", puzzle]);
    let mut times: Vec<Duration> = Vec::new();
    while !terminal
        .sees("q quit")
        .parser
        .screen()
        .contents()
        .contains("Solved")
    {
        let started = Instant::now();
        terminal.press("H").sees("show the step");
        times.push(started.elapsed());
        // A chain takes a press for each link.
        while !settled(&mut terminal).contents().contains("apply it") {
            let before = terminal.parser.screen().contents_formatted();
            terminal
                .press("H")
                .wait_until(|screen| screen.contents_formatted() != before);
        }
        terminal.press("H");
    }
    Ok((times, peak_megabytes(terminal.child.process_id().unwrap())?))
}

pub fn game() -> Result<(), String> {
    let unit = one_qqwing_puzzle()?;
    let (fresh, old) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    fs::create_dir(old.path().join("finished")).unwrap();
    for number in 0..10_000 {
        fs::write(
            old.path().join(format!("finished/{number}.json")),
            include_str!("../../tests/fixtures/finished-1.json"),
        )
        .unwrap();
    }
    let (mut with_none, mut with_many): (Vec<Duration>, Vec<Duration>) = (0..101)
        .map(|_| (start_up(fresh.path()), start_up(old.path())))
        .unzip();
    let (none, many) = (
        percentile(&mut with_none, 50),
        percentile(&mut with_many, 50),
    );
    report(
        "start-up to a new board, median",
        none,
        none.div_duration_f64(unit),
        "qqwing puzzles",
    );
    report(
        "with 10,000 finished games",
        many,
        many.div_duration_f64(none),
        "times that with none",
    );

    let (mut times, mut memory): (Vec<Duration>, f64) = (Vec::new(), 0.0);
    for rules in ["percent", "classic"] {
        for puzzle in output_of(&format!(
            "generate --rules {rules} --difficulty expert --count 15 --seed 1"
        ))
        .lines()
        {
            let (more, megabytes) = hints(puzzle)?;
            times.extend(more);
            memory = memory.max(megabytes);
        }
    }
    let slow = percentile(&mut times, 99);
    report(
        &format!("99th percentile of {} expert hints", times.len()),
        slow,
        slow.div_duration_f64(unit),
        "qqwing puzzles",
    );
    println!("  memory after a whole game: {memory:.1} MB");
    Ok(())
}
