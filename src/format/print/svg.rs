//! A page as SVG.

use super::page::Page;
use crate::scene::{Align, Area, Colour, Path, Pen, Point, Segment, Shape, Text, Weight};

const NAMESPACE: &str = r#"xmlns="http://www.w3.org/2000/svg""#;
const PAGE_STYLE: &str =
    r#"font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round""#;

pub(super) fn write(page: &Page) -> String {
    let Page { width, height, .. } = *page;
    let size =
        format!(r#"width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}""#);
    let whole_page = Area::between(Point::default(), Point::new(width, height));
    let mut lines: Vec<String> = vec![
        format!("<svg {NAMESPACE} {size} {PAGE_STYLE}>"),
        rectangle(whole_page, Colour::WHITE),
    ];
    lines.extend(page.shapes.iter().map(element));
    lines.join("\n") + "\n</svg>\n"
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Rectangle { area, colour } => rectangle(*area, *colour),
        Shape::Fill { path, colour } => {
            format!(r#"<path d="{}" fill="{}"/>"#, path_data(path), hex(*colour))
        }
        Shape::Stroke { path, pen } => {
            let stroke = stroke_attributes(*pen);
            format!(r#"<path d="{}" fill="none" {stroke}/>"#, path_data(path))
        }
        Shape::Text(text) => text_element(text),
    }
}

fn rectangle(area: Area, colour: Colour) -> String {
    let corner = format!(r#"x="{:.2}" y="{:.2}""#, area.x, area.y);
    let size = format!(r#"width="{:.2}" height="{:.2}""#, area.width, area.height);
    format!(r#"<rect {corner} {size} fill="{}"/>"#, hex(colour))
}

fn path_data(path: &Path) -> String {
    let pair = |Point { x, y }: Point| format!("{x:.1},{y:.1}");
    let mut data = String::new();
    for &segment in &path.segments {
        data += &match segment {
            Segment::MoveTo(point) => format!("M{}", pair(point)),
            Segment::LineTo(point) => format!("L{}", pair(point)),
            Segment::CurveTo(points) => format!("C{}", points.map(pair).join(" ")),
            Segment::Close => "Z".to_owned(),
        };
    }
    data
}

fn stroke_attributes(pen: Pen) -> String {
    let line = format!(
        r#"stroke="{}" stroke-width="{:.2}""#,
        hex(pen.colour),
        pen.width
    );
    match pen.dashes {
        Some([dash, gap]) => {
            format!(r#"{line} stroke-dasharray="{dash:.1} {gap:.1}" stroke-linecap="butt""#)
        }
        None => line,
    }
}

fn text_element(text: &Text) -> String {
    let Point { x, y } = text.anchor;
    let mut attributes = format!(r#"x="{x:.1}" y="{y:.1}" font-size="{:.1}""#, text.size);
    if text.colour != Colour::BLACK {
        attributes += &format!(r#" fill="{}""#, hex(text.colour));
    }
    if text.weight == Weight::Bold {
        attributes += r#" font-weight="bold""#;
    }
    if text.align == Align::Centre {
        attributes += r#" text-anchor="middle""#;
    }
    format!("<text {attributes}>{}</text>", escape(&text.text))
}

fn hex(colour: Colour) -> String {
    let [red, green, blue] = colour.rgb;
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn escape(text: &str) -> String {
    const FORBIDDEN_IN_XML: [char; 2] = ['\u{fffe}', '\u{ffff}'];
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(FORBIDDEN_IN_XML, "?")
}
