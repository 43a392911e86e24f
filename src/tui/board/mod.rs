//! A board on the screen, for the game, the editor, lessons, replays and previews.
//!
//! What is shown is kept apart from how it is drawn. Only `text` knows about characters.
//!
//! | module | its job |
//! | --- | --- |
//! | `picture` | What is to be shown: the position, the cursor, the selection, a hint. |
//! | `state` | What a picture comes to for each cell and each pencil mark. |
//! | `features` | Where a puzzle has boxes, regions and cages. |
//! | `tints` | The colours of cells, regions and ornaments. |
//! | `text` | The renderer that draws a picture in characters. |
//! | `pointer` | Moving the cursor, selecting cells and typing values. |

mod features;
mod picture;
mod pointer;
mod state;
mod text;
mod tints;

pub(super) use picture::{Glow, Picture, PlayerMarks};
pub(super) use pointer::{Pointer, PointerOutcome};
pub(super) use text::{Layout, PAINT_SIGNS, Viewport, draw_preview, fill_pattern, ornament_sample};
pub(super) use tints::{fill_role, ornament_tint};
