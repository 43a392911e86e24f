//! Searches a large JSON object piece by piece.
//!
//! Parsed JSON takes up to a hundred times the memory of its text, and a puzzle with rules of its
//! own takes more still. So large lists and objects stay text. Each small part is parsed in its
//! turn, and its puzzles are handed out before the next part is looked at.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde_json::Value as Json;

use super::fields::{Object, field};
use super::parts::{Parts, Span, count_values};
use super::search::{Search, names_an_answer};
use super::{describe_bad_json, parse};
use crate::format::read::entry::Item;
use crate::lines::ReadError;

/// A list or an object of up to this many bytes is parsed whole.
pub(super) const LARGEST_PARSED_WHOLE: usize = 256 * 1024;

/// An object with more fields than this is a collection, and not the record of one game.
const MOST_FIELDS_OF_RECORD: usize = 100;

// No real collection within the limit on its size comes near these limits.
const MOST_VALUES_OF_RECORD: usize = 500_000;
const MOST_VALUES_WITHOUT_PUZZLE: usize = 2_000_000;
const MOST_FIELDS: usize = 1_000_000;
const DEEPEST_NESTING: usize = 16;

/// The values of an object by their names, in the order in which [`Search`] goes through them.
type Fields = BTreeMap<String, Span>;

pub(super) struct Collection {
    text: String,
    /// The search outside all objects.
    outermost: Search,
    /// The work that is left, with the next task at the end.
    tasks: Vec<Task>,
    field_count: usize,
    values_since_puzzle: usize,
    has_given_items: bool,
}

struct Task {
    part: Part,
    search: Search,
    /// How many lists and objects lie round the part.
    depth: usize,
}

enum Part {
    Value(Span),
    /// The rest of a list in which some small item holds a puzzle, so that all are meant to.
    ListOfPuzzles(Parts),
    /// The rest of a list in which only large items may hold puzzles.
    OtherList(Parts),
}

impl Collection {
    /// The error says why the text is not a JSON object.
    pub(super) fn new(text: String, search: Search) -> Result<Self, String> {
        serde_json::from_str::<IgnoredAny>(&text).map_err(|error| describe_bad_json(&error))?;
        if !text.starts_with('{') {
            return Err("bad JSON: expected an object".to_owned());
        }
        let whole = Task {
            part: Part::Value(0..text.len()),
            search,
            depth: 0,
        };
        Ok(Self {
            text,
            outermost: search,
            tasks: vec![whole],
            field_count: 0,
            values_since_puzzle: 0,
            has_given_items: false,
        })
    }

    /// Whether the outermost object has a field of this name.
    pub(super) fn has_field(&self, name: &str) -> bool {
        let quoted = format!("\"{name}\"");
        let mut parts = Parts::of(&(0..self.text.len()));
        while let Some(span) = parts.take(&self.text) {
            if self.text[span] == quoted {
                return true;
            }
            let _value = parts.take(&self.text);
        }
        false
    }

    /// The puzzles and errors of the next part, which may be none. `None` marks the end. Like
    /// [`Search::puzzles_or_error`], this gives at least one item before it ends.
    pub(super) fn next_items(&mut self) -> Option<Vec<Item>> {
        let items: Vec<Item> = match self.tasks.pop() {
            Some(task) => self.run(task).unwrap_or_else(|cause| {
                self.tasks.clear();
                vec![self.error(cause)]
            }),
            None if self.has_given_items => return None,
            None => self.outermost.puzzles_or_error(&Json::Null),
        };
        self.has_given_items |= !items.is_empty();
        if items.iter().any(Result::is_ok) {
            self.values_since_puzzle = 0;
        }
        Some(items)
    }

