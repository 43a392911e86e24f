//! A game played back: the player's own moves, or the explained solution.

use std::time::{Duration, Instant};

use super::{Next, Screen};
use crate::game::{Game, Lesson, Move};
use crate::limit::Stopped;
use crate::logic::{Explanation, Step, explain};
use crate::puzzle::{Grid, Rules};

use crate::tui::board::{Layout, Picture, Viewport};
use crate::tui::canvas::{Canvas, below};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::{Message, key_bar, status_line, title_in};

/// The game's own undo and redo are the timeline.
pub(super) struct Replay {
    game: Game,
    /// One for each move, if this is an explanation. A step is shown before its move is made.
    steps: Option<Vec<Step>>,
    job: Option<Job<Result<Explanation, Stopped>>>,
    /// Of the step that is shown.
    page: usize,
    message: Message,
    viewport: Viewport,
    pace: Duration,
    /// `None` while paused.
    due: Option<Instant>,
}

impl Replay {
    pub(super) fn of(played: Game, context: &Context) -> Self {
        let mut replay = Self::new(played.puzzle().clone(), Duration::from_millis(500), context);
        replay.load(played.moves()[..played.moves_made()].iter().cloned());
        replay
    }

    pub(super) fn explained(puzzle: Grid, context: &Context) -> Self {
        let replay = Self::new(puzzle.clone(), Duration::from_secs(2), context);
        Self {
            job: context.job(move |limit| explain(&puzzle, limit)),
            ..replay
        }
    }

    fn new(puzzle: Grid, pace: Duration, context: &Context) -> Self {
        let (game, message) = (Game::new(puzzle), Message::new(Role::Text, ""));
        Self {
            game,
            steps: None,
            job: None,
            page: 0,
            message,
            viewport: Viewport::default(),
            pace,
            due: Some(context.now + pace),
        }
    }

    fn load(&mut self, moves: impl Iterator<Item = Move>) {
        moves.for_each(|action| _ = self.game.play(action));
        self.go(isize::MIN);
    }

    fn go(&mut self, by: isize) {
        let turned = self
            .lesson()
            .filter(|_| by == 1 || by == -1)
            .and_then(|mut lesson| lesson.turn(by).then_some(lesson.page));
        self.page = turned.unwrap_or(0);
        let target = self
            .game
            .moves_made()
            .saturating_add_signed(if turned.is_some() { 0 } else { by });
        self.game.rewind_to(target);
        while self.game.moves_made() < target && self.game.redo().is_some() {}
        let text = match (self.steps.as_ref().map(|_| self.lesson()), self.last_move()) {
            (Some(Some(lesson)), _) => lesson.told(),
            (Some(None), _) if self.game.is_solved() => "That completes the grid.".to_owned(),
            (Some(None), _) => {
                "Nothing more is forced: the puzzle does not have exactly one solution.".to_owned()
            }
            (None, Some(action)) => told(self.game.rules(), action),
            (None, None) => "The puzzle as it began.".to_owned(),
        };
        self.message = Message::new(Role::Text, text);
    }

    /// The step that comes next in an explanation.
    fn lesson(&self) -> Option<Lesson> {
        let step = self.steps.as_ref()?.get(self.game.moves_made())?;
        let mut lesson = Lesson::new(step.clone(), &self.game.board().candidates());
        lesson.page = self.page;
        Some(lesson)
    }

    fn last_move(&self) -> Option<&Move> {
        self.game
            .moves()
            .get(self.game.moves_made().checked_sub(1)?)
    }

    fn is_at_end(&self) -> bool {
        self.game.moves_made() == self.game.moves().len()
    }
}

