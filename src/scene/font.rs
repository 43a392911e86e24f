//! The font of pictures, Noto Sans, as small images of its glyphs.

use std::collections::HashMap;

use ab_glyph::{Font, FontRef, PxScale};

use super::Weight;

/// A glyph at one size, placed from the start of its baseline.
pub(super) struct Glyph {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) width: usize,
    /// How much of each pixel the glyph covers, from 0 to 255, row by row.
    pub(super) coverage: Vec<u8>,
    /// How far the next glyph starts to the right.
    pub(super) advance: f32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct GlyphKey {
    character: char,
    weight: Weight,
    /// The height of a digit. It is a whole number, so that digits have sharp tops and bottoms.
    digit_height: u32,
}

/// Keeps the glyphs that it has drawn, since a board has few, many times over.
pub(super) struct Glyphs {
    regular: FontRef<'static>,
    bold: FontRef<'static>,
    drawn: HashMap<GlyphKey, Glyph>,
}

impl Glyphs {
    /// The height of a digit of this font, in ems.
    const DIGIT_HEIGHT: f32 = 0.714;
    /// Each size of a window brings new sizes of glyphs, so the old ones are dropped now and then.
    const MOST_KEPT: usize = 2000;

    pub(super) fn new() -> Self {
        let load = |bytes| FontRef::try_from_slice(bytes).expect("the built-in font is valid");
        Self {
            regular: load(ttf_noto_sans::REGULAR),
            bold: load(ttf_noto_sans::BOLD),
            drawn: HashMap::new(),
        }
    }

    /// `size` is the length of an em in pixels.
    pub(super) fn get(&mut self, character: char, weight: Weight, size: f32) -> &Glyph {
        if self.drawn.len() > Self::MOST_KEPT {
            self.drawn.clear();
        }
        let digit_height = (size * Self::DIGIT_HEIGHT).round().max(1.0);
        let key = GlyphKey {
            character,
            weight,
            digit_height: digit_height as u32,
        };
        let font = match weight {
            Weight::Regular => &self.regular,
            Weight::Bold => &self.bold,
        };
        self.drawn
            .entry(key)
            .or_insert_with(|| draw(font, character, digit_height / Self::DIGIT_HEIGHT))
    }
}

fn draw(font: &FontRef, character: char, size: f32) -> Glyph {
    let pixels_per_unit = size / font.units_per_em().unwrap_or(1.0);
    let id = font.glyph_id(character);
    let mut glyph = Glyph {
        left: 0,
        top: 0,
        width: 1,
        coverage: Vec::new(),
        advance: font.h_advance_unscaled(id) * pixels_per_unit,
    };
    let scale = PxScale::from(font.height_unscaled() * pixels_per_unit);
    if let Some(outline) = font.outline_glyph(id.with_scale(scale)) {
        let bounds = outline.px_bounds();
        glyph.left = bounds.min.x as i32;
        glyph.top = bounds.min.y as i32;
        glyph.width = (bounds.width() as usize).max(1);
        glyph.coverage = vec![0; glyph.width * bounds.height() as usize];
        outline.draw(|x, y, covered| {
            glyph.coverage[y as usize * glyph.width + x as usize] = (covered * 255.0) as u8;
        });
    }
    glyph
}
