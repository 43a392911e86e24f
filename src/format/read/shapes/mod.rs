//! Reads the shapes of a jigsaw or a killer where they are typed as text, apart from the givens.
//!
//! Such a puzzle comes in parts, in any order: givens, a map of regions, a map of cages and their
//! sums, or a list of cages. This module finds each part, and the [`Assembler`] joins neighbouring
//! parts into one puzzle. The givens may be in any form that the rest of the reader knows.

mod assembler;
mod bare_numbers;
mod block;
mod cage;
mod cage_list;
mod draft;
mod givens;
mod label_map;
mod map_line;
mod map_rows;
mod row;
mod sums;

pub(super) use self::assembler::{Assembler, Source};
use self::cage::ListedCage;
pub(super) use self::givens::givens_entry;
pub(super) use self::label_map::{Label, LabelMap};
use self::sums::Sum;
use super::entry::Item;
use super::input::{Input, Peeked};
use crate::lines::ReadError;

/// The end of a message about shapes in a form that is not read.
pub(super) const HOW_TO_TYPE_SHAPES: &str = "type each cage on a line, as in 15: r1c1 r1c2, \
     or the regions as rows of letters below the givens";

/// A part with a mistake keeps its place, so that its givens are not taken for a whole puzzle.
pub(super) enum Part {
    /// Says that the next parts belong to no puzzle above them.
    NewPuzzle,
    Givens(Item),
    Map(Result<LabelMap, ReadError>),
    Sums(Result<Vec<Sum>, ReadError>),
    CageList(Result<Vec<ListedCage>, ReadError>),
}

/// The parts that start at the next line, if any do.
pub(super) fn peek_parts(input: &mut Input, assembler: &Assembler) -> Option<Peeked<Vec<Part>>> {
    if assembler.awaits_sums()
        && let Some(sums) = sums::peek_below_map(input)
    {
        return Some(sums);
    }
    cage_list::peek(input)
        .or_else(|| sums::peek_without_map_above(input))
        .or_else(|| map_line::peek(input))
        .or_else(|| map_rows::peek(input))
        .or_else(|| bare_numbers::peek(input))
}

fn one_part(part: Part, line_count: usize) -> Peeked<Vec<Part>> {
    Peeked {
        content: vec![part],
        line_count,
    }
}

/// The line at `index`, in ASCII and without its comment.
fn peek_content(input: &mut Input, index: usize) -> Option<String> {
    let line = input.peek_ascii(index)?;
    let content = line.split(['#', '%']).next()?.split("//").next()?;
    Some(content.trim().to_owned())
}
