//! The pictures of the README and of `docs/gallery.md`, which tells how to take them anew.
//!
//! A frame is described in MVG, ImageMagick's own drawing language, and ImageMagick renders it. A
//! board that is a picture is laid over that.

use std::path::Path;
use std::process::Command;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

use super::{Player, generated_puzzle, medium_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::{Candidate, Grid};
use crate::scene::{PixelArea, Rasteriser};
use crate::tui::answers::Answer;
use crate::tui::events::Event;
use crate::tui::graphics::{CharacterSize, Drawing};

const FONT_SIZE: u16 = 20;

// The measures of a character of DejaVu Sans Mono at that size, in pixels.
const CHARACTER_WIDTH: u16 = 12;
const CHARACTER_HEIGHT: u16 = 23;
const BASELINE_Y: u16 = 18;
const UNDERLINE_Y: u16 = 20;
const STRIKE_Y: u16 = 11;

/// One character of the frame, and the pixel at its top left corner.
struct Tile<'a> {
    cell: &'a Cell,
    x: u16,
    y: u16,
}

impl<'a> Tile<'a> {
    fn new(frame: &'a Buffer, position: Position) -> Self {
        Self {
            cell: &frame[position],
            x: position.x * CHARACTER_WIDTH,
            y: position.y * CHARACTER_HEIGHT,
        }
    }

    fn has(&self, modifier: Modifier) -> bool {
        self.cell.modifier.contains(modifier)
    }

    /// The foreground and the background colour, as a terminal shows them.
    fn colours(&self) -> (Color, Color) {
        if self.has(Modifier::REVERSED) {
            (self.cell.bg, self.cell.fg)
        } else {
            (self.cell.fg, self.cell.bg)
        }
    }

    fn background_mvg(&self) -> String {
        let (_, colour) = self.colours();
        self.rectangle_mvg(0, CHARACTER_HEIGHT, colour)
    }

    /// Block characters become rectangles, as in a terminal, so that they leave no seams.
    fn foreground_mvg(&self) -> String {
        let (colour, _) = self.colours();
        let mut mvg = match self.cell.symbol().chars().next().unwrap_or(' ') {
            ' ' => String::new(),
            '▀' => self.rectangle_mvg(0, CHARACTER_HEIGHT / 2, colour),
            '▌' => self.left_half_mvg(CHARACTER_HEIGHT, colour),
            '▘' => self.left_half_mvg(CHARACTER_HEIGHT / 2, colour),
            block @ '▁'..='█' => {
                let empty_eighths = '█' as u16 - block as u16;
                let top = CHARACTER_HEIGHT * empty_eighths / 8;
                self.rectangle_mvg(top, CHARACTER_HEIGHT, colour)
            }
            character => self.text_mvg(character, colour),
        };
        if self.has(Modifier::UNDERLINED) {
            mvg += &self.rectangle_mvg(UNDERLINE_Y, UNDERLINE_Y + 1, colour);
        }
        if self.has(Modifier::CROSSED_OUT) {
            mvg += &self.rectangle_mvg(STRIKE_Y, STRIKE_Y + 1, colour);
        }
        mvg
    }

    /// Fills the tile's rows of pixels from `start` up to, but not including, `end`.
    fn rectangle_mvg(&self, start: u16, end: u16, colour: Color) -> String {
        let left = self.x;
        let right = self.x + CHARACTER_WIDTH - 1;
        let top = self.y + start;
        let bottom = self.y + end - 1;
        let colour = to_hex(colour);
        format!("fill '{colour}' rectangle {left},{top} {right},{bottom}\n")
    }

    /// Fills the left half of the tile's first `height` rows of pixels.
    fn left_half_mvg(&self, height: u16, colour: Color) -> String {
        let right = self.x + CHARACTER_WIDTH / 2 - 1;
        let bottom = self.y + height - 1;
        let colour = to_hex(colour);
        format!(
            "fill '{colour}' rectangle {},{} {right},{bottom}\n",
            self.x, self.y
        )
    }

    fn text_mvg(&self, character: char, colour: Color) -> String {
        let font = if self.has(Modifier::BOLD) {
            "DejaVu-Sans-Mono-Bold"
        } else {
            "DejaVu-Sans-Mono"
        };
        let colour = to_hex(colour);
        let x = self.x;
        let y = self.y + BASELINE_Y;
        let text = character.escape_debug();
        format!("font '{font}' fill '{colour}' text {x},{y} '{text}'\n")
    }
}

