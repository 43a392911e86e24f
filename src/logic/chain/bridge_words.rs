//! The links that go through a cage, a line or a sum, in words.

use super::graph::Graph;
use super::through_subjects::Bridge;
use super::words::{say_off, say_on};
use crate::logic::Candidates;
use crate::logic::ways::{SubjectId, WaySet, words};
use crate::puzzle::Candidate;

/// More ways than this are not listed.
const MOST_WAYS_LISTED: usize = 6;

/// Says why `victims` are false, given that the node `on` leaves only some ways of `bridge`.
pub(super) fn weak_link(
    board: &Candidates,
    bridge: &Bridge,
    on: &[Candidate],
    victims: &[Candidate],
) -> String {
    let rules = board.rules();
    let subject = &board.subjects()[bridge.subject];
    let introduction = words::introduction(rules, subject);
    let name = words::name(rules, subject);
    let claim = say_on(rules, on);
    let left = bridge.ways.going_with(on.iter().copied());
    let conclusion = say_off(rules, victims);
    match listed(board, bridge, &left) {
        Some(list) => {
            format!("{introduction}When {claim}, by {name}, {list}. So {conclusion}.")
        }
        None => format!(
            "{introduction}When {claim}, {conclusion}: both at once leave no way to fill {name}."
        ),
    }
}

/// Says that the node `on` is on, because the subject's ways without the node `off` all have it.
pub(super) fn strong_link(
    board: &Candidates,
    graph: &Graph,
    id: SubjectId,
    off: &[Candidate],
    on: &[Candidate],
) -> String {
    let rules = board.rules();
    let subject = &board.subjects()[id];
    let introduction = words::introduction(rules, subject);
    let name = words::name(rules, subject);
    let claim = say_on(rules, on);

    let mut bridges = graph.bridges().iter();
    if let Some(bridge) = bridges.find(|bridge| bridge.subject == id) {
        let mut left = bridge.ways.all();
        for &member in off {
            bridge.ways.drop_going_with(member, &mut left);
        }
        if let Some(list) = listed(board, bridge, &left) {
            return format!("{introduction}Then, by {name}, {list}. So {claim}.");
        }
    }
    format!("{introduction}Then {claim}, in every way that is left to fill {name}.")
}

/// The ways that are `left`, if they make a short list.
fn listed(board: &Candidates, bridge: &Bridge, left: &WaySet) -> Option<String> {
    if left.len() > MOST_WAYS_LISTED {
        return None;
    }
    Some(words::listed(board.rules(), &bridge.ways, left))
}
