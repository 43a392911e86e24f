//! The lines between cells: round boxes, regions and cages, and faint ones between other cells.
//!
//! Each side of each cell gets a kind of [`Border`]. Where there is a gap on that side, the border
//! adds its arms to the characters of the gap, and at the end each character's arms are turned into
//! one box-drawing character. Where there is no gap, an underline may stand in for the line.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::box_drawing::{Arms, Weight, junction};
use super::scale::Gaps;
use super::scene::Scene;
use crate::puzzle::{Cell, FeatureId};
use crate::tui::board::features::{box_of, cage_of_each_cell, has_cages, region_of_each_cell};
use crate::tui::theme::Role;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Border {
    /// The line between two cells of one box or region.
    Faint,
    /// The edge of a box or a region, where a cage runs across it.
    Dashed,
    Cage,
    /// The edge of a box or a region.
    Region,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
    Top,
    Bottom,
}

impl Side {
    const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Top, Self::Bottom];

    /// The rows down and the columns across to the neighbour on this side.
    fn step(self) -> (isize, isize) {
        match self {
            Self::Left => (0, -1),
            Self::Right => (0, 1),
            Self::Top => (-1, 0),
            Self::Bottom => (1, 0),
        }
    }

    fn is_vertical(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    /// The characters just outside an area on this side.
    fn outside(self, area: Rect) -> Rect {
        match self {
            Self::Left => Rect::new(area.x - 1, area.y, 1, area.height),
            Self::Right => Rect::new(area.right(), area.y, 1, area.height),
            Self::Top => Rect::new(area.x, area.y - 1, area.width, 1),
            Self::Bottom => Rect::new(area.x, area.bottom(), area.width, 1),
        }
    }
}

/// The arms that each kind of border has in one character.
#[derive(Clone, Copy, Default)]
struct Joint {
    faint: Arms,
    dashed: Arms,
    cage: Arms,
    region: Arms,
}

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    let mut borders = Borders::new(buffer, scene);
    for cell in scene.rules.cells() {
        for side in Side::ALL {
            borders.draw_side(cell, side);
        }
    }
    borders.draw_joints();
}

/// The borders of a board while they are being drawn.
struct Borders<'a> {
    buffer: &'a mut Buffer,
    scene: &'a Scene<'a>,
    cages: Vec<Option<FeatureId>>,
    regions: Vec<Option<FeatureId>>,
    has_cages: bool,
    /// Whether underlines stand in for all the lines between rows that have no gap.
    underlines_every_row: bool,
    /// One joint for each character of the buffer.
    joints: Vec<Joint>,
}

impl<'a> Borders<'a> {
    fn new(buffer: &'a mut Buffer, scene: &'a Scene) -> Self {
        let scale = scene.scale();
        let underlines_every_row =
            scale.row_gaps == Gaps::Boxes && scale.holds_marks() && !scene.theme.has_tints();
        Self {
            joints: vec![Joint::default(); buffer.content.len()],
            buffer,
            scene,
            cages: cage_of_each_cell(scene.rules),
            regions: region_of_each_cell(scene.rules),
            has_cages: has_cages(scene.rules),
            underlines_every_row,
        }
    }

    fn draw_side(&mut self, cell: Cell, side: Side) {
        let Some(border) = self.border_at(cell, side) else {
            return;
        };
        if self.scene.scale().is_underlined {
            if side.is_vertical() {
                self.draw_wall(cell, side, border);
            } else {
                self.draw_floor(cell, side, border);
            }
        } else if self.has_gap(cell, side) {
            if side.is_vertical() {
                self.add_vertical_line(cell, side, border);
            } else {
                self.add_horizontal_line(cell, side, border);
            }
        } else if side == Side::Bottom {
            self.underline_last_row(cell, border);
        }
    }

