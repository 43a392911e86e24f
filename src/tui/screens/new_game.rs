//! The new-game dialog.

use clap::ValueEnum;
use ratatui::layout::Margin;

use super::{Making, Next, Order, Screen};
use crate::generate::{Request, Symmetry, fewest_clues, sample_solution, shelves, usual_counts};
use crate::logic::Difficulty;
use crate::puzzle::{Grid, RuleSet, Rules, Variant};
use crate::random::fresh_seed;
use crate::store::{Finished, suggested_level};
use crate::text::capitalised;
use crate::tui::board::{Picture, draw_preview};
use crate::tui::canvas::{Canvas, below, indented, narrowed, shortened, whole_sentences};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, dialog, turned};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Rules,
    Variant,
    Size,
    Level,
    Clues,
    Symmetry,
    Start,
}

const ROWS: [Row; 7] = [
    Row::Rules,
    Row::Variant,
    Row::Size,
    Row::Level,
    Row::Clues,
    Row::Symmetry,
    Row::Start,
];

pub(super) struct NewGame {
    rules: Rules,
    /// The one last chosen, which comes back with rules that take it.
    variant: Option<Variant>,
    /// What the last turn did to another row.
    side_effect: Option<String>,
    /// `None` until the player picks one; then perhaps "any".
    level: Option<Option<Difficulty>>,
    clues: Option<usize>,
    symmetry: Symmetry,
    recent: Vec<Finished>,
    menu: Menu,
    preview: Grid,
    refusal: Option<String>,
}

/// A puzzle of the library, or else just the shapes of one.
fn preview(rules: Rules) -> Grid {
    let shelved = shelves()
        .filter(|shelf| shelf.name == "medium")
        .flat_map(|shelf| shelf.puzzles)
        .find(|puzzle| puzzle.rules() == rules);
    shelved.unwrap_or_else(|| sample_solution(rules).emptied())
}

fn mismatch(base: RuleSet, variant: Variant) -> String {
    format!(
        "{} does not go with {}",
        capitalised(variant.name()),
        base.name()
    )
}

impl NewGame {
    pub(super) fn new(rules: Rules, context: &Context) -> Self {
        const RECENT: usize = 40;
        let recent = context.store.finished(RECENT).0;
        let rules = Rules::nearest(
            if rules.set().variant() == Some(Variant::Custom) {
                rules.set().base()
            } else {
                rules.set()
            },
            rules.size(),
        );
        Self {
            rules,
            variant: rules.set().variant(),
            side_effect: None,
            preview: preview(rules),
            level: None,
            clues: None,
            symmetry: Symmetry::None,
            recent,
            menu: Menu::default(),
            refusal: None,
        }
    }

    /// A clue count alone means hard or easier, as on the command line. The smallest grids have only easy puzzles.
    fn level(&self) -> Option<Difficulty> {
        let usual = if self.rules.size() == 4 {
            Difficulty::Easy
        } else {
            Difficulty::Medium
        };
        self.level.unwrap_or_else(|| {
            self.clues
                .is_none()
                .then(|| self.suggestion().map_or(usual, |(level, _)| level))
        })
    }

    fn suggestion(&self) -> Option<(Difficulty, &'static str)> {
        suggested_level(&self.recent, self.rules).filter(|_| self.rules.size() > 4)
    }

    fn turn(&mut self, by: isize) {
        let (set, size) = (self.rules.set(), self.rules.size());
        match ROWS[self.menu.chosen] {
            Row::Rules => {
                let base = turned(&RuleSet::plain().collect::<Vec<_>>(), &set.base(), by);
                self.rules = Rules::nearest(base.with(self.variant).unwrap_or(base), size);
                let dropped = self.variant.filter(|_| base.with(self.variant).is_none());
                self.side_effect = dropped
                    .map(|variant| format!("{}, so the variant is none.", mismatch(base, variant)));
            }
            Row::Variant => {
                let variant = turned(
                    &[&[None], &Variant::GENERATED.map(Some)[..]].concat(),
                    &set.variant(),
                    by,
                );
                // The few rule sets that take no variant give way to classic.
                self.rules = Rules::nearest(
                    set.with(variant)
                        .or(RuleSet::CLASSIC.with(variant))
                        .unwrap_or(set),
                    size,
                );
                self.variant = variant;
                let refused = variant.filter(|_| set.with(variant).is_none());
                self.side_effect = refused.map(|variant| {
                    format!(
                        "{}, so the rules are classic.",
                        mismatch(set.base(), variant)
                    )
                });
            }
            Row::Size => self.rules = Rules::nearest(set, turned(set.sizes(), &size, by)),
            Row::Level => {
                self.level = Some(turned(
                    &[&Difficulty::ALL.map(Some)[..], &[None]].concat(),
                    &self.level(),
                    by,
                ))
            }
            Row::Clues => {
                let cells = self.rules.cell_count();
                let next = self
                    .clues
                    .map_or(cells * if size > 9 { 3 } else { 2 } / 6, |clues| {
                        clues.saturating_add_signed(by)
                    });
                self.clues =
                    Some(next).filter(|clues| (fewest_clues(self.rules).0..=cells).contains(clues));
            }
            Row::Symmetry => self.symmetry = turned(Symmetry::value_variants(), &self.symmetry, by),
            Row::Start => {}
        }
        if self.preview.rules() != self.rules {
            self.preview = preview(self.rules);
        }
    }

