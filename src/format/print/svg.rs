//! A page as SVG.

use super::page::{Area, Page, Shape};

pub(super) fn written(
    &Page {
        width,
        height,
        ref shapes,
    }: &Page,
) -> String {
    let colour = |grey: f32| format!("#{0:02x}{0:02x}{0:02x}", (grey * 255.0) as u8);
    let element = |shape: &Shape| match *shape {
        Shape::Patch {
            area:
                Area {
                    x,
                    y,
                    width,
                    height,
                },
            grey,
        } => {
            format!(
                r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{}"/>"#,
                colour(grey)
            )
        }
        Shape::Line {
            from: (x1, y1),
            to: (x2, y2),
            width,
            grey,
        } => {
            let pen = format!(r#"stroke="{}" stroke-width="{width:.1}""#, colour(grey));
            format!(r#"<line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" {pen}/>"#)
        }
        Shape::Path {
            ref points,
            width,
            grey,
            is_dashed,
        } => {
            let points: Vec<String> = points
                .iter()
                .map(|(x, y)| format!("{x:.1},{y:.1}"))
                .collect();
            let dashes = if is_dashed {
                r#" stroke-dasharray="2 2""#
            } else {
                ""
            };
            let pen = format!(
                r#"stroke="{}" stroke-width="{width:.1}" stroke-linecap="round" stroke-linejoin="round""#,
                colour(grey)
            );
            format!(
                r#"<polyline points="{}" fill="none" {pen}{dashes}/>"#,
                points.join(" ")
            )
        }
        Shape::Number {
            x,
            baseline,
            size,
            number,
            is_clue,
        } => {
            let weight = if is_clue { "bold" } else { "normal" };
            let font = format!(r#"font-size="{size:.1}" font-weight="{weight}""#);
            format!(
                r#"<text x="{x:.1}" y="{baseline:.1}" {font} text-anchor="middle">{number}</text>"#
            )
        }
        Shape::Label {
            x,
            baseline,
            size,
            ref text,
        } => {
            let text = text
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;")
                .replace(['\u{fffe}', '\u{ffff}'], "?");
            format!(r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size:.1}">{text}</text>"#)
        }
    };
    let size =
        format!(r#"width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}""#);
    let style = r#"font-family="Helvetica, Arial, sans-serif" stroke-linecap="square""#;
    let paper = element(&Shape::Patch {
        area: Area {
            x: 0.0,
            y: 0.0,
            width,
            height,
        },
        grey: 1.0,
    });
    let body: String = shapes.iter().map(|shape| element(shape) + "\n").collect();
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {style}>\n{paper}\n{body}</svg>\n")
}
