//! Reads loose text, which announces no format, so that what each line means has to be guessed.
//!
//! The lines come one at a time. Each loses its comment ([`comments`]) and is classified as a
//! puzzle, a row or something else ([`line`](mod@line)). Rows are collected into grids ([`rows`]),
//! and each puzzle or error is queued as soon as it is complete.

mod comments;
mod fields;
mod line;
mod plain_line;
mod prose;
mod row;
mod rows;
mod spacers;
mod table;
mod vertical_list;

use std::collections::VecDeque;

use self::comments::Uncommented;
pub(super) use self::comments::{rules_of_andoku_tag, strip_comment, without_comment};
use self::line::LineKind;
use self::plain_line::PlainLine;
pub(super) use self::prose::is_recorded_move;
use self::row::{Found, GridCells, Row};
use self::rows::RowCollector;
use self::table::FirstColumn;
use self::vertical_list::VerticalList;
use super::cells::{DELIMITERS, to_ascii};
use super::entry::{Entry, Item};
use super::wanted::{USUAL_SIZE, Wanted};
use crate::lines::ReadError;
use crate::puzzle::RuleSet;
use crate::text::excerpt;

/// What came before the current line. This decides whether words are a title or a bad entry of a
/// list.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Previous {
    Title,
    /// A puzzle on one line, with no title above it. Another such puzzle is expected next.
    UntitledPuzzle,
    #[default]
    Other,
}

/// The first grid of a puzzle whose two grids are found one after the other.
enum FirstGrid {
    Read(GridCells),
    /// A grid with an error keeps its place, so that later pairs stay pairs.
    Unreadable,
}

/// A tag such as `# x`, and where it stands.
#[derive(Clone, Copy)]
struct TagOnLine {
    line: usize,
    set: RuleSet,
}

#[derive(Default)]
pub(super) struct LooseReader {
    wanted: Wanted,
    /// The rules that a tag with no puzzle on its line has named, for all that follows.
    standing_tag: Option<RuleSet>,
    /// The latest tag of any kind.
    latest_tag: Option<TagOnLine>,
    first_column: FirstColumn,
    previous: Previous,

    rows: RowCollector,
    first_grid: Option<FirstGrid>,
    list: Option<VerticalList>,

    /// The items that are complete, in the order of the text.
    pub(super) queue: VecDeque<Item>,
    pub(super) has_emitted: bool,
    /// The error for a text that turns out to hold no puzzle. It quotes the first words.
    error_if_no_puzzle: Option<ReadError>,
}

