//! Tells which of a board's drawings only repeat a rule that is read from it, and drawn anyway.
//!
//! A program marks the copies that it adds, but setters also make them by hand. A marked copy whose
//! rule is not there is all that the player has of that rule, so it is kept.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::fields::{is_set, numeral_of};
use crate::puzzle::rule::{Badge, Ends, Figure, Form, Holder, Ornament, Rule, Stroke};
use crate::puzzle::{Drawing, DrawingKind, Feature, Place, Rulebook};

/// Programs put one of these flags on a drawing that only shows a rule which has a key as well.
const COPY_FLAGS: [&str; 3] = ["fromConstraint", "isNewConstraint", "isLLConstraint"];

/// The characters that stand for a ring or a box round a clue outside the grid.
const HOLDER_SIGNS: [&str; 4] = ["◯", "○", "▯", "□"];
const LESS_SIGNS: [&str; 6] = ["<", ">", "∧", "∨", "^", "v"];

/// What a drawing says about itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Marking {
    Unmarked,
    Copy,
    /// It has our own name of a rule, so this program wrote it.
    OurCopy,
}

impl Marking {
    pub(super) fn of(item: &Json) -> Self {
        let source = item["fromConstraint"].as_str();
        if source.and_then(Rule::named).is_some() {
            Self::OurCopy
        } else if COPY_FLAGS.iter().any(|flag| is_set(&item[flag])) {
            Self::Copy
        } else {
            Self::Unmarked
        }
    }
}

/// Two places that follow each other on a line, the lesser first.
type Step = [Place; 2];

fn steps_of(places: &[Place]) -> BTreeSet<Step> {
    let pairs = places.windows(2).filter(|pair| pair[0] != pair[1]);
    pairs
        .map(|pair| [pair[0].min(pair[1]), pair[0].max(pair[1])])
        .collect()
}

/// A feature, and where it is drawn.
struct Placed<'a> {
    feature: &'a Feature,
    /// Its cells in their order, or the spot of its clue outside the grid.
    places: Vec<Place>,
    area: BTreeSet<Place>,
    /// Empty unless it is drawn as a line, or between two cells.
    steps: BTreeSet<Step>,
}

pub(super) struct KnownRules<'a>(Vec<Placed<'a>>);

impl<'a> KnownRules<'a> {
    pub(super) fn new(rulebook: &'a Rulebook) -> Self {
        let mut places_by_feature: Vec<Vec<Place>> = Vec::new();
        for feature in rulebook.features() {
            let cells = feature.cells.iter();
            places_by_feature.push(cells.map(|&cell| Place::of(cell, **rulebook)).collect());
        }
        for clue in rulebook.outside_clues() {
            places_by_feature[clue.feature] = vec![Place {
                row: clue.viewpoint.row,
                column: clue.viewpoint.column,
            }];
        }

        let mut all: Vec<Placed> = Vec::new();
        for (feature, places) in rulebook.features().iter().zip(places_by_feature) {
            if feature.rule.form == Form::Region {
                continue;
            }
            let steps = match feature.rule.ornament {
                Ornament::Path(_) | Ornament::Edge(_) => steps_of(&places),
                _ => BTreeSet::new(),
            };
            all.push(Placed {
                feature,
                area: places.iter().copied().collect(),
                places,
                steps,
            });
        }
        Self(all)
    }

    pub(super) fn is_copy(&self, drawing: &Drawing, marking: Marking) -> bool {
        let area: BTreeSet<Place> = drawing.places.iter().copied().collect();
        let steps = steps_of(&drawing.places);
        let mut known = self.0.iter();
        match marking {
            Marking::OurCopy => true,
            Marking::Copy if steps.is_empty() || drawing.kind != DrawingKind::Line => {
                known.any(|placed| area.is_subset(&placed.area))
            }
            Marking::Copy => are_covered(steps, known),
            // A line along only a part of a known line, or across a dot, says something else.
            Marking::Unmarked if drawing.kind == DrawingKind::Line => {
                let whole_lines = known.filter(|placed| {
                    matches!(placed.feature.rule.ornament, Ornament::Path(_))
                        && placed.steps.is_subset(&steps)
                });
                !steps.is_empty() && are_covered(steps.clone(), whole_lines)
            }
            Marking::Unmarked => known.any(|placed| placed.looks_like(drawing, &area)),
        }
    }
}

fn are_covered<'a>(mut steps: BTreeSet<Step>, lines: impl Iterator<Item = &'a Placed<'a>>) -> bool {
    for line in lines {
        for step in &line.steps {
            steps.remove(step);
        }
    }
    steps.is_empty()
}

impl Placed<'_> {
    /// Whether we draw this feature, or a part of it, as the setter drew `drawing` on `area`.
    fn looks_like(&self, drawing: &Drawing, area: &BTreeSet<Place>) -> bool {
        let text: String = drawing.text.split([' ', '\n', ',']).collect();
        let ornament = self.feature.rule.ornament;
        if let Ornament::Path(stroke) = ornament {
            return area.is_subset(&self.area) && self.has_on_its_line(stroke, drawing, &text);
        }
        if *area != self.area {
            return false;
        }

        let numbers: String = self.feature.numbers.iter().map(u16::to_string).collect();
        let says_no_more = text.is_empty() || text == numbers;
        match (ornament, drawing.kind) {
            (Ornament::Outside(_), DrawingKind::Text) => {
                says_no_more || HOLDER_SIGNS.contains(&text.as_str())
            }
            (Ornament::Edge(Badge::Less), DrawingKind::Text) => LESS_SIGNS.contains(&text.as_str()),
            (Ornament::Edge(Badge::Numeral), DrawingKind::Text) => {
                self.feature.number().and_then(numeral_of) == Some(&text)
            }
            (Ornament::Outline, DrawingKind::Cage)
            | (Ornament::Label | Ornament::Corner, DrawingKind::Text)
            | (Ornament::Outside(Holder::Square), DrawingKind::Rectangle)
            | (Ornament::Frame(Figure::Square), DrawingKind::Rectangle)
            | (Ornament::Outside(Holder::Circle), DrawingKind::Circle)
            | (Ornament::Frame(Figure::Disc) | Ornament::Corner, DrawingKind::Circle)
            | (Ornament::Edge(Badge::Hollow | Badge::Solid), DrawingKind::Circle) => says_no_more,
            _ => false,
        }
    }

    /// Whether the drawing is this line's sign, its bulb or one of its rings.
    fn has_on_its_line(&self, stroke: Stroke, drawing: &Drawing, text: &str) -> bool {
        let ends = match stroke {
            Stroke::Plain(style) if drawing.kind == DrawingKind::Text => {
                return text.trim_end_matches(|c: char| c.is_ascii_digit())
                    == style.sign.to_string();
            }
            Stroke::Plain(style) => style.ends,
            Stroke::Bulb | Stroke::Arrow => Ends::Bulb,
        };
        if drawing.kind != DrawingKind::Circle || !text.is_empty() {
            return false;
        }
        let is_at_start = self.places.starts_with(&drawing.places);
        match ends {
            Ends::Bulb => is_at_start,
            Ends::Rings => is_at_start || self.places.ends_with(&drawing.places),
            Ends::Plain | Ends::Middle => false,
        }
    }
}
