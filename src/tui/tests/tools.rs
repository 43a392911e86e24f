//! The solver's tools: selections, marks, colours, the focus and the bookmark.

use ratatui::style::Modifier;

use super::{CLICK, DRAG, Player, RIGHT_CLICK, generated};
use crate::game::Paint;
use crate::logic::Difficulty;
use crate::testing::candidate;

impl Player {
    /// The pencil marks of each cell, as digits.
    fn marks<const N: usize>(&self, cells: [&str; N]) -> [String; N] {
        cells.map(|name| {
            self.game()
                .board()
                .marks(self.cell(name), false)
                .iter()
                .map(|mark| mark.to_string())
                .collect()
        })
    }

    fn paints<const N: usize>(&self, cells: [&str; N]) -> [usize; N] {
        cells.map(|name| {
            self.game()
                .board()
                .paint(self.cell(name))
                .map_or(0, Paint::number)
        })
    }
}

#[test]
fn keys_and_the_mouse_select_alike_and_a_selection_is_marked_in_one_move() {
    let ways: [fn(&mut Player) -> &mut Player; 3] = [
        |player| player.press("m l l l"),
        |player| player.press("Shift-Right Shift-Right Shift-Right"),
        |player| {
            ['2', '3', '4']
                .into_iter()
                .fold(player.mouse_on(CLICK, '1', '1'), |player, column| {
                    player.mouse_on(DRAG, '1', column)
                })
        },
    ];
    for select in ways {
        let (mut player, cells) = (Player::new(), ["r1c1", "r1c2", "r1c3", "r1c4", "r1c5"]);
        assert_eq!(
            select(&mut player).press("7 2").marks(cells),
            ["27", "27", "", "27", ""]
        );
        assert_eq!(player.press("u").marks(cells), ["7", "7", "", "7", ""]);
        assert_eq!(player.press("x").marks(cells), [""; 5]);
    }
}

#[test]
fn a_mark_goes_to_the_selected_cells_that_lack_it_or_else_leaves_them_all() {
    let (mut player, cells) = (Player::new(), ["r1c1", "r1c2"]);
    assert_eq!(player.press(". 7 Shift-Right 7").marks(cells), ["7", "7"]);
    assert_eq!(player.press("7").marks(cells), ["", ""]);
    assert!(player.press("Esc 2").has("r1c2=2"));
}

#[test]
fn the_dot_pencils_one_mark_only() {
    let mut player = Player::new();
    assert_eq!(player.press(". 7").marks(["r1c1"]), ["7"]);
    assert!(player.press("8").has("r1c1=8"));
}

#[test]
fn a_right_click_takes_away_the_mark_under_it() {
    let mut player = Player::new();
    let (column, row) = player.press(". 7 . 8").place_of("⁷");
    assert_eq!(
        player.mouse(RIGHT_CLICK, column, row).marks(["r1c1"]),
        ["8"]
    );
}

#[test]
fn colours_go_on_cells_and_candidates_and_survive_a_kill() {
    let (mut player, cells) = (Player::new(), ["r1c1", "r1c2", "r1c3", "r1c4"]);
    player.press("m l l b 2 Esc h b 0 l l . 7 B 7 3");
    let mut player = player.killed_and_resumed();
    let mark = candidate(player.game().rules(), "r1c4=7");
    assert_eq!(
        (
            player.paints(cells),
            player.game().board().paint_of_mark(mark)
        ),
        ([2, 0, 2, 0], Paint::new(3))
    );
    assert_eq!(player.text().matches('▲').count(), 2);
    assert_eq!(player.press("u u u u").paints(cells), [0; 4]);
}

#[test]
fn the_bookmark_survives_a_kill_and_going_back_can_be_undone() {
    let mut player = Player::new();
    player
        .press("U")
        .sees("There is no bookmark")
        .press("8 M l 7 l l . 1");
    let mut player = player.killed_and_resumed();
    player.press("U");
    assert!(player.has("r1c1=8") && !player.has("r1c2=7") && player.marks(["r1c4"]) == [""]);
    assert!(player.press("u").has("r1c2=7") && player.marks(["r1c4"]) == ["1"]);
}

#[test]
fn the_focused_value_is_entered_by_enter_or_a_click() {
    let mut player = Player::new();
    player
        .press("f 8")
        .sees("FOCUS 8")
        .press("Enter")
        .mouse_on(CLICK, '2', '5');
    assert!(player.has("r1c1=8") && player.has("r2c5=8"));
    assert_eq!(
        player
            .press("Esc")
            .mouse_on(CLICK, '1', '2')
            .game()
            .moves_made(),
        2
    );
    let (column, row) = player.place_of("2 ━");
    assert!(player.mouse(RIGHT_CLICK, column, row).shows("FOCUS 2"));
}

#[test]
fn impossible_marks_are_struck_through_on_request_and_from_then_on() {
    let struck = |player: &Player| -> String {
        let cells = player
            .frame
            .content
            .iter()
            .filter(|cell| cell.modifier.contains(Modifier::CROSSED_OUT));
        cells.map(|cell| cell.symbol()).collect()
    };
    let mut player = Player::new();
    assert_eq!(struck(player.press(". 8 . 9")), "");
    assert_eq!(struck(player.press("i")), "⁹");
    assert_eq!(struck(&player.killed_and_resumed()), "⁹");
}

#[test]
fn the_zoom_changes_the_scale_of_a_large_board_and_back() {
    let mut player = Player::on(generated("samurai", Difficulty::Easy));
    let whole = player.text();
    assert_ne!(player.press("z").text(), whole);
    assert_eq!(player.press("z").text(), whole);
}
