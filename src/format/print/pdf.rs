//! Pages as PDF. The type is Helvetica, which every viewer has, so that no font is embedded.

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};

use super::page::Page;
use crate::scene::{Align, Area, Colour, Path, Pen, Segment, Shape, Text, Weight};

const REGULAR: Name = Name(b"Helvetica");
const BOLD: Name = Name(b"Helvetica-Bold");

/// The two objects that a page takes in the file.
struct PageIds {
    page: Ref,
    contents: Ref,
}

pub(super) fn write(pages: &[Page]) -> Vec<u8> {
    let mut next_id = Ref::new(1);
    let catalog = next_id.bump();
    let page_tree = next_id.bump();
    let regular_font = next_id.bump();
    let bold_font = next_id.bump();
    let mut page_ids: Vec<PageIds> = Vec::new();
    for _ in pages {
        page_ids.push(PageIds {
            page: next_id.bump(),
            contents: next_id.bump(),
        });
    }

    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(page_tree);
    pdf.pages(page_tree)
        .kids(page_ids.iter().map(|ids| ids.page))
        .count(pages.len() as i32);
    for (id, name) in [(regular_font, REGULAR), (bold_font, BOLD)] {
        pdf.type1_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"WinAnsiEncoding"));
    }
    for (page, ids) in pages.iter().zip(page_ids) {
        let mut writer = pdf.page(ids.page);
        writer
            .parent(page_tree)
            .media_box(Rect::new(0.0, 0.0, page.width, page.height))
            .contents(ids.contents);
        writer
            .resources()
            .fonts()
            .pair(REGULAR, regular_font)
            .pair(BOLD, bold_font);
        writer.finish();
        pdf.stream(ids.contents, &content_stream(page));
    }
    pdf.finish()
}

fn content_stream(page: &Page) -> Vec<u8> {
    let mut painter = Painter {
        content: Content::new(),
        page_height: page.height,
    };
    painter.content.set_line_join(LineJoinStyle::RoundJoin);
    for shape in &page.shapes {
        painter.paint(shape);
    }
    painter.content.finish().to_vec()
}

/// Turns shapes into the drawing operators of one page.
struct Painter {
    content: Content,
    page_height: f32,
}

impl Painter {
    fn paint(&mut self, shape: &Shape) {
        match shape {
            Shape::Rectangle { area, colour } => self.fill_rectangle(*area, *colour),
            Shape::Fill { path, colour } => {
                self.set_fill(*colour);
                self.trace(path);
                self.content.fill_nonzero();
            }
            Shape::Stroke { path, pen } => {
                self.set_pen(*pen);
                self.trace(path);
                self.content.stroke();
            }
            Shape::Text(text) => self.show_text(text),
        }
    }

    /// Shapes measure `y` from the top of the page, and PDF measures it from the bottom.
    fn flip(&self, y: f32) -> f32 {
        self.page_height - y
    }

    /// A grey is stated as one, so that a printer uses only its black ink.
    fn set_fill(&mut self, colour: Colour) {
        match channels_of(colour) {
            [red, green, blue] if red == green && red == blue => self.content.set_fill_gray(red),
            [red, green, blue] => self.content.set_fill_rgb(red, green, blue),
        };
    }

    fn set_stroke(&mut self, colour: Colour) {
        match channels_of(colour) {
            [red, green, blue] if red == green && red == blue => self.content.set_stroke_gray(red),
            [red, green, blue] => self.content.set_stroke_rgb(red, green, blue),
        };
    }

    fn fill_rectangle(&mut self, area: Area, colour: Colour) {
        let bottom = self.flip(area.y + area.height);
        self.set_fill(colour);
        self.content
            .rect(area.x, bottom, area.width, area.height)
            .fill_nonzero();
    }

    fn set_pen(&mut self, pen: Pen) {
        let cap = match pen.dashes {
            Some(_) => LineCapStyle::ButtCap,
            None => LineCapStyle::RoundCap,
        };
        self.set_stroke(pen.colour);
        self.content
            .set_line_width(pen.width)
            .set_line_cap(cap)
            .set_dash_pattern(pen.dashes.into_iter().flatten(), 0.0);
    }

    fn trace(&mut self, path: &Path) {
        for &segment in &path.segments {
            match segment {
                Segment::MoveTo(point) => self.content.move_to(point.x, self.flip(point.y)),
                Segment::LineTo(point) => self.content.line_to(point.x, self.flip(point.y)),
                Segment::CurveTo(points) => {
                    let [x1, x2, x3] = points.map(|point| point.x);
                    let [y1, y2, y3] = points.map(|point| self.flip(point.y));
                    self.content.cubic_to(x1, y1, x2, y2, x3, y3)
                }
                Segment::Close => self.content.close_path(),
            };
        }
    }

    fn show_text(&mut self, text: &Text) {
        let bytes: Vec<u8> = text.text.chars().map(to_windows_1252).collect();
        let font = match text.weight {
            Weight::Regular => REGULAR,
            Weight::Bold => BOLD,
        };
        // Only digits and single signs are centred, and they are all about as wide.
        let left = match text.align {
            Align::Left => text.anchor.x,
            Align::Centre => text.anchor.x - text.width_as_digits() / 2.0,
        };
        let baseline = self.flip(text.anchor.y);
        self.set_fill(text.colour);
        self.content
            .begin_text()
            .set_font(font, text.size)
            .next_line(left, baseline)
            .show(Str(&bytes))
            .end_text();
    }
}

/// Red, green and blue, each from 0 to 1.
fn channels_of(colour: Colour) -> [f32; 3] {
    colour.rgb.map(|channel| f32::from(channel) / 255.0)
}

/// The built-in fonts have only the characters of this code page, so any other becomes a question
/// mark.
fn to_windows_1252(character: char) -> u8 {
    let mut buffer = [0; 4];
    let utf8 = character.encode_utf8(&mut buffer);
    let (bytes, _, is_unmappable) = encoding_rs::WINDOWS_1252.encode(utf8);
    if is_unmappable { b'?' } else { bytes[0] }
}
