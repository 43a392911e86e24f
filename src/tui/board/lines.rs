//! The lines between cells: of boxes, regions and cages, and faint ones where no tint parts the cells.

use ratatui::buffer::Buffer;
use ratatui::style::{Modifier, Style};

use super::geometry::{Gaps, Geometry, has_outlines};
use super::picture::Picture;
use crate::puzzle::rule::{Form, Ornament};
use crate::puzzle::{Cell, Rulebook};
use crate::tui::theme::{Role, Theme};

pub(super) const LEFT: usize = 1;
pub(super) const RIGHT: usize = 2;
pub(super) const UP: usize = 4;
pub(super) const DOWN: usize = 8;

/// By arms.
pub(super) const LIGHT: [char; 16] = [' ', '╴', '╶', '─', '╵', '╯', '╰', '┴', '╷', '╮', '╭', '┬', '│', '┤', '├', '┼'];
pub(super) const HEAVY: [char; 16] = [' ', '╸', '╺', '━', '╹', '┛', '┗', '┻', '╻', '┓', '┏', '┳', '┃', '┫', '┣', '╋'];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    None,
    Faint,
    Cage,
    Patch,
}

/// For each cell, the number of the feature with this trait that holds it.
fn labels(rules: &Rulebook, is_wanted: impl Fn(&crate::puzzle::Feature) -> bool) -> Vec<Option<usize>> {
    let mut labels: Vec<Option<usize>> = vec![None; rules.cell_count()];
    for (id, feature) in rules.features().iter().enumerate().filter(|(_, feature)| is_wanted(feature)) {
        feature.cells.iter().for_each(|cell| labels[cell.index()] = Some(id));
    }
    labels
}

pub(super) fn draw(buffer: &mut Buffer, theme: &Theme, geometry: &Geometry, picture: &Picture) {
    let (rules, scale, width) = (picture.grid.rulebook(), geometry.scale, usize::from(geometry.width()));
    let cages = labels(rules, |feature| feature.rule.ornament == Ornament::Outline);
    let regions = labels(rules, |feature| feature.rule.form == Form::Region);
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
    let weight = |cell: Cell, other: Option<Cell>| match other {
        None if scale.across == Gaps::Boxes => Weight::None,
        _ if other.is_none_or(|other| patch(other) != patch(cell))
            && !(has_cages && rules.has_boxes() && theme.has_tints()) =>
        {
            Weight::Patch
        }
        _ if other.is_none_or(|other| cages[other.index()] != cages[cell.index()]) => Weight::Cage,
        _ if has_cages || theme.has_tints() && scale.down != Gaps::Boxes && scale.down != Gaps::None => Weight::None,
        _ => Weight::Faint,
    };
    let ink = |weight: Weight| match weight {
        Weight::Faint => theme.ink(Role::Line),
        _ => theme.ink(if picture.is_triumphant { Role::Good } else { Role::BoxLine }),
    };
    let is_under = scale.down == Gaps::None && scale.across == Gaps::All && scale.height > 1 && has_outlines(rules);
    let mut joints: Vec<(Weight, usize)> = vec![(Weight::None, 0); buffer.content.len()];
    let mut add = |x: u16, y: u16, weight: Weight, arms: usize| {
        if let Some(joint) = joints.get_mut(usize::from(y) * width + usize::from(x)).filter(|_| usize::from(x) < width)
        {
            let keeps = weight == joint.0 || weight.min(joint.0) == Weight::Cage;
            *joint = if keeps { (weight.max(joint.0), joint.1 | arms) } else { (*joint).max((weight, arms)) };
        }
    };
    for (cell, (down, across)) in
        rules.cells().flat_map(|cell| [(0, -1), (0, 1), (-1, 0), (1, 0)].map(|step| (cell, step)))
    {
        let (area, other) = (geometry.area_of(cell), rules.beside(cell, (down, across)));
        let (weight, beyond) = (weight(cell, other), other.map(|other| geometry.area_of(other)));
        let gap = |gaps: Gaps, apart: Option<u16>| apart.map_or(gaps == Gaps::All, |apart| apart == 1);
        if weight == Weight::None {
            continue;
        } else if is_under && down == 0 {
            // With no row to spare for a line, the side of a character and its underline stand in for lines.
            let x = if across < 0 { area.x - 1 } else { area.right() };
            (area.y..area.bottom()).for_each(|y| {
                _ = buffer[(x, y)].set_char(if weight == Weight::Faint { ' ' } else { '▏' }).set_style(ink(weight))
            });
        } else if is_under && weight != Weight::Faint {
            let y = if down < 0 { area.y - 1 } else { area.bottom() - 1 };
            let underlined = |x: u16| {
                _ = buffer[(x, y)].set_style(Style::new().add_modifier(Modifier::UNDERLINED).patch(ink(weight)))
            };
            (area.x - 1..area.right()).for_each(underlined);
        } else if down == 0 && gap(scale.across, beyond.map(|beyond| beyond.x.abs_diff(area.x) - area.width)) {
            let x = if across < 0 { area.x - 1 } else { area.right() };
            (area.y..area.bottom()).for_each(|y| add(x, y, weight, UP | DOWN));
            let has_row = |step: isize| {
                gap(
                    scale.down,
                    rules.beside(cell, (step, 0)).map(|next| geometry.area_of(next).y.abs_diff(area.y) - area.height),
                )
            };
            [(has_row(-1), area.y.wrapping_sub(1), DOWN), (has_row(1), area.bottom(), UP)]
                .into_iter()
                .filter(|end| end.0)
                .for_each(|(_, y, arm)| add(x, y, weight, arm));
        } else if across == 0 && gap(scale.down, beyond.map(|beyond| beyond.y.abs_diff(area.y) - area.height)) {
            let y = if down < 0 { area.y - 1 } else { area.bottom() };
            (area.x..area.right()).for_each(|x| add(x, y, weight, LEFT | RIGHT));
            let has_column = |step: isize| {
                gap(
                    scale.across,
                    rules.beside(cell, (0, step)).map(|next| geometry.area_of(next).x.abs_diff(area.x) - area.width),
                )
            };
            [(has_column(-1), area.x.wrapping_sub(1), RIGHT), (has_column(1), area.right(), LEFT)]
                .into_iter()
                .filter(|end| end.0)
                .for_each(|(_, x, arm)| add(x, y, weight, arm));
        }
    }
    let is_heavy = |weight: Weight| {
        weight == Weight::Patch
            && (scale.across == Gaps::Boxes || has_cages || !theme.has_tints() || !rules.has_boxes())
    };
    for (place, &(weight, arms)) in buffer.content.iter_mut().zip(&joints).filter(|(_, joint)| joint.1 != 0) {
        place.set_char(if is_heavy(weight) { HEAVY } else { LIGHT }[arms]).set_style(ink(weight));
    }
}
