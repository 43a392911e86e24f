//! How a screen is shared between a board and what goes round it.
//!
//! A layout is made in steps: choose the size of the cells, share out the columns, share out the rows, and place
//! the rectangles. The last line of the screen is left to the key bar.
//!
//! ```text
//!  with a panel          without one
//!  board   title         title
//!  board   panel         board
//!  board   panel         strip
//!  status                status
//! ```

use ratatui::layout::{Margin, Rect};

use super::{Picture, pixels, text};
use crate::tui::canvas::{Canvas, below, centred, first_columns, first_lines, indented, line};

const KEY_BAR_HEIGHT: usize = 1;
const TITLE_HEIGHT: usize = 1;
const STRIP_HEIGHT: usize = 1;
/// The columns at each side of the screen that the panel and the status keep clear of.
const SIDE_MARGIN: u16 = 1;

const MIN_PANEL_WIDTH: usize = 18;
const MAX_PANEL_WIDTH: usize = 44;
/// A panel this wide can hold the status too, so that the board can have every line.
const WIDE_PANEL_WIDTH: usize = 32;
/// The columns that a scrolling board leaves to the panel.
const PANEL_WIDTH_WHEN_SCROLLING: usize = 24;
/// A picture could take any width, so it leaves the panel enough for a hint to be read.
const PANEL_WIDTH_BESIDE_PICTURE: usize = 26;
/// A small board still gets a panel of this height.
const FULL_PANEL_HEIGHT: usize = 22;
/// The title and a blank line come before the panel's content.
const PANEL_HEADER_HEIGHT: usize = TITLE_HEIGHT + 1;
const MIN_PANEL_GAP: usize = 2;
const MAX_PANEL_GAP: usize = 5;

/// The status is this wide even under a narrow board, if the screen allows.
const MIN_STATUS_WIDTH: usize = 80;
const MIN_STATUS_HEIGHT: usize = 1;
const MAX_STATUS_HEIGHT: usize = 3;

/// The lines that a scrolling board leaves to the status and the column numbers.
const SPARE_LINES_WHEN_SCROLLING: usize = 2;

pub(in crate::tui) struct Layout {
    pub(super) renderer: Renderer,
    /// The board, with its row and column numbers.
    pub(in crate::tui) board: Rect,
    /// Whether the column numbers have a line of their own above the cells.
    pub(super) has_numbers_line: bool,
    pub(super) scrolls: bool,
    /// The line above the panel, or else the top line of the screen.
    pub(in crate::tui) title: Rect,
    pub(in crate::tui) panel: Option<Rect>,
    /// A line for the number pad, where there is no panel to hold it. It may be empty.
    pub(in crate::tui) strip: Rect,
    pub(in crate::tui) status: Rect,
}

impl Layout {
    pub(in crate::tui) fn new(canvas: &Canvas, picture: &Picture) -> Self {
        let screen = canvas.area();
        let space = Size {
            width: screen.width.into(),
            height: usize::from(screen.height).saturating_sub(KEY_BAR_HEIGHT),
        };
        let plan = match canvas.character_size() {
            Some(character) => pixels::choose_plan(space, picture, character),
            None => text::choose_plan(space, picture, canvas.theme),
        };
        let columns = share_columns(space.width, plan);
        let rows = share_rows(space.height, plan);
        place_rectangles(screen, plan, &columns, &rows)
    }
}

/// A size in characters.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Size {
    pub(super) fn of(area: Rect) -> Self {
        Self {
            width: area.width.into(),
            height: area.height.into(),
        }
    }
}

/// How the board is drawn, and at which size.
#[derive(Clone, Copy)]
pub(super) enum Renderer {
    Text(text::Geometry),
    Pixels(pixels::Metrics),
}

/// The chosen renderer, and how its board fits the screen.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) renderer: Renderer,
    /// The board with its row numbers. A picture also has its column numbers in it, and is cut down
    /// to the room that there is.
    pub(super) board: Size,
    pub(super) scrolls: bool,
    pub(super) has_panel: bool,
}

/// The most that a picture can take if it leaves room for the panel and the status.
pub(super) fn room_beside_panel(space: Size) -> Size {
    let taken = MIN_PANEL_GAP + PANEL_WIDTH_BESIDE_PICTURE + usize::from(SIDE_MARGIN);
    Size {
        width: space.width.saturating_sub(taken),
        height: space.height.saturating_sub(MIN_STATUS_HEIGHT),
    }
}

/// The most that a picture can take if it leaves room for the title, the strip and the status.
pub(super) fn room_alone(space: Size) -> Size {
    let taken = TITLE_HEIGHT + STRIP_HEIGHT + MIN_STATUS_HEIGHT;
    Size {
        width: space.width,
        height: space.height.saturating_sub(taken),
    }
}

pub(super) fn fits_with_panel(board: Size, space: Size) -> bool {
    let taken = board.width + MIN_PANEL_GAP + usize::from(SIDE_MARGIN);
    let panel_width = space.width.saturating_sub(taken);
    if panel_width >= WIDE_PANEL_WIDTH {
        board.height <= space.height
    } else {
        panel_width >= MIN_PANEL_WIDTH && board.height + MIN_STATUS_HEIGHT <= space.height
    }
}

