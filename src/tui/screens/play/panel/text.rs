//! Measuring text for the panel, whose parts each try shorter wordings until one fits.

use ratatui::layout::Rect;

use crate::tui::canvas::wrap;

/// Whether the area holds the text when it is wrapped.
pub(super) fn fits(text: &str, area: Rect) -> bool {
    wrap(text, area.width).len() <= area.height.into()
}
