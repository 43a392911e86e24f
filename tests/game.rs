//! The game as a terminal sees it.
#![cfg(unix)]

#[path = "support/terminal.rs"]
mod terminal;

use std::process::Command;

use percent_sudoku::{Generated, Limit, Request, Rules, generate};
use terminal::Terminal;

/// Text that shows that the board has been drawn.
const BOARD_IS_SHOWN: &str = "q quit";
const CTRL_C: &str = "\x03";
const CTRL_Z: &str = "\x1a";

fn shell_command(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    command
}

fn send_signal(terminal: &Terminal, signal: &str) {
    let script = format!("kill -{signal} {}", terminal.process_id());
    assert!(shell_command(&script).status().unwrap().success());
}

/// Whether the terminal is in the modes that a shell expects.
fn is_restored(screen: &vt100::Screen) -> bool {
    !screen.alternate_screen()
        && !screen.hide_cursor()
        && !screen.bracketed_paste()
        && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
}

/// For each empty cell of a 9×9 puzzle, the keys that go to the cell and enter its value.
fn winning_moves(generated: &Generated) -> Vec<String> {
    let clues = generated.puzzle.to_numbers();
    let mut moves: Vec<String> = Vec::new();
    for (index, value) in generated.solution.to_numbers().into_iter().enumerate() {
        if clues[index] == 0 {
            let (row, column) = (index / 9 + 1, index % 9 + 1);
            moves.push(format!("g{row} {column}\r{value}"));
        }
    }
    moves
}

#[test]
fn a_whole_game_is_won_across_a_kill() {
    let home = tempfile::tempdir().unwrap();
    let generated = generate(&Request::new(Rules::percent(), 5), 0, &Limit::none()).unwrap();
    let moves = winning_moves(&generated);
    let (before_kill, after_kill) = moves.split_at(20);

    let mut first = Terminal::start(home.path(), &["play", "--seed", "5"]);
    first.wait_for_text(BOARD_IS_SHOWN);
    first.press(&before_kill.concat());
    first.press("c");
    first.wait_for_text(&format!("Right so far, with {} cells", after_kill.len()));
    send_signal(&first, "KILL");
    first.wait_for_exit();

    let mut second = Terminal::start(home.path(), &[]);
    second.wait_for_text(BOARD_IS_SHOWN);
    second.press(&after_kill.concat());
    second.wait_for_text("Solved");
    second.press("q");
    assert!(second.wait_for_exit().success());

    let mut stats = Terminal::start(home.path(), &["stats", "--format", "json"]);
    stats.wait_for_text("\"won\"");
}

#[test]
fn after_an_abort_the_terminal_is_back_and_the_game_is_kept_but_not_opened() {
    let home = tempfile::tempdir().unwrap();
    let generated = generate(&Request::new(Rules::percent(), 5), 0, &Limit::none()).unwrap();
    let moves = winning_moves(&generated);
    let progress = format!("Right so far, with {} cells", moves.len() - 1);

    let mut crashed = Terminal::start(home.path(), &["play", "--seed", "5"]);
    crashed.wait_for_text(BOARD_IS_SHOWN);
    crashed.press(&format!("{}c", moves[0]));
    crashed.wait_for_text(&progress);
    send_signal(&crashed, "ABRT");
    crashed.wait_until(is_restored);
    assert!(!crashed.wait_for_exit().success());

    let mut next = Terminal::start(home.path(), &[]);
    next.wait_for_text("The program crashed");
    next.press("q");
    assert!(next.wait_for_exit().success());

    let mut asked_for = Terminal::start(home.path(), &["play", "--seed", "5"]);
    asked_for.wait_for_text(BOARD_IS_SHOWN);
    asked_for.press("c");
    asked_for.wait_for_text(&progress);
}

