//! Entering a puzzle of one's own, with its verdict kept up to date. The draft is saved with every change.

use std::path::Path;
use std::time::{Duration, Instant};

use super::{Next, Screen};
use crate::atomic_file::AtomicFile;
use crate::format::{Format, Reader, Role as GridRole, Wanted, written};
use crate::game::Game;
use crate::limit::{Limit, Stopped};
use crate::logic::difficulty;
use crate::puzzle::{Cell, Grid, RuleSet, Rules, Value};
use crate::solve::{Engine, Verdict, check, conflict};
use crate::text::{capitalised, counted, milliseconds};
use crate::tui::board::{Layout, Picture, Pointed, Pointer, Viewport};
use crate::tui::canvas::{Canvas, below, indented, line};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::{Message, key_bar, status_line, title_bar, turned};

const KEYS: [(&str, &str); 9] = [
    ("Enter", "play"),
    ("S", "solve"),
    ("w", "save"),
    ("Tab", "rules"),
    ("+", "size"),
    ("R", "clear"),
    ("u", "undo"),
    (".", "skip"),
    ("Esc", "close"),
];

/// What the clues come to.
struct Finding {
    verdict: Verdict,
    text: String,
    /// The clues at fault, or a cell in which two solutions differ.
    cells: Vec<Cell>,
    time: Duration,
}

fn examine(puzzle: &Grid, limit: &Limit) -> Result<Finding, Stopped> {
    let started = Instant::now();
    let verdict = check(puzzle, Engine::Varisat, limit)?;
    let time = started.elapsed();
    let (text, cells) = match &verdict {
        Verdict::Unsolvable => {
            let found = conflict(puzzle, limit);
            (format!("No solution: {}.", found.text), found.cells)
        }
        Verdict::Unique(_) => (format!("One solution. The puzzle is {}.", difficulty(puzzle, limit)?), Vec::new()),
        Verdict::Multiple(first, second) => {
            let (one, other) =
                first.filled().zip(second.filled()).find(|(one, other)| one != other).expect("two solutions differ");
            (
                format!(
                    "Several solutions: {} can be {} or {}.",
                    puzzle.rules().name_of(one.cell),
                    one.value,
                    other.value
                ),
                vec![one.cell],
            )
        }
    };
    Ok(Finding { verdict, text, cells, time })
}

pub(super) struct Editor {
    puzzle: Grid,
    earlier: Vec<(Grid, Cell)>,
    cursor: Cell,
    pointer: Pointer,
    viewport: Viewport,
    job: Option<Job<Result<Finding, Stopped>>>,
    finding: Option<Finding>,
    shows_solution: bool,
    /// The name that is being typed to save under.
    file: Option<String>,
    message: Option<Message>,
}

impl Editor {
    pub(super) fn new(rules: Rules, context: &Context) -> Self {
        let puzzle = context.store.draft().filter(|draft| draft.clues() > 0).unwrap_or_else(|| Grid::empty(rules));
        let (pointer, viewport, cursor) = (Pointer::default(), Viewport::default(), Cell::default());
        let mut editor = Self {
            puzzle,
            earlier: Vec::new(),
            cursor,
            pointer,
            viewport,
            job: None,
            finding: None,
            shows_solution: false,
            file: None,
            message: None,
        };
        editor.examine(context);
        editor
    }

    fn examine(&mut self, context: &Context) {
        let puzzle = self.puzzle.clone();
        (self.finding, self.shows_solution, self.job) = (None, false, None);
        if puzzle.clues() > 0 {
            self.job = context.job(move |limit| examine(&puzzle, limit));
        }
    }

    fn say(&mut self, role: Role, text: impl Into<String>) {
        self.message = Some(Message::new(role, text));
    }

    fn replace(&mut self, puzzle: Grid, context: &Context) {
        if puzzle != self.puzzle {
            let cursor = if puzzle.rules().cell_count() == self.puzzle.rules().cell_count() {
                self.cursor
            } else {
                Cell::default()
            };
            self.earlier
                .push((std::mem::replace(&mut self.puzzle, puzzle), std::mem::replace(&mut self.cursor, cursor)));
            self.keep(context);
        }
    }

