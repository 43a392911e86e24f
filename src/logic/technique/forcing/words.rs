//! A forcing chain or net in words, with a link for each event.

use super::choice::Choice;
use super::search::{DeadEnd, Effect, Link, Loss};
use crate::logic::clash_words::{clash_reason, push_if_new};
use crate::logic::conflict::Conflict;
use crate::logic::ways::{SubjectId, words as subject_words};
use crate::logic::words::{eliminations_in_words, house_name, one_of};
use crate::logic::{Candidates, ChainLink, Step};
use crate::puzzle::{Candidate, Rulebook};
use crate::text::{and_list, or_list};

/// Gives `step` its links, and the features through which its singles rule options out.
pub(super) fn with_links(mut step: Step, board: &Candidates, dead_end: &DeadEnd) -> Step {
    let rules = board.rules();
    step.links = dead_end
        .path
        .iter()
        .map(|link| describe(board, link))
        .collect();
    let of_links = dead_end.path.iter().flat_map(|link| &link.lost);
    for loss in of_links.chain(&dead_end.lost) {
        if let Some(feature) = conflict_behind(rules, loss).and_then(|one| one.feature()) {
            step = step.using(feature);
        }
    }
    step
}

/// The dead end itself.
pub(super) fn inference(board: &Candidates, dead_end: &DeadEnd) -> String {
    let rules = board.rules();
    let by_rules = losses_to_other_rules(rules, &dead_end.lost);
    match dead_end.impossible {
        Choice::ValueFor(cell) => {
            format!("{by_rules}Now {} has no value left.", rules.name_of(cell))
        }
        Choice::PlaceIn(house, value) => {
            let house = house_name(rules, house);
            format!("{by_rules}Now {house} has no place for {value}.")
        }
        Choice::WayToFill(id) => {
            let subject = &board.subjects()[id];
            let introduction = subject_words::introduction(rules, subject);
            let name = subject_words::name(rules, subject);
            let left = candidates_left(board, id, &dead_end.lost);
            format!("{by_rules}{introduction}Now there is no way to fill {name}{left}.")
        }
    }
}

fn describe(board: &Candidates, link: &Link) -> ChainLink {
    let rules = board.rules();
    let lost: Vec<Candidate> = link.lost.iter().map(|loss| loss.option).collect();
    let mut described = ChainLink {
        off: lost,
        on: Vec::new(),
        follows_across_feature: false,
        house: link.reason.and_then(Choice::house),
        text: losses_to_other_rules(rules, &link.lost),
    };
    match &link.effect {
        Effect::Single(single) => {
            described.on.push(*single);
            described.text += &single_in_words(rules, *single, link.reason);
        }
        Effect::Eliminates(victims) => {
            described.off.extend(victims);
            if let Some(reason) = link.reason {
                let conclusion = eliminations_in_words(rules, victims);
                let reason = choice_in_words(board, reason, &link.lost);
                described.text += &format!("{reason}, so {conclusion}.");
            }
        }
    }
    described
}

fn single_in_words(rules: &Rulebook, single: Candidate, reason: Option<Choice>) -> String {
    let cell = rules.name_of(single.cell);
    let value = single.value;
    match reason {
        None => format!("Suppose {cell} is {value}."),
        Some(Choice::PlaceIn(house, _)) => {
            let house = house_name(rules, house);
            format!("Then {cell} is {value}, the only place left in {house}.")
        }
        Some(_) => format!("Then {cell} is {value}, its only value left."),
    }
}

/// What is left of a choice that has `lost` some options.
fn choice_in_words(board: &Candidates, choice: Choice, lost: &[Loss]) -> String {
    let rules = board.rules();
    let mut left = choice.options(board);
    left.retain(|&option| lost.iter().all(|loss| loss.option != option));
    match choice {
        Choice::ValueFor(cell) => {
            let values = or_list(left.iter().map(|option| option.value));
            format!("Then {} is {values}", rules.name_of(cell))
        }
        Choice::PlaceIn(house, value) => {
            let cells = one_of(rules, left.iter().map(|option| option.cell));
            format!(
                "Then {} has its {value} in {cells}",
                house_name(rules, house)
            )
        }
        Choice::WayToFill(id) => {
            let subject = &board.subjects()[id];
            let introduction = subject_words::introduction(rules, subject);
            let name = subject_words::name(rules, subject);
            let left = candidates_left(board, id, lost);
            format!("{introduction}Then you have to fill {name}{left}")
        }
    }
}

/// ` with r1c1 as 1 or 2`, for each cell of a subject that has `lost` a candidate.
fn candidates_left(board: &Candidates, id: SubjectId, lost: &[Loss]) -> String {
    let mut clauses: Vec<String> = Vec::new();
    for &cell in &board.subjects()[id].cells {
        let mut left = board.values(cell);
        for loss in lost.iter().filter(|loss| loss.option.cell == cell) {
            left.remove(loss.option.value);
        }
        let name = board.rules().name_of(cell);
        let gone = board.values(cell) - left;
        if gone.is_empty() {
            continue;
        } else if left.len() <= gone.len() && !left.is_empty() {
            clauses.push(format!("{} in {name}", or_list(left.iter())));
        } else {
            clauses.push(format!("no {} in {name}", or_list(gone.iter())));
        }
    }
    if clauses.is_empty() {
        return String::new();
    }
    format!(" with {}", and_list(clauses))
}

fn conflict_behind(rules: &Rulebook, loss: &Loss) -> Option<Conflict> {
    let single = loss.to_single?;
    if single.cell == loss.option.cell {
        return None;
    }
    Conflict::between(single, loss.option, rules)
}

/// Sentences for the options that a single ruled out through a rule other than a house. A reader
/// sees the others unaided.
fn losses_to_other_rules(rules: &Rulebook, lost: &[Loss]) -> String {
    let mut causes: Vec<(Candidate, String)> = Vec::new();
    let cause_of = |loss: &Loss| -> Option<(Candidate, String)> {
        conflict_behind(rules, loss)?.feature()?;
        let single = loss.to_single?;
        Some((single, clash_reason(rules, single, loss.option)))
    };
    for cause in lost.iter().filter_map(cause_of) {
        push_if_new(&mut causes, cause);
    }

    let mut text = String::new();
    for cause in causes {
        let of_cause = lost
            .iter()
            .filter(|loss| cause_of(loss).as_ref() == Some(&cause));
        let mut victims: Vec<Candidate> = of_cause.map(|loss| loss.option).collect();
        victims.sort_unstable();
        let (single, reason) = cause;
        text += &format!(
            "With {} in {}, {} ({reason}). ",
            single.value,
            rules.name_of(single.cell),
            eliminations_in_words(rules, &victims)
        );
    }
    text
}
