//! The board as a picture: what is sent is what was drawn, nothing stays stale, and little is sent.

use ratatui::layout::Position;

use super::{CLICK, Player, RIGHT_CLICK, generated_puzzle, medium_puzzle};
use crate::game::MarkMode;
use crate::logic::Difficulty;
use crate::puzzle::Grid;
use crate::scene::{PixelArea, Rasteriser, Shape};
use crate::tui::graphics::{Emulator, Painter};

const PROTOCOLS: [&str; 2] = ["sixel", "kitty"];

/// A game, and the terminal that it sends its pictures to.
struct Watched {
    player: Player,
    painter: Painter,
    terminal: Emulator,
}

impl Watched {
    fn new(puzzle: Grid, protocol: &str) -> Self {
        let settings = format!("graphics = '{protocol}'");
        let player = Player::with_puzzle_and_settings(puzzle, &settings);
        let graphics = player.app.graphics().unwrap();
        let mut watched = Self {
            player,
            painter: Painter::new(graphics),
            terminal: Emulator::new(graphics.character),
        };
        watched.send_frame();
        watched
    }

    /// Returns how many bytes the pictures took.
    fn send_frame(&mut self) -> usize {
        let drawings = self.player.overlay.drawings.clone();
        let bytes = self.painter.update(drawings, &self.player.frame);
        self.terminal.show(&self.player.frame, &bytes);
        bytes.len()
    }

    fn press(&mut self, keys: &str) -> usize {
        self.player.press(keys);
        self.send_frame()
    }

    fn assert_nothing_is_stale(&self, after: &str) {
        let graphics = self.painter.graphics();
        let drawings = self.player.overlay.drawings.clone();
        let bytes = Painter::new(graphics).update(drawings, &self.player.frame);
        let mut fresh = Emulator::new(graphics.character);
        fresh.show(&self.player.frame, &bytes);
        assert!(self.terminal.pixels() == fresh.pixels(), "after {after}");
        assert_eq!(self.terminal.kept_image_count(), fresh.kept_image_count());
    }
}

fn killer() -> Grid {
    generated_puzzle("percent+killer", Difficulty::Easy)
}

#[test]
fn both_protocols_carry_the_picture_that_was_drawn() {
    for protocol in PROTOCOLS {
        let mut game = Watched::new(killer(), protocol);
        game.press("a Down Right");
        let drawing = &game.player.overlay.drawings[0];
        let left = usize::from(drawing.area.x) * 10;
        let top = usize::from(drawing.area.y) * 20;
        let whole = PixelArea {
            x: 0,
            y: 0,
            width: u32::from(drawing.area.width) * 10,
            height: u32::from(drawing.area.height) * 20,
        };
        let drawn = Rasteriser::new().draw(&drawing.shapes, whole, drawing.ground);

        let shown = game.terminal.pixels();
        let mut differences: Vec<u8> = Vec::new();
        for (index, pixel) in drawn.pixels().iter().enumerate() {
            let sent = shown[top + index / drawn.width()][left + index % drawn.width()].unwrap();
            differences.extend(
                (0..3)
                    .map(|channel| sent[channel].abs_diff(pixel[channel]))
                    .max(),
            );
        }
        // Sixel has colours in percent, and the rare colours of smooth edges are approximated.
        differences.sort_unstable();
        assert!(differences[differences.len() * 85 / 100] <= 3, "{protocol}");
        let almost_worst = differences[differences.len() * 995 / 1000];
        assert!(almost_worst <= 34, "{protocol}: {almost_worst}");
    }
}

#[test]
fn no_pixel_is_stale_after_moves_dialogs_a_pause_or_a_resize() {
    for protocol in PROTOCOLS {
        let mut game = Watched::new(medium_puzzle("percent"), protocol);
        for keys in [
            "Right 5", "a b 2", "s", "Esc", "n", "Esc", "Space", "Space", "?", "Esc",
        ] {
            game.press(keys);
            game.assert_nothing_is_stale(keys);
        }
        game.player.resize(61, 20);
        game.send_frame();
        game.assert_nothing_is_stale("a resize");

        game.press("?");
        assert!(game.terminal.pixels().iter().flatten().all(Option::is_none));
    }
}

#[test]
fn a_cursor_move_sends_little_and_the_clock_nothing() {
    for protocol in PROTOCOLS {
        let mut game = Watched::new(killer(), protocol);
        game.press("a");
        for key in "l l l j j j l j h k".split(' ') {
            let bytes = game.press(key);
            assert!((1..=64_000).contains(&bytes), "{protocol}: {bytes}");
        }
        game.player.pass_seconds(2);
        assert_eq!(game.send_frame(), 0);
    }
}

#[test]
fn the_mouse_picks_cells_and_marks_in_the_picture() {
    let mut player = Watched::new(medium_puzzle("percent"), "sixel").player;
    let empty_cell = player.game().grid().empty_cells().last().unwrap();
    let name = player.game().rules().name_of(empty_cell);
    // The terminal's cursor rests in the middle of the game's, which is the place of the 5.
    let middle: Position = player.resize(160, 50).go_to(&name).overlay.cursor.unwrap();

    player.go_to("r1c1").mouse(CLICK, middle);
    assert_eq!(player.app.session().cursor, empty_cell);
    player.mouse(RIGHT_CLICK, middle);
    let marks = player.game().board().marks(empty_cell, MarkMode::Manual);
    assert_eq!(marks.single().map(|value| value.number()), Some(5));
}

#[test]
fn a_board_whose_marks_would_be_too_small_zooms_in_and_follows_the_cursor() {
    let mut player = Watched::new(generated_puzzle("samurai", Difficulty::Easy), "kitty").player;
    assert!(!player.shows("▓▓"));
    player.press("a").go_to("E:r9c9");
    assert!(player.shows("▓▓"), "the map of a board that scrolls");
    let cursor = player.overlay.cursor.unwrap();
    assert!(player.overlay.drawings[0].area.contains(cursor));
    assert!(!player.press("z").shows("▓▓"));
}

#[test]
fn each_page_of_a_chain_adds_a_weak_arrow_and_keeps_the_earlier_ones() {
    let mut player = Watched::new(medium_puzzle("percent"), "kitty").player;
    player.open_lesson("XY-chain");
    let dashed_lines = |player: &Player| -> Vec<Shape> {
        let mut shapes = player.overlay.drawings[0].shapes.clone();
        shapes.retain(|shape| matches!(shape, Shape::Stroke { pen, .. } if pen.dashes.is_some()));
        shapes
    };
    let mut earlier = dashed_lines(&player);
    assert_eq!(earlier, []);
    for page in 2..=4 {
        assert!(player.press("Right").shows(&format!("link {page} of")));
        let arrows = dashed_lines(&player);
        assert_eq!(arrows[..arrows.len() - 1], earlier);
        earlier = arrows;
    }
}
