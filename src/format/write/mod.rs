//! The output formats. Each has a [`Writer`] in a file of its own, and a row in the table below.

mod candidates;
mod cells;
mod csv;
mod grid;
mod json;
mod line;
mod numbers;
mod pictures;
mod sdk;
mod sdm;
mod sudokupad;
mod writer;

use std::path::Path;

use clap::ValueEnum;
use clap::builder::PossibleValue;

pub(crate) use self::writer::Role;
use self::writer::{Layout, Writer};
use crate::puzzle::{Grid, Position};
use crate::text::{or_list, with_article};

/// Defines `Format` together with `FORMATS` and `WRITERS`, so that all three have the same order.
macro_rules! formats {
    ($($variant:ident => $writer:path,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Format {
            $($variant,)+
        }

        static FORMATS: &[Format] = &[$(Format::$variant,)+];
        static WRITERS: &[Writer] = &[$($writer,)+];
    };
}

formats! {
    Line => line::WRITER,
    Grid => grid::WRITER,
    Numbers => numbers::WRITER,
    Csv => csv::WRITER,
    Sdk => sdk::WRITER,
    Sdm => sdm::WRITER,
    Json => json::WRITER,
    Sudokupad => sudokupad::WRITER,
    Candidates => candidates::WRITER,
    Svg => pictures::SVG,
    Pdf => pictures::PDF,
    Png => pictures::PNG,
}

impl Format {
    pub(crate) fn writer(self) -> &'static Writer {
        &WRITERS[self as usize]
    }

    /// The format that a file's extension asks for.
    pub(crate) fn from_extension(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        FORMATS
            .iter()
            .copied()
            .find(|format| format.has_extension(&extension))
    }

    fn has_extension(self, extension: &str) -> bool {
        let writer = self.writer();
        writer.name == extension || writer.other_extensions.contains(&extension)
    }

    pub(crate) fn is_picture(self) -> bool {
        self.writer().layout == Layout::Picture
    }

    pub(crate) fn is_block(self) -> bool {
        self.writer().layout == Layout::Block
    }
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        FORMATS
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.writer().name).help(self.writer().help))
    }
}

/// A grid as text with a final line break, or why the format cannot hold it.
pub(crate) fn write_position(
    position: &Position,
    role: Role,
    format: Format,
) -> Result<String, String> {
    let writer = format.writer();
    if role == Role::Puzzle {
        check_room_for_rules(writer, &position.puzzle)?;
    }
    let text = (writer.write)(position, role)?;
    Ok(text + "\n")
}

/// Refuses a format that would drop one of the puzzle's own rules, and names the formats that would
/// keep it.
fn check_room_for_rules(writer: &Writer, puzzle: &Grid) -> Result<(), String> {
    for feature in puzzle.own_features() {
        let rule = feature.rule;
        if (writer.holds_rule)(rule.form) {
            continue;
        }
        let alternatives = WRITERS
            .iter()
            .filter(|other| (other.holds_rule)(rule.form))
            .map(|other| other.name);
        return Err(format!(
            "this format has no room for {}: use {}",
            with_article(rule.noun),
            or_list(alternatives)
        ));
    }
    Ok(())
}
