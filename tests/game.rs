//! The game as a terminal sees it.
#![cfg(unix)]

#[path = "support/terminal.rs"]
mod terminal;

use std::process::Command;

use percent_sudoku::{Limit, Request, Rules, generate};
use terminal::Terminal;

fn signal(terminal: &Terminal, name: &str) {
    let line = format!("kill -{name} {}", terminal.child.process_id().unwrap());
    assert!(
        Command::new("sh")
            .args(["-c", &line])
            .status()
            .unwrap()
            .success()
    );
}

fn is_restored(screen: &vt100::Screen) -> bool {
    let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
    !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste() || has_mouse)
}

#[test]
fn a_whole_game_is_won_across_a_kill() {
    let (home, made) = (
        tempfile::tempdir().unwrap(),
        generate(&Request::new(Rules::percent(), 5), 0, &Limit::none()).unwrap(),
    );
    let cells = made
        .puzzle
        .to_numbers()
        .into_iter()
        .zip(made.solution.to_numbers())
        .enumerate();
    let moves: Vec<String> = cells
        .filter(|&(_, (clue, _))| clue == 0)
        .map(|(index, (_, value))| format!("g{} {}\r{value}", index / 9 + 1, index % 9 + 1))
        .collect();

    let mut first = Terminal::start(home.path(), &["play", "--seed", "5"]);
    first
        .sees("Still to place")
        .press(&moves[..20].concat())
        .press("c")
        .sees(&format!("Right so far, with {} cells", moves.len() - 20));
    signal(&first, "KILL");
    first.child.wait().unwrap();

    let mut second = Terminal::start(home.path(), &[]);
    second
        .sees("Still to place")
        .press(&moves[20..].concat())
        .sees("Solved")
        .press("q");
    assert!(second.child.wait().unwrap().success());
    Terminal::start(home.path(), &["stats", "--format", "json"]).sees("\"won\"");
}

#[test]
fn the_terminal_is_given_back_however_the_game_ends() {
    for way in ["q", "\x03", "TERM", "HUP", "INT"] {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::start(home.path(), &[]);
        assert!(!is_restored(
            terminal.sees("Still to place").parser.screen()
        ));
        match way.len() {
            1 => _ = terminal.press(way),
            _ => signal(&terminal, way),
        }
        assert!(
            terminal
                .wait_until(is_restored)
                .child
                .wait()
                .unwrap()
                .success(),
            "{way:?}"
        );
    }
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_the_game_goes_on() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &[]);
    terminal
        .sees("Still to place")
        .press("\x1a")
        .wait_until(is_restored);
    // The game gives the terminal back just before it stops, so one signal could come too early.
    let process = terminal.child.process_id().unwrap();
    let mut waker = Command::new("sh")
        .args([
            "-c",
            &format!("while kill -CONT {process}; do sleep 0.2; done"),
        ])
        .spawn()
        .unwrap();
    terminal.sees("Still to place").press("?").sees("Move up");
    waker.kill().unwrap();
    waker.wait().unwrap();
}
