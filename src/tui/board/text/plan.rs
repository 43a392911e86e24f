//! Choosing the scale of a text board for the room that there is.

use super::geometry::{Fit, Geometry};
use super::scale::{Gaps, LARGEST_ONE_DIGIT_SIZE, MARKS_IN_ONE_LINE, Priority, Scale};
use crate::puzzle::Rulebook;
use crate::tui::board::Picture;
use crate::tui::board::layout::{Plan, Renderer, Size, fits_alone, fits_with_panel};
use crate::tui::theme::Theme;

/// Clues outside the grid may take this many columns from the narrowest panel.
const PANEL_COLUMNS_FOR_CLUES: usize = 2;
/// A narrower screen has no panel beside a scrolling board.
const MIN_WIDTH_TO_SCROLL_WITH_PANEL: usize = 70;
/// With less space, a board that fits is better than one that scrolls to show its pencil marks.
const MIN_SPACE_TO_SCROLL_FOR_MARKS: Size = Size {
    width: 80,
    height: 23,
};
/// Narrower cells are used only if they make the whole board fit.
const MIN_CELL_WIDTH_WHEN_SCROLLING: u16 = 3;

/// The size of a whole board with its row numbers.
fn board_size(geometry: Geometry) -> Size {
    Size {
        width: usize::from(geometry.row_numbers_width() + geometry.width()),
        height: geometry.height().into(),
    }
}

/// A plan with neither scrolling nor a panel.
fn plan_for(geometry: Geometry) -> Plan {
    Plan {
        renderer: Renderer::Text(geometry),
        board: board_size(geometry),
        scrolls: false,
        has_panel: false,
    }
}

/// Chooses the largest board that fits, or else a small one that scrolls. Pencil marks can be worth
/// scrolling for even where a board without room for them would fit.
pub(in crate::tui::board) fn choose_plan(space: Size, picture: &Picture, theme: &Theme) -> Plan {
    let rules = picture.grid.rulebook();
    let scales = Scale::choices(rules, theme, priority_for(picture));
    let scrolling = |scale: Scale| Plan {
        scrolls: true,
        has_panel: space.width >= MIN_WIDTH_TO_SCROLL_WITH_PANEL,
        ..plan_for(Geometry::new(rules, scale, Fit::Roomy))
    };

    let fitting = largest_that_fits(space, rules, &scales);
    let marks_fit = fitting.is_some_and(|geometry| geometry.scale.holds_marks());
    if !marks_fit
        && would_scroll_for_marks(space, picture)
        && let Some(&smallest) = scales.iter().rfind(|scale| scale.holds_marks())
    {
        return scrolling(smallest);
    }
    if let Some(geometry) = fitting {
        let has_panel = fits_beside_panel(geometry, space);
        return Plan {
            has_panel,
            ..plan_for(geometry)
        };
    }
    let smallest = scales
        .iter()
        .filter(|scale| scale.row_gaps != Gaps::None)
        .rfind(|scale| scale.width >= MIN_CELL_WIDTH_WHEN_SCROLLING);
    scrolling(*smallest.unwrap_or(&scales[0]))
}

/// A puzzle's own rules show best with lines between its rows, so such a puzzle asks for more room
/// only once its pencil marks outgrow one line.
fn needs_room_for_marks(picture: &Picture) -> bool {
    let most_marks = picture.most_marks_in_a_cell();
    if picture.grid.has_own_rules() {
        most_marks > MARKS_IN_ONE_LINE.into()
    } else {
        most_marks > 0
    }
}

/// A puzzle without rules of its own has room for marks from the start, so that the first one moves
/// nothing. For any other, zooming asks for that room, or brings the lines back.
fn priority_for(picture: &Picture) -> Priority {
    if !picture.grid.has_own_rules() && picture.marks.is_some() {
        return Priority::PencilMarks;
    }
    match (needs_room_for_marks(picture), picture.is_zoomed) {
        (false, false) => Priority::LinesBetweenRows,
        (true, true) if picture.grid.has_own_rules() => Priority::LinesBetweenRows,
        _ => Priority::PencilMarks,
    }
}

/// Whether room for pencil marks matters more than seeing the whole board. Zooming reverses this.
fn would_scroll_for_marks(space: Size, picture: &Picture) -> bool {
    let is_worth_it = needs_room_for_marks(picture)
        && picture.grid.rules().size() <= LARGEST_ONE_DIGIT_SIZE
        && space.width >= MIN_SPACE_TO_SCROLL_FOR_MARKS.width
        && space.height >= MIN_SPACE_TO_SCROLL_FOR_MARKS.height;
    if picture.is_zoomed {
        !is_worth_it
    } else {
        is_worth_it
    }
}

/// The largest board that leaves room for a panel, or else the largest that fits without one.
fn largest_that_fits(space: Size, rules: &Rulebook, scales: &[Scale]) -> Option<Geometry> {
    let mut geometries: Vec<Geometry> = Vec::new();
    for &scale in scales {
        let roomy = Geometry::new(rules, scale, Fit::Roomy);
        geometries.push(roomy);
        if roomy.has_outside_clues {
            geometries.push(Geometry::new(rules, scale, Fit::Tight));
        }
    }
    let with_panel = geometries
        .iter()
        .copied()
        .find(|&geometry| fits_beside_panel(geometry, space));
    let alone = geometries
        .iter()
        .copied()
        .find(|&geometry| fits_alone(size_with_numbers(geometry), space));
    with_panel.or(alone)
}

fn fits_beside_panel(geometry: Geometry, space: Size) -> bool {
    let mut size = size_with_numbers(geometry);
    if geometry.fit == Fit::Tight {
        size.width -= PANEL_COLUMNS_FOR_CLUES;
    }
    // The status is served first, so the numbers get their line only if there is one more.
    let numbers_fit = !needs_line_for_numbers(geometry) || size.height < space.height;
    numbers_fit && fits_with_panel(size, space)
}

fn size_with_numbers(geometry: Geometry) -> Size {
    let mut size = board_size(geometry);
    if needs_line_for_numbers(geometry) {
        size.height += 1;
    }
    size
}

/// Whether a scale is used only with a line for the column numbers. One without gaps between its
/// rows is the last resort, and may do without the numbers. Clues above or below the grid can
/// share their line.
fn needs_line_for_numbers(geometry: Geometry) -> bool {
    let Geometry { scale, margins, .. } = geometry;
    if margins.top + margins.bottom > 0 {
        return false;
    }
    !scale.has_margin_for_numbers() && scale.row_gaps != Gaps::None
}
