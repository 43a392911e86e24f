//! How a screen is shared between a board and what goes round it.

use ratatui::layout::{Margin, Rect};

use super::Picture;
use super::geometry::{Geometry, MARKS_IN_A_ROW, Scale};
use crate::tui::canvas::{Canvas, below, centred, indented, line, narrowed, shortened};

const NARROWEST_PANEL: usize = 18;
const PANEL_WHEN_SCROLLING: usize = 24;
const WIDEST_PANEL: usize = 44;
const PANEL_GAP: usize = 2;

pub(in crate::tui) struct Layout {
    pub(super) geometry: Geometry,
    /// With the row and column numbers.
    pub(in crate::tui) board: Rect,
    pub(super) has_label_line: bool,
    pub(super) is_whole: bool,
    /// Above the panel, or else across the top.
    pub(in crate::tui) title: Rect,
    pub(in crate::tui) panel: Option<Rect>,
    /// A line for the number pad, where there is no panel to hold it. It may be empty.
    pub(in crate::tui) strip: Rect,
    pub(in crate::tui) status: Rect,
}

impl Layout {
    pub(super) const ROW_LABELS: usize = 3;

    /// The largest board that leaves room for the panel; else the largest that fits; else one that scrolls.
    ///
    /// Marks are worth scrolling for, and the picture's zoom turns that choice round.
    pub(in crate::tui) fn new(canvas: &Canvas, picture: &Picture) -> Self {
        let (screen, rules) = (canvas.area(), picture.grid.rules());
        let (width, height) = (
            usize::from(screen.width),
            usize::from(screen.height).saturating_sub(1),
        );
        // A puzzle's own rules show best on a ruled board, so that stays for as long as the marks fit it.
        let prefers_ruled = picture.grid.has_own_rules();
        let has_marks = picture.most_marks()
            > if prefers_ruled {
                MARKS_IN_A_ROW.into()
            } else {
                0
            };
        let is_dense = if prefers_ruled {
            has_marks != picture.is_zoomed
        } else {
            has_marks || picture.is_zoomed
        };
        let choices = Scale::choices(picture.grid.rulebook(), is_dense, canvas.theme.has_tints());
        let size = |scale: Scale| {
            let geometry = Geometry { rules, scale };
            (
                Self::ROW_LABELS + usize::from(geometry.width()),
                usize::from(geometry.height()),
            )
        };
        // Beside a wide panel the board can have every line. With no panel, the title and the status take one each.
        let fits_with_panel = |&scale: &Scale| {
            let spare = width.saturating_sub(size(scale).0 + PANEL_GAP + 1);
            spare >= NARROWEST_PANEL && size(scale).1 + usize::from(spare < 32) <= height
        };
        let with_panel = choices.iter().copied().find(fits_with_panel);
        let whole = with_panel.or_else(|| {
            choices
                .iter()
                .copied()
                .find(|&scale| size(scale).0 <= width && size(scale).1 + 2 <= height)
        });
        let wants_marks =
            (has_marks && rules.size() <= 9 && width >= 80 && height >= 23) != picture.is_zoomed;
        let roomy = choices
            .iter()
            .copied()
            .rfind(|scale| scale.holds_marks())
            .filter(|_| wants_marks && !whole.is_some_and(Scale::holds_marks));
        let smallest = choices
            .iter()
            .copied()
            .rfind(|scale| scale.width >= 3)
            .unwrap_or(choices[0]);
        let (scale, is_whole) = (
            roomy.or(whole).unwrap_or(smallest),
            roomy.is_none() && whole.is_some(),
        );
        let has_panel = if is_whole {
            with_panel.is_some()
        } else {
            width >= 70
        };

        let (board_width, board_height) = size(scale);
        let board_width = board_width.min(if has_panel && !is_whole {
            width - PANEL_GAP - PANEL_WHEN_SCROLLING
        } else {
            width
        });
        let panel_width = if has_panel {
            (width - board_width - PANEL_GAP).min(WIDEST_PANEL)
        } else {
            0
        };
        let room = height.saturating_sub(usize::from(!has_panel));
        let mut spare = room
            .checked_sub(board_height)
            .filter(|_| is_whole)
            .unwrap_or(2);
        let mut grant = |wanted: bool| {
            let granted = usize::from(wanted && spare > 0);
            spare -= granted;
            granted
        };
        let (first_status, labels, strip) = (grant(true), grant(true), grant(!has_panel));
        let status_height = first_status + grant(true) + grant(true);
        let board_height = (board_height + labels).min(room.saturating_sub(status_height + strip));
        // A small board still gets a panel of full height.
        let block_height = board_height.max(if has_panel {
            room.saturating_sub(status_height).min(22)
        } else {
            0
        });
        let gap =
            PANEL_GAP + (width.saturating_sub(board_width + PANEL_GAP + panel_width) / 3).min(3);
        let block_width = board_width + if has_panel { gap + panel_width } else { 0 };
        let body = centred(
            shortened(below(screen, usize::from(!has_panel)), room),
            block_width.max(80),
            block_height + strip + status_height,
        );
        let block = shortened(centred(body, block_width, body.height.into()), block_height);
        let inside = screen.inner(Margin::new(1, 0));
        let side = below(indented(block, board_width + gap), labels).intersection(inside);
        let (panel, status) = match status_height {
            0 => (
                shortened(side, usize::from(side.height).saturating_sub(3)),
                below(side, usize::from(side.height).saturating_sub(3)),
            ),
            _ => (side, below(body, block_height + strip).intersection(inside)),
        };
        Self {
            board: shortened(narrowed(block, board_width), board_height),
            has_label_line: labels == 1,
            is_whole,
            title: line(if has_panel { side } else { screen }, 0),
            panel: has_panel.then(|| below(panel, 2)),
            strip: shortened(below(body, block_height), strip),
            status,
            geometry: Geometry { rules, scale },
        }
    }
}