    fn keep(&mut self, context: &Context) {
        if let Err(error) = context.store.save_draft(&self.puzzle) {
            self.say(Role::Bad, format!("The draft is not saved: {error}."));
        }
        self.examine(context);
    }

    /// The cursor moves on, so that a puzzle can be typed in as it is read.
    fn put(&mut self, value: Option<Value>, step: isize, context: &Context) {
        let mut puzzle = self.puzzle.clone();
        puzzle.set(self.cursor, value);
        self.replace(puzzle, context);
        self.cursor =
            Cell::from_index(self.cursor.index().saturating_add_signed(step).min(self.puzzle.rules().cell_count() - 1));
    }

    fn finish_typing(&mut self, context: &Context) {
        if let Some(typed) = self.pointer.give_up_waiting(self.cursor) {
            self.put(Some(typed.value), 1, context);
        }
    }

    /// Keeps the clues that have a place under the new rules.
    fn change_rules(&mut self, rules: Rules, context: &Context) {
        let old = self.puzzle.rules();
        let kept = self.puzzle.filled().filter(|clue| rules.values().contains(clue.value)).filter_map(|clue| {
            let position = old.position(clue.cell);
            Some(rules.cell(position.grid, position.row, position.column)?.with(clue.value))
        });
        self.replace(Grid::from_clues(rules, kept), context);
    }

    /// The text's own tag counts first, then the rules that the player has chosen here, then the usual guess.
    fn paste(&mut self, text: &str, context: &Context) {
        let read = |set: Option<RuleSet>| Reader::new(text.as_bytes(), Wanted { set, size: None }).only_entry();
        let chosen = Some(self.puzzle.rules().set()).filter(|&set| set != RuleSet::PERCENT);
        let entry = match read(None) {
            Ok(entry) if entry.names_its_rules() => Ok(entry),
            other => read(chosen).or(other),
        };
        match entry {
            Ok(entry) => self.replace(entry.into_puzzle().0, context),
            Err(error) => self.say(Role::Bad, format!("Cannot read what was pasted: {error}.")),
        }
    }

    fn save(&self, name: &str) -> Result<(), String> {
        let path = Path::new(name.trim());
        if path.exists() {
            return Err("it exists already, so choose another name".to_owned());
        }
        let text = written(&self.puzzle, GridRole::Puzzle, Format::of_file(path).unwrap_or(Format::Line))?;
        AtomicFile::replace(path, text.as_bytes()).map_err(|error| error.to_string())
    }

    fn take_file_name(&mut self, mut name: String, input: &Input) {
        if input.is_enter() && !name.trim().is_empty() {
            match self.save(&name) {
                Ok(()) => self.say(Role::Good, format!("Saved as {name}.")),
                Err(cause) => self.say(Role::Bad, format!("Cannot save as {name}: {cause}.")),
            }
        } else if !input.is_escape() {
            input.type_into(&mut name);
            self.file = Some(name);
        }
    }

    fn command(&mut self, input: &Input, context: &Context) -> Next {
        let (set, size) = (self.puzzle.rules().set(), self.puzzle.rules().size());
        let solution = self.finding.as_ref().map(|finding| finding.verdict.solution());
        match (input.code(), context.keymap.action(input)) {
            (Some(KeyCode::Enter | KeyCode::Char('S')), _) if self.puzzle.clues() == 0 => {
                self.say(Role::Text, "Enter some clues first.")
            }
            (Some(KeyCode::Enter | KeyCode::Char('S')), _) if solution == Some(None) => {
                self.say(Role::Bad, "Mend the marked clues first: there is no solution.")
            }
            (Some(KeyCode::Enter), _) => {
                // The puzzle lives on in the game's own file.
                let _ = context.store.save_draft(&Grid::empty(self.puzzle.rules()));
                return Next::Begin(Box::new(Game::new(self.puzzle.clone())));
            }
            (Some(KeyCode::Char('S')), _) => self.shows_solution = !self.shows_solution,
            (Some(KeyCode::Char('w')), _) => self.file = Some(String::new()),
            (Some(KeyCode::Char('R')), _) => {
                self.replace(Grid::empty(self.puzzle.rules()), context);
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
                    (self.puzzle, self.cursor) = earlier;
                    self.keep(context);
                }
            }
            _ => return Next::close_on_escape(input),
        }
        Next::Stay
    }

    fn status(&self) -> Message {
        let (role, text) = match (&self.file, &self.pointer.destination, &self.job, &self.finding) {
            (Some(name), ..) => (Role::Text, format!("Save as: {name}_")),
            (_, Some(typed), ..) => (Role::Text, format!("Go to: {typed}_")),
            (.., Some(job), _) => (Role::Faint, job.progress("Checking")),
            (.., Some(finding)) if self.shows_solution => {
                (Role::Good, format!("{} SAT took {:.1} ms.", finding.text, milliseconds(finding.time)))
            }
            (.., Some(Finding { verdict: Verdict::Unsolvable, text, .. })) => (Role::Bad, capitalised(text)),
            (.., Some(Finding { verdict: Verdict::Unique(_), text, .. })) => (Role::Good, text.clone()),
            (.., Some(finding)) => (Role::Text, finding.text.clone()),
            (.., None) => {
                (Role::Text, "Type the clues in reading order, with . for an empty cell, or paste a puzzle.".to_owned())
            }
        };
        Message::new(role, text)
    }
}