impl LooseReader {
    pub(super) fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            ..Self::default()
        }
    }

    pub(super) fn tag(&self) -> Option<RuleSet> {
        self.standing_tag
    }

    /// What the caller wants, with the rules of the standing tag if the caller has named none.
    fn wanted_or_tag(&self) -> Wanted {
        self.wanted.or_tag(self.standing_tag)
    }

    /// What is wanted of one line, whose own tag goes before the standing one.
    fn wanted_for_line(&self, own_tag: Option<RuleSet>) -> Wanted {
        self.wanted.or_tag(own_tag).or_tag(self.standing_tag)
    }

    pub(super) fn is_inside_a_grid(&self) -> bool {
        !self.rows.is_empty() || self.list.as_ref().is_some_and(VerticalList::has_cells)
    }

    /// Takes the line if it is a [`PlainLine`] and nothing is left unfinished above it. Returns
    /// whether it did.
    pub(super) fn try_plain_puzzle(&mut self, number: usize, text: &str) -> bool {
        if !self.rows.is_empty() || self.first_grid.is_some() || self.list.is_some() {
            return false;
        }
        let Some(plain) = PlainLine::parse(text) else {
            return false;
        };
        let wanted = self.wanted_for_line(plain.tag);
        if wanted.grid_count() != 1 || !wanted.allows_size(USUAL_SIZE) {
            return false;
        }
        self.latest_tag = plain.tag.map(|set| TagOnLine { line: number, set });
        self.record_one_line_puzzle();
        let item = Entry::from_numbers(number, &plain.numbers(), USUAL_SIZE, wanted.set);
        self.emit(item);
        true
    }

    pub(super) fn take_line(&mut self, number: usize, text: &str) {
        let ascii = to_ascii(text);
        let line = match strip_comment(&ascii) {
            Ok(line) => line,
            Err(cause) => {
                self.emit(Err(ReadError::at_line(number, cause)));
                return;
            }
        };
        if let Some(set) = line.tag {
            self.latest_tag = Some(TagOnLine { line: number, set });
        }

        let trimmed = line.content.trim();
        if let Some(list) = &mut self.list
            && list.try_push(trimmed)
        {
            return;
        }
        self.end_list();
        self.list = VerticalList::opened_by(number, trimmed);

        let has_comment = line.content.len() < text.trim_end().len();
        let kind = match self.classify(line) {
            LineKind::Blank if has_comment => LineKind::Comment,
            kind => kind,
        };
        self.take_classified(number, line, kind);
    }

    fn classify(&self, line: Uncommented) -> LineKind {
        let wanted = self.wanted_for_line(line.tag);
        if let Some(puzzle) = table::puzzle_in_line(line.content, self.first_column, wanted) {
            return LineKind::Puzzle(puzzle);
        }
        match line::classify(line.content, wanted) {
            // The tag in `1..4.41..3.2.1.3 # classic` shows that this is a 4×4, and no row of a
            // 16×16.
            LineKind::Row(Ok(cells)) if line.tag.is_some() && wanted.fits(&cells) => {
                LineKind::Puzzle(Ok(cells))
            }
            kind => kind,
        }
    }

    fn take_classified(&mut self, number: usize, line: Uncommented, kind: LineKind) {
        if line.tag.is_some() {
            self.update_standing_tag(line.tag, &kind);
        }
        match kind {
            LineKind::Comment | LineKind::Frame => {}
            LineKind::Blank => {
                self.previous = Previous::Other;
                let found = self.rows.end_group(self.wanted_or_tag());
                self.take_all_found(found);
            }
            LineKind::Words => self.take_words(number, line.content.trim()),
            LineKind::Row(cells) => {
                self.previous = Previous::Other;
                let row = Row {
                    line: number,
                    cells,
                };
                let found = self.rows.push(row, self.wanted_or_tag());
                self.take_all_found(found);
            }
            LineKind::Puzzle(cells) => {
                self.end_rows();
                self.record_one_line_puzzle();
                let found = GridCells::at(number, cells);
                self.take_found(found, self.wanted_for_line(line.tag));
            }
        }
    }

    /// A tag behind a puzzle is for that puzzle alone. A tag behind a row holds from that row's
    /// grid on, and any other tag from the next puzzle on.
    fn update_standing_tag(&mut self, tag: Option<RuleSet>, kind: &LineKind) {
        match kind {
            LineKind::Puzzle(_) => {}
            LineKind::Row(_) => self.standing_tag = tag,
            LineKind::Blank | LineKind::Comment | LineKind::Frame | LineKind::Words => {
                self.end_puzzle();
                self.standing_tag = tag;
            }
        }
    }

    /// Words are a title, except in a list of untitled puzzles. There they are an error, unless
    /// they are a program's report on the puzzle above, such as `Difficulty: Easy`, or announce the
    /// next one, as `Hard:` does.
    fn take_words(&mut self, number: usize, words: &str) {
        if self.previous != Previous::UntitledPuzzle {
            self.take_title(number, words);
        } else if !prose::is_report(words) {
            let cause = format!("{} is not a puzzle", excerpt(words));
            self.emit(Err(ReadError::stray_words(number, cause)));
        } else if words.ends_with(':') {
            self.take_title(number, words);
        }
    }

    fn take_title(&mut self, number: usize, title: &str) {
        if self.error_if_no_puzzle.is_none() {
            let cause = format!("{} is not a puzzle, and none follows", excerpt(title));
            self.error_if_no_puzzle = Some(ReadError::at_line(number, cause));
        }
        if table::starts_with_id_column(title) {
            self.first_column = FirstColumn::Id;
        }
        // A header such as `quizzes,solutions` stands once, so it does not make later words titles.
        let is_header_of_columns = title.contains(DELIMITERS);
        self.previous = if is_header_of_columns {
            Previous::Other
        } else {
            Previous::Title
        };
        let found = self.rows.end_at_title(self.wanted_or_tag());
        self.take_all_found(found);
    }

    fn record_one_line_puzzle(&mut self) {
        self.previous = match self.previous {
            Previous::Title => Previous::Other,
            Previous::UntitledPuzzle | Previous::Other => Previous::UntitledPuzzle,
        };
    }

    fn take_all_found(&mut self, all_found: Vec<Found>) {
        for found in all_found {
            self.take_found(found, self.wanted_or_tag());
        }
    }

    fn take_found(&mut self, found: Found, wanted: Wanted) {
        let has_several_grids = wanted.grid_count() > 1;
        match found {
            Ok(grid) if has_several_grids && grid.is_one_grid() => {
                self.take_grid_of_pair(grid, wanted);
            }
            Ok(puzzle) => {
                self.end_pair();
                self.emit(Entry::from_cells(puzzle.line, &puzzle.cells, wanted));
            }
            Err(error) => {
                self.first_grid = match self.first_grid {
                    None if has_several_grids => Some(FirstGrid::Unreadable),
                    _ => None,
                };
                self.emit(Err(error));
            }
        }
    }

    fn take_grid_of_pair(&mut self, grid: GridCells, wanted: Wanted) {
        match self.first_grid.take() {
            None => self.first_grid = Some(FirstGrid::Read(grid)),
            Some(FirstGrid::Read(first)) => {
                let cells = [first.cells, grid.cells].concat();
                self.emit(Entry::from_cells(first.line, &cells, wanted));
            }
            Some(FirstGrid::Unreadable) => {
                let cause = "the first grid of this puzzle could not be read";
                self.emit(Err(ReadError::at_line(grid.line, cause)));
            }
        }
    }

    /// Takes the cells of a vertical list as if they stood on one line.
    fn end_list(&mut self) {
        if let Some(list) = self.list.take()
            && list.has_cells()
        {
            let line = Uncommented {
                content: &list.as_one_line(),
                tag: None,
            };
            let kind = self.classify(line);
            self.take_classified(list.first_line, line, kind);
        }
    }

    fn end_rows(&mut self) {
        let found = self.rows.end_puzzle(self.wanted_or_tag());
        self.take_all_found(found);
    }

    fn end_pair(&mut self) {
        if let Some(FirstGrid::Read(grid)) = self.first_grid.take() {
            let found = grid.cells.len();
            let expected = 2 * found;
            let cause =
                format!("found {found} cells, expected {expected}: the second grid is missing");
            self.emit(Err(ReadError::at_line(grid.line, cause)));
        }
    }

    fn end_puzzle(&mut self) {
        self.end_rows();
        self.end_pair();
    }

    /// Ends all that is unfinished, because another format takes the next lines.
    pub(super) fn interrupt(&mut self) {
        self.end_list();
        self.end_puzzle();
        self.previous = Previous::Other;
    }

    /// Ends the text. `source_error` says why it has ended early, if it has.
    pub(super) fn finish(&mut self, source_error: Option<ReadError>) {
        self.interrupt();
        if let Some(error) = source_error {
            self.emit(Err(error));
        }
        if !self.has_emitted {
            let error = match self.error_if_no_puzzle.take() {
                Some(error) => error,
                None => ReadError::without_line("no puzzle found"),
            };
            self.emit(Err(error));
        }
    }

    /// Queues an item. A variant in its tag, as in `# Jigsaw 3`, is recorded so that the user can
    /// be warned.
    pub(super) fn emit(&mut self, mut item: Item) {
        if let Ok(entry) = &mut item
            && entry.puzzle().rules().set().variant().is_none()
            && self.wanted.set.is_none()
        {
            entry.named_variant = self.tag_for_line(entry.line).and_then(RuleSet::variant);
        }
        self.has_emitted = true;
        self.queue.push_back(item);
    }

    fn tag_for_line(&self, line: usize) -> Option<RuleSet> {
        match self.latest_tag {
            Some(tag) if tag.line == line => Some(tag.set),
            _ => self.standing_tag,
        }
    }
}
