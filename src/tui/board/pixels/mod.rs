//! The renderer that draws a picture in pixels.
//!
//! The puzzle itself comes from `scene`, as it does in print. This module adds what only a game
//! has: the cursor and the other highlights, the player's marks, and a hint's reasoning.

mod arrows;
mod colours;
mod contents;
mod highlights;
mod hint;
mod margin;
mod metrics;
mod route;
mod signs;
mod view;

pub(super) use metrics::{Metrics, choose_plan};
pub(super) use view::{PixelView, draw_preview};

use self::colours::Colours;
use super::Picture;
use super::state::ShownCell;
use crate::scene::{Frame, MarkGrid, Shape};

/// What every layer of the board is drawn from.
struct Stage<'a> {
    picture: &'a Picture<'a>,
    /// The cells that are in view.
    cells: &'a [ShownCell],
    frame: &'a Frame<'a>,
    marks: &'a MarkGrid<'a>,
    /// Whether each pencil mark can be read in its own place.
    has_room_for_marks: bool,
    /// The smallest font that can be read.
    least_font_size: f32,
    colours: &'a Colours,
}

impl Stage<'_> {
    /// In a cell whose marks can be read, the marks themselves show what a hint means.
    fn shows_marks_of(&self, shown: &ShownCell) -> bool {
        self.has_room_for_marks && !shown.marks.is_empty()
    }

    /// The layers, from the bottom up.
    fn draw(&self) -> Vec<Shape> {
        let mut shapes = self.frame.ground();
        shapes.extend(highlights::draw_fills(self));
        shapes.extend(self.frame.structure());
        shapes.extend(hint::draw_houses_and_features(self));
        shapes.extend(highlights::draw_outlines(self));
        shapes.extend(self.frame.badges());
        shapes.extend(hint::draw_clues(self));
        shapes.extend(arrows::draw(self));
        shapes.extend(contents::draw(self));
        shapes.extend(signs::draw(self));
        shapes
    }
}
