//! The formats that are written, a file and a row each.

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
use crate::puzzle::Position;
use crate::text::or_list;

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
}

impl Format {
    pub(crate) fn writer(self) -> &'static Writer {
        &WRITERS[self as usize]
    }

    /// The format that a file's extension asks for.
    pub(crate) fn of_file(path: &Path) -> Option<Self> {
        let extension: &str = &path.extension()?.to_str()?.to_ascii_lowercase();
        let asks_for = |writer: &Writer| {
            writer.name == extension || writer.other_extensions.contains(&extension)
        };
        FORMATS
            .iter()
            .copied()
            .find(|format| asks_for(format.writer()))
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
pub(crate) fn written(position: &Position, role: Role, format: Format) -> Result<String, String> {
    let (writer, mut rules) = (
        format.writer(),
        position
            .puzzle
            .own_features()
            .iter()
            .map(|feature| feature.rule),
    );
    if let Some(lost) = rules.find(|rule| role == Role::Puzzle && !(writer.holds_rule)(rule.form)) {
        let able = or_list(
            WRITERS
                .iter()
                .filter(|other| (other.holds_rule)(lost.form))
                .map(|other| other.name),
        );
        return Err(format!(
            "this format has no room for a {}: use {able}",
            lost.noun
        ));
    }
    Ok((writer.write)(position, role)? + "\n")
}
