//! Cutting parts out of a rectangle. Every result lies inside the rectangle, and may be empty.

use ratatui::layout::Rect;

/// The line with this index, counted from 0.
pub(in crate::tui) fn line(area: Rect, index: usize) -> Rect {
    first_lines(below(area, index), 1)
}

/// The area without its first lines.
pub(in crate::tui) fn below(area: Rect, lines: usize) -> Rect {
    let lines = at_most(lines, area.height);
    Rect {
        y: area.y + lines,
        height: area.height - lines,
        ..area
    }
}

/// The area without its first columns.
pub(in crate::tui) fn indented(area: Rect, columns: usize) -> Rect {
    let columns = at_most(columns, area.width);
    Rect {
        x: area.x + columns,
        width: area.width - columns,
        ..area
    }
}

/// The first `width` columns.
pub(in crate::tui) fn first_columns(area: Rect, width: usize) -> Rect {
    Rect {
        width: at_most(width, area.width),
        ..area
    }
}

/// The first `height` lines.
pub(in crate::tui) fn first_lines(area: Rect, height: usize) -> Rect {
    Rect {
        height: at_most(height, area.height),
        ..area
    }
}

/// A rectangle of this size in the middle of the area.
pub(in crate::tui) fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let width = at_most(width, area.width);
    let height = at_most(height, area.height);
    Rect {
        x: area.x + (area.width - width) / 2,
        y: area.y + (area.height - height) / 2,
        width,
        height,
    }
}

fn at_most(length: usize, limit: u16) -> u16 {
    length.min(limit.into()) as u16
}
