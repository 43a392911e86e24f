//! Keeps the ways of each subject from one step to the next. Most steps change few subjects.

use std::cell::{OnceCell, RefCell};
use std::fmt;
use std::rc::Rc;

use super::listing::OpenSubject;
use super::subject::subjects_of;
use super::{Subject, SubjectId, Ways};
use crate::logic::Candidates;
use crate::puzzle::{Candidate, Rulebook};

/// A board and all its clones share one cache.
#[derive(Default)]
pub(in crate::logic) struct WaysCache {
    subjects: OnceCell<Vec<Subject>>,
    entries: RefCell<Vec<Option<Entry>>>,
}

struct Entry {
    /// What the subject's cells could hold when it was listed, and how many of them were empty.
    possible: Vec<Candidate>,
    empty_cell_count: usize,
    listed: Listed,
}

enum Listed {
    Ways(Rc<Ways>),
    MoreThan(usize),
}

impl fmt::Debug for WaysCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("WaysCache")
    }
}

impl WaysCache {
    pub(in crate::logic) fn subjects(&self, rules: &Rulebook) -> &[Subject] {
        self.subjects.get_or_init(|| subjects_of(rules))
    }

    /// The ways of a subject, unless it is full or has more than `most_ways`.
    pub(in crate::logic) fn ways(
        &self,
        board: &Candidates,
        id: SubjectId,
        most_ways: usize,
    ) -> Option<Rc<Ways>> {
        let subjects = self.subjects(board.rules());
        let subject = &subjects[id];
        let cells = subject.cells.iter().copied();
        let empty_cell_count = cells.len() - board.placed_in(cells.clone()).count();
        if empty_cell_count == 0 {
            return None;
        }

        if subject.is_too_open(board, most_ways) {
            return None;
        }

        let mut entries = self.entries.borrow_mut();
        entries.resize_with(subjects.len(), || None);
        if let Some(entry) = &entries[id]
            && entry.empty_cell_count == empty_cell_count
            && entry.is_for(board, subject)
        {
            match &entry.listed {
                Listed::Ways(ways) if ways.count() <= most_ways => return Some(Rc::clone(ways)),
                Listed::Ways(_) => return None,
                Listed::MoreThan(tried) if *tried >= most_ways => return None,
                Listed::MoreThan(_) => {}
            }
        }

        let ways = Ways::list(board, OpenSubject::new(board, subject), most_ways).map(Rc::new);
        entries[id] = Some(Entry {
            possible: board.possible_in(cells).collect(),
            empty_cell_count,
            listed: match &ways {
                Some(ways) => Listed::Ways(Rc::clone(ways)),
                None => Listed::MoreThan(most_ways),
            },
        });
        ways
    }
}

impl Entry {
    fn is_for(&self, board: &Candidates, subject: &Subject) -> bool {
        let possible = board.possible_in(subject.cells.iter().copied());
        possible.eq(self.possible.iter().copied())
    }
}
