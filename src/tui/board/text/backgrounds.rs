//! The colours behind a board's characters.
//!
//! They are painted in half rows, since a blank character can show two colours as a half block.
//! That lets a tile keep its value in its middle, and makes bands smoother. All rectangles here are
//! in columns and half rows.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;

use super::bands::{self, Piece};
use super::scale::Gaps;
use super::scene::Scene;
use crate::puzzle::{Cell, HouseKind};
use crate::tui::board::features::{box_of, has_outlines};
use crate::tui::board::state::{CellState, ShownCell};
use crate::tui::board::tints::{Parity, fill_role, region_tints, tile_shade};
use crate::tui::canvas::HALF_BLOCK;
use crate::tui::theme::{Role, Shade, Tint};

/// Between raised tiles, the gap is all that shows the edge of a box, so it has to stand out.
const RAISED_GAP_TINT: Tint = Tint::new(Role::Background, 55);
/// An underlined board has no faint lines, so every other cell has this tint.
const UNDERLINED_CHEQUER_TINT: Tint = Tint::new(Role::Text, 3);
/// A band shows through the cursor as a shadow.
const BAND_ON_CURSOR_TINT: Tint = Tint::new(Role::CursorText, 16);

/// The rows down and the columns across to the cells beyond the three gaps that follow a cell.
const STEPS_OVER_GAPS: [(isize, isize); 3] = [(0, 1), (1, 0), (1, 1)];

/// The upper or the lower half of a character.
#[derive(Clone, Copy)]
struct Half {
    colour: Color,
    is_band: bool,
}

impl Half {
    fn plain(colour: Color) -> Self {
        Self {
            colour,
            is_band: false,
        }
    }

    fn band(colour: Color) -> Self {
        Self {
            colour,
            is_band: true,
        }
    }
}

pub(super) struct Backgrounds {
    area: Rect,
    /// The halves in reading order.
    halves: Vec<Half>,
}

impl Backgrounds {
    /// Paints the tiles and their gaps, then the bands, and then the cursor.
    pub(super) fn paint(scene: &Scene) -> Self {
        let theme = scene.theme;
        let area = Rect::new(0, 0, scene.geometry.width(), 2 * scene.geometry.height());
        let blank = Half::plain(theme.colour(Role::Background));
        let mut backgrounds = Self {
            area,
            halves: vec![blank; area.area() as usize],
        };

        let colours = Colours::new(scene);
        for shown in &scene.cells {
            for step in STEPS_OVER_GAPS {
                if let Some(gap) = Gap::after(scene, shown.cell, step)
                    && let Some(colour) = colours.of_gap(&gap)
                {
                    backgrounds.fill(gap.area, Half::plain(colour));
                }
            }
            let tile = scene.tile_of(shown.cell);
            backgrounds.fill(tile, Half::plain(colours.of_tile(shown)));
        }

        let pieces = if theme.has_tints() {
            bands::pieces(scene)
        } else {
            Vec::new()
        };
        for piece in &pieces {
            backgrounds.fill(piece.area, Half::band(colours.of_band(piece)));
        }

        if let Some(cursor) = scene.picture.cursor {
            backgrounds.paint_cursor(scene, cursor, &pieces);
        }
        backgrounds
    }

    fn paint_cursor(&mut self, scene: &Scene, cursor: Cell, pieces: &[Piece]) {
        let tile = scene.tile_of(cursor);
        let shade = scene.theme.shade(Role::Cursor);
        self.fill(tile, Half::plain(shade.colour()));
        let shadow = Half::plain(shade.tinted(BAND_ON_CURSOR_TINT).colour());
        for piece in pieces {
            self.fill(piece.area.intersection(tile), shadow);
        }
    }

    fn fill(&mut self, area: Rect, half: Half) {
        for Position { x, y } in area.intersection(self.area).positions() {
            let index = self.index_of(x, y);
            self.halves[index] = half;
        }
    }

    fn index_of(&self, x: u16, half_row: u16) -> usize {
        usize::from(half_row) * usize::from(self.area.width) + usize::from(x)
    }

    /// Gives each character its background, unless it has one of its own.
    pub(super) fn lay_under(&self, buffer: &mut Buffer) {
        for Position { x, y } in buffer.area.positions() {
            let upper = self.halves[self.index_of(x, 2 * y)];
            let lower = self.halves[self.index_of(x, 2 * y + 1)];
            let character = &mut buffer[(x, y)];
            let is_blank = character.symbol() == " " && character.modifier.is_empty();
            if is_blank && upper.colour != lower.colour {
                character
                    .set_symbol(HALF_BLOCK)
                    .set_fg(upper.colour)
                    .set_bg(lower.colour);
            } else if character.bg == Color::Reset {
                // Only one colour can show here. A band's wins, so that a thin band is not broken.
                let shown = if lower.is_band && !upper.is_band {
                    lower
                } else {
                    upper
                };
                character.set_bg(shown.colour);
            }
        }
    }
}

/// The space between two tiles, or at the corner between four.
struct Gap {
    area: Rect,
    /// The cell that the gap follows.
    owner: Cell,
    /// The cells round the gap, some of them twice. One at a corner may be missing from the board.
    around: [Option<Cell>; 4],
}

