//! The game ids of Simon Tatham's Solo: `PARAMS:givens[,regions][,cages,sums]`.

use super::{Entry, Format, USUAL};
use crate::puzzle::{About, Cell, Feature, Grid, LARGEST_WITH_OWN_RULES, MAX_SIZE, rule};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| Id::of(ahead.first()).is_some(),
    read: |ahead| {
        let puzzle = Id::of(ahead.first()).map(|id| id.puzzle());
        let line = ahead.skip(1);
        puzzle
            .map(|puzzle| Entry::stated(line, puzzle.map(Grid::into), ahead.wanted))
            .into_iter()
            .collect()
    },
    ..USUAL
};

struct Id<'a> {
    size: usize,
    /// `None` for a jigsaw.
    box_height: Option<usize>,
    flags: &'a str,
    description: &'a str,
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit())
            .unwrap_or(text.len()),
    );
    Some((digits.parse().ok()?, rest))
}

impl<'a> Id<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let (parameters, description) = line
            .rsplit_once("solo.html#")
            .map_or(line, |(_, id)| id)
            .split_once(':')?;
        let (first, rest) = leading_number(parameters)?;
        let (size, box_height, flags) = match rest.strip_prefix('x').and_then(leading_number) {
            Some((second, flags)) => (
                first.checked_mul(second)?,
                Some(first).filter(|_| second > 1 && !flags.contains('j')),
                flags,
            ),
            None => (first, None, rest.strip_prefix('j')?),
        };
        let is_description = description.bytes().all(|byte| {
            byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_,".contains(&byte)
        });
        // `9x9:` before a row of digits is somebody's label.
        let is_id = is_description
            && description.contains(|c: char| c.is_ascii_lowercase() && c != 'x' || c == '_')
            && size <= MAX_SIZE;
        is_id.then_some(Self {
            size,
            box_height,
            flags,
            description,
        })
    }

    fn puzzle(&self) -> Result<Grid, String> {
        let (size, mut parts) = (self.size, self.description.split(','));
        let mut part = |what: &str| {
            parts
                .next()
                .ok_or_else(|| format!("the id ends before its {what}"))
        };
        let givens: Vec<u8> = self
            .numbers(part("givens")?)?
            .into_iter()
            .map(|number| number.min(255) as u8)
            .collect();
        let mut features: Vec<Feature> = Vec::new();
        let regions = match self.box_height {
            None => self.patches(part("regions")?)?,
            Some(height) if height * height > size && size <= LARGEST_WITH_OWN_RULES => {
                let (width, cells) = (size / height, 0..size * size);
                let is_in = |own: usize, cell: usize| {
                    cell / size / height * height + cell % size / width == own
                };
                (0..size)
                    .map(|own| {
                        cells
                            .clone()
                            .filter(|&cell| is_in(own, cell))
                            .map(Cell::from_index)
                            .collect()
                    })
                    .collect()
            }
            Some(_) => Vec::new(),
        };
        features.extend(
            regions
                .into_iter()
                .map(|cells| Feature::new(&rule::REGION, cells)),
        );
        if self.flags.contains('x') {
            features.extend([&rule::RISING, &rule::FALLING].map(Feature::switch));
        }
        if self.flags.contains('k') {
            let (cages, sums) = (self.patches(part("cages")?)?, self.numbers(part("sums")?)?);
            for cells in cages {
                let total = cells
                    .iter()
                    .map(|cell| sums[cell.index()])
                    .max()
                    .filter(|&total| total > 0);
                features.push(
                    Feature::new(&rule::CAGE, cells)
                        .numbered(total.ok_or("a cage of the id has no sum")?),
                );
            }
        }
        if parts.next().is_some() {
            return Err("the id has more parts than its parameters say".to_owned());
        }
        Grid::with_features(size, &givens, features, About::default())
    }

    /// A number for each cell, with letters for runs of empty ones.
    fn numbers(&self, mut text: &str) -> Result<Vec<usize>, String> {
        let mut numbers: Vec<usize> = Vec::new();
        while let Some(byte) = text
            .bytes()
            .next()
            .filter(|_| numbers.len() <= self.size.pow(2))
        {
            let (number, rest) = leading_number(text)
                .map_or((None, &text[1..]), |(number, rest)| (Some(number), rest));
            numbers.extend(
                number
                    .into_iter()
                    .chain(std::iter::repeat_n(0, byte.saturating_sub(b'a' - 1).into())),
            );
            text = rest;
        }
        let expected = self.size.pow(2);
        if numbers.len() == expected {
            Ok(numbers)
        } else {
            Err(format!(
                "the id has {} cells, expected {expected}",
                numbers.len()
            ))
        }
    }

    /// The patches that runs of open inner edges make.
    fn patches(&self, text: &str) -> Result<Vec<Vec<Cell>>, String> {
        let size = self.size;
        let run = |byte: u8| {
            std::iter::repeat_n(true, byte.saturating_sub(b'a' - 1).min(25).into())
                .chain((byte != b'z').then_some(false))
        };
        let inner = size * size.saturating_sub(1);
        let open: Vec<bool> = text.bytes().flat_map(run).take(2 * inner + 2).collect();
        if open.len() != 2 * inner + 1 || text.contains(|c: char| c.is_ascii_digit()) {
            return Err(format!(
                "the walls of the id do not fit a {size}x{size} grid"
            ));
        }
        let mut labels: Vec<usize> = (0..size * size).collect();
        for edge in (0..2 * inner).filter(|&edge| open[edge]) {
            let (line, step) = (edge % inner / (size - 1), edge % inner % (size - 1));
            let (a, b) = if edge < inner {
                (line * size + step, line * size + step + 1)
            } else {
                (step * size + line, (step + 1) * size + line)
            };
            let (kept, merged) = (labels[a], labels[b]);
            labels
                .iter_mut()
                .filter(|label| **label == merged)
                .for_each(|label| *label = kept);
        }
        let patch = |own: usize| {
            (0..labels.len())
                .filter(|&cell| labels[cell] == own)
                .map(Cell::from_index)
                .collect::<Vec<Cell>>()
        };
        Ok((0..labels.len())
            .map(patch)
            .filter(|cells| !cells.is_empty())
            .collect())
    }
}
