//! How a puzzle's own rules show on the board and beside it.

use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

use super::{Player, generated_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::{About, Grid};
use crate::testing::{grid_with, rules};

const TWO_CELL_CAGE: &str = "killercage:12=r1c1,r1c2";

/// A puzzle without clues. Its features are written as in the tag of the line format.
pub(super) fn puzzle_with(features: &str) -> Grid {
    let empty_cells = ".".repeat(81);
    let line = format!("{empty_cells} # custom {features}");
    line.parse().unwrap()
}

/// The upper or the lower half of a character on the screen. Bands are drawn in such halves.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Pixel {
    x: u16,
    /// Counts half lines from the top.
    y: u16,
}

impl Pixel {
    fn upper_half_of(position: Position) -> Self {
        Self {
            x: position.x,
            y: 2 * position.y,
        }
    }

    fn position(self) -> Position {
        Position::new(self.x, self.y / 2)
    }

    fn neighbours(self) -> [Self; 4] {
        let Self { x, y } = self;
        [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].map(|(x, y)| Self { x, y })
    }
}

impl Player {
    pub(super) fn in_monochrome(puzzle: Grid) -> Self {
        Self::with_puzzle_and_settings(puzzle, "theme = 'monochrome'")
    }

    /// The text of the board, without the panel beside it and the lines below it.
    pub(super) fn board_text(&self) -> String {
        const BOARD_HEIGHT: usize = 21;
        let board_width = usize::from(self.position_of(" %  ").x);
        let mut board = String::new();
        for line in self.text().lines().take(BOARD_HEIGHT) {
            board.extend(line.chars().take(board_width));
            board.push('\n');
        }
        board
    }

    fn colour_of(&self, pixel: Pixel) -> Color {
        let cell = &self.frame[pixel.position()];
        let is_upper_half = pixel.y.is_multiple_of(2);
        if is_upper_half && cell.symbol() == "▀" {
            cell.fg
        } else {
            cell.bg
        }
    }

    /// The pixels of one colour that can be reached from `start` through that colour.
    fn flood_fill(&self, start: Pixel, colour: Color) -> Vec<Pixel> {
        let mut reached: Vec<Pixel> = Vec::new();
        let mut to_visit = vec![start];
        while let Some(pixel) = to_visit.pop() {
            if self.colour_of(pixel) == colour && !reached.contains(&pixel) {
                reached.push(pixel);
                to_visit.extend(pixel.neighbours());
            }
        }
        reached
    }

    fn is_cell_underlined(&self, row: char, column: char) -> bool {
        let cell = &self.frame[self.position_of_cell(row, column)];
        cell.modifier.contains(Modifier::UNDERLINED)
    }
}

#[test]
fn a_bent_arrow_is_one_unbroken_band_to_a_head_in_its_last_cell() {
    let mut player = Player::with_puzzle(puzzle_with("arrow=r3c3,r4c4,r5c4,r4c5"));
    let circle = player.position_of_cell('3', '3');
    let head = player.position_of_cell('4', '5');
    assert_eq!(player.position_of("↗"), head);

    let band = player.flood_fill(Pixel::upper_half_of(head), player.frame[head].bg);
    let is_at_circle = |pixel: &Pixel| {
        let position = pixel.position();
        position.x.abs_diff(circle.x) <= 2 && position.y <= circle.y + 1
    };
    assert!(band.iter().any(is_at_circle));

    player.go_to("r4c5").press("3");
    assert!(player.board_text().contains("↗3"));
}

#[test]
fn without_colour_lines_differ_and_marks_hide_no_bulb() {
    let mut player = Player::in_monochrome(puzzle_with("thermometer=r2c2,r3c3"));
    assert!(player.board_text().contains("╲╲"));
    player.press("a");
    assert!(player.board_text().contains('('));
    assert!(player.board_text().contains(')'));

    let with_arrow = Player::in_monochrome(puzzle_with("arrow=r2c2,r3c3")).board_text();
    assert!(with_arrow.contains('╲'));
    assert!(!with_arrow.contains("╲╲"));
    assert!(with_arrow.contains('↘'));
}

#[test]
fn a_whisper_shows_its_gap_only_when_that_is_unusual() {
    let usual = Player::with_puzzle(puzzle_with("whispers:5=r2c2,r2c3")).board_text();
    assert!(usual.contains('~'), "{usual}");
    assert!(!usual.contains('⁵'), "{usual}");
    // The only fives are the labels of row 5 and column 5.
    assert_eq!(usual.matches('5').count(), 2, "{usual}");

    let unusual = Player::with_puzzle(puzzle_with("whispers:4=r2c2,r2c3")).board_text();
    assert!(unusual.contains("~⁴"), "{unusual}");
}

#[test]
fn a_killer_states_its_rule_and_stays_ruled_while_its_marks_fit() {
    const RULED_CAGE: &str = "┏12━";
    let mut player = Player::with_puzzle(puzzle_with(TWO_CELL_CAGE));
    player.press("p 1 2 3 4 5");
    assert!(player.shows(RULED_CAGE));
    assert!(player.shows("¹²³⁴⁵"));
    player.press("6");
    assert!(!player.shows(RULED_CAGE));
    assert!(player.shows("⁶"));
    player.press("z");
    assert!(player.shows(RULED_CAGE));

    let player = Player::with_puzzle(generated_puzzle("killer", Difficulty::Easy));
    assert!(player.shows("A cage adds"));
}

#[test]
fn without_colour_a_killer_full_of_marks_keeps_its_boxes() {
    let mut player = Player::in_monochrome(puzzle_with(TWO_CELL_CAGE));
    player.press("a");
    let board = player.board_text();
    let lines_between_boxes = board.lines().filter(|line| line.contains("━━━"));
    assert_eq!(lines_between_boxes.count(), 2, "{board}");
    assert!(board.contains('▌'));
}

#[test]
fn a_link_has_a_legend_and_an_ellipsis_for_a_long_title() {
    let untitled = puzzle_with("antiking renban=r1c1,r1c2 extraregion=r5c5,r6c6");
    let about = About {
        title: "Far too long a title for any panel".to_owned(),
        ..About::default()
    };
    let features = untitled.own_features().to_vec();
    let puzzle = untitled
        .with_rules(untitled.rules(), features, about)
        .unwrap();
    let player = Player::with_puzzle(puzzle);
    for wanted in ["…", "anti-king", "++ renban", "shaded region"] {
        assert!(player.shows(wanted), "{wanted}\n{}", player.text());
    }
}

#[test]
fn a_samurai_is_lettered_and_shows_its_boxes_without_colour() {
    let player = Player::in_monochrome(grid_with(rules("samurai", 9), "A:r5c5=1"));
    for letter in ["‹A", "B›", "C›", "‹D", "E›"] {
        assert!(player.shows(letter), "{letter}");
    }
    // The last row of a box is underlined.
    assert!(!player.is_cell_underlined('2', '2'));
    assert!(player.is_cell_underlined('3', '2'));
    assert!(!player.is_cell_underlined('4', '2'));
}
