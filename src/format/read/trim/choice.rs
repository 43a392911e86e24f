//! Chooses among the places in a sheet where its grid could stand.
//!
//! A 9×9 that starts at B2 looks just like a 10×10 whose first row and column are empty. A 10 among the
//! values settles that. Otherwise the grid is the one that is a proper puzzle, with one solution. If
//! neither is, the sheet is refused.

use super::sheet::{Sheet, Window};
use crate::format::read::entry::Entry;
use crate::format::read::reading::{Solutions, count_solutions};
use crate::format::read::symbol::Symbol;
use crate::format::read::wanted::Wanted;
use crate::puzzle::RuleSet;

const UNCLEAR_MARGINS: &str = "cannot tell which of the empty rows and columns belong to the grid: write 0 in its empty cells";

pub(super) enum Choice {
    LeaveAsItIs,
    Cut(Window),
    Ambiguous(String),
}

pub(super) fn choose(sheet: &Sheet, wanted: Wanted) -> Choice {
    let windows = settle_labels(sheet, sheet.windows(wanted), wanted);
    if let Some(&window) = windows
        .iter()
        .rfind(|&&window| is_spelled_out(sheet, window))
    {
        return cut_if_needed(sheet, window);
    }
    let as_written = windows
        .iter()
        .copied()
        .rfind(|&window| sheet.is_as_written(window));
    let mut likely: Vec<Window> = windows
        .iter()
        .copied()
        .filter(|&window| looks_like_puzzle(sheet, window))
        .collect();
    let has_doubt = match likely[..] {
        [] => false,
        [only] => !sheet.has_no_margin(only) && (as_written.is_some() || sheet.overhangs(only)),
        _ => true,
    };
    if has_doubt {
        let proper = proper_puzzles(sheet, &mut likely, wanted);
        if !proper.is_empty() {
            return choose_among_proper(sheet, &proper);
        }
        likely.retain(|&window| !sheet.overhangs(window));
    }
    match as_written {
        Some(as_written) => choose_beside_as_written(sheet, as_written, &likely),
        None => choose_smallest(sheet, &windows, &likely),
    }
}

/// A row or column that counts is labels if the sheet has room for the grid without it, unless it is
/// part of a proper puzzle. A grid starts just below its labels if it can.
fn settle_labels(sheet: &Sheet, windows: Vec<Window>, wanted: Wanted) -> Vec<Window> {
    let has_rival = |window: Window| {
        windows.iter().any(|&other| {
            other.size == window.size && !sheet.overhangs(other) && !sheet.starts_with_count(other)
        })
    };
    let mut kept: Vec<Window> = Vec::new();
    for &window in &windows {
        if !sheet.starts_with_count(window) || !has_rival(window) {
            kept.push(window);
        } else if solutions_of(&sheet.cells_in(window), wanted) == Solutions::One {
            return vec![window];
        }
    }
    if kept
        .iter()
        .any(|&window| sheet.is_just_below_header(window))
    {
        kept.retain(|&window| sheet.is_just_below_header(window));
    }
    kept
}

/// A small puzzle may have one solution in two places. Then a place with no margin is the likeliest,
/// and next the one where a spreadsheet would have it.
fn choose_among_proper(sheet: &Sheet, proper: &[Window]) -> Choice {
    let without_margin = proper.iter().find(|&&window| sheet.has_no_margin(window));
    let in_corner = proper
        .iter()
        .find(|&&window| sheet.is_in_last_corner(window));
    match (proper, without_margin.or(in_corner)) {
        ([window], _) | (_, Some(window)) => cut_if_needed(sheet, *window),
        _ => Choice::Ambiguous(UNCLEAR_MARGINS.to_owned()),
    }
}

/// The sheet can be read as it is written, and none of the `likely` windows is a proper puzzle.
fn choose_beside_as_written(sheet: &Sheet, as_written: Window, likely: &[Window]) -> Choice {
    let rival = likely.iter().find(|&&window| !sheet.is_as_written(window));
    let is_likely = likely.iter().any(|&window| sheet.is_as_written(window));
    match rival {
        Some(&rival) if rival.size == as_written.size && !is_likely => Choice::Cut(rival),
        // A grid with a few clues, or with clues only in its middle, is no smaller one with margins.
        Some(&rival)
            if rival.size < as_written.size
                && has_many_clues(sheet, rival)
                && (is_likely || sheet.is_in_last_corner(rival)) =>
        {
            let (large, small) = (as_written.size, rival.size);
            Choice::Ambiguous(format!(
                "this is either a {large}x{large} grid or a {small}x{small} grid with a margin, \
                 and neither has just one solution: give --size"
            ))
        }
        _ if sheet.has_bars() => Choice::Cut(as_written),
        _ => Choice::LeaveAsItIs,
    }
}