fn told(rules: Rules, action: &Move) -> String {
    let cell = action
        .cell()
        .map(|cell| rules.name_of(cell))
        .unwrap_or_default();
    match action {
        Move::Enter(at) => format!("Entered {} at {cell}.", at.value),
        Move::Clear(_) => format!("Cleared {cell}."),
        Move::Mark(at) | Move::Strike(at) => {
            format!("Changed the pencil mark {} at {cell}.", at.value)
        }
        Move::FillMarks => "Filled in all pencil marks.".to_owned(),
        Move::Hint { .. } => format!("Took a hint at {cell}."),
        Move::Load { .. } => "The position as it came.".to_owned(),
        Move::Restore(at) => format!("Put the candidate {} back at {cell}.", at.value),
        Move::PaintCell(..) | Move::PaintMark(..) => format!("Changed a colour at {cell}."),
        Move::Bookmark => "Set the bookmark.".to_owned(),
        Move::BackToBookmark => "Went back to the bookmark.".to_owned(),
        Move::Several(moves) => format!(
            "Changed {} at once.",
            crate::text::counted(moves.len(), "cell")
        ),
        Move::Restart => "Started again.".to_owned(),
        Move::Reveal(_) => "Asked for the solution.".to_owned(),
    }
}

impl Screen for Replay {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        match input.code() {
            _ if self.message.take(input) => self.due = None,
            Some(KeyCode::Char(' ')) => {
                self.go(if self.is_at_end() { isize::MIN } else { 0 });
                self.due = self.due.is_none().then_some(context.now + self.pace);
            }
            Some(KeyCode::Char('+' | '=')) => {
                self.pace = (self.pace / 2).max(Duration::from_millis(60))
            }
            Some(KeyCode::Char('-')) => self.pace = (self.pace * 2).min(Duration::from_secs(8)),
            _ => {
                if let Some(by) = input.sideways().or(input.downwards(1)) {
                    self.due = None;
                    self.go(by);
                }
            }
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, context: &mut Context) -> Next {
        if let Some(Ok(explanation)) = Job::finished(&mut self.job) {
            self.steps = Some(explanation.steps().to_vec());
            self.load(explanation.steps().iter().map(|step| Move::Hint {
                place: step.place,
                eliminate: step.eliminate.clone(),
            }));
            self.due = Some(context.now + self.pace);
        }
        if self.job.is_none() && self.due.is_some_and(|due| context.now >= due) {
            self.go(1);
            self.due = (!self.is_at_end()).then_some(context.now + self.pace);
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let (game, rules) = (&self.game, self.game.rulebook());
        let toggle = if self.due.is_some() { "pause" } else { "play" };
        key_bar(
            canvas,
            &[
                ("Space", toggle),
                ("Left", "back"),
                ("Right", "step"),
                ("+", "faster"),
                ("-", "slower"),
                ("Home", "start"),
                ("Esc", "close"),
            ],
        );

        let lesson = self.lesson();
        let mut picture = Picture {
            marks: Some((game.board(), false)),
            is_triumphant: game.is_solved(),
            ..Picture::new(game.puzzle(), game.grid())
        };
        match &lesson {
            Some(lesson) => {
                picture.teach(lesson);
            }
            None => {
                picture.cursor = self
                    .last_move()
                    .and_then(Move::cell)
                    .filter(|_| !picture.is_triumphant)
            }
        }
        let layout = Layout::new(canvas, &picture);
        title_in(
            canvas,
            layout.title,
            if self.steps.is_some() || self.job.is_some() {
                "Explained"
            } else {
                "Replay"
            },
        );
        self.viewport.draw(canvas, &layout, &picture);

        if let Some(job) = &self.job {
            self.message = Message::new(Role::Text, job.progress("Working it out"));
        }
        let place = format!("{}/{}", game.moves_made(), game.moves().len());
        if let Some(panel) = status_line(canvas, &layout, &place, &mut self.message) {
            let rest = canvas.paragraph(panel, &rules.summary(), Role::Text);
            canvas.say(
                below(rest, 1),
                &if self.due.is_some() {
                    format!("A move every {:.1} s", self.pace.as_secs_f32())
                } else {
                    "Paused".to_owned()
                },
                Role::Faint,
            );
        }
    }

    fn sleep(&self) -> Option<Duration> {
        self.job.as_ref().map(|_| Job::<()>::FRAME).or(self
            .due
            .map(|due| due.saturating_duration_since(Instant::now())))
    }
}
