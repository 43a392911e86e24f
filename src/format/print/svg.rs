//! A page as SVG.

use super::page::{Area, Grey, Page, Pen, Point, Shape, WHITE};

const NAMESPACE: &str = r#"xmlns="http://www.w3.org/2000/svg""#;
const PAGE_STYLE: &str = r#"font-family="Helvetica, Arial, sans-serif" stroke-linecap="square""#;
const ROUND_STYLE: &str = r#"stroke-linecap="round" stroke-linejoin="round""#;
const DASHED_STYLE: &str = r#" stroke-dasharray="2 2""#;

pub(super) fn write(page: &Page) -> String {
    let Page { width, height, .. } = *page;
    let size =
        format!(r#"width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}""#);
    let whole_page = Area {
        x: 0.0,
        y: 0.0,
        width,
        height,
    };
    let mut lines: Vec<String> = vec![
        format!("<svg {NAMESPACE} {size} {PAGE_STYLE}>"),
        rectangle(whole_page, WHITE),
    ];
    lines.extend(page.shapes.iter().map(element));
    lines.join("\n") + "\n</svg>\n"
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Rectangle { area, grey } => rectangle(*area, *grey),
        Shape::Line { from, to, pen } => {
            let start = format!(r#"x1="{:.1}" y1="{:.1}""#, from.x, from.y);
            let end = format!(r#"x2="{:.1}" y2="{:.1}""#, to.x, to.y);
            format!("<line {start} {end} {}/>", stroke_attributes(*pen))
        }
        Shape::Path {
            points,
            pen,
            is_dashed,
        } => {
            let points = point_list(points);
            let stroke = stroke_attributes(*pen);
            let dashes = if *is_dashed { DASHED_STYLE } else { "" };
            format!(r#"<polyline points="{points}" fill="none" {stroke} {ROUND_STYLE}{dashes}/>"#)
        }
        Shape::Number {
            anchor,
            font_size,
            number,
            is_bold,
        } => {
            let attributes = text_attributes(*anchor, *font_size);
            let weight = if *is_bold { "bold" } else { "normal" };
            format!(
                r#"<text {attributes} font-weight="{weight}" text-anchor="middle">{number}</text>"#
            )
        }
        Shape::Text {
            start,
            font_size,
            text,
        } => {
            let attributes = text_attributes(*start, *font_size);
            format!("<text {attributes}>{}</text>", escape(text))
        }
    }
}

fn rectangle(area: Area, grey: Grey) -> String {
    let corner = format!(r#"x="{:.1}" y="{:.1}""#, area.x, area.y);
    let size = format!(r#"width="{:.1}" height="{:.1}""#, area.width, area.height);
    format!(r#"<rect {corner} {size} fill="{}"/>"#, colour(grey))
}

fn point_list(points: &[Point]) -> String {
    let pairs: Vec<String> = points
        .iter()
        .map(|Point { x, y }| format!("{x:.1},{y:.1}"))
        .collect();
    pairs.join(" ")
}

fn stroke_attributes(pen: Pen) -> String {
    format!(
        r#"stroke="{}" stroke-width="{:.1}""#,
        colour(pen.grey),
        pen.width
    )
}

fn text_attributes(Point { x, y }: Point, font_size: f32) -> String {
    format!(r#"x="{x:.1}" y="{y:.1}" font-size="{font_size:.1}""#)
}

fn colour(grey: Grey) -> String {
    let channel = (grey * 255.0) as u8;
    format!("#{channel:02x}{channel:02x}{channel:02x}")
}

fn escape(text: &str) -> String {
    const FORBIDDEN_IN_XML: [char; 2] = ['\u{fffe}', '\u{ffff}'];
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(FORBIDDEN_IN_XML, "?")
}
