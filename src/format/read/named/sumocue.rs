//! SumoCue's killers and jigsaws: `SumoCueV1`, `D` for both diagonals, and an entry for each cell.
//!
//! `=12` opens a cage with that sum, or with none if it is 0, and `+4` joins the cage of the cell
//! with that index. In a jigsaw each entry ends in its region, `J0` to `J8`, and a given is a cage
//! of one cell.

use super::format::Format;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::format::read::shapes::{Label, LabelMap};
use crate::format::read::wanted::{USUAL_CELL_COUNT, USUAL_SIZE};
use crate::lines::ReadError;
use crate::puzzle::{About, Cell, Feature, Grid, Rules, rule};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const SIGNATURE: &str = "SumoCueV1";
const ENTRY_MARKS: [char; 2] = ['=', '+'];

struct Cage {
    /// The sum, or 0 for none.
    sum: usize,
    cells: Vec<Cell>,
}

#[derive(Default)]
struct Board {
    cages: Vec<Cage>,
    /// The region of each cell, or nothing for the usual boxes.
    regions: Vec<Label>,
}

fn claims(input: &mut Input) -> bool {
    input.peek_trimmed().starts_with(SIGNATURE)
}

fn read(input: &mut Input) -> Vec<Item> {
    let line = input.line_number();
    let text = take_wrapped_text(input);
    let item = parse_puzzle(&text[SIGNATURE.len()..], line)
        .and_then(|puzzle| Entry::with_stated_rules(line, Ok(puzzle.into()), input.wanted));
    vec![item]
}

/// Forums break the long line anywhere.
fn take_wrapped_text(input: &mut Input) -> String {
    let continues = |line: &str| {
        line.contains(['=', '+', 'J'])
            && line
                .chars()
                .all(|c| c.is_ascii_digit() || "=+J".contains(c))
    };
    let mut text = input.peek_trimmed().to_owned();
    input.skip(1);
    while text.matches(ENTRY_MARKS).count() <= USUAL_CELL_COUNT
        && input.has_begun_to_arrive(0)
        && continues(input.peek_trimmed())
    {
        text.push_str(input.peek_trimmed());
        input.skip(1);
    }
    text
}

fn parse_puzzle(text: &str, line: usize) -> Result<Grid, ReadError> {
    let at_line = |cause: String| ReadError::at_line(line, cause);
    let text = text.split('#').next().unwrap_or_default().replace(' ', "");
    let mut features: Vec<Feature> = Vec::new();
    if text.starts_with('D') {
        features.extend([&rule::RISING, &rule::FALLING].map(Feature::global));
    }
    let board = parse_board(text.strip_prefix('D').unwrap_or(&text)).map_err(at_line)?;

    // In a killer, a cage of one cell is drawn as a cage like the others.
    let is_killer = board.regions.is_empty() && board.cages.iter().any(|cage| cage.cells.len() > 1);
    let mut givens: Vec<u8> = vec![0; USUAL_CELL_COUNT];
    for cage in board.cages {
        match (&cage.cells[..], cage.sum) {
            ([_], 0) => {}
            ([cell], 1..=USUAL_SIZE) if !is_killer => givens[cell.index()] = cage.sum as u8,
            (_, 0) => features.push(Feature::new(&rule::CAGE, cage.cells)),
            (_, sum) => features.push(Feature::new(&rule::CAGE, cage.cells).with_number(sum)),
        }
    }
    if let Some(map) = LabelMap::on_one_line(board.regions, line) {
        features.extend(map.regions()?);
    }
    Grid::from_features(USUAL_SIZE, &givens, features, About::default()).map_err(at_line)
}

fn parse_board(text: &str) -> Result<Board, String> {
    if !text.starts_with(ENTRY_MARKS) {
        return Err(format!(
            "expected = after {SIGNATURE}, found {}",
            excerpt(text)
        ));
    }
    let marks: Vec<&str> = text.matches(ENTRY_MARKS).collect();
    if marks.len() != USUAL_CELL_COUNT {
        let found = marks.len();
        return Err(format!(
            "found {found} entries, expected {USUAL_CELL_COUNT}"
        ));
    }
    let rules = Rules::classic();
    let is_jigsaw = text.contains('J');
    let entries = marks.into_iter().zip(text.split(ENTRY_MARKS).skip(1));
    let mut board = Board::default();
    for (cell, (mark, entry)) in rules.cells().zip(entries) {
        let fault = |what: &str| {
            let entry = excerpt(&format!("{mark}{entry}"));
            format!("{entry} for {} {what}", rules.name_of(cell))
        };
        let (number, region) = entry.split_once('J').unwrap_or((entry, ""));
        let number: usize = number.parse().map_err(|_| fault("has no number"))?;
        if is_jigsaw {
            let region = Label::parse(region).ok_or_else(|| fault("has no region"))?;
            board.regions.push(region);
        }
        if mark == "=" {
            board.cages.push(Cage {
                sum: number,
                cells: vec![cell],
            });
            continue;
        }
        let has_that_cell = |cage: &&mut Cage| cage.cells.iter().any(|cell| cell.index() == number);
        match board.cages.iter_mut().find(has_that_cell) {
            Some(cage) => cage.cells.push(cell),
            None => return Err(fault("joins no earlier cell")),
        }
    }
    Ok(board)
}
