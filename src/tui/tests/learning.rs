//! Hints that teach, the list of patterns, and the Learn screen.

use super::Player;
use crate::generate::{Example, lesson_example};
use crate::limit::Limit;
use crate::logic::Technique;
use crate::puzzle::{Candidate, HouseKind, Rules};
use crate::solve::{Engine, Verdict, check};
use crate::text::capitalised;

const LINES_DOWN_TO_HEADING: usize = 3;

impl Player {
    /// Starts on the position of a technique's lesson, where that technique is the next step.
    fn at_example_of(technique_name: &str) -> Self {
        let technique: Technique = technique_name.parse().unwrap();
        let drill = lesson_example(technique, &Limit::none()).unwrap().unwrap();
        Self::in_home(tempfile::tempdir().unwrap(), drill.position)
    }

    /// Opens the Learn screen, and goes down its list to `technique`.
    pub(super) fn choose_in_learn(&mut self, technique: Technique) -> &mut Self {
        let heading = format!("  {}", capitalised(technique.name()));
        self.press("L");
        for _ in Technique::ALL {
            let text = self.text();
            let mut top_lines = text.lines().take(LINES_DOWN_TO_HEADING);
            if top_lines.any(|line| line.trim_end().ends_with(&heading)) {
                return self;
            }
            self.press("Down");
        }
        panic!("{technique:?} is not in the list")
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
    player.press("A").wait_for("explain it");
    player.press("Enter").wait_for("apply it");
    player.press("?").wait_for("%  Learn");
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
    for &technique in Technique::ALL {
        player.choose_in_learn(technique);
        player.press("Enter").wait_for("%  Lesson");
        player.press("Esc Esc");
    }
    assert_eq!(player.game().moves_made(), 0);
    assert_eq!(player.game().score.hints, 0);
}

#[test]
fn asking_for_the_answer_of_a_drill_counts_as_one_miss() {
    let mut player = Player::new();
    player.press("L").wait_for("Press d for a drill");
    player.press("d").wait_for("show answer");
    player.press("H H Esc").wait_for("0 right, 1 missed");
    let progress = player.store().drill_progress().unwrap();
    assert_eq!(progress.tally(Technique::HiddenSingle).missed, 1);
}

#[test]
fn a_lesson_goes_from_the_idea_to_its_example_and_then_to_percent() {
    let mut player = Player::new();
    player.choose_in_learn(Technique::XWing).press("Enter");
    let idea = player.wait_for("explain this board").text();
    assert!(idea.contains("A candidate"), "{idea}");
    assert!(player.press("Enter").shows("Percent example"));
    assert_eq!(player.press("Left").text(), idea);

    player.press("Enter Enter").wait_for("In Percent,");
    assert!(player.press("Enter").shows("try it yourself"));
    player.press("Left Left").wait_for("A candidate");
    assert_eq!(player.text(), idea);
}

#[test]
fn d_starts_a_drill_from_each_stage_of_a_lesson() {
    for pages_turned in 0..2 {
        let mut player = Player::new();
        player.press("L Enter").wait_for("%  Lesson");
        for _ in 0..pages_turned {
            player.press("Enter");
        }
        player.press("d").wait_for("show answer");
        player.press("H").wait_for("d drill");
        player.press("d").wait_for("show answer");
    }
}

/// The techniques that are taught on a classic grid, or that have a Percent example.
fn classic_techniques() -> Vec<Technique> {
    let mut techniques: Vec<Technique> = Vec::new();
    for &technique in Technique::ALL {
        let is_classic = Example::Plain.puzzle(technique).unwrap().rules() == Rules::classic();
        if is_classic || Example::Percent.exists_for(technique) {
            techniques.push(technique);
        }
    }
    techniques
}

#[test]
fn every_page_of_a_classic_lesson_fits_at_80_by_24() {
    let mut player = Player::new();
    for technique in classic_techniques() {
        player.choose_in_learn(technique).press("Enter");
        while !player.wait_for("%  Lesson").shows("try it yourself") {
            assert!(!player.shows("PgDn"), "{}", player.text());
            player.press("Enter");
        }
        assert!(!player.shows("PgDn"), "{}", player.text());
        player.press("Esc Esc");
    }
}

#[test]
fn the_plain_example_is_classic_and_the_second_is_percent() {
    for technique in classic_techniques() {
        for (example, rules) in [
            (Example::Plain, Rules::classic()),
            (Example::Percent, Rules::percent()),
        ] {
            let Some(puzzle) = example.puzzle(technique) else {
                continue;
            };
            assert_eq!(puzzle.rules(), rules, "{technique:?}");
            let verdict = check(&puzzle, Engine::Search, &Limit::none());
            assert!(matches!(verdict, Ok(Verdict::Unique(_))), "{technique:?}");

            let drill = example
                .position(technique, &Limit::none())
                .unwrap()
                .unwrap();
            assert_eq!(drill.steps[0].technique, technique);
        }
    }
}

#[test]
fn the_x_wing_of_the_lesson_is_a_rectangle_in_two_rows() {
    let example = lesson_example(Technique::XWing, &Limit::none());
    let drill = example.unwrap().unwrap();
    let step = &drill.steps[0];
    let houses = drill.solution.rulebook().houses();
    let kinds: Vec<HouseKind> = step.houses().iter().map(|&id| houses[id].kind).collect();
    assert_eq!(kinds, [HouseKind::Row; 2]);
    assert_eq!(step.evidence().len(), 4);
    assert!(step.text().contains("Either way, columns"));
}

#[test]
fn in_a_plain_example_the_filled_cells_explain_every_missing_candidate() {
    for technique in classic_techniques() {
        let drill = lesson_example(technique, &Limit::none()).unwrap().unwrap();
        assert_eq!(drill.position.eliminated().count(), 0, "{technique:?}");
    }
}
