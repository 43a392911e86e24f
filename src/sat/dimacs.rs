//! DIMACS CNF as it is found in the wild. varisat's own reader refuses tabs, byte-order marks and SATLIB's ending.

use std::io::{self, Read, Write};

use super::formula::{Formula, Literal, MAX_VARIABLES};
use crate::lines::{Lines, MEBIBYTE, ReadError};
use crate::text::{counted, excerpt};

/// A whole formula or model may stand on one line.
pub(super) const LONGEST_LINE: usize = 256 * MEBIBYTE;

/// The formula, and warnings about what was odd in it.
pub(crate) fn read_dimacs(source: impl Read + Send) -> Result<(Formula, Vec<String>), ReadError> {
    let mut lines = Lines::new(source, LONGEST_LINE);
    let mut formula = Formula::default();
    let mut warnings: Vec<String> = Vec::new();
    let mut header: Option<(usize, usize)> = None;
    let mut clause: Vec<Literal> = Vec::new();
    let mut ended = false;
    while let Some(line) = lines.next_line() {
        let (number, text) = line?;
        let fault = |cause: String| ReadError::at(number, cause);
        let mut words = text
            .split_whitespace()
            .take_while(|word| !starts_comment(word, &text))
            .peekable();
        if words.next_if_eq(&"p").is_some() {
            if header.is_some() || formula.clause_count() > 0 {
                return Err(fault(
                    "a 'p cnf' header in the middle: a file holds one formula".to_owned(),
                ));
            }
            header = Some(parse_header(words.by_ref().take(3).collect()).map_err(fault)?);
        }
        for word in words {
            match word {
                "%" => ended = true,
                "0" if ended => {}
                _ if ended => {
                    return Err(fault(format!("{} follows the closing '%'", excerpt(word))));
                }
                _ => match parse_literal(word).map_err(fault)? {
                    0 => {
                        formula
                            .reserve(clause.len())
                            .map_err(|cause| fault(cause.to_owned()))?;
                        formula.add(&clause);
                        clause.clear();
                    }
                    _ if clause.len() > 2 * MAX_VARIABLES => {
                        return Err(fault("a clause without end".to_owned()));
                    }
                    literal => clause.push(literal),
                },
            }
        }
    }
    if !clause.is_empty() {
        warnings.push("the last clause has no closing 0".to_owned());
        formula.add(&clause);
    }
    match header {
        None if formula.clause_count() == 0 => {
            return Err(ReadError::whole(
                "no formula found: expected 'p cnf' and clauses",
            ));
        }
        None => warnings.push("there is no 'p cnf' header".to_owned()),
        Some((variables, clauses)) => {
            if variables < formula.variables() {
                let used = formula.variables();
                warnings.push(format!(
                    "the header declares {}, but variable {used} is used",
                    counted(variables, "variable")
                ));
            }
            if clauses != formula.clause_count() {
                let found = formula.clause_count();
                warnings.push(format!(
                    "the header declares {}, but the file has {found}",
                    counted(clauses, "clause")
                ));
            }
            formula.declare(variables);
        }
    }
    Ok((formula, warnings))
}

fn starts_comment(word: &str, line: &str) -> bool {
    let opens_line = line.trim_start().as_ptr() == word.as_ptr();
    let is_remark = word.starts_with('%') && line.contains(char::is_alphabetic);
    word == "c"
        || is_remark
        || word.starts_with('#')
        || word.starts_with("//")
        || opens_line && word.starts_with(['c', 'C'])
}

fn parse_header(words: Vec<&str>) -> Result<(usize, usize), String> {
    let expected = || "expected the header 'p cnf VARIABLES CLAUSES'".to_owned();
    let [kind, variables, clauses] = words[..] else {
        return Err(expected());
    };
    if !kind.eq_ignore_ascii_case("cnf") || !variables.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(expected());
    }
    let variables = variables
        .parse()
        .ok()
        .filter(|&count| count <= MAX_VARIABLES)
        .ok_or_else(|| too_many(variables))?;
    Ok((variables, clauses.parse().map_err(|_| expected())?))
}

/// A literal, or the 0 that closes a list of them.
pub(super) fn parse_literal(word: &str) -> Result<Literal, String> {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    match word.parse::<Literal>() {
        Ok(literal) if literal.unsigned_abs() as usize <= MAX_VARIABLES => Ok(literal),
        _ if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(too_many(digits))
        }
        _ => Err(format!(
            "{} is not a literal: expected a whole number",
            excerpt(word)
        )),
    }
}

fn too_many(count: &str) -> String {
    format!(
        "{} is over the limit of 5 million variables",
        excerpt(count)
    )
}

pub(crate) fn write_clause(out: &mut impl Write, clause: &[Literal]) -> io::Result<()> {
    clause
        .iter()
        .try_for_each(|literal| write!(out, "{literal} "))?;
    out.write_all(b"0\n")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn clauses(text: &str) -> Vec<Vec<Literal>> {
        read_dimacs(text.as_bytes())
            .unwrap()
            .0
            .clauses()
            .map(<[Literal]>::to_vec)
            .collect()
    }

    #[test]
    fn untidy_files_read_like_tidy_ones() {
        let untidy = "\u{feff}c hello\r\np  cnf\t3 2\r\n 1\t-2\r\n\
            comment inside\r\n% another\r\n0 2 3 0 c why\r\n%\r\n0\r\n\r\n";
        assert_eq!(clauses(untidy), [[1, -2], [2, 3]]);
        assert_eq!(read_dimacs(untidy.as_bytes()).unwrap().1, [""; 0]);
    }

    #[test]
    fn wrong_counts_draw_warnings() {
        let (formula, warnings) = read_dimacs(&b"p cnf 1 5\n1 -4 0\n2"[..]).unwrap();
        assert_eq!(
            (formula.variables(), formula.clause_count(), warnings.len()),
            (4, 2, 3)
        );
    }

    #[test]
    fn faults_name_their_line() {
        for (text, said) in [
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
            assert!(error.starts_with(said), "{error}");
        }
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn written_clauses_read_back(
            written in prop::collection::vec(prop::collection::vec(prop_oneof![-99..0, 1..99], 0..6), 1..20),
        ) {
            let mut text: Vec<u8> = Vec::new();
            written.iter().for_each(|clause| write_clause(&mut text, clause).unwrap());
            prop_assert_eq!(clauses(str::from_utf8(&text).unwrap()), written);
        }

        #[test]
        fn any_bytes_give_a_sound_formula_or_an_error(
            bytes in prop_oneof![any::<Vec<u8>>(), "(p cnf )?[-0-9 \n\tc%]{0,60}".prop_map(String::into_bytes)],
        ) {
            match read_dimacs(&bytes[..]) {
                Ok((formula, _)) => {
                    let variables = 1..=formula.variables();
                    let in_range = |literal: &Literal| variables.contains(&(literal.unsigned_abs() as usize));
                    prop_assert!(formula.clauses().flatten().all(in_range));
                }
                Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
            }
        }
    }
}
