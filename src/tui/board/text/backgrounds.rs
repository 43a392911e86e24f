//! The colours behind a board's characters.
//!
//! They are painted in half rows, since a blank character can show two colours as a half block.
//! That lets a tile keep its value in its middle, and makes bands smoother. All rectangles here are
//! in columns and half rows.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Color;

use super::bands::{self, Piece};
use super::scale::Gaps;
use super::scene::Scene;
use crate::puzzle::{Cell, HouseKind};
use crate::tui::board::features::{box_of, has_outlines};
use crate::tui::board::state::ShownCell;
use crate::tui::board::tints::{
    Parity, fill_role, ground_shade, innermost_shading, region_tints, state_shade,
};
use crate::tui::canvas::HALF_BLOCK;
use crate::tui::theme::{Role, Shade, Tint};

/// Between raised tiles, the gap is all that shows the edge of a box, so it has to stand out.
const RAISED_GAP_TINT: Tint = Tint::new(Role::Background, 55);
/// An underlined board has no faint lines, so every other cell has this tint.
const UNDERLINED_CHEQUER_TINT: Tint = Tint::new(Role::Text, 3);
/// A band shows through the cursor as a shadow.
const BAND_ON_CURSOR_TINT: Tint = Tint::new(Role::CursorText, 16);
/// A band shows through a state in grey, which leaves the state its hue.
const BAND_ON_STATE_TINT: Tint = Tint::new(Role::Text, 12);

/// The character in which two tiles meet. Its ink is the left one's colour.
const LEFT_HALF_BLOCK: &str = "▌";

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
    seams: Vec<Seam>,
}

/// A character between two tiles of a box, of which each tile has one side.
struct Seam {
    position: Position,
    left: Color,
    right: Color,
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
            seams: Vec::new(),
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
            backgrounds.paint_tile(&colours, shown);
            if scene.scale().column_gaps == Gaps::Seams {
                backgrounds.add_seams_after(&colours, shown);
            }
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

    /// A wide tile shows its rim in its first and last columns.
    fn paint_tile(&mut self, colours: &Colours, shown: &ShownCell) {
        let mut tile = colours.scene.tile_of(shown.cell);
        if colours.scene.scale().is_wide() {
            self.fill(tile, Half::plain(colours.of_rim(shown)));
            tile = tile.inner(Margin::new(1, 0));
        }
        self.fill(tile, Half::plain(colours.of_tile(shown)));
    }

    /// The seams show the rims of the tiles on both sides.
    fn add_seams_after(&mut self, colours: &Colours, shown: &ShownCell) {
        let scene = colours.scene;
        let rules = scene.geometry.rules;
        let Some(next) = rules.cell_at_offset(shown.cell, (0, 1)) else {
            return;
        };
        if box_of(rules, shown.cell) != box_of(rules, next) {
            return;
        }
        let left = colours.of_rim(shown);
        let right = colours.of_rim(&scene.cells[next.index()]);
        let area = scene.geometry.area_of(shown.cell);
        for y in area.top()..area.bottom() {
            self.add_seam(Position::new(area.right(), y), left, right);
        }
    }

    fn add_seam(&mut self, position: Position, left: Color, right: Color) {
        // This colour shows where a band or a sign leaves no room for two.
        let area = Rect::new(position.x, 2 * position.y, 1, 2);
        self.fill(area, Half::plain(left));
        self.seams.push(Seam {
            position,
            left,
            right,
        });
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
        for seam in &self.seams {
            let Position { x, y } = seam.position;
            let is_under_band = [2 * y, 2 * y + 1]
                .iter()
                .any(|&half_row| self.halves[self.index_of(x, half_row)].is_band);
            let character = &mut buffer[seam.position];
            if character.symbol() == " " && !is_under_band && seam.left != seam.right {
                character
                    .set_symbol(LEFT_HALF_BLOCK)
                    .set_fg(seam.left)
                    .set_bg(seam.right);
            }
        }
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
            _ if scale.is_underlined && scene.rules.has_boxes() => Self::Cells,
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
        let shade = match self.highlight_of(shown) {
            Some(highlight) => highlight,
            None => self.ground_of(shown.cell, self.fill_of(shown.cell)),
        };
        shade.mix_in(Role::Good, shown.glow).colour()
    }

