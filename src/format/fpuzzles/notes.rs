//! What the user should know about a link: where SudokuPad will not show what the link means.
//!
//! A note names no cell, so that a list of puzzles gives each note once.

use std::collections::BTreeSet;

use percent_encoding::percent_decode_str;

use super::MAX_LINK_LENGTH;
use super::restate::{is_sum_without_numeral, restate};
use super::spot::Spot;
use super::write::{LINK_START, arrow_line};
use crate::puzzle::rule::{self, Form, Ornament};
use crate::puzzle::{Cell, Feature, Position, Rulebook, Rules};

/// The notes on `link`, which was written from `position`.
pub(in crate::format) fn notes_on_link(position: &Position, link: &str) -> Vec<String> {
    let mut notes: Vec<String> = Vec::new();
    if position.entries().next().is_some() {
        notes.push("SudokuPad drops entries, so it shows each as a single centre mark".to_owned());
    }
    let mut own_features = position.puzzle.own_features().iter();
    if own_features.any(is_sum_without_numeral) {
        notes.push("a link has no X or V for other sums than 10 and 5: they are cages".to_owned());
    }
    if let Ok(puzzle) = restate(&position.puzzle) {
        let rulebook = puzzle.rulebook();
        let on_features: BTreeSet<String> = rulebook
            .features()
            .iter()
            .filter_map(|feature| note_on_feature(feature, rulebook))
            .collect();
        notes.extend(on_features);
        if has_turned_twins(rulebook) {
            notes.push(
                "SudokuPad does not show which cells match in areas that differ in shape or order"
                    .to_owned(),
            );
        }
        if has_clues_on_one_spot(rulebook) {
            notes.push(
                "SudokuPad draws two clues in one place outside the grid, so one may be hidden"
                    .to_owned(),
            );
        }
    }
    let data = link.trim_end().trim_start_matches(LINK_START);
    if percent_decode_str(data).count() > MAX_LINK_LENGTH {
        notes.push(format!(
            "the link is over {MAX_LINK_LENGTH} characters, so this program will not read it back"
        ));
    }
    notes
}

fn note_on_feature(feature: &Feature, rulebook: &Rulebook) -> Option<String> {
    let noun = feature.rule.noun;
    if is_unannounced(feature, rulebook) {
        return Some(format!(
            "SudokuPad draws nothing for the rule '{}', and the setter's text may not state it",
            feature.rule.label()
        ));
    }
    let is_blank_xv = feature.rule == &rule::XV && feature.number().is_none();
    if is_blank_xv && rulebook.has_rule(&rule::NO_OTHER_XV) {
        return Some(
            "SudokuPad does not show that an edge without an X or a V may still add up to 10 or 5"
                .to_owned(),
        );
    }
    if is_scattered(feature, **rulebook) {
        return Some(format!(
            "SudokuPad does not show clearly which cells belong to the {noun}, since they lie apart"
        ));
    }
    let mut others = rulebook.features().iter();
    if others.any(|other| other != feature && are_drawn_in_one_place(feature, other)) {
        return Some(format!(
            "SudokuPad draws another mark in the place of the {noun}, which may hide it"
        ));
    }
    None
}

/// Whether a rule has no picture, while the text is a setter's and has no word for the rule.
fn is_unannounced(feature: &Feature, rulebook: &Rulebook) -> bool {
    let is_diagonal = feature.rule == &rule::RISING || feature.rule == &rule::FALLING;
    if feature.rule.form != Form::Global || is_diagonal {
        return false;
    }
    let prose = rulebook.about().ruleset.to_lowercase();
    let mut keywords = feature.rule.keywords.iter();
    !prose.is_empty() && !keywords.any(|word| prose.contains(word))
}

/// Whether a feature has a gap, which SudokuPad draws across or shows as two features.
fn is_scattered(feature: &Feature, rules: Rules) -> bool {
    match feature.rule.form {
        Form::Line => has_jump(&feature.cells, rules),
        Form::Arrow => {
            let bulb = &feature.cells[..feature.number_or_default()];
            has_jump(bulb, rules) || has_jump(&arrow_line(feature, rules), rules)
        }
        Form::Cells | Form::Region => {
            !feature.cells.is_empty() && !rules.are_connected(&feature.cells)
        }
        _ => false,
    }
}

/// Whether some step along a line is not a king's move.
fn has_jump(line: &[Cell], rules: Rules) -> bool {
    line.windows(2).any(|step| {
        let (row, column) = rules.drawn_at(step[0]);
        let (next_row, next_column) = rules.drawn_at(step[1]);
        row.abs_diff(next_row).max(column.abs_diff(next_column)) != 1
    })
}

fn has_turned_twins(rulebook: &Rulebook) -> bool {
    let groups = rulebook.twin_groups();
    groups
        .iter()
        .any(|group| !group.has_only_shifted_copies(**rulebook))
}

fn has_clues_on_one_spot(rulebook: &Rulebook) -> bool {
    let clues = rulebook.outside_clues();
    let spots: BTreeSet<Spot> = clues.iter().map(|clue| clue.viewpoint.into()).collect();
    spots.len() < clues.len()
}

fn are_drawn_in_one_place(a: &Feature, b: &Feature) -> bool {
    match (a.rule.ornament, b.rule.ornament) {
        (Ornament::Edge(_), Ornament::Edge(_)) | (Ornament::Frame(_), Ornament::Frame(_)) => {
            a.cells.iter().all(|cell| b.cells.contains(cell))
        }
        (Ornament::Corner, Ornament::Corner) => a.cells == b.cells,
        (Ornament::Outline, Ornament::Outline) => a.cells.iter().any(|cell| b.cells.contains(cell)),
        _ => false,
    }
}
