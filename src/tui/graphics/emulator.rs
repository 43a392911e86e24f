//! For the tests: the pictures that a terminal would show after the bytes that it was sent.

use std::collections::BTreeMap;
use std::io::Cursor;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::CharacterSize;
use crate::scene::Rgb;

/// Pixels by their row and their column in the window.
pub(in crate::tui) type Pixels = Vec<Vec<Option<Rgb>>>;

pub(in crate::tui) struct Emulator {
    character: CharacterSize,
    text: Buffer,
    cursor: Position,
    /// Sixel images are painted into the screen, and text wipes them.
    painted: Pixels,
    /// kitty's images stay, by their ids, until they are deleted.
    kept: BTreeMap<u32, (Position, Vec<Vec<Rgb>>)>,
    /// The id and the data so far of an image that comes in pieces.
    arriving: (u32, String),
}

impl Emulator {
    pub(in crate::tui) fn new(character: CharacterSize) -> Self {
        Self {
            character,
            text: Buffer::default(),
            cursor: Position::ORIGIN,
            painted: Vec::new(),
            kept: BTreeMap::new(),
            arriving: (0, String::new()),
        }
    }

    /// Takes a frame's text, and then the bytes of its pictures.
    pub(in crate::tui) fn show(&mut self, text: &Buffer, bytes: &[u8]) {
        self.write_text(text);
        for sequence in str::from_utf8(bytes).unwrap().split('\x1b').skip(1) {
            if let Some(place) = sequence.strip_prefix('[') {
                let (row, column) = place.strip_suffix('H').unwrap().split_once(';').unwrap();
                let from_one = |number: &str| number.parse::<u16>().unwrap() - 1;
                self.cursor = Position::new(from_one(column), from_one(row));
            } else if let Some(data) = sequence.strip_prefix("P0;1q") {
                paint(
                    &mut self.painted,
                    self.cursor,
                    self.character,
                    &decode_sixel(data),
                );
            } else if let Some(command) = sequence.strip_prefix("_G") {
                self.run_kitty_command(command);
            } else {
                assert_eq!(sequence, "\\");
            }
        }
    }

    pub(in crate::tui) fn pixels(&self) -> Pixels {
        let mut pixels = self.painted.clone();
        for (corner, image) in self.kept.values() {
            paint(&mut pixels, *corner, self.character, image);
        }
        pixels
    }

    pub(in crate::tui) fn kept_image_count(&self) -> usize {
        self.kept.len()
    }

    fn write_text(&mut self, text: &Buffer) {
        let width = usize::from(self.character.width);
        let height = usize::from(self.character.height);
        if text.area != self.text.area {
            let row = vec![None; usize::from(text.area.width) * width];
            self.painted = vec![row; usize::from(text.area.height) * height];
        } else {
            for (x, y, _) in self.text.diff(text) {
                for row in &mut self.painted[usize::from(y) * height..][..height] {
                    row[usize::from(x) * width..][..width].fill(None);
                }
            }
        }
        self.text = text.clone();
    }

    fn run_kitty_command(&mut self, command: &str) {
        let (keys, data) = command.split_once(';').unwrap_or((command, ""));
        let value_of = |name: &str| keys.split(',').find_map(|key| key.strip_prefix(name));
        let id: Option<u32> = value_of("i=").map(|id| id.parse().unwrap());
        assert!(data.len() <= 4096);
        if value_of("a=") == Some("d") {
            assert!(self.kept.remove(&id.unwrap()).is_some());
            return;
        }
        if let Some(id) = id {
            self.arriving = (id, String::new());
        }
        self.arriving.1 += data;
        if value_of("m=") == Some("0") {
            let image = decode_png(&BASE64_STANDARD.decode(&self.arriving.1).unwrap());
            self.kept.insert(self.arriving.0, (self.cursor, image));
        }
    }
}

fn paint(pixels: &mut Pixels, corner: Position, character: CharacterSize, image: &[Vec<Rgb>]) {
    let top = usize::from(corner.y * character.height);
    let left = usize::from(corner.x * character.width);
    for (down, row) in image.iter().enumerate() {
        for (across, &colour) in row.iter().enumerate() {
            pixels[top + down][left + across] = Some(colour);
        }
    }
}

fn decode_png(file: &[u8]) -> Vec<Vec<Rgb>> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes: Vec<u8> = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    let rows = bytes.chunks(info.line_size);
    rows.map(|row| row.as_chunks().0.to_vec()).collect()
}

/// Takes numbers with semicolons between them off the front of `rest`.
fn take_numbers(rest: &mut &str) -> Vec<usize> {
    let is_end = |character: char| !character.is_ascii_digit() && character != ';';
    let (numbers, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
    *rest = after;
    numbers
        .split(';')
        .map(|number| number.parse().unwrap())
        .collect()
}

/// Every pixel of the declared size has to be set, and none outside it.
fn decode_sixel(data: &str) -> Vec<Vec<Rgb>> {
    let mut rest = data.strip_prefix('"').unwrap();
    let size = take_numbers(&mut rest);
    let mut rows: Pixels = vec![vec![None; size[2]]; size[3]];
    let mut palette: BTreeMap<usize, Rgb> = BTreeMap::new();
    let mut colour: Rgb = [0; 3];
    let mut top: usize = 0;
    let mut x: usize = 0;
    let mut count: usize = 1;
    while let Some(byte) = rest.bytes().next() {
        rest = &rest[1..];
        match byte {
            b'#' => match take_numbers(&mut rest)[..] {
                [index] => colour = palette[&index],
                [index, 2, red, green, blue] => {
                    palette.insert(
                        index,
                        [red, green, blue].map(|part| (part * 255 / 100) as u8),
                    );
                }
                _ => panic!("a malformed colour"),
            },
            b'!' => count = take_numbers(&mut rest)[0],
            b'$' => x = 0,
            b'-' => {
                x = 0;
                top += 6;
            }
            _ => {
                for bit in (0..6).filter(|bit| (byte - b'?') & (1 << bit) != 0) {
                    rows[top + bit][x..x + count].fill(Some(colour));
                }
                x += count;
                count = 1;
            }
        }
    }
    let complete = |row: Vec<Option<Rgb>>| row.into_iter().map(Option::unwrap).collect();
    rows.into_iter().map(complete).collect()
}
