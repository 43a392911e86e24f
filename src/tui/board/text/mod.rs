//! The renderer that draws a picture in characters.
//!
//! `plan` chooses a `scale`, which is the size of a cell, and `geometry` says where each cell
//! then lies. `layers` draws the whole board off screen, and a `view` or a `preview` shows as
//! much of it as there is room for.

mod backgrounds;
mod bands;
mod borders;
mod box_drawing;
mod cells;
mod compass;
mod coordinates;
mod corners;
mod geometry;
mod grid_letters;
mod large_digits;
mod layers;
mod marks;
mod ornaments;
mod outside;
mod paths;
mod patterns;
mod plan;
mod preview;
mod samples;
mod scale;
mod scene;
mod view;

pub(in crate::tui) use cells::PAINT_SIGNS;
pub(in crate::tui) use corners::corner_style;
pub(super) use geometry::Geometry;
pub(in crate::tui) use patterns::fill_pattern;
pub(super) use plan::choose_plan;
pub(super) use preview::draw_preview;
pub(in crate::tui) use samples::{ornament_note, ornament_sample};
pub(super) use view::TextView;
