//! Beside the board: the rules, the facts of the game and the number pad; after a win, the result.

use ratatui::layout::Rect;

use super::legend::{Legend, is_one_of_a_kind};
use crate::game::Game;
use crate::logic::{Technique, cage_combinations};
use crate::puzzle::{Cell, Rulebook, Value};
use crate::store::{Finished, Statistics};
use crate::text::{clock, counted};
use crate::tui::canvas::{
    Canvas, below, centred, cut_to, indented, line, narrowed, shortened, whole_sentences, wrapped,
};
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

pub(super) fn draw(
    canvas: &mut Canvas,
    area: Rect,
    game: &Game,
    cursor: Option<Cell>,
    has_clock: bool,
    lit: Option<Value>,
) {
    let (rules, level) = (
        game.rulebook(),
        game.level
            .map(|level| format!("{level} · "))
            .unwrap_or_default(),
    );
    canvas.say(
        area,
        &format!("{level}{}", counted(game.puzzle().clues(), "clue")),
        Role::Faint,
    );
    let rest = canvas.stress(
        line(area, 1),
        &if has_clock {
            clock(game.score.time) + "  "
        } else {
            String::new()
        },
        Role::Text,
    );
    canvas.say(
        rest,
        &if game.score.hints > 0 {
            counted(game.score.hints as usize, "hint")
        } else {
            String::new()
        },
        Role::Faint,
    );
    let area = draw_rules(canvas, below(area, 3), game, cursor);
    canvas.say(area, "Still to place", Role::Faint);
    if rules.size() < area.height.into() {
        draw_bars(canvas, below(area, 1), game, lit)
    } else {
        draw_pad(canvas, below(area, 1), game)
    }
}

/// The rules in words, the legend and the cursor's cage. Returns the area that they leave to the values.
fn draw_rules(canvas: &mut Canvas, area: Rect, game: &Game, cursor: Option<Cell>) -> Rect {
    let (rules, pad) = (game.rulebook(), Pad::new(game, area.width));
    let legend = Legend::new(canvas.theme, rules, area.width);
    // The same room for every cage, so that nothing jumps as the cursor moves.
    let cage_lines = if rules.sums().iter().any(|(_, sum)| sum.is_cage) {
        4
    } else {
        0
    };
    // The bars give way to the pad before the words are cut.
    let [above_bars, above_pad] = [
        if rules.size() <= 9 {
            rules.size()
        } else {
            pad.rows
        },
        pad.rows,
    ]
    .map(|rows| usize::from(area.height).saturating_sub(rows + 2 + cage_lines));
    let legend_lines = legend.height().min(above_pad);
    let rooms = [above_bars, above_pad].map(|lines| lines.saturating_sub(legend_lines));
    // A cage would like a line more, and one to part it from the words.
    let areas = rooms.map(|lines| {
        shortened(
            area,
            lines.saturating_sub(if cage_lines > 0 { 2 } else { 0 }),
        )
    });
    let text = if is_one_of_a_kind(rules) {
        credit(rules, areas)
    } else {
        rules_in_brief(&rules.summary(), areas)
    };
    let lines = if text.is_empty() {
        0
    } else {
        wrapped(&text, area.width).len()
    };
    canvas.paragraph(area, &text, Role::Faint);

    // Lines that are left over part the blocks.
    let mut spare = rooms[usize::from(lines > areas[0].height.into() || legend_lines > above_bars)]
        .saturating_sub(lines);
    let mut gap = |is_wanted: bool| {
        let granted = usize::from(is_wanted && spare > 0);
        spare -= granted;
        granted
    };
    let above_cage = gap(cage_lines > 0 && lines + legend_lines > 0);
    let area = below(area, lines + gap(lines > 0 && legend_lines > 0));
    legend.draw(canvas, shortened(area, legend_lines));
    let area = below(area, legend_lines + above_cage);
    let cage_lines = if cage_lines > 0 {
        cage_lines + spare.min(2)
    } else {
        0
    };
    draw_cage(canvas, shortened(area, cage_lines), game, cursor);
    below(area, cage_lines + 1)
}

fn fits(text: &str, area: Rect) -> bool {
    wrapped(text, area.width).len() <= area.height.into()
}

