//! The colours behind a board, painted in half rows, so that a tile can keep its value in its middle.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::geometry::{Gaps, Geometry, has_outlines};
use super::picture::{Picture, State};
use crate::puzzle::rule::{Ornament, Stroke};
use crate::puzzle::{Cell, HouseKind};
use crate::tui::theme::{Role, Shade, Theme};

pub(super) struct Grounds {
    width: usize,
    halves: Vec<Color>,
    /// Whether the tiles stand half a row above their characters.
    pub(super) is_raised: bool,
}

/// The colour of an extra house, and the pattern that stands in for it.
pub(in crate::tui) fn fill_of(kind: HouseKind) -> (Role, char) {
    match kind {
        HouseKind::Rising => (Role::Diagonal, '╱'),
        HouseKind::Falling => (Role::Diagonal, '╲'),
        _ => (Role::Window, '░'),
    }
}

/// A fill under a state. With 256 colours a slight tint would change the hue of a window, so there it is left out.
pub(in crate::tui) fn shade(theme: &Theme, fill: Option<Role>, is_odd: bool, state: State) -> Shade {
    let tile = match fill {
        Some(role) => theme.shade(role).with(Role::Text, if is_odd && theme.has_fine_shades() { 5 } else { 0 }),
        None => theme.shade(Role::Background).with(Role::Text, if is_odd { 11 } else { 6 }),
    };
    match state {
        State::Fault => tile.with(Role::Bad, 32),
        State::Target => tile.with(Role::Accent, 30),
        State::Evidence => tile.with(Role::Hint, 32),
        State::Area => tile.with(Role::Hint, if theme.has_fine_shades() { 14 } else { 24 }),
        State::Open => tile.with(Role::Good, 20),
        State::Selected => tile.with(Role::Equal, 42),
        State::Partner => tile.with(Role::Equal, 22),
        State::Equal => tile.with(Role::Cursor, 28),
        State::Peer | State::Plain => tile,
    }
}

