//! Entering a puzzle of one's own, and drawing its rules.

use insta::assert_snapshot;

use super::{CLICK, DRAG, Player, medium_puzzle};
use crate::puzzle::rule::{self, Rule};
use crate::puzzle::{Cell, Feature, Grid, RuleSet, Rules, Variant};
use crate::tui::context::LoopRequest;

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
    player.press("Tab").wait_for("has no room");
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

/// The arrows that walk from `cell` over all of `unvisited` that it is joined to. The walk turns
/// back only while cells are left.
fn walk(cell: Cell, unvisited: &mut Vec<Cell>, rules: Rules, keys: &mut Vec<String>) {
    unvisited.retain(|&other| other != cell);
    for (offset, there, back) in [
        ((0, -1), "Left", "Right"),
        ((0, 1), "Right", "Left"),
        ((1, 0), "Down", "Up"),
        ((-1, 0), "Up", "Down"),
    ] {
        if let Some(next) = rules.cell_at_offset(cell, offset)
            && unvisited.contains(&next)
        {
            keys.push(there.to_owned());
            walk(next, unvisited, rules, keys);
            if !unvisited.is_empty() {
                keys.push(back.to_owned());
            }
        }
    }
}

/// The keys that enter the cages of a killer, once `c` has been pressed.
fn keys_for_cages(killer: &Grid) -> Vec<String> {
    let mut keys: Vec<String> = Vec::new();
    for cage in killer.own_features() {
        let mut unvisited = cage.cells.clone();
        walk(cage.cells[0], &mut unvisited, killer.rules(), &mut keys);
        let sum = cage.number().unwrap().to_string();
        keys.extend(sum.chars().map(String::from));
    }
    keys
}

/// A killer with no givens, as a newspaper prints it.
fn printed_killer() -> Grid {
    const KILLER: &str = "\
        ................................................................................. # \
        killer killercage:20=r1c1,r1c2,r1c3,r2c3 killercage:10=r1c4,r2c4 killercage:6=r1c5,r2c5 \
        killercage:11=r1c6,r2c6 killercage:14=r1c7,r2c7,r2c8 killercage:21=r1c8,r1c9,r2c9 \
        killercage:25=r2c1,r2c2,r3c1,r3c2,r3c3 killercage:27=r3c4,r3c5,r3c6,r4c5 \
        killercage:10=r3c7,r3c8,r3c9 killercage:4=r4c1,r5c1 killercage:14=r4c2,r5c2 \
        killercage:8=r4c3,r4c4 killercage:6=r4c6 killercage:21=r4c7,r5c7,r6c7,r7c7 \
        killercage:9=r4c8,r4c9,r5c8 killercage:19=r5c3,r5c4,r5c5,r6c5 killercage:11=r5c6,r6c6 \
        killercage:21=r5c9,r6c8,r6c9,r7c9 killercage:11=r6c1,r7c1,r8c1 \
        killercage:16=r6c2,r6c3,r7c2 killercage:27=r6c4,r7c4,r7c5,r8c4,r8c5 \
        killercage:12=r7c3,r8c3 killercage:19=r7c6,r8c6,r9c5,r9c6 killercage:11=r7c8,r8c8 \
        killercage:19=r8c2,r9c1,r9c2 killercage:17=r8c7,r9c7,r9c8 killercage:11=r8c9,r9c9 \
        killercage:5=r9c3,r9c4";
    KILLER.parse().unwrap()
}

#[test]
fn a_whole_killer_takes_little_more_than_a_key_a_cell() {
    let killer = printed_killer();
    let keys = format!("e c {}", keys_for_cages(&killer).join(" "));
    assert_eq!(keys.split(' ').count(), 110);

    let mut player = Player::new();
    player.press(&keys).wait_for("One solution");
    assert_snapshot!("whole_killer", player.text());
    assert_eq!(player.press("Enter").game().puzzle(), &killer);
}

