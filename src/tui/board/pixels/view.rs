//! Puts a picture on the screen: it scrolls after the cursor, and its cells can be clicked.

use ratatui::layout::{Position, Rect};

use super::colours::Colours;
use super::{Metrics, Stage, margin};
use crate::puzzle::Cell;
use crate::scene::{Area, Frame, Margins, MarkGrid, Medium, Point};
use crate::tui::board::Picture;
use crate::tui::board::layout::Size;
use crate::tui::board::state::{ShownCell, shown_cells};
use crate::tui::board::viewport::offset_showing;
use crate::tui::canvas::{Canvas, centred};
use crate::tui::graphics::{CharacterSize, Drawing};
use crate::tui::input::Input;
use crate::tui::theme::Role;

/// The middle of a pixel, from its corner.
const MIDDLE_OF_PIXEL: Point = Point::new(0.5, 0.5);

#[derive(Default)]
pub(in crate::tui::board) struct PixelView {
    /// The pixel of the board that is at the top left corner of the view.
    offset: Position,
}

impl PixelView {
    /// Returns the cells that are wholly in view.
    pub(in crate::tui::board) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        metrics: Metrics,
        picture: &Picture,
    ) -> Vec<Cell> {
        let colours = Colours::new(canvas.picture_palette());
        let view = metrics.view_in(Size::of(area));
        self.follow_cursor(picture, metrics, view, &colours);
        let scrolled_by = Point::new(self.offset.x.into(), self.offset.y.into());
        let frame = frame_at(view.top_left() - scrolled_by, metrics, picture, &colours);

        let mut cells = shown_cells(picture);
        cells.retain(|shown| frame.area_of(shown.cell).overlaps(view));
        let marks = MarkGrid::new(&frame);
        let stage = stage_for(picture, &cells, &frame, &marks, metrics, &colours);
        let mut shapes = stage.draw();
        shapes.extend(margin::draw(&stage, metrics, view));
        add_targets(canvas, &stage, view, corner_of(area, metrics.character));
        canvas.place_drawing(Drawing {
            area,
            ground: colours.of(Role::Background),
            shapes,
        });

        if let Some(cursor) = picture.cursor {
            let centre = frame.centre(cursor);
            let column = (centre.x / f32::from(metrics.character.width)) as u16;
            let row = (centre.y / f32::from(metrics.character.height)) as u16;
            canvas.rest_cursor_at(Position::new(area.x + column, area.y + row));
        }
        let is_whole = |cell: &Cell| {
            frame
                .area_of(*cell)
                .corners()
                .iter()
                .all(|&corner| view.contains(corner))
        };
        cells
            .iter()
            .map(|shown| shown.cell)
            .filter(is_whole)
            .collect()
    }

    fn follow_cursor(
        &mut self,
        picture: &Picture,
        metrics: Metrics,
        view: Area,
        colours: &Colours,
    ) {
        let followed = picture.cursor.or(picture.keep_in_view).unwrap_or_default();
        let frame = frame_at(Point::default(), metrics, picture, colours);
        let cell = with_margins_beside(&frame, followed);
        let far = cell.bottom_right();
        let board = metrics.board_size(picture.grid.rulebook());
        let columns = cell.x as u16..far.x as u16;
        let rows = cell.y as u16..far.y as u16;
        self.offset.x = offset_showing(
            columns,
            self.offset.x,
            view.width as u16,
            board.width as u16,
        );
        self.offset.y =
            offset_showing(rows, self.offset.y, view.height as u16, board.height as u16);
    }
}

/// A cell's area, together with the margin on each side where the cell lies at the board's edge.
fn with_margins_beside(frame: &Frame, cell: Cell) -> Area {
    let margins = Margins::of(frame.rules);
    let (row, column) = frame.rules.drawn_at(cell);
    let (rows, columns) = frame.rules.extent();
    let mut area = frame.area_of(cell);
    if column == 0 {
        area.x -= frame.side * margins.left;
        area.width += frame.side * margins.left;
    }
    if row == 0 {
        area.y -= frame.side * margins.top;
        area.height += frame.side * margins.top;
    }
    if column + 1 == columns {
        area.width += frame.side * margins.right;
    }
    if row + 1 == rows {
        area.height += frame.side * margins.bottom;
    }
    area
}

/// Draws the largest board that fits the area, with no coordinates.
pub(in crate::tui::board) fn draw_preview(
    canvas: &mut Canvas,
    area: Rect,
    character: CharacterSize,
    picture: &Picture,
) {
    let rules = picture.grid.rulebook();
    let metrics = Metrics::bare(rules, Size::of(area), character);
    let size = metrics.characters_for(rules);
    let area = centred(area, size.width, size.height);

    let colours = Colours::new(canvas.picture_palette());
    let frame = frame_at(Point::default(), metrics, picture, &colours);
    let cells = shown_cells(picture);
    let marks = MarkGrid::new(&frame);
    let shapes = stage_for(picture, &cells, &frame, &marks, metrics, &colours).draw();
    let ground = canvas.ground_at(area.as_position());
    canvas.place_drawing(Drawing {
        area,
        ground,
        shapes,
    });
}

/// The frame of a board whose overhang begins at `corner`.
fn frame_at<'a>(
    corner: Point,
    metrics: Metrics,
    picture: &Picture<'a>,
    colours: &'a Colours,
) -> Frame<'a> {
    let overhang = Point::new(metrics.overhang(), metrics.overhang());
    let rules = picture.grid.rulebook();
    let margins = Margins::of(rules).before_grid() * metrics.side;
    let in_whole_pixels = Point::new(margins.x.round(), margins.y.round());
    Frame {
        rules,
        inks: &colours.inks,
        medium: Medium::Pixels,
        top_left: corner + overhang + in_whole_pixels - MIDDLE_OF_PIXEL,
        side: metrics.side,
    }
}

fn stage_for<'a>(
    picture: &'a Picture<'a>,
    cells: &'a [ShownCell],
    frame: &'a Frame<'a>,
    marks: &'a MarkGrid<'a>,
    metrics: Metrics,
    colours: &'a Colours,
) -> Stage<'a> {
    Stage {
        picture,
        cells,
        frame,
        marks,
        has_room_for_marks: metrics.has_room_for_marks(picture),
        least_font_size: metrics.least_font_size(),
        colours,
    }
}

/// The top left corner of some characters, in pixels from that of the window.
fn corner_of(area: Rect, character: CharacterSize) -> Point {
    Point::new(
        f32::from(area.x) * f32::from(character.width),
        f32::from(area.y) * f32::from(character.height),
    )
}

/// Makes a click mean the cell under it, and a right click the pencil mark under it.
fn add_targets(canvas: &mut Canvas, stage: &Stage, view: Area, corner: Point) {
    let in_window = |area: Area| area.within(view).moved_by(corner);
    for &ShownCell { cell, .. } in stage.cells {
        canvas.on_pixel_click(in_window(stage.frame.area_of(cell)), Input::Cell(cell));
        if stage.has_room_for_marks {
            for value in stage.frame.rules.values().iter() {
                let mark = cell.with(value);
                canvas
                    .on_pixel_right_click(in_window(stage.marks.area_of(mark)), Input::Mark(mark));
            }
        }
    }
}
