//! Drawing the editor: the board, the status line, and a panel with the rules and the keys.

use ratatui::layout::Rect;

use super::pens::PENS;
use super::prompt::Prompt;
use super::{Editor, cage_walk};
use crate::puzzle::{Cell, Rules, ValueSet};
use crate::solve::Verdict;
use crate::text::{counted, milliseconds};
use crate::tui::board::{Layout, Picture};
use crate::tui::canvas::{
    Canvas, below, first_lines, indented, line, sentences_that_fit, truncate, width_of,
};
use crate::tui::input::{Input, Key};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::screens::{KeyLabel, value_keys};
use crate::tui::theme::Role;
use crate::tui::widgets::{CellReport, Message, draw_key_bar, draw_status_line, draw_title};

const TITLE: &str = "Your own puzzle";
const HOW_TO_WALK: &str = "Move over a cage's cells, then type its sum. The cursor then goes to \
    the next cage.";

/// The last of these are the first to go from a narrow key bar.
const KEYS: &[KeyLabel] = &[
    ("Enter", "play"),
    ("c", "cages"),
    ("Tab", "rules"),
    ("S", "solve"),
    ("w", "save"),
    ("u", "undo"),
    ("+", "size"),
    ("R", "clear"),
    (".", "skip"),
];
const KEYS_BETWEEN_CAGES: &[KeyLabel] = &[
    ("Arrows", "move"),
    ("0-9", "sum"),
    ("Backspace", "undo"),
    ("Tab", "rules"),
];
const KEYS_WHILE_WALKING: &[KeyLabel] = &[
    ("Arrows", "move"),
    ("0-9", "sum"),
    ("Backspace", "back"),
    ("Enter", "draw the cage"),
];
const KEYS_WHILE_SAVING: &[KeyLabel] = &[("Enter", "save"), ("Esc", "cancel")];
const KEYS_FOR_A_SUM: &[KeyLabel] = &[("Enter", "draw the cage"), ("Esc", "cancel")];

impl Editor {
    pub(super) fn draw_screen(&mut self, canvas: &mut Canvas, keymap: &Keymap) {
        draw_key_bar(canvas, &self.key_bar(&keymap.key_name(Action::Help)));
        let layout = self.draw_board(canvas);

        let cell = CellReport::new(&self.puzzle, self.cursor, ValueSet::EMPTY);
        let mut status = self.status();
        let mut invitation = Message::new(
            Role::Text,
            "Type the clues row by row (. for empty), or paste a puzzle.",
        );
        let message = self.message.as_mut().or(status.as_mut());
        let message = message.or(self.report.as_mut()).unwrap_or(&mut invitation);
        if let Some(panel) = draw_status_line(canvas, &layout, &cell, message) {
            self.draw_panel(canvas, panel, keymap);
        }
    }

