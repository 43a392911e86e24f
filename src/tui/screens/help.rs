//! Help: a tab with every key, and a tab with the rules and the signs on the board.

use ratatui::layout::Rect;

use super::{KeyLabel, Next, Screen, as_sentence};
use crate::puzzle::{Grid, RuleSet};
use crate::tui::canvas::{Canvas, indented, wrap};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::{Action, FIXED_KEYS, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::{Scroll, cycle, draw_page, draw_tabs};

const KEYS: &[KeyLabel] = &[("↑↓", "scroll"), ("Tab", "next page"), ("Esc", "close")];

const SIGNS: &str = "Givens are bold, and pencil marks small. A ! marks a clash. Dots mark the \
    empty cells that share a house with the cursor, and values equal to the cursor's are \
    underlined. Without colour, ░ marks a window and ╱ a diagonal. In a hint, candidates that are \
    on are reversed, those that are off are struck through, and those that go are both. Your four \
    colours have the signs ◆ ▲ ■ ★.";

/// The columns that text leaves free for its indent and for the scroll arrows.
const MARGINS: u16 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Keys,
    Rules,
}

impl Tab {
    const ALL: [Self; 2] = [Self::Keys, Self::Rules];

    fn name(self) -> &'static str {
        match self {
            Self::Keys => "Keys",
            Self::Rules => "Rules",
        }
    }
}

/// What the tab of keys says for a screen that has other keys than the game.
pub(super) struct Guide {
    pub(super) title: &'static str,
    pub(super) introduction: &'static str,
    pub(super) rows: Vec<KeyRow>,
}

pub(super) struct Help {
    puzzle: Grid,
    guide: Option<Guide>,
    tab: Tab,
    scroll: Scroll,
}

impl Help {
    /// Opens on the rules if the puzzle came with words of its own, and otherwise on the keys.
    pub(super) fn new(puzzle: &Grid) -> Self {
        let tab = if puzzle.rulebook().about().is_empty() {
            Tab::Keys
        } else {
            Tab::Rules
        };
        Self {
            puzzle: puzzle.clone(),
            guide: None,
            tab,
            scroll: Scroll::default(),
        }
    }

    pub(super) fn with_guide(puzzle: &Grid, guide: Guide) -> Self {
        Self {
            guide: Some(guide),
            tab: Tab::Keys,
            ..Self::new(puzzle)
        }
    }

    fn show_tab(&mut self, tab: Tab) {
        if tab != self.tab {
            self.tab = tab;
            self.scroll = Scroll::default();
        }
    }

    fn draw_keys(&mut self, canvas: &mut Canvas, area: Rect, keymap: &Keymap) {
        let mut introduction: Vec<String> = Vec::new();
        let rows = match &self.guide {
            Some(guide) => {
                let text_and_blank_line = format!("{}\n", guide.introduction);
                introduction = wrap(&text_and_blank_line, area.width.saturating_sub(MARGINS));
                guide.rows.clone()
            }
            None => key_rows(keymap, self.puzzle.rules().size()),
        };
        let columns = arrange_in_columns(&rows, area.width);
        let height = introduction.len() + columns[0].rows.len();
        for (index, mut place) in self.scroll.lay_out_lines(canvas, indented(area, 1), height) {
            if let Some(line) = introduction.get(index) {
                canvas.text(place, line, Role::Text);
                continue;
            }
            for column in &columns {
                if let Some(row) = column.rows.get(index - introduction.len()) {
                    canvas.bold_text(place, &row.keys, Role::Accent);
                    canvas.text(indented(place, column.keys_width), &row.meaning, Role::Text);
                }
                place = indented(place, column.width());
            }
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect) {
        let width = area.width.saturating_sub(MARGINS);
        let mut lines: Vec<Line> = Vec::new();
        for section in rule_sections(&self.puzzle) {
            let title = wrap(&section.title, width);
            let text_and_blank_line = wrap(&format!("{}\n", section.text), width);
            lines.extend(title.into_iter().map(Line::Title));
            lines.extend(text_and_blank_line.into_iter().map(Line::Text));
        }
        for (index, place) in self
            .scroll
            .lay_out_lines(canvas, indented(area, 1), lines.len())
        {
            match &lines[index] {
                Line::Title(title) => canvas.bold_text(place, title, Role::Accent),
                Line::Text(text) => canvas.text(place, text, Role::Text),
            };
        }
    }
}

impl Screen for Help {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Input::Tab(index) = *input {
            self.show_tab(Tab::ALL[index]);
        } else if let Some(step) = input.tab_step() {
            self.show_tab(cycle(&Tab::ALL, &self.tab, step));
        } else if context.keymap.action(input) == Some(Action::Help) {
            return Next::Close;
        } else {
            self.scroll.handle_input(input);
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let title = self.guide.as_ref().map_or("Help", |guide| guide.title);
        let area = draw_page(canvas, title, KEYS);
        let area = draw_tabs(canvas, area, &Tab::ALL.map(Tab::name), self.tab as usize);
        match self.tab {
            Tab::Keys => self.draw_keys(canvas, area, &context.keymap),
            Tab::Rules => self.draw_rules(canvas, area),
        }
    }
}

#[derive(Clone)]
pub(super) struct KeyRow {
    keys: String,
    meaning: String,
}

impl KeyRow {
    pub(super) fn new(keys: &str, meaning: &str) -> Self {
        Self {
            keys: keys.to_owned(),
            meaning: meaning.to_owned(),
        }
    }
}

struct KeyColumn {
    rows: Vec<KeyRow>,
    /// The width of the longest keys and of the space after them.
    keys_width: usize,
    meaning_width: usize,
}

impl KeyColumn {
    fn new(rows: &[KeyRow]) -> Self {
        let longest_keys = rows.iter().map(|row| row.keys.len()).max();
        let longest_meaning = rows.iter().map(|row| row.meaning.len()).max();
        Self {
            rows: rows.to_vec(),
            keys_width: longest_keys.unwrap_or(0) + 1,
            meaning_width: longest_meaning.unwrap_or(0),
        }
    }

