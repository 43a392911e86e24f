//! The middle of the panel: the rules in words, the legend and the cursor's cage.
//!
//! These three share the panel's height with the values below them, which are drawn as progress
//! bars or, in fewer lines, as a number pad. The cage gets its lines first, then the legend, then
//! the words. The bars give way to the pad before the words are cut. A blank line parts the words
//! from the legend. Lines that are left over go round the cage, and then to the cage.

use ratatui::layout::Rect;

use super::cage::draw_cage;
use super::legend::{Legend, is_one_of_a_kind};
use super::text::fits;
use super::values::pad_height;
use crate::game::Game;
use crate::puzzle::{Cell, Rulebook};
use crate::tui::canvas::{Canvas, below, first_lines, sentences_that_fit, truncate, wrap};
use crate::tui::theme::Role;

/// Every cage gets the same room, so that nothing jumps as the cursor moves.
const CAGE_HEIGHT: usize = 4;
/// The cage grows by at most this many lines.
const CAGE_EXTRA_HEIGHT: usize = 2;
/// A blank line and a heading stand above the values.
const VALUES_HEADING_HEIGHT: usize = 2;
/// For a larger size, no room is kept for a progress bar for each value.
const LARGEST_SIZE_WITH_BARS: usize = 9;
/// The rule of a killer, for a panel that has no room for the rule book's words.
const CAGE_RULE_IN_SHORT: &str = "A cage sums to its number. No repeats.";

/// A measure in its two cases: with progress bars below, and with the number pad, which leaves more
/// room.
#[derive(Clone, Copy)]
struct Room<T> {
    above_bars: T,
    above_pad: T,
}

/// The heights of the blocks, from the top down.
#[derive(Default)]
struct Heights {
    words: usize,
    gap_above_legend: usize,
    legend: usize,
    gap_above_cage: usize,
    cage: usize,
    gap_above_values: usize,
}

impl Heights {
    /// Shares out the lines that are left over.
    fn add_spare_lines(&mut self, mut spare: usize) {
        self.gap_above_values = 1;
        if self.cage > 0 && self.words + self.legend > 0 {
            self.gap_above_cage = 1;
            if spare > 0 {
                spare -= 1;
            } else {
                // A cage seldom needs its last line, which then serves as the gap.
                self.gap_above_values = 0;
            }
        }
        if self.cage > 0 {
            self.cage += spare.min(CAGE_EXTRA_HEIGHT);
        }
    }
}

/// Draws the three blocks, and returns the area that they leave for the values.
pub(super) fn draw_rules(
    canvas: &mut Canvas,
    area: Rect,
    game: &Game,
    cursor: Option<Cell>,
) -> Rect {
    let legend = Legend::new(canvas.theme, game.rulebook(), area.width);
    let (words, heights) = choose_words_and_heights(area, game, &legend);

    canvas.paragraph(area, &words, Role::Faint);
    let rest = below(area, heights.words + heights.gap_above_legend);
    legend.draw(canvas, first_lines(rest, heights.legend));
    let rest = below(rest, heights.legend + heights.gap_above_cage);
    if let Some(cursor) = cursor {
        draw_cage(canvas, first_lines(rest, heights.cage), game, cursor);
    }
    below(rest, heights.cage + heights.gap_above_values)
}

fn choose_words_and_heights(area: Rect, game: &Game, legend: &Legend) -> (String, Heights) {
    let rulebook = game.rulebook();
    let has_cages = rulebook.has_cages();
    let mut heights = Heights::default();
    if has_cages {
        heights.cage = CAGE_HEIGHT;
    }

    let free_lines = lines_for_words_and_legend(area, game, heights.cage);
    heights.legend = legend.height().min(free_lines.above_pad);

    let gap = if heights.legend > 0 { 1 } else { 0 };
    let area_for_words =
        |lines: usize| first_lines(area, lines.saturating_sub(heights.legend + gap));
    let room = Room {
        above_bars: area_for_words(free_lines.above_bars),
        above_pad: area_for_words(free_lines.above_pad),
    };
    let words = if is_one_of_a_kind(rulebook) {
        author_and_rules(rulebook, room)
    } else {
        longest_summary_that_fits(rulebook, room)
    };
    if !words.is_empty() {
        heights.words = wrap(&words, area.width).len();
        heights.gap_above_legend = gap;
    }

    let do_bars_fit =
        heights.words <= room.above_bars.height.into() && heights.legend <= free_lines.above_bars;
    let lines = if do_bars_fit {
        free_lines.above_bars
    } else {
        free_lines.above_pad
    };
    let taken = heights.words + heights.gap_above_legend + heights.legend;
    heights.add_spare_lines(lines.saturating_sub(taken));
    (words, heights)
}

/// How many lines the cage and the values leave.
fn lines_for_words_and_legend(area: Rect, game: &Game, cage_height: usize) -> Room<usize> {
    let size = game.rules().size();
    let pad_lines = pad_height(game, area.width);
    let bars_height = if size <= LARGEST_SIZE_WITH_BARS {
        size
    } else {
        pad_lines
    };
    let lines = usize::from(area.height).saturating_sub(VALUES_HEADING_HEIGHT + cage_height);
    Room {
        above_bars: lines.saturating_sub(bars_height),
        above_pad: lines.saturating_sub(pad_lines),
    }
}

/// The whole summary or its special rules, above the bars if possible. Failing that, the rules that
/// the legend does not give, or as many sentences as fit.
fn longest_summary_that_fits(rulebook: &Rulebook, room: Room<Rect>) -> String {
    let summary = rulebook.summary();
    let special = special_rules(&summary);
    for area in [room.above_bars, room.above_pad] {
        for text in [summary.as_str(), special] {
            if fits(text, area) {
                return text.to_owned();
            }
        }
    }
    let Some(beyond_houses) = rules_beyond_houses(&summary) else {
        return sentences_that_fit(special, room.above_pad);
    };
    let words = sentences_that_fit(beyond_houses, room.above_pad);
    if words.is_empty() && rulebook.has_cages() {
        return sentences_that_fit(CAGE_RULE_IN_SHORT, room.above_pad);
    }
    words
}

/// The summary after its sentences on houses, if it goes on.
fn rules_beyond_houses(summary: &str) -> Option<&str> {
    let (_, mut rest) = summary.split_once(". ")?;
    while rest.starts_with("So ") {
        (_, rest) = rest.split_once(". ")?;
    }
    Some(rest)
}

/// What sets the puzzle apart: the summary after its first sentence, unless that rest makes no
/// sense alone.
fn special_rules(summary: &str) -> &str {
    match summary.split_once(". ") {
        Some((_, rest)) if !rest.starts_with("So ") => rest,
        _ => summary,
    }
}

/// The author's name, with all of the special rules or none, since the legend has them in short.
fn author_and_rules(rulebook: &Rulebook, room: Room<Rect>) -> String {
    let byline = byline(&rulebook.about().author);
    let summary = rulebook.summary();
    for area in [room.above_bars, room.above_pad] {
        for ending in [special_rules(&summary), "The help has the rules.", ""] {
            let text = format!("{byline} {ending}").trim().to_owned();
            if fits(&text, area) {
                return text;
            }
        }
    }
    if room.above_pad.is_empty() {
        return String::new();
    }
    truncate(&byline, room.above_pad.width.into())
}

fn byline(author: &str) -> String {
    if author.is_empty() {
        String::new()
    } else if author.ends_with(['.', '!', '?']) {
        format!("By {author}")
    } else {
        format!("By {author}.")
    }
}