#[test]
fn a_killer_under_the_wrong_rules_is_offered_the_right_ones() {
    let killer = printed_killer();
    let mut player = Player::with_puzzle(medium_puzzle("x"));
    player
        .press("e c")
        .press(&keys_for_cages(&killer).join(" "));
    player.wait_for("X suggested rules");
    assert_snapshot!("wrong_rules", player.text());
    player.press("X").wait_for("One solution");
    assert_eq!(player.draft(), killer);
}

#[test]
fn clues_with_several_solutions_are_offered_the_rules_that_leave_one() {
    let puzzle = medium_puzzle("x");
    let as_classic = Grid::empty(Rules::classic()).with_clues(puzzle.filled());
    let mut player = Player::new();
    player.press("e").paste(&as_classic.to_string());
    player.wait_for("X suggested rules");
    assert_eq!(player.press("X").draft(), puzzle);
}

#[test]
fn percent_stays_under_the_cages_once_it_is_chosen_or_has_clues() {
    let round_all_rules = "Tab ".repeat(RuleSet::bases().count());
    for keys in [round_all_rules.as_str(), "1"] {
        let mut player = Player::new();
        player.press("e").press(keys).press("c Right 9");
        assert_eq!(player.draft().rules().set().name(), "percent+killer");
        assert!(player.shows("Percent Killer"));
        assert!(player.resize(50, 22).shows("Percent Killer"));
    }
}

#[test]
fn a_mistyped_sum_is_marked_and_can_be_typed_again() {
    let killer = printed_killer();
    let cage = &killer.own_features()[0];
    let sum = cage.number().unwrap();
    let digits = |number: usize| number.to_string().replace("", " ");

    let mut player = Player::new();
    player.press("e").paste(&killer.to_string());
    player.press("c").press(&digits(sum + 1));
    player.wait_for("406");
    assert_snapshot!("mistyped_sum", player.text());
    assert!(player.text().matches('!').count() >= cage.cells.len());

    player.press("c").press(&digits(sum));
    player.wait_for("One solution");
    assert_eq!(player.draft(), killer);
}

#[test]
fn slips_in_walking_a_cage_are_refused_or_taken_back() {
    for keys in [
        "Right 2 3 1 2",
        "Right Down Backspace 1 2",
        "Right 2 Backspace 1 2",
        "Down Down Esc Right 1 2",
        "Down 9 Backspace Right 1 2",
        "Up Left Right 1 2 Enter",
        "Right ? Esc 1 2",
        "Right & é",
    ] {
        let mut player = Player::new();
        player.press("e c").press(keys);
        let cage = player.feature(&rule::CAGE, "r1c1 r1c2").with_number(12);
        assert_eq!(player.draft().own_features(), [cage], "{keys}");
    }
    let mut player = Player::new();
    player.press("e c Right 2 3");
    assert!(player.shows("2 cells can make 3 to 17, not 23"));
}

#[test]
fn between_cages_the_rules_turn_only_to_those_that_keep_them() {
    let mut player = Player::new();
    player.press("e c Right 9");
    for title in [
        "X Killer",
        "Windoku Killer",
        "Percent Killer",
        "Killer Sudoku",
    ] {
        assert!(player.press("Tab").shows(title), "{title}");
    }
    player.press("Right 8");
    assert_eq!(player.draft().own_features().len(), 2);
}

#[test]
fn a_cage_can_be_dragged_and_left_without_a_sum() {
    let mut player = Player::new();
    player.press("e c").mouse_on_cell(CLICK, '5', '5');
    player.mouse_on_cell(DRAG, '5', '6').press("Enter");
    let cage = player.feature(&rule::CAGE, "r5c5 r5c6");
    assert_eq!(player.draft().own_features(), [cage]);
}

#[test]
fn the_quit_key_waits_until_a_cage_is_done() {
    for (keys, quits) in [("K 1 q", false), ("c Right q", false), ("c Esc q", true)] {
        let mut player = Player::new();
        let requests = player.press("e").press(keys).app.take_loop_requests();
        assert_eq!(matches!(requests[..], [LoopRequest::Quit]), quits, "{keys}");
    }
}

#[test]
fn the_editor_has_its_own_help() {
    assert_snapshot!("help", Player::new().press("e ?").text());
}
