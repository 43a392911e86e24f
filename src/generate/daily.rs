//! The puzzle of a day, which must never change.
//!
//! So this is a generator of its own, with its own grid filling and its own idea of easy and medium, and it shares
//! nothing that is ever tuned. The engine only says whether a solution is still unique, which has one right answer.

use jiff::civil::Date;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Generated;
use super::Request;
use crate::limit::{Limit, Stopped};
use crate::logic::Difficulty;
use crate::puzzle::{Cell, Grid, Rules};
use crate::solve::{Engine, Prover};

impl Request {
    /// The same, seeded by a day.
    pub(crate) fn on_day(self, day: Date) -> Self {
        Self {
            seed: seed_of(day),
            day: Some(day),
            ..self
        }
    }

    /// Whether it asks for the puzzle that everyone gets on its day, whatever the engine.
    pub(crate) fn is_the_daily(&self) -> bool {
        let difficulty = self.difficulty.filter(|&level| level == Difficulty::Medium);
        self.day.is_some_and(|day| {
            *self
                == Self {
                    engine: self.engine,
                    difficulty,
                    ..Self::new(Rules::percent(), 0).on_day(day)
                }
        })
    }
}

/// 20270105 for the fifth of January 2027.
pub(super) fn seed_of(date: Date) -> u64 {
    (i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day()))
        .cast_unsigned()
}

/// The date where the player is.
pub(crate) fn today() -> Date {
    jiff::ZonedDateTime::now().date()
}

/// A bit for each cell.
type Cells = u128;

/// Where each value can go, filled cells included.
type Board = [Cells; 9];

const ALL: Cells = (1 << 81) - 1;

fn each(mut cells: Cells) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (cells != 0).then(|| cells.trailing_zeros() as usize)?;
        cells &= cells - 1;
        Some(lowest)
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reasoning {
    HiddenSingles,
    /// Singles, and locks between a line and a box, or a row and an extra house.
    Filling,
    /// Singles, and whatever sees every place of a value in a house.
    Medium,
}

struct Frozen {
    /// Rows, columns, boxes, the diagonal and the windows.
    houses: Vec<Cells>,
    peers: Vec<Cells>,
    /// Houses whose places for a value may lock it in another, for filling.
    locks: Vec<(Cells, Cells)>,
}

impl Frozen {
    fn new() -> Self {
        let cells_where = |is_in: &dyn Fn(usize, usize) -> bool| {
            (0..81)
                .filter(|c| is_in(c / 9, c % 9))
                .map(|c| 1 << c)
                .sum::<Cells>()
        };
        let nine = |number: fn(usize, usize) -> usize| {
            (0..9).map(move |own| cells_where(&|row, column| number(row, column) == own))
        };
        let window = |start: usize| {
            cells_where(&|row, column| {
                [row, column]
                    .iter()
                    .all(|line| (start..start + 3).contains(line))
            })
        };
        let lines = nine(|row, _| row)
            .chain(nine(|_, column| column))
            .chain(nine(|row, column| row / 3 * 3 + column / 3));
        let houses: Vec<Cells> = lines
            .chain([
                cells_where(&|row, column| row + column == 8),
                window(1),
                window(5),
            ])
            .collect();
        let peers = (0..81).map(|cell| {
            houses
                .iter()
                .filter(|&house| house >> cell & 1 == 1)
                .fold(0, |a, b| a | b)
                & !(1 << cell)
        });
        let pairs = (0..18)
            .flat_map(|line| (18..if line < 9 { 30 } else { 27 }).map(move |other| (line, other)));
        let locks = pairs
            .map(|(a, b)| (houses[a], houses[b]))
            .filter(|(a, b)| a & b != 0)
            .flat_map(|(a, b)| [(a, b), (b, a)]);
        Self {
            peers: peers.collect(),
            locks: locks.collect(),
            houses,
        }
    }

    fn place(&self, board: &mut Board, cell: usize, value: usize) {
        for (index, places) in board.iter_mut().enumerate() {
            *places &= !if index == value {
                self.peers[cell]
            } else {
                1 << cell
            };
        }
    }

