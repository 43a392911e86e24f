//! Entering a puzzle of one's own, and drawing its rules.

use super::{Player, medium_puzzle};
use crate::puzzle::rule::{self, Rule};
use crate::puzzle::{Feature, Grid, RuleSet, Variant};

impl Player {
    /// The editor's puzzle, as it is stored.
    fn draft(&self) -> Grid {
        self.store().draft().unwrap().unwrap()
    }

    /// A feature on the cells with these names, which are separated by spaces.
    fn feature(&self, rule: &'static Rule, cell_names: &str) -> Feature {
        Feature::new(rule, cell_names.split(' ').map(|name| self.cell(name)))
    }
}

#[test]
fn the_editor_judges_as_one_types_then_saves_and_plays() {
    let puzzle = medium_puzzle("windoku");
    let mut player = Player::new();
    player.press("e 1").wait_for("Several solutions");
    player.paste(&puzzle.to_string());
    player.wait_for("One solution. The puzzle is medium.");

    let file = player.home.path().join("mine.txt");
    player.press("w").paste(file.to_str().unwrap());
    player.press("Enter").wait_for("Saved as");
    let saved: Grid = std::fs::read_to_string(file).unwrap().parse().unwrap();
    assert_eq!(saved, puzzle);

    player.press("Enter");
    assert_eq!(player.game().puzzle(), &puzzle);
}

#[test]
fn turning_the_rules_in_the_editor_loses_no_clue() {
    let puzzle = medium_puzzle("twodoku");
    let mut player = Player::new();
    player.press("e").paste(&puzzle.to_string());
    player.press("Tab").wait_for("No room here");
    assert_eq!(player.draft(), puzzle);

    // Go on through all the other rule sets, back to the first.
    for _ in 1..RuleSet::bases().count() {
        player.press("Tab");
    }
    player.wait_for("One solution").press("Enter");
    assert_eq!(player.game().puzzle(), &puzzle);
}

#[test]
fn a_cage_is_drawn_with_its_sum_and_then_played() {
    let mut player = Player::new();
    player.press("e m l j");
    // The first sum is cancelled, which leaves the selection for the second.
    player.press("K 7 Esc K 2 3 Enter");
    player.wait_for("Several solutions").press("Enter Enter");

    let cage = player
        .feature(&rule::CAGE, "r1c1 r1c2 r2c2")
        .with_number(23);
    assert_eq!(player.game().puzzle().own_features(), [cage]);
    assert_eq!(player.game().rules().set().variant(), Some(Variant::Killer));
    player.go_to("r1c1");
    player.wait_for("23 in 3 cells").wait_for("6+8+9");
}

#[test]
fn a_drawing_can_be_erased_and_the_erasing_undone() {
    let mut player = Player::new();
    let features = [player.feature(&rule::THERMOMETER, "r1c3 r1c2 r1c1")];
    player.press("e l l Shift-Left Shift-Left T");
    assert_eq!(player.draft().own_features(), features);
    player.press("E");
    assert!(!player.draft().has_own_rules());
    player.press("u");
    assert_eq!(player.draft().own_features(), features);
}

#[test]
fn a_sign_or_a_dot_needs_two_neighbours_and_replaces_the_one_between_them() {
    let mut player = Player::new();
    player.press("e <").wait_for("Select two");
    for (key, rule) in [
        ("<", &rule::SIGN),
        ("o", &rule::DIFFERENCE),
        ("O", &rule::RATIO),
    ] {
        player.go_to("r1c1").press("Shift-Right").press(key);
        let feature = player.feature(rule, "r1c1 r1c2");
        assert_eq!(player.draft().own_features(), [feature]);
    }
}

#[test]
fn two_boxes_that_swap_a_cell_make_a_jigsaw() {
    let mut player = Player::with_puzzle(medium_puzzle("classic"));
    player.press("e");
    player.go_to("r1c3").press("Shift-Right J");
    player.go_to("r3c4").press("Shift-Left J");

    let draft = player.draft();
    let region_of = |cell_name: &str| {
        let cell = player.cell(cell_name);
        let regions = draft.own_features();
        regions
            .iter()
            .position(|region| region.cells.contains(&cell))
    };
    assert_eq!(draft.rules().set().variant(), Some(Variant::Jigsaw));
    assert_eq!(region_of("r1c4"), region_of("r1c1"));
    assert_eq!(region_of("r3c3"), region_of("r1c6"));
    assert_ne!(region_of("r1c4"), region_of("r3c3"));
}

#[test]
fn a_drawing_that_cannot_hold_is_named() {
    for (keys, fault) in [
        (
            "Shift-Right K 3 0 Enter",
            "the cage at r1c1 has a sum of 30",
        ),
        ("l l Shift-Right J", "the region at r1c1 has 10 cells"),
        ("m l l l l l l l l j T", "thermometer at r1c1 has 10"),
    ] {
        Player::new().press("e").press(keys).wait_for(fault);
    }
}

#[test]
fn a_thermometer_cannot_jump() {
    let mut player = Player::new();
    player.press("e").go_to("r3c3").press("m Right Left Left T");
    player.wait_for("cannot jump from r3c4 to r3c2");
}

#[test]
fn a_solution_that_the_editor_has_shown_sets_no_record() {
    let puzzle = medium_puzzle("x");
    for (keys, is_seen) in [("Enter", false), ("S Enter", true), ("S Esc e Enter", true)] {
        // The second player has the puzzle on the board already.
        for mut player in [Player::new(), Player::with_puzzle(puzzle.clone())] {
            player.press("e").paste(&puzzle.to_string());
            player.wait_for("One solution").press(keys);
            assert_eq!(player.game().score.has_seen_solution, is_seen, "{keys}");
        }
    }
}
