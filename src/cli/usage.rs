//! A command line that does not parse: what is wrong with it in our words, and the command that was meant.

use std::error::Error;
use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};

use super::input::is_typed_in_place;
use super::status::{Failure, Status};
use crate::text::{excerpt, printable};

pub(super) fn explain(
    error: &clap::Error,
    arguments: &[OsString],
    command: clap::Command,
) -> Result<Status, Failure> {
    if !error.use_stderr() {
        let _ = error.print();
        return Ok(Status::Success);
    }
    let words: Vec<String> = arguments
        .iter()
        .map(|argument| printable(&argument.to_string_lossy()))
        .collect();
    if let Some(meant) = slip(words.get(1..).unwrap_or_default(), &command) {
        return Err(Failure::bad(meant));
    }
    let context = |kind: ContextKind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    if let (ErrorKind::ValueValidation, Some(cause)) = (error.kind(), error.source()) {
        let option = context(ContextKind::InvalidArg);
        let name = option.split([' ', '[']).next().unwrap_or_default();
        return Err(Failure::bad(format!(
            "{name} {}: {cause}",
            excerpt(&context(ContextKind::InvalidValue))
        )));
    }
    // The parser quotes arguments as they are, so it is given harmless ones to quote.
    match command.try_get_matches_from(words) {
        Err(error) => _ = error.print(),
        Ok(_) => return Err(Failure::bad("an argument is not valid text")),
    }
    Ok(Status::BadInput)
}

/// An option before its command, or a puzzle with no command at all.
fn slip(words: &[String], command: &clap::Command) -> Option<String> {
    let is_command = |word: &String| word == "help" || command.find_subcommand(word).is_some();
    let quoted = |words: &[&[String]]| {
        shell_words::join(words.concat().iter().map(|word| word.trim_start()))
    };
    match words.iter().position(is_command) {
        Some(0) => None,
        Some(place) => {
            let meant = quoted(&[&words[place..=place], &words[..place], &words[place + 1..]]);
            Some(format!("the command comes first: percent-sudoku {meant}"))
        }
        None => {
            let is_puzzle = |word: &String| {
                !word.starts_with('-')
                    && (Path::new(word).is_file()
                        || word.contains('.') && word.parse::<f64>().is_err())
                    || is_typed_in_place(word) && word.len() >= 16
            };
            let is_value = |place: usize| place > 0 && words[place - 1] == "--theme";
            let input = words
                .iter()
                .enumerate()
                .find(|&(place, word)| is_puzzle(word) && !is_value(place))?
                .1;
            let rest = quoted(&[words]);
            Some(match input.contains(".cnf") {
                true => format!("name a command: percent-sudoku sat {rest}"),
                false => {
                    format!("name a command: percent-sudoku play {rest}, or solve in place of play")
                }
            })
        }
    }
}
