//! Making puzzles: fill a grid, draw its own rules, dig holes, exchange clues.

mod bounds;
mod carve;
mod daily;
mod dig;
mod exchange;
mod fill;
mod generated;
mod goals;
mod level;
mod library;
mod practice;
mod progress;
mod request;
mod run;
mod setter;
mod symmetry;
#[cfg(test)]
mod tests;

pub(crate) use bounds::{fewest_clues, usual_counts};
pub(crate) use daily::today;
pub use generated::Generated;
pub(crate) use generated::is_proved;
pub(crate) use library::shelves;
pub(crate) use practice::{Drill, drill, example};
pub(crate) use progress::Progress;
pub use request::{GenerateError, Request};
pub(crate) use setter::sample_solution;
#[cfg(test)]
pub(crate) use setter::some_solution;
pub use symmetry::Symmetry;

use crate::limit::Limit;
use crate::random;

/// Puzzle number `index` of the run that `request` describes.
///
/// It depends on nothing else, within one version of this crate. A target that is close is tried until `limit`, and
/// one that stays far off ends in [`Stopped::OverBudget`](crate::Stopped::OverBudget).
pub fn generate(request: &Request, index: u64, limit: &Limit) -> Result<Generated, GenerateError> {
    generate_watched(request, index, limit, &Progress::default())
}

pub(crate) fn generate_watched(
    request: &Request,
    index: u64,
    limit: &Limit,
    progress: &Progress,
) -> Result<Generated, GenerateError> {
    request.validate()?;
    let made = match request.technique {
        _ if request.is_the_daily() => daily::puzzle(request.seed, index, request.engine, limit),
        Some(technique) => practice::puzzle(
            request,
            technique,
            &mut random::stream(request.seed, index),
            limit,
        ),
        None => {
            run::Run::new(request, limit, progress).search(&mut random::stream(request.seed, index))
        }
    };
    made.map_err(|stopped| GenerateError::Stopped(stopped, progress.shortfall(request, stopped)))
}
