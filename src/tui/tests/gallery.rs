//! The pictures of the README and of `docs/gallery.md`, which tells how to take them anew.

use std::path::Path;
use std::process::Command;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use super::{Player, generated, medium_puzzle};
use crate::logic::Difficulty;

/// A character of DejaVu Sans Mono at 20 pixels.
const WIDTH: u16 = 12;
const HEIGHT: u16 = 23;

fn hex(colour: Color) -> String {
    let Color::Rgb(red, green, blue) = colour else {
        panic!("{colour} is not a true colour")
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// A cell's background, and what is written on it. Blocks are rectangles, as in a terminal, so they leave no seams.
fn shapes(cell: &Cell, x: u16, y: u16) -> (String, String) {
    let has = |modifier: Modifier| cell.modifier.contains(modifier);
    let (ink, ground) = if has(Modifier::REVERSED) {
        (cell.bg, cell.fg)
    } else {
        (cell.fg, cell.bg)
    };
    let band = |top: u16, bottom: u16, colour: Color| {
        format!(
            "fill '{}' rectangle {x},{} {},{}\n",
            hex(colour),
            y + top,
            x + WIDTH - 1,
            y + bottom - 1
        )
    };
    let mut writing = match cell.symbol().chars().next().unwrap_or(' ') {
        ' ' => String::new(),
        '▀' => band(0, HEIGHT / 2, ink),
        block @ '▁'..='█' => band(HEIGHT * ('█' as u16 - block as u16) / 8, HEIGHT, ink),
        other => {
            let font = if has(Modifier::BOLD) {
                "DejaVu-Sans-Mono-Bold"
            } else {
                "DejaVu-Sans-Mono"
            };
            format!(
                "font '{font}' fill '{}' text {x},{} '{}'\n",
                hex(ink),
                y + 18,
                other.escape_debug()
            )
        }
    };
    for (modifier, top) in [(Modifier::UNDERLINED, 20), (Modifier::CROSSED_OUT, 11)] {
        writing.extend(has(modifier).then(|| band(top, top + 1, ink)));
    }
    (band(0, HEIGHT, ground), writing)
}

/// In MVG, ImageMagick's own drawing language.
fn drawn(frame: &Buffer) -> String {
    let (grounds, writing): (String, String) = frame
        .area
        .positions()
        .map(|at| shapes(&frame[at], at.x * WIDTH, at.y * HEIGHT))
        .unzip();
    let (width, height) = (frame.area.width * WIDTH, frame.area.height * HEIGHT);
    format!("viewbox 0 0 {width} {height}\nfont-size 20\n{grounds}{writing}")
}

impl Player {
    /// Enters the solution's values in the first empty cells, and takes a while over each.
    fn fill_in(&mut self, count: usize) -> &mut Self {
        let solution = self.app.session().only_solution().unwrap().clone();
        for entry in solution
            .filled()
            .filter(|entry| self.game().grid().get(entry.cell).is_none())
            .take(count)
            .collect::<Vec<_>>()
        {
            self.go_to(&solution.rules().name_of(entry.cell))
                .press(&entry.value.to_string())
                .let_pass(11);
        }
        self
    }

    fn photograph(&mut self, file: &str) {
        let (drawing, picture) = (
            self.home.path().join("frame.mvg"),
            Path::new(env!("CARGO_MANIFEST_DIR")).join(file),
        );
        std::fs::write(&drawing, drawn(&self.frame)).unwrap();
        let status = Command::new("convert")
            .arg(format!("mvg:{}", drawing.display()))
            .args(["-strip", "-depth", "8"])
            .arg(picture)
            .status();
        assert!(status.expect("the pictures need ImageMagick").success());
    }
}

#[test]
#[ignore = "rewrites the pictures, and needs ImageMagick"]
fn take_the_pictures() {
    let percent = medium_puzzle("percent");
    Player::on(percent.clone())
        .fill_in(12)
        .go_to("r5c4")
        .photograph("assets/screenshot.png");
    Player::on(percent.clone())
        .press("H")
        .sees("Look at")
        .press("H")
        .photograph("docs/gallery/hint.png");
    for name in ["killer", "jigsaw", "thermo"] {
        let mut player = Player::on(generated(name, Difficulty::Medium));
        player
            .resize(104, 32)
            .fill_in(8)
            .go_to("r5c5")
            .photograph(&format!("docs/gallery/{name}.png"));
    }
    let mut player = Player::set_up(percent, "theme = 'light'");
    player
        .resize(120, 42)
        .fill_in(12)
        .press("a Tab b 1 Tab b 2 Tab")
        .photograph("docs/gallery/light.png");
}
