//! Shapes as pixels.

use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::font::{Glyph, Glyphs};
use super::{Align, Area, Colour, Path, Pen, Point, Rgb, Segment, Shape, Text};

const BYTES_PER_PIXEL: usize = 4;
/// A rectangle that is narrower than this many pixels counts as a line.
const THIN_LINE: f32 = 4.0;

/// A rectangle of whole pixels. It is at least one pixel wide and high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PixelArea {
    pub(crate) x: u32,
    pub(crate) y: u32,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl PixelArea {
    pub(crate) fn to_area(self) -> Area {
        Area {
            x: self.x as f32,
            y: self.y as f32,
            width: self.width as f32,
            height: self.height as f32,
        }
    }
}

/// Opaque pixels, row by row.
pub(crate) struct Image(Pixmap);

impl Image {
    pub(crate) fn width(&self) -> usize {
        self.0.width() as usize
    }

    pub(crate) fn height(&self) -> usize {
        self.0.height() as usize
    }

    /// Each pixel as red, green, blue and an opacity that is always full.
    pub(crate) fn pixels(&self) -> &[[u8; BYTES_PER_PIXEL]] {
        self.0.data().as_chunks().0
    }
}

pub(crate) struct Rasteriser {
    glyphs: Glyphs,
}

impl Rasteriser {
    pub(crate) fn new() -> Self {
        Self {
            glyphs: Glyphs::new(),
        }
    }

    /// Draws the part of `shapes` that lies in `area`, on a ground of one colour.
    pub(crate) fn draw<'a>(
        &mut self,
        shapes: impl IntoIterator<Item = &'a Shape>,
        area: PixelArea,
        ground: Colour,
    ) -> Image {
        let mut surface = Surface {
            pixmap: Pixmap::new(area.width, area.height).expect("the area is not empty"),
            origin: area.to_area().top_left(),
        };
        surface.fill_rectangle(area.to_area(), ground);
        for shape in shapes {
            match shape {
                Shape::Rectangle { area, colour } => surface.fill_rectangle(*area, *colour),
                Shape::Fill { path, colour } => surface.fill(path, *colour),
                Shape::Stroke { path, pen } => surface.stroke(path, *pen),
                Shape::Text(text) => self.draw_text(&mut surface, text),
            }
        }
        Image(surface.pixmap)
    }

    fn draw_text(&mut self, surface: &mut Surface, text: &Text) {
        let mut start = text.anchor;
        if text.align == Align::Centre {
            for character in text.text.chars() {
                start.x -= self.glyphs.get(character, text.weight, text.size).advance / 2.0;
            }
        }
        for character in text.text.chars() {
            let glyph = self.glyphs.get(character, text.weight, text.size);
            surface.draw_glyph(glyph, start, text.colour);
            start.x += glyph.advance;
        }
    }
}

/// The pixels that are being drawn, and where their top left corner lies among the shapes.
struct Surface {
    pixmap: Pixmap,
    origin: Point,
}

impl Surface {
    /// The column and the row of the pixel whose corner is nearest to `point`. Rounding comes
    /// first, so that every part of a picture rounds alike.
    fn pixel_at(&self, point: Point) -> (i32, i32) {
        let column = point.x.round() - self.origin.x;
        let row = point.y.round() - self.origin.y;
        (column as i32, row as i32)
    }

    fn row_mut(&mut self, row: i32) -> Option<&mut [[u8; BYTES_PER_PIXEL]]> {
        let width = self.pixmap.width() as usize;
        let start = usize::try_from(row).ok()? * width;
        let pixels = self.pixmap.data_mut().as_chunks_mut().0;
        pixels.get_mut(start..start + width)
    }

