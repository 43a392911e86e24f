//! A page of shapes, measured in points.

use crate::scene::Shape;

pub(super) struct Page {
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) shapes: Vec<Shape>,
}
