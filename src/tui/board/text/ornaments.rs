//! The ornaments that are written over everything else: the dots and signs between cells, the sums
//! of cages, and the letters of twin areas.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::Style;

use super::compass::Compass;
use super::patterns::is_pattern;
use super::scale::Gaps;
use super::scene::{Scene, write_at};
use crate::puzzle::rule::{Badge, Figure, Ornament};
use crate::puzzle::{Cell, Feature, Rules};
use crate::tui::canvas::superscript;
use crate::tui::theme::{Role, Theme, Tint};

/// The sign between a lesser cell and a greater one, by the direction of the greater.
const LESS_THAN: Compass = Compass {
    upwards: ["∨", "∨", "∨"],
    level: [">", " ", "<"],
    downwards: ["∧", "∧", "∧"],
};

/// How strongly a tab is tinted.
const TAB_TINT_PERCENT: u16 = 80;

/// Unicode's box-drawing characters and blocks.
const LINE_CHARACTERS: RangeInclusive<char> = '\u{2500}'..='\u{259f}';

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    for feature in scene.rules.features() {
        if let Ornament::Frame(figure @ (Figure::Inwards | Figure::Outwards)) =
            feature.rule.ornament
        {
            draw_signs_round(buffer, scene, feature, figure);
        }
    }
    for feature in scene.rules.features() {
        if let Ornament::Edge(badge) = feature.rule.ornament {
            let position = scene.geometry.between(feature.cells[0], feature.cells[1]);
            let text = badge_text(scene.geometry.rules, feature, badge);
            write_at(
                buffer,
                position,
                &text,
                scene.theme.ink(Role::Accent).bold(),
            );
        }
    }
    for feature in scene.rules.features() {
        if feature.is_cage()
            && let Some(sum) = feature.number()
        {
            draw_sum(buffer, scene, feature.cells[0], sum);
        }
    }
    for feature in scene.rules.features() {
        if feature.rule.ornament == Ornament::Twins {
            let letter = scene.rules.twin_letter(feature);
            for &cell in &feature.cells {
                draw_letter(buffer, scene, cell, letter);
            }
        }
    }
}

/// Draws a sign on each edge to a neighbour that lacks the same figure. Like any other sign, it
/// points at the lesser cell.
fn draw_signs_round(buffer: &mut Buffer, scene: &Scene, feature: &Feature, figure: Figure) {
    let rules = scene.geometry.rules;
    let cell = feature.cells[0];
    for neighbour in rules.neighbours(cell) {
        let is_alike = |other: &Feature| other.rule == feature.rule && other.cells == [neighbour];
        if scene.rules.features().iter().any(is_alike) {
            continue;
        }
        let sign = if figure == Figure::Inwards {
            LESS_THAN.sign(rules, cell, neighbour)
        } else {
            LESS_THAN.sign(rules, neighbour, cell)
        };
        let position = scene.geometry.between(cell, neighbour);
        write_at(buffer, position, sign, scene.theme.ink(Role::Accent).bold());
    }
}

/// Writes a letter in the last blank of a cell, or else in the wall after its last line.
fn draw_letter(buffer: &mut Buffer, scene: &Scene, cell: Cell, letter: char) {
    let area = scene.geometry.area_of(cell);
    let is_blank = |position: &Position| {
        let symbol = buffer[*position].symbol();
        (symbol == " " || is_pattern(symbol)) && !scene.is_kept_for_large_digit(cell, *position)
    };
    let in_wall = Position::new(area.right(), area.bottom() - 1);
    let position = match area.positions().filter(is_blank).last() {
        Some(position) => position,
        None if scene.scale().column_gaps == Gaps::All && is_blank_or_line(buffer, in_wall) => {
            in_wall
        }
        None => return,
    };
    let style = scene.theme.ink(Role::Accent).bold();
    write_at(buffer, position, &letter.to_string(), style);
}

pub(super) fn is_blank_or_line(buffer: &Buffer, position: Position) -> bool {
    let Some(character) = buffer.cell(position) else {
        return false;
    };
    let mut parts = character.symbol().chars();
    parts.all(|part| part == ' ' || LINE_CHARACTERS.contains(&part))
}

fn badge_text(rules: Rules, feature: &Feature, badge: Badge) -> String {
    let small_number = feature.number().map(superscript).unwrap_or_default();
    match badge {
        Badge::Hollow => format!("○{small_number}"),
        Badge::Solid => format!("●{small_number}"),
        Badge::Numeral => match feature.number() {
            Some(5) => "V".to_owned(),
            Some(_) => "X".to_owned(),
            None => String::new(),
        },
        Badge::Less => {
            let sign = LESS_THAN.sign(rules, feature.cells[0], feature.cells[1]);
            sign.to_owned()
        }
    }
}

/// Writes a cage's sum at the top left corner of the cage's first cell.
fn draw_sum(buffer: &mut Buffer, scene: &Scene, cell: Cell, sum: usize) {
    let area = scene.geometry.area_of(cell);
    let ink = scene.theme.ink(Role::Accent);
    if scene.scale().row_gaps == Gaps::All {
        let in_border_above = Position::new(area.x, area.y - 1);
        write_at(buffer, in_border_above, &sum.to_string(), ink);
    } else if scene.scale().is_wide() {
        write_at(buffer, area.as_position(), &sum.to_string(), ink);
    } else {
        // The sum stands on a tab. The tab's edge continues the wall that it covers, and sets the
        // sum apart from the pencil marks.
        let in_wall = Position::new(area.x - 1, area.y);
        write_at(
            buffer,
            in_wall,
            &format!("{sum:>2}"),
            tab_style(scene.theme, Role::Mark),
        );
    }
}

pub(super) fn tab_style(theme: &Theme, role: Role) -> Style {
    if theme.has_tints() {
        let background = theme
            .shade(Role::Background)
            .tinted(Tint::new(role, TAB_TINT_PERCENT));
        theme.ink(Role::Background).bg(background.colour())
    } else {
        theme.ink(Role::Accent).reversed()
    }
}
