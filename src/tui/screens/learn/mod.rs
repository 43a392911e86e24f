//! The list of techniques, each with its page and the results of its drills.

mod exercise;
mod study;

use ratatui::layout::Rect;

use self::study::{Mode, Study};
use super::{KeyLabel, Next, Screen};
use crate::logic::Technique;
use crate::store::{DrillProgress, Tally};
use crate::text::capitalised;
use crate::tui::canvas::{Canvas, below, first_columns, indented, wrap};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Scroll, draw_page};

const KEYS: &[KeyLabel] = &[
    ("↑↓", "choose"),
    ("Enter", "lesson"),
    ("d", "drill"),
    ("Esc", "close"),
];

const RIGHT_ANSWERS_FOR_A_TICK: u32 = 3;
const LIST_WIDTH: usize = 31;
const GAP_AFTER_LIST: usize = 2;
/// A narrower screen shows only the page of the chosen technique.
const LEAST_WIDTH_FOR_LIST: u16 = 64;

pub(super) struct Learn {
    menu: Menu,
    page_scroll: Scroll,
    /// The progress, or why it cannot be read.
    progress: Result<DrillProgress, String>,
    /// Whether a drill may have changed the progress since it was read.
    is_progress_stale: bool,
}

impl Learn {
    /// Opens on `technique`, or else on the first one.
    pub(super) fn new(technique: Option<Technique>, context: &Context) -> Self {
        let mut menu = Menu::default();
        if let Some(technique) = technique {
            menu.chosen = technique as usize;
        }
        Self {
            menu,
            page_scroll: Scroll::default(),
            progress: context.store.drill_progress(),
            is_progress_stale: false,
        }
    }

    fn chosen_technique(&self) -> Technique {
        Technique::ALL[self.menu.chosen]
    }

    fn open_study(&mut self, mode: Mode, context: &Context) -> Next {
        self.is_progress_stale = true;
        Next::open(Study::new(self.chosen_technique(), mode, context))
    }

    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect) {
        let row = |index: usize| {
            let technique = Technique::ALL[index];
            match &self.progress {
                Ok(progress) => list_row(technique, progress.tally(technique)),
                Err(_) => list_row(technique, Tally::default()),
            }
        };
        self.menu.draw(canvas, area, Technique::ALL.len(), row);
    }

    fn draw_page(&mut self, canvas: &mut Canvas, area: Rect) {
        let technique = self.chosen_technique();
        canvas.bold_text(area, &capitalised(technique.name()), Role::Accent);

        let results = match &self.progress {
            Ok(progress) => describe_tally(progress.tally(technique)),
            Err(notice) => notice.clone(),
        };
        let text = format!("{}\n\n{results}", technique.help_page());
        // The last column is for the scroll arrows.
        let lines = wrap(&text, area.width.saturating_sub(1));
        self.page_scroll
            .draw(canvas, below(area, 2), &lines, Role::Text);
    }
}

fn list_row(technique: Technique, tally: Tally) -> String {
    let is_learned = tally.right >= RIGHT_ANSWERS_FOR_A_TICK;
    let tick = if is_learned { '✓' } else { ' ' };
    let name = capitalised(technique.name());
    let lowest_rating = technique.lowest_rating();
    format!("{tick} {name:<20}{}", lowest_rating.difficulty())
}

fn describe_tally(tally: Tally) -> String {
    if tally.right == 0 && tally.missed == 0 {
        "No drill yet.".to_owned()
    } else {
        format!("Drills: {} right, {} missed.", tally.right, tally.missed)
    }
}

impl Screen for Learn {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if matches!(input.code(), Some(KeyCode::PageUp | KeyCode::PageDown)) {
            self.page_scroll.handle_input(input);
            return Next::Stay;
        }
        if input.is_char('d') {
            return self.open_study(Mode::Drill, context);
        }
        let is_confirmed = self.menu.handle_input(input, Technique::ALL.len());
        if is_confirmed {
            return self.open_study(Mode::Lesson, context);
        }
        self.page_scroll = Scroll::default();
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        if self.is_progress_stale {
            self.progress = context.store.drill_progress();
            self.is_progress_stale = false;
        }
        let area = draw_page(canvas, "Learn", KEYS);
        let list_width = if area.width >= LEAST_WIDTH_FOR_LIST {
            LIST_WIDTH
        } else {
            0
        };
        self.draw_list(canvas, first_columns(area, list_width));
        self.draw_page(canvas, indented(area, list_width + GAP_AFTER_LIST));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tally_is_described_however_large_it_is() {
        let tally = Tally {
            right: u32::MAX,
            missed: 1,
        };
        assert_eq!(describe_tally(tally), "Drills: 4294967295 right, 1 missed.");
        assert_eq!(describe_tally(Tally::default()), "No drill yet.");
    }
}
