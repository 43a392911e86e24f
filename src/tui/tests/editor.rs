//! Entering a puzzle of one's own, and drawing its rules.

use super::{Player, medium_puzzle};
use crate::puzzle::rule::{self, Rule};
use crate::puzzle::{Feature, Grid, RuleSet, Variant};
use crate::store::Store;

impl Player {
    fn draft(&self) -> Grid {
        Store::at(self.home.path()).draft().unwrap().unwrap()
    }

    fn feature(&self, rule: &'static Rule, cells: &str) -> Feature {
        Feature::new(rule, cells.split(' ').map(|name| self.cell(name)))
    }
}

#[test]
fn the_editor_judges_as_one_types_then_saves_and_plays() {
    let (mut player, puzzle) = (Player::new(), medium_puzzle("windoku"));
    let file = player.home.path().join("mine.txt");
    player
        .press("e 1")
        .sees("Several solutions")
        .paste(&puzzle.to_string())
        .sees("One solution. The puzzle is medium.");
    player
        .press("w")
        .paste(file.to_str().unwrap())
        .press("Enter")
        .sees("Saved as")
        .press("Enter");
    assert_eq!(
        (
            player.game().puzzle(),
            &std::fs::read_to_string(file).unwrap().parse().unwrap()
        ),
        (&puzzle, &puzzle)
    );
}

#[test]
fn turning_the_rules_in_the_editor_loses_no_clue() {
    let (mut player, puzzle) = (Player::new(), medium_puzzle("twodoku"));
    player
        .press("e")
        .paste(&puzzle.to_string())
        .press("Tab")
        .sees("No room here");
    assert_eq!(
        Store::at(player.home.path()).draft(),
        Ok(Some(puzzle.clone()))
    );
    player
        .press(&"Tab ".repeat(RuleSet::plain().count() - 1))
        .sees("One solution")
        .press("Enter");
    assert_eq!(player.game().puzzle(), &puzzle);
}

#[test]
fn a_cage_is_drawn_with_its_sum_and_then_played() {
    let mut player = Player::new();
    player
        .press("e m l j K 7 Esc K 2 3 Enter")
        .sees("Several solutions");
    let cage = player.feature(&rule::CAGE, "r1c1 r1c2 r2c2").numbered(23);
    assert_eq!(
        player.press("Enter Enter").game().puzzle().own_features(),
        [cage]
    );
    assert_eq!(player.game().rules().set().variant(), Some(Variant::Killer));
    player.go_to("r1c1").sees("23 in 3 cells").sees("6+8+9");
}

#[test]
fn a_drawing_can_be_erased_and_the_erasing_undone() {
    let mut player = Player::new();
    player.press("e l l Shift-Left Shift-Left T");
    let thermometer = [player.feature(&rule::THERMOMETER, "r1c3 r1c2 r1c1")];
    assert_eq!(player.draft().own_features(), thermometer);
    assert!(!player.press("E").draft().has_own_rules());
    assert_eq!(player.press("u").draft().own_features(), thermometer);
}

#[test]
fn a_sign_or_a_dot_needs_two_neighbours_and_replaces_the_one_between_them() {
    let mut player = Player::new();
    player.press("e <").sees("Select two");
    for (key, rule) in [
        ("<", &rule::SIGN),
        ("o", &rule::DIFFERENCE),
        ("O", &rule::RATIO),
    ] {
        player.go_to("r1c1").press("Shift-Right").press(key);
        assert_eq!(
            player.draft().own_features(),
            [player.feature(rule, "r1c1 r1c2")]
        );
    }
}

#[test]
fn two_boxes_that_swap_a_cell_make_a_jigsaw() {
    let mut player = Player::on(medium_puzzle("classic"));
    player
        .press("e")
        .go_to("r1c3")
        .press("Shift-Right J")
        .go_to("r3c4")
        .press("Shift-Left J");
    let draft = player.draft();
    let region = |name: &str| {
        draft
            .own_features()
            .iter()
            .position(|own| own.cells.contains(&player.cell(name)))
    };
    assert_eq!(draft.rules().set().variant(), Some(Variant::Jigsaw));
    assert_eq!(
        (region("r1c4"), region("r3c3")),
        (region("r1c1"), region("r1c6"))
    );
    assert_ne!(region("r1c4"), region("r3c3"));
}

#[test]
fn a_drawing_that_cannot_hold_is_named() {
    Player::new()
        .press("e Shift-Right K 3 0 Enter")
        .sees("the cage at r1c1 has a sum of 30");
    Player::new()
        .press("e l l Shift-Right J")
        .sees("the region at r1c1 has 10 cells");
    Player::new()
        .press("e m l l l l l l l l j T")
        .sees("thermometer at r1c1 has 10");
}

#[test]
fn a_thermometer_cannot_jump() {
    Player::new()
        .press("e")
        .go_to("r3c3")
        .press("m Right Left Left T")
        .sees("cannot jump from r3c4 to r3c2");
}

#[test]
fn a_solution_that_the_editor_has_shown_sets_no_record() {
    for (keys, is_seen) in [("Enter", false), ("S Enter", true), ("S Esc e Enter", true)] {
        // On the board already, or not.
        for mut player in [Player::new(), Player::on(medium_puzzle("x"))] {
            player
                .press("e")
                .paste(&medium_puzzle("x").to_string())
                .sees("One solution")
                .press(keys);
            assert_eq!(player.game().score.has_seen_solution, is_seen, "{keys}");
        }
    }
}