    fn key_bar<'a>(&self, help_key: &'a str) -> Vec<KeyLabel<'a>> {
        match self.prompt {
            Some(Prompt::FileName(_)) => return KEYS_WHILE_SAVING.to_vec(),
            Some(Prompt::CageSum(_)) => return KEYS_FOR_A_SUM.to_vec(),
            None => {}
        }
        let mut keys: Vec<KeyLabel> = Vec::new();
        if self.better_fit().is_some() {
            keys.push(("X", "suggested rules"));
        }
        let (usual_keys, meaning_of_escape) = match &self.cage_walk {
            Some(walk) if walk.is_fresh() => (KEYS_BETWEEN_CAGES, "done"),
            Some(_) => (KEYS_WHILE_WALKING, "cancel"),
            None => (KEYS, "close"),
        };
        keys.extend(usual_keys);
        keys.extend([(help_key, "help"), ("Esc", meaning_of_escape)]);
        keys
    }

    /// Draws the title and the board, and returns their layout.
    fn draw_board(&mut self, canvas: &mut Canvas) -> Layout {
        let grid = self.shown_solution().unwrap_or(&self.puzzle).clone();
        let selection: Vec<Cell> = match &self.cage_walk {
            Some(walk) => walk.cells(&self.puzzle),
            None => self.pointer.selection.clone(),
        };
        let mut picture = Picture::new(&self.puzzle, &grid);
        picture.cursor = Some(self.cursor);
        picture.pending_digit = self.pointer.typed();
        picture.selection = &selection;
        if let Some(analysis) = &self.analysis {
            let cells = &analysis.diagnosis.cells;
            match analysis.verdict {
                Verdict::Unsolvable => picture.faults.extend(cells),
                // Of course there are several solutions while cages are missing.
                _ if self.cage_walk.is_some() => {}
                _ => picture.hint_area.extend(cells),
            }
        }
        picture.faults.retain(|cell| !selection.contains(cell));

        let layout = Layout::new(canvas, &picture);
        self.draw_title_and_rules(canvas, &layout);
        self.viewport.draw(canvas, &layout, &picture);
        layout
    }

    /// The rules stand by the title, where no long message can hide them.
    fn draw_title_and_rules(&self, canvas: &mut Canvas, layout: &Layout) {
        let rules = self.puzzle.rules().title();
        if layout.panel.is_none() {
            draw_title(canvas, layout.title, &format!("{TITLE}: {rules}"));
            return;
        }
        draw_title(canvas, layout.title, TITLE);
        let under_title = Rect {
            y: layout.title.y + 1,
            ..layout.title
        };
        let rules = truncate(&rules, under_title.width.into());
        canvas.bold_text(under_title, &rules, Role::Accent);
    }

    /// What the status line says in place of the report on the puzzle, if anything.
    fn status(&self) -> Option<Message> {
        if let Some(prompt) = &self.prompt {
            return Some(Message::new(Role::Text, prompt.text()));
        }
        if let Some(typed) = &self.pointer.destination {
            return Some(Message::new(Role::Text, format!("Go to: {typed}_")));
        }
        if let Some(walk) = &self.cage_walk {
            let is_unsolvable = matches!(self.verdict(), Some(Verdict::Unsolvable));
            if walk.is_fresh() && is_unsolvable {
                return None;
            }
            return Some(Message::new(Role::Text, walk.prompt(&self.puzzle)));
        }
        if let Some(job) = &self.job {
            return Some(Message::new(Role::Faint, job.progress("Checking")));
        }
        if self.shows_solution
            && let Some(analysis) = &self.analysis
        {
            let time = milliseconds(analysis.time);
            let text = format!("{} The solver took {time:.1} ms.", analysis.diagnosis.text);
            return Some(Message::new(Role::Good, text));
        }
        None
    }

    /// The keys get their lines first, and the rules in words as many as are left.
    fn draw_panel(&self, canvas: &mut Canvas, panel: Rect, keymap: &Keymap) {
        let clues = counted(self.puzzle.clues(), "clue");
        let mut rest = canvas.paragraph(panel, &clues, Role::Text);
        for text in cage_walk::progress(&self.puzzle) {
            rest = canvas.paragraph(rest, &text, Role::Text);
        }
        let keys = match self.cage_walk {
            Some(_) => Vec::new(),
            None => key_list(keymap, self.puzzle.rules()),
        };

        let lines_for_rules = usize::from(rest.height).saturating_sub(keys.len() + 1);
        let summary = self.puzzle.rulebook().summary();
        let rules = sentences_that_fit(&summary, first_lines(rest, lines_for_rules));
        if !rules.is_empty() {
            rest = canvas.paragraph(rest, &rules, Role::Faint);
        }
        rest = below(rest, 1);
        if self.cage_walk.is_some() {
            canvas.paragraph(rest, &sentences_that_fit(HOW_TO_WALK, rest), Role::Text);
        }
        for (key, label) in keys {
            rest = draw_key(canvas, rest, &key, label);
        }
    }
}

/// The keys for typing and for drawing, each with its label.
fn key_list(keymap: &Keymap, rules: Rules) -> Vec<(String, &'static str)> {
    let mut keys = vec![
        (value_keys(rules), "type a clue"),
        (".".to_owned(), "leave empty"),
        (keymap.key_name(Action::Clear), "clear the cell"),
        ("c".to_owned(), "killer cages"),
        (keymap.key_name(Action::Select), "select to draw:"),
    ];
    for pen in &PENS {
        keys.push((pen.key.to_string(), pen.label));
    }
    keys.push(("E".to_owned(), "erase drawings"));
    keys
}

/// Draws a key and its label on a line that can be clicked. Returns the area below that line.
fn draw_key(canvas: &mut Canvas, area: Rect, key: &str, label: &str) -> Rect {
    const KEY_WIDTH: usize = 4;
    let row = line(area, 0);
    let label_start = KEY_WIDTH.max(width_of(key) + 1);
    canvas.bold_text(row, key, Role::Accent);
    canvas.text(indented(row, label_start), label, Role::Faint);
    if let Ok(key) = key.parse::<Key>() {
        canvas.on_click(row, Input::Key(key));
    }
    below(area, 1)
}
