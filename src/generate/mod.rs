//! Making puzzles: fill a grid, draw its own rules, dig holes, exchange clues.
//!
//! A request goes to one of three generators: `daily` for the puzzle of a day, `practice` for a
//! puzzle that needs a certain technique, and `generator` for all others.

mod carve;
mod clue_counts;
mod daily;
mod dig;
mod drill;
mod exchange;
mod fill;
mod generated;
mod generator;
mod goals;
mod hole_checker;
mod level;
mod library;
mod practice;
mod progress;
mod request;
mod setter;
mod symmetry;
#[cfg(test)]
mod tests;
mod validate;

pub(crate) use clue_counts::{clue_bound, usual_clue_counts};
pub(crate) use daily::today;
#[cfg(test)]
pub(crate) use drill::lesson_example;
pub(crate) use drill::{Drill, Example, new_drill};
pub use generated::Generated;
pub(crate) use generated::is_proved;
pub(crate) use library::shelves;
pub(crate) use progress::Progress;
pub use request::{GenerateError, Request};
pub(crate) use setter::sample_solution;
#[cfg(test)]
pub(crate) use setter::some_solution;
pub use symmetry::Symmetry;

use self::generator::Generator;
use crate::limit::Limit;
use crate::random;

/// Puzzle number `index` of the run that `request` describes.
///
/// Within one version of this crate, the puzzle depends on nothing else. A target that is close is
/// tried until `limit`, and one that stays far off ends in
/// [`Stopped::OverBudget`](crate::Stopped::OverBudget).
pub fn generate(request: &Request, index: u64, limit: &Limit) -> Result<Generated, GenerateError> {
    generate_with_progress(request, index, limit, &Progress::default())
}

/// Does what [`generate`] does, and records the closest puzzle so far in `progress` for another
/// thread to show.
pub(crate) fn generate_with_progress(
    request: &Request,
    index: u64,
    limit: &Limit,
    progress: &Progress,
) -> Result<Generated, GenerateError> {
    request.validate()?;
    let mut random = random::stream(request.seed, index);
    let result = if request.is_the_daily() {
        daily::generate(request.seed, index, request.engine, limit)
    } else if let Some(technique) = request.technique {
        practice::generate(request, technique, &mut random, limit)
    } else {
        Generator::new(request, limit, progress).generate(&mut random)
    };
    result.map_err(|stopped| {
        GenerateError::Stopped(stopped, progress.describe_failure(request, stopped))
    })
}
