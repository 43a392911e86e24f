//! A game played back: the player's own moves, or the explained solution.
//!
//! All moves are first played into a game of the screen's own. Undo and redo then move through it.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::{KeyLabel, Next, Screen, as_sentence, spinner_interval};
use crate::game::{Game, Lesson, Move};
use crate::limit::Stopped;
use crate::logic::{Explanation, Step, explain};
use crate::puzzle::{Grid, Rules};
use crate::text::counted;
use crate::tui::board::{Layout, Picture, PlayerMarks, Viewport};
use crate::tui::canvas::{Canvas, below};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::{CellReport, Message, draw_key_bar, draw_status_line, draw_title};

const INTERVAL_FOR_MOVES: Duration = Duration::from_millis(500);
const INTERVAL_FOR_EXPLANATION: Duration = Duration::from_secs(2);
const SHORTEST_INTERVAL: Duration = Duration::from_millis(60);
const LONGEST_INTERVAL: Duration = Duration::from_secs(8);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Playback {
    Playing { next_move_at: Instant },
    Paused,
}

pub(super) struct Replay {
    game: Game,
    /// The job that works out an explanation.
    job: Option<Job<Result<Explanation, Stopped>>>,
    /// An explanation has a step for each move. A step is shown before its move is made.
    steps: Option<Vec<Step>>,
    /// The page of the step that is shown. A chain has a page for each link.
    page: usize,
    playback: Playback,
    /// The time from one move to the next.
    interval: Duration,
    message: Message,
    viewport: Viewport,
}

impl Replay {
    /// Plays back the moves of a game, without those that were undone.
    pub(super) fn of_game(mut played: Game, context: &Context) -> Self {
        played.forget_undone_moves();
        played.rewind_to(0);
        Self::new(played, INTERVAL_FOR_MOVES, context)
    }

    /// Plays back the logical steps that solve a puzzle.
    pub(super) fn of_explanation(puzzle: Grid, context: &Context) -> Self {
        let mut replay = Self::new(Game::new(puzzle.clone()), INTERVAL_FOR_EXPLANATION, context);
        replay.job = Some(context.start_job(move |limit| explain(&puzzle, limit)));
        replay
    }

    fn new(game: Game, interval: Duration, context: &Context) -> Self {
        Self {
            game,
            job: None,
            steps: None,
            page: 0,
            playback: Playback::Playing {
                next_move_at: context.now + interval,
            },
            interval,
            message: Message::new(Role::Text, ""),
            viewport: Viewport::default(),
        }
    }

    fn load_steps(&mut self, steps: &[Step]) {
        self.steps = Some(steps.to_vec());
        for step in steps {
            self.game.play(Move::Hint {
                place: step.place,
                eliminate: step.eliminate.clone(),
            });
        }
        self.seek(0);
    }

    /// Goes to the position after `target` moves, or to the end if there are fewer.
    fn seek(&mut self, target: usize) {
        self.game.rewind_to(target);
        while self.game.moves_made() < target {
            if self.game.redo().is_none() {
                break;
            }
        }
        self.show_page(0);
    }

    /// Goes `distance` moves on, or back if it is negative. A distance of one first turns the pages
    /// of the step that is shown.
    fn advance(&mut self, distance: isize) {
        if matches!(distance, 1 | -1)
            && let Some(mut lesson) = self.lesson()
            && lesson.turn_pages(distance)
        {
            self.show_page(lesson.page);
        } else {
            self.seek(self.game.moves_made().saturating_add_signed(distance));
        }
    }

    fn show_page(&mut self, page: usize) {
        self.page = page;
        self.message = Message::new(Role::Text, self.caption());
    }

    /// Describes the next step of an explanation, or the last move of a game.
    fn caption(&self) -> String {
        if self.steps.is_none() {
            return match self.last_move() {
                Some(action) => describe_move(action, self.game.rules()),
                None => "The puzzle as it began.".to_owned(),
            };
        }
        match self.lesson() {
            Some(lesson) => lesson.page_text(),
            None if self.game.is_solved() => "That completes the grid.".to_owned(),
            None => {
                "No further step is certain, since the puzzle does not have exactly one solution."
                    .to_owned()
            }
        }
    }

    /// The step that comes next in an explanation, open at the page that is shown.
    fn lesson(&self) -> Option<Lesson> {
        let step = self.steps.as_ref()?.get(self.game.moves_made())?;
        let mut lesson = Lesson::new(step.clone(), &self.game.board().candidates());
        lesson.page = self.page;
        Some(lesson)
    }

    fn last_move(&self) -> Option<&Move> {
        let index = self.game.moves_made().checked_sub(1)?;
        self.game.moves().get(index)
    }

    fn is_at_end(&self) -> bool {
        self.game.moves_made() == self.game.moves().len()
    }

    fn schedule_next_move(&mut self, now: Instant) {
        self.playback = Playback::Playing {
            next_move_at: now + self.interval,
        };
    }

    /// Pauses or plays. At the end, this also goes back to the start.
    fn toggle_playback(&mut self, now: Instant) {
        if self.is_at_end() {
            self.seek(0);
        }
        match self.playback {
            Playback::Playing { .. } => self.playback = Playback::Paused,
            Playback::Paused => self.schedule_next_move(now),
        }
    }

