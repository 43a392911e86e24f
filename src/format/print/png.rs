//! A page as PNG.

use super::page::Page;
use crate::scene::{Colour, PixelArea, Rasteriser};

/// A page is enlarged until its shorter side has this many pixels.
const SHORTER_SIDE: f32 = 1000.0;
/// A large board is enlarged at least this much, so that its marks can be read.
const LEAST_PIXELS_PER_POINT: f32 = 1.5;

pub(super) fn write(mut page: Page) -> Vec<u8> {
    let factor = (SHORTER_SIDE / page.width.min(page.height)).max(LEAST_PIXELS_PER_POINT);
    for shape in &mut page.shapes {
        shape.scale(factor);
    }
    let area = PixelArea {
        x: 0,
        y: 0,
        width: (page.width * factor).round() as u32,
        height: (page.height * factor).round() as u32,
    };
    let image = Rasteriser::new().draw(&page.shapes, area, Colour::WHITE);

    let mut file: Vec<u8> = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, area.width, area.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(image.pixels().as_flattened()))
        .expect("the pixels fit the header, and memory takes any bytes");
    file
}
