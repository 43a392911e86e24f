//! Thousands of random keys, clicks, pastes and resizes. Nothing may panic, and the save must match
//! the game afterwards.

use std::path::PathBuf;

use crossterm::event::MouseEventKind;
use rand::RngExt;
use rand::seq::IndexedRandom;
use ratatui::layout::Position;

use super::{CLICK, DRAG, Player, RIGHT_CLICK, generated_puzzle, medium_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::Grid;
use crate::random::{self, Random};
use crate::testing::PERCENT_PUZZLE;

/// The keys that leave the same puzzle on the board. A key that is repeated comes more often.
const BOARD_KEYS: &str = "Up Down Left Right Up Down Left Right \
    Shift-Up Shift-Down Shift-Left Shift-Right Tab Enter Enter Esc Esc Backspace PgUp PgDn \
    0 1 2 3 4 5 6 7 8 9 x p a u r H H H H c A T m . f b B i M U z";

/// The keys that open other screens and puzzles, and the keys of those screens.
const OTHER_KEYS: &str = "Tab Enter Esc Esc Esc Space Delete Home End \
    g S R y y n e o d w v C t s ? q L X K J < O E + - é Ctrl-r Ctrl-l";

const PASTES: [&str; 5] = [
    PERCENT_PUZZLE,
    "1...2.....3....4",
    "\x1b[2J\0數\n",
    "r9c9",
    "",
];

const WHEEL: [MouseEventKind; 2] = [MouseEventKind::ScrollUp, MouseEventKind::ScrollDown];

/// The keys that lead from the board to each screen or mode, and words that only it shows.
const STARTING_POINTS: [(&str, &str); 17] = [
    ("", "p pencil"),
    ("m l", "SELECT"),
    ("f 1 Tab", "FOCUS"),
    ("b", "number of a colour"),
    ("M v", "faster"),
    ("?", "%  Help"),
    ("C", "%  Share"),
    ("t", "%  Statistics"),
    ("s", " Settings ─"),
    ("L", "%  Learn"),
    ("L Enter", "%  Lesson"),
    ("L d", "%  Drill"),
    ("e", "Your own puzzle"),
    ("e m l j K", "cage's sum"),
    ("e c l 9 l", "The sum: _"),
    ("n Down Right", "New game "),
    ("o", "%  Open"),
];

/// Which inputs a run draws from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Inputs {
    /// No pastes, and only the keys that leave the same puzzle on the board.
    BoardOnly,
    All,
}

impl Inputs {
    fn keys(self) -> Vec<&'static str> {
        let mut keys: Vec<&str> = BOARD_KEYS.split_whitespace().collect();
        if self == Self::All {
            keys.extend(OTHER_KEYS.split_whitespace());
        }
        keys
    }
}

/// The only file that a run may name. A random path could lead out of the test's own folder.
fn puzzle_file(player: &Player) -> PathBuf {
    player.home.path().join("puzzles.txt")
}

/// Replaces what has been typed at a prompt with the path of the test's own file.
fn type_puzzle_file(player: &mut Player) -> &mut Player {
    let path = puzzle_file(player);
    player.press("Ctrl-u").paste(path.to_str().unwrap())
}

fn give_random_input(player: &mut Player, inputs: Inputs, random: &mut Random) {
    let area = player.frame.area;
    let x = random.random_range(0..=area.width);
    let y = random.random_range(0..=area.height);
    let position = Position::new(x, y);
    // The width of a range is the weight of its kind of input.
    match random.random_range(0..44) {
        0 => player.resize(random.random_range(20..140), random.random_range(8..50)),
        1 => player.resize(80, 24),
        2 if inputs == Inputs::All => player.paste(PASTES.choose(random).unwrap()),
        3..8 => player.mouse(CLICK, position),
        8 => player.mouse(*WHEEL.choose(random).unwrap(), position),
        9 => player.pass_seconds(1),
        10..12 => player.mouse(DRAG, position),
        12..14 => player.mouse(RIGHT_CLICK, position),
        _ => player.press(inputs.keys().choose(random).unwrap()),
    };
}

fn play_randomly(player: &mut Player, inputs: Inputs, steps: usize, random: &mut Random) {
    std::fs::write(puzzle_file(player), format!("{PERCENT_PUZZLE}\nbad\n")).unwrap();
    for _ in 0..steps {
        let before = player.text();
        if before.contains("Path: ") {
            type_puzzle_file(player).press("Enter");
        } else if before.contains("Save as:") {
            // The file exists, so saving is refused and the prompt stays until Esc.
            type_puzzle_file(player).press("Enter Esc");
        } else {
            give_random_input(player, inputs, random);
        }
        let after = player.text();
        let has_control_character = after.contains(|c: char| c.is_control() && c != '\n');
        assert!(!has_control_character, "{after:?}");
    }
}

/// Wherever the input has led, Esc leads back to the board, where `t` opens the statistics.
fn assert_escape_leads_back(player: &mut Player) {
    player.resize(80, 24).press("Esc Esc Esc Esc Esc Esc");
    player.press("t").wait_for("%  Statistics").press("Esc");
}

fn assert_save_matches_game(player: &mut Player) {
    // A grid without empty cells is no game and has no save, so the daily puzzle takes its place.
    if player.game().puzzle().is_full() {
        player.press("d");
        player.wait_until(|player| player.game().daily.is_some());
    }
    assert_eq!(player.app.close(), Ok(()));

    let store = player.store();
    let id = player.app.session().id();
    let saved_game = match store.finished_game(id) {
        Ok(game) => game,
        Err(_) => store.peek(id).unwrap().game,
    };
    assert_eq!(&saved_game, player.game());
}

fn fuzz(player: &mut Player, inputs: Inputs, steps: usize, mut random: Random) {
    play_randomly(player, inputs, steps, &mut random);
    assert_escape_leads_back(player);
    assert_save_matches_game(player);
}

#[test]
fn random_play_on_any_board_never_panics_and_never_loses_the_game() {
    const STEPS: usize = 300;
    const SETTINGS: [&str; 3] = [
        "",
        "theme = 'monochrome'\nascii = true\nauto_marks = true",
        "graphics = 'kitty'",
    ];
    let mut puzzles: Vec<Grid> = Vec::new();
    for name in ["percent", "pair", "twodoku", "non-consecutive"] {
        puzzles.push(medium_puzzle(name));
    }
    for name in [
        "killer",
        "thermo",
        "kropki",
        "jigsaw",
        "comparison",
        "samurai",
    ] {
        puzzles.push(generated_puzzle(name, Difficulty::Easy));
    }
    for (seed, puzzle) in (0..).zip(puzzles) {
        for (stream, settings) in (0..).zip(SETTINGS) {
            let mut player = Player::with_puzzle_and_settings(puzzle.clone(), settings);
            let random = random::stream(seed, stream);
            fuzz(&mut player, Inputs::BoardOnly, STEPS, random);
        }
    }
}

#[test]
fn random_input_on_any_screen_never_panics_and_never_loses_the_game() {
    const STEPS: usize = 150;
    let puzzles = [
        medium_puzzle("percent"),
        generated_puzzle("killer", Difficulty::Easy),
    ];
    for (stream, puzzle) in (0..).zip(puzzles) {
        for (seed, (keys, words)) in (0..).zip(STARTING_POINTS) {
            let mut player = Player::with_puzzle(puzzle.clone());
            player.press(keys).wait_for(words);
            let random = random::stream(seed, stream);
            fuzz(&mut player, Inputs::All, STEPS, random);
        }
    }
}
