//! Help: every key, the rules and signs, and a page for each technique.

use ratatui::layout::Rect;

use super::{Next, Screen};
use crate::logic::Technique;
use crate::puzzle::{RuleSet, Rules};
use crate::text::capitalised;
use crate::tui::canvas::{Canvas, below, indented, narrowed, wrapped};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Scroll, page, tabs, turned};

const TABS: [&str; 3] = ["Keys", "Rules", "Techniques"];

const SIGNS: &str = "Givens are bold, and pencil marks small. A ! marks a clash. Dots mark the empty cells that \
    share a house with the cursor, and values equal to the cursor's are underlined. Without colour, a double \
    frame marks a window and ╱ a diagonal.";

pub(super) struct Help {
    rules: Rules,
    tab: usize,
    scroll: Scroll,
    techniques: Menu,
}

impl Help {
    /// Opens on the page of `technique`, if there is one.
    pub(super) fn new(rules: Rules, technique: Option<Technique>) -> Self {
        let mut techniques = Menu::default();
        techniques.chosen = technique.map_or(0, |technique| technique as usize);
        Self { rules, tab: if technique.is_some() { 2 } else { 0 }, scroll: Scroll::default(), techniques }
    }

    fn draw_keys(&mut self, canvas: &mut Canvas, area: Rect, keymap: &Keymap) {
        let values =
            ("1-9".to_owned(), if self.rules.size() > 9 { "Enter a value: 1 2 is 12" } else { "Enter a value" });
        let fixed = [
            ("Esc", "Close or cancel"),
            ("PgUp PgDn", "Scroll a long hint"),
            ("Ctrl-C", "Quit"),
            ("Ctrl-Z", "Suspend"),
            ("Ctrl-L", "Draw the screen again"),
        ];
        let bound = Action::ALL.iter().map(|&action| (keymap.all_keys(action), action.help()));
        let entries: Vec<(String, &str)> =
            [values].into_iter().chain(bound).chain(fixed.map(|(keys, help)| (keys.to_owned(), help))).collect();
        let columns: Vec<&[(String, &str)]> =
            entries.chunks(entries.len().div_ceil(if area.width >= 78 { 2 } else { 1 })).collect();
        for (index, mut place) in self.scroll.visible(canvas, indented(area, 1), columns[0].len()) {
            for column in &columns {
                let [keys_width, help_width] =
                    [column.iter().map(|entry| entry.0.len()).max(), column.iter().map(|entry| entry.1.len()).max()]
                        .map(|most| most.unwrap_or(0) + 1);
                if let Some((keys, help)) = column.get(index) {
                    canvas.stress(place, keys, Role::Accent);
                    canvas.say(indented(place, keys_width), help, Role::Text);
                }
                place = indented(place, keys_width + help_width + 1);
            }
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect) {
        let others = RuleSet::all().filter(|&set| set != self.rules.set()).map(|set| Rules::nearest(set, 9));
        let mut sections: Vec<(String, String)> =
            [self.rules].into_iter().chain(others).map(|rules| (rules.title(), rules.summary())).collect();
        sections.insert(1, ("On the board".to_owned(), SIGNS.to_owned()));
        let lines = sections.into_iter().flat_map(|(title, text)| {
            [(true, title)]
                .into_iter()
                .chain(wrapped(&(text + "\n"), area.width.saturating_sub(3)).into_iter().map(|line| (false, line)))
        });
        let lines: Vec<(bool, String)> = lines.collect();
        for (index, place) in self.scroll.visible(canvas, indented(area, 1), lines.len()) {
            match &lines[index] {
                (true, title) => canvas.stress(place, title, Role::Accent),
                (false, text) => canvas.say(place, text, Role::Text),
            };
        }
    }

    fn draw_techniques(&mut self, canvas: &mut Canvas, area: Rect) {
        const LIST: usize = 23;
        let list = if area.width >= 56 { LIST } else { 0 };
        self.techniques.draw(canvas, narrowed(area, list), Technique::ALL.len(), |index| {
            capitalised(Technique::ALL[index].name())
        });
        let (technique, text) = (Technique::ALL[self.techniques.chosen], indented(area, list + 2));
        canvas.stress(text, &capitalised(technique.name()), Role::Accent);
        let paragraphs: Vec<String> =
            technique.page().split("\n\n").map(|paragraph| paragraph.replace('\n', " ").replace('*', "")).collect();
        self.scroll.draw(
            canvas,
            below(text, 2),
            &wrapped(&paragraphs.join("\n\n"), text.width.saturating_sub(1)),
            Role::Text,
        );
    }
}

impl Screen for Help {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        let turn = input.through_tabs();
        let shown = (self.tab, self.techniques.chosen);
        match (input, turn) {
            (&Input::Tab(tab), _) => self.tab = tab,
            (_, Some(by)) => self.tab = turned(&[0, 1, 2], &self.tab, by),
            _ if context.keymap.action(input) == Some(Action::Help) => return Next::Close,
            _ if self.tab == 2 && !matches!(input.code(), Some(KeyCode::PageUp | KeyCode::PageDown)) => {
                self.techniques.take(input, Technique::ALL.len());
            }
            _ => _ = self.scroll.take(input),
        }
        if shown != (self.tab, self.techniques.chosen) {
            self.scroll = Scroll::default();
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let area = page(canvas, "Help", &[("↑↓", "scroll"), ("Tab", "next page"), ("Esc", "close")]);
        let area = tabs(canvas, area, &TABS, self.tab);
        match self.tab {
            0 => self.draw_keys(canvas, area, &context.keymap),
            1 => self.draw_rules(canvas, area),
            _ => self.draw_techniques(canvas, area),
        }
    }
}
