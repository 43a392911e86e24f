//! Techniques (one a file), hints and ratings. Techniques see only constraints, never a rule set's name.

mod candidates;
mod chain;
mod explanation;
mod finds;
mod ladder;
mod premise;
mod rating;
mod signs;
mod spread;
mod step;
mod technique;
#[cfg(test)]
mod tests;
mod way;
mod words;

pub(crate) use candidates::Candidates;
pub use explanation::{Explanation, explain};
pub(crate) use ladder::{Climb, all_steps, difficulty, easiest_step, rate, steps_of};
pub use rating::{Difficulty, Rating};
pub(crate) use step::Leg;
pub use step::Step;
pub(crate) use technique::{Technique, cage_combinations};
pub(crate) use way::way_to_a_placement;
