//! A board as shapes. The terminal's picture, PNG, SVG and PDF all draw these, so each ornament is
//! written once.
//!
//! A [`Frame`] says where a board lies and which [`Inks`] it is drawn in. Its methods give the
//! layers, which go on top of each other in this order:
//!
//! | layer | holds |
//! | --- | --- |
//! | [`Frame::ground`] | The cells, and the shading of windows, diagonals and other areas. |
//! | [`Frame::structure`] | The grid's lines, and the cages, lines and figures of the rules. |
//! | [`Frame::badges`] | The dots and signs between cells, and the clues on corners and outside the grid. |
//! | [`Frame::value`], [`MarkGrid::mark`] | What stands in a cell. |
//!
//! What is drawn outside the grid needs [`Margins`], which [`size_in_cells`] includes.
//!
//! The game puts its highlights between the layers. `raster` turns shapes into pixels.

mod arrowheads;
mod badges;
mod cages;
mod colour;
mod corners;
mod drawings;
mod font;
mod frame;
mod geometry;
mod grid_lines;
mod ground;
mod inks;
mod lines;
mod margins;
mod marks;
mod outline;
mod outside;
mod path;
mod plain_lines;
mod raster;
mod shape;
#[cfg(test)]
mod tests;
mod twins;

pub(crate) use colour::{Colour, Rgb};
pub(crate) use corners::Corner;
pub(crate) use frame::{Frame, Medium};
pub(crate) use geometry::{Area, Point, Size};
pub(crate) use inks::{Inks, LineInk, Tone, colour_of_hue};
pub(crate) use margins::{Margins, size_in_cells};
pub(crate) use marks::MarkGrid;
pub(crate) use path::{Path, Segment};
pub(crate) use raster::{Image, PixelArea, Rasteriser};
pub(crate) use shape::{Align, Pen, Shape, Text, Weight};
