//! The daily puzzle's own small solver for Percent Sudoku, which fills grids and tells easy from
//! medium.
//!
//! What it deduces and the order in which it guesses decide the puzzle of every day, so neither may
//! change. Cells and values are plain indices, counted from 0.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::puzzle::{Grid, Rules};

const SIZE: usize = 9;
const BOX_SIZE: usize = 3;
const CELL_COUNT: usize = SIZE * SIZE;

/// A set of cells, with one bit for each in reading order.
type CellSet = u128;

const ALL_CELLS: CellSet = (1 << CELL_COUNT) - 1;

/// For each value, the cells where it can go or already stands.
type Board = [CellSet; SIZE];

const EMPTY_BOARD: Board = [ALL_CELLS; SIZE];

/// The deductions that the solver may make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Techniques {
    /// Hidden singles.
    Easy,
    /// All singles. A value also leaves every cell that sees all its places in some house.
    Medium,
    /// All singles, and locked candidates in the solver's `overlaps`.
    ForFilling,
}

/// Two houses that share cells. If all places of a value in `source` lie in `target`, the value
/// leaves the rest of `target`.
struct Overlap {
    source: CellSet,
    target: CellSet,
}

pub(super) struct FrozenSolver {
    /// The rows, the columns, the boxes, the diagonal and the two windows.
    houses: Vec<CellSet>,
    /// For each cell, the other cells of its houses.
    peers: Vec<CellSet>,
    /// Each row with the boxes, the diagonal and the windows that it meets, and each column with
    /// its boxes.
    overlaps: Vec<Overlap>,
}

impl FrozenSolver {
    pub(super) fn new() -> Self {
        let rows = houses_by(|row, _| row);
        let columns = houses_by(|_, column| column);
        let boxes = houses_by(|row, column| row / BOX_SIZE * BOX_SIZE + column / BOX_SIZE);
        let diagonal = cells_where(|row, column| row + column == SIZE - 1);
        let percent_sign = vec![diagonal, window_at(1), window_at(5)];

        let mut overlaps: Vec<Overlap> = Vec::new();
        for &row in &rows {
            add_overlaps(&mut overlaps, row, &boxes);
            add_overlaps(&mut overlaps, row, &percent_sign);
        }
        for &column in &columns {
            add_overlaps(&mut overlaps, column, &boxes);
        }

        let houses: Vec<CellSet> = [rows, columns, boxes, percent_sign].concat();
        let peers: Vec<CellSet> = (0..CELL_COUNT)
            .map(|cell| peers_of(cell, &houses))
            .collect();
        Self {
            houses,
            peers,
            overlaps,
        }
    }

    /// Whether `techniques` fill the whole grid.
    pub(super) fn solves(&self, puzzle: &Grid, techniques: Techniques) -> bool {
        let mut board = EMPTY_BOARD;
        let mut filled: CellSet = 0;
        for clue in puzzle.filled() {
            self.place(&mut board, clue.cell.index(), clue.value.index());
            filled |= only(clue.cell.index());
        }
        self.propagate(&mut board, filled, techniques) == Some(ALL_CELLS)
    }

    pub(super) fn random_solution(&self, random: &mut Xoshiro256PlusPlus) -> Grid {
        let board = self
            .fill(EMPTY_BOARD, random)
            .expect("some grid obeys the Percent rules");
        let mut numbers = [0u8; CELL_COUNT];
        for (number, places) in (1..).zip(board) {
            for cell in cells_in(places) {
                numbers[cell] = number;
            }
        }
        Grid::from_cell_numbers(Rules::percent(), &numbers)
    }

    /// Completes `board` by backtracking with random guesses. Returns `None` if it has no solution.
    fn fill(&self, mut board: Board, random: &mut Xoshiro256PlusPlus) -> Option<Board> {
        loop {
            let filled = self.propagate(&mut board, 0, Techniques::ForFilling)?;
            let Some(cell) = self.cell_to_guess(&board, ALL_CELLS & !filled) else {
                return Some(board);
            };
            let candidate_count = candidates(&board, cell).count() as u32;
            let choice = random.random_range(0..candidate_count) as usize;
            let value = candidates(&board, cell).nth(choice)?;

            let mut with_guess = board;
            self.place(&mut with_guess, cell, value);
            if let Some(solution) = self.fill(with_guess, random) {
                return Some(solution);
            }
            board[value] &= !only(cell);
        }
    }

    /// Prefers a cell with two candidates, then one that sees the most open cells, then the last in
    /// reading order.
    fn cell_to_guess(&self, board: &Board, open: CellSet) -> Option<usize> {
        cells_in(open).max_by_key(|&cell| {
            let is_bivalue = candidates(board, cell).count() == 2;
            let open_peers = (self.peers[cell] & open).count_ones();
            (is_bivalue, open_peers)
        })
    }

