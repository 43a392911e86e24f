//! Pages as PDF. The type is Helvetica, which every viewer has, so that no font is embedded.

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};

use super::page::{Area, BLACK, Grey, Page, Pen, Point, Shape};

const REGULAR: Name = Name(b"Helvetica");
const BOLD: Name = Name(b"Helvetica-Bold");
/// All digits of both weights are this many ems wide.
const DIGIT_WIDTH: f32 = 0.556;
/// The length of a dash and of the gap after it, in points.
const DASH_PATTERN: &[f32] = &[1.5, 2.0];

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
    painter
        .content
        .set_line_cap(LineCapStyle::ProjectingSquareCap);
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
            Shape::Rectangle { area, grey } => self.fill_rectangle(*area, *grey),
            Shape::Line { from, to, pen } => {
                self.set_pen(*pen);
                self.stroke(&[*from, *to]);
            }
            Shape::Path {
                points,
                pen,
                is_dashed,
            } => {
                let dashes: &[f32] = if *is_dashed { DASH_PATTERN } else { &[] };
                self.stroke_rounded(points, *pen, dashes);
            }
            Shape::Number {
                anchor,
                font_size,
                number,
                is_bold,
            } => {
                let text = number.to_string();
                let width = font_size * DIGIT_WIDTH * text.len() as f32;
                let start = Point::new(anchor.x - width / 2.0, anchor.y);
                let font = if *is_bold { BOLD } else { REGULAR };
                self.show_text(&text, start, font, *font_size);
            }
            Shape::Text {
                start,
                font_size,
                text,
            } => self.show_text(text, *start, REGULAR, *font_size),
        }
    }

    /// Shapes measure `y` from the top of the page, and PDF measures it from the bottom.
    fn flip(&self, y: f32) -> f32 {
        self.page_height - y
    }

    fn fill_rectangle(&mut self, area: Area, grey: Grey) {
        let bottom = self.flip(area.y + area.height);
        self.content
            .set_fill_gray(grey)
            .rect(area.x, bottom, area.width, area.height)
            .fill_nonzero();
    }

    fn set_pen(&mut self, pen: Pen) {
        self.content
            .set_stroke_gray(pen.grey)
            .set_line_width(pen.width);
    }

    fn stroke(&mut self, points: &[Point]) {
        self.content.move_to(points[0].x, self.flip(points[0].y));
        for point in &points[1..] {
            self.content.line_to(point.x, self.flip(point.y));
        }
        self.content.stroke();
    }

    fn stroke_rounded(&mut self, points: &[Point], pen: Pen, dashes: &[f32]) {
        self.content.save_state();
        self.set_pen(pen);
        self.content
            .set_line_cap(LineCapStyle::RoundCap)
            .set_line_join(LineJoinStyle::RoundJoin)
            .set_dash_pattern(dashes.iter().copied(), 0.0);
        self.stroke(points);
        self.content.restore_state();
    }

    fn show_text(&mut self, text: &str, start: Point, font: Name, font_size: f32) {
        let bytes: Vec<u8> = text.chars().map(to_windows_1252).collect();
        let baseline = self.flip(start.y);
        self.content
            .set_fill_gray(BLACK)
            .begin_text()
            .set_font(font, font_size)
            .next_line(start.x, baseline)
            .show(Str(&bytes))
            .end_text();
    }
}

/// The built-in fonts have only the characters of this code page, so any other becomes a question
/// mark.
fn to_windows_1252(character: char) -> u8 {
    let mut buffer = [0; 4];
    let utf8 = character.encode_utf8(&mut buffer);
    let (bytes, _, is_unmappable) = encoding_rs::WINDOWS_1252.encode(utf8);
    if is_unmappable { b'?' } else { bytes[0] }
}
