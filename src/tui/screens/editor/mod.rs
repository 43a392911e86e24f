//! Entering a puzzle of one's own, with its verdict kept up to date. The draft is saved with every change.

mod culprit;
mod drawing;
mod finding;
mod view;

use std::time::Duration;

use self::finding::{Finding, examine};
use super::file_browser::expanded;
use super::help::Help;
use super::{Next, Screen};
use crate::atomic_file::AtomicFile;
use crate::format::{Booklet, Format, Reader, Role as GridRole, Sheet, Wanted, written};
use crate::game::Game;
use crate::limit::Stopped;
use crate::puzzle::{Cell, Grid, RuleSet, Rules, Value};
use crate::solve::Verdict;
use crate::text::counted;
use crate::tui::board::{Pointed, Pointer, Viewport};
use crate::tui::canvas::Canvas;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::{Message, turned};

pub(super) struct Editor {
    puzzle: Grid,
    earlier: Vec<(Grid, Cell)>,
    /// The clues as they were before the rules or the size were turned, until the next edit.
    unturned: Option<Grid>,
    /// Whether Enter has just been refused because there are several solutions.
    is_warned: bool,
    cursor: Cell,
    pointer: Pointer,
    viewport: Viewport,
    job: Option<Job<Result<Finding, Stopped>>>,
    finding: Option<Finding>,
    shows_solution: bool,
    /// The name that is being typed to save under.
    file: Option<String>,
    /// Likewise the sum of a new cage.
    sum: Option<String>,
    message: Option<Message>,
}

fn is_blank(puzzle: &Grid) -> bool {
    puzzle.clues() == 0 && !puzzle.has_own_rules()
}

impl Editor {
    fn redraw(&mut self, drawn: Result<Grid, String>, context: &Context) {
        match drawn {
            Ok(puzzle) => {
                self.unturned = None;
                self.replace(puzzle, context);
                self.pointer.unselect();
            }
            Err(cause) => self.say(Role::Bad, format!("{}.", crate::text::capitalised(&cause))),
        }
    }

    fn take_sum(&mut self, mut sum: String, input: &Input, context: &Context) {
        if input.is_enter() {
            let cells = self.pointer.cells(self.cursor);
            return self.redraw(
                drawing::drawn(
                    &self.puzzle,
                    drawing::PENS[0].1,
                    &cells,
                    sum.parse().ok().filter(|&sum| sum > 0),
                ),
                context,
            );
        }
        input.type_into(&mut sum);
        self.sum = Some(sum.chars().filter(char::is_ascii_digit).take(3).collect())
            .filter(|_| !input.is_escape());
    }

    pub(super) fn new(rules: Rules, context: &Context) -> Self {
        let draft = context.store.draft();
        let message = draft
            .as_ref()
            .err()
            .map(|notice| Message::new(Role::Bad, notice));
        let puzzle = draft
            .ok()
            .flatten()
            .filter(|draft| !is_blank(draft))
            .unwrap_or_else(|| Grid::empty(rules));
        let (pointer, viewport, cursor) =
            (Pointer::default(), Viewport::default(), Cell::default());
        let mut editor = Self {
            puzzle,
            earlier: Vec::new(),
            unturned: None,
            is_warned: false,
            cursor,
            pointer,
            viewport,
            job: None,
            finding: None,
            shows_solution: false,
            file: None,
            sum: None,
            message,
        };
        editor.examine(context);
        editor
    }

    fn examine(&mut self, context: &Context) {
        let puzzle = self.puzzle.clone();
        (self.finding, self.shows_solution, self.job) = (None, false, None);
        if !is_blank(&puzzle) {
            self.job = context.job(move |limit| examine(&puzzle, limit));
        }
    }

    fn say(&mut self, role: Role, text: impl Into<String>) {
        self.message = Some(Message::new(role, text));
    }

    fn replace(&mut self, puzzle: Grid, context: &Context) {
        if puzzle != self.puzzle {
            if puzzle.rules() == self.puzzle.rules() {
                self.unturned = None;
            }
            let cursor = if puzzle.rules().cell_count() == self.puzzle.rules().cell_count() {
                self.cursor
            } else {
                Cell::default()
            };
            self.pointer.unselect();
            self.earlier.push((
                std::mem::replace(&mut self.puzzle, puzzle),
                std::mem::replace(&mut self.cursor, cursor),
            ));
            self.keep(context);
        }
    }

    fn keep(&mut self, context: &Context) {
        let fuller = self.unturned.as_ref().filter(|unturned| {
            unturned.clues() > self.puzzle.clues()
                || unturned.own_features().len() > self.puzzle.own_features().len()
        });
        if let Err(error) = context.store.save_draft(fuller.unwrap_or(&self.puzzle)) {
            self.say(Role::Bad, format!("The draft is not saved: {error}."));
        }
        self.examine(context);
    }

