//! Reporting a command line that does not parse: what is wrong with it, or the command that was
//! probably meant.

use std::error::Error;
use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};

use super::status::{Failure, Status};
use super::typed_puzzle::{SHORTEST_PUZZLE, looks_like_puzzle};
use crate::text::{excerpt, printable};

/// `arguments` starts with the name of the program.
pub(super) fn report(
    error: &clap::Error,
    arguments: &[OsString],
    parser: clap::Command,
) -> Result<Status, Failure> {
    // clap delivers `--help` and `--version` as errors too.
    if !error.use_stderr() {
        let _ = error.print();
        return Ok(Status::Success);
    }

    let printable_arguments: Vec<String> = arguments
        .iter()
        .map(|argument| printable(&argument.to_string_lossy()))
        .collect();
    let words = printable_arguments.get(1..).unwrap_or_default();
    if let Some(suggestion) = suggest_command_line(words, &parser) {
        return Err(Failure::bad_input(suggestion));
    }
    if let Some(message) = describe_bad_value(error) {
        return Err(Failure::bad_input(message));
    }
    // clap quotes arguments as they are, control characters included, so its message is made from
    // the printable ones.
    match parser.try_get_matches_from(printable_arguments) {
        Ok(_) => Err(Failure::bad_input("an argument is not valid text")),
        Err(error) => {
            let _ = error.print();
            Ok(Status::BadInput)
        }
    }
}

/// The option, its value and the cause, if one of our own parsers has refused the value.
fn describe_bad_value(error: &clap::Error) -> Option<String> {
    if error.kind() != ErrorKind::ValueValidation {
        return None;
    }
    let cause = error.source()?;
    // The usage is the option with a placeholder, such as `--size <N>`.
    let usage = context_text(error, ContextKind::InvalidArg);
    let option = usage.split([' ', '[']).next().unwrap_or_default();
    let value = context_text(error, ContextKind::InvalidValue);
    Some(format!("{option} {}: {cause}", excerpt(&value)))
}

fn context_text(error: &clap::Error, kind: ContextKind) -> String {
    error.get(kind).map(ToString::to_string).unwrap_or_default()
}

/// Corrects two common slips: an option before its command, and an input with no command at all.
fn suggest_command_line(words: &[String], parser: &clap::Command) -> Option<String> {
    let command_index = words
        .iter()
        .position(|word| word == "help" || parser.find_subcommand(word).is_some());
    match command_index {
        Some(0) => None,
        Some(index) => Some(suggest_command_first(words, index)),
        None => suggest_missing_command(words),
    }
}

fn suggest_command_first(words: &[String], command_index: usize) -> String {
    let mut reordered = words.to_vec();
    let command = reordered.remove(command_index);
    reordered.insert(0, command);
    format!(
        "the command comes first: percent-sudoku {}",
        quote_for_shell(&reordered)
    )
}

fn suggest_missing_command(words: &[String]) -> Option<String> {
    let input = find_input(words)?;
    let rest = quote_for_shell(words);
    if input.contains(".cnf") {
        Some(format!("name a command: percent-sudoku sat {rest}"))
    } else {
        Some(format!(
            "name a command: percent-sudoku play {rest}, or solve in place of play"
        ))
    }
}

fn find_input(words: &[String]) -> Option<&str> {
    for (index, word) in words.iter().enumerate() {
        // A theme can be a file too.
        let is_theme = index > 0 && words[index - 1] == "--theme";
        let is_puzzle = word.len() >= SHORTEST_PUZZLE && looks_like_puzzle(word);
        if !is_theme && (is_puzzle || looks_like_file(word)) {
            return Some(word);
        }
    }
    None
}

fn looks_like_file(word: &str) -> bool {
    if word.starts_with('-') {
        return false;
    }
    let is_number = word.parse::<f64>().is_ok();
    Path::new(word).is_file() || (word.contains('.') && !is_number)
}

/// This drops the space that [`escape_leading_dash`](super::typed_puzzle::escape_leading_dash) puts
/// before a puzzle.
fn quote_for_shell(words: &[String]) -> String {
    shell_words::join(words.iter().map(|word| word.trim_start()))
}
