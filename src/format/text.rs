//! The formats that are text.

use std::fmt;

use super::{Format, OwnRules, Record, board, fpuzzles};
use crate::puzzle::rule::Form;
use crate::puzzle::{Grid, MAX_SIZE, Position};

/// A puzzle carries its rules where the format has room for them; a solution is bare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Puzzle,
    Solution,
}

/// A grid as text with a final line break, or why the format cannot hold it.
pub(crate) fn written(position: &Position, role: Role, format: Format) -> Result<String, String> {
    let grid = &position.puzzle;
    let has_room = |form: Form| {
        matches!(format, Format::Line | Format::Json | Format::Sudokupad)
            || format == Format::Candidates && form == Form::Values
    };
    if let Some(lost) = grid.own_features().iter().find(|feature| role == Role::Puzzle && !has_room(feature.rule.form))
    {
        return Err(format!("this format has no room for a {}: use line, json, sudokupad, svg or pdf", lost.rule.noun));
    }
    let (numbers, size) = (grid.to_numbers(), grid.rules().size());
    let rows = |row: &dyn Fn(&[u8]) -> String| numbers.chunks(size).map(row).collect::<Vec<_>>().join("\n");
    let mut text = match format {
        Format::Line if role == Role::Puzzle => grid.to_string(),
        Format::Line => side_by_side(&numbers, size, '.'),
        Format::Sdm => side_by_side(&numbers, size, '0'),
        Format::Sdk => rows(&|row| side_by_side(row, size, '.')),
        Format::Numbers => rows(&|row| separated(row, " ")),
        Format::Csv => rows(&|row| separated(row, ",")),
        Format::Grid => board::drawn(grid),
        Format::Json => return Ok(Record::of_position(position).line()),
        Format::Sudokupad => fpuzzles::link(position)?,
        Format::Candidates => board::of_candidates(position)?,
        Format::Svg | Format::Pdf => return Err("a picture is not text".to_owned()),
    };
    text.push('\n');
    Ok(text)
}

/// The `line` format: the cells, then after a `#` the rule set and any rules of the puzzle's own.
impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} # {}", side_by_side(&self.to_numbers(), self.rules().size(), '.'), self.rules().set().name())?;
        if self.has_own_rules() { f.write_str(&OwnRules::of(self).words()) } else { Ok(()) }
    }
}

/// Digits and letters end at 35, so the largest size falls back on numbers.
fn side_by_side(numbers: &[u8], size: usize, empty: char) -> String {
    if size == MAX_SIZE {
        return separated(numbers, ",");
    }
    let symbol = |&number: &u8| match number {
        0 => empty,
        1..=9 => char::from(b'0' + number),
        _ => char::from(b'A' + number - 10),
    };
    numbers.iter().map(symbol).collect()
}

fn separated(numbers: &[u8], separator: &str) -> String {
    numbers.iter().map(u8::to_string).collect::<Vec<_>>().join(separator)
}
