//! Images as sixel.
//!
//! An image is cut into bands of six rows. A band is written once for each colour in it, with one
//! character for each column: its six bits say which of the rows have that colour.

use super::indexed::IndexedImage;

pub(super) const BAND_HEIGHT: usize = 6;

/// The second parameter keeps the terminal from painting the rows that the last band leaves over.
const START: &[u8] = b"\x1bP0;1q";
const END: &[u8] = b"\x1b\\";
/// The character for a column without a pixel. The bits are added to it.
const EMPTY_COLUMN: u8 = b'?';
const BACK_TO_START_OF_BAND: u8 = b'$';
const COMMONEST_COLOUR: u8 = 0;
const NEXT_BAND: u8 = b'-';
/// A shorter run of columns is shorter to write out than to count.
const SHORTEST_COUNTED_RUN: usize = 4;

/// Writes the image at the terminal's cursor.
pub(super) fn write(out: &mut Vec<u8>, image: &IndexedImage) {
    out.extend(START);
    out.extend(format!("\"1;1;{};{}", image.width, image.height).bytes());
    for (index, colour) in image.palette.iter().enumerate() {
        let [red, green, blue] = colour.map(|channel| (usize::from(channel) * 100 + 127) / 255);
        out.extend(format!("#{index};2;{red};{green};{blue}").bytes());
    }

    let mut columns_by_colour: Vec<u8> = vec![0; image.palette.len() * image.width];
    for (index, band) in image.pixels.chunks(BAND_HEIGHT * image.width).enumerate() {
        if index > 0 {
            out.push(NEXT_BAND);
        }
        write_band(out, band, image.width, &mut columns_by_colour);
    }
    out.extend(END);
}

/// `columns_by_colour` is room to work in. It comes and is left all zero.
fn write_band(out: &mut Vec<u8>, band: &[u8], width: usize, columns_by_colour: &mut [u8]) {
    // For each colour, the column after its last pixel.
    let mut ends: [usize; IndexedImage::MOST_COLOURS] = [0; _];
    for (row, pixels) in band.chunks(width).enumerate() {
        for (column, &colour) in pixels.iter().enumerate() {
            if colour != COMMONEST_COLOUR {
                let colour = usize::from(colour);
                columns_by_colour[colour * width + column] |= 1 << row;
                ends[colour] = ends[colour].max(column + 1);
            }
        }
    }

    // The commonest colour goes under the whole band, as one run, and the others are painted over it.
    let all_rows = (1 << (band.len() / width)) - 1;
    columns_by_colour[..width].fill(all_rows);
    ends[usize::from(COMMONEST_COLOUR)] = width;

    let mut is_first = true;
    for (colour, columns) in columns_by_colour.chunks_mut(width).enumerate() {
        let columns = &mut columns[..ends[colour]];
        if columns.is_empty() {
            continue;
        }
        if !is_first {
            out.push(BACK_TO_START_OF_BAND);
        }
        is_first = false;
        out.push(b'#');
        write_number(out, colour);
        write_columns(out, columns);
        columns.fill(0);
    }
}

fn write_columns(out: &mut Vec<u8>, columns: &[u8]) {
    for run in columns.chunk_by(|a, b| a == b) {
        let character = EMPTY_COLUMN + run[0];
        if run.len() >= SHORTEST_COUNTED_RUN {
            out.push(b'!');
            write_number(out, run.len());
            out.push(character);
        } else {
            out.resize(out.len() + run.len(), character);
        }
    }
}

/// A board has so many numbers that `format!` would take most of the time.
fn write_number(out: &mut Vec<u8>, number: usize) {
    if number >= 10 {
        write_number(out, number / 10);
    }
    out.push(b'0' + (number % 10) as u8);
}
