//! How a screen is shared between a board and what goes round it.
//!
//! A layout is made in steps: choose a scale, share out the columns, share out the rows, and place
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

use super::geometry::Geometry;
use super::scale::{LARGEST_ONE_DIGIT_SIZE, MARKS_IN_ONE_LINE, Priority, Scale};
use crate::puzzle::Rules;
use crate::tui::board::Picture;
use crate::tui::canvas::{Canvas, below, centred, first_columns, first_lines, indented, line};
use crate::tui::theme::Theme;

const KEY_BAR_HEIGHT: usize = 1;
const TITLE_HEIGHT: usize = 1;
/// The columns at the board's left that hold the row numbers.
const ROW_NUMBERS_WIDTH: usize = 3;
/// The columns at each side of the screen that the panel and the status keep clear of.
const SIDE_MARGIN: u16 = 1;

const MIN_PANEL_WIDTH: usize = 18;
const MAX_PANEL_WIDTH: usize = 44;
/// A panel this wide can hold the status too, so that the board can have every line.
const WIDE_PANEL_WIDTH: usize = 32;
/// The columns that a scrolling board leaves to the panel.
const PANEL_WIDTH_WHEN_SCROLLING: usize = 24;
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

/// A narrower screen has no panel beside a scrolling board.
const MIN_WIDTH_TO_SCROLL_WITH_PANEL: usize = 70;
/// With less space, a board that fits is better than one that scrolls to show its pencil marks.
const MIN_SPACE_TO_SCROLL_FOR_MARKS: Size = Size {
    width: 80,
    height: 23,
};
/// The lines that a scrolling board leaves to the status and the column numbers.
const SPARE_LINES_WHEN_SCROLLING: usize = 2;
/// Narrower cells are used only if they make the whole board fit.
const MIN_CELL_WIDTH_WHEN_SCROLLING: u16 = 3;

pub(in crate::tui) struct Layout {
    pub(super) geometry: Geometry,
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
        let plan = choose_scale(space, picture, canvas.theme);
        let columns = share_columns(space.width, plan);
        let rows = share_rows(space.height, plan);
        place_rectangles(screen, plan, &columns, &rows)
    }

    /// The part of the screen that shows cells: the board without its numbers.
    pub(super) fn view(&self) -> Rect {
        let view = indented(self.board, ROW_NUMBERS_WIDTH);
        if self.has_numbers_line {
            below(view, 1)
        } else {
            view
        }
    }
}

#[derive(Clone, Copy)]
struct Size {
    width: usize,
    height: usize,
}

/// The size of a whole board with its row numbers.
fn board_size(geometry: Geometry) -> Size {
    Size {
        width: ROW_NUMBERS_WIDTH + usize::from(geometry.width()),
        height: geometry.height().into(),
    }
}

/// The chosen scale, and how a board of that scale fits the screen.
#[derive(Clone, Copy)]
struct Plan {
    geometry: Geometry,
    scrolls: bool,
    has_panel: bool,
}

/// Chooses the largest board that fits, or else a small one that scrolls. Pencil marks can be worth
/// scrolling for even where a board without room for them would fit.
fn choose_scale(space: Size, picture: &Picture, theme: &Theme) -> Plan {
    let rules = picture.grid.rules();
    let scales = Scale::choices(picture.grid.rulebook(), theme, priority_for(picture));
    let scrolling = |scale: Scale| Plan {
        geometry: Geometry { rules, scale },
        scrolls: true,
        has_panel: space.width >= MIN_WIDTH_TO_SCROLL_WITH_PANEL,
    };

    let fitting = largest_that_fits(space, rules, &scales);
    let marks_fit = fitting.is_some_and(|plan| plan.geometry.scale.holds_marks());
    if !marks_fit
        && would_scroll_for_marks(space, picture)
        && let Some(&smallest) = scales.iter().rfind(|scale| scale.holds_marks())
    {
        return scrolling(smallest);
    }
    if let Some(plan) = fitting {
        return plan;
    }
    let smallest = scales
        .iter()
        .rfind(|scale| scale.width >= MIN_CELL_WIDTH_WHEN_SCROLLING);
    scrolling(*smallest.unwrap_or(&scales[0]))
}

