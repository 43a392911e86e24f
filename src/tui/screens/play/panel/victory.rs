//! The panel after a win: the game's facts, how its time ranks, and the techniques that the puzzle
//! took.

use std::time::Duration;

use ratatui::layout::Rect;

use super::facts::Fact;
use super::text::fits;
use crate::game::Game;
use crate::generate::today;
use crate::limit::Limit;
use crate::logic::{Technique, explain};
use crate::puzzle::Grid;
use crate::store::{FinishedGame, Statistics, Store};
use crate::text::counted;
use crate::tui::canvas::{Canvas, below, centred, first_columns, first_lines, indented, line};
use crate::tui::session::Session;
use crate::tui::theme::Role;

/// A puzzle that takes longer than this to explain gets no list of the techniques that it needs.
const EXPLAIN_TIME_LIMIT: Duration = Duration::from_secs(1);

const BANNER_TEXT: &str = "% Solved! %";
const BANNER_WIDTH: usize = 19;
const BANNER_HEIGHT: usize = 3;
const FACT_NAME_WIDTH: usize = 10;

/// The part of the panel that takes time to work out.
pub(in crate::tui::screens::play) struct WinSummary {
    statistics: Statistics,
    /// The techniques that the puzzle needs, the easiest first.
    techniques: Vec<Technique>,
}

impl WinSummary {
    pub(in crate::tui::screens::play) fn new(store: &Store, puzzle: &Grid, limit: &Limit) -> Self {
        let mut techniques: Vec<Technique> = Vec::new();
        if let Ok(explanation) = explain(puzzle, &limit.with_timeout(Some(EXPLAIN_TIME_LIMIT))) {
            techniques.extend(explanation.steps().iter().map(|step| step.technique));
        }
        techniques.sort_unstable();
        techniques.dedup();

        let games = store.all_finished_games().games;
        Self {
            statistics: Statistics::new(games, today()),
            techniques,
        }
    }
}

pub(in crate::tui::screens::play) fn draw_victory(
    canvas: &mut Canvas,
    area: Rect,
    session: &Session,
    summary: Option<&WinSummary>,
) {
    let game = &session.game;
    draw_banner(canvas, area);
    let below_facts = draw_facts(canvas, below(area, BANNER_HEIGHT + 1), game);
    let Some(summary) = summary else {
        return;
    };

    let mut rest = below(below_facts, 1);
    if let Some(rank) = describe_rank(session.id(), &summary.statistics) {
        rest = canvas.paragraph(rest, &rank, Role::Good);
        rest = below(rest, 1);
    }
    if game.daily.is_some() {
        let days = counted(summary.statistics.streak, "day");
        rest = canvas.paragraph(rest, &format!("Daily streak: {days}."), Role::Accent);
    }
    let names = technique_names(&summary.techniques, &game.hinted);
    canvas.paragraph(rest, &list_of_techniques(&names, rest), Role::Faint);
}

fn draw_banner(canvas: &mut Canvas, area: Rect) {
    let banner = first_lines(first_columns(area, BANNER_WIDTH), BANNER_HEIGHT);
    let style = canvas
        .highlight_style()
        .fg(canvas.theme.colour(Role::Background))
        .bg(canvas.theme.colour(Role::Good))
        .bold();
    canvas.buffer.set_style(banner, style);
    canvas.write(centred(banner, BANNER_TEXT.len(), 1), BANNER_TEXT, style);
}

/// Returns the area below the facts.
fn draw_facts(canvas: &mut Canvas, area: Rect, game: &Game) -> Rect {
    let mut facts = Fact::all_of(game, Some(game.score.time));
    facts.push(Fact::Mistakes(game.score.mistakes));
    for (index, fact) in facts.iter().enumerate() {
        let fact_line = line(area, index);
        canvas.text(fact_line, fact.name(), Role::Faint);
        canvas.bold_text(
            indented(fact_line, FACT_NAME_WIDTH),
            &fact.value(),
            Role::Text,
        );
    }
    below(area, facts.len())
}

/// Compares a game with the others of its rules and level. A game that could not be saved has no
/// rank.
fn describe_rank(game_id: &str, statistics: &Statistics) -> Option<String> {
    let is_this_game = |finished: &FinishedGame| finished.id == game_id;
    let group = statistics
        .groups
        .iter()
        .find(|group| group.games.iter().any(is_this_game))?;
    let rank = match group.wins.iter().position(is_this_game) {
        Some(0) if group.wins.len() == 1 => "Your first win at this level.".to_owned(),
        Some(0) => "A new best time!".to_owned(),
        Some(_) => format!(
            "Your best at this level is {}.",
            group.wins[0].result_text()
        ),
        None => "You had seen this solution before, so it sets no record.".to_owned(),
    };
    Some(rank)
}

/// The needed techniques, the hardest first, and then any others that hints have shown.
fn technique_names(needed: &[Technique], hinted: &[Technique]) -> Vec<String> {
    let only_hinted = hinted
        .iter()
        .filter(|technique| !needed.contains(technique));
    let mut names: Vec<String> = Vec::new();
    for technique in needed.iter().rev().chain(only_hinted) {
        if hinted.contains(technique) {
            names.push(format!("{} (hint)", technique.name()));
        } else {
            names.push(technique.name().to_string());
        }
    }
    names
}

/// A sentence with as many whole names as the area holds. It is empty if not even one fits.
fn list_of_techniques(names: &[String], area: Rect) -> String {
    for shown in (1..=names.len()).rev() {
        let list = names[..shown].join(", ");
        let sentence = match names.len() - shown {
            0 => format!("Techniques: {list}."),
            hidden => format!("Techniques: {list} and {hidden} more."),
        };
        if fits(&sentence, area) {
            return sentence;
        }
    }
    String::new()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_techniques_of_a_win_are_never_cut_in_the_middle_of_a_name() {
        let names = ["innies and outies", "cage combination", "hidden single"].map(String::from);
        let list_within = |lines: u16| list_of_techniques(&names, Rect::new(0, 0, 20, lines));
        assert_eq!(list_within(3), "Techniques: innies and outies and 2 more.");
        assert_eq!(
            list_within(4),
            "Techniques: innies and outies, cage combination, hidden single."
        );
        assert_eq!(list_within(1), "");
    }
}
