//! Help: every key, and the rules and signs.

use std::iter::{once, repeat};

use ratatui::layout::Rect;

use super::{Next, Screen};
use crate::puzzle::{Grid, RuleSet};
use crate::text::capitalised;
use crate::tui::canvas::{Canvas, indented, wrapped};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::{Action, FIXED_KEYS, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::{Scroll, page, tabs, turned};

const TABS: [&str; 2] = ["Keys", "Rules"];

const SIGNS: &str = "Givens are bold, and pencil marks small. A ! marks a clash. Dots mark the empty cells that \
    share a house with the cursor, and values equal to the cursor's are underlined. Without colour, ░ marks a window \
    and ╱ a diagonal. In a hint, candidates that are on are reversed, those that are off are struck through, and \
    those that go are both. Your four colours have the signs ◆ ▲ ■ ★.";

pub(super) struct Help {
    puzzle: Grid,
    tab: usize,
    scroll: Scroll,
}

impl Help {
    pub(super) fn new(puzzle: &Grid) -> Self {
        let tab = usize::from(!puzzle.rulebook().about().is_empty());
        Self {
            puzzle: puzzle.clone(),
            tab,
            scroll: Scroll::default(),
        }
    }

    fn draw_keys(&mut self, canvas: &mut Canvas, area: Rect, keymap: &Keymap) {
        let values = (
            "1-9".to_owned(),
            if self.puzzle.rules().size() > 9 {
                "A value: 1 2 is 12"
            } else {
                "Enter a value"
            },
        );
        let bound = Action::ALL
            .iter()
            .map(|&action| (keymap.all_keys(action), action.help()));
        let all = [values]
            .into_iter()
            .chain(bound)
            .chain(FIXED_KEYS.map(|(keys, help)| (keys.to_owned(), help)));
        let entries: Vec<(String, String)> =
            all.map(|(keys, help)| (keys, help.to_owned())).collect();
        let widths = |column: &[(String, String)]| {
            [
                column.iter().map(|entry| entry.0.len()).max(),
                column.iter().map(|entry| entry.1.len()).max(),
            ]
            .map(|most| most.unwrap_or(0) + 1)
        };
        let mut columns: Vec<Vec<(String, String)>> = entries
            .chunks(entries.len().div_ceil(2))
            .map(Vec::from)
            .collect();
        if columns
            .iter()
            .flat_map(|column| widths(column))
            .sum::<usize>()
            + 2
            > area.width.into()
        {
            // In one column, a long meaning runs on under itself.
            let room = area.width.saturating_sub(widths(&entries)[0] as u16 + 3);
            let lines = |(keys, help): (String, String)| {
                once(keys)
                    .chain(repeat(String::new()))
                    .zip(wrapped(&help, room))
            };
            columns = vec![entries.into_iter().flat_map(lines).collect()];
        }
        for (index, mut place) in self
            .scroll
            .visible(canvas, indented(area, 1), columns[0].len())
        {
            for column in &columns {
                let [keys_width, help_width] = widths(column);
                if let Some((keys, help)) = column.get(index) {
                    canvas.stress(place, keys, Role::Accent);
                    canvas.say(indented(place, keys_width), help, Role::Text);
                }
                place = indented(place, keys_width + help_width + 1);
            }
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect) {
        let (rules, about) = (self.puzzle.rulebook(), self.puzzle.rulebook().about());
        let by = if about.author.is_empty() {
            String::new()
        } else {
            format!(", by {}", about.author)
        };
        let own = [
            (rules.heading() + &by, rules.summary()),
            ("In the setter's words".to_owned(), about.ruleset.clone()),
            (
                "Take care".to_owned(),
                about
                    .warning()
                    .map(|warning| capitalised(&warning) + ".")
                    .unwrap_or_default(),
            ),
            ("On the board".to_owned(), SIGNS.to_owned()),
        ];
        let others = RuleSet::all().filter(|&set| set != rules.set() && !set.name().contains('+'));
        let others = others.map(|set| (set.definition().title.clone(), set.summary(9, false)));
        let sections = own
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .chain(others);
        let lines = sections.flat_map(|(title, text)| {
            [(true, title), (false, text + "\n")]
                .into_iter()
                .flat_map(move |(is_title, text)| {
                    wrapped(&text, area.width.saturating_sub(3))
                        .into_iter()
                        .map(move |line| (is_title, line))
                })
        });
        let lines: Vec<(bool, String)> = lines.collect();
        for (index, place) in self.scroll.visible(canvas, indented(area, 1), lines.len()) {
            match &lines[index] {
                (true, title) => canvas.stress(place, title, Role::Accent),
                (false, text) => canvas.say(place, text, Role::Text),
            };
        }
    }
}

impl Screen for Help {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        let turn = input.through_tabs();
        let shown = self.tab;
        match (input, turn) {
            (&Input::Tab(tab), _) => self.tab = tab,
            (_, Some(by)) => self.tab = turned(&[0, 1], &self.tab, by),
            _ if context.keymap.action(input) == Some(Action::Help) => return Next::Close,
            _ => _ = self.scroll.take(input),
        }
        if shown != self.tab {
            self.scroll = Scroll::default();
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let area = page(
            canvas,
            "Help",
            &[("↑↓", "scroll"), ("Tab", "next page"), ("Esc", "close")],
        );
        let area = tabs(canvas, area, &TABS, self.tab);
        match self.tab {
            0 => self.draw_keys(canvas, area, &context.keymap),
            _ => self.draw_rules(canvas, area),
        }
    }
}
