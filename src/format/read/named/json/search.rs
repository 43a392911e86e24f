//! Finds the puzzles in a JSON value: under our own field names, or under anybody's, at any depth.

use serde_json::Value as Json;

use super::fields::{
    Object, field, position_with_progress, refuse_foreign_rules, stated_rules_and_size,
};
use super::grid::parse_grid;
use super::shapes::{Regions, find_regions, parse_map, puzzles_in_text};
use crate::format::own_rules::OwnRules;
use crate::format::read::entry::{Entry, Item, boxes_as_regions};
use crate::format::read::named::link::position_of_board;
use crate::format::read::shapes::{LabelMap, givens_entry};
use crate::format::read::symbol::{Symbol, to_numbers};
use crate::format::read::wanted::{USUAL_SIZE, Wanted};
use crate::lines::ReadError;
use crate::puzzle::{Candidate, Grid, Position, RuleSet, Rules, SIZES};
use crate::text::excerpt;

/// Parts of the names of fields whose grids are no puzzles.
const ANSWER_WORDS: [&str; 6] = [
    "solution",
    "solved",
    "answer",
    "candidates",
    "marks",
    "notes",
];

/// What is known at one depth of the search. An error in an [`Item`] spoils one puzzle, and an
/// error that a method returns as a `String` spoils the whole JSON value.
#[derive(Clone, Copy)]
pub(super) struct Search {
    /// The line on which the whole value starts.
    pub(super) line: usize,
    /// What the caller or an enclosing object has said.
    pub(super) wanted: Wanted,
    /// The rules that a line above has named. They count only where `wanted` and the object name
    /// none.
    pub(super) tag: Option<RuleSet>,
}

impl Search {
    /// Returns at least one puzzle or error.
    pub(super) fn puzzles_or_error(self, value: &Json) -> Vec<Item> {
        match self.in_value(value) {
            Ok(items) if items.is_empty() => {
                let cause = "the JSON has no \"puzzle\", nor any other field that holds a grid";
                vec![Err(ReadError::at_line(self.line, cause))]
            }
            Ok(items) => items,
            Err(cause) => vec![Err(ReadError::at_line(self.line, cause))],
        }
    }

    /// The search inside an object that states rules or a size. What was said further out goes
    /// first.
    fn inside(mut self, stated: Wanted) -> Self {
        self.wanted.set = self.wanted.set.or(stated.set);
        self.wanted.size = self.wanted.size.or(stated.size);
        self
    }

    /// The search inside an object that is too large to parse, of which `outline` has the names
    /// and the plain values.
    pub(super) fn enter(self, outline: &Object) -> Result<Self, String> {
        refuse_foreign_rules(outline, None)?;
        Ok(self.inside(stated_rules_and_size(outline)?))
    }

    fn entry_from_cells(self, cells: &[Symbol]) -> Item {
        Entry::from_cells(self.line, cells, self.wanted.or_tag(self.tag))
    }

    pub(super) fn in_value(self, value: &Json) -> Result<Vec<Item>, String> {
        if let Some(items) = self.in_text_with_shapes(value) {
            return Ok(items);
        }
        if parse_map(value, self.line).is_some_and(|map| map.is_meant_as_regions()) {
            return Err(
                "a map of a jigsaw's regions is not in one object with its givens".to_owned(),
            );
        }
        if let Ok(cells) = parse_grid(value)
            && let Some(size) = self.wanted.or_tag(self.tag).size_for(cells.len())
            && is_plausible_grid(value, &cells, size)
        {
            return Ok(vec![self.entry_from_cells(&cells)]);
        }
        match value {
            Json::Array(list) => self.in_list(list),
            Json::Object(object) => self.in_object(object),
            _ => Ok(Vec::new()),
        }
    }

    /// Reads a string that has the givens and the shapes, as a text file would.
    fn in_text_with_shapes(self, value: &Json) -> Option<Vec<Item>> {
        puzzles_in_text(value.as_str()?, self.line, self.wanted.or_tag(self.tag))
    }

