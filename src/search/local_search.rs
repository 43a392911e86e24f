//! Local search, for large puzzles with very few clues. It can find a solution, but cannot search
//! its way to a proof that there is none.
//!
//! A solution meets a set of *needs*: each cell needs a value, and each house needs each of the
//! values. The grid here always obeys the rules, but has holes. Each step picks an unmet need at
//! random, places the cheapest candidate that meets it, and empties the cells that clash with that
//! candidate. The cost of a candidate is the weight of the needs that the emptied cells met, less
//! the weight of the needs that it meets. A need gains weight each time that it is picked, so the
//! hard needs come to be met first, and the holes move to where there is room.

use rand::RngExt;

use super::GeneralSolver;
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Candidate, Cell, Grid, Rules, ValueSet};
use crate::random::{self, Random};

const WORK_PER_STEP: Work = 200;
const WORK_PER_CANDIDATE: Work = 25;

/// A value is left alone if it was placed fewer than this many steps ago, or the search would go
/// round in circles.
const TABU_STEPS: u64 = 2;

/// A candidate meets one need for its cell and one for each house. No plain rule set makes that
/// more than this.
const MOST_NEEDS_PER_CANDIDATE: usize = 8;

/// The index of a need. The cells come first, and then the values of each house.
type Need = usize;

/// Searches until it has a solution or the meter stops it. Returns `None` only if singles show that
/// there is none.
pub(crate) fn solve_by_local_search(
    puzzle: &Grid,
    meter: &mut Meter,
) -> Result<Option<Grid>, Stopped> {
    let start = GeneralSolver::new(puzzle.rules()).fill_all_singles(puzzle);
    if start.first_clash().is_some() {
        return Ok(None);
    }
    let mut search = LocalSearch::new(&start);
    while !search.unmet.is_empty() {
        let need = search.begin_step();
        let Some(candidate) = search.cheapest_candidate(need) else {
            return Ok(None);
        };
        search.remove_clashes_with(candidate);
        search.place(candidate);

        let compared = search.candidates[need].len() as Work;
        meter.spend(WORK_PER_STEP + WORK_PER_CANDIDATE * compared)?;
    }
    Ok(Some(search.grid))
}

struct LocalSearch {
    rules: Rules,
    grid: Grid,
    /// For each need, the candidates that meet it and clash with no clue.
    candidates: Vec<Vec<Candidate>>,
    /// For each need, the cell whose value meets it.
    met_by: Vec<Option<Cell>>,
    need_weights: Vec<u64>,
    /// For each filled cell, the total weight of the needs that it meets.
    cell_weights: Vec<u64>,
    unmet: Vec<Need>,
    /// For each unmet need, where it stands in `unmet`.
    index_in_unmet: Vec<usize>,
    /// For each filled cell, the step at which it got its value.
    placed_at: Vec<u64>,
    step: u64,
    random: Random,
}

/// What placing a candidate would cost. The fields are compared in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// Whether it would remove a value that has only just been placed.
    is_tabu: bool,
    weight_lost: i64,
    /// The step at which the newest of the values that it would remove was placed.
    newest_removed: u64,
}

impl LocalSearch {
    fn new(start: &Grid) -> Self {
        let rules = start.rules();
        let need_count = rules.cell_count() + rules.rulebook().houses().len() * rules.size();
        let mut search = Self {
            rules,
            grid: Grid::empty(rules),
            candidates: candidates_by_need(start, need_count),
            met_by: vec![None; need_count],
            need_weights: vec![1; need_count],
            cell_weights: vec![0; rules.cell_count()],
            unmet: (0..need_count).collect(),
            index_in_unmet: (0..need_count).collect(),
            placed_at: vec![0; rules.cell_count()],
            step: 0,
            random: random::fixed(),
        };
        for clue in start.filled() {
            search.place(clue);
        }
        search
    }

    /// Counts a step, picks an unmet need for it at random, and makes that need heavier.
    fn begin_step(&mut self) -> Need {
        self.step += 1;
        let index = self.random.random_range(0..self.unmet.len() as u32);
        let need = self.unmet[index as usize];
        self.need_weights[need] += 1;
        need
    }

