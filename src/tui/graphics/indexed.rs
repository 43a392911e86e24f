//! An image with a small palette, which is what both protocols are sent.
//!
//! A tile of a board has a few flat colours, and hundreds of rare ones along its smooth edges. The
//! flat ones are kept as they are. A rare one is replaced by a colour that is already in the
//! palette, if one is near enough.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::scene::{Image, Rgb};

/// A colour with this many pixels is part of a surface, where a change would show as a patch.
const LEAST_PIXELS_OF_FLAT_COLOUR: usize = 24;
/// A rare colour may be moved this far in each channel. That leaves an edge three or four shades,
/// which look smooth.
const TOLERANCE: u8 = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct IndexedImage {
    pub(super) width: usize,
    pub(super) height: usize,
    /// The commonest colour comes first.
    pub(super) palette: Vec<Rgb>,
    /// Indices into the palette, row by row.
    pub(super) pixels: Vec<u8>,
}

struct CountedColour {
    rgb: Rgb,
    pixel_count: usize,
}

/// Pixels of one colour that follow each other.
struct Run {
    /// An index into the image's counted colours.
    colour: usize,
    length: usize,
}

impl IndexedImage {
    pub(super) const MOST_COLOURS: usize = 256;

    pub(super) fn new(image: &Image, most_colours: usize) -> Self {
        let mut colours: Vec<CountedColour> = Vec::new();
        let runs = split_into_runs(image, &mut colours);

        let most_colours = most_colours.clamp(1, Self::MOST_COLOURS);
        let mut commonest_first: Vec<usize> = (0..colours.len()).collect();
        commonest_first.sort_by_key(|&colour| Reverse(colours[colour].pixel_count));
        let mut palette: Vec<Rgb> = Vec::new();
        let mut index_of: Vec<u8> = vec![0; colours.len()];
        for colour in commonest_first {
            index_of[colour] = place_in(&mut palette, &colours[colour], most_colours) as u8;
        }

        let mut pixels: Vec<u8> = Vec::with_capacity(image.pixels().len());
        for run in runs {
            pixels.resize(pixels.len() + run.length, index_of[run.colour]);
        }
        Self {
            width: image.width(),
            height: image.height(),
            palette,
            pixels,
        }
    }
}

/// Also adds each colour that it meets to `colours`.
fn split_into_runs(image: &Image, colours: &mut Vec<CountedColour>) -> Vec<Run> {
    let mut known: FxHashMap<u32, usize> = FxHashMap::default();
    let mut runs: Vec<Run> = Vec::new();
    for equal_pixels in image
        .pixels()
        .chunk_by(|&a, &b| u32::from_ne_bytes(a) == u32::from_ne_bytes(b))
    {
        let pixel @ [red, green, blue, _] = equal_pixels[0];
        let colour = *known.entry(u32::from_ne_bytes(pixel)).or_insert_with(|| {
            colours.push(CountedColour {
                rgb: [red, green, blue],
                pixel_count: 0,
            });
            colours.len() - 1
        });
        let length = equal_pixels.len();
        colours[colour].pixel_count += length;
        runs.push(Run { colour, length });
    }
    runs
}

/// The index of a colour's stand-in, or of the colour itself after it has been added.
fn place_in(palette: &mut Vec<Rgb>, colour: &CountedColour, most_colours: usize) -> usize {
    let nearest = (0..palette.len()).min_by_key(|&index| distance(palette[index], colour.rgb));
    if let Some(nearest) = nearest {
        let is_rare = colour.pixel_count < LEAST_PIXELS_OF_FLAT_COLOUR;
        let is_near = distance(palette[nearest], colour.rgb) <= TOLERANCE;
        if (is_rare && is_near) || palette.len() == most_colours {
            return nearest;
        }
    }
    palette.push(colour.rgb);
    palette.len() - 1
}

/// The greatest difference in any channel.
fn distance(one: Rgb, other: Rgb) -> u8 {
    let red = one[0].abs_diff(other[0]);
    let green = one[1].abs_diff(other[1]);
    let blue = one[2].abs_diff(other[2]);
    red.max(green).max(blue)
}
