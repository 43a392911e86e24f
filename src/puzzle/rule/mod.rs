//! The rules, a file each. A rule has a name, its words, an ornament, and a function that adds its
//! constraints.

mod arrow;
mod between;
mod cage;
mod chess;
mod clone;
mod diagonal;
mod disjoint;
mod dots;
mod double_arrow;
mod entropic;
mod extremes;
mod little_killer;
mod modular;
mod nabner;
mod one_cell;
mod ornament;
mod pair;
mod palindrome;
mod quadruple;
mod region;
mod region_sum;
mod renban;
mod sandwich;
mod skyscraper;
mod slow_thermometer;
mod thermometer;
mod whispers;
mod x_sum;
mod xv;
mod zipper;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

pub(crate) use self::arrow::ARROW;
pub(crate) use self::cage::CAGE;
pub(crate) use self::chess::ANTI_KNIGHT;
pub(crate) use self::diagonal::{FALLING, RISING};
pub(crate) use self::disjoint::DISJOINT_GROUPS;
pub(crate) use self::dots::{DIFFERENCE, NO_OTHER_RATIOS, NON_CONSECUTIVE, RATIO};
pub(crate) use self::one_cell::GIVEN_MARKS;
pub(crate) use self::ornament::{
    Badge, Ends, Figure, Holder, Hue, LineStyle, Ornament, Stroke, Texture,
};
pub(crate) use self::pair::PAIR;
pub(crate) use self::region::{EXTRA_REGION, REGION};
pub(crate) use self::thermometer::{SIGN, THERMOMETER};
pub(crate) use self::xv::{NO_OTHER_XV, XV};
use super::Feature;
use super::builder::Builder;
use super::machine::Program;

/// The rules that a puzzle can have of its own. A puzzle's features are sorted in this order.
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
    &NO_OTHER_XV,
    &SIGN,
    &THERMOMETER,
    &ARROW,
    &whispers::WHISPERS,
    &renban::RENBAN,
    &palindrome::PALINDROME,
    &one_cell::ODD,
    &one_cell::EVEN,
    &GIVEN_MARKS,
    &little_killer::LITTLE_KILLER,
    &sandwich::SANDWICH,
    &x_sum::X_SUM,
    &skyscraper::SKYSCRAPER,
    &quadruple::QUADRUPLE,
    &extremes::MINIMUM,
    &extremes::MAXIMUM,
    &clone::CLONE,
    &between::BETWEEN,
    &region_sum::REGION_SUM,
    &entropic::ENTROPIC,
    &modular::MODULAR,
    &nabner::NABNER,
    &zipper::ZIPPER,
    &double_arrow::DOUBLE_ARROW,
    &slow_thermometer::SLOW_THERMOMETER,
];

/// The numbers that a clue may state, given the size of the grid and how many cells the clue has.
type NumberRange = fn(usize, usize) -> RangeInclusive<usize>;

pub(crate) struct Rule {
    /// The name in our own formats. Where f-puzzles has a key for the rule, this is that key.
    pub(crate) name: &'static str,
    /// What one feature is called, as it reads after "the".
    pub(crate) noun: &'static str,
    /// The name in a legend, where the noun would not do.
    pub(super) label: Option<&'static str>,
    /// The rule as a player reads it. `{size}` stands for the highest value.
    pub(super) sentence: &'static str,
    /// The sentence for a feature whose `{number}` is not the default.
    pub(super) numbered_sentence: Option<&'static str>,
    /// What one feature says, for a rule whose features each have their own numbers. It reads after
    /// "says that", and may have the blanks `{number}`, `{numbers}` and `{size}`.
    pub(super) claim: Option<&'static str>,
    /// How a solver starts on a rule that is a state machine. A hint quotes it.
    pub(crate) tip: &'static str,
    /// The message for a value that breaks the rule. It may have these blanks:
    ///
    /// - `{value}`: the value that was entered.
    /// - `{other}` and `{cell}`: the value that it clashes with, and where that stands.
    /// - `{number}`: the feature's number. `{times}` is the same as a factor, such as "twice".
    /// - `{name}`: the feature's name. `{numbers}` lists its numbers, and `{size}` is the highest
    ///   value.
    /// - `{no dot}`: ", with no dot between them", but only in a puzzle that has dots.
    pub(super) clash: &'static str,
    /// Words in a setter's prose that speak of this rule, and rarely of no rule. Rules may share one.
    pub(crate) keywords: &'static [&'static str],
    pub(crate) form: Form,
    /// The number of a feature that states none.
    pub(crate) default_number: Option<usize>,
    /// The default number of a rule for which it depends on the size of the grid.
    pub(super) default_for_size: Option<fn(usize) -> usize>,
    /// Set for a rule whose every feature has to state a number.
    pub(crate) numbers: Option<NumberRange>,
    pub(crate) ornament: Ornament,
    /// Adds the houses and constraints of one feature.
    pub(super) constrain: fn(&Feature, &mut Builder),
}

/// What a feature's cells and numbers are, which also settles how a link writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// No cells: the rule holds all over the grid.
    Global,
    /// One cell.
    Cell,
    /// One cell, and the values that it may hold.
    Values,
    /// Two cells, in either order.
    Edge,
    /// Two cells, the lesser first.
    Sign,
    /// A set of cells.
    Cells,
    /// Cells that take a box's place. An empty region only says that the grid has no boxes.
    Region,
    /// Cells in order. A cell may come more than once.
    Line,
    /// The bulb, then the line.
    Arrow,
    /// A whole row or column, from the side where its clue stands.
    Lane,
    /// A whole diagonal of any length, from the side where its clue stands.
    Diagonal,
    /// The four cells round a corner, and one to four values.
    Corner,
    /// The cells of one area, and then as many of a second, in matching order.
    Twins,
}

/// The defaults for the fields that most rules do not set.
const DEFAULTS: Rule = Rule {
    name: "",
    noun: "",
    label: None,
    sentence: "",
    numbered_sentence: None,
    claim: None,
    tip: "",
    clash: "",
    keywords: &[],
    form: Form::Global,
    default_number: None,
    default_for_size: None,
    numbers: None,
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
    pub(crate) fn is_default(&self, number: usize, size: usize) -> bool {
        match self.default_for_size {
            Some(default_for) => number == default_for(size),
            None => Some(number) == self.default_number,
        }
    }

    fn index(&self) -> Option<usize> {
        RULES.iter().position(|&rule| std::ptr::eq(rule, self))
    }
}

/// Each rule is one static, so its address identifies it.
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
            self.index().cmp(&other.index())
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