    fn cheapest_candidate(&self, need: Need) -> Option<Candidate> {
        let candidates = self.candidates[need].iter().copied();
        candidates.min_by_key(|&candidate| self.cost_of(candidate))
    }

    #[inline]
    fn cost_of(&self, candidate: Candidate) -> Cost {
        let mut weight_lost = -(self.weight_met_by(candidate) as i64);
        let mut newest_removed: u64 = 0;
        self.for_each_clashing_cell(candidate, |cell| {
            weight_lost += self.cell_weights[cell.index()] as i64;
            newest_removed = newest_removed.max(self.placed_at[cell.index()]);
        });
        Cost {
            is_tabu: newest_removed + TABU_STEPS > self.step,
            weight_lost,
            newest_removed,
        }
    }

    #[inline]
    fn weight_met_by(&self, candidate: Candidate) -> u64 {
        needs_met_by(self.rules, candidate)
            .map(|need| self.need_weights[need])
            .sum()
    }

    /// Visits the filled cells that would have to be emptied to make room for `candidate`.
    #[inline]
    fn for_each_clashing_cell(&self, candidate: Candidate, mut visit: impl FnMut(Cell)) {
        // A cell that shares two houses with the candidate must count only once.
        let mut visited: [Option<Cell>; MOST_NEEDS_PER_CANDIDATE] = [None; _];
        for (index, need) in needs_met_by(self.rules, candidate).enumerate() {
            if let Some(cell) = self.met_by[need]
                && !visited.contains(&Some(cell))
            {
                visited[index % MOST_NEEDS_PER_CANDIDATE] = Some(cell);
                visit(cell);
            }
        }
        for link in self.rules.rulebook().links(candidate.cell) {
            if let Some(value) = self.grid.get(link.other)
                && link.table.forbids(candidate.value).contains(value)
            {
                visit(link.other);
            }
        }
    }

    fn remove_clashes_with(&mut self, candidate: Candidate) {
        let mut clashing: Vec<Cell> = Vec::new();
        self.for_each_clashing_cell(candidate, |cell| clashing.push(cell));
        for cell in clashing {
            self.clear(cell);
        }
    }

    fn place(&mut self, candidate: Candidate) {
        let cell = candidate.cell;
        self.grid.place(candidate);
        self.placed_at[cell.index()] = self.step;
        self.cell_weights[cell.index()] = self.weight_met_by(candidate);
        for need in needs_met_by(self.rules, candidate) {
            self.met_by[need] = Some(cell);
            let index = self.index_in_unmet[need];
            self.unmet.swap_remove(index);
            if let Some(&swapped_in) = self.unmet.get(index) {
                self.index_in_unmet[swapped_in] = index;
            }
        }
    }

    fn clear(&mut self, cell: Cell) {
        let Some(candidate) = self.grid.clue_at(cell) else {
            return;
        };
        self.grid.set(cell, None);
        for need in needs_met_by(self.rules, candidate) {
            self.met_by[need] = None;
            self.index_in_unmet[need] = self.unmet.len();
            self.unmet.push(need);
        }
    }
}

fn candidates_by_need(start: &Grid, need_count: usize) -> Vec<Vec<Candidate>> {
    let rules = start.rules();
    let mut candidates: Vec<Vec<Candidate>> = vec![Vec::new(); need_count];
    for cell in rules.cells() {
        let values = match start.get(cell) {
            Some(clue) => ValueSet::only(clue),
            None => start.allowed(cell),
        };
        for value in values.iter() {
            let candidate = cell.with(value);
            for need in needs_met_by(rules, candidate) {
                candidates[need].push(candidate);
            }
        }
    }
    candidates
}

#[inline]
fn needs_met_by(rules: Rules, Candidate { cell, value }: Candidate) -> impl Iterator<Item = Need> {
    let houses = rules.rulebook().house_ids_of(cell);
    let house_needs =
        houses.map(move |house| rules.cell_count() + house * rules.size() + value.index());
    std::iter::once(cell.index()).chain(house_needs)
}
