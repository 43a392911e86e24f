//! The ways in which SAT solvers write their answers.

use std::collections::HashSet;
use std::io::{self, Read, Write};
use std::time::Duration;

use super::dimacs::{LONGEST_LINE, parse_literal};
use super::formula::{Answer, Literal};
use crate::lines::{Lines, ReadError};
use crate::text::{excerpt, milliseconds};

/// What another program claims. Nothing has checked it yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reported {
    Literals(Vec<Literal>),
    Unsatisfiable,
    Unknown,
}

/// Reads MiniSat's result file, competition output, a `.res` file or a bare list of literals.
pub(crate) fn read_answer(source: impl Read + Send) -> Result<Reported, ReadError> {
    let mut lines = Lines::new(source, LONGEST_LINE);
    let mut status: Option<Reported> = None;
    let mut literals: Vec<Literal> = Vec::new();
    let mut seen: HashSet<Literal> = HashSet::new();
    // Words that are no part of an answer are a solver's chatter, provided that it states a verdict somewhere.
    let mut first_chatter: Option<ReadError> = None;
    let mut status_word = String::new();
    while let Some(line) = lines.next_line() {
        let (number, text) = line?;
        let fault = |cause: String| ReadError::at(number, cause);
        let separates = |c: char| c.is_whitespace() || ",[]".contains(c);
        let words: Vec<&str> = text
            .split(separates)
            .filter(|word| !word.is_empty())
            .collect();
        let (said, listed) = match words[..] {
            [] | ["t", ..] => continue,
            [first, ..] if first.starts_with(['c', '#']) => continue,
            ["s", word] => (
                Some(
                    parse_status(word)
                        .ok_or_else(|| fault(format!("unknown status {}", excerpt(word))))?,
                ),
                &[][..],
            ),
            ["v", ref rest @ ..] => (None, rest),
            [word, ref rest @ ..]
                if word.starts_with(char::is_alphabetic) && parse_status(word).is_some() =>
            {
                (parse_status(word), rest)
            }
            [first, ..]
                if !first.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c))
                    || is_ruler(first) =>
            {
                first_chatter
                    .get_or_insert_with(|| fault(parse_literal(first).err().unwrap_or_default()));
                continue;
            }
            ref all => (None, all),
        };
        // MiniSat tells its verdict twice, as SAT in the result and as SATISFIABLE on the screen.
        let is_reworded =
            said.is_some() && std::mem::replace(&mut status_word, words.concat()) != status_word;
        if is_reworded && said == status && listed.is_empty() {
            continue;
        }
        if said.is_some() && std::mem::replace(&mut status, said).is_some() {
            return Err(fault("a second answer: expected one".to_owned()));
        }
        for word in listed {
            let literal = parse_literal(word).map_err(fault)?;
            if seen.contains(&-literal) {
                return Err(fault(format!(
                    "variable {} is both true and false",
                    literal.abs()
                )));
            }
            if literal != 0 && seen.insert(literal) {
                literals.push(literal);
            }
        }
    }
    match status {
        None if let Some(chatter) = first_chatter => Err(chatter),
        None if literals.is_empty() => Err(ReadError::whole(
            "no answer found: expected a status or a list of literals",
        )),
        None | Some(Reported::Literals(_)) => Ok(Reported::Literals(literals)),
        Some(other) => Ok(other),
    }
}

fn is_ruler(word: &str) -> bool {
    word.len() > 1 && word.chars().all(|c| "+-=".contains(c))
}

fn parse_status(word: &str) -> Option<Reported> {
    match word.to_ascii_uppercase().as_str() {
        "SAT" | "SATISFIABLE" | "1" => Some(Reported::Literals(Vec::new())),
        "UNSAT" | "UNSATISFIABLE" | "0" => Some(Reported::Unsatisfiable),
        "INDET" | "INDETERMINATE" | "UNKNOWN" | "-1" => Some(Reported::Unknown),
        _ => None,
    }
}

/// The `s` and `v` lines of the SAT competition.
pub(crate) fn write_competition(out: &mut impl Write, answer: &Answer) -> io::Result<()> {
    const LITERALS_A_LINE: usize = 12;
    let model = match answer {
        Answer::Satisfiable(model) => model,
        Answer::Unsatisfiable => return writeln!(out, "s UNSATISFIABLE"),
        Answer::Unknown => return writeln!(out, "s UNKNOWN"),
    };
    write!(out, "s SATISFIABLE")?;
    for (index, literal) in model.literals().chain([0]).enumerate() {
        write!(
            out,
            "{} {literal}",
            if index % LITERALS_A_LINE == 0 {
                "\nv"
            } else {
                ""
            }
        )?;
    }
    writeln!(out)
}

pub(crate) fn write_res(out: &mut impl Write, answer: &Answer, time: Duration) -> io::Result<()> {
    match answer {
        Answer::Satisfiable(model) => {
            write!(out, "s 1\nv")?;
            model
                .literals()
                .try_for_each(|literal| write!(out, " {literal}"))?;
        }
        Answer::Unsatisfiable => write!(out, "s 0\nv")?,
        Answer::Unknown => write!(out, "s -1\nv")?,
    }
    writeln!(out, "\nt {:.0}", milliseconds(time))
}

#[cfg(test)]
mod tests {
    use super::super::formula::Model;
    use super::*;

    #[test]
    fn all_four_kinds_of_answer_read_alike() {
        for text in [
            "SAT\n1 -2 3 0\n",
            "c x\ns SATISFIABLE\nv 1 -2\nv 3 0\n",
            "s 1\nv 1 -2 3\nt 7\n",
            "1\n-2 3",
            "[1, -2, 3]",
        ] {
            assert_eq!(
                read_answer(text.as_bytes()),
                Ok(Reported::Literals(vec![1, -2, 3])),
                "{text}"
            );
        }
        for text in ["UNSAT\n", "s UNSATISFIABLE\n", "s 0\nv\nt 1"] {
            assert_eq!(read_answer(text.as_bytes()), Ok(Reported::Unsatisfiable));
        }
        assert_eq!(read_answer(&b"s -1\nt 1"[..]), Ok(Reported::Unknown));
        assert_eq!(
            read_answer(&b"1\n-1"[..]).unwrap_err().to_string(),
            "line 2: variable 1 is both true and false"
        );
    }

    #[test]
    fn chatter_round_a_verdict_is_passed_over_but_a_second_answer_is_not() {
        let chatty = "WARNING: for repeatability\n====[ Stats ]====\n| Clauses: 9 |\nSAT\n1 -2 0\nrestarts : 1\nSATISFIABLE\n";
        assert_eq!(
            read_answer(chatty.as_bytes()),
            Ok(Reported::Literals(vec![1, -2]))
        );
        for (text, line) in [
            ("SAT\n1 0\nSAT\n2 0", 3),
            ("1 2\nthree 4", 2),
            ("SAT\n1 two", 2),
        ] {
            assert_eq!(
                read_answer(text.as_bytes()).unwrap_err().line(),
                Some(line),
                "{text}"
            );
        }
    }

    #[test]
    fn a_res_file_has_no_closing_zero() {
        let mut text: Vec<u8> = Vec::new();
        write_res(
            &mut text,
            &Answer::Satisfiable(Model(vec![true, false])),
            Duration::from_millis(12),
        )
        .unwrap();
        assert_eq!(text, b"s 1\nv 1 -2\nt 12\n");
    }
}
