//! DIMACS CNF as it is found in the wild. varisat's own reader refuses tabs, byte-order marks and
//! SATLIB's ending.

use std::io::{self, Read, Write};

use super::formula::{Formula, Literal, MAX_VARIABLES};
use crate::lines::{Lines, MEBIBYTE, NumberedLine, ReadError};
use crate::text::{counted, excerpt};

/// A whole formula or model may stand on one line.
pub(super) const LONGEST_LINE: usize = 256 * MEBIBYTE;

/// A clause that grows beyond every possible literal is taken to lack its closing 0.
const LONGEST_CLAUSE: usize = 2 * MAX_VARIABLES;

#[derive(Debug)]
pub(crate) struct DimacsFile {
    pub(crate) formula: Formula,
    /// What was odd in the file, but did not keep it from being read.
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn read_dimacs(source: impl Read + Send) -> Result<DimacsFile, ReadError> {
    let mut lines = Lines::new(source, LONGEST_LINE);
    let mut reader = DimacsReader::default();
    while let Some(line) = lines.next_line() {
        let NumberedLine { number, text } = line?;
        reader
            .read_line(&text)
            .map_err(|cause| ReadError::at_line(number, cause))?;
    }
    reader.finish()
}

#[derive(Default)]
struct DimacsReader {
    header: Option<Header>,
    formula: Formula,
    /// The literals since the last closing 0. A clause may span lines.
    open_clause: Vec<Literal>,
    /// Whether the `%` has been read with which SATLIB ends a formula.
    has_ended: bool,
}

impl DimacsReader {
    fn read_line(&mut self, line: &str) -> Result<(), String> {
        let mut words = line
            .split_whitespace()
            .take_while(|word| !starts_comment(word, line))
            .peekable();
        if words.next_if_eq(&"p").is_some() {
            if self.header.is_some() || self.formula.clause_count() > 0 {
                return Err("a 'p cnf' header in the middle: a file holds one formula".to_owned());
            }
            self.header = Some(Header::parse(&mut words)?);
        }
        for word in words {
            self.read_word(word)?;
        }
        Ok(())
    }

    #[inline]
    fn read_word(&mut self, word: &str) -> Result<(), String> {
        if word == "%" {
            self.has_ended = true;
            return Ok(());
        }
        if self.has_ended {
            // SATLIB puts a 0 after the `%`.
            return match word {
                "0" => Ok(()),
                _ => Err(format!("{} follows the closing '%'", excerpt(word))),
            };
        }
        let literal = parse_literal(word)?;
        if literal == 0 {
            self.formula.try_add(&self.open_clause)?;
            self.open_clause.clear();
        } else if self.open_clause.len() > LONGEST_CLAUSE {
            return Err("a clause without end".to_owned());
        } else {
            self.open_clause.push(literal);
        }
        Ok(())
    }

    fn finish(self) -> Result<DimacsFile, ReadError> {
        let mut formula = self.formula;
        let mut warnings: Vec<String> = Vec::new();
        if !self.open_clause.is_empty() {
            warnings.push("the last clause has no closing 0".to_owned());
            formula.add_clause(&self.open_clause);
        }
        match self.header {
            Some(header) => {
                warnings.extend(header.mismatches(&formula));
                formula.declare_variables(header.variable_count);
            }
            None if formula.clause_count() == 0 => {
                return Err(ReadError::without_line(
                    "no formula found: expected 'p cnf' and clauses",
                ));
            }
            None => warnings.push("there is no 'p cnf' header".to_owned()),
        }
        Ok(DimacsFile { formula, warnings })
    }
}

/// The counts that a `p cnf` line declares.
struct Header {
    variable_count: usize,
    clause_count: usize,
}

impl Header {
    /// Takes the three words that follow the `p`.
    fn parse<'a>(words: impl Iterator<Item = &'a str>) -> Result<Self, String> {
        const MALFORMED: &str = "expected the header 'p cnf VARIABLES CLAUSES'";

        let words: Vec<&str> = words.take(3).collect();
        let [kind, variables, clauses] = words[..] else {
            return Err(MALFORMED.to_owned());
        };
        if !kind.eq_ignore_ascii_case("cnf") || !is_digits(variables) {
            return Err(MALFORMED.to_owned());
        }
        let variable_count = match variables.parse::<usize>() {
            Ok(count) if count <= MAX_VARIABLES => count,
            _ => return Err(too_many_variables(variables)),
        };
        let Ok(clause_count) = clauses.parse::<usize>() else {
            return Err(MALFORMED.to_owned());
        };
        Ok(Self {
            variable_count,
            clause_count,
        })
    }

    /// Returns a warning for each count that the formula contradicts.
    fn mismatches(&self, formula: &Formula) -> Vec<String> {
        let mut warnings: Vec<String> = Vec::new();
        if self.variable_count < formula.variable_count() {
            let declared = counted(self.variable_count, "variable");
            let highest = formula.variable_count();
            warnings.push(format!(
                "the header declares {declared}, but variable {highest} is used"
            ));
        }
        if self.clause_count != formula.clause_count() {
            let declared = counted(self.clause_count, "clause");
            let found = formula.clause_count();
            warnings.push(format!(
                "the header declares {declared}, but the file has {found}"
            ));
        }
        warnings
    }
}