    /// The cursor moves on, so that a puzzle can be typed in as it is read.
    fn put(&mut self, value: Option<Value>, step: isize, context: &Context) {
        let mut puzzle = self.puzzle.clone();
        puzzle.set(self.cursor, value);
        self.replace(puzzle, context);
        self.cursor = Cell::from_index(
            self.cursor
                .index()
                .saturating_add_signed(step)
                .min(self.puzzle.rules().cell_count() - 1),
        );
    }

    fn finish_typing(&mut self, context: &Context) {
        if let Some(typed) = self.pointer.give_up_waiting(self.cursor) {
            self.put(Some(typed.value), 1, context);
        }
    }

    /// Shows the clues that have a place under the new rules. The others come back with rules that have room for them.
    fn change_rules(&mut self, rules: Rules, context: &Context) {
        let all = self.unturned.get_or_insert_with(|| self.puzzle.clone());
        let kept = all
            .filled()
            .filter(|clue| rules.values().contains(clue.value))
            .filter_map(|clue| {
                let position = all.rules().position(clue.cell);
                Some(
                    rules
                        .cell(position.grid, position.row, position.column)?
                        .with(clue.value),
                )
            });
        let turned = Grid::empty(rules).with_clues(kept);
        let has_room = rules.slots() == all.rules().slots();
        let with_own = has_room
            .then(|| drawing::with_own(&turned, rules, all.own_features().to_vec()).ok())
            .flatten();
        let turned = with_own.unwrap_or(turned);
        let hidden =
            all.clues() + all.own_features().len() - turned.clues() - turned.own_features().len();
        self.replace(turned, context);
        if hidden > 0 {
            self.say(
                Role::Accent,
                format!(
                    "No room here for {}. Turn back before you type, or they go.",
                    counted(hidden, "clue")
                ),
            );
        }
    }

    /// The text's own tag counts first, then the rules that the player has chosen here, then the usual guess.
    fn paste(&mut self, text: &str, context: &Context) {
        let read = |set: Option<RuleSet>| {
            Reader::new(text.as_bytes(), Wanted { set, size: None }).only_entry()
        };
        let chosen = Some(self.puzzle.rules().set().base()).filter(|&set| set != RuleSet::PERCENT);
        let entry = match read(None) {
            Ok(entry) if entry.names_its_rules() => Ok(entry),
            other => read(chosen).or(other),
        };
        match entry {
            Ok(entry) => {
                self.unturned = None;
                self.replace(entry.settled().into_position().puzzle, context);
            }
            Err(error) => self.say(Role::Bad, format!("Cannot read what was pasted: {error}.")),
        }
    }

    fn save(&self, name: &str) -> Result<(), String> {
        let path = expanded(name.trim());
        if path.exists() {
            return Err("it exists already".to_owned());
        }
        let bytes = match Format::of_file(&path).unwrap_or(Format::Line) {
            format if format.is_picture() => {
                Booklet::default().printed(&[Sheet::of(self.puzzle.clone())], format)
            }
            format => written(&self.puzzle.clone().into(), GridRole::Puzzle, format)?.into_bytes(),
        };
        AtomicFile::replace(&path, &bytes).map_err(|error| error.to_string())
    }

    fn take_file_name(&mut self, mut name: String, input: &Input) {
        if input.is_enter() && !name.trim().is_empty() {
            match self.save(&name) {
                Ok(()) => return self.say(Role::Good, format!("Saved as {name}.")),
                Err(cause) => self.say(Role::Bad, format!("Save as: {name}_\nNot saved: {cause}.")),
            }
        }
        input.type_into(&mut name);
        self.file = Some(name).filter(|_| !input.is_escape());
    }

    /// It needs no verdict, which may not be in yet.
    fn is_solved_by(&self, solution: &Grid) -> bool {
        solution.rules().cell_count() == self.puzzle.rules().cell_count()
            && solution.rules().size() == self.puzzle.rules().size()
            && self.puzzle.filled().all(|clue| solution.has(clue))
            && self
                .puzzle
                .emptied()
                .with_clues(solution.filled())
                .first_clash()
                .is_none()
    }

    fn shown_solution(&self) -> Option<&Grid> {
        self.finding
            .as_ref()?
            .verdict
            .solution()
            .filter(|_| self.shows_solution)
    }