impl Grounds {
    pub(super) fn paint(theme: &Theme, geometry: &Geometry, picture: &Picture, states: &[State]) -> Self {
        let (rules, scale, width) = (picture.grid.rulebook(), geometry.scale, usize::from(geometry.width()));
        let is_raised = scale.across == Gaps::Boxes && scale.height == 2 && theme.has_tints() && !picture.has_marks();
        let halves = vec![theme.colour(Role::Background); 2 * width * usize::from(geometry.height())];
        let mut grounds = Self { width, halves, is_raised };
        let by_box =
            has_outlines(rules) && rules.has_boxes() || scale.down == Gaps::None && scale.across == Gaps::Boxes;
        let is_odd = |cell: Cell| {
            let (row, column) = rules.drawn_at(cell);
            if by_box {
                (row / rules.box_height() + column / rules.box_width()) % 2 == 1
            } else {
                scale.across != Gaps::All && (row + column) % 2 == 1
            }
        };
        let tile = |cell: Cell, state: State| {
            shade(theme, rules.marking(cell).map(|kind| fill_of(kind).0), is_odd(cell), state)
        };
        let top_of = |cell: Cell| 2 * geometry.area_of(cell).y - u16::from(is_raised);
        for cell in rules.cells() {
            let (area, top) = (geometry.area_of(cell), top_of(cell));
            // The gaps inside a window belong to it. Between lines, every gap takes a tile's colour.
            let joins = |step: (isize, isize)| {
                rules.beside(cell, step).is_some_and(|other| rules.marking(other) == rules.marking(cell))
            };
            let is_patch = rules.marking(cell) == Some(HouseKind::Window) && !is_raised;
            for (down, across) in [(0, 1), (1, 0), (1, 1)] {
                let Some(other) = rules.beside(cell, (down, across)).map(|other| geometry.area_of(other)) else {
                    continue;
                };
                let is_inside = is_patch && joins((down, 0)) && joins((0, across)) && joins((down, across));
                let xs = if across == 1 { area.right()..other.x } else { area.x..area.right() };
                let ys = if down == 1 { 2 * area.bottom()..2 * other.y } else { top..2 * area.bottom() };
                let odd = is_odd(cell) && rules.beside(cell, (down, across)).is_some_and(is_odd);
                if is_inside || scale.across == Gaps::All {
                    grounds.fill(xs, ys, shade(theme, is_inside.then_some(Role::Window), odd, State::Plain).colour());
                }
            }
            let painted = picture.marks.and_then(|(board, _)| board.paint(cell));
            let glow = picture.glow.iter().find(|glow| glow.0 == cell).map_or(0, |glow| glow.1);
            let own = painted.into_iter().fold(tile(cell, states[cell.index()]), Shade::painted).with(Role::Good, glow);
            grounds.fill(area.x..area.right(), top..top + 2 * area.height, own.colour());
        }
        for feature in rules.features().iter().filter(|_| theme.has_tints()) {
            let (bands, bulbs): (&[Cell], &[Cell]) = match feature.rule.ornament {
                Ornament::Path(Stroke::Bulb) => (&feature.cells, &feature.cells[..1]),
                Ornament::Path(Stroke::Signed(_)) => (&feature.cells, &[]),
                Ornament::Path(Stroke::Arrow) => (&[], &feature.cells[..feature.amount()]),
                Ornament::Frame(..) => (&[], &feature.cells),
                _ => continue,
            };
            let tint = match feature.rule.ornament {
                Ornament::Path(Stroke::Signed('~')) => Role::Good,
                Ornament::Path(Stroke::Signed('+')) => Role::Bad,
                _ => Role::Equal,
            };
            let tall = if scale.height >= 5 { 2 } else { u16::from(scale.height >= 3) };
            let mut stamp = |(x, half): (u16, u16), reach: u16, tall: u16, colour: Shade| {
                grounds.fill(
                    x.saturating_sub(reach)..x + reach + 1,
                    half.saturating_sub(tall)..half + 2 + tall,
                    colour.colour(),
                );
            };
            let centre = |cell: Cell| (geometry.centre_of(cell).0, 2 * geometry.centre_of(cell).1);
            for pair in bands.windows(2) {
                let (from, to) = (centre(pair[0]), centre(pair[1]));
                let steps = i32::from(from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1));
                let part =
                    |a: u16, b: u16, step: i32| (i32::from(a) + (i32::from(b) - i32::from(a)) * step / steps) as u16;
                for step in 0..=steps {
                    let nearer = pair[usize::from(2 * step > steps)];
                    stamp(
                        (part(from.0, to.0, step), part(from.1, to.1, step)),
                        (scale.width / 4).max(u16::from(scale.width > 3)),
                        tall,
                        tile(nearer, states[nearer.index()]).with(tint, 30),
                    );
                }
            }
            bulbs.iter().for_each(|&cell| {
                stamp(centre(cell), (scale.width - 1) / 2, tall, tile(cell, states[cell.index()]).with(tint, 44))
            });
        }
        if let Some(cursor) = picture.cursor {
            let (area, top) = (geometry.area_of(cursor), top_of(cursor));
            grounds.fill(area.x..area.right(), top..top + 2 * area.height, theme.colour(Role::Cursor));
        }
        grounds
    }

    fn fill(&mut self, xs: std::ops::Range<u16>, halves: std::ops::Range<u16>, colour: Color) {
        let xs = usize::from(xs.start).min(self.width)..usize::from(xs.end.max(xs.start)).min(self.width);
        self.halves
            .chunks_mut(self.width)
            .take(halves.end.into())
            .skip(halves.start.into())
            .for_each(|row| row[xs.clone()].fill(colour));
    }

    /// Two colours in one character take a half block, unless something is written there.
    pub(super) fn lay_under(&self, buffer: &mut Buffer) {
        for (row, halves) in buffer.content.chunks_mut(self.width).zip(self.halves.chunks(2 * self.width)) {
            for (place, (&upper, &lower)) in row.iter_mut().zip(halves.iter().zip(&halves[self.width..])) {
                if upper != lower && place.symbol() == " " && place.modifier.is_empty() {
                    place.set_char('▀').set_fg(upper).set_bg(lower);
                } else if place.bg == Color::Reset {
                    place.set_bg(upper);
                }
            }
        }
    }
}