/// The fullest telling that one of the areas holds, in whole sentences.
fn rules_in_brief(summary: &str, areas: [Rect; 2]) -> String {
    let own = own_part(summary);
    let mut tellings = areas
        .into_iter()
        .flat_map(|area| [(summary, area), (own, area)]);
    match tellings.find(|&(text, area)| fits(text, area)) {
        Some((text, _)) => text.to_owned(),
        None => whole_sentences(own, areas[1]),
    }
}

/// What sets the puzzle apart matters most, if it makes sense alone.
fn own_part(summary: &str) -> &str {
    summary
        .split_once(". ")
        .map(|(_, rest)| rest)
        .filter(|rest| !rest.starts_with("So "))
        .unwrap_or(summary)
}

/// The setter's name, with all of the rules or none: the legend has them in short.
fn credit(rules: &Rulebook, areas: [Rect; 2]) -> String {
    let (author, summary) = (&rules.about().author, rules.summary());
    let stop = if author.ends_with(['.', '!', '?']) {
        ""
    } else {
        "."
    };
    let by = if author.is_empty() {
        String::new()
    } else {
        format!("By {author}{stop}")
    };
    let tellings = [own_part(&summary), "The help has the rules.", ""]
        .map(|end| format!("{by} {end}").trim().to_owned());
    let fitting = areas
        .into_iter()
        .find_map(|area| tellings.iter().find(|text| fits(text, area)));
    fitting.cloned().unwrap_or_else(|| {
        if areas[1].is_empty() {
            String::new()
        } else {
            cut_to(&by, areas[1].width.into())
        }
    })
}

/// The combinations that are left for the cursor's cage.
fn draw_cage(canvas: &mut Canvas, area: Rect, game: &Game, cursor: Option<Cell>) {
    let Some((total, cells, sets)) =
        cursor.and_then(|cell| cage_combinations(&game.board().candidates(), cell))
    else {
        return;
    };
    canvas.stress(
        area,
        &format!("{total} in {}", counted(cells, "cell")),
        Role::Text,
    );
    let area = below(area, 1);
    // The plus signs are the first to go when room is short.
    let is_roomy = sets.len()
        <= usize::from(area.height) * ((usize::from(area.width) + 1) / (2 * cells).max(1));
    let plus = if is_roomy || game.rules().size() > 9 {
        "+"
    } else {
        ""
    };
    let spelled: Vec<String> = sets
        .iter()
        .take(area.area() as usize / 2 + 1)
        .map(|set| {
            set.iter()
                .map(|value| value.to_string())
                .collect::<Vec<String>>()
                .join(plus)
        })
        .collect();
    let mut tellings = (0..=spelled.len())
        .rev()
        .map(|shown| match sets.len() - shown {
            _ if sets.is_empty() => "Nothing fits now.".to_owned(),
            0 => spelled.join(" "),
            more => format!("{} and {more} more", spelled[..shown].join(" ")),
        });
    let text = tellings.find(|text| fits(text, area));
    canvas.paragraph(area, &text.unwrap_or_default(), Role::Text);
}

/// A line for each value, which is also its button.
fn draw_bars(canvas: &mut Canvas, area: Rect, game: &Game, lit: Option<Value>) {
    let rules = game.rules();
    let (all, digits) = (
        rules.cell_count() / rules.size(),
        rules.size().to_string().len(),
    );
    let (length, pitch) = (
        usize::from(area.width).saturating_sub(digits + 9).min(18),
        1 + usize::from(2 * rules.size() < area.height.into()),
    );
    for value in rules.values().iter() {
        let (row, left) = (
            line(area, value.index() * pitch + pitch - 1),
            game.still_to_place(value),
        );
        let role = if lit == Some(value) {
            Role::Accent
        } else if left == 0 {
            Role::Faint
        } else {
            Role::Entry
        };
        let done = length * (all - left) / all;
        let mut rest = canvas.stress(row, &format!("{:>digits$} ", value.number()), role);
        rest = canvas.say(
            rest,
            &"━".repeat(done),
            if lit == Some(value) {
                Role::Accent
            } else {
                Role::BoxLine
            },
        );
        rest = canvas.say(rest, &"─".repeat(length - done), Role::Line);
        match left {
            0 => canvas.say(rest, " ✓", Role::Good),
            _ => canvas.say(rest, &format!(" {left} left"), Role::Faint),
        };
        canvas.on_click(row, Input::Value(value));
        canvas.on_right_click(row, Input::Focus(value));
    }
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
        let button = rules.size().to_string().len()
            + 1
            + (rules.cell_count() / rules.size()).to_string().len();
        let columns = ((usize::from(width) + 1) / (button + 1)).clamp(1, rules.box_width());
        Self {
            button,
            columns,
            rows: rules.size().div_ceil(columns),
        }
    }
}

