//! A board that is only looked at, with no row and column numbers and no scrolling.

use ratatui::layout::{Position, Rect};

use super::geometry::{Fit, Geometry};
use super::layers::draw_board;
use super::scale::{Gaps, LARGEST_ONE_DIGIT_SIZE, Priority, Scale};
use crate::puzzle::Grid;
use crate::tui::board::Picture;
use crate::tui::canvas::{Canvas, centred};
use crate::tui::theme::Theme;

/// Draws the largest board that fits the area. If none fits, the smallest is cut off.
pub(in crate::tui::board) fn draw_preview(canvas: &mut Canvas, area: Rect, picture: &Picture) {
    let rules = picture.grid.rulebook();
    let geometries: Vec<Geometry> = preview_scales(picture.grid, canvas.theme)
        .into_iter()
        .map(|scale| Geometry::new(rules, scale, Fit::Tight))
        .collect();
    let fitting = geometries
        .iter()
        .find(|geometry| geometry.width() <= area.width && geometry.height() <= area.height);
    let Some(&geometry) = fitting.or(geometries.last()) else {
        return;
    };
    let view = centred(area, geometry.width().into(), geometry.height().into());
    draw_board(canvas, view, Position::ORIGIN, geometry, picture);
}

/// The scales of a game and up to two more, the largest first.
fn preview_scales(grid: &Grid, theme: &Theme) -> Vec<Scale> {
    let mut scales = Scale::choices(grid.rulebook(), theme, Priority::LinesBetweenRows);

    // Between the tiles of two rows and those of one, a small ruled board fills a dialog best.
    let ruled = Scale::ruled(3, 1);
    let same_cell_size = scales
        .iter()
        .position(|scale| scale.width == ruled.width && scale.height == ruled.height);
    if let Some(index) = same_cell_size {
        scales.insert(index, ruled);
    }

    // A board without ornaments can shrink to its bare digits.
    if !grid.has_own_rules() {
        if grid.rules().size() <= LARGEST_ONE_DIGIT_SIZE {
            scales.push(Scale::tiled(1, 1).with_row_gaps(Gaps::None));
        } else {
            scales.push(Scale::tiled(2, 1));
        }
    }
    scales
}
