//! The solver's tools: selections, marks, colours, the focus and the bookmark.

use ratatui::style::Modifier;

use super::{CLICK, DRAG, Player, RIGHT_CLICK, generated_puzzle};
use crate::game::{MarkMode, Paint};
use crate::logic::Difficulty;
use crate::puzzle::Grid;
use crate::testing::{candidate, rules};

impl Player {
    /// The pencil marks of a cell, as digits.
    fn marks(&self, cell_name: &str) -> String {
        let marks = self
            .game()
            .board()
            .marks(self.cell(cell_name), MarkMode::Manual);
        marks.iter().map(|mark| mark.to_string()).collect()
    }

    fn marks_of_each<const N: usize>(&self, cell_names: [&str; N]) -> [String; N] {
        cell_names.map(|name| self.marks(name))
    }

    /// The number of each cell's colour, or 0 for none.
    fn colour_of_each<const N: usize>(&self, cell_names: [&str; N]) -> [usize; N] {
        let board = self.game().board();
        cell_names.map(|name| board.paint(self.cell(name)).map_or(0, Paint::number))
    }

    /// All the characters on the screen that are struck through.
    fn struck_text(&self) -> String {
        let cells = self.frame.content.iter();
        cells
            .filter(|cell| cell.modifier.contains(Modifier::CROSSED_OUT))
            .map(|cell| cell.symbol())
            .collect()
    }
}

/// Checks a player who has selected r1c1 to r1c4, of which r1c3 is a given.
fn assert_selection_is_marked_in_one_move(player: &mut Player) {
    let cells = ["r1c1", "r1c2", "r1c3", "r1c4", "r1c5"];
    player.press("7 2");
    assert_eq!(player.marks_of_each(cells), ["27", "27", "", "27", ""]);
    player.press("u");
    assert_eq!(player.marks_of_each(cells), ["7", "7", "", "7", ""]);
    player.press("x");
    assert_eq!(player.marks_of_each(cells), [""; 5]);
}

#[test]
fn keys_and_the_mouse_select_alike_and_a_selection_is_marked_in_one_move() {
    let mut by_select_key = Player::new();
    by_select_key.press("m l l l");
    assert_selection_is_marked_in_one_move(&mut by_select_key);

    let mut by_shift = Player::new();
    by_shift.press("Shift-Right Shift-Right Shift-Right");
    assert_selection_is_marked_in_one_move(&mut by_shift);

    let mut by_mouse = Player::new();
    by_mouse.mouse_on_cell(CLICK, '1', '1');
    for column in ['2', '3', '4'] {
        by_mouse.mouse_on_cell(DRAG, '1', column);
    }
    assert_selection_is_marked_in_one_move(&mut by_mouse);
}

#[test]
fn a_mark_goes_to_the_selected_cells_that_lack_it_or_else_leaves_them_all() {
    let cells = ["r1c1", "r1c2"];
    let mut player = Player::new();
    player.press(". 7 Shift-Right 7");
    assert_eq!(player.marks_of_each(cells), ["7", "7"]);
    player.press("7");
    assert_eq!(player.marks_of_each(cells), ["", ""]);
    player.press("Esc 2");
    assert!(player.has("r1c2=2"));
}

#[test]
fn the_dot_pencils_one_mark_only() {
    let mut player = Player::new();
    player.press(". 7");
    assert_eq!(player.marks("r1c1"), "7");
    player.press("8");
    assert!(player.has("r1c1=8"));
}

#[test]
fn a_right_click_takes_away_the_mark_under_it() {
    let mut player = Player::new();
    player.press(". 7 . 8");
    let mark = player.position_of("⁷");
    player.mouse(RIGHT_CLICK, mark);
    assert_eq!(player.marks("r1c1"), "8");
}

#[test]
fn colours_go_on_cells_and_candidates_and_survive_a_kill() {
    let cells = ["r1c1", "r1c2", "r1c3", "r1c4"];
    let mut player = Player::new();
    // Give three cells colour 2, and take it off the middle one.
    player.press("m l l b 2 Esc h b 0");
    // Pencil a 7 into r1c4, and give that mark colour 3.
    player.press("l l . 7 B 7 3");

    let mut player = player.kill_and_resume();
    let mark = candidate(player.game().rules(), "r1c4=7");
    assert_eq!(player.colour_of_each(cells), [2, 0, 2, 0]);
    assert_eq!(player.game().board().paint_of_mark(mark), Paint::new(3));
    assert_eq!(player.text().matches('▲').count(), 2);

    player.press("u u u u");
    assert_eq!(player.colour_of_each(cells), [0; 4]);
}

#[test]
fn the_bookmark_survives_a_kill_and_going_back_can_be_undone() {
    let mut player = Player::new();
    player.press("U").wait_for("There is no bookmark");
    player.press("8 M l 7 l l . 1");

    let mut player = player.kill_and_resume();
    player.press("U");
    assert!(player.has("r1c1=8"));
    assert!(!player.has("r1c2=7"));
    assert_eq!(player.marks("r1c4"), "");

    player.press("u");
    assert!(player.has("r1c2=7"));
    assert_eq!(player.marks("r1c4"), "1");
}

#[test]
fn the_focused_value_is_entered_by_enter_or_a_click() {
    let mut player = Player::new();
    player.press("f 8").wait_for("FOCUS 8");
    player.press("Enter").mouse_on_cell(CLICK, '2', '5');
    assert!(player.has("r1c1=8"));
    assert!(player.has("r2c5=8"));

    // Without a focus, a click makes no move.
    player.press("Esc").mouse_on_cell(CLICK, '1', '2');
    assert_eq!(player.game().moves_made(), 2);

    let two_on_the_pad = player.position_of("2(");
    player.mouse(RIGHT_CLICK, two_on_the_pad);
    assert!(player.shows("FOCUS 2"));
}

#[test]
fn impossible_marks_are_struck_through_on_request_and_from_then_on() {
    let mut player = Player::new();
    player.press(". 8 . 9");
    assert_eq!(player.struck_text(), "");
    player.press("i");
    assert_eq!(player.struck_text(), "⁹");

    let player = player.kill_and_resume();
    assert_eq!(player.struck_text(), "⁹");
}

#[test]
fn the_zoom_changes_the_scale_of_a_large_board_and_back() {
    let mut player = Player::with_puzzle(generated_puzzle("samurai", Difficulty::Easy));
    let unzoomed = player.text();
    player.press("z");
    assert_ne!(player.text(), unzoomed);
    player.press("z");
    assert_eq!(player.text(), unzoomed);
}

#[test]
fn the_key_bar_names_the_values_that_the_grid_has() {
    for size in [4, 6, 9, 12] {
        let mut player = Player::with_puzzle(Grid::empty(rules("classic", size)));
        player.press(".").wait_for(&format!("1-{size} the value"));
        player.press("Esc Shift-Right");
        assert!(player.shows(&format!("1-{size} mark")), "{}", player.text());
        assert!(player.shows("Esc unselect"), "{}", player.text());
    }
}
