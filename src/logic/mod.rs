//! Solving as a person does: techniques, hints and ratings.
//!
//! A [`Technique`] looks for its pattern among the [`Candidates`] and reports each instance as a
//! [`Step`]. Techniques see only constraints, never a rule set's name. `find` runs them from the
//! easiest to the hardest, and the rest builds on that:
//!
//! - `rater` solves a puzzle as fast as it can, to learn how hard the puzzle is.
//! - `path` gives a hint: the few steps that lead to the next placement.
//! - `explanation` joins such paths into a whole solution.
//! - `listing` gives all the steps that apply to one position.
//! - `ways` lists the ways to fill a cage, a line or a sum, for techniques that work on any rule.
//! - `confirm` has varisat check the steps before they are shown.

mod bit_matrix;
mod candidates;
mod chain;
mod clash_words;
mod collector;
mod confirm;
mod conflict;
mod dependencies;
mod explanation;
mod find;
mod listing;
mod merged_bounds;
mod path;
mod premise;
mod rater;
mod rating;
mod reach;
mod replay;
mod step;
mod sum_words;
mod technique;
#[cfg(test)]
mod tests;
mod ways;
mod words;

pub(crate) use candidates::{Candidates, Uniqueness};
pub use confirm::Refuted;
pub(crate) use confirm::keep_confirmed;
pub use explanation::{Explanation, explain};
pub(crate) use find::easiest_step;
pub(crate) use listing::{all_steps, steps_of};
pub(crate) use path::next_hint_step;
pub(crate) use rater::{Rater, difficulty, rate};
pub use rating::{Difficulty, Rating};
pub(crate) use step::ChainLink;
pub use step::Step;
pub(crate) use technique::{CageCombinations, Technique, cage_combinations};
