//! Positions in which one technique is the next step, for its lesson and its drills.

use std::time::Duration;

use rand::seq::SliceRandom;

use super::{Request, practice};
use crate::limit::{Limit, Stopped};
use crate::logic::{
    Candidates, Explanation, Rating, Step, Technique, Uniqueness, easiest_step, steps_of,
};
use crate::puzzle::{Grid, Position, Rules, Value};
use crate::random::Random;
use crate::solve::{Engine, Verdict, solve};

/// One line for each example: the name of a technique, a colon and a puzzle that needs it.
const LESSON_PUZZLES: &str = include_str!("../../assets/lessons.txt");

/// The examples of a lesson, in the order of their lines in [`LESSON_PUZZLES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Example {
    /// The idea under the fewest rules that allow it. Every technique has this example.
    Plain,
    /// The same idea with a window or the diagonal.
    Percent,
}

impl Example {
    pub(crate) fn exists_for(self, technique: Technique) -> bool {
        self.line(technique).is_some()
    }

    pub(crate) fn puzzle(self, technique: Technique) -> Option<Grid> {
        self.line(technique)?.parse().ok()
    }

    /// The position that the lesson shows.
    pub(crate) fn position(
        self,
        technique: Technique,
        limit: &Limit,
    ) -> Result<Option<Drill>, Stopped> {
        match self.puzzle(technique) {
            Some(puzzle) => Drill::find_in(&puzzle, technique, limit),
            None => Ok(None),
        }
    }

    fn line(self, technique: Technique) -> Option<&'static str> {
        LESSON_PUZZLES
            .lines()
            .filter_map(|line| line.strip_prefix(technique.name())?.strip_prefix(": "))
            .nth(self as usize)
    }
}

/// A position in which nothing easier than a technique applies.
#[derive(Clone, Debug)]
pub(crate) struct Drill {
    pub(crate) position: Position,
    pub(crate) solution: Grid,
    /// Every instance of the technique in the position. There is at least one.
    pub(crate) steps: Vec<Step>,
}

impl Drill {
    /// Follows the easiest path through a puzzle with one solution, and stops where `technique` is
    /// the next step.
    pub(crate) fn find_in(
        puzzle: &Grid,
        technique: Technique,
        limit: &Limit,
    ) -> Result<Option<Self>, Stopped> {
        let Some(solution) = solve(puzzle, Engine::Search, limit)? else {
            return Ok(None);
        };
        let mut board = Candidates::new(puzzle, Uniqueness::Proved);
        while let Some(step) = easiest_step(&board, Rating::HIGHEST, limit)? {
            if step.technique == technique {
                break;
            }
            board.apply(&step);
        }
        let entries = board.grid().filled();
        let position = Position::new(puzzle.clone(), entries, board.by_cell().to_vec());
        let steps = if technique == Technique::SatCore {
            // A core is no pattern to search for. It is the next step of the explanation once all
            // else is stuck.
            let verdict = Verdict::Unique(solution.clone());
            let explanation = Explanation::of_first_step(&position, verdict, limit)?;
            explanation.steps().to_vec()
        } else {
            steps_of(&board, technique, limit)?
        };
        if steps.is_empty() {
            return Ok(None);
        }
        Ok(Some(Self {
            position,
            solution,
            steps,
        }))
    }
}

/// The position that a technique's lesson shows first.
#[cfg(test)]
pub(crate) fn lesson_example(
    technique: Technique,
    limit: &Limit,
) -> Result<Option<Drill>, Stopped> {
    Example::Plain.position(technique, limit)
}

/// A new position under the rules of one of the technique's examples.
///
/// If none turns up within `search_time`, the example's own puzzle serves, in disguise where that
/// keeps the technique.
pub(crate) fn new_drill(
    technique: Technique,
    example: Example,
    search_time: Duration,
    random: &mut Random,
    limit: &Limit,
) -> Result<Option<Drill>, Stopped> {
    let Some(lesson) = example.puzzle(technique) else {
        return Ok(None);
    };
    let request = Request::new(lesson.rules(), 0);
    let search_limit = limit.with_timeout(Some(search_time));
    match practice::generate(&request, technique, random, &search_limit) {
        Ok(generated) => {
            if let Some(drill) = Drill::find_in(&generated.puzzle, technique, limit)? {
                return Ok(Some(drill));
            }
        }
        Err(Stopped::TimedOut) => {}
        Err(stopped) => return Err(stopped),
    }
    match Drill::find_in(&disguise(&lesson, random), technique, limit)? {
        Some(drill) => Ok(Some(drill)),
        None => example.position(technique, limit),
    }
}

/// An equivalent puzzle with its values renamed and its rows and columns shuffled, as far as the
/// rules allow.
fn disguise(puzzle: &Grid, random: &mut Random) -> Grid {
    let rules = puzzle.rules();
    let mut new_values: Vec<Value> = rules.values().iter().collect();
    if puzzle.rulebook().values_are_interchangeable() {
        new_values.shuffle(random);
    }
    let new_rows = random_line_order(rules, random);
    let new_columns = random_line_order(rules, random);
    let mut disguised = puzzle.without_clues();
    for clue in puzzle.filled() {
        let old = rules.coordinates(clue.cell);
        if let Some(cell) = rules.cell(old.grid, new_rows[old.row], new_columns[old.column]) {
            disguised.place(cell.with(new_values[clue.value.index()]));
        }
    }
    disguised
}

/// A new place for each row, or for each column. Only in classic Sudoku may the bands, and the
/// lines within a band, change places. Under other rules every line stays where it is.
fn random_line_order(rules: Rules, random: &mut Random) -> Vec<usize> {
    const LINES_PER_BAND: usize = 3;
    let lines: Vec<usize> = (0..rules.size()).collect();
    if rules != Rules::classic() {
        return lines;
    }
    let mut bands: Vec<Vec<usize>> = lines.chunks(LINES_PER_BAND).map(Vec::from).collect();
    bands.shuffle(random);
    for band in &mut bands {
        band.shuffle(random);
    }
    bands.concat()
}
