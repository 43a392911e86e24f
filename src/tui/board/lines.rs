//! The rulings of a board, and the shading of its extra houses between the cells.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Widget};

use super::Geometry;
use super::cells::region;
use crate::puzzle::HouseKind;
use crate::tui::canvas::Canvas;
use crate::tui::theme::Role;

const LEFT: u8 = 1;
const RIGHT: u8 = 2;
const UP: u8 = 4;
const DOWN: u8 = 8;
const HEAVY_ACROSS: u8 = 16;
const HEAVY_DOWN: u8 = 32;

/// By weight, and then by arms.
const JOINTS: [&str; 4] = [" ───│┘└┴│┐┌┬│┤├┼", " ━━━│┙┕┷│┑┍┯│┥┝┿", " ───┃┚┖┸┃┒┎┰┃┨┠╂", " ━━━┃┛┗┻┃┓┏┳┃┫┣╋"];

pub(super) fn draw(canvas: &mut Canvas, geometry: &Geometry, box_lines: Role) {
    let (rules, scale, width) = (geometry.rules, geometry.scale, usize::from(geometry.width()));
    let mut joints: Vec<u8> = vec![0; width * usize::from(geometry.height())];
    for &(top, left) in rules.origins() {
        // Each line's place, and whether it borders a box.
        let lines = |start_of: &dyn Fn(usize) -> u16, length: u16, per_box: usize| -> Vec<(usize, bool)> {
            let before = (0..rules.size()).map(|index| (start_of(index) - 1, index.is_multiple_of(per_box)));
            let all = before.chain([(start_of(rules.size() - 1) + length, true)]);
            all.filter(|&(_, is_heavy)| is_heavy || scale.is_ruled)
                .map(|(place, is_heavy)| (place.into(), is_heavy))
                .collect()
        };
        let xs = lines(&|index| geometry.x_of(left + index), scale.width, rules.box_width());
        let ys = lines(&|index| geometry.y_of(top + index), scale.height, rules.box_height());
        for (&(y, is_heavy), x) in ys.iter().flat_map(|line| (xs[0].0..xs[xs.len() - 1].0).map(move |x| (line, x))) {
            let weight = if is_heavy { HEAVY_ACROSS } else { 0 };
            joints[y * width + x] |= RIGHT | weight;
            joints[y * width + x + 1] |= LEFT | weight;
        }
        for (&(x, is_heavy), y) in xs.iter().flat_map(|line| (ys[0].0..ys[ys.len() - 1].0).map(move |y| (line, y))) {
            let weight = if is_heavy { HEAVY_DOWN } else { 0 };
            joints[y * width + x] |= DOWN | weight;
            joints[(y + 1) * width + x] |= UP | weight;
        }
    }
    let (light, heavy) = (canvas.theme.colour(Role::Line), canvas.theme.colour(box_lines));
    for (cell, &joint) in canvas.buffer.content.iter_mut().zip(&joints).filter(|&(_, &joint)| joint != 0) {
        let glyph = JOINTS[usize::from(joint >> 4)].chars().nth(usize::from(joint & 15)).unwrap_or(' ');
        cell.set_char(glyph).set_fg(if joint >> 4 == 0 { light } else { heavy });
    }
    join_extra_houses(canvas, geometry);
}

/// A window becomes one patch, and a diagonal one stroke.
fn join_extra_houses(canvas: &mut Canvas, geometry: &Geometry) {
    let (theme, light) = (canvas.theme, canvas.theme.colour(Role::Line));
    for house in geometry.rules.houses().iter().filter(|house| house.kind.is_extra()) {
        let (role, pattern) = region(house.kind);
        let shade = |cell: &mut ratatui::buffer::Cell| {
            cell.set_bg(theme.colour(role));
            if cell.fg == light {
                cell.set_fg(theme.blend(role, Role::Text, 22));
            }
        };
        let areas: Vec<Rect> = house.cells.iter().map(|&cell| geometry.area_of(cell)).collect();
        if house.kind.is_block() {
            let patch = areas.iter().copied().reduce(Rect::union).unwrap_or_default();
            patch.positions().for_each(|position| shade(&mut canvas.buffer[position]));
            // Pencil marks cover a pattern, but not a frame round it.
            if theme.is_monochrome() && geometry.scale.is_ruled {
                Block::bordered().border_type(BorderType::Double).render(patch.outer(Margin::new(1, 1)), canvas.buffer);
            }
            continue;
        }
        for pair in areas.windows(2) {
            let (upper, lower) = (pair[0], pair[1]);
            let (left, right) = if house.kind == HouseKind::Rising { (lower, upper) } else { (upper, lower) };
            if upper.bottom() < lower.y && left.right() < right.x {
                // The line between two rows carries the shading half-way from one cell to the next.
                let reach = if upper.height == 1 { upper.width / 2 } else { 0 };
                for x in left.right() - reach..=left.right() + reach {
                    let cell = &mut canvas.buffer[(x, upper.bottom())];
                    shade(cell);
                    if theme.is_monochrome() {
                        cell.set_char(pattern);
                    }
                }
            }
        }
    }
}
