//! The four kinds of shape that a back end has to draw. In a list, a later shape covers an earlier
//! one.

use super::{Area, Colour, Path, Point};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// Among pixels, its edges are moved to the nearest whole pixel.
    Rectangle {
        area: Area,
        colour: Colour,
    },
    Fill {
        path: Path,
        colour: Colour,
    },
    Stroke {
        path: Path,
        pen: Pen,
    },
    Text(Text),
}

/// A line has round corners. It has round ends too, unless it is dashed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) width: f32,
    pub(crate) colour: Colour,
    /// The lengths of a dash and of the gap after it.
    pub(crate) dashes: Option<[f32; 2]>,
}

impl Pen {
    pub(crate) fn new(width: f32, colour: Colour) -> Self {
        Self {
            width,
            colour,
            dashes: None,
        }
    }

    pub(crate) fn dashed(self, dash: f32, gap: f32) -> Self {
        Self {
            dashes: Some([dash, gap]),
            ..self
        }
    }

    pub(crate) fn stroke(self, path: Path) -> Shape {
        Shape::Stroke { path, pen: self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Weight {
    Regular,
    Bold,
}

/// Which point of its baseline places a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Centre,
}

/// One line of text in a sans-serif font.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) anchor: Point,
    pub(crate) align: Align,
    /// The length of an em.
    pub(crate) size: f32,
    pub(crate) weight: Weight,
    pub(crate) colour: Colour,
}

impl Text {
    /// The size of a digit in ems, which is about the same in the fonts of all back ends.
    pub(crate) const DIGIT_WIDTH: f32 = 0.57;
    pub(crate) const DIGIT_HEIGHT: f32 = 0.71;

    pub(crate) fn starting_at(
        start: Point,
        text: impl ToString,
        size: f32,
        colour: Colour,
    ) -> Self {
        Self {
            text: text.to_string(),
            anchor: start,
            align: Align::Left,
            size,
            weight: Weight::Regular,
            colour,
        }
    }

    /// Digits or capitals whose middle is at `centre`.
    pub(crate) fn centred(centre: Point, text: impl ToString, size: f32, colour: Colour) -> Self {
        let on_baseline = centre + Point::new(0.0, size * Self::DIGIT_HEIGHT / 2.0);
        Self {
            align: Align::Centre,
            ..Self::starting_at(on_baseline, text, size, colour)
        }
    }

    pub(crate) fn with_weight(self, weight: Weight) -> Self {
        Self { weight, ..self }
    }

    pub(crate) fn bold(self) -> Self {
        self.with_weight(Weight::Bold)
    }

    /// The width, if the text is all digits.
    pub(crate) fn width_as_digits(&self) -> f32 {
        self.size * Self::DIGIT_WIDTH * self.text.chars().count() as f32
    }

    fn bounds(&self) -> Area {
        // No letter is much more than an em wide, or reaches further above or below the baseline.
        let most_width = self.size * self.text.chars().count() as f32;
        let left = match self.align {
            Align::Left => self.anchor.x,
            Align::Centre => self.anchor.x - most_width / 2.0,
        };
        Area {
            x: left,
            y: self.anchor.y - self.size,
            width: most_width,
            height: self.size * 1.3,
        }
    }
}

impl From<Text> for Shape {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

impl Shape {
    pub(crate) fn rectangle(area: Area, colour: Colour) -> Self {
        Self::Rectangle { area, colour }
    }

    pub(crate) fn fill(path: Path, colour: Colour) -> Self {
        Self::Fill { path, colour }
    }

    pub(crate) fn disc(centre: Point, radius: f32, colour: Colour) -> Self {
        Self::fill(Path::circle(centre, radius), colour)
    }

    /// A rectangle outside which the shape changes no pixel.
    pub(crate) fn bounds(&self) -> Area {
        // Smoothing and rounding can each reach the next pixel.
        const SLACK: f32 = 1.0;
        match self {
            Self::Rectangle { area, .. } => area.grown(SLACK),
            Self::Fill { path, .. } => path.bounds().grown(SLACK),
            Self::Stroke { path, pen } => path.bounds().grown(pen.width / 2.0 + SLACK),
            Self::Text(text) => text.bounds().grown(SLACK),
        }
    }

    pub(crate) fn colour_mut(&mut self) -> &mut Colour {
        match self {
            Self::Rectangle { colour, .. } | Self::Fill { colour, .. } => colour,
            Self::Stroke { pen, .. } => &mut pen.colour,
            Self::Text(text) => &mut text.colour,
        }
    }

    /// Enlarges the shape and its distance from the origin.
    pub(crate) fn scale(&mut self, factor: f32) {
        match self {
            Self::Rectangle { area, .. } => {
                *area = Area::between(area.top_left() * factor, area.bottom_right() * factor);
            }
            Self::Fill { path, .. } => path.scale(factor),
            Self::Stroke { path, pen } => {
                path.scale(factor);
                pen.width *= factor;
                pen.dashes = pen.dashes.map(|[dash, gap]| [dash * factor, gap * factor]);
            }
            Self::Text(text) => {
                text.anchor = text.anchor * factor;
                text.size *= factor;
            }
        }
    }
}