/// Whether the rest of the line, from `word` on, is a comment. `word` must be a slice of `line`.
fn starts_comment(word: &str, line: &str) -> bool {
    if word == "c" || word.starts_with('#') || word.starts_with("//") {
        return true;
    }
    if word.starts_with('%') {
        // On a line without letters, `%` ends the formula.
        return line.contains(char::is_alphabetic);
    }
    let is_first_word = line.trim_start().as_ptr() == word.as_ptr();
    is_first_word && word.starts_with(['c', 'C'])
}

/// Parses a literal, or the 0 that closes a list of them.
pub(super) fn parse_literal(word: &str) -> Result<Literal, String> {
    if let Ok(literal) = word.parse::<Literal>()
        && literal.unsigned_abs() as usize <= MAX_VARIABLES
    {
        return Ok(literal);
    }
    let unsigned = word.strip_prefix(['-', '+']).unwrap_or(word);
    if is_digits(unsigned) {
        return Err(too_many_variables(unsigned));
    }
    let word = excerpt(word);
    Err(format!("{word} is not a literal: expected a whole number"))
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn too_many_variables(count: &str) -> String {
    let count = excerpt(count);
    format!("{count} is over the limit of 5 million variables")
}

pub(crate) fn write_clause(out: &mut impl Write, clause: &[Literal]) -> io::Result<()> {
    for literal in clause {
        write!(out, "{literal} ")?;
    }
    out.write_all(b"0\n")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn clauses_of(formula: &Formula) -> Vec<Vec<Literal>> {
        formula.clauses().map(<[Literal]>::to_vec).collect()
    }

    #[test]
    fn untidy_files_read_like_tidy_ones() {
        let untidy = "\u{feff}c hello\r\np  cnf\t3 2\r\n 1\t-2\r\n\
            comment inside\r\n% another\r\n0 2 3 0 c why\r\n%\r\n0\r\n\r\n";
        let DimacsFile { formula, warnings } = read_dimacs(untidy.as_bytes()).unwrap();
        assert_eq!(clauses_of(&formula), [[1, -2], [2, 3]]);
        assert!(warnings.is_empty(), "{warnings:?}");
    }

    #[test]
    fn wrong_counts_draw_warnings() {
        let DimacsFile { formula, warnings } =
            read_dimacs("p cnf 1 5\n1 -4 0\n2".as_bytes()).unwrap();
        assert_eq!(formula.variable_count(), 4);
        assert_eq!(formula.clause_count(), 2);
        assert_eq!(warnings.len(), 3);
    }

    #[test]
    fn errors_name_their_line() {
        for (text, expected_start) in [
            ("p cnf 2 1\n1 two 0", "line 2: 'two' is not a literal"),
            (
                "p cnf 5000001 1\n",
                "line 1: '5000001' is over the limit of 5 million",
            ),
            (
                "p cnf 1 1\n-2147483648 0",
                "line 2: '2147483648' is over the limit",
            ),
            (
                "p cnf 1 1\n1 0\n%\n-1 0",
                "line 4: '-1' follows the closing",
            ),
            (
                "p cnf 1 1\n1 0\np cnf 1 1",
                "line 3: a 'p cnf' header in the middle",
            ),
            ("p wcnf 1 1", "line 1: expected the header"),
            ("c nothing", "no formula found"),
        ] {
            let error = read_dimacs(text.as_bytes()).unwrap_err().to_string();
            assert!(error.starts_with(expected_start), "{error}");
        }
    }

    fn any_clauses() -> impl Strategy<Value = Vec<Vec<Literal>>> {
        let literal = prop_oneof![-99..0, 1..99];
        let clause = prop::collection::vec(literal, 0..6);
        prop::collection::vec(clause, 1..20)
    }

    /// Arbitrary bytes, or a jumble of the characters of DIMACS.
    fn any_input() -> impl Strategy<Value = Vec<u8>> {
        let jumble = "(p cnf )?[-0-9 \n\tc%]{0,60}".prop_map(String::into_bytes);
        prop_oneof![any::<Vec<u8>>(), jumble]
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn written_clauses_read_back(clauses in any_clauses()) {
            let mut text: Vec<u8> = Vec::new();
            for clause in &clauses {
                write_clause(&mut text, clause).unwrap();
            }
            let formula = read_dimacs(text.as_slice()).unwrap().formula;
            prop_assert_eq!(clauses_of(&formula), clauses);
        }

        #[test]
        fn any_bytes_give_a_sound_formula_or_an_error(bytes in any_input()) {
            match read_dimacs(bytes.as_slice()) {
                Ok(DimacsFile { formula, .. }) => {
                    for literal in formula.clauses().flatten() {
                        let variable = literal.unsigned_abs() as usize;
                        prop_assert!((1..=formula.variable_count()).contains(&variable));
                    }
                }
                Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
            }
        }
    }
}