impl Screen for Editor {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        self.message = None;
        if let Some(name) = self.file.take() {
            self.take_file_name(name, input);
            return Next::Stay;
        }
        if self.pointer.is_ended_by(input) {
            self.finish_typing(context);
        }
        match (input, input.code()) {
            (Input::Paste(text), _) if !self.takes_text() => self.paste(text, context),
            (_, Some(tab @ (KeyCode::Tab | KeyCode::BackTab))) => {
                let set = turned(
                    &RuleSet::all().collect::<Vec<_>>(),
                    &self.puzzle.rules().set(),
                    if tab == KeyCode::Tab { 1 } else { -1 },
                );
                self.change_rules(Rules::nearest(set, self.puzzle.rules().size()), context);
            }
            _ => match self.pointer.take(input, &mut self.cursor, &self.puzzle, context) {
                Pointed::Unused => return self.command(input, context),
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
        self.finding = Job::finished(&mut self.job).and_then(Result::ok).or(self.finding.take());
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let rules = self.puzzle.rules();
        let layout = Layout::new(rules, canvas.area());
        title_bar(canvas, &format!("Your own puzzle: {}", rules.title()));
        key_bar(canvas, if self.file.is_some() { &[("Enter", "save"), ("Esc", "cancel")] } else { &KEYS });

        let solution =
            self.finding.as_ref().and_then(|finding| finding.verdict.solution()).filter(|_| self.shows_solution);
        let mut picture = Picture {
            cursor: Some(self.cursor),
            typed: self.pointer.typed(),
            ..Picture::new(&self.puzzle, solution.unwrap_or(&self.puzzle))
        };
        match &self.finding {
            Some(Finding { verdict: Verdict::Unsolvable, cells, .. }) => picture.faults.extend(cells),
            Some(finding) => picture.area.extend(&finding.cells),
            None => {}
        }
        self.viewport.draw(canvas, &layout, &picture);

        let mut status = self.status();
        if let Some(panel) =
            status_line(canvas, &layout, &rules.name_of(self.cursor), self.message.as_mut().unwrap_or(&mut status))
        {
            let rest = below(canvas.paragraph(panel, &rules.summary(), Role::Text), 1);
            canvas.stress(rest, &counted(self.puzzle.clues(), "clue"), Role::Text);
            for (index, (key, label)) in [
                ("1-9", "a clue"),
                (".", "empty, and on"),
                ("x", "clear the cell"),
                ("R", "clear the grid"),
                ("u", "undo"),
            ]
            .into_iter()
            .enumerate()
            {
                canvas.stress(line(rest, index + 2), key, Role::Accent);
                canvas.say(indented(line(rest, index + 2), 4), label, Role::Faint);
            }
        }
    }

    fn sleep(&self) -> Option<Duration> {
        self.job.as_ref().map(|_| Job::<()>::FRAME).or(self.pointer.sleep())
    }

    fn takes_text(&self) -> bool {
        self.file.is_some() || self.pointer.destination.is_some()
    }
}
