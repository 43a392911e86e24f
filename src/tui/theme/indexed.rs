//! Finding the nearest of a terminal's 256 colours.
//!
//! Colours 16 to 231 are a cube with six levels each of red, green and blue. Colours 232 to 255 are
//! a ramp of greys. The first 16 differ between terminals, and are not used.

use crate::scene::Rgb;

/// The brightness of a channel at each level of the cube.
const CUBE_LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
const CUBE_SIDE: u8 = CUBE_LEVELS.len() as u8;
const CUBE_START: u8 = 16;
const BLACK: u8 = CUBE_START;
const WHITE: u8 = 231;

const RAMP_START: u8 = 232;
const RAMP_LENGTH: u16 = 24;
/// The brightness of the ramp's first grey, and how much brighter each further one is.
const RAMP_DARKEST: u16 = 8;
const RAMP_STEP: u16 = 10;
/// Outside these bounds, black or white is nearer than any grey of the ramp.
const BLACK_BELOW: u16 = 4;
const WHITE_FROM: u16 = 247;

/// A colour whose channels differ by less than this counts as a grey.
const LEAST_TINT: u8 = 28;

/// A tinted colour keeps its hue even where a grey is nearer. Otherwise the windows and the
/// diagonal would look alike.
pub(super) fn nearest_of_256(colour: Rgb) -> u8 {
    let [red, green, blue] = colour;
    let darkest = red.min(green).min(blue);
    let brightest = red.max(green).max(blue);
    if brightest - darkest < LEAST_TINT {
        return nearest_grey(colour);
    }

    let mut levels = colour.map(nearest_level);
    let is_grey = levels[0] == levels[1] && levels[1] == levels[2];
    if is_grey {
        // A dark grey gets its hue back by raising the brightest channel, and a light grey by
        // lowering the darkest.
        let is_dark = levels[0] < CUBE_SIDE / 2;
        for (level, channel) in levels.iter_mut().zip(colour) {
            if is_dark && channel == brightest {
                *level += 1;
            } else if !is_dark && channel == darkest {
                *level -= 1;
            }
        }
    }
    cube_index(levels)
}

/// The colour that an index of the cube or of the ramp stands for.
pub(super) fn rgb_of_index(index: u8) -> Rgb {
    if let Some(step) = index.checked_sub(RAMP_START) {
        return [(RAMP_DARKEST + RAMP_STEP * u16::from(step)) as u8; 3];
    }
    let place = index.saturating_sub(CUBE_START);
    let levels = [
        place / CUBE_SIDE / CUBE_SIDE,
        place / CUBE_SIDE % CUBE_SIDE,
        place % CUBE_SIDE,
    ];
    levels.map(|level| CUBE_LEVELS[usize::from(level)])
}

fn nearest_grey(colour: Rgb) -> u8 {
    let total: u16 = colour.into_iter().map(u16::from).sum();
    match total / 3 {
        ..BLACK_BELOW => BLACK,
        WHITE_FROM.. => WHITE,
        brightness => {
            let step = (brightness + RAMP_STEP / 2 - RAMP_DARKEST) / RAMP_STEP;
            RAMP_START + step.min(RAMP_LENGTH - 1) as u8
        }
    }
}

fn nearest_level(channel: u8) -> u8 {
    (0..CUBE_SIDE)
        .min_by_key(|&level| CUBE_LEVELS[usize::from(level)].abs_diff(channel))
        .unwrap_or(0)
}

fn cube_index([red, green, blue]: [u8; 3]) -> u8 {
    CUBE_START + (red * CUBE_SIDE + green) * CUBE_SIDE + blue
}
