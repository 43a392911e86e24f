//! A board on the screen, for the game, the editor, lessons, replays and previews.
//!
//! What is shown is kept apart from how it is drawn.
//!
//! | module | its job |
//! | --- | --- |
//! | `picture` | What is to be shown: the position, the cursor, the selection, a hint. |
//! | `state` | What a picture comes to for each cell and each pencil mark. |
//! | `features` | Where a puzzle has boxes, regions and cages. |
//! | `tints` | The colours of cells, regions and ornaments in text. |
//! | `layout`, `viewport` | Where the board goes on the screen, and which part of it is in view. |
//! | `text` | The renderer that draws a picture in characters. |
//! | `pixels` | The renderer that draws it in pixels. |
//! | `pointer` | Moving the cursor, selecting cells and typing values. |

mod features;
mod layout;
mod picture;
mod pixels;
mod pointer;
mod state;
mod text;
mod tints;
mod viewport;

pub(super) use layout::Layout;
pub(super) use picture::{Glow, Picture, PlayerMarks};
pub(super) use pointer::{Pointer, PointerOutcome};
pub(super) use text::{PAINT_SIGNS, corner_style, fill_pattern, ornament_note, ornament_sample};
pub(super) use tints::{fill_role, ornament_tint};
pub(super) use viewport::{Viewport, draw_preview};