    fn fill_rectangle(&mut self, area: Area, colour: Colour) {
        let (left, top) = self.pixel_at(area.top_left());
        let (mut right, mut bottom) = self.pixel_at(area.bottom_right());
        // A thin line is equally thick wherever it lies.
        if area.width < THIN_LINE {
            right = left + area.width.round().max(1.0) as i32;
        }
        if area.height < THIN_LINE {
            bottom = top + area.height.round().max(1.0) as i32;
        }
        let width = self.pixmap.width() as i32;
        let columns = left.clamp(0, width) as usize..right.clamp(0, width) as usize;
        let [red, green, blue] = colour.rgb;
        let alpha = alpha_of(colour);
        for row in top.max(0)..bottom {
            let Some(pixels) = self.row_mut(row) else {
                break;
            };
            let span = &mut pixels[columns.clone()];
            if alpha == u8::MAX {
                span.fill([red, green, blue, alpha]);
            } else {
                // Most of a row has one colour, which is blended only once.
                for run in span.chunk_by_mut(|a, b| a == b) {
                    let mut blended = run[0];
                    blend(&mut blended, colour.rgb, alpha);
                    run.fill(blended);
                }
            }
        }
    }

    fn draw_glyph(&mut self, glyph: &Glyph, start: Point, colour: Colour) {
        let (start_column, baseline) = self.pixel_at(start);
        let left = start_column + glyph.left;
        let hidden_at_left = (-left).max(0) as usize;
        let alpha = u16::from(alpha_of(colour));
        for (row, coverage) in (baseline + glyph.top..).zip(glyph.coverage.chunks(glyph.width)) {
            let Some(pixels) = self.row_mut(row) else {
                continue;
            };
            let under_glyph = pixels.iter_mut().skip(left.max(0) as usize);
            for (pixel, &covered) in under_glyph.zip(coverage.iter().skip(hidden_at_left)) {
                if covered > 0 {
                    blend(pixel, colour.rgb, (u16::from(covered) * alpha / 255) as u8);
                }
            }
        }
    }

    fn fill(&mut self, path: &Path, colour: Colour) {
        if let Some(path) = self.to_skia(path) {
            let paint = paint_of(colour);
            let transform = Transform::identity();
            self.pixmap
                .fill_path(&path, &paint, FillRule::Winding, transform, None);
        }
    }

    fn stroke(&mut self, path: &Path, pen: Pen) {
        let Some(path) = self.to_skia(path) else {
            return;
        };
        let dash = pen
            .dashes
            .and_then(|dashes| StrokeDash::new(dashes.to_vec(), 0.0));
        let stroke = Stroke {
            width: pen.width,
            line_cap: match dash {
                Some(_) => LineCap::Butt,
                None => LineCap::Round,
            },
            line_join: LineJoin::Round,
            dash,
            ..Stroke::default()
        };
        let paint = paint_of(pen.colour);
        self.pixmap
            .stroke_path(&path, &paint, &stroke, Transform::identity(), None);
    }

    /// Returns `None` for a path that draws nothing.
    fn to_skia(&self, path: &Path) -> Option<tiny_skia::Path> {
        let mut builder = PathBuilder::new();
        let local = |point: Point| point - self.origin;
        for &segment in &path.segments {
            match segment {
                Segment::MoveTo(point) => builder.move_to(local(point).x, local(point).y),
                Segment::LineTo(point) => builder.line_to(local(point).x, local(point).y),
                Segment::CurveTo(points) => {
                    let [first, second, end] = points.map(local);
                    builder.cubic_to(first.x, first.y, second.x, second.y, end.x, end.y);
                }
                Segment::Close => builder.close(),
            }
        }
        builder.finish()
    }
}

fn alpha_of(colour: Colour) -> u8 {
    (u16::from(colour.opacity) * 255 / 100) as u8
}

fn paint_of(colour: Colour) -> Paint<'static> {
    let [red, green, blue] = colour.rgb;
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha_of(colour));
    paint
}

#[inline]
fn blend(pixel: &mut [u8; BYTES_PER_PIXEL], over: Rgb, alpha: u8) {
    let alpha = u16::from(alpha);
    for (channel, added) in pixel.iter_mut().zip(over) {
        *channel = ((u16::from(*channel) * (255 - alpha) + u16::from(added) * alpha) / 255) as u8;
    }
}