    fn in_list(self, list: &[Json]) -> Result<Vec<Item>, String> {
        if let Some(jigsaw) = self.in_pair_with_map(list) {
            return Ok(vec![jigsaw]);
        }
        let items_by_element: Vec<Vec<Item>> = list
            .iter()
            .map(|element| self.in_value(element))
            .collect::<Result<_, _>>()?;
        if items_by_element.iter().all(Vec::is_empty) {
            return Ok(Vec::new());
        }
        let mut all_items: Vec<Item> = Vec::new();
        for (element, items) in list.iter().zip(items_by_element) {
            // In a list of puzzles, an element that is none must not vanish, unless it is a number
            // such as an id.
            if items.is_empty() && !element.is_number() {
                all_items.push(self.insist_on_puzzle(element));
            } else {
                all_items.extend(items);
            }
        }
        Ok(all_items)
    }

    /// Reads a list of two grids, of which one is a map of regions.
    fn in_pair_with_map(self, list: &[Json]) -> Option<Item> {
        let [first, second] = list else {
            return None;
        };
        [(first, second), (second, first)]
            .into_iter()
            .find_map(|(givens, map)| {
                let map = parse_map(map, self.line).filter(LabelMap::is_meant_as_regions)?;
                let givens = self.givens_for(&map, givens)?;
                Some(self.with_regions(givens, &map))
            })
    }

    /// Reads a value as givens if it has as many cells as the map, which may be 25 or 49.
    fn givens_for(self, map: &LabelMap, value: &Json) -> Option<Item> {
        let cells = parse_grid(value).ok()?;
        let wanted = self.wanted.or_tag(self.tag);
        (cells.len() == map.size() * map.size()).then(|| givens_entry(self.line, &cells, wanted))
    }

    fn with_regions(self, givens: Item, map: &LabelMap) -> Item {
        let givens = givens?;
        let size = givens.puzzle().rules().size();
        if size != map.size() {
            let cause = format!(
                "the puzzle is {size}x{size}, but its map of regions is {0}x{0}",
                map.size()
            );
            return Err(ReadError::at_line(self.line, cause));
        }
        let mut regions = map.regions()?;
        regions.sort();
        let rules = givens.puzzle().rules();
        // Some programs list the regions of every puzzle, even if they are the usual boxes.
        if SIZES.contains(&size) && regions == boxes_as_regions(size, rules.box_height()) {
            return Ok(givens);
        }
        givens.with_shapes(regions, self.wanted.or_tag(self.tag))
    }

    /// Reads a value as a puzzle however implausible it is, which mostly gives the error that says
    /// why it is none.
    pub(super) fn insist_on_puzzle(self, value: &Json) -> Item {
        let cells = parse_grid(value).map_err(|cause| ReadError::at_line(self.line, cause))?;
        self.entry_from_cells(&cells)
    }

    fn in_object(self, object: &Object) -> Result<Vec<Item>, String> {
        if is_fpuzzles_board(object) {
            let position = position_of_board(object);
            return Ok(vec![Entry::with_stated_rules(
                self.line,
                position,
                self.wanted,
            )]);
        }
        let stated = stated_rules_and_size(object)?;
        let regions = find_regions(object, self.line)?;
        refuse_foreign_rules(object, regions.as_ref())?;
        let items = self.in_fields(object, stated, regions.as_ref())?;
        let Some(Regions { key, map }) = regions else {
            return Ok(items);
        };
        if items.is_empty() {
            let key = excerpt(key);
            return Err(format!(
                "the map of regions in {key} has no givens beside it"
            ));
        }
        let jigsaws = items.into_iter().map(|item| self.with_regions(item, &map));
        Ok(jigsaws.collect())
    }

    /// The puzzles in an object, still without the regions that it may have.
    fn in_fields(
        self,
        object: &Object,
        stated: Wanted,
        regions: Option<&Regions>,
    ) -> Result<Vec<Item>, String> {
        let inside = self.inside(stated);
        // Only beside a map are 25 or 49 cells a puzzle.
        let givens_of_odd_size = |value: &Json| {
            let map = &regions?.map;
            if SIZES.contains(&map.size()) {
                return None;
            }
            inside.givens_for(map, value)
        };

        if let Some(grid) = field(object, "puzzle")
            && !holds_objects(grid)
        {
            if let Some(items) = inside.in_text_with_shapes(grid) {
                return Ok(items);
            }
            let mut item = match givens_of_odd_size(grid) {
                Some(item) => item,
                None => self.read_puzzle_field(object, grid, stated)?,
            };
            if let Ok(entry) = &mut item {
                entry.position = position_with_progress(entry.puzzle().clone(), object)?;
            }
            return Ok(vec![item]);
        }

        let mut items: Vec<Item> = Vec::new();
        for (key, value) in object {
            if names_an_answer(key) || regions.is_some_and(|regions| regions.key == key) {
                continue;
            }
            match givens_of_odd_size(value) {
                Some(item) => items.push(item),
                None => items.extend(inside.in_value(value)?),
            }
        }
        match as_one_game(&items) {
            Some(game) => Ok(vec![Ok(game)]),
            None => Ok(items),
        }
    }

