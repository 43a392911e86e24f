//! The techniques in order, each with its page and how its drills have gone.

mod study;

use self::study::Study;
use super::{Next, Screen};
use crate::logic::Technique;
use crate::text::capitalised;
use crate::tui::canvas::{Canvas, below, indented, narrowed, wrapped};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Scroll, page};

/// So many right answers earn a tick.
const LEARNED: u32 = 3;

pub(super) struct Learn {
    menu: Menu,
    scroll: Scroll,
    /// `None` while a drill above may be changing it.
    learning: Option<Result<crate::store::Learning, String>>,
}

impl Learn {
    pub(super) fn new(technique: Option<Technique>, context: &Context) -> Self {
        let mut menu = Menu::default();
        menu.chosen = technique.map_or(0, |technique| technique as usize);
        Self {
            menu,
            scroll: Scroll::default(),
            learning: Some(context.store.learning()),
        }
    }
}

impl Screen for Learn {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        if matches!(input.code(), Some(KeyCode::PageUp | KeyCode::PageDown)) {
            self.scroll.take(input);
        } else if self.menu.take(input, Technique::ALL.len()) || input.is('d') {
            self.learning = None;
            return Next::open(Study::new(
                Technique::ALL[self.menu.chosen],
                input.is('d'),
                context,
            ));
        } else {
            self.scroll = Scroll::default();
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        const LIST: usize = 31;
        let area = page(
            canvas,
            "Learn",
            &[
                ("↑↓", "choose"),
                ("Enter", "lesson"),
                ("d", "drill"),
                ("Esc", "close"),
            ],
        );
        let learning = self
            .learning
            .get_or_insert_with(|| context.store.learning());
        let tally = |technique: Technique| {
            learning
                .as_ref()
                .map(|learning| learning.of(technique))
                .unwrap_or_default()
        };
        let list = if area.width >= 64 { LIST } else { 0 };
        self.menu.draw(
            canvas,
            narrowed(area, list),
            Technique::ALL.len(),
            |index| {
                let (technique, tick) = (
                    Technique::ALL[index],
                    if tally(Technique::ALL[index]).right >= LEARNED {
                        '✓'
                    } else {
                        ' '
                    },
                );
                format!(
                    "{tick} {:<20}{}",
                    capitalised(technique.name()),
                    technique.ratings()[0].difficulty()
                )
            },
        );
        let (technique, text) = (Technique::ALL[self.menu.chosen], indented(area, list + 2));
        canvas.stress(text, &capitalised(technique.name()), Role::Accent);
        let record = match (learning.as_ref(), tally(technique)) {
            (Err(notice), _) => notice.clone(),
            (_, tally) if tally.right + tally.missed == 0 => "No drill yet.".to_owned(),
            (_, tally) => format!("Drills: {} right, {} missed.", tally.right, tally.missed),
        };
        self.scroll.draw(
            canvas,
            below(text, 2),
            &wrapped(
                &format!("{}\n\n{record}", technique.page()),
                text.width.saturating_sub(1),
            ),
            Role::Text,
        );
    }
}
