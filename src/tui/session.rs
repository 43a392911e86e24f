//! The game being played, with its file, its clock, and what has been found out about its puzzle.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::events::Event;
use super::job::Job;
use crate::game::Game;
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::{Cell, Grid};
use crate::solve::{BetterFit, Engine, Verdict, better_fit, check};
use crate::store::{FinishedGame, Slot};

/// Moves are saved at once. If only the clock and the cursor change, they are saved this often.
const SAVE_INTERVAL: Duration = Duration::from_secs(5);
/// The loop wakes each second, so a longer gap between two ticks means that the program was frozen.
const LONGEST_TICK: Duration = Duration::from_secs(2);
/// Nobody is waiting for the analysis, so it must not keep a core busy for long.
const ANALYSIS_TIME_LIMIT: Duration = Duration::from_secs(20);

/// What is worked out about the puzzle in the background when a session starts.
struct Analysis {
    verdict: Verdict,
    level: Option<Difficulty>,
    better_fit: Option<BetterFit>,
}

fn analyse(
    puzzle: &Grid,
    known_level: Option<Difficulty>,
    limit: &Limit,
) -> Result<Analysis, Stopped> {
    let limit = limit.with_timeout(Some(ANALYSIS_TIME_LIMIT));
    let verdict = check(puzzle, Engine::Varisat, &limit)?;
    let level = match verdict {
        Verdict::Unique(_) if known_level.is_none() => difficulty(puzzle, &limit).ok(),
        _ => known_level,
    };
    let fit = match verdict {
        Verdict::Unsolvable if puzzle.setters_solution().is_none() => better_fit(puzzle, &limit),
        _ => None,
    };
    Ok(Analysis {
        verdict,
        level,
        better_fit: fit,
    })
}

pub(super) struct Session {
    pub(super) game: Game,
    pub(super) cursor: Cell,
    /// Whether the puzzle came from a text that named no rules.
    pub(super) are_rules_assumed: bool,

    analysis_job: Option<Job<Result<Analysis, Stopped>>>,
    /// The verdict on the givens, once the analysis is done.
    pub(super) verdict: Option<Verdict>,
    pub(super) better_fit: Option<BetterFit>,
    /// The search for a finished game of the same puzzle.
    pub(super) earlier_game_job: Option<Job<Option<FinishedGame>>>,

    /// The moment up to which the game's time has been counted, or `None` while the clock is
    /// stopped.
    last_tick: Option<Instant>,

    slot: Slot,
    /// The time on the game's clock at the last save, or `None` before the first.
    time_at_last_save: Option<Duration>,
    /// Why the last save failed, if it did.
    pub(super) save_error: Option<String>,
}

impl Session {
    /// Starts the analysis of the puzzle. The clock is stopped, and nothing is saved yet.
    pub(super) fn new(game: Game, cursor: Cell, slot: Slot, events: &Sender<Event>) -> Self {
        slot.note_as_open();
        let puzzle = game.puzzle().clone();
        let known_level = game.level;
        let analysis_job = Job::start(events, move |limit| analyse(&puzzle, known_level, limit));
        Self {
            game,
            cursor,
            are_rules_assumed: false,
            analysis_job: Some(analysis_job),
            verdict: None,
            better_fit: None,
            earlier_game_job: None,
            last_tick: None,
            slot,
            time_at_last_save: None,
            save_error: None,
        }
    }

    pub(super) fn id(&self) -> &str {
        self.slot.id()
    }

    /// Whether the setter's solution is known to rest on a rule that the game cannot check.
    pub(super) fn has_unchecked_rule(&self) -> bool {
        let Some(setters) = self.game.setters_solution() else {
            return false;
        };
        let rulebook = self.game.rulebook();
        match &self.verdict {
            _ if !rulebook.unchecked_rules().is_empty() => true,
            Some(Verdict::Unique(only)) => only != setters,
            Some(Verdict::Multiple(..) | Verdict::Unsolvable) => true,
            None => !rulebook.about().caveat.is_empty(),
        }
    }

    /// The solution, if just one is known to win.
    pub(super) fn only_solution(&self) -> Option<&Grid> {
        if let Some(solution) = self.game.setters_solution() {
            return Some(solution);
        }
        match &self.verdict {
            Some(Verdict::Unique(solution)) => Some(solution),
            _ => None,
        }
    }

    /// Takes in the result of the analysis if it has just arrived, and returns whether it has.
    pub(super) fn collect_analysis(&mut self) -> bool {
        let Some(Ok(analysis)) = Job::take_result(&mut self.analysis_job) else {
            return false;
        };
        self.verdict = Some(analysis.verdict);
        self.better_fit = analysis.better_fit;
        if self.game.level != analysis.level {
            self.game.level = analysis.level;
            // A game that has not been shown yet gets no file.
            if self.time_at_last_save.is_some() {
                self.save();
            }
        }
        true
    }

    /// Starts the clock or brings it up to `now`, and saves the game if a save is due.
    pub(super) fn run_clock(&mut self, now: Instant) {
        self.count_time_until(now);
        self.last_tick = Some(now);
        self.collect_late_save_error();
        if self.is_save_due() {
            self.save();
        }
    }

    /// Stops the clock at `now`, and saves the game if the clock was running.
    pub(super) fn stop_clock(&mut self, now: Instant) {
        if self.last_tick.is_some() {
            self.count_time_until(now);
            self.last_tick = None;
            self.save();
        }
        self.collect_late_save_error();
    }

    fn count_time_until(&mut self, now: Instant) {
        if let Some(last_tick) = self.last_tick {
            let elapsed = now.saturating_duration_since(last_tick).min(LONGEST_TICK);
            self.game.score.time = self.game.score.time.saturating_add(elapsed);
        }
    }

    /// How long until the clock shows another second, or `None` while it is stopped.
    pub(super) fn time_to_next_second(&self) -> Option<Duration> {
        /// The extra millisecond makes sure that the second has turned.
        const JUST_OVER_A_SECOND: Duration = Duration::from_millis(1001);
        let part_of_second = Duration::from_millis(self.game.score.time.subsec_millis().into());
        if self.last_tick.is_some() {
            Some(JUST_OVER_A_SECOND - part_of_second)
        } else {
            None
        }
    }

    fn is_save_due(&self) -> bool {
        match self.time_at_last_save {
            Some(time) => self.game.score.time >= time.saturating_add(SAVE_INTERVAL),
            None => true,
        }
    }

    /// A save is finished in the background, so it can fail after `save` has returned.
    fn collect_late_save_error(&mut self) {
        if self.save_error.is_none() {
            self.save_error = self.slot.sync_error();
        }
    }

    pub(super) fn save(&mut self) {
        // A grid with nothing to fill in is no game, and must not count as a win.
        if !self.game.puzzle().is_full() {
            let result = self.slot.save(&self.game, self.cursor);
            self.save_error = result.err().map(|error| error.to_string());
        }
        self.time_at_last_save = Some(self.game.score.time);
    }

    /// Stops the clock, and tries once more to save if the last save failed. The error says why the
    /// game is not saved.
    pub(super) fn stop_and_save(&mut self, now: Instant) -> Result<(), String> {
        self.stop_clock(now);
        if self.save_error.is_some() {
            self.save();
        }
        match &self.save_error {
            Some(cause) => Err(cause.clone()),
            None => Ok(()),
        }
    }
}
