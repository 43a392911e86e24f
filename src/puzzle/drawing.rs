//! What a setter has drawn on a puzzle. A drawing states no rule that the program could check.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Cell, Rules};
use crate::text::is_obeyed_by_terminals;

const MOST_DRAWINGS: usize = 1000;
const MOST_PLACES_IN_ALL: usize = 8000;
const MOST_CHARACTERS_IN_ALL: usize = 4000;
/// The time to draw a frame grows with the area that is painted. This is in square cells.
const MOST_AREA_IN_ALL: f64 = 2000.0;
const MOST_CHARACTERS: usize = 200;
/// The most cells that a line is wide, or that a letter is high.
const BROADEST_STROKE: f64 = 4.0;
const FULL_TURN: f64 = 360.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum DrawingKind {
    /// A colour on each of the cells.
    Shade,
    /// A line through the middles of the cells.
    Line,
    /// A dashed line round the cells, with the text in its corner.
    Cage,
    /// This kind and those below lie in the middle of their cells. So two cells stand for their
    /// edge, and four for their corner.
    Rectangle,
    Circle,
    Text,
}

/// One drawing. Lengths are in cells, and a part without a colour is not drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Drawing {
    pub(crate) kind: DrawingKind,
    #[serde(rename = "cells")]
    pub(crate) places: Vec<Place>,
    /// The width of a line, a rectangle or a circle.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) width: f64,
    /// The height of a rectangle or a circle, or the font size of a text.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) height: f64,
    /// Clockwise, in degrees.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) angle: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) fill: Option<Rgba>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) stroke: Option<Rgba>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) text_colour: Option<Rgba>,
}

fn is_zero(number: &f64) -> bool {
    *number == 0.0
}

impl Drawing {
    pub(crate) fn new(kind: DrawingKind, places: Vec<Place>) -> Self {
        Self {
            kind,
            places,
            width: 0.0,
            height: 0.0,
            angle: 0.0,
            fill: None,
            stroke: None,
            text: String::new(),
            text_colour: None,
        }
    }

    /// The places that lie in the grid.
    pub(crate) fn cells(&self, rules: Rules) -> Vec<Cell> {
        let places = self.places.iter();
        places.filter_map(|place| place.cell(rules)).collect()
    }

    /// Whether there is something to see, in or just outside the grid and of a sensible size.
    fn can_be_drawn(&self, rules: Rules) -> bool {
        let last = rules.size() + 1;
        let is_near = |place: &Place| place.row <= last && place.column <= last;
        if self.places.is_empty() || !self.places.iter().all(is_near) {
            return false;
        }
        let is_up_to = |length: f64, most: f64| length > 0.0 && length <= most;
        let whole_board = (last + 1) as f64;
        match self.kind {
            DrawingKind::Shade => self.fill.is_some(),
            DrawingKind::Line => self.stroke.is_some() && is_up_to(self.width, BROADEST_STROKE),
            DrawingKind::Cage => !self.cells(rules).is_empty(),
            DrawingKind::Rectangle | DrawingKind::Circle => {
                is_up_to(self.width, whole_board) && is_up_to(self.height, whole_board)
            }
            DrawingKind::Text => {
                !self.text.trim().is_empty() && is_up_to(self.height, BROADEST_STROKE)
            }
        }
    }

    /// Roughly how many square cells are painted.
    fn area(&self) -> f64 {
        match self.kind {
            DrawingKind::Shade | DrawingKind::Cage => self.places.len() as f64,
            DrawingKind::Line => {
                let mut length: usize = 1;
                for step in self.places.windows(2) {
                    let rows = step[0].row.abs_diff(step[1].row);
                    length += rows.max(step[0].column.abs_diff(step[1].column));
                }
                length as f64 * self.width
            }
            DrawingKind::Rectangle | DrawingKind::Circle => self.width * self.height,
            DrawingKind::Text => self.text.chars().count() as f64 * self.height * self.height,
        }
    }

