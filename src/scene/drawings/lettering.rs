//! A setter's text, at any angle and with a rim that sets it off from the lines below it.
//!
//! A level number is left to the back ends. All else is drawn as the outlines of its glyphs, since the
//! back ends neither turn text nor share a font.

use ab_glyph::{Font, FontRef, OutlineCurve};

use super::turned;
use crate::scene::{Area, Colour, Inks, Path, Pen, Point, Segment, Shape, Text};

// These lengths are in ems.
const LINE_HEIGHT: f32 = 1.15;
const RIM_WIDTH: f32 = 0.14;
const SYMBOL_WIDTH: f32 = 0.9;
const SYMBOL_STROKE: f32 = 0.07;

pub(super) struct Label<'a> {
    pub(super) text: &'a str,
    pub(super) centre: Point,
    /// The clockwise turn about the centre.
    pub(super) degrees: f32,
    pub(super) colour: Colour,
}

/// Some characters, in ems from the middle of their label.
#[derive(Default)]
struct Outlines {
    filled: Path,
    stroked: Path,
}

pub(super) struct Lettering {
    font: FontRef<'static>,
    /// The length of an em.
    size: f32,
}

impl Lettering {
    pub(super) fn new(size: f32) -> Self {
        let font = FontRef::try_from_slice(ttf_noto_sans::REGULAR);
        Self {
            font: font.expect("the built-in font is valid"),
            size,
        }
    }

    pub(super) fn width_of(&self, text: &str) -> f32 {
        let widths = text.lines().map(|line| self.width_in_ems(line));
        widths.fold(0.0, f32::max) * self.size
    }

    pub(super) fn draw(&self, label: &Label, inks: &Inks) -> Vec<Shape> {
        let outlines = self.outlines_of(label.text);
        let place = |point: Point| label.centre + turned(point * self.size, label.degrees);
        let filled = mapped(&outlines.filled, place);
        let stroked = mapped(&outlines.stroked, place);

        let rim_colour = if label.colour.rgb == inks.cell.rgb {
            inks.given
        } else {
            inks.cell
        };
        let pen = |ems: f32, colour: Colour| Pen::new(self.size * ems, colour);
        let mut shapes: Vec<Shape> = Vec::new();
        if !stroked.segments.is_empty() {
            shapes.push(pen(RIM_WIDTH + SYMBOL_STROKE, rim_colour).stroke(stroked.clone()));
            shapes.push(pen(SYMBOL_STROKE, label.colour).stroke(stroked));
        }
        if filled.segments.is_empty() {
            return shapes;
        }
        shapes.push(pen(RIM_WIDTH, rim_colour).stroke(filled.clone()));
        if label.degrees == 0.0 && has_one_width_in_every_font(label.text) {
            shapes.push(Text::centred(label.centre, label.text, self.size, label.colour).into());
        } else {
            shapes.push(Shape::fill(filled, label.colour));
        }
        shapes
    }

    fn outlines_of(&self, text: &str) -> Outlines {
        let lines: Vec<&str> = text.split('\n').collect();
        let mut outlines = Outlines::default();
        for (index, line) in lines.iter().enumerate() {
            let lines_below_middle = index as f32 - (lines.len() - 1) as f32 / 2.0;
            let mut start = Point::new(
                -self.width_in_ems(line) / 2.0,
                lines_below_middle * LINE_HEIGHT,
            );
            for character in line.chars() {
                self.add_character(&mut outlines, character, start);
                start.x += self.advance_of(character);
            }
        }
        outlines
    }

    /// `start` is at the character's left, halfway up a digit.
    fn add_character(&self, outlines: &mut Outlines, character: char, start: Point) {
        if let Some(symbol) = symbol(character) {
            let middle = start + Point::new(SYMBOL_WIDTH / 2.0, 0.0);
            let place = |point: Point| middle + point;
            outlines.filled.append(mapped(&symbol.filled, place));
            outlines.stroked.append(mapped(&symbol.stroked, place));
        } else if let Some(glyph) = self.font.outline(self.font.glyph_id(character)) {
            let on_baseline = start + Point::new(0.0, Text::DIGIT_HEIGHT / 2.0);
            let place = |point: Point| on_baseline + point * self.ems_per_unit();
            outlines
                .filled
                .append(mapped(&path_of(&glyph.curves), place));
        }
    }

    fn width_in_ems(&self, line: &str) -> f32 {
        line.chars().map(|c| self.advance_of(c)).sum()
    }

    fn advance_of(&self, character: char) -> f32 {
        if symbol(character).is_some() {
            return SYMBOL_WIDTH;
        }
        self.font.h_advance_unscaled(self.font.glyph_id(character)) * self.ems_per_unit()
    }

    fn ems_per_unit(&self) -> f32 {
        1.0 / self.font.units_per_em().unwrap_or(1.0)
    }
}

