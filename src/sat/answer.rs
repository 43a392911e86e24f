//! Reading and writing the answers of SAT solvers.

use std::collections::HashSet;
use std::io::{self, Read, Write};
use std::time::Duration;

use super::dimacs::{LONGEST_LINE, parse_literal};
use super::formula::{Answer, Literal};
use crate::lines::{Lines, NumberedLine, ReadError};
use crate::text::{excerpt, milliseconds};

const LITERALS_PER_LINE: usize = 12;

/// The answer that another program claims. Nothing has checked it yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reported {
    Literals(Vec<Literal>),
    Unsatisfiable,
    Unknown,
}

/// Reads MiniSat's result file, competition output, a `.res` file or a bare list of literals.
pub(crate) fn read_answer(source: impl Read + Send) -> Result<Reported, ReadError> {
    let mut lines = Lines::new(source, LONGEST_LINE);
    let mut reader = AnswerReader::default();
    while let Some(line) = lines.next_line() {
        let NumberedLine { number, text } = line?;
        reader
            .read_line(number, &text)
            .map_err(|cause| ReadError::at_line(number, cause))?;
    }
    reader.finish()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl Status {
    fn parse(word: &str) -> Option<Self> {
        match word.to_ascii_uppercase().as_str() {
            "SAT" | "SATISFIABLE" | "1" => Some(Self::Satisfiable),
            "UNSAT" | "UNSATISFIABLE" | "0" => Some(Self::Unsatisfiable),
            "INDET" | "INDETERMINATE" | "UNKNOWN" | "-1" => Some(Self::Unknown),
            _ => None,
        }
    }
}

enum Line<'a> {
    /// A blank line, a comment, or the time in a `.res` file.
    Ignored,
    /// A status, which literals may follow.
    Status {
        status: Status,
        literals: &'a [&'a str],
    },
    Literals(&'a [&'a str]),
    /// Anything else, such as a solver's statistics.
    Chatter {
        first_word: &'a str,
    },
}

impl<'a> Line<'a> {
    fn classify(words: &'a [&'a str]) -> Result<Self, String> {
        match *words {
            [] | ["t", ..] => Ok(Self::Ignored),
            [first, ..] if first.starts_with(['c', '#']) => Ok(Self::Ignored),
            ["s", word] => match Status::parse(word) {
                Some(status) => Ok(Self::Status {
                    status,
                    literals: &[],
                }),
                None => Err(format!("unknown status {}", excerpt(word))),
            },
            ["v", ref literals @ ..] => Ok(Self::Literals(literals)),
            [first, ..] if looks_like_number(first) => Ok(Self::Literals(words)),
            [first_word, ref literals @ ..] => match Status::parse(first_word) {
                Some(status) => Ok(Self::Status { status, literals }),
                None => Ok(Self::Chatter { first_word }),
            },
        }
    }
}

/// Whether the word starts as a number does, and is not a ruler such as `-----`.
fn looks_like_number(word: &str) -> bool {
    let is_ruler = word.len() > 1 && word.chars().all(|c| "+-=".contains(c));
    word.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c)) && !is_ruler
}

#[derive(Default)]
struct AnswerReader {
    status: Option<Status>,
    /// The words of the last line that gave the status, joined together.
    status_wording: String,
    literals: Vec<Literal>,
    seen: HashSet<Literal>,
    /// Chatter is harmless if the text has a status somewhere. Otherwise its first line is the
    /// error.
    first_chatter: Option<ReadError>,
}

impl AnswerReader {
    fn read_line(&mut self, number: usize, text: &str) -> Result<(), String> {
        let words: Vec<&str> = text
            .split(|c: char| c.is_whitespace() || ",[]".contains(c))
            .filter(|word| !word.is_empty())
            .collect();
        match Line::classify(&words)? {
            Line::Ignored => Ok(()),
            Line::Status { status, literals } => self.read_status(status, words.concat(), literals),
            Line::Literals(literals) => self.read_literals(literals),
            Line::Chatter { first_word } => {
                if self.first_chatter.is_none()
                    && let Err(cause) = parse_literal(first_word)
                {
                    self.first_chatter = Some(ReadError::at_line(number, cause));
                }
                Ok(())
            }
        }
    }

    fn read_status(
        &mut self,
        status: Status,
        wording: String,
        literals: &[&str],
    ) -> Result<(), String> {
        // MiniSat gives its status twice: as SAT in the result, and as SATISFIABLE on the screen.
        let only_rewords_status =
            self.status == Some(status) && wording != self.status_wording && literals.is_empty();
        if self.status.is_some() && !only_rewords_status {
            return Err("a second answer: expected one".to_owned());
        }
        self.status = Some(status);
        self.status_wording = wording;
        self.read_literals(literals)
    }

