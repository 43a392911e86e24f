//! The list of every pattern on the board.

use ratatui::layout::Rect;

use crate::game::Lesson;
use crate::logic::Step;
use crate::puzzle::Rules;
use crate::tui::canvas::Canvas;
use crate::tui::widgets::Menu;

/// A narrower list leaves the ratings out.
const MIN_WIDTH_FOR_RATINGS: u16 = 34;

pub(in crate::tui::screens::play) fn draw_pattern_list(
    canvas: &mut Canvas,
    area: Rect,
    lessons: &[Lesson],
    menu: &mut Menu,
    rules: Rules,
) {
    menu.draw(canvas, area, lessons.len(), |index| {
        let step = &lessons[index].step;
        let row = format!(
            "{} {}",
            first_changed_cell_name(step, rules),
            step.technique()
        );
        if area.width >= MIN_WIDTH_FOR_RATINGS {
            format!("{}  {row}", step.rating())
        } else {
            row
        }
    });
}

fn first_changed_cell_name(step: &Step, rules: Rules) -> String {
    match step.place.as_ref().or(step.eliminate.first()) {
        Some(candidate) => rules.name_of(candidate.cell),
        None => String::new(),
    }
}