/// The width and the height of a text, without a look at the font.
pub(super) fn rough_size_in_ems(text: &str) -> Point {
    const USUAL_WIDTH: f32 = 0.62;
    let longest = text.lines().map(|line| line.chars().count()).max();
    let width = longest.unwrap_or(0) as f32 * USUAL_WIDTH;
    Point::new(
        width.max(1.0),
        text.split('\n').count() as f32 * LINE_HEIGHT,
    )
}

/// Such a text can be centred by any back end, and still fits its rim.
fn has_one_width_in_every_font(text: &str) -> bool {
    text.chars()
        .all(|c| c.is_ascii_digit() || "+<=>".contains(c))
}

/// A glyph's curves as a path. A font measures upwards.
fn path_of(curves: &[OutlineCurve]) -> Path {
    /// A cubic curve is a quadratic one if its handles go this far towards the other's.
    const HANDLE: f32 = 2.0 / 3.0;
    let flipped = |point: ab_glyph::Point| Point::new(point.x, -point.y);
    let mut path = Path::default();
    let mut position: Option<Point> = None;
    for curve in curves {
        let [start, first_handle, second_handle, end] = match *curve {
            OutlineCurve::Line(start, end) => [start, start, end, end].map(flipped),
            OutlineCurve::Cubic(start, first, second, end) => {
                [start, first, second, end].map(flipped)
            }
            OutlineCurve::Quad(start, handle, end) => {
                let [start, handle, end] = [start, handle, end].map(flipped);
                let handles = [start, end].map(|point| point.towards(handle, HANDLE));
                [start, handles[0], handles[1], end]
            }
        };
        if position != Some(start) {
            path.segments.push(Segment::MoveTo(start));
        }
        path.segments.push(match curve {
            OutlineCurve::Line(..) => Segment::LineTo(end),
            _ => Segment::CurveTo([first_handle, second_handle, end]),
        });
        position = Some(end);
    }
    path
}

/// The signs that setters like and the font lacks, round their middles.
fn symbol(character: char) -> Option<Outlines> {
    /// These point to the right, and then clockwise by eighths of a turn.
    const ARROWS: [&str; 3] = ["→↘↓↙←↖↑↗", "⇒⇘⇓⇙⇐⇖⇑⇗", "➡⬊⬇⬋⬅⬉⬆⬈"];
    const EIGHTH_OF_TURN: f32 = 45.0;
    const REACH: f32 = 0.36;
    if character.is_ascii() {
        return None;
    }
    let right = Point::new(REACH, 0.0);
    let square = Path::polygon(Area::default().grown(REACH).corners());
    let triangle = Path::polygon([0.0, 120.0, 240.0].map(|degrees| turned(right, degrees)));
    let star_angles = [270.0, 54.0, 198.0, 342.0, 126.0];
    let star = Path::polygon(star_angles.map(|degrees| turned(right * 1.2, degrees)));
    let chevron = Path::chevron(right * 0.5, Point::new(1.0, 0.0), REACH);
    let turn = |path: &Path, degrees: f32| mapped(path, |point| turned(point, degrees));

    let mut outlines = Outlines::default();
    match character {
        '○' | '◯' | '⚪' => outlines.stroked = Path::circle(Point::default(), REACH),
        '●' | '⬤' | '⚫' => outlines.filled = Path::circle(Point::default(), REACH),
        '□' | '▯' | '☐' | '⬜' => outlines.stroked = square,
        '■' | '▮' | '⬛' => outlines.filled = square,
        '◇' => outlines.stroked = turn(&square, EIGHTH_OF_TURN),
        '◆' | '♦' => outlines.filled = turn(&square, EIGHTH_OF_TURN),
        '★' | '⭐' => outlines.filled = star,
        '☆' => outlines.stroked = star,
        '▶' | '►' => outlines.filled = triangle,
        '▼' => outlines.filled = turn(&triangle, 90.0),
        '◀' | '◄' => outlines.filled = turn(&triangle, 180.0),
        '▲' => outlines.filled = turn(&triangle, 270.0),
        '∨' => outlines.stroked = turn(&chevron, 90.0),
        '∧' => outlines.stroked = turn(&chevron, 270.0),
        _ => {
            let mut styles = ARROWS.iter();
            let eighths = styles.find_map(|style| style.chars().position(|c| c == character))?;
            let mut arrow = Path::through([right * -1.0, right]);
            arrow.append(Path::chevron(right, Point::new(1.0, 0.0), REACH * 0.7));
            outlines.stroked = turn(&arrow, eighths as f32 * EIGHTH_OF_TURN);
        }
    }
    Some(outlines)
}

fn mapped(path: &Path, place: impl Fn(Point) -> Point) -> Path {
    let segments = path.segments.iter().map(|segment| match *segment {
        Segment::MoveTo(point) => Segment::MoveTo(place(point)),
        Segment::LineTo(point) => Segment::LineTo(place(point)),
        Segment::CurveTo(points) => Segment::CurveTo(points.map(&place)),
        Segment::Close => Segment::Close,
    });
    Path {
        segments: segments.collect(),
    }
}