    fn tidy(&mut self) {
        let is_plain = |c: &char| *c == '\n' || !is_obeyed_by_terminals(*c);
        let characters = self.text.chars().filter(is_plain);
        self.text = characters.take(MOST_CHARACTERS).collect();
        self.width = rounded(self.width);
        self.height = rounded(self.height);
        self.angle = rounded(self.angle % FULL_TURN);
    }
}

/// A number with few digits is read back exactly as it was written.
fn rounded(number: f64) -> f64 {
    const STEPS_IN_ONE: f64 = 1_000_000.0;
    let rounded = (number * STEPS_IN_ONE).round() / STEPS_IN_ONE;
    if rounded.is_finite() { rounded } else { 0.0 }
}

/// The drawings that can be drawn, as far as the limits allow, with plain text.
pub(super) fn within_limits(drawings: Vec<Drawing>, rules: Rules) -> Vec<Drawing> {
    let mut kept: Vec<Drawing> = Vec::new();
    if rules.grid_count() > 1 {
        return kept;
    }
    let mut places_left = MOST_PLACES_IN_ALL;
    let mut characters_left = MOST_CHARACTERS_IN_ALL;
    let mut area_left = MOST_AREA_IN_ALL;
    for mut drawing in drawings {
        drawing.tidy();
        let characters = drawing.text.chars().count();
        let has_room = kept.len() < MOST_DRAWINGS
            && drawing.places.len() <= places_left
            && characters <= characters_left;
        if has_room && drawing.can_be_drawn(rules) && drawing.area() <= area_left {
            area_left -= drawing.area();
            places_left -= drawing.places.len();
            characters_left -= characters;
            kept.push(drawing);
        }
    }
    kept
}

/// A cell, or a spot beside the grid. The grid's rows are 1 to its size, and so are its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Place {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl Place {
    pub(crate) fn of(cell: Cell, rules: Rules) -> Self {
        let (row, column) = rules.drawn_at(cell);
        Self {
            row: row + 1,
            column: column + 1,
        }
    }

    pub(crate) fn cell(self, rules: Rules) -> Option<Cell> {
        rules.cell(0, self.row.checked_sub(1)?, self.column.checked_sub(1)?)
    }

    /// Reads a name such as `r3c4` or `R0C4`.
    pub(crate) fn parse(name: &str) -> Option<Self> {
        let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
        Some(Self {
            row: row.parse().ok()?,
            column: column.parse().ok()?,
        })
    }
}

impl TryFrom<String> for Place {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        Self::parse(&name).ok_or("not a cell")
    }
}

impl From<Place> for String {
    fn from(place: Place) -> Self {
        format!("r{}c{}", place.row, place.column)
    }
}

/// A colour and its opacity, which is written `#rrggbb` or `#rrggbbaa`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Rgba {
    pub(crate) rgb: [u8; 3],
    pub(crate) alpha: u8,
}

impl Rgba {
    pub(crate) const BLACK: Self = Self::hex(0x000000);
    pub(crate) const WHITE: Self = Self::hex(0xffffff);

    pub(crate) const fn hex(number: u32) -> Self {
        let [_, red, green, blue] = number.to_be_bytes();
        Self {
            rgb: [red, green, blue],
            alpha: u8::MAX,
        }
    }
}

/// Reads any colour of CSS.
impl FromStr for Rgba {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // Every colour is written in ASCII.
        if !text.is_ascii() {
            return Err("not a colour");
        }
        let colour = csscolorparser::parse(text).map_err(|_| "not a colour")?;
        let [red, green, blue, alpha] = colour.to_rgba8();
        Ok(Self {
            rgb: [red, green, blue],
            alpha,
        })
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")?;
        if self.alpha < u8::MAX {
            write!(f, "{:02x}", self.alpha)?;
        }
        Ok(())
    }
}

impl TryFrom<String> for Rgba {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Rgba> for String {
    fn from(colour: Rgba) -> Self {
        colour.to_string()
    }
}
