//! The renderer that draws a picture in characters.
//!
//! `layout` chooses a `scale`, which is the size of a cell, and `geometry` says where each cell
//! then lies. `layers` draws the whole board off screen, and a `viewport` or a `preview` shows as
//! much of it as there is room for.

mod backgrounds;
mod bands;
mod borders;
mod box_drawing;
mod cells;
mod compass;
mod coordinates;
mod geometry;
mod grid_letters;
mod large_digits;
mod layers;
mod layout;
mod marks;
mod ornaments;
mod paths;
mod patterns;
mod preview;
mod scale;
mod scene;
mod viewport;

pub(in crate::tui) use cells::PAINT_SIGNS;
pub(in crate::tui) use layout::Layout;
pub(in crate::tui) use ornaments::ornament_sample;
pub(in crate::tui) use patterns::fill_pattern;
pub(in crate::tui) use preview::draw_preview;
pub(in crate::tui) use viewport::Viewport;
