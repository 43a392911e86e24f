//! The pictures in a frame.

use ratatui::layout::Position;

use super::Canvas;
use super::targets::{Region, Target};
use crate::scene::{Area, Colour};
use crate::tui::graphics::{CharacterSize, Drawing};
use crate::tui::input::Input;
use crate::tui::theme::{PicturePalette, colour_on_screen};

/// What a canvas has to know about a terminal that shows pictures.
#[derive(Clone, Copy)]
pub(in crate::tui) struct PictureSupport {
    pub(in crate::tui) character: CharacterSize,
    pub(in crate::tui) terminal_background: Colour,
}

impl Canvas<'_> {
    /// The size of a character in pixels, if boards are drawn as pictures.
    pub(in crate::tui) fn character_size(&self) -> Option<CharacterSize> {
        self.picture_support.map(|support| support.character)
    }

    pub(in crate::tui) fn picture_palette(&self) -> PicturePalette {
        PicturePalette::new(self.theme, self.terminal_background())
    }

    /// The colour that has been painted behind a character.
    pub(in crate::tui) fn ground_at(&self, position: Position) -> Colour {
        let background = self.buffer.cell(position).map(|character| character.bg);
        colour_on_screen(background.unwrap_or_default(), self.terminal_background())
    }

    fn terminal_background(&self) -> Colour {
        self.picture_support
            .map_or(Colour::BLACK, |support| support.terminal_background)
    }

    /// Puts a picture over what has been drawn, and under any text that is written later.
    pub(in crate::tui) fn place_drawing(&mut self, mut drawing: Drawing) {
        drawing.area = drawing.area.intersection(self.area());
        drawing.reserve_in(self.buffer);
        self.overlay.drawings.push(drawing);
    }

    pub(in crate::tui) fn on_pixel_click(&mut self, area: Area, input: Input) {
        let region = Region::Pixels(area);
        self.targets.left.push(Target { region, input });
    }

    pub(in crate::tui) fn on_pixel_right_click(&mut self, area: Area, input: Input) {
        let region = Region::Pixels(area);
        self.targets.right.push(Target { region, input });
    }
}
