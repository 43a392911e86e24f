//! Help: a tab on how to play, a tab with every key, and a tab with the rules and the board's signs.

mod game_keys;
mod page;
mod rules;

use self::page::Page;
pub(super) use self::page::{KeyGroup, KeyRow};
use super::{KeyLabel, Next, Screen};
use crate::puzzle::Grid;
use crate::tui::canvas::{Canvas, indented};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::Action;
use crate::tui::widgets::{Scroll, cycle, draw_page, draw_tabs};

const KEYS: &[KeyLabel] = &[("↑↓", "scroll"), ("Tab", "next page"), ("Esc", "close")];

const HOW_TO_BEGIN: &str = "The bold values are given, and cannot change. To begin, look for a \
    value that has only one place left in a row, a column or a box. The game names a cell by its \
    row and column: r3c4 is in row 3, column 4.";

/// The columns that text leaves free for its indent and for the scroll arrows.
const MARGINS: u16 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    HowToPlay,
    Keys,
    Rules,
}

impl Tab {
    fn name(self) -> &'static str {
        match self {
            Self::HowToPlay => "How to play",
            Self::Keys => "All keys",
            Self::Rules => "Rules",
        }
    }
}

/// What the tab of keys says for a screen that has other keys than the game.
pub(super) struct Guide {
    pub(super) title: &'static str,
    pub(super) introduction: &'static str,
    pub(super) groups: Vec<KeyGroup>,
}

pub(super) struct Help {
    puzzle: Grid,
    guide: Option<Guide>,
    tab: Tab,
    scroll: Scroll,
}

impl Help {
    /// Opens on the rules if the puzzle came with words of its own, and otherwise on how to play.
    pub(super) fn new(puzzle: &Grid) -> Self {
        let tab = if puzzle.rulebook().about().is_empty() {
            Tab::HowToPlay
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

    fn tabs(&self) -> &'static [Tab] {
        match self.guide {
            Some(_) => &[Tab::Keys, Tab::Rules],
            None => &[Tab::HowToPlay, Tab::Keys, Tab::Rules],
        }
    }

    fn show_tab(&mut self, tab: Tab) {
        if tab != self.tab {
            self.tab = tab;
            self.scroll = Scroll::default();
        }
    }

    fn write_page(&self, width: u16, context: &Context) -> Page {
        let rules = self.puzzle.rules();
        let mut page = Page::new(width);
        match (self.tab, &self.guide) {
            (Tab::HowToPlay, _) => {
                let summary = self.puzzle.rulebook().summary();
                page.add_paragraph(&format!("Fill every empty cell. {summary}"));
                page.add_paragraph(HOW_TO_BEGIN);
                page.add_keys(&game_keys::first_keys(&context.keymap, rules));
            }
            (Tab::Keys, None) => page.add_groups(&game_keys::groups(&context.keymap, rules)),
            (Tab::Keys, Some(guide)) => {
                page.add_paragraph(guide.introduction);
                page.add_groups(&guide.groups);
            }
            (Tab::Rules, _) => rules::write(&mut page, &self.puzzle, context),
        }
        page
    }
}

impl Screen for Help {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Input::Tab(index) = *input
            && let Some(&tab) = self.tabs().get(index)
        {
            self.show_tab(tab);
        } else if let Some(step) = input.tab_step() {
            self.show_tab(cycle(self.tabs(), &self.tab, step));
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
        let names: Vec<&str> = self.tabs().iter().map(|tab| tab.name()).collect();
        let chosen = self.tabs().iter().position(|&tab| tab == self.tab);
        let area = draw_tabs(canvas, area, &names, chosen.unwrap_or(0));
        let page = self.write_page(area.width.saturating_sub(MARGINS), context);
        page.draw(canvas, indented(area, 1), &mut self.scroll);
    }
}
