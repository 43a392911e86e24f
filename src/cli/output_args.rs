//! `--format` and `--output`, and the format that follows from them.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::status::Failure;
use crate::format::Format;

#[derive(clap::Args, Clone)]
pub(super) struct OutputArgs {
    /// The format of the results [default: by the extension of -o, else grid on a terminal and line
    /// elsewhere]
    #[arg(long, short, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    output: Option<PathBuf>,
}

/// The format of a command that answers in words, not with grids.
#[derive(Clone, Copy)]
pub(super) enum AnswerFormat {
    Text,
    Json,
}

impl OutputArgs {
    pub(super) fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub(super) fn format(&self) -> Format {
        if let Some(format) = self.format {
            return format;
        }
        match self.path() {
            Some(path) => Format::from_extension(path).unwrap_or(Format::Line),
            None if io::stdout().is_terminal() => Format::Grid,
            None => Format::Line,
        }
    }

    /// A drawn grid would lose a puzzle's own rules, so such a puzzle defaults to a line even on a
    /// terminal.
    pub(super) fn format_for_own_rules(&self) -> Format {
        if self.format.is_none() && self.output.is_none() {
            Format::Line
        } else {
            self.format()
        }
    }

    /// Refuses a format that can only hold puzzles.
    pub(super) fn answer_format(&self) -> Result<AnswerFormat, Failure> {
        let format = self.format();
        if !format.writer().suits_text_answers {
            return Err(Failure::bad_input(
                "this command writes words, not puzzles: use --format line or json",
            ));
        }
        match format {
            Format::Json => Ok(AnswerFormat::Json),
            _ => Ok(AnswerFormat::Text),
        }
    }
}

/// Adapts the help of `--format` to a command that answers in words.
///
/// The hidden formats still parse, so that [`OutputArgs::answer_format`] can say why they do not
/// work.
pub(super) fn list_text_and_json_only(option: clap::Arg) -> clap::Arg {
    let names = Format::value_variants().iter().filter_map(as_answer_format);
    let ignore_case = true;
    let parser =
        PossibleValuesParser::new(names).try_map(move |name| Format::from_str(&name, ignore_case));
    option
        .help("The format of the results [default: json for -o FILE.json, else line]")
        .value_parser(parser)
}

fn as_answer_format(format: &Format) -> Option<PossibleValue> {
    let value = format.to_possible_value()?;
    match format {
        Format::Line => Some(value.help("Plain text")),
        Format::Json => Some(value),
        _ => Some(value.hide(true)),
    }
}