/// The sheet surely has a margin, so its grid is the smallest that holds all the values.
fn choose_smallest(sheet: &Sheet, windows: &[Window], likely: &[Window]) -> Choice {
    match *likely {
        [first, second, ..] if first.size == second.size => {
            Choice::Ambiguous(UNCLEAR_MARGINS.to_owned())
        }
        [smallest, ..] => cut_if_needed(sheet, smallest),
        [] if windows.len() == 1 && sheet.is_just_below_header(windows[0]) => {
            Choice::Cut(windows[0])
        }
        // With few clues, only the shape of the sheet can tell.
        [] => {
            let mut in_corner = windows
                .iter()
                .filter(|&&window| sheet.is_in_last_corner(window));
            match in_corner.next_back() {
                Some(&largest) => cut_if_needed(sheet, largest),
                None => Choice::LeaveAsItIs,
            }
        }
    }
}

/// Plain grids are left to loose text, which sees a whole stack of them at once.
fn cut_if_needed(sheet: &Sheet, window: Window) -> Choice {
    let has_margin_below = !sheet.is_in_last_corner(window) && !sheet.goes_on_below(window);
    if sheet.has_no_margin(window) && !has_margin_below && !sheet.has_bars() {
        return Choice::LeaveAsItIs;
    }
    Choice::Cut(window)
}

/// A proper puzzle has all values but one at least, and clues near every edge.
fn looks_like_puzzle(sheet: &Sheet, window: Window) -> bool {
    let cells = sheet.cells_in(window);
    let mut values: Vec<u8> = cells
        .iter()
        .filter(|cell| cell.is_value())
        .map(|cell| cell.number())
        .collect();
    values.sort_unstable();
    values.dedup();
    values.len() + 1 >= window.size && sheet.is_tight(window)
}

/// About as many as the sparsest proper puzzles have, which is 14 at size 8 and 17 at size 9.
fn has_many_clues(sheet: &Sheet, window: Window) -> bool {
    let clues = sheet
        .cells_in(window)
        .into_iter()
        .filter(|cell| cell.is_value());
    clues.count() >= 2 * (window.size - 1)
}

/// A grid that spells out its blanks shows where it is.
fn is_spelled_out(sheet: &Sheet, window: Window) -> bool {
    let cells = sheet.cells_in(window);
    !cells.contains(&Symbol::EmptyField) && cells.iter().any(|cell| cell.is_spelled_blank())
}

/// The windows that have one solution. From `windows` it drops each that has none at all, if another of
/// its size has some.
fn proper_puzzles(sheet: &Sheet, windows: &mut Vec<Window>, wanted: Wanted) -> Vec<Window> {
    let (overhanging, inside): (Vec<Window>, Vec<Window>) =
        windows.iter().partition(|&&window| sheet.overhangs(window));
    let mut proper: Vec<Window> = Vec::new();
    let mut solvable_sizes: Vec<usize> = Vec::new();
    let mut unsolvable: Vec<Window> = Vec::new();
    for window in inside {
        match solutions_of(&sheet.cells_in(window), wanted) {
            Solutions::Zero => unsolvable.push(window),
            Solutions::One => proper.push(window),
            Solutions::Several | Solutions::Unknown => solvable_sizes.push(window.size),
        }
    }
    windows
        .retain(|window| !(unsolvable.contains(window) && solvable_sizes.contains(&window.size)));
    if !proper.is_empty() {
        return proper;
    }
    // That the sheet has lost a line is the last resort.
    overhanging
        .into_iter()
        .filter(|window| !solvable_sizes.contains(&window.size))
        .filter(|&window| solutions_of(&sheet.cells_in(window), wanted) == Solutions::One)
        .collect()
}

/// The solutions under the wanted rules. Where none are named, a 9×9 may be Percent or classic.
fn solutions_of(cells: &[Symbol], wanted: Wanted) -> Solutions {
    if wanted.grid_count() > 1 {
        return Solutions::Unknown;
    }
    let count_under =
        |set: Option<RuleSet>| match Entry::from_cells(0, cells, Wanted { set, ..wanted }) {
            Ok(entry) => count_solutions(entry.puzzle()),
            Err(_) => Solutions::Zero,
        };
    match count_under(wanted.set) {
        Solutions::Zero if wanted.set.is_none() => count_under(Some(RuleSet::CLASSIC)),
        solutions => solutions,
    }
}
