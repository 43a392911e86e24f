//! A setter's colours, which were chosen for white paper, on a board of any colour.
//!
//! A hue stays what it is, since the rules may speak of it. White becomes the colour of the cells
//! and black that of the values, so on a dark board they change places, as they do for the dots.

use crate::puzzle::Rgba;
use crate::scene::{Colour, Frame, Medium};

/// A colour whose channels differ by less than this is a grey.
const LEAST_CHROMA: u8 = 20;

/// What a colour is used for, which settles how much it may stand out from the cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// A value has to be read on top of it.
    Backdrop,
    /// A thin line or a small shape.
    Mark,
    Writing,
}

pub(super) fn ink(frame: &Frame, setters: Rgba, purpose: Purpose) -> Colour {
    let cell = frame.inks.cell;
    let mut colour = if cell.is_light() {
        on_light_board(frame, setters)
    } else {
        on_dark_board(frame, setters, purpose)
    };

    // Brightness runs from 0 to 255.
    let most_behind_a_value: u16 = if cell.is_light() { 115 } else { 80 };
    let contrast = brightness(colour).abs_diff(brightness(cell));
    if purpose == Purpose::Backdrop && contrast > most_behind_a_value {
        colour = cell.mixed(colour, 100 * most_behind_a_value / contrast);
    }

    let opacity = u16::from(setters.alpha) * 100 / u16::from(u8::MAX);
    match frame.medium {
        Medium::Pixels => colour.with_opacity(opacity as u8),
        Medium::Paper => cell.mixed(colour, opacity),
    }
}

fn on_light_board(frame: &Frame, setters: Rgba) -> Colour {
    if setters.rgb == Rgba::WHITE.rgb {
        frame.inks.cell
    } else {
        Colour::opaque(setters.rgb)
    }
}

fn on_dark_board(frame: &Frame, setters: Rgba, purpose: Purpose) -> Colour {
    let cell = frame.inks.cell;
    let [red, green, blue] = setters.rgb;
    let weakest = red.min(green).min(blue);
    let strongest = red.max(green).max(blue);
    if strongest - weakest < LEAST_CHROMA {
        let darkness = 100 - u16::from(strongest) * 100 / u16::from(u8::MAX);
        // Behind a value there is less room for greys, and they still have to differ.
        let percent = match purpose {
            Purpose::Backdrop => (darkness * 15).isqrt(),
            Purpose::Mark | Purpose::Writing => darkness,
        };
        return cell.mixed(frame.inks.given, percent);
    }

    // A pale colour would turn grey when it is dimmed, so it loses half of its white.
    let white = u32::from(weakest / 2);
    let vivid = setters.rgb.map(|channel| {
        let strongest = u32::from(strongest);
        ((u32::from(channel) - white) * strongest / (strongest - white)) as u8
    });
    let least_contrast: u16 = match purpose {
        Purpose::Backdrop => 25,
        Purpose::Mark => 70,
        Purpose::Writing => 110,
    };
    let least_brightness = (brightness(cell) + least_contrast).min(u16::from(u8::MAX));
    let colour = Colour::opaque(vivid);
    let lacking = least_brightness.saturating_sub(brightness(colour));
    let room = (u16::from(u8::MAX) - brightness(colour)).max(1);
    colour.mixed(Colour::WHITE, 100 * lacking / room)
}

fn brightness(colour: Colour) -> u16 {
    colour.to_grey().rgb[0].into()
}
