//! The panel beside the board. It shows the game's facts, rules and values, the list of patterns,
//! or a win.

mod cage;
mod facts;
mod legend;
mod patterns;
mod rules;
mod text;
mod values;
mod victory;

use std::time::Duration;

pub(super) use facts::Fact;
pub(super) use patterns::draw_pattern_list;
use ratatui::layout::Rect;
pub(super) use values::draw_number_strip;
pub(super) use victory::{WinSummary, draw_victory};

use self::rules::draw_rules;
use self::values::draw_values;
use crate::game::Game;
use crate::puzzle::{Cell, Value};
use crate::text::{clock, counted};
use crate::tui::canvas::{Canvas, below, line, width_of};
use crate::tui::theme::Role;

/// The header has two lines, and a blank one follows it.
const HEADER_HEIGHT: usize = 3;

/// The panel of a game that is being played.
pub(super) struct GamePanel<'a> {
    pub(super) game: &'a Game,
    /// The time on the clock, or `None` to show no clock.
    pub(super) time: Option<Duration>,
    /// The cell whose cage is described.
    pub(super) cursor: Option<Cell>,
    /// The value whose progress bar stands out.
    pub(super) highlighted_value: Option<Value>,
}

impl GamePanel<'_> {
    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.draw_level_and_clues(canvas, line(area, 0));
        self.draw_time_and_hints(canvas, line(area, 1));
        let rest = draw_rules(canvas, below(area, HEADER_HEIGHT), self.game, self.cursor);

        draw_values(canvas, rest, self.game, self.highlighted_value);
    }

    fn draw_level_and_clues(&self, canvas: &mut Canvas, area: Rect) {
        let clues = counted(self.game.puzzle().clues(), "clue");
        let mut text = match self.game.level {
            Some(level) => format!("{level} · {clues}"),
            None => clues,
        };
        if width_of(&text) > area.width.into() {
            text = text.replace(" ·", ",");
        }
        canvas.text(area, &text, Role::Faint);
    }

    fn draw_time_and_hints(&self, canvas: &mut Canvas, area: Rect) {
        let mut rest = area;
        if let Some(time) = self.time {
            rest = canvas.bold_text(rest, &format!("{}  ", clock(time)), Role::Text);
        }
        let hints = self.game.score.hints as usize;
        if hints > 0 {
            canvas.text(rest, &counted(hints, "hint"), Role::Faint);
        }
    }
}