impl Gap {
    /// The gap between a cell and the one a step away, if there is such a cell.
    fn after(scene: &Scene, cell: Cell, (down, across): (isize, isize)) -> Option<Self> {
        let tile = scene.tile_of(cell);
        let beyond = scene.tile_of(scene.rules.cell_at_offset(cell, (down, across))?);
        let mut area = tile;
        if across == 1 {
            area.x = tile.right();
            area.width = beyond.x.saturating_sub(tile.right());
        }
        if down == 1 {
            area.y = tile.bottom();
            area.height = beyond.y.saturating_sub(tile.bottom());
        }
        let steps = [(0, 0), (down, 0), (0, across), (down, across)];
        Some(Self {
            area,
            owner: cell,
            around: steps.map(|step| scene.rules.cell_at_offset(cell, step)),
        })
    }

    fn is_surrounded_by(&self, is_wanted: impl Fn(Cell) -> bool) -> bool {
        self.around.iter().all(|cell| cell.is_some_and(&is_wanted))
    }
}

/// What alternates between two shades, like the squares of a chessboard.
#[derive(Clone, Copy)]
enum Chequer {
    Boxes,
    Cells,
    Nothing,
}

impl Chequer {
    fn of(scene: &Scene) -> Self {
        let scale = scene.scale();
        let has_boxes_among_cages = scene.rules.has_boxes() && has_outlines(scene.rules);
        match (scale.column_gaps, scale.row_gaps) {
            _ if has_boxes_among_cages => Self::Boxes,
            // No gap shows where one row of boxes ends.
            (Gaps::Boxes, Gaps::None) => Self::Boxes,
            // Lines already tell the cells apart.
            (Gaps::All, Gaps::All | Gaps::None) => Self::Nothing,
            _ => Self::Cells,
        }
    }
}

/// Chooses the colours of a scene's tiles, gaps and bands.
struct Colours<'a> {
    scene: &'a Scene<'a>,
    chequer: Chequer,
    /// The tint of each cell's jigsaw region.
    region_tints: Vec<Tint>,
}

impl<'a> Colours<'a> {
    fn new(scene: &'a Scene) -> Self {
        Self {
            scene,
            chequer: Chequer::of(scene),
            region_tints: region_tints(scene.theme, scene.rules),
        }
    }

    fn of_tile(&self, shown: &ShownCell) -> Color {
        let scene = self.scene;
        let mut shade = self.base_shade(shown, self.parity_of(shown.cell));
        let has_state_tint = !matches!(shown.state, CellState::Plain | CellState::Peer);
        if !has_state_tint {
            shade = shade.tinted(self.region_tints[shown.cell.index()]);
        }
        if scene.scale().is_underlined
            && scene.theme.has_true_colour()
            && Parity::at(scene.rules.drawn_at(shown.cell)) == Parity::Odd
        {
            shade = shade.tinted(UNDERLINED_CHEQUER_TINT);
        }
        if let Some(paint) = shown.paint {
            shade = shade.with_paint(paint);
        }
        shade.mix_in(Role::Good, shown.glow).colour()
    }

    /// A gap has whatever colour the tiles round it have in common. Between the boxes of a tiled
    /// board, only the gaps inside a window are coloured.
    fn of_gap(&self, gap: &Gap) -> Option<Color> {
        let scene = self.scene;
        let is_in_window =
            gap.is_surrounded_by(|cell| scene.rules.shading(cell) == Some(HouseKind::Window));
        let fill = if is_in_window {
            Some(Role::Window)
        } else if scene.scale().column_gaps == Gaps::All {
            None
        } else {
            return None;
        };
        let parity = if gap.is_surrounded_by(|cell| self.parity_of(cell) == Parity::Odd) {
            Parity::Odd
        } else {
            Parity::Even
        };

        let mut shade = tile_shade(scene.theme, fill, parity, CellState::Plain);
        let region_tint = self.region_tints[gap.owner.index()];
        if gap.is_surrounded_by(|cell| self.region_tints[cell.index()] == region_tint) {
            shade = shade.tinted(region_tint);
        }
        if scene.has_raised_tiles && scene.theme.has_true_colour() {
            shade = shade.tinted(RAISED_GAP_TINT);
        }
        Some(shade.colour())
    }

    /// A cell's fill, state and paint show through a band, but the chequer does not.
    fn of_band(&self, piece: &Piece) -> Color {
        let shown = &self.scene.cells[piece.cell.index()];
        let mut shade = self.base_shade(shown, Parity::Even);
        if let Some(paint) = shown.paint {
            shade = shade.with_paint(paint);
        }
        shade.tinted(piece.tint).colour()
    }

    fn base_shade(&self, shown: &ShownCell, parity: Parity) -> Shade<'a> {
        let fill = self.scene.rules.shading(shown.cell).map(fill_role);
        tile_shade(self.scene.theme, fill, parity, shown.state)
    }

    fn parity_of(&self, cell: Cell) -> Parity {
        let rules = self.scene.geometry.rules;
        match self.chequer {
            Chequer::Boxes => Parity::at(box_of(rules, cell)),
            Chequer::Cells => Parity::at(rules.drawn_at(cell)),
            Chequer::Nothing => Parity::Even,
        }
    }
}
