//! The combinations of values that are left for the cursor's cage.

use ratatui::layout::Rect;

use super::text::fits;
use crate::game::Game;
use crate::logic::{CageCombinations, cage_combinations};
use crate::puzzle::{Cell, ValueSet};
use crate::text::counted;
use crate::tui::canvas::{Canvas, below};
use crate::tui::theme::Role;

const LARGEST_ONE_DIGIT_VALUE: usize = 9;

/// Draws nothing if the cursor is in no cage.
pub(super) fn draw_cage(canvas: &mut Canvas, area: Rect, game: &Game, cursor: Cell) {
    let candidates = game.board().candidates();
    let Some(CageCombinations {
        total,
        cell_count,
        combinations,
    }) = cage_combinations(&candidates, cursor)
    else {
        return;
    };
    let heading = format!("Sum {total} in {}", counted(cell_count, "cell"));
    canvas.bold_text(area, &heading, Role::Text);

    let list_area = below(area, 1);
    // The plus signs are the first to go when room is short, but values with two digits need them.
    let has_room = combinations.len() <= capacity_with_plus_signs(list_area, cell_count);
    let separator = if has_room || game.rules().size() > LARGEST_ONE_DIGIT_VALUE {
        "+"
    } else {
        ""
    };
    let text = longest_list_that_fits(&combinations, separator, list_area);
    canvas.paragraph(list_area, &text, Role::Text);
}

/// How many combinations such as `1+2+4` the area holds.
fn capacity_with_plus_signs(area: Rect, cell_count: usize) -> usize {
    // Each digit is followed by a plus sign or a space, but the last space of a line takes no room.
    let combination_width = (2 * cell_count).max(1);
    let per_line = (usize::from(area.width) + 1) / combination_width;
    usize::from(area.height) * per_line
}

/// As many of the combinations as the area holds, with a count of the others. The text is empty if
/// nothing fits.
fn longest_list_that_fits(combinations: &[ValueSet], separator: &str, area: Rect) -> String {
    // A combination takes at least a digit and a space, so no more than this many can be shown.
    let most_shown = area.area() as usize / 2 + 1;
    let texts: Vec<String> = combinations
        .iter()
        .take(most_shown)
        .map(|&combination| combination_text(combination, separator))
        .collect();

    for shown in (0..=texts.len()).rev() {
        let hidden = combinations.len() - shown;
        let list = if combinations.is_empty() {
            "No values can make this sum now.".to_owned()
        } else if hidden == 0 {
            texts.join(" ")
        } else {
            format!("{} and {hidden} more", texts[..shown].join(" "))
        };
        if fits(&list, area) {
            return list;
        }
    }
    String::new()
}

fn combination_text(combination: ValueSet, separator: &str) -> String {
    let values: Vec<String> = combination.iter().map(|value| value.to_string()).collect();
    values.join(separator)
}
