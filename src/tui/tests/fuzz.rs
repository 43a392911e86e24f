//! Thousands of random keys, clicks, pastes and resizes: no panic, and the save matches the game.

use std::collections::BTreeSet;

use crossterm::event::{MouseButton, MouseEventKind};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{Player, medium_puzzle};
use crate::game::Game;
use crate::random::{self, Random};
use crate::store::Store;
use crate::testing::PERCENT_PUZZLE;

const KEYS: &str = "Up Down Left Right Up Down Left Right Tab Tab Enter Enter Esc Esc Esc Esc Space Backspace Delete Home \
    End PgUp PgDn 0 1 2 3 4 5 6 7 8 9 x p a u r g H H H c S R y y n e o d w v C t s ? q . + - é Ctrl-r Ctrl-l";

/// Words that only one screen has.
const SCREENS: [&str; 10] = [
    "Still to place",
    "New game ",
    "Your own puzzle",
    "%  Open",
    "%  Help",
    "%  Share",
    "%  Statistics",
    " Settings ─",
    "Too small",
    "faster",
];

fn do_anything(player: &mut Player, random: &mut Random) {
    let (text, area) = (player.text(), player.frame.area);
    // A path must never lead out of the test's own folder.
    if text.contains("Save as:") || text.contains("Path: ") {
        let path = player.home.path().join("puzzles.txt");
        // The file exists, so saving is refused and the name stays until Esc.
        player.press("Ctrl-u").paste(path.to_str().unwrap()).press(if text.contains("Path: ") {
            "Enter"
        } else {
            "Enter Esc"
        });
        return;
    }
    let (column, row) = (random.random_range(0..=area.width), random.random_range(0..=area.height));
    match random.random_range(0..40) {
        0 => player.resize(random.random_range(20..140), random.random_range(8..50)),
        1 => player.resize(80, 24),
        2 => player.paste([PERCENT_PUZZLE, "1...2.....3....4", "\x1b[2J\0數\n", "r9c9", ""].choose(random).unwrap()),
        3..8 => player.mouse(MouseEventKind::Down(MouseButton::Left), column, row),
        8 => player.mouse(*[MouseEventKind::ScrollUp, MouseEventKind::ScrollDown].choose(random).unwrap(), column, row),
        9 => player.let_pass(1),
        _ => player.press(KEYS.split_whitespace().collect::<Vec<_>>().choose(random).unwrap()),
    };
}

#[test]
fn random_input_never_panics_and_never_loses_the_game() {
    let mut seen: BTreeSet<&str> = BTreeSet::new();
    for (seed, name) in (0..).zip(["percent", "pair", "twodoku", "non-consecutive"]) {
        let (mut player, mut random) = (Player::on(medium_puzzle(name)), random::stream(seed, 0));
        std::fs::write(player.home.path().join("puzzles.txt"), format!("{PERCENT_PUZZLE}\nbad\n")).unwrap();
        let (mut last_frame, mut last_change) = (String::new(), 0);
        for step in 0..2000 {
            do_anything(&mut player, &mut random);
            let text = player.text();
            if std::mem::replace(&mut last_frame, text.clone()) != text {
                last_change = step;
            }
            assert!(step - last_change < 400, "stuck at\n{text}");
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
            seen.extend(SCREENS.iter().filter(|words| text.contains(*words)));
        }

        player.resize(80, 24).press("Esc Esc Esc Esc");
        // A grid without holes is no game, and has no save.
        if player.game().puzzle().is_full() {
            player.press("d").wait_until(|player| player.game().daily.is_some());
        }
        assert_eq!(player.app.close(), Ok(()));
        let (store, id) = (Store::at(player.home.path()), player.app.session().id());
        let saved: Game = store.finished_game(id).or_else(|_| store.peek(id).map(|saved| saved.game)).unwrap();
        assert_eq!(&saved, player.game());
    }
    assert_eq!(seen, BTreeSet::from(SCREENS));
}
