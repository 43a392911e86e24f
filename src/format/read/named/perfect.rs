//! The killers of Perfect Sudoku and JSudoku: `3x3::k:` or, with both diagonals, `3x3:d:k:`, and
//! then a number and a colon for each cell.
//!
//! The number is 256 times the sum of the cell's cage, plus a label that all its cells share.

use super::format::Format;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::format::read::wanted::{USUAL_CELL_COUNT, USUAL_SIZE};
use crate::puzzle::{About, Cell, Feature, Grid, Rules, rule};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const LABELS_PER_SUM: usize = 256;

struct Cage {
    label: usize,
    sum: usize,
    cells: Vec<Cell>,
}

fn claims(input: &mut Input) -> bool {
    let mut fields = input.peek_trimmed().split(':');
    fields.next() == Some("3x3")
        && fields
            .nth(1)
            .is_some_and(|kind| kind.eq_ignore_ascii_case("k"))
}

fn read(input: &mut Input) -> Vec<Item> {
    let line = input.line_number();
    let position = parse_puzzle(&take_wrapped_text(input)).map(Grid::into);
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

/// Forums break the long line anywhere.
fn take_wrapped_text(input: &mut Input) -> String {
    const COLONS_IN_HEADER: usize = 3;
    let continues =
        |line: &str| line.contains(':') && line.chars().all(|c| c.is_ascii_digit() || c == ':');
    let mut text = input.peek_trimmed().to_owned();
    input.skip(1);
    while text.matches(':').count() < COLONS_IN_HEADER + USUAL_CELL_COUNT
        && input.has_begun_to_arrive(0)
        && continues(input.peek_trimmed())
    {
        text.push_str(input.peek_trimmed());
        input.skip(1);
    }
    text
}

fn parse_puzzle(text: &str) -> Result<Grid, String> {
    let uncommented = text.split('#').next().unwrap_or_default().replace(' ', "");
    let fields: Vec<&str> = uncommented.trim_end_matches(':').split(':').collect();
    let [_boxes, diagonals, _kind, numbers @ ..] = &fields[..] else {
        return Err("the killer has no cells".to_owned());
    };
    let mut features: Vec<Feature> = match *diagonals {
        "" => Vec::new(),
        "d" | "D" => vec![
            Feature::global(&rule::RISING),
            Feature::global(&rule::FALLING),
        ],
        other => {
            return Err(format!(
                "{} after 3x3: is not d, for diagonals",
                excerpt(other)
            ));
        }
    };
    if numbers.len() != USUAL_CELL_COUNT {
        let found = numbers.len();
        return Err(format!(
            "the killer has {found} numbers, expected {USUAL_CELL_COUNT}"
        ));
    }
    for cage in parse_cages(numbers)? {
        features.push(Feature::new(&rule::CAGE, cage.cells).with_number(cage.sum));
    }
    Grid::from_features(
        USUAL_SIZE,
        &[0; USUAL_CELL_COUNT],
        features,
        About::default(),
    )
}

fn parse_cages(numbers: &[&str]) -> Result<Vec<Cage>, String> {
    let rules = Rules::classic();
    let mut cages: Vec<Cage> = Vec::new();
    for (cell, text) in rules.cells().zip(numbers) {
        let name = rules.name_of(cell);
        let Ok(number) = text.parse::<usize>() else {
            return Err(format!("{} for {name} is not a number", excerpt(text)));
        };
        let sum = number / LABELS_PER_SUM;
        let label = number % LABELS_PER_SUM;
        if sum == 0 {
            continue;
        }
        match cages.iter_mut().find(|cage| cage.label == label) {
            Some(cage) if cage.sum == sum => cage.cells.push(cell),
            Some(cage) => {
                let first = rules.name_of(cage.cells[0]);
                return Err(format!(
                    "{first} and {name} are in one cage, but have the sums {} and {sum}",
                    cage.sum
                ));
            }
            None => cages.push(Cage {
                label,
                sum,
                cells: vec![cell],
            }),
        }
    }
    Ok(cages)
}
