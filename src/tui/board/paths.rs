//! What is written along lines and round figures: shafts where there are no tints, signs, brackets and heads.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::Style;

use super::geometry::{Gaps, Geometry};
use super::ornaments::{between, direction, put};
use crate::puzzle::rule::{Badge, Figure, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Grid};
use crate::tui::canvas::small;
use crate::tui::theme::{Role, Theme};

/// By [`direction`].
const THIN: [&str; 9] = ["╲", "│", "╱", "─", "", "─", "╱", "│", "╲"];
const THICK: [&str; 9] = ["╲╲", "║", "╱╱", "═", "", "═", "╱╱", "║", "╲╲"];
const HEADS: [&str; 9] = ["↖", "↑", "↗", "←", "", "→", "↙", "↓", "↘"];

/// What a sign may be written over.
const UNIMPORTANT: &str = " ·•░╱╲─│═║";

pub(super) struct Paths<'a> {
    pub(super) theme: &'a Theme,
    pub(super) geometry: &'a Geometry,
    pub(super) grid: &'a Grid,
}

impl Paths<'_> {
    /// Values and marks are written over these.
    pub(super) fn draw_shafts(&self, buffer: &mut Buffer) {
        for feature in self
            .grid
            .rulebook()
            .features()
            .iter()
            .filter(|_| !self.theme.has_tints())
        {
            let Ornament::Path(stroke) = feature.rule.ornament else {
                continue;
            };
            for pair in feature.cells.windows(2) {
                let way = direction(self.geometry, pair[0], pair[1]);
                let text = match stroke {
                    Stroke::Arrow => THIN[way].to_owned(),
                    Stroke::Bulb => THICK[way].to_owned(),
                    Stroke::Signed(band) => band.sign.to_string(),
                };
                self.shaft(pair[0], pair[1])
                    .into_iter()
                    .for_each(|place| put(buffer, place, &text, self.ink()));
            }
        }
    }

    /// These make way for values and marks, but never vanish.
    pub(super) fn draw_signs(&self, buffer: &mut Buffer) {
        for feature in self.grid.rulebook().features() {
            // A tinted bulb or ring has a shape of its own, if its cell is tall enough.
            let (cells, is_shapeless) = (
                &feature.cells[..],
                !self.theme.has_tints() || self.geometry.scale.height == 1,
            );
            match feature.rule.ornament {
                Ornament::Frame(Figure::Disc) => self.bracket(buffer, cells[0], ["(", ")"]),
                Ornament::Frame(Figure::Square) => self.bracket(buffer, cells[0], ["[", "]"]),
                Ornament::Path(Stroke::Bulb) if is_shapeless => {
                    self.bracket(buffer, cells[0], ["(", ")"]);
                }
                Ornament::Path(Stroke::Arrow) => {
                    for &circle in cells[..feature.amount()].iter().filter(|_| is_shapeless) {
                        self.bracket(buffer, circle, ["(", ")"]);
                    }
                    self.head(buffer, cells[cells.len() - 2], cells[cells.len() - 1]);
                }
                Ornament::Path(Stroke::Signed(band)) => self.sign(buffer, feature, band.sign),
                _ => {}
            }
        }
    }

    fn ink(&self) -> Style {
        self.theme.ink(Role::Text)
    }

    /// The characters from one cell's value to the next one's. A slanting shaft has one in every row.
    fn shaft(&self, from: Cell, to: Cell) -> Vec<(u16, u16)> {
        let [a, b] = [from.min(to), from.max(to)].map(|cell| self.geometry.centre_of(cell));
        let middle = between(self.geometry, from, to);
        let mut places: Vec<(u16, u16)> = if a.1 == b.1 {
            (a.0 + 2..b.0.saturating_sub(1)).map(|x| (x, a.1)).collect()
        } else if a.0 == b.0 {
            (a.1 + 1..b.1).map(|y| (a.0, y)).collect()
        } else {
            let slope = b.0.cmp(&a.0) as i16;
            (a.1..=b.1)
                .map(|y| {
                    (
                        middle
                            .0
                            .saturating_add_signed(slope * (y as i16 - middle.1 as i16)),
                        y,
                    )
                })
                .collect()
        };
        places.push(middle);
        places
    }

    fn is_free(buffer: &Buffer, place: (u16, u16)) -> bool {
        buffer
            .cell(place)
            .is_some_and(|written| UNIMPORTANT.contains(written.symbol()))
    }

    /// The free character of a cell that is nearest to `wanted`, and no part of a large value.
    fn nearest_free(&self, buffer: &Buffer, cell: Cell, wanted: (u16, u16)) -> Option<(u16, u16)> {
        let (area, centre) = (self.geometry.area_of(cell), self.geometry.centre_of(cell));
        let is_large = area.height >= 3 && self.grid.get(cell).is_some();
        let places = area.positions().map(|Position { x, y }| (x, y));
        places
            .filter(|&place| {
                Self::is_free(buffer, place)
                    && !(is_large && place.0.abs_diff(centre.0) <= area.height / 2)
            })
            .min_by_key(|&(x, y)| x.abs_diff(wanted.0) + 3 * y.abs_diff(wanted.1))
    }

    /// In the middle of the last cell, or beside its value on the side that the shaft comes from.
    fn head(&self, buffer: &mut Buffer, from: Cell, last: Cell) {
        let (centre, area) = (self.geometry.centre_of(last), self.geometry.area_of(last));
        let beside = if self.geometry.centre_of(from).0 < centre.0 {
            centre.0 - 1
        } else {
            centre.0 + 1
        };
        let wanted = if Self::is_free(buffer, centre) {
            centre
        } else {
            (beside, centre.1)
        };
        let place = self
            .nearest_free(buffer, last, wanted)
            .unwrap_or((area.right(), centre.1));
        put(
            buffer,
            place,
            HEADS[direction(self.geometry, from, last)],
            self.theme.ink(Role::Given).bold(),
        );
    }

    /// Where marks or the cursor's brackets take the sides of the cell, these stand in its walls.
    fn bracket(&self, buffer: &mut Buffer, cell: Cell, brackets: [&str; 2]) {
        let (area, (x, y)) = (self.geometry.area_of(cell), self.geometry.centre_of(cell));
        let reach = (area.width - 1) / 2;
        let sides = [(x - reach, y), (x + reach, y)];
        let is_clear = |&side: &(u16, u16)| {
            Self::is_free(buffer, side) || brackets.contains(&buffer[side].symbol())
        };
        let places: Vec<(u16, u16)> = if reach > 0 && sides.iter().all(is_clear) {
            sides.into()
        } else if self.geometry.scale.across == Gaps::All {
            // On the last row, which no shaft crosses.
            [area.x - 1, area.right()]
                .map(|x| (x, area.bottom() - 1))
                .into()
        } else {
            self.nearest_free(buffer, cell, sides[1])
                .into_iter()
                .collect()
        };
        // The closing one is the last to go.
        places
            .into_iter()
            .rev()
            .zip(brackets.into_iter().rev())
            .for_each(|(at, sign)| put(buffer, at, sign, self.ink()));
    }

    /// One for each step. The first has the line's number too, if that is not the usual one.
    fn sign(&self, buffer: &mut Buffer, line: &Feature, sign: char) {
        let number = line
            .number()
            .filter(|&number| !line.rule.is_usual(number, self.geometry.rules.size()));
        for (index, pair) in line.cells.windows(2).enumerate() {
            let middle = between(self.geometry, pair[0], pair[1]);
            let is_open = |place: (u16, u16)| {
                Self::is_free(buffer, place)
                    || buffer
                        .cell(place)
                        .is_some_and(|own| own.symbol().starts_with(sign))
            };
            let holder = pair
                .iter()
                .find(|&&cell| self.geometry.area_of(cell).contains(middle.into()));
            let place = match holder {
                Some(&cell) if !is_open(middle) => self.nearest_free(buffer, cell, middle),
                _ => Some(middle),
            };
            let Some(place) = place else { continue };
            let after = (place.0 + 1, place.1);
            let number = number.filter(|_| index == 0 && is_open(after));
            put(buffer, place, &sign.to_string(), self.ink());
            if let Some(number) = number {
                put(buffer, after, &small(number), self.theme.ink(Role::Accent));
            }
        }
    }
}

/// A feature's look in two characters, for a legend.
pub(in crate::tui) fn sample_of(ornament: Ornament) -> Option<String> {
    let sample = match ornament {
        Ornament::None => return None,
        Ornament::Outline => "╭─",
        Ornament::Path(Stroke::Bulb) => "●═",
        Ornament::Path(Stroke::Arrow) => "─→",
        Ornament::Path(Stroke::Signed(band)) => return Some(band.sign.to_string().repeat(2)),
        Ornament::Edge(Badge::Hollow) => " ○",
        Ornament::Edge(Badge::Solid) => " ●",
        Ornament::Edge(Badge::Less) => " <",
        Ornament::Edge(Badge::Numeral) => "XV",
        Ornament::Frame(Figure::Disc) => "()",
        Ornament::Frame(Figure::Square) => "[]",
        Ornament::Label => "¹²",
    };
    Some(sample.to_owned())
}