    fn border_at(&self, cell: Cell, side: Side) -> Option<Border> {
        let scene = self.scene;
        let Some(neighbour) = scene.rules.cell_at_offset(cell, side.step()) else {
            let is_ruled = scene.scale().column_gaps == Gaps::All;
            return is_ruled.then_some(Border::Region);
        };

        let cage = self.cages[cell.index()];
        let other_cage = self.cages[neighbour.index()];
        if !self.share_region(cell, neighbour) {
            if cage.is_some() && cage == other_cage {
                Some(Border::Dashed)
            } else {
                Some(Border::Region)
            }
        } else if cage != other_cage {
            Some(Border::Cage)
        } else if self.has_cages || scene.scale().column_gaps == Gaps::Seams {
            None
        } else {
            Some(Border::Faint)
        }
    }

    /// Whether two cells are in one box, or in one region of a puzzle without boxes.
    fn share_region(&self, cell: Cell, other: Cell) -> bool {
        if self.scene.rules.has_boxes() {
            let rules = self.scene.geometry.rules;
            box_of(rules, cell) == box_of(rules, other)
        } else {
            self.regions[cell.index()] == self.regions[other.index()]
        }
    }

    /// Whether a gap of exactly one character lies on one side of a cell.
    fn has_gap(&self, cell: Cell, side: Side) -> bool {
        let geometry = self.scene.geometry;
        let Some(neighbour) = geometry.rules.cell_at_offset(cell, side.step()) else {
            return if side.is_vertical() {
                geometry.scale.column_gaps == Gaps::All
            } else {
                geometry.scale.row_gaps == Gaps::All
            };
        };
        let area = geometry.area_of(cell);
        let other = geometry.area_of(neighbour);
        if side.is_vertical() {
            area.x.abs_diff(other.x) == area.width + 1
        } else {
            area.y.abs_diff(other.y) == area.height + 1
        }
    }

    fn style_of(&self, border: Border) -> Style {
        let role = if border == Border::Faint {
            Role::Line
        } else if self.scene.picture.is_solved {
            Role::Good
        } else if self.has_cages && border != Border::Cage {
            // Among cages, the boxes have an ink of their own.
            Role::Text
        } else if self.scene.scale().is_underlined {
            // Underlines and walls are the thinnest lines, so they need the brightest ink.
            Role::Mark
        } else {
            Role::BoxLine
        };
        self.scene.theme.ink(role)
    }

    /// Draws the left or the right side of a cell on an underlined board.
    fn draw_wall(&mut self, cell: Cell, side: Side, border: Border) {
        let wall = match border {
            Border::Faint => ' ',
            Border::Dashed => '▘',
            Border::Region if self.has_cages => '▌',
            Border::Cage | Border::Region => '▏',
        };
        let area = self.scene.geometry.area_of(cell);
        self.fill(side.outside(area), wall, border);
    }

    /// Draws the top or the bottom of a cell on an underlined board. The top of a cell is the floor
    /// of the row above it.
    fn draw_floor(&mut self, cell: Cell, side: Side, border: Border) {
        let area = self.scene.geometry.coloured_area_of(cell);
        if self.has_gap(cell, side) {
            let line = if border == Border::Dashed {
                '╍'
            } else {
                '━'
            };
            self.fill(side.outside(area), line, border);
        } else if matches!(border, Border::Cage | Border::Region) {
            let row = if side == Side::Top {
                side.outside(area)
            } else {
                last_row(area)
            };
            let style = self.style_of(border).underlined();
            self.buffer.set_style(row, style);
        }
    }

    fn fill(&mut self, area: Rect, character: char, border: Border) {
        let style = self.style_of(border);
        for position in area.positions() {
            self.buffer[position].set_char(character).set_style(style);
        }
    }

