//! The game in a pseudo-terminal, timed from the key to the screen, so that saving and drawing
//! count too.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::measure::{median, output_of, peak_megabytes, percentile};
use crate::report::{QqwingPuzzle, report};
use crate::terminal::Terminal;

/// Text of the key bar, which shows that the board is ready for a key.
const BOARD_IS_READY: &str = "q quit";
const HINT_KEY: &str = "H";

pub fn start_up_and_hints() -> Result<(), String> {
    let qqwing = QqwingPuzzle::measure()?;
    report_start_up(qqwing);
    report_hints(qqwing)
}

fn report_start_up(qqwing: QqwingPuzzle) {
    const RUNS: usize = 101;
    let empty_home = tempfile::tempdir().unwrap();
    let full_home = home_with_finished_games(10_000);
    let mut times_when_empty: Vec<Duration> = Vec::new();
    let mut times_when_full: Vec<Duration> = Vec::new();
    for _ in 0..RUNS {
        times_when_empty.push(time_to_new_board(empty_home.path()));
        times_when_full.push(time_to_new_board(full_home.path()));
    }
    let when_empty = median(times_when_empty);
    let when_full = median(times_when_full);
    qqwing.report("start-up to a new board, median", when_empty);
    report(
        "with 10,000 finished games",
        when_full,
        when_full.div_duration_f64(when_empty),
        "times that with none",
    );
}

fn home_with_finished_games(count: usize) -> TempDir {
    const GAME: &str = include_str!("../../tests/fixtures/finished-1.json");
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("finished");
    fs::create_dir(&folder).unwrap();
    for number in 0..count {
        fs::write(folder.join(format!("{number}.json")), GAME).unwrap();
    }
    home
}

fn time_to_new_board(home: &Path) -> Duration {
    // An unfinished game would be resumed.
    let _ = fs::remove_dir_all(home.join("games"));

    let started = Instant::now();
    let mut terminal = Terminal::start(home, &[]);
    terminal.wait_for_text(BOARD_IS_READY);
    let time = started.elapsed();

    assert!(
        terminal.screen().alternate_screen(),
        "the game has the screen"
    );
    terminal.press("q");
    terminal.wait_for_exit();
    time
}

fn report_hints(qqwing: QqwingPuzzle) -> Result<(), String> {
    let plain = expert_puzzles(&["percent", "classic"], 15);
    report_hints_on("expert puzzles", &plain, qqwing)?;
    let variants = [
        "killer",
        "kropki",
        "thermo",
        "comparison",
        "jigsaw",
        "anti-knight",
    ];
    report_hints_on("expert variants", &expert_puzzles(&variants, 4), qqwing)
}

/// Times the hints on the links in the file that `SUDOKU_LINKS` names, one on each line.
pub fn hints_on_links() -> Result<(), String> {
    let path = std::env::var("SUDOKU_LINKS").map_err(|_| "SUDOKU_LINKS names no file of links")?;
    let links = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    report_hints_on("links", &links, QqwingPuzzle::measure()?)
}

fn expert_puzzles(rule_sets: &[&str], count: usize) -> String {
    let mut puzzles = String::new();
    for rules in rule_sets {
        puzzles += &output_of(&format!(
            "generate --rules {rules} --difficulty expert --count {count} --seed 1"
        ));
    }
    puzzles
}

fn report_hints_on(what: &str, puzzles: &str, qqwing: QqwingPuzzle) -> Result<(), String> {
    let mut hint_times: Vec<Duration> = Vec::new();
    let mut most_megabytes: f64 = 0.0;
    for puzzle in puzzles.lines() {
        let game = play_by_hints(puzzle)?;
        hint_times.extend(game.hint_times);
        most_megabytes = most_megabytes.max(game.megabytes);
    }
    let what = format!("99th percentile of {} hints on {what}", hint_times.len());
    qqwing.report(&what, percentile(hint_times, 99));
    println!("  memory after a whole game: {most_megabytes:.1} MB");
    Ok(())
}

struct PlayedGame {
    hint_times: Vec<Duration>,
    megabytes: f64,
}

fn play_by_hints(puzzle: &str) -> Result<PlayedGame, String> {
    let home = tempfile::tempdir().unwrap();
    // A tick of the clock would pass for the answer to a key.
    fs::write(home.path().join("settings.toml"), "clock = false\n").unwrap();
    let mut terminal = Terminal::start(home.path(), &["play", puzzle]);

    let mut hint_times: Vec<Duration> = Vec::new();
    loop {
        terminal.wait_for_text(BOARD_IS_READY);
        if terminal.screen().contents().contains("Solved") {
            break;
        }
        let started = Instant::now();
        terminal.press(HINT_KEY);
        terminal.wait_for_text("show the step");
        hint_times.push(started.elapsed());
        apply_hint(&mut terminal);
    }
    Ok(PlayedGame {
        hint_times,
        megabytes: peak_megabytes(terminal.process_id())?,
    })
}

/// Presses on through the open hint, which takes a press for each link of a chain, and then applies
/// it.
fn apply_hint(terminal: &mut Terminal) {
    loop {
        wait_for_whole_frame(terminal);
        if terminal.screen().contents().contains("apply it") {
            break;
        }
        let before = terminal.screen().contents_formatted();
        terminal.press(HINT_KEY);
        terminal.wait_until(|screen| screen.contents_formatted() != before);
    }
    terminal.press(HINT_KEY);
}

/// A large frame arrives in pieces, and its rest would pass for the answer to the next key.
fn wait_for_whole_frame(terminal: &mut Terminal) {
    std::thread::sleep(Duration::from_millis(5));
    terminal.wait_until(|_| true);
}
