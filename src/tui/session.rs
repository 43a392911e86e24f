//! The game being played, with its file, its clock, and what has been found out about its puzzle.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::events::Event;
use super::job::Job;
use crate::game::Game;
use crate::limit::Stopped;
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::{Cell, Grid};
use crate::solve::{Engine, Verdict, better_fit, check};
use crate::store::{Finished, Slot};

/// Moves are saved at once; the clock and the cursor alone are saved this often.
const SAVE_EVERY: Duration = Duration::from_secs(5);
/// The loop wakes each second, so a longer gap means that the program was frozen.
const LONGEST_TICK: Duration = Duration::from_secs(2);

type Analysis = Result<(Verdict, Option<Difficulty>, Option<(Grid, String)>), Stopped>;

pub(super) struct Session {
    pub(super) game: Game,
    pub(super) cursor: Cell,
    slot: Slot,
    pub(super) verdict: Option<Verdict>,
    pub(super) are_rules_assumed: bool,
    /// For a puzzle with no solution: its givens under rules that suit them better, and what it has there.
    pub(super) better_fit: Option<(Grid, String)>,

    analysis: Option<Job<Analysis>>,
    /// Looks for a finished game of the same puzzle.
    pub(super) recalling: Option<Job<Option<Finished>>>,
    /// When the clock was last read, if it runs.
    last_tick: Option<Instant>,
    /// The time on the clock at the last save. `None` before the first.
    saved_at: Option<Duration>,
    pub(super) save_error: Option<String>,
}

impl Session {
    pub(super) fn new(game: Game, cursor: Cell, slot: Slot, events: &Sender<Event>) -> Self {
        let (puzzle, known_level) = (game.puzzle().clone(), game.level);
        let analysis = Job::start(events, move |limit| {
            // Nobody is waiting for this, so it must not keep a core busy for long.
            let limit = &limit.within(Some(Duration::from_secs(20)));
            let verdict = check(&puzzle, Engine::Varisat, limit)?;
            let is_unique = matches!(verdict, Verdict::Unique(_));
            let better_fit = (verdict == Verdict::Unsolvable)
                .then(|| better_fit(&puzzle, limit))
                .flatten();
            Ok((
                verdict,
                known_level.or_else(|| is_unique.then(|| difficulty(&puzzle, limit).ok())?),
                better_fit,
            ))
        });
        Self {
            game,
            cursor,
            slot,
            verdict: None,
            are_rules_assumed: false,
            better_fit: None,
            analysis: Some(analysis),
            recalling: None,
            last_tick: None,
            saved_at: None,
            save_error: None,
        }
    }

    pub(super) fn id(&self) -> &str {
        self.slot.id()
    }

    /// The solution, where there is known to be just one.
    pub(super) fn only_solution(&self) -> Option<&Grid> {
        if let Some(Verdict::Unique(solution)) = &self.verdict {
            Some(solution)
        } else {
            None
        }
    }

    /// Whether the verdict has just come in.
    pub(super) fn take_analysis(&mut self) -> bool {
        let Some(Ok((verdict, level, better_fit))) = Job::finished(&mut self.analysis) else {
            return false;
        };
        (self.verdict, self.better_fit) = (Some(verdict), better_fit);
        if std::mem::replace(&mut self.game.level, level) != level && self.saved_at.is_some() {
            self.save();
        }
        true
    }

    /// Brings the clock up to `now`, and says whether it is to run on.
    pub(super) fn tick(&mut self, now: Instant, runs: bool) {
        if let Some(last) = std::mem::replace(&mut self.last_tick, runs.then_some(now)) {
            self.game.score.time = self
                .game
                .score
                .time
                .saturating_add(now.saturating_duration_since(last).min(LONGEST_TICK));
            if !runs {
                self.save();
            }
        }
        self.save_error = self.save_error.take().or_else(|| self.slot.late_error());
        if runs
            && self
                .saved_at
                .is_none_or(|saved_at| self.game.score.time >= saved_at.saturating_add(SAVE_EVERY))
        {
            self.save();
        }
    }

    /// How long until the clock shows another second.
    pub(super) fn next_tick(&self) -> Option<Duration> {
        self.last_tick
            .map(|_| Duration::from_millis(1001 - u64::from(self.game.score.time.subsec_millis())))
    }

    pub(super) fn save(&mut self) {
        // A grid with nothing to fill in is no game, and must not count as a win.
        if !self.game.puzzle().is_full() {
            self.save_error = self
                .slot
                .save(&self.game, self.cursor)
                .err()
                .map(|error| error.to_string());
        }
        self.saved_at = Some(self.game.score.time);
    }

    /// Stops the clock, and tries once more if the last save failed.
    pub(super) fn put_away(&mut self, now: Instant) -> Result<(), String> {
        self.tick(now, false);
        if self.save_error.is_some() {
            self.save();
        }
        self.save_error.clone().map_or(Ok(()), Err)
    }
}
