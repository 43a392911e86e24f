//! Andoku's `clues|regions|extra`, where it has regions or colours, or is smaller than 9×9. Its
//! other lines are loose text with a tag.

use std::ops::RangeInclusive;

use super::format::Format;
use crate::format::read::cells::parse_run;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::format::read::loose::rules_of_andoku_tag;
use crate::format::read::symbol::to_numbers;
use crate::format::read::wanted::USUAL_SIZE;
use crate::puzzle::{About, Cell, Feature, Grid, Rules, rule};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

/// The `extra` of Colour Sudoku, in which the cells at the same place in their boxes all differ.
const COLOUR_TAG: &str = "C";

/// The sizes that Andoku has. Those that we lack are refused by their size.
const ANDOKU_SIZES: RangeInclusive<usize> = 5..=9;

fn claims(input: &mut Input) -> bool {
    AndokuLine::parse(input.peek_trimmed()).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let Some(parsed) = AndokuLine::parse(input.peek_trimmed()) else {
        return Vec::new();
    };
    let position = parsed.puzzle().map(Grid::into);
    let line = input.line_number();
    input.skip(1);
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

struct AndokuLine<'a> {
    size: usize,
    clues: Vec<u8>,
    /// For each cell, a character that names its region. It is empty for the usual boxes.
    regions: &'a str,
    /// The letter of a further rule, or nothing.
    extra: &'a str,
}

impl<'a> AndokuLine<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let mut fields = line.split('|');
        let clues = fields.next()?;
        let regions = fields.next()?;
        let extra = fields.next().unwrap_or_default();
        let size = clues.len().isqrt();
        if !ANDOKU_SIZES.contains(&size) || clues.len() != size * size {
            return None;
        }
        let is_unknown_to_loose_text = size < USUAL_SIZE || extra.eq_ignore_ascii_case(COLOUR_TAG);
        let has_only_extra = regions.is_empty() && extra.len() == 1 && is_unknown_to_loose_text;
        if !is_region_map(regions, size) && !has_only_extra {
            return None;
        }
        Some(Self {
            size,
            clues: to_numbers(&parse_run(clues)?, size),
            regions,
            extra,
        })
    }

    fn puzzle(&self) -> Result<Grid, String> {
        let mut features = self.region_features()?;
        features.extend(self.extra_features()?);
        Grid::from_features(self.size, &self.clues, features, About::default())
    }

    fn region_features(&self) -> Result<Vec<Feature>, String> {
        let label_by_cell = self.regions.as_bytes();
        let mut labels: Vec<u8> = label_by_cell.to_vec();
        labels.sort_unstable();
        labels.dedup();

        let mut regions: Vec<Feature> = Vec::new();
        for label in labels {
            let cells: Vec<Cell> = (0..label_by_cell.len())
                .filter(|&index| label_by_cell[index] == label)
                .map(Cell::from_index)
                .collect();
            if cells.len() != self.size {
                return Err(format!(
                    "region {} has {} cells, expected {}",
                    excerpt(&char::from(label).to_string()),
                    cells.len(),
                    self.size
                ));
            }
            regions.push(Feature::new(&rule::REGION, cells));
        }
        Ok(regions)
    }

    fn extra_features(&self) -> Result<Vec<Feature>, String> {
        if self.extra.is_empty() {
            return Ok(Vec::new());
        }
        if self.extra.eq_ignore_ascii_case(COLOUR_TAG) {
            return self.colour_features();
        }
        let letter: Option<char> = self.extra.parse().ok();
        let Some(set) = letter.and_then(rules_of_andoku_tag) else {
            let tag = excerpt(self.extra);
            return Err(format!("unknown rules {tag}: expected P, X, H or C"));
        };
        let rules = Rules::new(set, self.size).map_err(|error| error.to_string())?;
        Ok(rules.shared_features())
    }

    fn colour_features(&self) -> Result<Vec<Feature>, String> {
        if self.size != USUAL_SIZE {
            return Err(format!("Andoku's colours need size {USUAL_SIZE}"));
        }
        if self.regions.is_empty() {
            return Ok(vec![Feature::global(&rule::DISJOINT_GROUPS)]);
        }
        Ok(colours_as_cages())
    }
}

/// Whether a field is like `111222333111222333…`. A solution beside the clues has hardly two
/// neighbours alike, and a column for one that has not been filled in has nothing but zeros.
fn is_region_map(field: &str, size: usize) -> bool {
    let is_unfilled = field.bytes().all(|byte| byte == b'0');
    if field.len() != size * size || field.contains('.') || is_unfilled {
        return false;
    }
    let neighbours = field.as_bytes().windows(2);
    neighbours.filter(|pair| pair[0] == pair[1]).count() > size
}

/// The colours follow the 3×3 boxes even in a jigsaw, so there each becomes a cage without a sum.
fn colours_as_cages() -> Vec<Feature> {
    const BOX_SIDE: usize = 3;
    let rules = Rules::classic();
    let place_in_box = |cell: Cell| {
        let position = rules.coordinates(cell);
        position.row % BOX_SIDE * BOX_SIDE + position.column % BOX_SIDE
    };
    let mut cages: Vec<Feature> = Vec::new();
    for place in 0..USUAL_SIZE {
        let cells = rules.cells().filter(|&cell| place_in_box(cell) == place);
        cages.push(Feature::new(&rule::CAGE, cells));
    }
    cages
}