pub(super) fn fits_alone(board: Size, space: Size) -> bool {
    board.width <= space.width && TITLE_HEIGHT + board.height + MIN_STATUS_HEIGHT <= space.height
}

/// The widths of the parts, from left to right.
struct Columns {
    board: usize,
    gap: usize,
    panel: usize,
}

fn share_columns(width: usize, plan: Plan) -> Columns {
    let mut board = plan.board.width.min(width);
    if !plan.has_panel {
        return Columns {
            board,
            gap: 0,
            panel: 0,
        };
    }
    if plan.scrolls {
        board = board.min(width - MIN_PANEL_GAP - PANEL_WIDTH_WHEN_SCROLLING);
    }
    let beside_board = width - board - MIN_PANEL_GAP;
    let panel = beside_board.min(MAX_PANEL_WIDTH);
    // The columns that are left over go to the gap and to the two sides in equal parts.
    let unused = beside_board - panel;
    let gap = (MIN_PANEL_GAP + unused / 3).min(MAX_PANEL_GAP);
    Columns { board, gap, panel }
}

/// The heights of the parts. A part that gets no line has a height of 0.
struct Rows {
    /// The title, where it runs across the top of the screen.
    title_bar: usize,
    /// All the lines between the title bar and the key bar.
    available: usize,
    column_numbers: usize,
    /// The board, with its column numbers.
    board: usize,
    /// The board or the panel, whichever is taller.
    board_and_panel: usize,
    strip: usize,
    status: usize,
}

fn share_rows(height: usize, plan: Plan) -> Rows {
    let title_bar = if plan.has_panel { 0 } else { TITLE_HEIGHT };
    let available = height.saturating_sub(title_bar);
    let cells = plan.board.height;

    // The lines that the cells leave over are handed out in the order of need.
    let is_text = matches!(plan.renderer, Renderer::Text(_));
    let mut spare = if plan.scrolls && is_text {
        SPARE_LINES_WHEN_SCROLLING
    } else {
        available.saturating_sub(cells)
    };
    let mut status = take_lines(&mut spare, MIN_STATUS_HEIGHT);
    let column_numbers = if is_text {
        take_lines(&mut spare, 1)
    } else {
        0
    };
    let strip = if plan.has_panel {
        0
    } else {
        take_lines(&mut spare, STRIP_HEIGHT)
    };
    status += take_lines(&mut spare, MAX_STATUS_HEIGHT - MIN_STATUS_HEIGHT);

    let above_strip = available.saturating_sub(strip + status);
    let board = above_strip.min(column_numbers + cells);
    let panel = if plan.has_panel {
        above_strip.min(FULL_PANEL_HEIGHT)
    } else {
        0
    };
    Rows {
        title_bar,
        available,
        column_numbers,
        board,
        board_and_panel: board.max(panel),
        strip,
        status,
    }
}

/// Takes up to `wanted` of the spare lines, and returns how many it got.
fn take_lines(spare: &mut usize, wanted: usize) -> usize {
    let taken = wanted.min(*spare);
    *spare -= taken;
    taken
}

/// Places the parts in the middle of the screen.
fn place_rectangles(screen: Rect, plan: Plan, columns: &Columns, rows: &Rows) -> Layout {
    let within_margins = screen.inner(Margin::new(SIDE_MARGIN, 0));
    let available = first_lines(below(screen, rows.title_bar), rows.available);
    let width = columns.board + columns.gap + columns.panel;
    let height = rows.board_and_panel + rows.strip + rows.status;
    let body = centred(available, width.max(MIN_STATUS_WIDTH), height);

    let board_and_panel = first_lines(centred(body, width, height), rows.board_and_panel);
    let under_board = below(body, rows.board_and_panel);
    let beside_board = indented(board_and_panel, columns.board + columns.gap);
    // The title stands level with the first row of cells.
    let sidebar = below(beside_board, lines_above_cells(plan, rows)).intersection(within_margins);

    let mut title_and_panel = sidebar;
    let mut status = below(under_board, rows.strip).intersection(within_margins);
    // Where the board has every line, the status takes the bottom of the sidebar.
    if rows.status == 0 {
        let above_status = usize::from(sidebar.height).saturating_sub(MAX_STATUS_HEIGHT);
        title_and_panel = first_lines(sidebar, above_status);
        status = below(sidebar, above_status);
    }

    let mut layout = Layout {
        renderer: plan.renderer,
        board: first_lines(first_columns(board_and_panel, columns.board), rows.board),
        has_numbers_line: rows.column_numbers > 0,
        scrolls: plan.scrolls,
        title: line(screen, 0),
        panel: None,
        strip: first_lines(under_board, rows.strip),
        status,
    };
    if plan.has_panel {
        layout.title = line(sidebar, 0);
        layout.panel = Some(below(title_and_panel, PANEL_HEADER_HEIGHT));
    }
    layout
}

fn lines_above_cells(plan: Plan, rows: &Rows) -> usize {
    match plan.renderer {
        Renderer::Text(_) => rows.column_numbers,
        Renderer::Pixels(_) => 1,
    }
}