/// A puzzle's own rules show best with lines between its rows, so such a puzzle asks for more room
/// only once its pencil marks outgrow one line.
fn needs_room_for_marks(picture: &Picture) -> bool {
    let most_marks = picture.most_marks_in_a_cell();
    if picture.grid.has_own_rules() {
        most_marks > MARKS_IN_ONE_LINE.into()
    } else {
        most_marks > 0
    }
}

/// Zooming asks for room for the marks. Where a puzzle with rules of its own has that room already,
/// zooming brings the lines back.
fn priority_for(picture: &Picture) -> Priority {
    match (needs_room_for_marks(picture), picture.is_zoomed) {
        (false, false) => Priority::LinesBetweenRows,
        (true, true) if picture.grid.has_own_rules() => Priority::LinesBetweenRows,
        _ => Priority::PencilMarks,
    }
}

/// Whether room for pencil marks matters more than seeing the whole board. Zooming reverses this.
fn would_scroll_for_marks(space: Size, picture: &Picture) -> bool {
    let is_worth_it = needs_room_for_marks(picture)
        && picture.grid.rules().size() <= LARGEST_ONE_DIGIT_SIZE
        && space.width >= MIN_SPACE_TO_SCROLL_FOR_MARKS.width
        && space.height >= MIN_SPACE_TO_SCROLL_FOR_MARKS.height;
    if picture.is_zoomed {
        !is_worth_it
    } else {
        is_worth_it
    }
}

/// The largest board that leaves room for a panel, or else the largest that fits without one.
fn largest_that_fits(space: Size, rules: Rules, scales: &[Scale]) -> Option<Plan> {
    let geometries = || scales.iter().map(|&scale| Geometry { rules, scale });
    let with_panel = geometries().find(|&geometry| fits_with_panel(board_size(geometry), space));
    let alone = geometries().find(|&geometry| fits_alone(board_size(geometry), space));
    Some(Plan {
        geometry: with_panel.or(alone)?,
        scrolls: false,
        has_panel: with_panel.is_some(),
    })
}

fn fits_with_panel(board: Size, space: Size) -> bool {
    let taken = board.width + MIN_PANEL_GAP + usize::from(SIDE_MARGIN);
    let panel_width = space.width.saturating_sub(taken);
    if panel_width >= WIDE_PANEL_WIDTH {
        board.height <= space.height
    } else {
        panel_width >= MIN_PANEL_WIDTH && board.height + MIN_STATUS_HEIGHT <= space.height
    }
}

fn fits_alone(board: Size, space: Size) -> bool {
    board.width <= space.width && TITLE_HEIGHT + board.height + MIN_STATUS_HEIGHT <= space.height
}

/// The widths of the parts, from left to right.
struct Columns {
    board: usize,
    gap: usize,
    panel: usize,
}

fn share_columns(width: usize, plan: Plan) -> Columns {
    let mut board = board_size(plan.geometry).width.min(width);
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
    let cells = board_size(plan.geometry).height;

    // The lines that the cells leave over are handed out in the order of need.
    let mut spare = if plan.scrolls {
        SPARE_LINES_WHEN_SCROLLING
    } else {
        available - cells
    };
    let mut status = take_lines(&mut spare, MIN_STATUS_HEIGHT);
    let column_numbers = take_lines(&mut spare, 1);
    let strip = if plan.has_panel {
        0
    } else {
        take_lines(&mut spare, 1)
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
    let sidebar = below(beside_board, rows.column_numbers).intersection(within_margins);

    let mut title_and_panel = sidebar;
    let mut status = below(under_board, rows.strip).intersection(within_margins);
    // Where the board has every line, the status takes the bottom of the sidebar.
    if rows.status == 0 {
        let above_status = usize::from(sidebar.height).saturating_sub(MAX_STATUS_HEIGHT);
        title_and_panel = first_lines(sidebar, above_status);
        status = below(sidebar, above_status);
    }

    let mut layout = Layout {
        geometry: plan.geometry,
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
