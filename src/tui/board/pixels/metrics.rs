//! How large the cells of a picture are, and how much of the screen it takes.

use crate::puzzle::Rulebook;
use crate::scene::{self, Area, MarkGrid, Point, size_in_cells};
use crate::tui::board::Picture;
use crate::tui::board::layout::{Plan, Renderer, Size, room_alone, room_beside_panel};
use crate::tui::graphics::CharacterSize;

// These are measured in lines of text, which the player has made a size that they can read.
const LEAST_SIDE: f32 = 0.85;
/// A board with cells of this size gains less from more room than the panel is worth.
const AMPLE_SIDE: f32 = 1.4;
const LARGEST_SIDE: f32 = 12.0;
const LEAST_FONT_SIZE: f32 = 0.4;
/// The size of the marks on a board that is zoomed in for them.
const ZOOMED_FONT_SIZE: f32 = 0.5;
const COORDINATE_FONT_SIZE: f32 = 0.58;

/// No font can be read below this size, in pixels.
const LEAST_FONT_PIXELS: f32 = 7.5;
/// The panel stays if it leaves the cells this share of the size that they could have without it.
const SHARE_WORTH_A_PANEL: f32 = 0.75;
/// A larger grid has too many marks to be worth zooming in for unasked.
const LARGEST_SIZE_ZOOMED_FOR_MARKS: usize = 9;

/// The sizes of a picture, in pixels.
#[derive(Clone, Copy, Debug)]
pub(in crate::tui::board) struct Metrics {
    pub(super) character: CharacterSize,
    /// The side of a cell. It is a whole number.
    pub(super) side: f32,
    /// The room for coordinates at the left and at the top, which a preview does not have.
    pub(super) margin: Point,
}

impl Metrics {
    /// The largest board with coordinates that fits `room`.
    fn with_coordinates(rules: &Rulebook, room: Size, character: CharacterSize) -> Self {
        let font_size = f32::from(character.height) * COORDINATE_FONT_SIZE;
        let digits = rules.size().to_string().len() as f32;
        let margin = Point::new(font_size * (0.6 * digits + 0.5), font_size * 1.15);
        Self::fitting(rules, room, character, margin)
    }

    /// The largest board without coordinates that fits `room`.
    pub(super) fn bare(rules: &Rulebook, room: Size, character: CharacterSize) -> Self {
        Self::fitting(rules, room, character, Point::default())
    }

    fn fitting(rules: &Rulebook, room: Size, character: CharacterSize, margin: Point) -> Self {
        let mut metrics = Self {
            character,
            side: 0.0,
            margin: Point::new(margin.x.round(), margin.y.round()),
        };
        let cells = size_in_cells(rules);
        let view = metrics.view_in(room);
        let side = (view.width / cells.width).min(view.height / cells.height);
        metrics.side = side.min(metrics.lines(LARGEST_SIDE)).floor().max(1.0);
        // The border reaches a little outside the cells, so they may have to be smaller still.
        while metrics.side > 1.0 && !metrics.fits(rules, room) {
            metrics.side -= 1.0;
        }
        metrics
    }

    fn lines(self, count: f32) -> f32 {
        f32::from(self.character.height) * count
    }

    pub(super) fn coordinate_font_size(self) -> f32 {
        self.lines(COORDINATE_FONT_SIZE)
    }

    pub(super) fn least_font_size(self) -> f32 {
        self.lines(LEAST_FONT_SIZE).max(LEAST_FONT_PIXELS)
    }

    pub(super) fn has_room_for_marks(self, picture: &Picture) -> bool {
        self.side * MarkGrid::font_size_in_cells(picture.grid.rulebook()) >= self.least_font_size()
    }

    /// How far the border and the cursor reach outside the cells.
    pub(super) fn overhang(self) -> f32 {
        (self.side * 0.04).ceil() + 1.0
    }

    /// The size of the cells and their margins, with the overhang around them.
    pub(super) fn board_size(self, rules: &Rulebook) -> scene::Size {
        let cells = size_in_cells(rules);
        scene::Size {
            width: (cells.width * self.side).ceil() + 2.0 * self.overhang(),
            height: (cells.height * self.side).ceil() + 2.0 * self.overhang(),
        }
    }

    /// The part of a picture of so many characters that is left for the board.
    pub(super) fn view_in(self, characters: Size) -> Area {
        let width = characters.width as f32 * f32::from(self.character.width);
        let height = characters.height as f32 * f32::from(self.character.height);
        Area::between(self.margin, Point::new(width, height))
    }

    /// The characters that the whole board and its margin cover.
    pub(super) fn characters_for(self, rules: &Rulebook) -> Size {
        let board = self.board_size(rules);
        let columns = (self.margin.x + board.width) / f32::from(self.character.width);
        let rows = (self.margin.y + board.height) / f32::from(self.character.height);
        Size {
            width: columns.ceil() as usize,
            height: rows.ceil() as usize,
        }
    }

    fn fits(self, rules: &Rulebook, room: Size) -> bool {
        let needed = self.characters_for(rules);
        needed.width <= room.width && needed.height <= room.height
    }
}

/// Chooses the largest board that fits. If that could not be read, the board is larger and scrolls.
pub(in crate::tui::board) fn choose_plan(
    space: Size,
    picture: &Picture,
    character: CharacterSize,
) -> Plan {
    let rules = picture.grid.rulebook();
    let with_panel = Metrics::with_coordinates(rules, room_beside_panel(space), character);
    let alone = Metrics::with_coordinates(rules, room_alone(space), character);
    let has_panel = with_panel.side
        >= with_panel
            .lines(AMPLE_SIDE)
            .min(alone.side * SHARE_WORTH_A_PANEL);
    let (mut metrics, room) = if has_panel {
        (with_panel, room_beside_panel(space))
    } else {
        (alone, room_alone(space))
    };

    if !metrics.has_room_for_marks(picture) && wants_room_for_marks(picture) {
        let font_size = metrics
            .lines(ZOOMED_FONT_SIZE)
            .max(metrics.least_font_size());
        metrics.side = (font_size / MarkGrid::font_size_in_cells(picture.grid.rulebook())).ceil();
    }
    metrics.side = metrics.side.max(metrics.lines(LEAST_SIDE).floor());

    let whole = metrics.characters_for(rules);
    Plan {
        renderer: Renderer::Pixels(metrics),
        board: Size {
            width: whole.width.min(room.width),
            height: whole.height.min(room.height),
        },
        scrolls: !metrics.fits(rules, room),
        has_panel,
    }
}

/// Whether reading the marks matters more than seeing the whole board. Zooming reverses this.
fn wants_room_for_marks(picture: &Picture) -> bool {
    let by_default =
        picture.has_marks() && picture.grid.rules().size() <= LARGEST_SIZE_ZOOMED_FOR_MARKS;
    by_default != picture.is_zoomed
}
