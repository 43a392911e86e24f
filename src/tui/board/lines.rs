//! The lines between cells: of boxes, regions and cages, and faint ones where no tint parts the cells.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::geometry::{Gaps, Geometry, is_crowded};
use super::picture::Picture;
use crate::puzzle::rule::{Form, Ornament};
use crate::puzzle::{Cell, Rulebook};
use crate::tui::theme::{Role, Theme};

pub(super) const LEFT: usize = 1;
pub(super) const RIGHT: usize = 2;
pub(super) const UP: usize = 4;
pub(super) const DOWN: usize = 8;

/// By arms.
pub(super) const LIGHT: [char; 16] = [
    ' ', '╴', '╶', '─', '╵', '╯', '╰', '┴', '╷', '╮', '╭', '┬', '│', '┤', '├', '┼',
];
pub(super) const HEAVY: [char; 16] = [
    ' ', '╸', '╺', '━', '╹', '┛', '┗', '┻', '╻', '┓', '┏', '┳', '┃', '┫', '┣', '╋',
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    None,
    Faint,
    /// The edge of a box or a region, where a cage runs across it.
    Seam,
    Cage,
    Patch,
}

/// For each cell, the number of the feature with this trait that holds it.
fn labels(
    rules: &Rulebook,
    is_wanted: impl Fn(&crate::puzzle::Feature) -> bool,
) -> Vec<Option<usize>> {
    let mut labels: Vec<Option<usize>> = vec![None; rules.cell_count()];
    for (id, feature) in rules
        .features()
        .iter()
        .enumerate()
        .filter(|(_, feature)| is_wanted(feature))
    {
        feature
            .cells
            .iter()
            .for_each(|cell| labels[cell.index()] = Some(id));
    }
    labels
}

pub(super) fn regions(rules: &Rulebook) -> Vec<Option<usize>> {
    labels(rules, |feature| feature.rule.form == Form::Region)
}

/// Where light lines meet a heavy one.
fn joined(heavy: usize, light: usize) -> char {
    match (HEAVY[heavy], LIGHT[light & !heavy]) {
        ('━', '╵') => '┷',
        ('━', '╷') => '┯',
        ('━', '│') => '┿',
        ('┃', '╴') => '┨',
        ('┃', '╶') => '┠',
        ('┃', '─') => '╂',
        ('╸' | '╺' | '╹' | '╻', _) if light != 0 => LIGHT[heavy | light],
        (alone, _) => alone,
    }
}

