//! Drawing the editor.

use super::{Editor, Finding};
use crate::solve::Verdict;
use crate::text::{counted, milliseconds};
use crate::tui::board::{Layout, Picture};
use crate::tui::canvas::{Canvas, below, indented, line, whole_sentences, width_of};
use crate::tui::theme::Role;
use crate::tui::widgets::{Message, key_bar, status_line, title_in};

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

impl Editor {
    pub(super) fn show(&mut self, canvas: &mut Canvas) {
        let rules = self.puzzle.rulebook();
        key_bar(
            canvas,
            if self.file.is_some() {
                &[("Enter", "save"), ("Esc", "cancel")]
            } else {
                &KEYS
            },
        );

        let solution = self.shown_solution().cloned();
        let mut picture = Picture {
            cursor: Some(self.cursor),
            typed: self.pointer.typed(),
            selection: &self.pointer.selection,
            ..Picture::new(&self.puzzle, solution.as_ref().unwrap_or(&self.puzzle))
        };
        match &self.finding {
            Some(Finding {
                verdict: Verdict::Unsolvable,
                cells,
                ..
            }) => picture.faults.extend(cells),
            Some(finding) => picture.area.extend(&finding.cells),
            None => {}
        }
        let layout = Layout::new(canvas, &picture);
        title_in(canvas, layout.title, "Your own puzzle");
        self.viewport.draw(canvas, &layout, &picture);

        let mut status = self.status();
        if let Some(panel) = status_line(
            canvas,
            &layout,
            &rules.name_of(self.cursor),
            self.message.as_mut().unwrap_or(&mut status),
        ) {
            let parts = [rules.title(), counted(self.puzzle.clues(), "clue")];
            let is_one_line = width_of(&parts.join(", ")) <= panel.width.into();
            let rest = canvas.paragraph(
                panel,
                &parts.join(if is_one_line { ", " } else { "\n" }),
                Role::Text,
            );
            let typing = [
                ("1-9", "a clue"),
                (".", "empty, and on"),
                ("x", "clear the cell"),
                ("", ""),
                ("m", "select, then"),
            ];
            let pens = super::drawing::PENS
                .iter()
                .map(|&(key, _, label)| (key.to_string(), label));
            let keys: Vec<(String, &str)> = typing
                .into_iter()
                .map(|(key, label)| (key.to_owned(), label))
                .chain(pens)
                .chain([("E".to_owned(), "erase those")])
                .collect();
            for (index, (key, label)) in keys.iter().enumerate() {
                canvas.stress(line(rest, index + 1), key, Role::Accent);
                canvas.say(indented(line(rest, index + 1), 4), label, Role::Faint);
                key.parse().into_iter().for_each(|key| {
                    canvas.on_click(line(rest, index + 1), crate::tui::input::Input::Key(key))
                });
            }
            let rest = below(rest, keys.len() + 2);
            canvas.paragraph(rest, &whole_sentences(&rules.summary(), rest), Role::Faint);
        }
    }

    fn status(&self) -> Message {
        let (role, text) = match (
            &self.file,
            &self.pointer.destination,
            &self.job,
            &self.finding,
        ) {
            _ if let Some(sum) = &self.sum => (
                Role::Text,
                format!("The cage's sum, or none, then Enter: {sum}_"),
            ),
            (Some(name), ..) => (Role::Text, format!("Save as: {name}_")),
            (_, Some(typed), ..) => (Role::Text, format!("Go to: {typed}_")),
            (.., Some(job), _) => (Role::Faint, job.progress("Checking")),
            (.., Some(finding)) if self.shows_solution => (
                Role::Good,
                format!(
                    "{} SAT took {:.1} ms.",
                    finding.text,
                    milliseconds(finding.time)
                ),
            ),
            (
                ..,
                Some(Finding {
                    verdict: Verdict::Unsolvable,
                    text,
                    ..
                }),
            ) => (Role::Bad, text.clone()),
            (
                ..,
                Some(Finding {
                    verdict: Verdict::Unique(_),
                    text,
                    ..
                }),
            ) => (Role::Good, text.clone()),
            (.., Some(finding)) => (Role::Text, finding.text.clone()),
            (.., None) => (
                Role::Text,
                "Type the clues in reading order, . for a blank, or paste a puzzle.".to_owned(),
            ),
        };
        Message::new(role, text)
    }
}
