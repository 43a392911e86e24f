//! The rules, a file each. A rule says its constraints, its sentence, its words for a clash, its ornament and its key.

mod arrow;
mod cage;
mod chess;
mod diagonal;
mod disjoint;
mod dots;
mod one_cell;
mod ornament;
mod pair;
mod palindrome;
mod region;
mod renban;
mod thermometer;
mod whispers;
mod xv;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

pub(crate) use self::arrow::ARROW;
pub(crate) use self::cage::CAGE;
pub(crate) use self::chess::ANTI_KNIGHT;
pub(crate) use self::diagonal::{FALLING, RISING};
pub(crate) use self::disjoint::DISJOINT_GROUPS;
pub(crate) use self::dots::{DIFFERENCE, NO_OTHER_RATIOS, NON_CONSECUTIVE, RATIO};
pub(crate) use self::one_cell::GIVEN_MARKS;
pub(crate) use self::ornament::{Badge, Band, Figure, Hue, Ornament, Stroke, Texture};
pub(crate) use self::pair::PAIR;
pub(crate) use self::region::{EXTRA_REGION, REGION};
pub(crate) use self::thermometer::{SIGN, THERMOMETER};
pub(crate) use self::xv::XV;
use super::Feature;
use super::builder::Builder;

/// Those that a puzzle can have of its own. Their constraints are said in this order.
pub(crate) static RULES: &[&Rule] = &[
    &REGION,
    &RISING,
    &FALLING,
    &EXTRA_REGION,
    &DISJOINT_GROUPS,
    &CAGE,
    &ANTI_KNIGHT,
    &chess::ANTI_KING,
    &DIFFERENCE,
    &RATIO,
    &NON_CONSECUTIVE,
    &NO_OTHER_RATIOS,
    &XV,
    &xv::NO_OTHER_XV,
    &SIGN,
    &THERMOMETER,
    &ARROW,
    &whispers::WHISPERS,
    &renban::RENBAN,
    &palindrome::PALINDROME,
    &one_cell::ODD,
    &one_cell::EVEN,
    &GIVEN_MARKS,
];

pub(crate) struct Rule {
    /// In our own formats, and as f-puzzles' key where its form has one.
    pub(crate) name: &'static str,
    /// As it reads after "the".
    pub(crate) noun: &'static str,
    /// Its name in a legend, where the noun would not do.
    pub(super) label: Option<&'static str>,
    pub(super) sentence: &'static str,
    /// What it says instead when it states an unusual `{number}`.
    pub(super) numbered_sentence: Option<&'static str>,
    /// With `{value}` for the one entered, `{other}` at `{cell}` for the one in its way, and `{number}`, which
    /// `{times}` has as a factor. `{no dot}` says that there is none, in a puzzle that has dots.
    pub(super) clash: &'static str,
    /// Words in a setter's prose that speak of this rule.
    pub(crate) keywords: &'static [&'static str],
    pub(crate) form: Form,
    /// What a feature without a number means.
    pub(crate) usual_number: Option<usize>,
    /// Likewise, where that depends on the size.
    pub(super) usual_at_size: Option<fn(usize) -> usize>,
    pub(crate) ornament: Ornament,
    pub(super) constrain: fn(&Feature, &mut Builder),
}

/// What a feature's cells and numbers are, which also settles how a link writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// No cells: it holds everywhere.
    Switch,
    Cell,
    /// One cell, and the values that it may hold.
    Values,
    /// Two cells, in either order.
    Edge,
    /// Two cells, the lesser first.
    Sign,
    Cells,
    /// Cells that take a box's place. Without any, it says only that there are no boxes.
    Region,
    Line,
    /// The bulb, then the line.
    Arrow,
}

/// For the fields that most rules leave as they are.
const USUAL: Rule = Rule {
    name: "",
    noun: "",
    label: None,
    sentence: "",
    numbered_sentence: None,
    clash: "",
    keywords: &[],
    form: Form::Switch,
    usual_number: None,
    usual_at_size: None,
    ornament: Ornament::None,
    constrain: |_, _| {},
};

impl Rule {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        RULES.iter().copied().find(|rule| rule.name == name)
    }

    pub(crate) fn label(&self) -> &'static str {
        self.label.unwrap_or(self.noun)
    }

    /// Whether a feature with this number says no more than one with none.
    pub(crate) fn is_usual(&self, number: usize, size: usize) -> bool {
        self.usual_number
            .or(self.usual_at_size.map(|usual| usual(size)))
            == Some(number)
    }

    fn place(&self) -> Option<usize> {
        RULES.iter().position(|&rule| std::ptr::eq(rule, self))
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Rule {}

impl Ord for Rule {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            Ordering::Equal
        } else {
            self.place().cmp(&other.place())
        }
    }
}

impl PartialOrd for Rule {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