#[derive(Debug)]
enum Ending {
    Key(&'static str),
    Signal(&'static str),
}

#[test]
fn the_terminal_is_given_back_however_the_game_ends() {
    for ending in [
        Ending::Key("q"),
        Ending::Key(CTRL_C),
        Ending::Signal("TERM"),
        Ending::Signal("HUP"),
        Ending::Signal("INT"),
    ] {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(home.path(), &[]);
        terminal.wait_for_text(BOARD_IS_SHOWN);
        assert!(!is_restored(terminal.screen()));

        match ending {
            Ending::Key(key) => terminal.press(key),
            Ending::Signal(signal) => send_signal(&terminal, signal),
        }
        terminal.wait_until(is_restored);
        assert!(terminal.wait_for_exit().success(), "{ending:?}");
    }
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_the_game_goes_on() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &[]);
    terminal.wait_for_text(BOARD_IS_SHOWN);
    terminal.press(CTRL_Z);
    terminal.wait_until(is_restored);

    // The game gives the terminal back just before it stops, so a single signal could come too
    // early.
    let script = format!(
        "while kill -CONT {}; do sleep 0.2; done",
        terminal.process_id()
    );
    let mut waker = shell_command(&script).spawn().unwrap();
    terminal.wait_for_text(BOARD_IS_SHOWN);
    terminal.press("?");
    terminal.wait_for_text("How to play");
    waker.kill().unwrap();
    waker.wait().unwrap();
}

/// What a terminal with sixel, a white background and characters of 10×20 pixels says of itself.
const SIXEL_TERMINAL: [&str; 5] = [
    "\x1b[6;20;10t",
    "\x1b[?1;0;256S",
    "\x1b[?1016;2$y",
    "\x1b]11;rgb:ffff/ffff/ffff\x1b\\",
    "\x1b[?62;4;22c",
];

/// Opens the settings at the row that says how the board is drawn.
const SHOW_GRAPHICS_SETTING: &str = "s\x1b[B";

#[test]
fn late_answers_between_keys_take_effect_and_are_not_keys() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start_answering(home.path(), &[], "");
    terminal.wait_for_text(BOARD_IS_SHOWN);
    let background = |screen: &vt100::Screen| screen.cell(0, 0).unwrap().bgcolor();
    let dark = background(terminal.screen());

    for answer in SIXEL_TERMINAL {
        let (start, rest) = answer.split_at(answer.len() / 2);
        terminal.press(start);
        terminal.press(rest);
        terminal.press("l");
    }
    terminal.wait_for_text("r1c6");
    terminal.wait_until(|screen| background(screen) != dark);
    terminal.press("u");
    terminal.wait_for_text("othing to undo");
    terminal.press(SHOW_GRAPHICS_SETTING);
    terminal.wait_for_text("sent as sixel");
}

#[test]
fn keys_ahead_of_the_answers_are_kept_and_pictures_can_be_switched_off() {
    let home = tempfile::tempdir().unwrap();
    let keys_and_answers = format!("{SHOW_GRAPHICS_SETTING}{}", SIXEL_TERMINAL.concat());
    let mut terminal = Terminal::start_answering(home.path(), &[], &keys_and_answers);
    terminal.wait_for_text("sent as sixel");
    terminal.press("\r");
    terminal.wait_for_text("The board is now text");
    terminal.press("q");
    assert!(terminal.wait_for_exit().success());

    let settings = std::fs::read_to_string(home.path().join("settings.toml")).unwrap();
    assert!(settings.contains("\ngraphics = \"off\"\n"), "{settings}");
}

#[test]
fn a_click_in_pixels_finds_its_text() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start_answering(home.path(), &[], &SIXEL_TERMINAL.concat());
    terminal.wait_for_text(BOARD_IS_SHOWN);
    terminal.press("s");
    terminal.wait_for_text("Strict");

    let has_label = |row: String| row.contains("Strict");
    let row = terminal.screen().rows(0, 80).position(has_label).unwrap();
    // The dialog is in the middle of the window, which is 800 pixels wide.
    terminal.press(&format!("\x1b[<0;400;{}M", row * 20 + 10));
    terminal.wait_for_text("Refuse a move");
}

#[test]
fn the_first_frame_of_a_named_protocol_has_the_board_as_a_picture() {
    for (protocol, start_of_image) in [("sixel", "\x1bP0;1q"), ("kitty", "\x1b_Ga=T")] {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(home.path(), &["play", "--graphics", protocol]);
        let frame = terminal.take_picture_frame();
        assert!(String::from_utf8_lossy(&frame).contains(start_of_image));
    }
}
