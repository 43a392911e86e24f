//! What a page is made of: shapes in greys, measured in points from the top left.

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) width: f32,
    pub(super) height: f32,
}

/// Greys run from 0 for black to 1 for white.
pub(super) enum Shape {
    Patch {
        area: Area,
        grey: f32,
    },
    Line {
        from: (f32, f32),
        to: (f32, f32),
        width: f32,
        grey: f32,
    },
    /// With round ends and corners.
    Path {
        points: Vec<(f32, f32)>,
        width: f32,
        grey: f32,
        is_dashed: bool,
    },
    /// Centred on `x`.
    Number {
        x: f32,
        baseline: f32,
        size: f32,
        number: usize,
        is_clue: bool,
    },
    Label {
        x: f32,
        baseline: f32,
        size: f32,
        text: String,
    },
}

pub(super) struct Page {
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) shapes: Vec<Shape>,
}
