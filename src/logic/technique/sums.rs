//! Arrow sum and line sum: some cells add up to a number, or to some other cells. A candidate of any
//! of them is out if the others cannot make the sum come out with it.
//!
//! The reasoning is the same for both. Only a sum that is drawn as an arrow is called one.

use std::ops::ControlFlow;

use super::open_sum::OpenSum;
use crate::logic::collector::Collector;
use crate::logic::reach::Reach;
use crate::logic::sum_words::equation;
use crate::logic::words::feature_name;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::rule::{Ornament, Stroke};
use crate::puzzle::{FeatureId, Rulebook, Sum};

pub(super) fn of_arrows(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::ArrowSum)
}

pub(super) fn of_other_lines(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::LineSum)
}

/// The sums that `technique` is about, each after its feature.
pub(super) fn sums_for(
    technique: Technique,
    rules: &Rulebook,
) -> impl Iterator<Item = (FeatureId, &Sum)> {
    rules.sums_with_sources().filter(move |&(source, sum)| {
        let is_arrow = rules.features()[source].rule.ornament == Ornament::Path(Stroke::Arrow);
        !sum.is_cage && is_arrow == (technique == Technique::ArrowSum)
    })
}

fn find(board: &Candidates, found: &mut Collector, technique: Technique) -> ControlFlow<()> {
    let rules = board.rules();
    for (source, sum) in sums_for(technique, rules) {
        let open = OpenSum::of(board, sum);
        let rule = || {
            let feature = feature_name(rules, source);
            format!("By {feature}, {}.", equation(rules, sum))
        };
        if let Some(placement) = open.last_placement(board) {
            let step = Step::placing(technique, placement)
                .using(source)
                .showing(board.placed_in(sum.cells()));
            found.offer(step, || {
                let cell = rules.name_of(placement.cell);
                format!("{} That leaves {} for {cell}.", rule(), placement.value)
            })?;
            continue;
        }

        // The extremes are the easier to check, so they get a step of their own.
        let mut victims = Reach::new(board, sum).victims();
        if victims.is_empty() {
            victims = open.candidates_that_miss_the_total(board);
        }
        let step = Step::eliminating(technique, victims.clone())
            .using(source)
            .resting_on(open.premises(board))
            .showing(board.placed_in(sum.cells()));
        found.offer(step, || {
            format!("{} {}", rule(), open.why_missed(board, sum, &victims))
        })?;
    }
    ControlFlow::Continue(())
}