    /// An error that is returned as a `String` ends the whole search.
    fn run(&mut self, task: Task) -> Result<Vec<Item>, String> {
        let Task {
            part,
            search,
            depth,
        } = task;
        match part {
            Part::Value(span) if !self.is_large(&span) => {
                let value = self.parse_part(&span)?;
                Ok(self.items_in(&value, search))
            }
            Part::Value(_) if depth == DEEPEST_NESTING => Err(format!(
                "over the limit of {DEEPEST_NESTING} large lists and objects in each other"
            )),
            Part::Value(span) if self.text[span.clone()].starts_with('[') => {
                let part = self.open_list(&span, search)?;
                self.push(part, search, depth + 1);
                Ok(Vec::new())
            }
            Part::Value(span) => self.open_object(&span, search, depth + 1),
            Part::ListOfPuzzles(parts) => self.take_puzzle(parts, search, depth),
            Part::OtherList(mut parts) => {
                while let Some(span) = parts.take(&self.text) {
                    if self.is_large(&span) {
                        self.push(Part::OtherList(parts), search, depth);
                        self.push(Part::Value(span), search, depth);
                        break;
                    }
                }
                Ok(Vec::new())
            }
        }
    }

    /// Looks for a puzzle among the small items, which tells what kind of list this is.
    fn open_list(&mut self, list: &Span, search: Search) -> Result<Part, String> {
        let mut parts = Parts::of(list);
        while let Some(span) = parts.take(&self.text) {
            if self.is_large(&span) {
                continue;
            }
            let value = self.parse_part(&span)?;
            if !self.items_in(&value, search).is_empty() {
                return Ok(Part::ListOfPuzzles(Parts::of(list)));
            }
        }
        Ok(Part::OtherList(Parts::of(list)))
    }

    /// Reads the next item of a list of puzzles. One that is no puzzle must not vanish, unless it
    /// is a number such as an id.
    fn take_puzzle(
        &mut self,
        mut parts: Parts,
        search: Search,
        depth: usize,
    ) -> Result<Vec<Item>, String> {
        let Some(span) = parts.take(&self.text) else {
            return Ok(Vec::new());
        };
        self.push(Part::ListOfPuzzles(parts), search, depth);
        if self.is_large(&span) {
            self.push(Part::Value(span), search, depth);
            return Ok(Vec::new());
        }
        let value = self.parse_part(&span)?;
        let items = self.items_in(&value, search);
        if items.is_empty() && !value.is_number() {
            return Ok(vec![search.insist_on_puzzle(&value)]);
        }
        Ok(items)
    }

    /// Makes a task of each field, unless the fields belong together as one game.
    fn open_object(
        &mut self,
        object: &Span,
        search: Search,
        depth: usize,
    ) -> Result<Vec<Item>, String> {
        let fields = self.split_fields(object)?;
        let mut items: Vec<Item> = Vec::new();
        let mut read_names: Vec<String> = Vec::new();
        if fields.len() <= MOST_FIELDS_OF_RECORD {
            let small_fields = self.parse_small_fields(&fields)?;
            if field(&small_fields, "puzzle").is_some() || self.is_board(&fields) {
                return self.read_record(object, search);
            }
            let names: Vec<String> = small_fields.keys().cloned().collect();
            let together = search.in_value(&Json::Object(small_fields))?;
            if let [Ok(_)] = together[..] {
                items = together;
                read_names = names;
            }
        }
        let inside = search.enter(&self.outline(&fields)?)?;
        for (name, span) in fields.into_iter().rev() {
            if !names_an_answer(&name) && !read_names.contains(&name) {
                self.check_first_item(&span, inside)?;
                self.push(Part::Value(span), inside, depth);
            }
        }
        Ok(items)
    }

    /// A large list may hold something that belongs to the puzzles of another field, such as their
    /// regions. Its first item shows that, before any puzzle is handed out without it.
    fn check_first_item(&mut self, value: &Span, search: Search) -> Result<(), String> {
        if self.is_large(value)
            && self.text[value.clone()].starts_with('[')
            && let Some(first) = Parts::of(value).take(&self.text)
            && !self.is_large(&first)
        {
            search.in_value(&self.parse_part(&first)?)?;
        }
        Ok(())
    }