    /// Reasons until nothing changes, and returns the cells that are then filled. `None` after a contradiction.
    fn settle(&self, board: &mut Board, mut filled: Cells, reasoning: Reasoning) -> Option<Cells> {
        loop {
            let before = (*board, filled);
            for value in 0..9 {
                let others = (0..9)
                    .filter(|&other| other != value)
                    .fold(0, |all, other| all | board[other]);
                let mut singles = if reasoning == Reasoning::HiddenSingles {
                    0
                } else {
                    board[value] & !others
                };
                for places in self.houses.iter().map(|house| board[value] & house) {
                    singles |= Some(places)
                        .filter(|&places| places != 0)
                        .map(|places| if places.is_power_of_two() { places } else { 0 })?;
                }
                each(singles & !filled).for_each(|cell| self.place(board, cell, value));
                filled |= singles;
            }
            for places in board.iter_mut().filter(|_| before.1 == filled) {
                for &(source, target) in self
                    .locks
                    .iter()
                    .filter(|_| reasoning == Reasoning::Filling)
                {
                    *places &= if *places & source & !target == 0 {
                        source | !target
                    } else {
                        ALL
                    };
                }
                for house in self
                    .houses
                    .iter()
                    .filter(|_| reasoning == Reasoning::Medium)
                {
                    *places &=
                        !each(*places & house).fold(ALL, |seen, cell| seen & self.peers[cell]);
                }
            }
            if (*board, filled) == before {
                return (board.iter().fold(0, |all, places| all | places) == ALL).then_some(filled);
            }
        }
    }

    /// Guesses at random, in the cell with two values, or else any open one, that sees the most open cells.
    fn fill(&self, mut board: Board, random: &mut Xoshiro256PlusPlus) -> Option<Board> {
        loop {
            let open = ALL & !self.settle(&mut board, 0, Reasoning::Filling)?;
            let values = |cell: usize| (0..9).filter(move |&value| board[value] >> cell & 1 == 1);
            let merit = |&cell: &usize| {
                (
                    values(cell).count() == 2,
                    (self.peers[cell] & open).count_ones(),
                )
            };
            let Some(cell) = each(open).max_by_key(merit) else {
                return Some(board);
            };
            let value =
                values(cell).nth(random.random_range(0..values(cell).count() as u32) as usize)?;
            let mut guessed = board;
            self.place(&mut guessed, cell, value);
            if let Some(full) = self.fill(guessed, random) {
                return Some(full);
            }
            board[value] &= !(1 << cell);
        }
    }

    fn solves(&self, puzzle: &Grid, reasoning: Reasoning) -> bool {
        let (mut board, mut filled): (Board, Cells) = ([ALL; 9], 0);
        for clue in puzzle.filled() {
            self.place(&mut board, clue.cell.index(), clue.value.index());
            filled |= 1 << clue.cell.index();
        }
        self.settle(&mut board, filled, reasoning) == Some(ALL)
    }
}

pub(super) fn puzzle(
    seed: u64,
    index: u64,
    engine: Engine,
    limit: &Limit,
) -> Result<Generated, Stopped> {
    const PERCENT_GIVEN_BACK: usize = 12;
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(
        Xoshiro256PlusPlus::seed_from_u64(seed).next_u64() ^ index,
    );
    let (rules, frozen) = (Rules::percent(), Frozen::new());
    let mut prover = Prover::new(&Grid::empty(rules), engine);
    loop {
        let full = frozen
            .fill([ALL; 9], random)
            .expect("some grid obeys the Percent rules");
        let number = |cell: usize| {
            (1..)
                .zip(full)
                .find(|(_, places)| places >> cell & 1 == 1)
                .map_or(0, |(number, _)| number)
        };
        let solution = Grid::from_cell_numbers(rules, &(0..81).map(number).collect::<Vec<u8>>());
        let (mut puzzle, mut cells) = (solution.clone(), rules.cells().collect::<Vec<Cell>>());
        cells.shuffle(random);
        for clue in cells.into_iter().filter_map(|cell| solution.clue_at(cell)) {
            puzzle.set(clue.cell, None);
            if !(prover.is_still_unique(&puzzle, &[clue], limit)?
                && frozen.solves(&puzzle, Reasoning::Medium))
            {
                puzzle.place(clue);
            }
        }
        if frozen.solves(&puzzle, Reasoning::HiddenSingles) {
            continue;
        }
        let mut holes: Vec<Cell> = puzzle.empty_cells().collect();
        let ceiling = puzzle.clues() + holes.len() * PERCENT_GIVEN_BACK / 100;
        holes.shuffle(random);
        for cell in holes {
            puzzle.set(cell, solution.get(cell));
            if puzzle.clues() > ceiling || frozen.solves(&puzzle, Reasoning::HiddenSingles) {
                puzzle.set(cell, None);
            }
        }
        return Ok(Generated { puzzle, solution });
    }
}