    fn title(&self) -> &'static str {
        if self.steps.is_some() || self.job.is_some() {
            "Explained"
        } else {
            "Replay"
        }
    }

    fn keys(&self) -> [KeyLabel<'static>; 7] {
        let meaning_of_space = match self.playback {
            Playback::Playing { .. } => "pause",
            Playback::Paused => "play",
        };
        [
            ("Space", meaning_of_space),
            ("Left", "back"),
            ("Right", "step"),
            ("+", "faster"),
            ("-", "slower"),
            ("Home", "start"),
            ("Esc", "close"),
        ]
    }

    /// Draws the title and the board, and returns their layout.
    fn draw_board(&mut self, canvas: &mut Canvas) -> Layout {
        let lesson = self.lesson();
        let mut picture = Picture::new(self.game.puzzle(), self.game.grid());
        picture.marks = Some(PlayerMarks::manual(self.game.board()));
        picture.is_solved = self.game.is_solved();
        if let Some(lesson) = &lesson {
            picture.show_lesson(lesson);
        } else if !self.game.is_solved() {
            picture.cursor = self.last_move().and_then(Move::cell);
        }
        let layout = Layout::new(canvas, &picture);
        draw_title(canvas, layout.title, self.title());
        self.viewport.draw(canvas, &layout, &picture);
        layout
    }

    fn draw_panel(&self, canvas: &mut Canvas, panel: Rect) {
        let rest = canvas.paragraph(panel, &self.game.rulebook().summary(), Role::Text);
        let speed = match self.playback {
            Playback::Playing { .. } => {
                format!("A move every {:.1} s", self.interval.as_secs_f32())
            }
            Playback::Paused => "Paused".to_owned(),
        };
        canvas.text(below(rest, 1), &speed, Role::Faint);
    }
}

/// The explanation, or why there is none to show.
fn confirmed(result: Result<Explanation, Stopped>) -> Result<Explanation, String> {
    let explanation = result.map_err(|stopped| stopped.to_string())?;
    match explanation.refuted() {
        Some(refuted) => Err(refuted.to_string()),
        None => Ok(explanation),
    }
}

impl Screen for Replay {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        let has_scrolled = self.message.handle_input(input);
        if has_scrolled {
            self.playback = Playback::Paused;
            return Next::Stay;
        }
        match input.code() {
            Some(KeyCode::Char(' ')) => self.toggle_playback(context.now),
            Some(KeyCode::Char('+' | '=')) => {
                self.interval = (self.interval / 2).max(SHORTEST_INTERVAL);
            }
            Some(KeyCode::Char('-')) => self.interval = (self.interval * 2).min(LONGEST_INTERVAL),
            _ if let Some(distance) = input.horizontal_step().or(input.vertical_step(1)) => {
                self.playback = Playback::Paused;
                self.advance(distance);
            }
            _ => {}
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, context: &mut Context) -> Next {
        if let Some(result) = Job::take_result(&mut self.job) {
            match confirmed(result) {
                Ok(explanation) => self.load_steps(explanation.steps()),
                Err(cause) => {
                    context.notices.push(as_sentence(&cause));
                    return Next::BackToBoard;
                }
            }
            self.schedule_next_move(context.now);
        }
        if self.job.is_none()
            && let Playback::Playing { next_move_at } = self.playback
            && context.now >= next_move_at
        {
            self.advance(1);
            if self.is_at_end() {
                self.playback = Playback::Paused;
            } else {
                self.schedule_next_move(context.now);
            }
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        draw_key_bar(canvas, &self.keys());
        let layout = self.draw_board(canvas);
        if let Some(job) = &self.job {
            self.message = Message::new(Role::Text, job.progress("Working it out"));
        }
        let counter = format!("{}/{}", self.game.moves_made(), self.game.moves().len());
        let heading = CellReport::only_name(counter);
        if let Some(panel) = draw_status_line(canvas, &layout, &heading, &mut self.message) {
            self.draw_panel(canvas, panel);
        }
    }

    fn time_to_next_frame(&self) -> Option<Duration> {
        let until_next_move = match self.playback {
            Playback::Playing { next_move_at } => {
                Some(next_move_at.saturating_duration_since(Instant::now()))
            }
            Playback::Paused => None,
        };
        spinner_interval(&self.job).or(until_next_move)
    }
}

fn describe_move(action: &Move, rules: Rules) -> String {
    let cell = match action.cell() {
        Some(cell) => rules.name_of(cell),
        None => String::new(),
    };
    match action {
        Move::Enter(entry) => format!("Entered {} at {cell}.", entry.value),
        Move::Clear(_) => format!("Cleared {cell}."),
        Move::Mark(mark) | Move::Strike(mark) => {
            format!("Changed the pencil mark {} at {cell}.", mark.value)
        }
        Move::FillMarks | Move::FillClashFreeMarks => "Filled in all pencil marks.".to_owned(),
        Move::Hint { .. } => format!("Took a hint at {cell}."),
        Move::Load { .. } => "Loaded the entries and marks that came with the puzzle.".to_owned(),
        Move::Restore(mark) => format!("Put the candidate {} back at {cell}.", mark.value),
        Move::PaintCell(..) | Move::PaintMark(..) => format!("Changed a colour at {cell}."),
        Move::Bookmark => "Set the bookmark.".to_owned(),
        Move::BackToBookmark => "Went back to the bookmark.".to_owned(),
        Move::Several(moves) => format!("Changed {} at once.", counted(moves.len(), "cell")),
        Move::Restart => "Started again.".to_owned(),
        Move::Reveal(_) => "Asked for the solution.".to_owned(),
    }
}
