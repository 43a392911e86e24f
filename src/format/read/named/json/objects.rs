//! Cuts lines into the outermost JSON objects in them, and reads one object at a time.

use std::collections::VecDeque;

use super::brackets::Brackets;
use super::collection::{Collection, LARGEST_PARSED_WHOLE};
use super::{parse, search_from, starts_with_field};
use crate::format::read::entry::Item;
use crate::format::read::input::{Input, Line, Unfinished};
use crate::lines::{MEBIBYTE, ReadError};

const LARGEST_OBJECT: usize = 64 * MEBIBYTE;

/// Empty lines add nothing to an object's size, so they have a limit of their own.
const MOST_EMPTY_LINES: usize = 1_000_000;

/// The text of one outermost object, which is not yet parsed.
struct ObjectText {
    /// The line on which the object starts.
    line: usize,
    text: String,
    empty_line_count: usize,
}

impl ObjectText {
    fn check_limits(&self) -> Result<(), &'static str> {
        if self.text.len() > LARGEST_OBJECT {
            return Err("over the limit of 64 MiB in one JSON object");
        }
        if self.empty_line_count > MOST_EMPTY_LINES {
            return Err("over the limit of a million empty lines in one JSON object");
        }
        Ok(())
    }
}

/// The objects from the next line on, up to a line that ends outside any object.
pub(super) struct Objects {
    braces: Brackets,
    /// The objects that have not been read. The last one may still be open.
    waiting: VecDeque<ObjectText>,
    /// The large object that is being read.
    collection: Option<Collection>,
    has_last_line: bool,
}

impl Objects {
    pub(super) fn new() -> Self {
        Self {
            braces: Brackets::new('{', '}'),
            waiting: VecDeque::new(),
            collection: None,
            has_last_line: false,
        }
    }

    /// Takes lines until an object is whole.
    fn next_object(&mut self, input: &mut Input) -> Option<ObjectText> {
        while self.waiting.len() <= 1 && !self.has_last_line {
            let Some(line) = input.take() else {
                break;
            };
            self.append_line(&line);
            self.has_last_line = !self.goes_on(input);
        }
        self.waiting.pop_front()
    }

    /// Whether the next line belongs to an open object.
    fn goes_on(&self, input: &mut Input) -> bool {
        let Some(last) = self.waiting.back() else {
            return false;
        };
        if !self.braces.is_open() || last.check_limits().is_err() {
            return false;
        }
        input.peek(0).is_some_and(|next| !is_cut_short(last, next))
    }

    /// Adds a line to the object that is open, and starts a new object after each that closes. The
    /// brackets and commas of a list round the objects are dropped.
    fn append_line(&mut self, line: &Line) {
        if line.text.is_empty()
            && let Some(object) = self.waiting.back_mut()
        {
            object.empty_line_count += 1;
        }
        self.braces.end_any_string();
        let mut is_between_objects = !self.braces.is_open();
        for c in line.text.chars() {
            if is_between_objects {
                if c.is_whitespace() || "[],".contains(c) {
                    continue;
                }
                self.waiting.push_back(ObjectText {
                    line: line.number,
                    text: String::new(),
                    empty_line_count: 0,
                });
            }
            if let Some(object) = self.waiting.back_mut() {
                object.text.push(c);
            }
            is_between_objects = self.braces.closes_outermost(c);
        }
    }

    /// The items of a small object. A large one becomes the collection, and gives its items later.
    fn read(&mut self, object: ObjectText, input: &mut Input) -> Result<Vec<Item>, String> {
        object.check_limits()?;
        let search = search_from(object.line, input);
        if object.text.len() <= LARGEST_PARSED_WHOLE {
            let value = parse(&object.text)?;
            let is_our_own_save = value.get("moves").is_some();
            input.has_skipped_progress |= is_our_own_save;
            return Ok(search.puzzles_or_error(&value));
        }
        let collection = Collection::new(object.text, search)?;
        input.has_skipped_progress |= collection.has_field("moves");
        self.collection = Some(collection);
        Ok(Vec::new())
    }
}

impl Unfinished for Objects {
    fn read_on(&mut self, input: &mut Input) -> Option<Vec<Item>> {
        if let Some(items) = self.collection.as_mut().and_then(Collection::next_items) {
            return Some(items);
        }
        self.collection = None;
        if input.is_barren() && !self.has_last_line {
            return None;
        }
        let object = self.next_object(input)?;
        let line = object.line;
        match self.read(object, input) {
            Ok(items) => Some(items),
            Err(cause) => Some(vec![Err(ReadError::at_line(line, cause))]),
        }
    }
}

/// Whether the next line starts with `{"name":` where the open object expects no item of a list. In
/// a file of one object a line, this keeps a broken one from spoiling the next.
fn is_cut_short(open_object: &ObjectText, next_line: &str) -> bool {
    next_line.strip_prefix('{').is_some_and(starts_with_field)
        && !open_object.text.trim_end().ends_with(['[', ','])
}
