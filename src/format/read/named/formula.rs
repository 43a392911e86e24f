//! Refuses a DIMACS formula with one error. Its clauses would otherwise pass for damaged rows by
//! the thousand.

use super::format::Format;
use crate::format::read::entry::Item;
use crate::format::read::input::Input;
use crate::lines::ReadError;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

fn claims(input: &mut Input) -> bool {
    let first_words = input.peek_trimmed().split_whitespace().take(2);
    first_words.eq(["p", "cnf"])
}

fn read(input: &mut Input) -> Vec<Item> {
    let line = input.line_number();
    input.skip_to_end();
    let cause = "this is a formula, not a puzzle: use percent-sudoku sat";
    vec![Err(ReadError::at_line(line, cause))]
}
