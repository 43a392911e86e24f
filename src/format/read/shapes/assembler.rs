//! Joins the shapes of a jigsaw or a killer with the givens above or below them.
//!
//! Every puzzle and error of the text passes through here, in order. Shapes open a [`Draft`], which
//! takes the givens right above, or else the next ones. The draft is closed by the first thing for
//! which it has no room. Where that leaves a doubt, as with a classic puzzle above a killer that has
//! no givens, the solver tells which of them are whole puzzles.

use std::collections::VecDeque;

use super::Part;
use super::cage::ListedCage;
use super::draft::{Draft, is_whole_puzzle};
use super::label_map::LabelMap;
use super::sums::Sum;
use crate::format::read::entry::{Entry, Item};

use crate::format::read::reading::Solutions;
use crate::format::read::wanted::Wanted;
use crate::lines::ReadError;

/// More cages than any grid has cells are an error already, and need not be kept.
const MOST_CAGES: usize = 1000;

/// Which reader an item comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format::read) enum Source {
    /// Its errors may be about mistyped givens.
    LooseText,
    NamedFormat,
}

/// The givens that shapes could still claim.
#[derive(Default)]
enum Above {
    #[default]
    Nothing,
    /// The last item of the queue, apart from errors about words.
    Queued,
    /// An entry that was handed out because the source had paused.
    HandedOut(Entry),
}

#[derive(Default)]
pub(in crate::format::read) struct Assembler {
    /// The items that are complete, in the order of the text.
    pub(in crate::format::read) queue: VecDeque<Item>,
    above: Above,
    draft: Option<Draft>,
    /// Whether the givens of the draft have also been handed out alone.
    are_givens_handed_out: bool,
    /// How many kinds of parts the last puzzle had, where bare givens count as none.
    previous_part_count: usize,
    pub(in crate::format::read) has_seen_shapes: bool,
}

impl Assembler {
    pub(super) fn awaits_sums(&self) -> bool {
        let draft = self.draft.as_ref();
        draft.is_some_and(|draft| draft.cage_map.is_some())
    }

    /// Whether the only queued item may be givens whose shapes are still to be read.
    pub(in crate::format::read) fn holds_only_open_givens(&self) -> bool {
        self.queue.len() == 1 && matches!(self.above, Above::Queued)
    }

    /// Whether the last puzzle had shapes, so that the next one is likely to have some too.
    pub(in crate::format::read) fn expects_shapes(&self) -> bool {
        self.previous_part_count > 0
    }

    pub(in crate::format::read) fn hand_out(&mut self) -> Option<Item> {
        let item = self.queue.pop_front()?;
        if self.queue.is_empty() && matches!(self.above, Above::Queued) {
            self.above = match &item {
                Ok(entry) => Above::HandedOut(entry.clone()),
                Err(_) => Above::Nothing,
            };
        }
        Some(item)
    }

    pub(in crate::format::read) fn push_item(
        &mut self,
        item: Item,
        source: Source,
        wanted: Wanted,
    ) {
        if let Ok(entry) = &item
            && let Some(map) = map_in(entry)
        {
            self.push_part(Part::Map(Ok(map)), wanted);
            return;
        }
        let could_be_givens = match &item {
            Ok(entry) => entry.can_take_shapes(),
            // A heading such as `Regions` may stand between the parts.
            Err(error) if error.is_stray_words() => {
                if self.draft.as_ref().is_none_or(Draft::could_be_finished) {
                    self.close_draft();
                    self.queue.push_back(item);
                }
                return;
            }
            Err(_) => source == Source::LooseText,
        };
        self.release_other_puzzle();
        if let Some(draft) = &mut self.draft {
            if could_be_givens && has_room_for_givens_below(draft, &item) {
                draft.givens = Some(item);
                return;
            }
            self.close_draft();
        } else if !matches!(self.above, Above::Nothing) {
            self.previous_part_count = 0;
        }
        self.queue.push_back(item);
        self.above = if could_be_givens {
            Above::Queued
        } else {
            Above::Nothing
        };
    }

