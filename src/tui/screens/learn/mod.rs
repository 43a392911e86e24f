//! The list of techniques, each with its page and the results of its drills.

mod exercise;
mod page;
mod study;

use ratatui::layout::Rect;

use self::page::meanings_of_terms;
use self::study::{Mode, Study};
use super::{KeyLabel, Next, Screen};
use crate::generate::Example;
use crate::logic::Technique;
use crate::puzzle::{Grid, Rules};
use crate::store::{DrillProgress, Tally};
use crate::text::capitalised;
use crate::tui::canvas::{Canvas, below, first_columns, first_lines, indented, wrap};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Scroll, draw_page};

const KEYS: &[KeyLabel] = &[
    ("↑↓", "choose"),
    ("Enter", "lesson"),
    ("d", "drill"),
    ("PgDn", "read on"),
    ("Esc", "close"),
];

const RIGHT_ANSWERS_FOR_A_TICK: u32 = 3;
const LIST_WIDTH: usize = 31;
const GAP_AFTER_LIST: usize = 2;
/// A narrower screen shows only the page of the chosen technique.
const LEAST_WIDTH_FOR_LIST: u16 = 64;

pub(super) struct Learn {
    techniques: Vec<Technique>,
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
        let techniques = techniques_in_teaching_order();
        if let Some(index) = techniques
            .iter()
            .position(|&listed| Some(listed) == technique)
        {
            menu.chosen = index;
        }
        Self {
            techniques,
            menu,
            page_scroll: Scroll::default(),
            progress: context.store.drill_progress(),
            is_progress_stale: false,
        }
    }

    fn chosen_technique(&self) -> Technique {
        self.techniques[self.menu.chosen]
    }

    fn open_study(&mut self, mode: Mode, context: &Context) -> Next {
        self.is_progress_stale = true;
        let technique = self.chosen_technique();
        Next::open(Study::new(technique, mode, Example::Plain, context))
    }

    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect) {
        let row = |index: usize| {
            let technique = self.techniques[index];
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
        let body = below(area, 2);
        let results_height = wrap(&results, body.width).len();
        let page_height = usize::from(body.height).saturating_sub(results_height + 1);
        canvas.paragraph(below(body, page_height + 1), &results, Role::Faint);

        let page = technique.help_page();
        let text = format!("{page}\n\n{}", meanings_of_terms(&page).join(" "));
        // The last column is for the scroll arrows.
        let lines = wrap(text.trim_end(), area.width.saturating_sub(1));
        self.page_scroll
            .draw(canvas, first_lines(body, page_height), &lines, Role::Text);
    }
}

/// The techniques of classic Sudoku and Percent, and then those that need cages, dots or the like.
fn techniques_in_teaching_order() -> Vec<Technique> {
    let percent = Grid::empty(Rules::percent());
    let mut techniques: Vec<Technique> = Technique::ALL.to_vec();
    techniques.sort_by_key(|technique| technique.missing_requirement(percent.rulebook()).is_some());
    techniques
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
        return "Press d for a drill: a board on which you find this step yourself.".to_owned();
    }
    let results = format!(
        "Your drills: {} right, {} missed.",
        tally.right, tally.missed
    );
    if tally.right >= RIGHT_ANSWERS_FOR_A_TICK {
        return results;
    }
    format!("{results} Get {RIGHT_ANSWERS_FOR_A_TICK} right to earn a tick in the list.")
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
        let text = describe_tally(tally);
        assert_eq!(text, "Your drills: 4294967295 right, 1 missed.");
    }

    #[test]
    fn the_list_starts_with_what_every_puzzle_needs() {
        let first = [
            Technique::HiddenSingle,
            Technique::NakedSingle,
            Technique::LockedCandidates,
        ];
        assert!(techniques_in_teaching_order().starts_with(&first));
    }
}
