//! The ways to fill a few cells that a rule ties together.
//!
//! A [`Subject`] is such a group of cells: a cage, a line, a run of dots, or the innies of a house.
//! A *way* gives each of its empty cells a candidate, so that the subject's rule holds and no two
//! of them clash. A candidate anywhere on the board *goes with* a way if it clashes with none of
//! those. One of the ways is the true one, so a candidate that goes with none is false.
//!
//! That is all that the techniques need to know of a rule. [`Ways`] lists the ways, and
//! [`WaysCache`] keeps each list until a candidate in its cells goes.

mod cache;
mod listing;
mod subject;
mod table;
mod trial;
pub(super) mod words;

pub(super) use self::cache::WaysCache;
pub(super) use self::subject::{Origin, Subject, SubjectId};
pub(super) use self::table::{WaySet, Ways};
pub(super) use self::trial::{Trial, TrialLimits};