    fn command(&mut self, input: &Input, was_warned: bool, context: &Context) -> Next {
        let (set, size) = (self.puzzle.rules().set().base(), self.puzzle.rules().size());
        let solution = self
            .finding
            .as_ref()
            .map(|finding| finding.verdict.solution());
        match (input.code(), context.keymap.action(input)) {
            (Some(KeyCode::Enter | KeyCode::Char('S')), _) if is_blank(&self.puzzle) => {
                self.say(Role::Text, "Enter some clues first.")
            }
            (Some(KeyCode::Enter | KeyCode::Char('S')), _) if solution == Some(None) => self.say(
                Role::Bad,
                "Mend what is marked first: there is no solution.",
            ),
            // Enter is an easy slip at the end of a typed row.
            (Some(KeyCode::Enter), _)
                if !was_warned
                    && matches!(
                        self.finding,
                        Some(Finding {
                            verdict: Verdict::Multiple(..),
                            ..
                        })
                    ) =>
            {
                self.is_warned = true;
                self.say(
                    Role::Accent,
                    "There are still several solutions. Enter again plays it all the same.",
                );
            }
            (_, Some(Action::Help)) => return Next::open(Help::new(&self.puzzle)),
            (Some(KeyCode::Char('K')), _) => self.sum = Some(String::new()),
            (Some(KeyCode::Char(key)), _)
                if let Some(&(_, rule, _)) = drawing::PENS.iter().find(|pen| pen.0 == key) =>
            {
                self.redraw(
                    drawing::drawn(&self.puzzle, rule, &self.pointer.cells(self.cursor), None),
                    context,
                );
            }
            (Some(KeyCode::Char('E')), _) => self.redraw(
                drawing::erased(&self.puzzle, &self.pointer.cells(self.cursor)),
                context,
            ),
            (Some(KeyCode::Char('X')), _) => {
                let better = self
                    .finding
                    .as_ref()
                    .and_then(|finding| finding.better.clone());
                self.redraw(
                    better.ok_or_else(|| "no other rules fit these clues better".to_owned()),
                    context,
                );
            }
            (Some(KeyCode::Esc), _) if !self.pointer.selection.is_empty() => {
                self.pointer.unselect()
            }
            (Some(KeyCode::Enter), _) => {
                // The puzzle lives on in the game's own file.
                let _ = context.store.save_draft(&Grid::empty(self.puzzle.rules()));
                let mut game = Game::new(self.puzzle.clone());
                game.score.has_seen_solution = context
                    .shown_solutions
                    .iter()
                    .any(|shown| self.is_solved_by(shown));
                return Next::Begin(Box::new(game));
            }
            (Some(KeyCode::Char('S')), _) => self.shows_solution = !self.shows_solution,
            (Some(KeyCode::Char('w')), _) => self.file = Some(String::new()),
            (Some(KeyCode::Char('R')), _) => {
                self.replace(Grid::empty(Rules::nearest(set, size)), context);
                self.cursor = Cell::default();
            }
            (Some(KeyCode::Char('+' | '=')), _) => {
                self.change_rules(Rules::nearest(set, turned(set.sizes(), &size, 1)), context)
            }
            (Some(KeyCode::Char('-')), _) => {
                self.change_rules(Rules::nearest(set, turned(set.sizes(), &size, -1)), context)
            }
            (Some(KeyCode::Char('.' | '0' | ' ')), _) => self.put(None, 1, context),
            (Some(KeyCode::Backspace), _) if self.puzzle.get(self.cursor).is_none() => {
                self.put(None, -1, context);
                self.put(None, 0, context);
            }
            (_, Some(Action::Clear)) => self.put(None, 0, context),
            (Some(KeyCode::Char('u')), _) | (_, Some(Action::Undo)) => {
                if let Some(earlier) = self.earlier.pop() {
                    ((self.puzzle, self.cursor), self.unturned) = (earlier, None);
                    self.keep(context);
                }
            }
            _ => return Next::close_on_escape(input),
        }
        Next::Stay
    }
}

impl Screen for Editor {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        self.message = None;
        let was_warned = std::mem::take(&mut self.is_warned);
        if let Some(name) = self.file.take() {
            self.take_file_name(name, input);
            return Next::Stay;
        }
        if let Some(sum) = self.sum.take() {
            self.take_sum(sum, input, context);
            return Next::Stay;
        }
        if self.pointer.is_ended_by(input) {
            self.finish_typing(context);
        }
        match (input, input.code()) {
            (Input::Paste(text), _) if !self.takes_text() => self.paste(text, context),
            (_, Some(tab @ (KeyCode::Tab | KeyCode::BackTab))) => {
                let set = turned(
                    &RuleSet::plain().collect::<Vec<_>>(),
                    &self.puzzle.rules().set().base(),
                    if tab == KeyCode::Tab { 1 } else { -1 },
                );
                self.change_rules(Rules::nearest(set, self.puzzle.rules().size()), context);
            }
            _ => match self
                .pointer
                .take(input, &mut self.cursor, &self.puzzle, context)
            {
                Pointed::Unused => return self.command(input, was_warned, context),
                Pointed::Used => {}
                Pointed::Value(value) => self.put(Some(value), 1, context),
                Pointed::Refused(reason) => self.say(Role::Bad, reason),
            },
        }
        Next::Stay
    }

    fn update(&mut self, context: &mut Context) -> Next {
        if self.pointer.is_overdue(context.now) {
            self.finish_typing(context);
        }
        self.finding = Job::finished(&mut self.job)
            .and_then(Result::ok)
            .or(self.finding.take());
        if let Some(solution) = self
            .shown_solution()
            .filter(|shown| !context.shown_solutions.contains(shown))
        {
            context.shown_solutions.push(solution.clone());
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        self.show(canvas);
    }

    fn sleep(&self) -> Option<Duration> {
        self.job
            .as_ref()
            .map(|_| Job::<()>::FRAME)
            .or(self.pointer.sleep())
    }

    fn takes_text(&self) -> bool {
        self.file.is_some() || self.pointer.destination.is_some()
    }
}
