//! A samurai drawn whole: 21 rows of 21 places, with spaces or dots where there is no cell, or with those left out.

use super::{Ahead, Entry, Format, USUAL, rows};
use crate::format::read::symbols::Symbol;
use crate::puzzle::{Grid, Rules};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| !ahead.is_inside_a_grid && puzzle(ahead).is_some(),
    read: |ahead| {
        puzzle(ahead)
            .map(|(puzzle, lines)| {
                Entry::stated(ahead.skip(lines), Ok(puzzle.into()), ahead.wanted)
            })
            .into_iter()
            .collect()
    },
    ..USUAL
};

const SIDE: usize = 21;

fn puzzle(ahead: &mut Ahead) -> Option<(Grid, usize)> {
    (18..200).contains(&ahead.first().len()).then_some(())?;
    let rules = Rules::new("samurai".parse().ok()?, 9).ok()?;
    let row = |row: usize, line: &str| {
        let symbols = line
            .chars()
            .filter(|c| !" \t|,;".contains(*c))
            .map(Symbol::of);
        let numbers: Vec<u8> = symbols
            .map(|symbol| symbol.map(Symbol::number).filter(|&number| number <= 9))
            .collect::<Option<_>>()?;
        let places = (0..SIDE).map(|column| rules.cell_drawn_at(row, column));
        let has_gaps = numbers.len() == SIDE
            && places
                .clone()
                .zip(&numbers)
                .all(|(cell, &number)| cell.is_some() || number == 0);
        let places: Vec<_> = places.filter(|cell| has_gaps || cell.is_some()).collect();
        (places.len() == numbers.len()).then(|| places.into_iter().zip(numbers).collect::<Vec<_>>())
    };
    let (rows, lines) = rows(ahead, SIDE, row)?;
    let mut numbers: Vec<u8> = vec![0; rules.cell_count()];
    rows.concat().into_iter().for_each(|(cell, number)| {
        cell.into_iter()
            .for_each(|cell| numbers[cell.index()] = number)
    });
    Some((Grid::from_cell_numbers(rules, &numbers), lines))
}