    fn start(&mut self, context: &Context) -> Next {
        let request = Request {
            clues: self.clues,
            difficulty: self.level(),
            any_level: self.level == Some(None),
            symmetry: self.symmetry,
            ..Request::new(self.rules, fresh_seed())
        };
        self.refusal = request
            .validate()
            .err()
            .map(|error| format!("{}.", capitalised(&error.to_string())));
        if self.refusal.is_some() {
            Next::Stay
        } else {
            Next::open(Making::new(Order::of(request), context))
        }
    }

    fn remark(&self) -> String {
        let about_level = || {
            self.level().and_then(|level| {
                level
                    .to_possible_value()?
                    .get_help()
                    .map(|help| format!("{help}."))
            })
        };
        let counts = usual_counts(self.rules, self.level());
        let counts = format!(
            "It comes with {} to {} clues.",
            counts.start(),
            counts.end()
        );
        match ROWS[self.menu.chosen] {
            Row::Level => {
                format!(
                    "{} {counts}",
                    about_level().unwrap_or_else(|| "Whatever the clue count gives.".to_owned())
                )
            }
            Row::Clues => format!(
                "{}. {counts} Type a number, or Backspace for any.",
                capitalised(&self.level_name())
            ),
            _ => self.rules.set().summary(self.rules.size(), false),
        }
    }

    fn level_name(&self) -> String {
        self.level().map_or_else(
            || {
                if self.level.is_some() {
                    "any"
                } else {
                    "up to hard"
                }
                .to_owned()
            },
            |level| level.to_string(),
        )
    }
}

impl Screen for NewGame {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        (self.refusal, self.side_effect) = (None, None);
        let is_tab = input.code() == Some(KeyCode::Tab);
        self.menu.take(
            &if is_tab {
                Input::Item((self.menu.chosen + 1) % ROWS.len())
            } else {
                input.clone()
            },
            ROWS.len(),
        );
        match (input, input.code()) {
            (Input::Item(_), _) if ROWS[self.menu.chosen] == Row::Start => {
                return self.start(context);
            }
            (_, Some(KeyCode::Enter)) => return self.start(context),
            (&Input::Turn(_, by), _) => self.turn(by),
            (_, Some(KeyCode::Char(digit @ '0'..='9'))) => {
                let digit = usize::from(digit as u8 - b'0');
                // A number that is already as long as any count starts afresh.
                let kept = self
                    .clues
                    .filter(|clues| clues * 10 < 10usize.pow(self.rules.cell_count().ilog10() + 1));
                (self.clues, self.menu.chosen) =
                    (Some(kept.unwrap_or(0) * 10 + digit), Row::Clues as usize);
            }
            (_, Some(KeyCode::Backspace | KeyCode::Delete)) => {
                self.clues = self
                    .clues
                    .map(|clues| clues / 10)
                    .filter(|&clues| clues > 0)
            }
            _ => input.sideways().into_iter().for_each(|by| self.turn(by)),
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = dialog(
            canvas,
            "New game",
            if canvas.area().width >= 80 && canvas.area().height >= 24 {
                (74, 19)
            } else {
                (48, 13)
            },
            &[
                ("↑↓", "choose"),
                ("←→", "change"),
                ("0-9", "clues"),
                ("Enter", "start"),
                ("Esc", "close"),
            ],
        );
        let area = match area.width {
            74.. => {
                // A samurai needs the dialog's margins too.
                draw_preview(
                    canvas,
                    indented(area, 37).outer(Margin::new(0, 1)),
                    &Picture::new(&self.preview, &self.preview),
                );
                narrowed(area, 35)
            }
            _ => area,
        };
        let or_any = |value: Option<String>| value.unwrap_or_else(|| "any".to_owned());
        let rows = [
            (
                "Rules",
                self.rules
                    .set()
                    .base()
                    .definition()
                    .title
                    .replace(" Sudoku", ""),
            ),
            (
                "Variant",
                self.rules
                    .set()
                    .variant()
                    .map_or("none", Variant::name)
                    .to_owned(),
            ),
            ("Size", format!("{0}x{0}", self.rules.size())),
            ("Level", self.level_name()),
            ("Clues", or_any(self.clues.map(|clues| clues.to_string()))),
            ("Symmetry", format!("{:?}", self.symmetry).to_lowercase()),
            ("", "[ Start ]".to_owned()),
        ];
        self.menu
            .draw_form(canvas, shortened(area, rows.len()), &rows, rows.len() - 1);
        let notes = indented(below(area, rows.len() + usize::from(area.height > 10)), 1);
        let rest = match &self.refusal {
            Some(refusal) => canvas.paragraph(notes, refusal, Role::Bad),
            None => {
                let notes = self.side_effect.iter().fold(notes, |area, text| {
                    canvas.paragraph(area, text, Role::Accent)
                });
                canvas.paragraph(notes, &whole_sentences(&self.remark(), notes), Role::Faint)
            }
        };
        if let Some((level, why)) = self.suggestion() {
            canvas.paragraph(
                below(rest, 1),
                &format!("Suggested: {level}, {why}."),
                Role::Good,
            );
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