fn to_hex(colour: Color) -> String {
    let Color::Rgb(red, green, blue) = colour else {
        panic!("{colour} is not a true colour")
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// All backgrounds come first, so that none covers a character that reaches beyond its tile.
fn frame_to_mvg(frame: &Buffer) -> String {
    let mut backgrounds = String::new();
    let mut foregrounds = String::new();
    for position in frame.area.positions() {
        let tile = Tile::new(frame, position);
        backgrounds += &tile.background_mvg();
        foregrounds += &tile.foreground_mvg();
    }
    let width = frame.area.width * CHARACTER_WIDTH;
    let height = frame.area.height * CHARACTER_HEIGHT;
    format!("viewbox 0 0 {width} {height}\nfont-size {FONT_SIZE}\n{backgrounds}{foregrounds}")
}

fn drawing_to_ppm(drawing: &Drawing) -> Vec<u8> {
    let whole = PixelArea {
        x: 0,
        y: 0,
        width: (drawing.area.width * CHARACTER_WIDTH).into(),
        height: (drawing.area.height * CHARACTER_HEIGHT).into(),
    };
    let image = Rasteriser::new().draw(&drawing.shapes, whole, drawing.ground);
    let mut file = format!("P6 {} {} 255\n", whole.width, whole.height).into_bytes();
    file.extend(image.pixels().iter().flat_map(|pixel| &pixel[..3]));
    file
}

impl Player {
    /// Starts in a terminal that says that it shows pictures.
    fn with_pictures(puzzle: Grid, settings: &str) -> Self {
        let mut player = Self::with_puzzle_and_settings(puzzle, settings);
        let character = CharacterSize {
            width: CHARACTER_WIDTH,
            height: CHARACTER_HEIGHT,
        };
        for answer in [Answer::Kitty, Answer::CharacterSize(character)] {
            player.app.handle(Event::Answer(answer), player.now);
        }
        player.draw();
        player
    }

    /// Enters the solution's values in the first `count` empty cells, and takes a while over each.
    fn fill_in(&mut self, count: usize) -> &mut Self {
        const SECONDS_PER_ENTRY: u32 = 11;
        let solution = self.app.session().only_solution().unwrap();
        let entries: Vec<Candidate> = solution
            .filled()
            .filter(|entry| self.game().grid().get(entry.cell).is_none())
            .take(count)
            .collect();
        for entry in entries {
            self.enter(entry).pass_seconds(SECONDS_PER_ENTRY);
        }
        self
    }

    /// Renders the frame to `file`, which is a path in the repository.
    fn save_picture(&self, file: &str) {
        let mvg_file = self.home.path().join("frame.mvg");
        std::fs::write(&mvg_file, frame_to_mvg(&self.frame)).unwrap();
        let mut convert = Command::new("convert");
        convert.arg(format!("mvg:{}", mvg_file.display()));
        if let Some(drawing) = self.overlay.drawings.first() {
            let board_file = self.home.path().join("board.ppm");
            std::fs::write(&board_file, drawing_to_ppm(drawing)).unwrap();
            let x = drawing.area.x * CHARACTER_WIDTH;
            let y = drawing.area.y * CHARACTER_HEIGHT;
            convert
                .arg(board_file)
                .args(["-geometry", &format!("+{x}+{y}"), "-composite"]);
        }
        let status = convert
            .args(["-strip", "-depth", "8"])
            .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join(file))
            .status();
        assert!(status.expect("the pictures need ImageMagick").success());
    }
}

#[test]
#[ignore = "rewrites the pictures, and needs ImageMagick"]
fn take_the_pictures() {
    let percent = medium_puzzle("percent");

    let mut player = Player::with_pictures(percent.clone(), "");
    player.fill_in(12).go_to("r5c4");
    player.save_picture("assets/screenshot.png");

    let mut player = Player::with_puzzle(percent.clone());
    player.fill_in(12).go_to("r5c4");
    player.save_picture("assets/text-board.png");

    let mut player = Player::with_pictures(percent.clone(), "");
    player.press("H").wait_for("Look at").press("H");
    player.save_picture("docs/gallery/hint.png");

    let mut player = Player::with_pictures(percent.clone(), "");
    player.resize(104, 32).open_lesson("XY-chain");
    const MOST_PAGES: usize = 20;
    let has_reached_end = (0..MOST_PAGES).any(|_| player.press("Right").shows("conclusion"));
    assert!(has_reached_end, "{}", player.text());
    player.save_picture("docs/gallery/chain.png");

    for name in ["percent+killer", "jigsaw", "thermo"] {
        let mut player = Player::with_pictures(generated_puzzle(name, Difficulty::Medium), "");
        player.resize(104, 32).fill_in(8).go_to("r5c5");
        let file_name = name.trim_start_matches("percent+");
        player.save_picture(&format!("docs/gallery/{file_name}.png"));
    }

    let mut player = Player::with_pictures(percent, "theme = 'light'");
    player.resize(120, 42).fill_in(12);
    player.press("a Tab b 1 Tab b 2 Tab");
    player.save_picture("docs/gallery/light.png");

    let mut player = Player::with_puzzle(generated_puzzle("killer", Difficulty::Medium));
    player.resize(104, 32).fill_in(8).go_to("r5c5");
    player.save_picture("docs/gallery/text-killer.png");
}
