//! Beside the board: the rules, the facts of the game and the number pad; after a win, the result.

use ratatui::layout::Rect;

use crate::game::Game;
use crate::store::{Finished, Statistics};
use crate::text::{clock, counted};
use crate::tui::canvas::{Canvas, below, centred, indented, line, narrowed, shortened, wrapped};
use crate::tui::input::Input;
use crate::tui::session::Session;
use crate::tui::theme::Role;

pub(super) fn facts(game: &Game, has_clock: bool) -> Vec<(&'static str, String)> {
    let facts = [
        game.level.map(|level| ("Level", level.to_string())),
        Some(("Clues", game.puzzle().clues().to_string())),
        (game.score.hints > 0).then(|| ("Hints", game.score.hints.to_string())),
        has_clock.then(|| ("Time", clock(game.score.time))),
    ];
    facts.into_iter().flatten().collect()
}

/// Returns the area below them.
fn draw_facts(canvas: &mut Canvas, area: Rect, facts: &[(&str, String)]) -> Rect {
    for (index, (name, value)) in facts.iter().enumerate() {
        canvas.say(line(area, index), name, Role::Faint);
        canvas.stress(indented(line(area, index), 10), value, Role::Text);
    }
    below(area, facts.len())
}

pub(super) fn draw(canvas: &mut Canvas, mut area: Rect, game: &Game, has_clock: bool) {
    const FACTS: usize = 4;
    let (summary, pad) = (game.rules().summary(), Pad::new(game, area.width));
    if wrapped(&summary, area.width).len() + FACTS + 3 + pad.rows <= area.height.into() {
        area = below(canvas.paragraph(area, &summary, Role::Text), 1);
    }
    draw_facts(canvas, area, &facts(game, has_clock));
    area = below(area, FACTS + 1);
    canvas.say(area, "Still to place", Role::Faint);
    draw_pad(canvas, below(area, 1), game);
}

/// The shape of the number pad.
struct Pad {
    button: usize,
    columns: usize,
    rows: usize,
}

impl Pad {
    fn new(game: &Game, width: u16) -> Self {
        let rules = game.rules();
        let button = rules.size().to_string().len() + 1 + (rules.cell_count() / rules.size()).to_string().len();
        let columns = ((usize::from(width) + 1) / (button + 1)).clamp(1, rules.box_width());
        Self { button, columns, rows: rules.size().div_ceil(columns) }
    }
}

/// A button for each value, with how many more of it the board needs. In an area of one line they stand in a row.
pub(super) fn draw_pad(canvas: &mut Canvas, area: Rect, game: &Game) {
    let (rules, pad) = (game.rules(), Pad::new(game, area.width));
    let columns = if area.height == 1 { rules.size() } else { pad.columns };
    let padding = usize::from((pad.button + 3) * columns <= usize::from(area.width) + 1);
    let line_pitch = if 2 * pad.rows <= area.height.into() { 2 } else { 1 };
    let (digits, width) = (rules.size().to_string().len(), pad.button + 2 * padding);
    for value in rules.values().iter() {
        let row = line(area, value.index() / columns * line_pitch + line_pitch - 1);
        let (button, left) =
            (narrowed(indented(row, value.index() % columns * (width + 1)), width), game.still_to_place(value));
        canvas.clear(button, Role::Panel);
        let rest = canvas.stress(
            indented(button, padding),
            &format!("{:>digits$}", value.number()),
            if left == 0 { Role::Faint } else { Role::Entry },
        );
        match left {
            0 => canvas.say(rest, " ✓", Role::Good),
            _ => canvas.say(rest, &format!("×{left}"), Role::Faint),
        };
        canvas.on_click(button, Input::Value(value));
    }
}

pub(super) fn draw_victory(canvas: &mut Canvas, area: Rect, session: &Session, statistics: Option<&Statistics>) {
    let game = &session.game;
    let (score, banner) = (game.score, shortened(narrowed(area, 19), 3));
    let style = canvas.highlight().fg(canvas.theme.colour(Role::Background)).bg(canvas.theme.colour(Role::Good)).bold();
    canvas.buffer.set_style(banner, style);
    canvas.write(centred(banner, 11, 1), "% Solved! %", style);
    let mut facts = facts(game, true);
    facts.push(("Mistakes", score.mistakes.to_string()));
    let mut rest = below(draw_facts(canvas, below(area, 4), &facts), 1);
    let Some(statistics) = statistics else { return };
    // A game that could not be saved is in no group, and has no rank.
    let is_this = |finished: &Finished| finished.id == session.id();
    if let Some(group) = statistics.groups.iter().find(|group| group.games.iter().any(is_this)) {
        let rank = match &group.wins[..] {
            [only] if is_this(only) => "Your first win at this level.".to_owned(),
            [best, ..] if is_this(best) => "A new best time!".to_owned(),
            [best, others @ ..] if others.iter().any(is_this) => {
                format!("Your best at this level is {}.", best.result())
            }
            _ => "You had seen this solution before, so it sets no record.".to_owned(),
        };
        rest = below(canvas.paragraph(rest, &rank, Role::Good), 1);
    }
    if game.daily.is_some() {
        canvas.paragraph(rest, &format!("Daily streak: {}.", counted(statistics.streak, "day")), Role::Accent);
    }
}
