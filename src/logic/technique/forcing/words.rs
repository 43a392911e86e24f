//! A forcing chain or net in words, with a link for each event.

use super::choice::Choice;
use super::search::{DeadEnd, Effect, Link, Loss, MOST_WAYS};
use crate::logic::clash_words::{clash_reason, push_if_new};
use crate::logic::conflict::Conflict;
use crate::logic::ways::{SubjectId, words as subject_words};
use crate::logic::words::{eliminations_in_words, house_name, one_of};
use crate::logic::{Candidates, ChainLink, Step};
use crate::puzzle::{Candidate, Rulebook};
use crate::text::or_list;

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
    let by_rules = losses_in_words(rules, Some(dead_end.impossible), &dead_end.lost);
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
            format!("{by_rules}{introduction}Now there is no way to fill {name}.")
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
        text: losses_in_words(rules, link.reason, &link.lost),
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
            match ways_left(board, id, lost) {
                Some(ways) => format!("{introduction}Then, by {name}, {ways}"),
                None => format!("{introduction}That leaves fewer ways to fill {name}"),
            }
        }
    }
}

/// The ways of a subject that has `lost` some candidates, if they or their sets of values are few.
fn ways_left(board: &Candidates, id: SubjectId, lost: &[Loss]) -> Option<String> {
    let ways = board.ways(id, MOST_WAYS)?;
    let mut left = ways.all();
    for loss in lost {
        ways.drop_going_with(loss.option, &mut left);
    }
    if left.len() <= subject_words::MOST_WAYS_LISTED {
        return Some(subject_words::listed(board.rules(), &ways, &left));
    }
    let sets = subject_words::value_sets(&ways, &left);
    if sets.len() > subject_words::MOST_WAYS_LISTED {
        return None;
    }
    Some(subject_words::sets_listed(
        board.rules(),
        ways.cells(),
        &sets,
    ))
}

fn conflict_behind(rules: &Rulebook, loss: &Loss) -> Option<Conflict> {
    let single = loss.to_single?;
    if single.cell == loss.option.cell {
        return None;
    }
    Conflict::between(single, loss.option, rules)
}

/// Sentences for the options that singles have taken from `choice`. A reader sees unaided what a
/// house takes from a cell or from another house, so that goes unsaid.
fn losses_in_words(rules: &Rulebook, choice: Option<Choice>, lost: &[Loss]) -> String {
    let says_all = matches!(choice, Some(Choice::WayToFill(_)));
    let mut causes: Vec<(Candidate, String)> = Vec::new();
    let cause_of = |loss: &Loss| -> Option<(Candidate, String)> {
        if conflict_behind(rules, loss)?.feature().is_none() && !says_all {
            return None;
        }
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
