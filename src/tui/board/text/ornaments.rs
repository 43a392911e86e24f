//! The ornaments that are written over everything else: the dots and signs between cells, and the
//! sums of cages. Every ornament also has a sample here, for the legend.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::Style;

use super::compass::Compass;
use super::scale::Gaps;
use super::scene::{Scene, write_at};
use crate::puzzle::rule::{Badge, Figure, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Rules};
use crate::tui::canvas::superscript;
use crate::tui::theme::{Role, Theme, Tint};

/// The sign between a lesser cell and a greater one, by the direction of the greater.
const LESS_THAN: Compass = Compass {
    upwards: ["∨", "∨", "∨"],
    level: [">", " ", "<"],
    downwards: ["∧", "∧", "∧"],
};

/// The background of a cage's sum that stands on a tab.
const TAB_TINT: Tint = Tint::new(Role::Mark, 80);

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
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
            tab_style(scene.theme),
        );
    }
}

fn tab_style(theme: &Theme) -> Style {
    if theme.has_tints() {
        let background = theme.shade(Role::Background).tinted(TAB_TINT);
        theme.ink(Role::Background).bg(background.colour())
    } else {
        theme.ink(Role::Accent).reversed()
    }
}

/// An ornament's look in two characters, for a legend.
pub(in crate::tui) fn ornament_sample(ornament: Ornament) -> Option<String> {
    let sample = match ornament {
        Ornament::None
        | Ornament::Outside(_)
        | Ornament::Corner
        | Ornament::Twins
        | Ornament::Frame(Figure::Inwards | Figure::Outwards) => return None,
        Ornament::Outline => "╭─",
        Ornament::Path(Stroke::Bulb) => "●═",
        Ornament::Path(Stroke::Arrow) => "─→",
        Ornament::Path(Stroke::Plain(band)) => return Some(band.sign.to_string().repeat(2)),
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
