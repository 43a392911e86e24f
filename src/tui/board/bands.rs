//! The tinted shapes of lines, bulbs, rings and figures, as rectangles in columns and half rows.

use ratatui::layout::{Margin, Rect};

use super::geometry::Geometry;
use crate::puzzle::rule::{Figure, Hue, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Rulebook};
use crate::tui::theme::Role;

/// A colour, and how much of it is mixed in, in percent.
pub(in crate::tui) type Tint = (Role, u16);

pub(super) struct Piece {
    pub(super) area: Rect,
    /// The one whose fill and state show through it.
    pub(super) cell: Cell,
    pub(super) tint: Tint,
}

pub(in crate::tui) fn tint_of(ornament: Ornament) -> Option<Tint> {
    match ornament {
        Ornament::Path(Stroke::Bulb) => Some((Role::Equal, 30)),
        Ornament::Path(Stroke::Arrow) => Some((Role::Text, 30)),
        Ornament::Path(Stroke::Signed(band)) => Some(match band.hue {
            Hue::Green => (Role::Good, 30),
            Hue::Red => (Role::Bad, 30),
            Hue::Amber => (Role::Accent, 34),
        }),
        Ornament::Frame(Figure::Disc) => Some((Role::Entry, 26)),
        Ornament::Frame(Figure::Square) => Some((Role::Text, 24)),
        Ornament::None | Ornament::Outline | Ornament::Edge(_) | Ornament::Label => None,
    }
}

pub(super) struct Bands<'a> {
    pub(super) geometry: &'a Geometry,
    pub(super) is_raised: bool,
}

impl Bands<'_> {
    /// The lowest first. A signed line can be followed by its signs, so it lies under those that have only a shape.
    pub(super) fn pieces(&self, rules: &Rulebook) -> Vec<Piece> {
        let mut features: Vec<&Feature> = rules.features().iter().collect();
        features.sort_by_key(|feature| match feature.rule.ornament {
            Ornament::Path(Stroke::Signed(_)) => 0,
            Ornament::Path(Stroke::Arrow) => 2,
            _ => 1,
        });
        features
            .into_iter()
            .flat_map(|feature| self.of(feature))
            .collect()
    }

    fn of(&self, feature: &Feature) -> Vec<Piece> {
        let Some(tint) = tint_of(feature.rule.ornament) else {
            return Vec::new();
        };
        let (scale, cells) = (self.geometry.scale, &feature.cells[..]);
        let reach = (scale.width / 4).max(u16::from(scale.width > 3));
        let broad = (2 * reach + 1, if scale.height >= 5 { 6 } else { 2 });
        let on = |cell: Cell, tint: Tint| move |area: Rect| Piece { area, cell, tint };
        match feature.rule.ornament {
            Ornament::Path(Stroke::Bulb) => {
                let bulb = self
                    .disc(self.tile(cells[0]))
                    .map(on(cells[0], (tint.0, 44)));
                self.line(cells, broad, tint)
                    .into_iter()
                    .chain(bulb)
                    .collect()
            }
            Ornament::Path(Stroke::Arrow) => {
                let circles = &cells[..feature.amount()];
                let mut pieces =
                    self.line(cells, if scale.height >= 5 { (1, 2) } else { (1, 1) }, tint);
                pieces.retain(|piece| {
                    !circles
                        .iter()
                        .any(|&cell| self.tile(cell).intersects(piece.area))
                });
                // The cells of one number share one ring, since neighbouring circles are something else.
                let pill = circles
                    .iter()
                    .fold(self.tile(cells[0]), |all, &cell| all.union(self.tile(cell)));
                for rim in self.ring(pill) {
                    pieces.push(on(cells[0], tint)(rim));
                    pieces.extend(
                        circles[1..]
                            .iter()
                            .map(|&cell| on(cell, tint)(rim.intersection(self.tile(cell)))),
                    );
                }
                pieces
            }
            Ornament::Frame(Figure::Disc) => self
                .disc(self.tile(cells[0]))
                .map(on(cells[0], tint))
                .into(),
            Ornament::Frame(Figure::Square) => vec![on(cells[0], tint)(self.tile(cells[0]))],
            _ => self.line(cells, broad, tint),
        }
    }

    /// A line at the side of a character leaves the rest of it to the tile.
    pub(super) fn tile(&self, cell: Cell) -> Rect {
        let (area, side) = (
            self.geometry.area_of(cell),
            u16::from(self.geometry.scale.is_underlined),
        );
        Rect::new(
            area.x - side,
            2 * area.y - u16::from(self.is_raised),
            area.width + side,
            2 * area.height,
        )
    }

    /// Whether a tile has corners to cut that no mark stands in.
    fn is_round(&self) -> bool {
        self.is_raised || self.geometry.scale.height > 2
    }

    fn disc(&self, area: Rect) -> [Rect; 2] {
        let cut = u16::from(self.is_round());
        [Margin::new(cut, 0), Margin::new(0, cut)].map(|margin| area.inner(margin))
    }

    fn ring(&self, area: Rect) -> Vec<Rect> {
        let [tall, wide] = self.disc(area);
        if !self.is_round() {
            return vec![tall];
        }
        let rims = [tall.y, tall.bottom() - 1].map(|y| Rect {
            y,
            height: 1,
            ..tall
        });
        rims.into_iter()
            .chain([wide.x, wide.right() - 1].map(|x| Rect {
                x,
                width: 1,
                ..wide
            }))
            .collect()
    }

    /// Drawn with a pen of this size, which moves across or down but never both, so that it leaves no gap.
    fn line(&self, cells: &[Cell], (width, height): (u16, u16), tint: Tint) -> Vec<Piece> {
        let centre = |cell: Cell| {
            (
                self.geometry.centre_of(cell).0,
                2 * self.geometry.centre_of(cell).1,
            )
        };
        let mut pieces: Vec<Piece> = Vec::new();
        for pair in cells.windows(2) {
            let (from, to) = (centre(pair[0]), centre(pair[1]));
            let (across, down) = (
                i32::from(from.0.abs_diff(to.0)),
                i32::from(from.1.abs_diff(to.1)),
            );
            let steps = (across + down).max(1);
            for step in 0..=steps {
                let gone_down = (2 * step * down + steps) / (2 * steps);
                let towards =
                    |a: u16, b: u16, by: i32| (i32::from(a) + by * b.cmp(&a) as i32) as u16;
                let (x, y) = (
                    towards(from.0, to.0, step - gone_down),
                    towards(from.1, to.1, gone_down),
                );
                let area = Rect::new(
                    x.saturating_sub(width / 2),
                    y.saturating_sub((height - 1) / 2),
                    width,
                    height,
                );
                pieces.push(Piece {
                    area,
                    cell: pair[usize::from(2 * step > steps)],
                    tint,
                });
            }
        }
        pieces
    }
}
