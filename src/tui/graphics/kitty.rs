//! Images in kitty's graphics protocol. The terminal keeps each until it is deleted by its id.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ratatui::layout::Size;

use super::indexed::IndexedImage;

/// The protocol takes an image's data in pieces of at most this many characters.
const LONGEST_PIECE: usize = 4096;

/// The tiles of a small board are packed to save bytes, and those of a large one to save time.
const MOST_PIXELS_PACKED_WELL: usize = 4000;

pub(super) type ImageId = u32;

/// Shows the image at the terminal's cursor, over so many characters.
pub(super) fn write(out: &mut Vec<u8>, image: &IndexedImage, id: ImageId, characters: Size) {
    let data = BASE64_STANDARD.encode(to_png(image));
    let piece_count = data.len().div_ceil(LONGEST_PIECE);
    for (index, piece) in data.as_bytes().chunks(LONGEST_PIECE).enumerate() {
        out.extend(b"\x1b_G");
        if index == 0 {
            // Transmit and show a PNG, and leave the cursor where it is.
            let Size { width, height } = characters;
            out.extend(format!("a=T,f=100,C=1,i={id},c={width},r={height},").bytes());
        }
        // Send no reply, and expect more pieces or none.
        let has_more = index + 1 < piece_count;
        out.extend(format!("q=2,m={};", u8::from(has_more)).bytes());
        out.extend(piece);
        out.extend(b"\x1b\\");
    }
}

/// Takes the image off the screen, and frees its memory.
pub(super) fn delete(out: &mut Vec<u8>, id: ImageId) {
    out.extend(format!("\x1b_Ga=d,d=I,i={id},q=2\x1b\\").bytes());
}

fn to_png(image: &IndexedImage) -> Vec<u8> {
    let mut file: Vec<u8> = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, image.width as u32, image.height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(image.palette.as_flattened());
    if image.pixels.len() <= MOST_PIXELS_PACKED_WELL {
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        encoder.set_filter(png::Filter::NoFilter);
    } else {
        // Most rows are like the one above. The filter turns them into runs of zeros, which is all
        // that the fastest compression looks for.
        encoder.set_compression(png::Compression::Fastest);
        encoder.set_filter(png::Filter::Up);
    }
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&image.pixels))
        .expect("the pixels fit the header, and memory takes any bytes");
    file
}
