//! The game ids of Simon Tatham's Solo: `PARAMETERS:givens[,regions][,cages,sums]`, such as
//! `2x2:a1b3c2d4b`.
//!
//! The parameters are the shape of a box (`3x3`, or just `3`) or the size of a jigsaw (`9j`), and
//! then flags: `x` for diagonals and `k` for a killer. In every part, a letter stands for a run:
//! `a` for 1, `b` for 2, and so on.

use std::borrow::Cow;
use std::iter::repeat_n;

use percent_encoding::percent_decode_str;

use super::format::Format;
use crate::format::read::entry::{Entry, Item, boxes_as_regions};
use crate::format::read::input::Input;
use crate::puzzle::{About, Cell, Feature, Grid, LARGEST_WITH_OWN_RULES, MAX_SIZE, rule};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

fn claims(input: &mut Input) -> bool {
    GameId::parse(&id_in(input.peek_trimmed())).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let text = id_in(input.peek_trimmed());
    let Some(id) = GameId::parse(&text) else {
        return Vec::new();
    };
    let position = id.puzzle().map(Grid::into);
    let line = input.line_number();
    input.skip(1);
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

/// An id stands alone or at the end of a link to the game's web page, which has `%3A` for the colon.
fn id_in(line: &str) -> Cow<'_, str> {
    let id = match line.rsplit_once("solo.html#") {
        Some((_page, id)) => id,
        None => line,
    };
    percent_decode_str(id).decode_utf8_lossy()
}

enum Regions {
    Boxes { height: usize },
    Jigsaw,
}

struct GameId<'a> {
    size: usize,
    regions: Regions,
    flags: &'a str,
    /// All that follows the colon.
    description: &'a str,
}

impl<'a> GameId<'a> {
    fn parse(id: &'a str) -> Option<Self> {
        let (parameters, description) = id.split_once(':')?;
        let (first, rest) = split_leading_number(parameters)?;
        let id = match rest.strip_prefix('x').and_then(split_leading_number) {
            Some((second, flags)) => Self {
                size: first.checked_mul(second)?,
                regions: if second <= 1 || flags.contains('j') {
                    Regions::Jigsaw
                } else {
                    Regions::Boxes { height: first }
                },
                flags,
                description,
            },
            None if rest.starts_with('j') => Self {
                size: first,
                regions: Regions::Jigsaw,
                flags: rest,
                description,
            },
            None => Self::with_square_boxes(first, rest, description)?,
        };
        (id.size <= MAX_SIZE && is_description(description)).then_some(id)
    }

    /// `3:` could as well number a line of a list, so it starts an id only if the givens fit it.
    fn with_square_boxes(side: usize, flags: &'a str, description: &'a str) -> Option<Self> {
        let size = side.checked_mul(side)?;
        if side < 2 || size > MAX_SIZE || !is_description(description) {
            return None;
        }
        let givens = description.split(',').next()?;
        parse_numbers(givens, size).ok()?;
        Some(Self {
            size,
            regions: Regions::Boxes { height: side },
            flags,
            description,
        })
    }

    fn puzzle(&self) -> Result<Grid, String> {
        let size = self.size;
        let mut parts = self.description.split(',');
        let givens: Vec<u8> = parse_numbers(next_part(&mut parts, "givens")?, size)?
            .into_iter()
            .map(|number| u8::try_from(number).unwrap_or(u8::MAX))
            .collect();

        let mut features: Vec<Feature> = match self.regions {
            Regions::Jigsaw => parse_areas(next_part(&mut parts, "regions")?, size)?
                .into_iter()
                .map(|cells| Feature::new(&rule::REGION, cells))
                .collect(),
            // Our own boxes are never taller than wide.
            Regions::Boxes { height }
                if height * height > size && size <= LARGEST_WITH_OWN_RULES =>
            {
                boxes_as_regions(size, height)
            }
            Regions::Boxes { .. } => Vec::new(),
        };
        if self.flags.contains('x') {
            features.push(Feature::global(&rule::RISING));
            features.push(Feature::global(&rule::FALLING));
        }
        if self.flags.contains('k') {
            let cages = parse_areas(next_part(&mut parts, "cages")?, size)?;
            let sum_by_cell = parse_numbers(next_part(&mut parts, "sums")?, size)?;
            for cells in cages {
                features.push(cage_with_sum(cells, &sum_by_cell)?);
            }
        }
        if parts.next().is_some() {
            return Err("the id has more parts than its parameters say".to_owned());
        }
        Grid::from_features(size, &givens, features, About::default())
    }
}

/// Whether the text is like `a1b3_2c`. In `9x9:530070000…` or `9x9:53xx7…` the start is only
/// somebody's label.
fn is_description(text: &str) -> bool {
    let is_allowed = |c: char| matches!(c, 'a'..='z' | '0'..='9' | '_' | ',');
    let is_typical = |c: char| matches!(c, 'a'..='z' | '_') && c != 'x';
    text.chars().all(is_allowed) && text.contains(is_typical)
}