    fn read_literals(&mut self, words: &[&str]) -> Result<(), String> {
        for word in words {
            let literal = parse_literal(word)?;
            if self.seen.contains(&-literal) {
                return Err(format!("variable {} is both true and false", literal.abs()));
            }
            if literal != 0 && self.seen.insert(literal) {
                self.literals.push(literal);
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<Reported, ReadError> {
        match self.status {
            Some(Status::Satisfiable) => Ok(Reported::Literals(self.literals)),
            Some(Status::Unsatisfiable) => Ok(Reported::Unsatisfiable),
            Some(Status::Unknown) => Ok(Reported::Unknown),
            None if let Some(error) = self.first_chatter => Err(error),
            None if self.literals.is_empty() => Err(ReadError::without_line(
                "no answer found: expected a status or a list of literals",
            )),
            None => Ok(Reported::Literals(self.literals)),
        }
    }
}

/// Writes the `s` and `v` lines of the SAT competition.
pub(crate) fn write_competition_answer(out: &mut impl Write, answer: &Answer) -> io::Result<()> {
    let model = match answer {
        Answer::Satisfiable(model) => model,
        Answer::Unsatisfiable => return writeln!(out, "s UNSATISFIABLE"),
        Answer::Unknown => return writeln!(out, "s UNKNOWN"),
    };
    write!(out, "s SATISFIABLE")?;
    for (index, literal) in model.literals().chain([0]).enumerate() {
        if index % LITERALS_PER_LINE == 0 {
            write!(out, "\nv")?;
        }
        write!(out, " {literal}")?;
    }
    writeln!(out)
}

/// Writes a `.res` file: the status as a number, the literals without a closing 0, and the time in
/// milliseconds.
pub(crate) fn write_res_file(
    out: &mut impl Write,
    answer: &Answer,
    time: Duration,
) -> io::Result<()> {
    match answer {
        Answer::Satisfiable(model) => {
            write!(out, "s 1\nv")?;
            for literal in model.literals() {
                write!(out, " {literal}")?;
            }
        }
        Answer::Unsatisfiable => write!(out, "s 0\nv")?,
        Answer::Unknown => write!(out, "s -1\nv")?,
    }
    writeln!(out, "\nt {:.0}", milliseconds(time))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sat::formula::Model;

    fn read(text: &str) -> Result<Reported, ReadError> {
        read_answer(text.as_bytes())
    }

    #[test]
    fn all_four_kinds_of_answer_read_alike() {
        for text in [
            "SAT\n1 -2 3 0\n",
            "c x\ns SATISFIABLE\nv 1 -2\nv 3 0\n",
            "s 1\nv 1 -2 3\nt 7\n",
            "1\n-2 3",
            "[1, -2, 3]",
        ] {
            assert_eq!(read(text), Ok(Reported::Literals(vec![1, -2, 3])), "{text}");
        }
        for text in ["UNSAT\n", "s UNSATISFIABLE\n", "s 0\nv\nt 1"] {
            assert_eq!(read(text), Ok(Reported::Unsatisfiable));
        }
        assert_eq!(read("s -1\nt 1"), Ok(Reported::Unknown));
    }

    #[test]
    fn a_variable_cannot_be_both_true_and_false() {
        assert_eq!(
            read("1\n-1").unwrap_err().to_string(),
            "line 2: variable 1 is both true and false"
        );
    }

    #[test]
    fn chatter_around_a_status_is_skipped() {
        let text = "WARNING: for repeatability\n\
            ====[ Stats ]====\n\
            | Clauses: 9 |\n\
            SAT\n\
            1 -2 0\n\
            restarts : 1\n\
            SATISFIABLE\n";
        assert_eq!(read(text), Ok(Reported::Literals(vec![1, -2])));
    }

    #[test]
    fn a_second_answer_or_a_stray_word_is_an_error_at_its_line() {
        for (text, line) in [
            ("SAT\n1 0\nSAT\n2 0", 3),
            ("1 2\nthree 4", 2),
            ("SAT\n1 two", 2),
        ] {
            assert_eq!(read(text).unwrap_err().line(), Some(line), "{text}");
        }
    }

    #[test]
    fn a_res_file_has_no_closing_zero() {
        let answer = Answer::Satisfiable(Model::new(vec![true, false]));
        let mut text: Vec<u8> = Vec::new();
        write_res_file(&mut text, &answer, Duration::from_millis(12)).unwrap();
        assert_eq!(text, b"s 1\nv 1 -2\nt 12\n");
    }
}
