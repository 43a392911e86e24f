//! Pages as PDF, in Helvetica, which every reader has, so that no font is embedded.

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};

use super::page::{Page, Shape};

const REGULAR: Name = Name(b"Helvetica");
const BOLD: Name = Name(b"Helvetica-Bold");
/// All digits of both weights are this many ems wide.
const DIGIT_WIDTH: f32 = 0.556;

pub(super) fn written(pages: &[Page]) -> Vec<u8> {
    let mut next = Ref::new(1);
    let [catalog, tree, regular, bold] = [(); 4].map(|()| next.bump());
    let ids: Vec<(Ref, Ref)> = pages.iter().map(|_| (next.bump(), next.bump())).collect();
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree)
        .kids(ids.iter().map(|&(page, _)| page))
        .count(pages.len() as i32);
    for (id, name) in [(regular, REGULAR), (bold, BOLD)] {
        pdf.type1_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"WinAnsiEncoding"));
    }
    for (page, &(id, contents)) in pages.iter().zip(&ids) {
        let mut writer = pdf.page(id);
        writer
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, page.width, page.height))
            .contents(contents);
        writer
            .resources()
            .fonts()
            .pair(REGULAR, regular)
            .pair(BOLD, bold);
        writer.finish();
        pdf.stream(contents, &content(page));
    }
    pdf.finish()
}

/// The built-in fonts have no other characters.
fn in_western_code_page(text: &str) -> Vec<u8> {
    let byte = |c: char| match encoding_rs::WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4])) {
        (bytes, _, false) => bytes[0],
        _ => b'?',
    };
    text.chars().map(byte).collect()
}

fn content(page: &Page) -> Vec<u8> {
    let up = |y: f32| page.height - y;
    let write =
        |content: &mut Content, font: Name, size: f32, (x, baseline): (f32, f32), text: &str| {
            content
                .set_fill_gray(0.0)
                .begin_text()
                .set_font(font, size)
                .next_line(x, up(baseline))
                .show(Str(&in_western_code_page(text)))
                .end_text();
        };
    let mut content = Content::new();
    content.set_line_cap(LineCapStyle::ProjectingSquareCap);
    for shape in &page.shapes {
        match *shape {
            Shape::Patch { area, grey } => {
                content
                    .set_fill_gray(grey)
                    .rect(area.x, up(area.y + area.height), area.width, area.height)
                    .fill_nonzero();
            }
            Shape::Line {
                from,
                to,
                width,
                grey,
            } => {
                content
                    .set_stroke_gray(grey)
                    .set_line_width(width)
                    .move_to(from.0, up(from.1))
                    .line_to(to.0, up(to.1))
                    .stroke();
            }
            Shape::Path {
                ref points,
                width,
                grey,
                is_dashed,
            } => {
                content
                    .save_state()
                    .set_stroke_gray(grey)
                    .set_line_width(width);
                content
                    .set_line_cap(LineCapStyle::RoundCap)
                    .set_line_join(LineJoinStyle::RoundJoin);
                content
                    .set_dash_pattern([1.5, 2.0].into_iter().filter(|_| is_dashed), 0.0)
                    .move_to(points[0].0, up(points[0].1));
                points[1..]
                    .iter()
                    .for_each(|&(x, y)| _ = content.line_to(x, up(y)));
                content.stroke().restore_state();
            }
            Shape::Number {
                x,
                baseline,
                size,
                number,
                is_clue,
            } => {
                let text = number.to_string();
                let left = x - size * DIGIT_WIDTH * text.len() as f32 / 2.0;
                write(
                    &mut content,
                    if is_clue { BOLD } else { REGULAR },
                    size,
                    (left, baseline),
                    &text,
                );
            }
            Shape::Label {
                x,
                baseline,
                size,
                ref text,
            } => write(&mut content, REGULAR, size, (x, baseline), text),
        }
    }
    content.finish().to_vec()
}
