//! Thousands of random keys, clicks, pastes and resizes: no panic, and the save matches the game.

use crossterm::event::MouseEventKind;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{CLICK, DRAG, Player, RIGHT_CLICK, generated, medium_puzzle};
use crate::game::Game;
use crate::logic::Difficulty;
use crate::random::{self, Random};
use crate::store::Store;
use crate::testing::PERCENT_PUZZLE;

/// These stay with the puzzle on the board.
const BOARD_KEYS: &str = "Up Down Left Right Up Down Left Right Shift-Up Shift-Down Shift-Left Shift-Right Tab Enter \
    Enter Esc Esc Backspace PgUp PgDn 0 1 2 3 4 5 6 7 8 9 x p a u r H H H H c A T m . f b B i M U z";
const OTHER_KEYS: &str = "Tab Enter Esc Esc Esc Space Delete Home End g S R y y n e o d w v C t s ? q L X K J < O E \
    + - é Ctrl-r Ctrl-l";

/// The keys that lead from the board to a screen or a mode, and words that only it has.
const DOORS: [(&str, &str); 16] = [
    ("", "Still to place"),
    ("m l", "SELECT"),
    ("f 1 Tab", "FOCUS"),
    ("b", "Which colour?"),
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
    ("n Down Right", "New game "),
    ("o", "%  Open"),
];

fn do_anything(player: &mut Player, keys: &[&str], random: &mut Random) {
    let (text, area) = (player.text(), player.frame.area);
    // A path must never lead out of the test's own folder.
    if text.contains("Save as:") || text.contains("Path: ") {
        let path = player.home.path().join("puzzles.txt");
        // The file exists, so saving is refused and the name stays until Esc.
        player
            .press("Ctrl-u")
            .paste(path.to_str().unwrap())
            .press(if text.contains("Path: ") {
                "Enter"
            } else {
                "Enter Esc"
            });
        return;
    }
    let (column, row) = (
        random.random_range(0..=area.width),
        random.random_range(0..=area.height),
    );
    match random.random_range(0..44) {
        0 => player.resize(random.random_range(20..140), random.random_range(8..50)),
        1 => player.resize(80, 24),
        2 if keys.contains(&"n") => player.paste(
            [
                PERCENT_PUZZLE,
                "1...2.....3....4",
                "\x1b[2J\0數\n",
                "r9c9",
                "",
            ]
            .choose(random)
            .unwrap(),
        ),
        3..8 => player.mouse(CLICK, column, row),
        8 => player.mouse(
            *[MouseEventKind::ScrollUp, MouseEventKind::ScrollDown]
                .choose(random)
                .unwrap(),
            column,
            row,
        ),
        9 => player.let_pass(1),
        10..12 => player.mouse(DRAG, column, row),
        12..14 => player.mouse(RIGHT_CLICK, column, row),
        _ => player.press(keys.choose(random).unwrap()),
    };
}

fn wander(player: &mut Player, keys: &str, steps: usize, random: &mut Random) {
    let keys: Vec<&str> = keys.split_whitespace().collect();
    std::fs::write(
        player.home.path().join("puzzles.txt"),
        format!("{PERCENT_PUZZLE}\nbad\n"),
    )
    .unwrap();
    for _ in 0..steps {
        do_anything(player, &keys, random);
        let text = player.text();
        assert!(
            !text.contains(|c: char| c.is_control() && c != '\n'),
            "{text:?}"
        );
    }
    // Wherever that has led, Esc leads back.
    player
        .resize(80, 24)
        .press("Esc Esc Esc Esc Esc Esc t")
        .sees("%  Statistics")
        .press("Esc");
    // A grid without holes is no game, and has no save.
    if player.game().puzzle().is_full() {
        player
            .press("d")
            .wait_until(|player| player.game().daily.is_some());
    }
    assert_eq!(player.app.close(), Ok(()));
    let (store, id) = (Store::at(player.home.path()), player.app.session().id());
    let saved: Game = store
        .finished_game(id)
        .or_else(|_| store.peek(id).map(|saved| saved.game))
        .unwrap();
    assert_eq!(&saved, player.game());
}

#[test]
fn random_play_on_any_board_never_panics_and_never_loses_the_game() {
    let shelved = ["percent", "pair", "twodoku", "non-consecutive"].map(medium_puzzle);
    let made = [
        "killer",
        "thermo",
        "kropki",
        "jigsaw",
        "comparison",
        "samurai",
    ]
    .map(|name| generated(name, Difficulty::Easy));
    for (seed, puzzle) in (0..).zip(shelved.into_iter().chain(made)) {
        for (stream, settings) in
            (0..).zip(["", "theme = 'monochrome'\nascii = true\nauto_marks = true"])
        {
            wander(
                &mut Player::set_up(puzzle.clone(), settings),
                BOARD_KEYS,
                300,
                &mut random::stream(seed, stream),
            );
        }
    }
}

#[test]
fn random_input_on_any_screen_never_panics_and_never_loses_the_game() {
    let all_keys = format!("{BOARD_KEYS} {OTHER_KEYS}");
    for (stream, puzzle) in (0..).zip([
        medium_puzzle("percent"),
        generated("killer", Difficulty::Easy),
    ]) {
        for (seed, (keys, words)) in (0..).zip(DOORS) {
            let mut player = Player::on(puzzle.clone());
            wander(
                player.press(keys).sees(words),
                &all_keys,
                150,
                &mut random::stream(seed, stream),
            );
        }
    }
}