/// A button for each value, with how many more of it the board needs. In an area of one line they stand in a row.
pub(super) fn draw_pad(canvas: &mut Canvas, area: Rect, game: &Game) {
    let (rules, pad) = (game.rules(), Pad::new(game, area.width));
    let columns = if area.height == 1 {
        rules.size()
    } else {
        pad.columns
    };
    let padding = usize::from((pad.button + 3) * columns <= usize::from(area.width) + 1);
    let line_pitch = if 2 * pad.rows <= area.height.into() {
        2
    } else {
        1
    };
    let (digits, width) = (rules.size().to_string().len(), pad.button + 2 * padding);
    for value in rules.values().iter() {
        let row = line(area, value.index() / columns * line_pitch + line_pitch - 1);
        let (button, left) = (
            narrowed(indented(row, value.index() % columns * (width + 1)), width),
            game.still_to_place(value),
        );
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
        canvas.on_right_click(button, Input::Focus(value));
    }
}

pub(super) fn draw_victory(
    canvas: &mut Canvas,
    area: Rect,
    session: &Session,
    statistics: Option<&(Statistics, Vec<Technique>)>,
) {
    let game = &session.game;
    let (score, banner) = (game.score, shortened(narrowed(area, 19), 3));
    let style = canvas
        .highlight()
        .fg(canvas.theme.colour(Role::Background))
        .bg(canvas.theme.colour(Role::Good))
        .bold();
    canvas.buffer.set_style(banner, style);
    canvas.write(centred(banner, 11, 1), "% Solved! %", style);
    let mut facts = facts(game, true);
    facts.push(("Mistakes", score.mistakes.to_string()));
    let mut rest = below(draw_facts(canvas, below(area, 4), &facts), 1);
    let Some((statistics, techniques)) = statistics else {
        return;
    };
    // A game that could not be saved is in no group, and has no rank.
    let is_this = |finished: &Finished| finished.id == session.id();
    if let Some(group) = statistics
        .groups
        .iter()
        .find(|group| group.games.iter().any(is_this))
    {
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
        rest = canvas.paragraph(
            rest,
            &format!("Daily streak: {}.", counted(statistics.streak, "day")),
            Role::Accent,
        );
    }
    let hinted = |technique: &Technique| game.hinted.contains(technique);
    let taken = techniques.iter().rev().chain(
        game.hinted
            .iter()
            .filter(|technique| !techniques.contains(technique)),
    );
    let names: Vec<String> = taken
        .map(|technique| {
            format!(
                "{}{}",
                technique.name(),
                if hinted(technique) { " (hint)" } else { "" }
            )
        })
        .collect();
    canvas.paragraph(rest, &techniques_in_brief(&names, rest), Role::Faint);
}

/// As many whole names as the area holds.
fn techniques_in_brief(names: &[String], area: Rect) -> String {
    let mut tellings = (1..=names.len())
        .rev()
        .map(|shown| match names.len() - shown {
            0 => format!("It took: {}.", names.join(", ")),
            more => format!("It took: {} and {more} more.", names[..shown].join(", ")),
        });
    tellings.find(|text| fits(text, area)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_techniques_of_a_win_are_never_cut_in_the_middle_of_a_name() {
        let names = ["innies and outies", "cage combination", "hidden single"].map(String::from);
        let within = |lines: u16| techniques_in_brief(&names, Rect::new(0, 0, 20, lines));
        assert_eq!(within(2), "It took: innies and outies and 2 more.");
        assert_eq!(
            within(4),
            "It took: innies and outies, cage combination, hidden single."
        );
        assert_eq!(within(1), "");
    }
}