    /// Reads `grid`, which is the object's `"puzzle"`, with the rules that stand beside it.
    fn read_puzzle_field(
        self,
        object: &Object,
        grid: &Json,
        stated: Wanted,
    ) -> Result<Item, String> {
        let cells = parse_grid(grid).map_err(|cause| format!("in \"puzzle\", {cause}"))?;
        let own_rules =
            OwnRules::from_json_fields(field(object, "constraints"), field(object, "about"))?;

        if let (Some(set), Some(size)) = (stated.set, stated.size) {
            let is_overruled = self.wanted.set.is_some() || !self.wanted.allows_size(size);
            // A puzzle's own rules only make sense on the grid that the object states.
            if !is_overruled || !own_rules.is_empty() {
                let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
                let givens = Grid::from_numbers(rules, &to_numbers(&cells, size))
                    .map_err(|error| error.to_string())?;
                let position = own_rules.apply_to(&givens).map(Grid::into);
                return Ok(Entry::with_stated_rules(self.line, position, self.wanted));
            }
        }
        if !own_rules.is_empty() {
            return Err("\"constraints\" needs \"rules\" and \"size\" beside it".to_owned());
        }
        Ok(self.inside(stated).entry_from_cells(&cells))
    }
}

/// An id or a hash, such as `"9f86d081884c7d65"`, can be as long as a puzzle. So a string or a
/// small grid counts only if fewer than one cell in 20 is too large for it.
fn is_plausible_grid(value: &Json, cells: &[Symbol], size: usize) -> bool {
    const CELLS_PER_TOLERATED_ERROR: usize = 20;
    if size >= USUAL_SIZE && !value.is_string() {
        return true;
    }
    let too_large = cells.iter().filter(|cell| !cell.fits(size)).count();
    too_large * CELLS_PER_TOLERATED_ERROR < cells.len()
}

/// Whether an object is like `{"size": 9, "grid": [[{"value": 5}, …], …]}`.
fn is_fpuzzles_board(object: &Object) -> bool {
    let has_objects_for_cells = object
        .get("grid")
        .is_some_and(|rows| rows[0][0].is_object());
    has_objects_for_cells && object.contains_key("size")
}

/// Whether a value is like `{"board": …}` or `[{"board": …}]`, which has to be searched in turn.
fn holds_objects(value: &Json) -> bool {
    value.is_object() || value[0].is_object()
}

/// Whether a field has a name such as `solution` or `pencilMarks`.
pub(super) fn names_an_answer(key: &str) -> bool {
    let key = key.to_ascii_lowercase();
    ANSWER_WORDS.iter().any(|word| key.contains(word))
}

/// The grids of `{"start": …, "board": …, "full": …}` are the givens, the board so far and the
/// solution of one game. This joins two or three grids into one entry, if the others only add to
/// the one with the fewest values.
fn as_one_game(items: &[Item]) -> Option<Entry> {
    let mut entries: Vec<&Entry> = items
        .iter()
        .map(|item| item.as_ref().ok())
        .collect::<Option<_>>()?;
    entries.sort_by_key(|entry| entry.puzzle().clues());
    let ([start, board] | [start, board, _]) = entries[..] else {
        return None;
    };
    let givens = start.puzzle();
    if !entries.iter().all(|entry| extends(entry.puzzle(), givens)) {
        return None;
    }
    // A full board is the solution, and no work of the player's.
    let progress: Vec<Candidate> = if board.puzzle().is_full() {
        Vec::new()
    } else {
        board.puzzle().filled().collect()
    };
    let mut game = start.clone();
    game.position = Position::new(givens.clone(), progress, Vec::new());
    Some(game)
}

/// Whether `grid` has the rules and all the clues of `givens`.
fn extends(grid: &Grid, givens: &Grid) -> bool {
    grid.rules() == givens.rules() && givens.filled().all(|clue| grid.has(clue))
}