    /// Takes `value` out of the cell's peers, and every other value out of the cell.
    fn place(&self, board: &mut Board, cell: usize, value: usize) {
        for (other_value, places) in board.iter_mut().enumerate() {
            if other_value == value {
                *places &= !self.peers[cell];
            } else {
                *places &= !only(cell);
            }
        }
    }

    /// Applies `techniques` until nothing changes. Returns the cells that are then filled, or
    /// `None` after a contradiction.
    fn propagate(
        &self,
        board: &mut Board,
        mut filled: CellSet,
        techniques: Techniques,
    ) -> Option<CellSet> {
        loop {
            let board_before = *board;
            let filled_before = filled;
            for value in 0..SIZE {
                let singles = self.singles(board, value, techniques)?;
                for cell in cells_in(singles & !filled) {
                    self.place(board, cell, value);
                }
                filled |= singles;
            }
            if filled != filled_before {
                continue;
            }
            for places in board.iter_mut() {
                match techniques {
                    Techniques::Easy => {}
                    Techniques::Medium => self.eliminate_common_peers(places),
                    Techniques::ForFilling => self.eliminate_locked_candidates(places),
                }
            }
            if *board == board_before {
                break;
            }
        }
        let cells_with_a_candidate: CellSet = board.iter().fold(0, |all, places| all | places);
        if cells_with_a_candidate == ALL_CELLS {
            Some(filled)
        } else {
            None
        }
    }

    /// The cells that must hold `value`, or `None` if some house has no place for it.
    fn singles(&self, board: &Board, value: usize, techniques: Techniques) -> Option<CellSet> {
        let mut singles: CellSet = match techniques {
            Techniques::Easy => 0,
            Techniques::Medium | Techniques::ForFilling => naked_singles(board, value),
        };
        for house in &self.houses {
            let places = board[value] & house;
            match places.count_ones() {
                0 => return None,
                1 => singles |= places,
                _ => {}
            }
        }
        Some(singles)
    }

    /// Narrows one value's `places` by each overlap in turn.
    fn eliminate_locked_candidates(&self, places: &mut CellSet) {
        for &Overlap { source, target } in &self.overlaps {
            let is_locked = *places & source & !target == 0;
            if is_locked {
                *places &= !(target & !source);
            }
        }
    }

    /// Takes out of one value's `places` every cell that sees all its places in some house.
    fn eliminate_common_peers(&self, places: &mut CellSet) {
        for house in &self.houses {
            let mut common_peers = ALL_CELLS;
            for cell in cells_in(*places & house) {
                common_peers &= self.peers[cell];
            }
            *places &= !common_peers;
        }
    }
}

/// The cells in which `value` is the only candidate.
fn naked_singles(board: &Board, value: usize) -> CellSet {
    let mut singles = board[value];
    for (other_value, places) in board.iter().enumerate() {
        if other_value != value {
            singles &= !places;
        }
    }
    singles
}

fn candidates(board: &Board, cell: usize) -> impl Iterator<Item = usize> {
    (0..SIZE).filter(move |&value| contains(board[value], cell))
}

/// The nine houses that `house_of` numbers, given a cell's row and column.
fn houses_by(house_of: fn(usize, usize) -> usize) -> Vec<CellSet> {
    (0..SIZE)
        .map(|house| cells_where(|row, column| house_of(row, column) == house))
        .collect()
}

/// The window whose first row and first column are both `start`.
fn window_at(start: usize) -> CellSet {
    let span = start..start + BOX_SIZE;
    cells_where(|row, column| span.contains(&row) && span.contains(&column))
}

/// The cells whose row and column pass the test.
fn cells_where(is_included: impl Fn(usize, usize) -> bool) -> CellSet {
    let mut cells: CellSet = 0;
    for cell in 0..CELL_COUNT {
        if is_included(cell / SIZE, cell % SIZE) {
            cells |= only(cell);
        }
    }
    cells
}

fn peers_of(cell: usize, houses: &[CellSet]) -> CellSet {
    let mut peers: CellSet = 0;
    for &house in houses {
        if contains(house, cell) {
            peers |= house;
        }
    }
    peers & !only(cell)
}

/// Adds an overlap in each direction between `line` and each of `houses` that it meets.
fn add_overlaps(overlaps: &mut Vec<Overlap>, line: CellSet, houses: &[CellSet]) {
    for &house in houses {
        if line & house != 0 {
            overlaps.push(Overlap {
                source: line,
                target: house,
            });
            overlaps.push(Overlap {
                source: house,
                target: line,
            });
        }
    }
}

fn only(cell: usize) -> CellSet {
    1 << cell
}

fn contains(cells: CellSet, cell: usize) -> bool {
    cells & only(cell) != 0
}

/// The cells of a set, in reading order.
fn cells_in(mut cells: CellSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if cells == 0 {
            return None;
        }
        let first = cells.trailing_zeros() as usize;
        cells &= !only(first);
        Some(first)
    })
}