    /// The colour at the sides of a tile. It shows a window or a diagonal that the tile's own colour
    /// hides.
    fn of_rim(&self, shown: &ShownCell) -> Color {
        if shown.is_cursor {
            return self.scene.theme.colour(Role::Cursor);
        }
        let fill = if self.highlight_of(shown).is_some() {
            self.fill_of(shown.cell)
        } else {
            self.scene.rules.shading(shown.cell).map(fill_role)
        };
        if fill.is_none() {
            return self.of_tile(shown);
        }
        let ground = self.ground_of(shown.cell, fill);
        ground.mix_in(Role::Good, shown.glow).colour()
    }

    /// The colour of a cell's state and paint, if it has either. It is the same on every ground.
    fn highlight_of(&self, shown: &ShownCell) -> Option<Shade<'a>> {
        let theme = self.scene.theme;
        // With eight colours, a state has only its sign.
        if !theme.has_mixed_colours() {
            return None;
        }
        let parity = Parity::at(self.scene.rules.drawn_at(shown.cell));
        let state = state_shade(theme, shown.state, parity);
        let Some(paint) = shown.paint else {
            return state;
        };
        let under_paint = state.unwrap_or(ground_shade(theme, None, Parity::Even));
        Some(under_paint.with_paint(paint))
    }

    fn fill_of(&self, cell: Cell) -> Option<Role> {
        innermost_shading(self.scene.rules, cell).map(fill_role)
    }

    fn ground_of(&self, cell: Cell, fill: Option<Role>) -> Shade<'a> {
        let scene = self.scene;
        let ground = ground_shade(scene.theme, fill, self.parity_of(cell));
        let mut shade = ground.tinted(self.region_tints[cell.index()]);
        if scene.scale().is_underlined
            && scene.theme.has_true_colour()
            && Parity::at(scene.rules.drawn_at(cell)) == Parity::Odd
        {
            shade = shade.tinted(UNDERLINED_CHEQUER_TINT);
        }
        shade
    }

    /// A gap has whatever colour the tiles round it have in common. Between the boxes of a tiled
    /// board, only the gaps inside a window are coloured.
    fn of_gap(&self, gap: &Gap) -> Option<Color> {
        let scene = self.scene;
        let is_in_window =
            gap.is_surrounded_by(|cell| scene.rules.shading(cell) == Some(HouseKind::Window));
        let fill = if scene.scale().column_gaps == Gaps::Seams {
            // A window's colour could not follow the edges of its tiles, which lie inside seams.
            return None;
        } else if is_in_window {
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

        let mut shade = ground_shade(scene.theme, fill, parity);
        let region_tint = self.region_tints[gap.owner.index()];
        if gap.is_surrounded_by(|cell| self.region_tints[cell.index()] == region_tint) {
            shade = shade.tinted(region_tint);
        }
        if scene.has_raised_tiles && scene.theme.has_true_colour() {
            shade = shade.tinted(RAISED_GAP_TINT);
        }
        Some(shade.colour())
    }

    /// A cell's fill shows through a band, but the chequer does not.
    fn of_band(&self, piece: &Piece) -> Color {
        let shown = &self.scene.cells[piece.cell.index()];
        if let Some(highlight) = self.highlight_of(shown) {
            return highlight.tinted(BAND_ON_STATE_TINT).colour();
        }
        let ground = ground_shade(self.scene.theme, self.fill_of(piece.cell), Parity::Even);
        ground.tinted(piece.tint).colour()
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