pub(super) fn draw(buffer: &mut Buffer, theme: &Theme, geometry: &Geometry, picture: &Picture) {
    let (rules, scale, width) = (
        picture.grid.rulebook(),
        geometry.scale,
        usize::from(geometry.width()),
    );
    let cages = labels(rules, |feature| feature.rule.ornament == Ornament::Outline);
    let regions = regions(rules);
    let has_cages = cages.iter().any(Option::is_some);
    let patch = |cell: Cell| {
        let (row, column) = rules.drawn_at(cell);
        if rules.has_boxes() {
            Some(row / rules.box_height() * 100 + column / rules.box_width())
        } else {
            regions[cell.index()]
        }
    };
    // Among cages the boxes are tints, where there are tints.
    let weight = |cell: Cell, other: Option<Cell>| {
        let parts_patches = other.is_none_or(|other| patch(other) != patch(cell))
            && !(has_cages && rules.has_boxes() && theme.has_tints());
        let is_caged = |other: Cell| {
            cages[cell.index()].is_some() && cages[other.index()] == cages[cell.index()]
        };
        match other {
            None if scale.across == Gaps::Boxes => Weight::None,
            Some(other) if parts_patches && is_caged(other) => Weight::Seam,
            _ if parts_patches => Weight::Patch,
            _ if other.is_none_or(|other| cages[other.index()] != cages[cell.index()]) => {
                Weight::Cage
            }
            _ if has_cages => Weight::None,
            _ => Weight::Faint,
        }
    };
    let is_under = scale.is_underlined;
    // Marks have underlines of their own.
    let parts_rows =
        scale.down == Gaps::Boxes && scale.height > 2 && !theme.has_tints() && !picture.has_marks();
    let is_crowded = is_crowded(scale, rules);
    let is_boxed_by_underlines =
        scale.down == Gaps::None && scale.height == 1 && !theme.has_tints();
    let ink = |weight: Weight| match weight {
        Weight::Faint => theme.ink(Role::Line),
        _ if picture.is_triumphant => theme.ink(Role::Good),
        // These lines are the thinnest, so they need the brightest ink.
        _ if is_under => theme.ink(Role::Mark),
        _ => theme.ink(Role::BoxLine),
    };
    // For each character, the arms of each weight.
    let mut joints = vec![[0usize; 5]; buffer.content.len()];
    let mut add = |x: u16, y: u16, weight: Weight, arms: usize| {
        if let Some(joint) = joints
            .get_mut(usize::from(y) * width + usize::from(x))
            .filter(|_| usize::from(x) < width)
        {
            joint[weight as usize] |= arms;
        }
    };
    for (cell, (down, across)) in rules
        .cells()
        .flat_map(|cell| [(0, -1), (0, 1), (-1, 0), (1, 0)].map(|step| (cell, step)))
    {
        let (area, other) = (geometry.area_of(cell), rules.beside(cell, (down, across)));
        let (weight, beyond) = (
            weight(cell, other),
            other.map(|other| geometry.area_of(other)),
        );
        let gap =
            |gaps: Gaps, apart: Option<u16>| apart.map_or(gaps == Gaps::All, |apart| apart == 1);
        if weight == Weight::None {
            continue;
        } else if is_under && down == 0 {
            let x = if across < 0 { area.x - 1 } else { area.right() };
            let wall = match weight {
                Weight::None | Weight::Faint => ' ',
                Weight::Seam => '┊',
                Weight::Patch if has_cages => '▌',
                Weight::Cage | Weight::Patch => '▏',
            };
            (area.y..area.bottom())
                .for_each(|y| _ = buffer[(x, y)].set_char(wall).set_style(ink(weight)));
        } else if is_under && beyond.is_some_and(|beyond| beyond.y.abs_diff(area.y) > area.height) {
            let y = if down < 0 { area.y - 1 } else { area.bottom() };
            let line = if weight == Weight::Seam { '┈' } else { '━' };
            (area.x - 1..area.right())
                .for_each(|x| _ = buffer[(x, y)].set_char(line).set_style(ink(weight)));
        } else if is_under && weight >= Weight::Cage {
            let y = if down < 0 {
                area.y - 1
            } else {
                area.bottom() - 1
            };
            let underlined = |x: u16| {
                _ = buffer[(x, y)].set_style(
                    Style::new()
                        .add_modifier(Modifier::UNDERLINED)
                        .patch(ink(weight)),
                )
            };
            (area.x - 1..area.right()).for_each(underlined);
        } else if down == 0
            && gap(
                scale.across,
                beyond.map(|beyond| beyond.x.abs_diff(area.x) - area.width),
            )
        {
            let x = if across < 0 { area.x - 1 } else { area.right() };
            (area.y..area.bottom()).for_each(|y| add(x, y, weight, UP | DOWN));
            let has_row = |step: isize| {
                gap(
                    scale.down,
                    rules
                        .beside(cell, (step, 0))
                        .map(|next| geometry.area_of(next).y.abs_diff(area.y) - area.height),
                )
            };
            [
                (has_row(-1), area.y.wrapping_sub(1), DOWN),
                (has_row(1), area.bottom(), UP),
            ]
            .into_iter()
            .filter(|end| end.0)
            .for_each(|(_, y, arm)| add(x, y, weight, arm));
        } else if across == 0
            && gap(
                scale.down,
                beyond.map(|beyond| beyond.y.abs_diff(area.y) - area.height),
            )
        {
            let y = if down < 0 { area.y - 1 } else { area.bottom() };
            (area.x..area.right()).for_each(|x| add(x, y, weight, LEFT | RIGHT));
            let has_column = |step: isize| {
                gap(
                    scale.across,
                    rules
                        .beside(cell, (0, step))
                        .map(|next| geometry.area_of(next).x.abs_diff(area.x) - area.width),
                )
            };
            [
                (has_column(-1), area.x.wrapping_sub(1), RIGHT),
                (has_column(1), area.right(), LEFT),
            ]
            .into_iter()
            .filter(|end| end.0)
            .for_each(|(_, x, arm)| add(x, y, weight, arm));
        } else if down > 0 && parts_rows {
            let last_row = Rect {
                y: area.bottom() - 1,
                height: 1,
                ..area
            };
            buffer.set_style(last_row, ink(weight).underlined());
        } else if down > 0 && is_crowded && other.is_some() {
            // In the ink of the marks, since those that stand on it colour it.
            buffer.set_style(
                Rect {
                    y: area.bottom() - 1,
                    height: 1,
                    ..area
                },
                theme.ink(Role::Faint).underlined(),
            );
        } else if down > 0 && is_boxed_by_underlines && weight == Weight::Patch {
            // A value's own underline means something else.
            let width =
                area.width - u16::from(picture.grid.get(cell).is_some()) * geometry.digits() as u16;
            buffer.set_style(Rect { width, ..area }, Style::new().underlined());
        }
    }
    for (place, &[_, faint, seam, cage, patch]) in buffer.content.iter_mut().zip(&joints) {
        // A faint arm on a bright line would be bright too.
        let light = cage | if theme.is_monochrome() { faint } else { 0 };
        let (sign, weight) = match (patch, cage, seam, faint) {
            (1.., ..) => (joined(patch, light), Weight::Patch),
            (_, 1.., ..) => (LIGHT[cage], Weight::Cage),
            (_, _, 1.., _) => (
                if seam & (UP | DOWN) == 0 {
                    '┈'
                } else {
                    '┊'
                },
                Weight::Seam,
            ),
            (.., 1..) => (LIGHT[faint], Weight::Faint),
            _ => continue,
        };
        place.set_char(sign).set_style(ink(weight));
    }
}