    /// The width of the column and of the gap after it.
    fn width(&self) -> usize {
        const GAP: usize = 2;
        self.keys_width + self.meaning_width + GAP
    }
}

/// Lists the digits, then the keys of every action, then the keys that cannot be changed.
fn key_rows(keymap: &Keymap, grid_size: usize) -> Vec<KeyRow> {
    let meaning_of_digits = if grid_size > 9 {
        "A value: 1 2 is 12"
    } else {
        "Enter a value"
    };
    let mut rows = vec![KeyRow::new("1-9", meaning_of_digits)];
    for &action in Action::ALL.iter() {
        rows.push(KeyRow::new(&keymap.all_key_names(action), action.help()));
    }
    for (keys, meaning) in FIXED_KEYS {
        rows.push(KeyRow::new(keys, meaning));
    }
    rows
}

/// Makes two columns if they fit in `width`, and otherwise one in which long meanings are wrapped.
fn arrange_in_columns(rows: &[KeyRow], width: u16) -> Vec<KeyColumn> {
    let (left_rows, right_rows) = rows.split_at(rows.len().div_ceil(2));
    let left = KeyColumn::new(left_rows);
    let right = KeyColumn::new(right_rows);
    if left.width() + right.width() <= usize::from(width) {
        return vec![left, right];
    }

    let keys_width = left.keys_width.max(right.keys_width) as u16;
    let meaning_width = width.saturating_sub(keys_width + MARGINS);
    let mut wrapped_rows: Vec<KeyRow> = Vec::new();
    for row in rows {
        for (index, line) in wrap(&row.meaning, meaning_width).iter().enumerate() {
            let keys = if index == 0 { row.keys.as_str() } else { "" };
            wrapped_rows.push(KeyRow::new(keys, line));
        }
    }
    vec![KeyColumn::new(&wrapped_rows)]
}

/// A line on the tab of rules.
enum Line {
    Title(String),
    Text(String),
}

struct Section {
    title: String,
    text: String,
}

impl Section {
    fn new(title: &str, text: &str) -> Self {
        Self {
            title: title.to_owned(),
            text: text.to_owned(),
        }
    }
}

/// Describes this puzzle, then the signs on the board, then the other rule sets.
fn rule_sections(puzzle: &Grid) -> Vec<Section> {
    let rulebook = puzzle.rulebook();
    let about = rulebook.about();
    let heading = if about.author.is_empty() {
        rulebook.heading()
    } else {
        format!("{}, by {}", rulebook.heading(), about.author)
    };

    let mut sections = vec![Section::new(&heading, &rulebook.summary())];
    if !about.ruleset.is_empty() {
        sections.push(Section::new("In the setter's words", &about.ruleset));
    }
    if let Some(warning) = about.warning() {
        sections.push(Section::new("Take care", &as_sentence(&warning)));
    }
    sections.push(Section::new("On the board", SIGNS));

    for set in RuleSet::all() {
        let is_combination = set.name().contains('+');
        if set != rulebook.set() && !is_combination {
            sections.push(Section::new(&set.definition().title, &set.summary(9)));
        }
    }
    sections
}