    pub(in crate::format::read) fn push_part(&mut self, part: Part, wanted: Wanted) {
        self.has_seen_shapes = true;
        if matches!(part, Part::Map(_)) {
            self.release_other_puzzle();
        }
        match part {
            Part::NewPuzzle => self.start_new_puzzle(),
            Part::Givens(item) => self.push_item(item, Source::LooseText, wanted),
            Part::Map(Ok(map)) if map.has_equal_areas() => self.push_region_map(map, wanted),
            Part::Map(Ok(map)) => self.push_cage_map(map, wanted),
            Part::Sums(Ok(sums)) => self.push_sums(sums, wanted),
            Part::CageList(Ok(list)) => self.push_cage_list(list, wanted),
            Part::Map(Err(error)) => {
                let has_room = self.draft.as_ref().is_some_and(has_only_sums);
                self.push_error(error, has_room, wanted);
            }
            Part::Sums(Err(error)) => self.push_error(error, true, wanted),
            Part::CageList(Err(error)) => {
                let has_room = self.draft.as_ref().is_some_and(lacks_listed_cages);
                self.push_error(error, has_room, wanted);
            }
        }
    }

    /// Closes the draft if the source has paused, unless more parts must come.
    pub(in crate::format::read) fn pause(&mut self) {
        if let Some(draft) = &self.draft
            && draft.could_be_finished()
            && draft.part_count() >= self.previous_part_count
        {
            self.close_draft();
        }
    }

    pub(in crate::format::read) fn close_draft(&mut self) {
        self.release_other_puzzle();
        let Some(draft) = self.draft.take() else {
            return;
        };
        self.previous_part_count = draft.part_count();
        self.above = Above::Nothing;
        let mut item = draft.puzzle();
        if std::mem::take(&mut self.are_givens_handed_out)
            && let Ok(entry) = &mut item
        {
            entry.note = Some("the shapes came late, so the givens were first read alone".into());
        }
        self.queue.push_back(item);
    }

    fn start_new_puzzle(&mut self) {
        // Sums may stand above the rows that have both the givens and the map.
        if self.draft.as_ref().is_some_and(has_only_sums) {
            self.release_givens();
        } else {
            self.close_draft();
        }
        self.above = Above::Nothing;
    }

    fn release_other_puzzle(&mut self) {
        if self.draft.as_ref().is_some_and(are_givens_another_puzzle) {
            self.release_givens();
        }
    }

    /// Makes the givens of the draft a puzzle of their own.
    fn release_givens(&mut self) {
        let are_handed_out = std::mem::take(&mut self.are_givens_handed_out);
        if let Some(draft) = &mut self.draft
            && let Some(givens) = draft.givens.take()
            && !are_handed_out
        {
            self.queue.push_back(givens);
        }
    }

    fn push_region_map(&mut self, map: LabelMap, wanted: Wanted) {
        let has_room = self.draft.as_ref().is_some_and(|draft| {
            draft.region_map.is_none() && could_add_shapes_of_size(draft, Some(map.size()))
        });
        if !has_room {
            self.close_draft();
        }
        let draft = self.open_draft(map.first_line(), Some(map.size()), wanted);
        draft.region_map = Some(map);
    }

    /// A map of regions with a slip comes here too. It is told from cages by getting no sums.
    fn push_cage_map(&mut self, map: LabelMap, wanted: Wanted) {
        let has_room = self.draft.as_ref().is_some_and(|draft| {
            has_only_sums(draft)
                || (!draft.has_cages() && could_add_shapes_of_size(draft, Some(map.size())))
        });
        if !has_room {
            self.close_draft();
        }
        let draft = self.open_draft(map.first_line(), Some(map.size()), wanted);
        draft.cage_map = Some(map);
    }

    fn push_sums(&mut self, sums: Vec<Sum>, wanted: Wanted) {
        let Some(first) = sums.first() else {
            return;
        };
        let has_room = self.draft.as_ref().is_some_and(|draft| {
            let is_repeat = draft.sums.iter().any(|sum| sum.label == first.label);
            let starts_next_puzzle = is_repeat && !draft.lacks_sums();
            draft.cage_list.is_empty() && !starts_next_puzzle
        });
        if !has_room {
            self.close_draft();
        }
        let draft = self.open_draft(first.line, None, wanted);
        if draft.sums.len() < MOST_CAGES {
            draft.sums.extend(sums);
        }
    }

    fn push_cage_list(&mut self, list: Vec<ListedCage>, wanted: Wanted) {
        let Some(first) = list.first() else {
            return;
        };
        let has_room = self.draft.as_ref().is_some_and(|draft| {
            if !draft.cage_list.is_empty() {
                return continues_list(draft, first);
            }
            draft.error.is_some() || (!draft.has_cages() && could_add_shapes_of_size(draft, None))
        });
        if !has_room {
            self.close_draft();
        }
        let draft = self.open_draft(first.line, None, wanted);
        if draft.cage_list.len() < MOST_CAGES {
            draft.cage_list.extend(list);
        }
    }

