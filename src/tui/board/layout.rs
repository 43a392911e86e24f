//! How a screen is shared between a board and what goes round it.

use ratatui::layout::{Margin, Rect};

use super::{Geometry, Scale};
use crate::puzzle::Rules;
use crate::tui::canvas::{below, centred, indented, narrowed, shortened};

const NARROWEST_PANEL: usize = 17;
const PANEL_WHEN_SCROLLING: usize = 20;
const WIDEST_PANEL: usize = 34;
const PANEL_GAP: usize = 2;
/// The title, the status line and the key bar.
const LINES_AROUND: usize = 3;

pub(in crate::tui) struct Layout {
    pub(super) geometry: Geometry,
    /// With the row and column numbers.
    pub(in crate::tui) board: Rect,
    /// Without one, the column numbers stand in the board's top line.
    pub(super) has_label_line: bool,
    pub(in crate::tui) panel: Option<Rect>,
    /// A line for the number pad, where there is no panel to hold it. It may be empty.
    pub(in crate::tui) strip: Rect,
    pub(in crate::tui) status: Rect,
}

impl Layout {
    pub(super) const ROW_LABELS: usize = 3;

    /// The largest board that leaves room for the panel; else the largest that fits; else one that scrolls.
    pub(in crate::tui) fn new(rules: Rules, screen: Rect) -> Self {
        let (width, height) = (usize::from(screen.width), usize::from(screen.height).saturating_sub(LINES_AROUND));
        let fits = |scale: Scale, beside: usize| {
            let geometry = Geometry::new(rules, scale);
            Self::ROW_LABELS + usize::from(geometry.width()) + beside <= width
                && usize::from(geometry.height()) <= height
        };
        let largest = |beside: usize| Scale::choices(rules).find(|&scale| fits(scale, beside));
        let with_panel = largest(PANEL_GAP + NARROWEST_PANEL);
        let whole = with_panel.or_else(|| largest(0));
        let geometry = Geometry::new(rules, whole.unwrap_or(Scale { width: 3, height: 1, is_ruled: false }));
        let has_panel = with_panel.is_some() || whole.is_none() && width >= 70;

        let board_width = (Self::ROW_LABELS + usize::from(geometry.width())).min(if has_panel && whole.is_none() {
            width - PANEL_GAP - PANEL_WHEN_SCROLLING
        } else {
            width
        });
        let panel_width = if has_panel { (width - board_width - PANEL_GAP).min(WIDEST_PANEL) } else { 0 };
        let mut spare = height.checked_sub(geometry.height().into()).unwrap_or(usize::from(height >= 18));
        let mut grant = |wanted: bool| {
            let granted = usize::from(wanted && spare > 0);
            spare -= granted;
            granted
        };
        let (second_status, strip, labels) = (grant(true), grant(!has_panel), grant(true));
        let labels = labels.max(usize::from(height < geometry.height().into()));
        let status_height = 1 + second_status + grant(true) + grant(!has_panel);
        let board_height =
            (usize::from(geometry.height()) + labels).min((height + 1).saturating_sub(status_height + strip));

        // A small board still gets a panel of full height.
        let block_height =
            board_height.max(if has_panel { (height + 1).saturating_sub(status_height).min(19) } else { 0 });
        let block_width = board_width + if has_panel { PANEL_GAP + panel_width } else { 0 };
        let body =
            centred(shortened(below(screen, 1), height + 1), block_width.max(80), block_height + strip + status_height);
        let block = shortened(centred(body, block_width, body.height.into()), block_height);
        let inside = screen.inner(Margin::new(1, 0));
        Self {
            board: shortened(narrowed(block, board_width), board_height),
            has_label_line: labels == 1,
            panel: has_panel.then(|| below(indented(block, board_width + PANEL_GAP), labels).intersection(inside)),
            strip: shortened(below(body, block_height), strip),
            status: below(body, block_height + strip).intersection(inside),
            geometry,
        }
    }
}
