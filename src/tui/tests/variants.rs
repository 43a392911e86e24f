//! How a puzzle's own rules show on the board and beside it.

use ratatui::style::{Color, Modifier};

use super::{Player, generated};
use crate::logic::Difficulty;
use crate::puzzle::{About, Grid};
use crate::testing::{grid_with, rules};

const MONOCHROME: &str = "theme = 'monochrome'";

fn with_rules(own: &str) -> Grid {
    format!("{} # custom {own}", ".".repeat(81))
        .parse()
        .unwrap()
}

impl Player {
    /// The screen without the panel.
    fn board(&self) -> String {
        let (panel, _) = self.place_of(" %  ");
        self.text()
            .lines()
            .take(21)
            .map(|line| line.chars().take(panel.into()).collect::<String>() + "\n")
            .collect()
    }

    /// Where a cell's value stands, by the numbers above and beside the board.
    fn centre(&self, row: char, column: char) -> (u16, u16) {
        let text = self.text();
        let x = text
            .lines()
            .next()
            .unwrap()
            .chars()
            .position(|c| c == column)
            .unwrap();
        (
            x as u16,
            text.lines()
                .position(|line| line.chars().take(3).any(|c| c == row))
                .unwrap() as u16,
        )
    }

    fn colour_of_half(&self, x: u16, half_row: u16) -> Color {
        let cell = &self.frame[(x, half_row / 2)];
        if cell.symbol() == "▀" && half_row.is_multiple_of(2) {
            cell.fg
        } else {
            cell.bg
        }
    }
}

#[test]
fn a_bent_arrow_is_one_unbroken_band_to_a_head_in_its_last_cell() {
    let mut player = Player::on(with_rules("arrow=r3c3,r4c4,r5c4,r4c5"));
    let (head, circle) = (player.centre('4', '5'), player.centre('3', '3'));
    assert_eq!(player.place_of("↗"), head);
    let band = player.frame[head].bg;
    let (mut reached, mut next) = (Vec::new(), vec![(head.0, 2 * head.1)]);
    while let Some((x, y)) = next.pop() {
        if player.colour_of_half(x, y) == band && !reached.contains(&(x, y)) {
            reached.push((x, y));
            next.extend([(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
        }
    }
    assert!(
        reached
            .iter()
            .any(|&(x, y)| x.abs_diff(circle.0) <= 2 && y / 2 <= circle.1 + 1)
    );
    assert!(player.go_to("r4c5").press("3").board().contains("↗3"));
}

#[test]
fn without_colour_lines_differ_and_marks_hide_no_bulb() {
    let mut player = Player::set_up(with_rules("thermometer=r2c2,r3c3"), MONOCHROME);
    assert!(player.board().contains("╲╲"));
    assert!(player.press("a").board().contains('(') && player.board().contains(')'));
    let arrow = Player::set_up(with_rules("arrow=r2c2,r3c3"), MONOCHROME).board();
    assert!(arrow.contains('╲') && !arrow.contains("╲╲") && arrow.contains('↘'));
}

#[test]
fn a_whisper_shows_its_gap_only_when_that_is_unusual() {
    let usual = Player::on(with_rules("whispers:5=r2c2,r2c3")).board();
    assert!(
        usual.contains('~') && !usual.contains('⁵') && usual.matches('5').count() == 2,
        "{usual}"
    );
    assert!(
        Player::on(with_rules("whispers:4=r2c2,r2c3"))
            .board()
            .contains("~⁴")
    );
}

#[test]
fn a_killer_states_its_rule_and_stays_ruled_while_its_marks_fit() {
    let mut player = Player::on(with_rules("killercage:12=r1c1,r1c2"));
    assert!(player.press("p 1 2 3 4 5").shows("╭12─") && player.shows("¹²³⁴⁵"));
    assert!(!player.press("6").shows("╭12─") && player.shows("⁶"));
    assert!(player.press("z").shows("╭12─"));
    assert!(Player::on(generated("killer", Difficulty::Easy)).shows("A cage adds"));
}

#[test]
fn without_colour_a_killer_full_of_marks_keeps_its_boxes() {
    let board = Player::set_up(with_rules("killercage:12=r1c1,r1c2"), MONOCHROME)
        .press("a")
        .board();
    assert_eq!(
        board.lines().filter(|line| line.contains("━━━")).count(),
        2,
        "{board}"
    );
    assert!(board.contains('▌'));
}

#[test]
fn a_link_has_a_legend_and_an_ellipsis_for_a_long_title() {
    let puzzle = with_rules("antiking renban=r1c1,r1c2 extraregion=r5c5,r6c6");
    let about = About {
        title: "Far too long a title for any panel".to_owned(),
        ..About::default()
    };
    let player = Player::on(
        puzzle
            .under(puzzle.rules(), puzzle.own_features().to_vec(), about)
            .unwrap(),
    );
    for wanted in ["…", "anti-king", "++ renban", "shaded region"] {
        assert!(player.shows(wanted), "{wanted}\n{}", player.text());
    }
}

#[test]
fn column_numbers_inside_the_board_cannot_pass_for_clues() {
    assert!(
        Player::on(with_rules("thermometer=r2c2,r3c3"))
            .resize(120, 30)
            .shows("━c5━")
    );
}

#[test]
fn a_samurai_is_lettered_and_shows_its_boxes_without_colour() {
    let player = Player::set_up(grid_with(rules("samurai", 9), "A:r5c5=1"), MONOCHROME);
    assert!(
        ["‹A", "B›", "C›", "‹D", "E›"]
            .iter()
            .all(|letter| player.shows(letter))
    );
    let is_underlined = |row: char| {
        player.frame[player.centre(row, '2')]
            .modifier
            .contains(Modifier::UNDERLINED)
    };
    assert_eq!(['2', '3', '4'].map(is_underlined), [false, true, false]);
}