fn next_part<'a>(parts: &mut impl Iterator<Item = &'a str>, name: &str) -> Result<&'a str, String> {
    parts
        .next()
        .ok_or_else(|| format!("the id ends before its {name}"))
}

/// Splits `12ab` into 12 and `ab`.
fn split_leading_number(text: &str) -> Option<(usize, &str)> {
    let digit_count = text.bytes().take_while(u8::is_ascii_digit).count();
    let (digits, rest) = text.split_at(digit_count);
    Some((digits.parse().ok()?, rest))
}

/// The length of the run that a letter stands for. `_` stands for a run of none.
fn run_length(byte: u8) -> usize {
    match byte {
        b'a'..=b'z' => usize::from(byte - b'a') + 1,
        _ => 0,
    }
}

/// Reads one number a cell. Letters are runs of empty cells, so `b5_3a` is 0, 0, 5, 3, 0.
fn parse_numbers(mut text: &str, size: usize) -> Result<Vec<usize>, String> {
    let expected = size * size;
    let mut numbers: Vec<usize> = Vec::new();
    while !text.is_empty() && numbers.len() <= expected {
        if let Some((number, rest)) = split_leading_number(text) {
            numbers.push(number);
            text = rest;
        } else {
            numbers.extend(repeat_n(0, run_length(text.as_bytes()[0])));
            text = &text[1..];
        }
    }
    let found = numbers.len();
    if found != expected {
        return Err(format!("the id has {found} cells, expected {expected}"));
    }
    Ok(numbers)
}

/// The sum of a cage is written in one of its cells.
fn cage_with_sum(cells: Vec<Cell>, sum_by_cell: &[usize]) -> Result<Feature, String> {
    match cells.iter().map(|cell| sum_by_cell[cell.index()]).max() {
        None | Some(0) => Err("a cage of the id has no sum".to_owned()),
        Some(sum) => Ok(Feature::new(&rule::CAGE, cells).with_number(sum)),
    }
}

/// Reads the regions of a jigsaw or the cages of a killer. Each cell starts as an area of its own,
/// and every open edge merges the areas on its two sides.
fn parse_areas(text: &str, size: usize) -> Result<Vec<Vec<Cell>>, String> {
    let edges = inner_edges(size);
    let Some(is_open) = parse_open_edges(text, edges.len()) else {
        return Err(format!(
            "the walls of the id do not fit a {size}x{size} grid"
        ));
    };
    let cell_count = size * size;
    let mut area_by_cell: Vec<usize> = (0..cell_count).collect();
    for ([cell, neighbour], is_open) in edges.into_iter().zip(is_open) {
        if is_open {
            merge_areas(&mut area_by_cell, cell, neighbour);
        }
    }
    let mut areas: Vec<Vec<Cell>> = vec![Vec::new(); cell_count];
    for (cell, area) in area_by_cell.into_iter().enumerate() {
        areas[area].push(Cell::from_index(cell));
    }
    areas.retain(|cells| !cells.is_empty());
    Ok(areas)
}

fn merge_areas(area_by_cell: &mut [usize], cell: usize, neighbour: usize) {
    let kept = area_by_cell[cell];
    let merged = area_by_cell[neighbour];
    for area in area_by_cell {
        if *area == merged {
            *area = kept;
        }
    }
}

/// The two cells at each inner edge, in Solo's order: along each row, and then down each column.
fn inner_edges(size: usize) -> Vec<[usize; 2]> {
    let index = |row: usize, column: usize| row * size + column;
    let mut edges: Vec<[usize; 2]> = Vec::new();
    for row in 0..size {
        for column in 1..size {
            edges.push([index(row, column - 1), index(row, column)]);
        }
    }
    for column in 0..size {
        for row in 1..size {
            edges.push([index(row - 1, column), index(row, column)]);
        }
    }
    edges
}

/// Reads whether each edge is open. A letter is a run of open edges and then a wall, except that
/// `z` is a run of 25 with no wall. One more wall, which is at no edge, ends the text.
fn parse_open_edges(text: &str, edge_count: usize) -> Option<Vec<bool>> {
    const RUN_WITHOUT_WALL: usize = 25;
    let expected = edge_count + 1;
    let mut is_open: Vec<bool> = Vec::new();
    for byte in text.bytes() {
        if byte.is_ascii_digit() || is_open.len() > expected {
            return None;
        }
        if byte == b'z' {
            is_open.extend(repeat_n(true, RUN_WITHOUT_WALL));
        } else {
            is_open.extend(repeat_n(true, run_length(byte)));
            is_open.push(false);
        }
    }
    (is_open.len() == expected).then_some(is_open)
}
