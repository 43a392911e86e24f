//! Hints that teach, the list of patterns, and the Learn screen.

use super::Player;
use crate::generate::example;
use crate::limit::Limit;
use crate::logic::Technique;
use crate::store::Store;
use crate::text::capitalised;

impl Player {
    /// On the lesson's position, where the technique is the next step.
    fn facing(technique: Technique) -> Self {
        let position = example(technique, &Limit::none())
            .unwrap()
            .unwrap()
            .position;
        let reading = super::Reading {
            position,
            are_rules_assumed: false,
            note: None,
        };
        Self::start(
            super::Opening::Puzzle {
                reading,
                list: None,
            },
            tempfile::tempdir().unwrap(),
        )
    }
}

fn technique(name: &str) -> Technique {
    *Technique::ALL
        .iter()
        .find(|technique| technique.name() == name)
        .unwrap()
}

#[test]
fn a_chain_is_walked_link_by_link_before_it_is_applied() {
    let mut player = Player::facing(technique("XY-chain"));
    let (before, first) = (
        player.game().board().clone(),
        player.press("H").sees("Look at").press("H").text(),
    );
    assert!(first.contains("next link"), "{first}");
    assert_ne!(player.press("Right").text(), first);
    assert_eq!(player.press("Left").text(), first);
    while player.shows("next link") {
        player.press("H");
    }
    assert_eq!(player.sees("apply it").game().board(), &before);
    assert_ne!(player.press("H").game().board(), &before);
    assert_eq!(player.game().score.hints, 1);
}

#[test]
fn help_in_a_hint_opens_the_page_of_its_technique() {
    let mut player = Player::facing(technique("X-wing"));
    player
        .press("H")
        .sees("Look at")
        .press("H ?")
        .sees("%  Learn");
    assert!(player.press("Enter").sees("%  Lesson").shows("X-wing"));
    assert!(player.press("Esc Esc").shows("apply it"));
}

#[test]
fn the_chosen_pattern_is_the_one_that_is_explained_and_applied() {
    let entry_after = |keys: &str| {
        let mut player = Player::new();
        player
            .press("A")
            .sees("explain it")
            .press(keys)
            .sees("apply it")
            .press("H");
        let entry = player.game().entries().next().unwrap();
        assert!(player.app.session().only_solution().unwrap().has(entry));
        entry
    };
    assert_ne!(entry_after("Enter"), entry_after("Down Enter"));
}

#[test]
fn every_technique_has_a_lesson_on_a_board_and_the_game_is_left_alone() {
    let mut player = Player::new();
    player.press("L");
    for technique in Technique::ALL {
        player
            .sees(&capitalised(technique.name()))
            .press("Enter")
            .sees("%  Lesson")
            .press("Esc Down");
    }
    assert_eq!(
        (player.game().moves_made(), player.game().score.hints),
        (0, 0)
    );
}

#[test]
fn asking_for_the_answer_of_a_drill_counts_as_one_miss() {
    let mut player = Player::new();
    player
        .press("L")
        .sees("No drill yet")
        .press("d")
        .sees("show one")
        .press("H H Esc")
        .sees("0 right, 1 missed");
    assert_eq!(
        Store::at(player.home.path())
            .learning()
            .unwrap()
            .of(Technique::HiddenSingle)
            .missed,
        1
    );
}