    fn push_error(&mut self, error: ReadError, has_room: bool, wanted: Wanted) {
        if !has_room {
            self.close_draft();
        }
        let draft = self.open_draft(error.line().unwrap_or(0), None, wanted);
        draft.error.get_or_insert(error);
    }

    /// The open draft, or else a new one with the givens above, if they can have this size.
    fn open_draft(&mut self, line: usize, size: Option<usize>, wanted: Wanted) -> &mut Draft {
        let draft = match self.draft.take() {
            Some(draft) => draft,
            None => Draft {
                line,
                wanted,
                givens: self.take_givens_above(size),
                ..Draft::default()
            },
        };
        self.draft.insert(draft)
    }

    fn take_givens_above(&mut self, size: Option<usize>) -> Option<Item> {
        match std::mem::take(&mut self.above) {
            Above::Nothing => None,
            Above::Queued => {
                let index = self
                    .queue
                    .iter()
                    .rposition(|item| !item.as_ref().is_err_and(ReadError::is_stray_words))?;
                if !can_have_size(&self.queue[index], size) {
                    return None;
                }
                self.queue.drain(index..).next()
            }
            Above::HandedOut(entry) => {
                let givens = Ok(entry);
                self.are_givens_handed_out = can_have_size(&givens, size);
                self.are_givens_handed_out.then_some(givens)
            }
        }
    }
}

/// A map in digits can be read as a puzzle, in any of the layouts that puzzles have.
fn map_in(entry: &Entry) -> Option<LabelMap> {
    let puzzle = entry.puzzle();
    if puzzle.has_own_rules() {
        return None;
    }
    LabelMap::among_numbers(puzzle.cell_numbers(), entry.line)
}

fn can_have_size(givens: &Item, size: Option<usize>) -> bool {
    match (givens, size) {
        (Ok(entry), Some(size)) => entry.puzzle().rules().size() == size,
        _ => true,
    }
}

fn has_only_sums(draft: &Draft) -> bool {
    !draft.sums.is_empty() && draft.cage_map.is_none()
}

fn lacks_listed_cages(draft: &Draft) -> bool {
    if draft.cage_list.is_empty() {
        return draft.error.is_some() || !draft.could_be_finished();
    }
    draft.size().is_none()
}

/// Whether the cage belongs to the list above it, and does not start the next killer.
fn continues_list(draft: &Draft, cage: &ListedCage) -> bool {
    let mut places = draft.cage_list.iter().flat_map(|listed| &listed.places);
    draft.size().is_none() || !places.any(|place| cage.places.contains(place))
}

/// Regions and cages make one puzzle, unless those that came first are a puzzle already.
fn could_add_shapes_of_size(draft: &Draft, size: Option<usize>) -> bool {
    let sizes_differ = size.is_some() && draft.size().is_some() && size != draft.size();
    draft.error.is_none() && !sizes_differ && draft.solutions() != Solutions::One
}

/// A killer needs no givens, so a grid below it may be its solution, or another puzzle.
fn has_room_for_givens_below(draft: &Draft, givens: &Item) -> bool {
    if draft.givens.is_some() || !can_have_size(givens, draft.size()) {
        return false;
    }
    let Ok(entry) = givens else {
        return draft.solutions() != Solutions::One;
    };
    if draft.error.is_some() {
        return !is_whole_puzzle(entry);
    }
    if !draft.has_cages() || draft.solutions() != Solutions::One {
        return true;
    }
    let with_givens = Draft {
        givens: Some(givens.clone()),
        ..draft.clone()
    };
    !entry.puzzle().is_full() && with_givens.solutions() != Solutions::Zero
}

/// Whether the givens above the shapes have another size, or have one solution without the shapes
/// and none with them.
fn are_givens_another_puzzle(draft: &Draft) -> bool {
    let Some(givens @ Ok(entry)) = &draft.givens else {
        return false;
    };
    if entry.line >= draft.line {
        return false;
    }
    !can_have_size(givens, draft.size())
        || (is_whole_puzzle(entry) && draft.solutions() == Solutions::Zero)
}
