//! The sum of whole houses, less their cages, is the sum of the few cells that are left over or stick out.

use super::sums::{Rest, spelled};
use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::words::all_of;
use crate::puzzle::{HouseKind, HouseSum, Rulebook};
use crate::text::{and_list, capitalised};

/// Nobody keeps more cells than this in mind, filled or not.
const MOST_CELLS: usize = 6;

pub(super) fn find(
    board: &Candidates,
    finds: &mut Finds,
    most_houses: usize,
    most_open: usize,
) -> GoOn {
    let rules = board.rules();
    for implied in rules
        .house_sums()
        .iter()
        .take_while(|implied| implied.houses.len() <= most_houses)
    {
        let (sum, open) = (
            &implied.sum,
            implied
                .sum
                .cells()
                .filter(|&cell| board.grid().get(cell).is_none())
                .count(),
        );
        if sum.terms.len() > MOST_CELLS
            || !(1..=if sum.is_cage {
                most_open
            } else {
                most_open.min(3)
            })
                .contains(&open)
        {
            continue;
        }
        let rest = Rest::of(board, sum);
        let step = match rest.terms[..] {
            [(cell, weight)] => match board
                .in_cell(cell)
                .find(|at| weight * at.value.number() as i32 == rest.total)
            {
                Some(place) => Step::placing(Technique::InniesAndOuties, place),
                None => continue,
            },
            _ => match if sum.is_cage {
                rest.unseated(board, &rest.combinations(board))
            } else {
                rest.unused(board)
            } {
                victims if victims.is_empty() => continue,
                victims => Step::eliminating(Technique::InniesAndOuties, victims)
                    .resting_on(rest.premises(board)),
            },
        };
        let place = step.place;
        let step = step
            .in_houses(implied.houses.iter().copied())
            .showing(sum.cells().filter_map(|cell| board.grid().clue_at(cell)));
        finds.offer(step, || {
            let end = match place {
                Some(place) if sum.terms.len() > 1 => {
                    format!(" That makes {} {}.", rules.name_of(place.cell), place.value)
                }
                Some(_) => String::new(),
                None if sum.is_cage => {
                    format!(
                        " The candidates of the empty ones allow only {}.",
                        spelled(&rest.combinations(board))
                    )
                }
                None => " A value is out if the other cells cannot make that with it.".to_owned(),
            };
            equation(rules, implied) + &end
        })?;
    }
    Some(())
}

fn equation(rules: &Rulebook, HouseSum { houses, cages, sum }: &HouseSum) -> String {
    let (size, name) = (rules.size(), |house: &usize| &rules.houses()[*house].name);
    let area = match houses[..] {
        [first, .., last] if houses.len() > 2 && rules.houses()[first].kind != HouseKind::Box => {
            format!("{} to {}", name(&first), name(&last))
        }
        _ => and_list(houses.iter().map(name)),
    };
    let is_inside = |cell| houses.iter().any(|&house| rules.is_in(cell, house));
    let [innies, outies] = [true, false]
        .map(|inside| all_of(rules, sum.cells().filter(|&cell| is_inside(cell) == inside)));
    let verb = if sum.terms.len() == 1 {
        "is"
    } else {
        "add up to"
    };
    let rest = match (innies.is_empty(), outies.is_empty()) {
        (_, true) => format!(
            "The cages wholly inside add up to {cages}, so {innies} {verb} {}",
            sum.total
        ),
        (true, _) => {
            let them = if houses.len() == 1 { "it" } else { "them" };
            format!(
                "The cages that cover {them} add up to {cages}, so {outies}, sticking out, {verb} {}",
                sum.total
            )
        }
        _ => {
            let added = |inside: bool| {
                let cells = sum.cells().filter(|&cell| is_inside(cell) == inside);
                cells
                    .map(|cell| all_of(rules, [cell]))
                    .collect::<Vec<String>>()
                    .join(" + ")
            };
            let gap = match sum.total {
                0 => "equals".to_owned(),
                1.. => format!("is {} more than", sum.total),
                _ => format!("is {} less than", -sum.total),
            };
            let (left, right) = (added(true), added(false));
            let misfit = format!("They miss {innies} and stick out at {outies}");
            format!("The cages mostly inside add up to {cages}. {misfit}, so {left} {gap} {right}")
        }
    };
    let adds = if houses.len() == 1 { "adds" } else { "add" };
    format!(
        "{} {adds} up to {}. {rest}.",
        capitalised(&area),
        houses.len() * size * (size + 1) / 2
    )
}
