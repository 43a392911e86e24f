//! The links that go through a cage, a line or a sum, in words.

use super::graph::Graph;
use super::through_subjects::Bridge;
use super::words::say_on;
use crate::logic::Candidates;
use crate::logic::ways::{SubjectId, WaySet, words};
use crate::logic::words::{all_candidates, all_of};
use crate::puzzle::Candidate;

/// Says why `victims` are false, given that the node `on` leaves only some ways of `bridge`.
pub(super) fn weak_link(
    board: &Candidates,
    bridge: &Bridge,
    on: &[Candidate],
    victims: &[Candidate],
) -> String {
    let rules = board.rules();
    let subject = &board.subjects()[bridge.subject];
    let opening = format!(
        "{}When {}",
        words::introduction(rules, subject),
        say_on(rules, on)
    );
    let victims = all_candidates(rules, victims);
    let left = bridge.ways.going_with(on.iter().copied());
    match ways_left(board, bridge, &left) {
        Some(ways) => format!("{opening}, {ways}. That rules out {victims}."),
        None => {
            let name = words::name(rules, subject);
            format!("{opening}, every way to fill {name} rules out {victims}.")
        }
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
    let claim = say_on(rules, on);

    let mut bridges = graph.bridges().iter();
    if let Some(bridge) = bridges.find(|bridge| bridge.subject == id) {
        let mut left = bridge.ways.all();
        for &member in off {
            bridge.ways.drop_going_with(member, &mut left);
        }
        if let Some(ways) = ways_left(board, bridge, &left) {
            return format!("{introduction}Then {ways}. So {claim}.");
        }
    }
    let name = words::name(rules, subject);
    format!("{introduction}Then {claim}, in every way that is left to fill {name}.")
}

/// `the arrow at r1c1 leaves r1c1 and r1c2 only 3-3 or 4-4`, if the list is short.
fn ways_left(board: &Candidates, bridge: &Bridge, left: &WaySet) -> Option<String> {
    if left.len() > words::MOST_WAYS_LISTED {
        return None;
    }
    let rules = board.rules();
    let name = words::name(rules, &board.subjects()[bridge.subject]);
    let cells = all_of(rules, bridge.ways.cells().iter().copied());
    let list = words::list(&bridge.ways, left);
    Some(format!("{name} leaves {cells} only {list}, in that order"))
}