    /// Whether the fields may be those of an f-puzzles board, whose grid may well be large.
    fn is_board(&self, fields: &Fields) -> bool {
        let Some(grid) = fields.get("grid") else {
            return false;
        };
        let signs = self.text[grid.clone()].chars();
        let start: String = signs.filter(|c| !c.is_whitespace()).take(3).collect();
        start == "[[{" && fields.contains_key("size")
    }

    /// Parses an object whole, since its large fields may hold the rules of its puzzle.
    fn read_record(&mut self, object: &Span, search: Search) -> Result<Vec<Item>, String> {
        if count_values(&self.text[object.clone()]) > MOST_VALUES_OF_RECORD {
            return Err(format!(
                "over the limit of {MOST_VALUES_OF_RECORD} JSON values for one puzzle"
            ));
        }
        let value = self.parse_part(object)?;
        Ok(self.items_in(&value, search))
    }

    fn split_fields(&mut self, object: &Span) -> Result<Fields, String> {
        let mut fields = Fields::new();
        let mut parts = Parts::of(object);
        while let Some(name) = parts.take(&self.text)
            && let Some(value) = parts.take(&self.text)
        {
            self.field_count += 1;
            if self.field_count > MOST_FIELDS {
                return Err(format!(
                    "over the limit of {MOST_FIELDS} fields in large JSON objects"
                ));
            }
            if let Json::String(name) = parse(&self.text[name])? {
                fields.insert(name, value);
            }
        }
        Ok(fields)
    }

    /// The small fields, as far as they are small together too.
    fn parse_small_fields(&mut self, fields: &Fields) -> Result<Object, String> {
        let mut by_length: Vec<(&String, &Span)> = fields.iter().collect();
        by_length.sort_by_key(|(_, span)| span.len());
        let mut object = Object::new();
        let mut total_length: usize = 0;
        for (name, span) in by_length {
            total_length += span.len();
            if total_length > LARGEST_PARSED_WHOLE {
                break;
            }
            object.insert(name.clone(), self.parse_part(span)?);
        }
        Ok(object)
    }

    /// The object with a stand-in for each list or object in it. That is enough to tell which rules
    /// it states.
    fn outline(&self, fields: &Fields) -> Result<Object, String> {
        let mut object = Object::new();
        for (name, span) in fields {
            let text = &self.text[span.clone()];
            let has_parts = text.starts_with(['[', '{']) && !is_empty(text);
            let value = if has_parts {
                Json::Array(vec![Json::from("...")])
            } else {
                parse(text)?
            };
            object.insert(name.clone(), value);
        }
        Ok(object)
    }

    fn parse_part(&mut self, span: &Span) -> Result<Json, String> {
        let text = &self.text[span.clone()];
        self.values_since_puzzle += if text.starts_with('"') {
            1
        } else {
            count_values(text)
        };
        if self.values_since_puzzle > MOST_VALUES_WITHOUT_PUZZLE {
            return Err(format!(
                "over the limit of {MOST_VALUES_WITHOUT_PUZZLE} JSON values without a puzzle"
            ));
        }
        parse(text)
    }

    fn items_in(&self, value: &Json, search: Search) -> Vec<Item> {
        search
            .in_value(value)
            .unwrap_or_else(|cause| vec![self.error(cause)])
    }

    fn is_large(&self, span: &Span) -> bool {
        span.len() > LARGEST_PARSED_WHOLE && self.text[span.clone()].starts_with(['[', '{'])
    }

    fn push(&mut self, part: Part, search: Search, depth: usize) {
        self.tasks.push(Task {
            part,
            search,
            depth,
        });
    }

    fn error(&self, cause: String) -> Item {
        Err(ReadError::at_line(self.outermost.line, cause))
    }
}

/// Whether a list or an object has nothing between its brackets.
fn is_empty(text: &str) -> bool {
    text[1..].trim_ascii_start().starts_with([']', '}'])
}
