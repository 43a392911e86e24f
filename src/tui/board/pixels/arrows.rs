//! The links of a chain as arrows from candidate to candidate: solid for a strong link, and dashed
//! for a weak one.

use std::collections::BTreeMap;

use super::Stage;
use super::route::{Curve, Obstacles, route};
use crate::logic::ChainLink;
use crate::puzzle::{Candidate, Rulebook};
use crate::scene::{Path, Segment, Shape};
use crate::tui::theme::Role;

const WIDTH: f32 = 0.04;
const HEAD_LENGTH: f32 = 0.15;
/// On a short arrow, the head takes at most this share of the length.
const MOST_SHARE_OF_HEAD: f32 = 0.45;
/// Half of the head's width, as a share of its length.
const HEAD_SPREAD: f32 = 0.48;
/// The shaft's last handle lies at least this many heads from the tip, so never inside the head.
const LEAST_HEADS_TO_HANDLE: f32 = 1.2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Strength {
    /// If the first candidate is false, the second is true.
    Strong,
    /// If the first candidate is true, the second is false.
    Weak,
}

struct Arrow {
    from: Candidate,
    to: Candidate,
    strength: Strength,
}

pub(super) fn draw(stage: &Stage) -> Vec<Shape> {
    let Some(lesson) = stage.picture.lesson else {
        return Vec::new();
    };
    if !lesson.is_chain() || !stage.has_room_for_marks {
        return Vec::new();
    }
    let mut obstacles = Obstacles::of_board(stage, &lesson.step.links);
    let mut shapes: Vec<Shape> = Vec::new();
    for arrow in arrows_of(stage, lesson.rulebook(), lesson.links_so_far()) {
        let curve = route(stage, arrow.from, arrow.to, &obstacles);
        obstacles.add_arrow(curve);
        shapes.extend(draw_arrow(stage, curve, arrow.strength));
    }
    shapes
}

/// A link is strong. The steps to its false end from what made that false are weak.
fn arrows_of(stage: &Stage, rules: &Rulebook, links: &[ChainLink]) -> Vec<Arrow> {
    let mut arrows: Vec<Arrow> = Vec::new();
    for (index, link) in links.iter().enumerate() {
        let mut causes = causes_of(&link.off, &links[..index], rules);
        if link.follows_across_feature {
            causes = BTreeMap::from([(index - 1, link.off.clone())]);
        }
        for (cause, ruled_out) in causes {
            arrows.extend(between(stage, &links[cause].on, &ruled_out, Strength::Weak));
        }
        arrows.extend(between(stage, &link.off, &link.on, Strength::Strong));
    }
    arrows
}

/// The candidates of `off`, by the index of the latest of the `earlier` links that rules each out.
/// That is the last link in a plain chain, but a forcing chain branches.
fn causes_of(
    off: &[Candidate],
    earlier: &[ChainLink],
    rules: &Rulebook,
) -> BTreeMap<usize, Vec<Candidate>> {
    let mut causes: BTreeMap<usize, Vec<Candidate>> = BTreeMap::new();
    for &candidate in off {
        let rules_it_out = |link: &ChainLink| {
            let mut on = link.on.iter();
            !link.on.is_empty() && on.all(|&on| exclude_each_other(on, candidate, rules))
        };
        if let Some(cause) = earlier.iter().rposition(rules_it_out) {
            causes.entry(cause).or_default().push(candidate);
        }
    }
    causes
}

fn exclude_each_other(one: Candidate, other: Candidate, rules: &Rulebook) -> bool {
    if one.cell == other.cell {
        one.value != other.value
    } else {
        rules.in_conflict(one, other)
    }
}

/// Where an end is a group of candidates, the arrow joins the nearest two.
fn between(
    stage: &Stage,
    from: &[Candidate],
    to: &[Candidate],
    strength: Strength,
) -> Option<Arrow> {
    let mut shortest: Option<(f32, Arrow)> = None;
    for &from in from {
        for &to in to {
            let length = stage.marks.centre(from).distance_to(stage.marks.centre(to));
            if from != to && shortest.as_ref().is_none_or(|(least, _)| length < *least) {
                shortest = Some((length, Arrow { from, to, strength }));
            }
        }
    }
    shortest.map(|(_, arrow)| arrow)
}

fn draw_arrow(stage: &Stage, curve: Curve, strength: Strength) -> [Shape; 2] {
    const DASH: f32 = 0.11;
    const GAP: f32 = 0.08;
    let side = stage.frame.side;
    let [start, first, second, tip] = curve.0;
    let pen = match strength {
        Strength::Strong => stage.frame.pen(WIDTH, stage.colours.of(Role::Good)),
        Strength::Weak => {
            let pen = stage.frame.pen(WIDTH, stage.colours.of(Role::Accent));
            pen.dashed(side * DASH, side * GAP)
        }
    };

    let direction = second.direction_to(tip);
    let rough_length = start.distance_to(second) + second.distance_to(tip);
    let head_length = (side * HEAD_LENGTH).min(rough_length * MOST_SHARE_OF_HEAD);
    let base = tip - direction * head_length;
    let before_base = tip
        - direction
            * second
                .distance_to(tip)
                .max(head_length * LEAST_HEADS_TO_HANDLE);
    let half_base = direction.turned_right() * (head_length * HEAD_SPREAD);
    let shaft = Path {
        segments: vec![
            Segment::MoveTo(start),
            Segment::CurveTo([first, before_base, base]),
        ],
    };
    let head = Path::polygon([tip, base + half_base, base - half_base]);
    [pen.stroke(shaft), Shape::fill(head, pen.colour)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Rules;
    use crate::testing::candidate;

    #[test]
    fn a_weak_arrow_comes_from_the_link_that_rules_its_candidate_out() {
        let rules = Rules::classic();
        let at = |text: &str| candidate(rules, text);
        let earlier = ["r1c1=1", "r5c5=2", "r9c9=3"].map(|text| ChainLink {
            off: Vec::new(),
            on: vec![at(text)],
            follows_across_feature: false,
            house: None,
            text: String::new(),
        });
        let off = [at("r1c5=1"), at("r1c5=2")];
        let expected = BTreeMap::from([(0, vec![off[0]]), (1, vec![off[1]])]);
        assert_eq!(causes_of(&off, &earlier, rules.rulebook()), expected);
    }
}
