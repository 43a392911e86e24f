//! The board as a picture, timed from the key to the frame's last byte.

use std::fs;
use std::time::{Duration, Instant};

use crate::measure::{median, output_of, percentile};
use crate::report::QqwingPuzzle;
use crate::terminal::{Terminal, Window};

/// With characters of 10×20 pixels, this window has a board of just over 1,400 pixels.
const LARGE_WINDOW: Window = Window {
    columns: 200,
    rows: 73,
};
/// A round trip through several boxes.
const MOVES: &str = "lllllljjjjjjhhhhhhkkkkkk";
const ROUNDS: usize = 5;
const REDRAW_KEY: &str = "\x0c";

pub fn moves_and_whole_boards() -> Result<(), String> {
    let qqwing = QqwingPuzzle::measure()?;
    // Cages, both kinds of extra house and all the pencil marks make the busiest 9×9.
    let puzzle = output_of("generate --rules percent+killer --seed 1");
    for protocol in ["sixel", "kitty"] {
        for (size, window) in [("80x24", Window::USUAL), ("1,400 pixels", LARGE_WINDOW)] {
            let home = tempfile::tempdir().unwrap();
            // A tick of the clock would pass for the answer to a key.
            let settings = format!("clock = false\nauto_marks = true\ngraphics = '{protocol}'\n");
            fs::write(home.path().join("settings.toml"), settings).unwrap();
            let mut terminal = Terminal::start_in(window, home.path(), &["play", puzzle.trim()]);
            terminal.wait_for_text("q quit");
            let what = format!("{protocol}, {size}");
            report_frames(&mut terminal, &what, qqwing);
        }
    }
    Ok(())
}

fn report_frames(terminal: &mut Terminal, what: &str, qqwing: QqwingPuzzle) {
    let mut move_times: Vec<Duration> = Vec::new();
    let mut board_times: Vec<Duration> = Vec::new();
    let mut most_bytes: usize = 0;
    // The rest of the first picture must not count as a move.
    time_frame(terminal, REDRAW_KEY);
    for key in MOVES.repeat(ROUNDS).chars() {
        let (time, bytes) = time_frame(terminal, &key.to_string());
        move_times.push(time);
        most_bytes = most_bytes.max(bytes);
    }
    for _ in 0..4 * ROUNDS {
        board_times.push(time_frame(terminal, REDRAW_KEY).0);
    }
    qqwing.report(
        &format!("{what}: a move, median"),
        median(move_times.clone()),
    );
    qqwing.report(
        &format!("{what}: a move, 95th percentile"),
        percentile(move_times, 95),
    );
    qqwing.report(
        &format!("{what}: the whole board, median"),
        median(board_times),
    );
    println!("  {what}: a move sends at most {} kB", most_bytes / 1000);
}

/// The time and the bytes of the frame that follows a key.
fn time_frame(terminal: &mut Terminal, key: &str) -> (Duration, usize) {
    // The frames that background jobs cause must be out of the way.
    std::thread::sleep(Duration::from_millis(20));
    terminal.wait_until(|_| true);
    let started = Instant::now();
    terminal.press(key);
    let frame = terminal.take_picture_frame();
    (started.elapsed(), frame.len())
}
