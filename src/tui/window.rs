//! Working out the size of a character from the system's and the terminal's figures.

use std::ops::RangeInclusive;

use super::graphics::CharacterSize;

/// xterm counts its border, of two pixels on each side, in the size of the window.
const XTERM_BORDER: u16 = 4;

/// A figure outside these is a terminal's placeholder or mistake.
const CREDIBLE_WIDTHS: RangeInclusive<u16> = 2..=128;
const CREDIBLE_HEIGHTS: RangeInclusive<u16> = 4..=256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct PixelSize {
    pub(super) width: u16,
    pub(super) height: u16,
}

/// The size of the window, as the system has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Window {
    pub(super) columns: u16,
    pub(super) rows: u16,
    /// Many terminals leave this at zero.
    pub(super) pixels: PixelSize,
}

impl Window {
    /// Every figure is zero if the system does not tell.
    pub(super) fn measure() -> Self {
        let Ok(size) = crossterm::terminal::window_size() else {
            return Self::default();
        };
        Self {
            columns: size.columns,
            rows: size.rows,
            pixels: PixelSize {
                width: size.width,
                height: size.height,
            },
        }
    }

    /// The size of a character, rounded down, if all the characters share `area`.
    fn share_out(self, area: PixelSize) -> Option<CharacterSize> {
        credible(CharacterSize {
            width: area.width.checked_div(self.columns)?,
            height: area.height.checked_div(self.rows)?,
        })
    }

    /// The size of a character, if the characters fill the window exactly but for `border`.
    fn exact_character(self, border: u16) -> Option<CharacterSize> {
        let area = PixelSize {
            width: self.pixels.width.checked_sub(border)?,
            height: self.pixels.height.checked_sub(border)?,
        };
        let is_exact =
            area.width.is_multiple_of(self.columns) && area.height.is_multiple_of(self.rows);
        if is_exact { self.share_out(area) } else { None }
    }

    /// Whether characters of this size leave no more of the window than a border and a part of one.
    fn fits(self, character: CharacterSize) -> bool {
        let fits_along = |pixels: u16, count: u16, size: u16| {
            let left_over = pixels.checked_sub(count.saturating_mul(size));
            left_over.is_some_and(|left_over| left_over < size + XTERM_BORDER)
        };
        fits_along(self.pixels.width, self.columns, character.width)
            && fits_along(self.pixels.height, self.rows, character.height)
    }
}

/// All that is known about the size of a character.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Measurements {
    window: Window,
    /// The terminal's answers since the window last changed.
    reported_character: Option<CharacterSize>,
    reported_area: Option<PixelSize>,
    /// Whether the terminal has ever answered a question about size.
    has_reported: bool,
    /// The size of a character before the window last changed.
    previous: Option<CharacterSize>,
}

impl Measurements {
    pub(super) fn set_window(&mut self, window: Window) {
        if window == self.window {
            return;
        }
        self.previous = self.character();
        self.window = window;
        self.reported_character = None;
        self.reported_area = None;
    }

    pub(super) fn report_character(&mut self, character: CharacterSize) {
        self.reported_character = credible(character);
        self.has_reported = true;
    }

    pub(super) fn report_area(&mut self, area: PixelSize) {
        self.reported_area = Some(area);
        self.has_reported = true;
    }

    /// Whether the terminal would tell more than the system does.
    pub(super) fn is_worth_asking(&self) -> bool {
        self.has_reported && self.window.exact_character(0).is_none()
    }

    /// The size of a character, from the surest source that has one.
    pub(super) fn character(&self) -> Option<CharacterSize> {
        let window = self.window;
        // Rounding down is wrong when more pixels are left over than there are rows, so it comes
        // after a known size that still fits.
        let sources: [Option<CharacterSize>; 7] = [
            window.exact_character(0),
            self.reported_character,
            window.exact_character(XTERM_BORDER),
            self.previous.filter(|&previous| window.fits(previous)),
            window.share_out(window.pixels),
            self.reported_area.and_then(|area| window.share_out(area)),
            self.previous,
        ];
        sources.into_iter().flatten().next()
    }
}

fn credible(character: CharacterSize) -> Option<CharacterSize> {
    let is_credible =
        CREDIBLE_WIDTHS.contains(&character.width) && CREDIBLE_HEIGHTS.contains(&character.height);
    is_credible.then_some(character)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn window([columns, rows]: [u16; 2], [width, height]: [u16; 2]) -> Window {
        Window {
            columns,
            rows,
            pixels: PixelSize { width, height },
        }
    }

    fn size(width: u16, height: u16) -> CharacterSize {
        CharacterSize { width, height }
    }

    #[test]
    fn the_size_is_followed_through_resizes_and_changes_of_font_in_xterm() {
        let mut measurements = Measurements::default();
        for (window, expected) in [
            (window([80, 24], [884, 532]), size(11, 22)),
            // So many pixels are left over that rounding down would give a height of 23.
            (window([81, 20], [900, 465]), size(11, 22)),
            (window([81, 12], [895, 268]), size(11, 22)),
            // The old size would still fit this larger font.
            (window([81, 12], [895, 280]), size(11, 23)),
            (window([150, 50], [1207, 811]), size(8, 16)),
        ] {
            measurements.set_window(window);
            assert_eq!(measurements.character(), Some(expected), "{window:?}");
            assert!(!measurements.is_worth_asking());
        }
    }

    #[test]
    fn answers_count_where_the_system_has_no_pixels() {
        let mut measurements = Measurements::default();
        measurements.set_window(window([80, 24], [0, 0]));
        measurements.report_character(size(0, 0));
        assert_eq!(measurements.character(), None);
        measurements.report_character(size(9, 18));
        assert_eq!(measurements.character(), Some(size(9, 18)));

        measurements.set_window(window([60, 18], [0, 0]));
        assert!(measurements.is_worth_asking());
        assert_eq!(measurements.character(), Some(size(9, 18)));
        measurements.report_area(PixelSize {
            width: 720,
            height: 432,
        });
        assert_eq!(measurements.character(), Some(size(12, 24)));
    }
}