    /// Where a cell has no gap below it, some boards show the border as an underline.
    fn underline_last_row(&mut self, cell: Cell, border: Border) {
        let scene = self.scene;
        let scale = scene.scale();
        let mut row = last_row(scene.geometry.area_of(cell));
        let has_cell_below = scene
            .rules
            .cell_at_offset(cell, Side::Bottom.step())
            .is_some();
        let nothing_else_shows_boxes =
            scale.row_gaps == Gaps::None && scale.height == 1 && !scene.theme.has_tints();

        if self.underlines_every_row {
            let style = self.style_of(border).underlined();
            self.buffer.set_style(row, style);
        } else if has_cell_below && scene.badges_crowd_marks() {
            // The marks that stand on the line give it their colour, so all of it has their ink.
            let style = scene.theme.ink(Role::Faint).underlined();
            self.buffer.set_style(row, style);
        } else if nothing_else_shows_boxes && border == Border::Region {
            // The line stops short of a value, since an underlined value means something else.
            if scene.is_filled(cell) {
                row.width -= scene.geometry.digits();
            }
            self.buffer.set_style(row, Style::new().underlined());
        }
    }

    /// Adds a line to the gap at a cell's left or right. It runs on into the gaps above and below.
    fn add_vertical_line(&mut self, cell: Cell, side: Side, border: Border) {
        let line = side.outside(self.scene.geometry.area_of(cell));
        self.add_arms(line, border, Arms::UP | Arms::DOWN);
        if self.has_gap(cell, Side::Top) {
            self.add_arms(Side::Top.outside(line), border, Arms::DOWN);
        }
        if self.has_gap(cell, Side::Bottom) {
            self.add_arms(Side::Bottom.outside(line), border, Arms::UP);
        }
    }

    /// Adds a line to the gap above or below a cell. It runs on into the gaps at both sides.
    fn add_horizontal_line(&mut self, cell: Cell, side: Side, border: Border) {
        let line = side.outside(self.scene.geometry.area_of(cell));
        self.add_arms(line, border, Arms::LEFT | Arms::RIGHT);
        if self.has_gap(cell, Side::Left) {
            self.add_arms(Side::Left.outside(line), border, Arms::RIGHT);
        }
        if self.has_gap(cell, Side::Right) {
            self.add_arms(Side::Right.outside(line), border, Arms::LEFT);
        }
    }

    fn add_arms(&mut self, area: Rect, border: Border, arms: Arms) {
        for Position { x, y } in area.positions() {
            let joint = &mut self.joints[self.buffer.index_of(x, y)];
            match border {
                Border::Faint => joint.faint |= arms,
                Border::Dashed => joint.dashed |= arms,
                Border::Cage => joint.cage |= arms,
                Border::Region => joint.region |= arms,
            }
        }
    }

    fn draw_joints(self) {
        for (index, &joint) in self.joints.iter().enumerate() {
            if let Some((character, border)) = self.character_of(joint) {
                let style = self.style_of(border);
                self.buffer.content[index]
                    .set_char(character)
                    .set_style(style);
            }
        }
    }

    /// A joint's character, and the strongest border in it, which gives the character its ink.
    fn character_of(&self, joint: Joint) -> Option<(char, Border)> {
        let heavy = joint.region | joint.dashed;
        let is_only_dashed = joint.region.is_empty() && joint.cage.is_empty();
        if is_only_dashed && heavy == Arms::UP | Arms::DOWN {
            Some(('╏', Border::Dashed))
        } else if is_only_dashed && heavy == Arms::LEFT | Arms::RIGHT {
            Some(('╍', Border::Dashed))
        } else if !heavy.is_empty() {
            let mut light = joint.cage;
            // In colour, a faint arm on a bright line would be bright too.
            if self.scene.theme.is_monochrome() {
                light |= joint.faint;
            }
            Some((junction(heavy, light), Border::Region))
        } else if !joint.cage.is_empty() {
            Some((joint.cage.character(Weight::Light), Border::Cage))
        } else if !joint.faint.is_empty() {
            Some((joint.faint.character(Weight::Light), Border::Faint))
        } else {
            None
        }
    }
}

fn last_row(area: Rect) -> Rect {
    Rect::new(area.x, area.bottom() - 1, area.width, 1)
}
