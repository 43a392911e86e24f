//! Keeps the pictures in the terminal up to date, and sends only what has changed.
//!
//! A tile is drawn again only if the shapes that touch it have changed, and is sent only if its
//! pixels then differ.

use std::collections::HashMap;
use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::indexed::IndexedImage;
use super::kitty::{self, ImageId};
use super::tiles::visible_tiles;
use super::{CharacterSize, Drawing, Graphics, Protocol, sixel};
use crate::scene::{Area, PixelArea, Rasteriser, Shape};

/// The ids below this one are left to questions.
const FIRST_IMAGE_ID: ImageId = 1000;

pub(in crate::tui) struct Painter {
    graphics: Graphics,
    rasteriser: Rasteriser,
    screen: Rect,
    /// The tiles that the terminal shows, by their place.
    shown: HashMap<Rect, Tile>,
    next_id: ImageId,
}

/// All that decides the pixels of a tile.
struct Content {
    drawing: Rc<Drawing>,
    /// The indices of the drawing's shapes that reach into the tile.
    shape_indices: Vec<usize>,
}

impl Content {
    fn shapes(&self) -> impl Iterator<Item = &Shape> {
        let indices = self.shape_indices.iter();
        indices.map(|&index| &self.drawing.shapes[index])
    }

    fn looks_like(&self, other: &Self) -> bool {
        self.drawing.area == other.drawing.area
            && self.drawing.ground == other.drawing.ground
            && self.shapes().eq(other.shapes())
    }
}

struct Tile {
    content: Content,
    image: IndexedImage,
    /// Only kitty's protocol uses this.
    id: ImageId,
}

impl Painter {
    /// Starts on a screen that has no pictures.
    pub(in crate::tui) fn new(graphics: Graphics) -> Self {
        Self {
            graphics,
            rasteriser: Rasteriser::new(),
            screen: Rect::default(),
            shown: HashMap::new(),
            next_id: FIRST_IMAGE_ID,
        }
    }

    pub(in crate::tui) fn graphics(&self) -> Graphics {
        self.graphics
    }

    /// The bytes that bring the pictures up to date, once the terminal shows `text`.
    pub(in crate::tui) fn update(&mut self, drawings: Vec<Drawing>, text: &Buffer) -> Vec<u8> {
        let mut out: Vec<u8> = Vec::new();
        // The screen is cleared whenever its size changes.
        if std::mem::replace(&mut self.screen, text.area) != text.area {
            out = self.forget_all();
        }
        let mut previous = std::mem::take(&mut self.shown);
        let areas: Vec<Rect> = drawings.iter().map(|drawing| drawing.area).collect();
        for (layer, drawing) in drawings.into_iter().map(Rc::new).enumerate() {
            let bounds: Vec<Area> = drawing.shapes.iter().map(Shape::bounds).collect();
            for place in visible_tiles(drawing.area, &areas[layer + 1..], text, self.graphics) {
                let pixels = pixel_area(place, drawing.area, self.graphics.character);
                let touches_tile = |&index: &usize| bounds[index].overlaps(pixels.to_area());
                let content = Content {
                    drawing: Rc::clone(&drawing),
                    shape_indices: (0..bounds.len()).filter(touches_tile).collect(),
                };
                let tile = self.refresh(&mut out, place, pixels, content, previous.remove(&place));
                self.shown.insert(place, tile);
            }
        }
        for tile in previous.into_values() {
            self.take_down(&mut out, &tile);
        }
        out
    }

    /// The bytes that go before a clearing of the screen. The next update then sends every tile.
    pub(in crate::tui) fn forget_all(&mut self) -> Vec<u8> {
        let mut out: Vec<u8> = Vec::new();
        for tile in std::mem::take(&mut self.shown).into_values() {
            self.take_down(&mut out, &tile);
        }
        out
    }

    fn refresh(
        &mut self,
        out: &mut Vec<u8>,
        place: Rect,
        pixels: PixelArea,
        content: Content,
        old: Option<Tile>,
    ) -> Tile {
        let old = match old {
            Some(old) if old.content.looks_like(&content) => return Tile { content, ..old },
            other => other,
        };
        let image = self.draw(&content, pixels);
        let old = match old {
            Some(old) if old.image == image => return Tile { content, ..old },
            other => other,
        };

        let id = self.next_id;
        self.next_id = id.checked_add(1).unwrap_or(FIRST_IMAGE_ID);
        out.extend(format!("\x1b[{};{}H", place.y + 1, place.x + 1).bytes());
        match self.graphics.protocol {
            Protocol::Kitty => kitty::write(out, &image, id, place.as_size()),
            Protocol::Sixel { .. } => sixel::write(out, &image),
        }
        // The old image goes only when the new one covers it, so that nothing flickers.
        if let Some(old) = old {
            self.take_down(out, &old);
        }
        Tile { content, image, id }
    }

    fn draw(&mut self, content: &Content, pixels: PixelArea) -> IndexedImage {
        let most_colours = match self.graphics.protocol {
            Protocol::Kitty => IndexedImage::MOST_COLOURS,
            Protocol::Sixel { colours } => colours,
        };
        let image = self
            .rasteriser
            .draw(content.shapes(), pixels, content.drawing.ground);
        IndexedImage::new(&image, most_colours)
    }

    /// A sixel image needs nothing: the text or the image that has taken its place has wiped it.
    fn take_down(&self, out: &mut Vec<u8>, tile: &Tile) {
        if self.graphics.protocol == Protocol::Kitty {
            kitty::delete(out, tile.id);
        }
    }
}

/// The pixels of a tile within those of its picture.
fn pixel_area(tile: Rect, picture: Rect, character: CharacterSize) -> PixelArea {
    let width = u32::from(character.width);
    let height = u32::from(character.height);
    PixelArea {
        x: u32::from(tile.x - picture.x) * width,
        y: u32::from(tile.y - picture.y) * height,
        width: u32::from(tile.width) * width,
        height: u32::from(tile.height) * height,
    }
}
