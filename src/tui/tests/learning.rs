//! Hints that teach, the list of patterns, and the Learn screen.

use super::Player;
use crate::generate::lesson_example;
use crate::limit::Limit;
use crate::logic::Technique;
use crate::puzzle::Candidate;
use crate::text::capitalised;

impl Player {
    /// Starts on the position of a technique's lesson, where that technique is the next step.
    fn at_example_of(technique_name: &str) -> Self {
        let technique: Technique = technique_name.parse().unwrap();
        let drill = lesson_example(technique, &Limit::none()).unwrap().unwrap();
        Self::in_home(tempfile::tempdir().unwrap(), drill.position)
    }
}

#[test]
fn a_chain_is_walked_link_by_link_before_it_is_applied() {
    let mut player = Player::at_example_of("XY-chain");
    let board_before = player.game().board().clone();
    player.press("H").wait_for("Look at").press("H");
    let first_page = player.text();
    assert!(first_page.contains("next link"), "{first_page}");
    player.press("Right");
    assert_ne!(player.text(), first_page);
    player.press("Left");
    assert_eq!(player.text(), first_page);

    while player.shows("next link") {
        player.press("H");
    }
    player.wait_for("apply it");
    assert_eq!(player.game().board(), &board_before);

    player.press("H");
    assert_ne!(player.game().board(), &board_before);
    assert_eq!(player.game().score.hints, 1);
}

#[test]
fn the_page_keys_scroll_a_long_hint() {
    let mut player = Player::at_example_of("unique rectangle");
    player.resize(40, 17).press("H").wait_for("Look at");
    let top = player.press("H").text();
    assert!(top.contains('↓'), "{top}");
    assert!(player.press("PgDn").shows("↑"), "{}", player.text());
    assert_eq!(player.press("PgUp").text(), top);
}

#[test]
fn pausing_a_replay_keeps_the_page_of_a_chain() {
    let mut player = Player::at_example_of("XY-chain");
    player.press("w y").wait_for("Explained");
    player.wait_until(|player| !player.shows("Working it out"));
    // Each page of each step is tried, up to the last step.
    player.press("Space");
    while !player.shows("completes the grid") {
        let page = player.text();
        assert_eq!(player.press("Space Space").text(), page);
        assert_ne!(player.press("Right").text(), page);
    }
}

#[test]
fn help_in_a_hint_opens_the_page_of_its_technique() {
    let mut player = Player::at_example_of("X-wing");
    player.press("H").wait_for("Look at");
    player.press("H ?").wait_for("%  Learn");
    player.press("Enter").wait_for("%  Lesson");
    assert!(player.shows("X-wing"));

    player.press("Esc Esc");
    assert!(player.shows("apply it"));
}

/// Chooses from the list of patterns with `keys` and applies the step. Returns the entry that this
/// makes, which must be right.
fn apply_pattern_chosen_by(keys: &str) -> Candidate {
    let mut player = Player::new();
    player.press("A").wait_for("explain it");
    player.press(keys).wait_for("apply it").press("H");
    let entry = player.game().entries().next().unwrap();
    assert!(player.app.session().only_solution().unwrap().has(entry));
    entry
}

#[test]
fn the_chosen_pattern_is_the_one_that_is_explained_and_applied() {
    let from_first = apply_pattern_chosen_by("Enter");
    let from_second = apply_pattern_chosen_by("Down Enter");
    assert_ne!(from_first, from_second);
}

#[test]
fn every_technique_has_a_lesson_on_a_board_and_the_game_is_left_alone() {
    let mut player = Player::new();
    player.press("L");
    for technique in Technique::ALL {
        player.wait_for(&capitalised(technique.name()));
        player.press("Enter").wait_for("%  Lesson");
        player.press("Esc Down");
    }
    assert_eq!(player.game().moves_made(), 0);
    assert_eq!(player.game().score.hints, 0);
}

#[test]
fn asking_for_the_answer_of_a_drill_counts_as_one_miss() {
    let mut player = Player::new();
    player.press("L").wait_for("No drill yet");
    player.press("d").wait_for("show one");
    player.press("H H Esc").wait_for("0 right, 1 missed");
    let progress = player.store().drill_progress().unwrap();
    assert_eq!(progress.tally(Technique::HiddenSingle).missed, 1);
}
