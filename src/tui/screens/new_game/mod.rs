//! The new-game dialog: a form, a note about the chosen row, and a preview of the rules.

mod choices;

use ratatui::layout::{Margin, Rect};

use self::choices::Choices;
use super::{Generating, KeyLabel, Next, PuzzleOrder, Screen, as_sentence};
use crate::generate::{sample_solution, shelves, usual_clue_counts};
use crate::logic::Difficulty;
use crate::puzzle::{Grid, Rules, Variant};
use crate::tui::board::{Picture, draw_preview};
use crate::tui::canvas::{Canvas, below, first_columns, first_lines, indented, sentences_that_fit};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;
use crate::tui::widgets::{DialogSize, Menu, draw_dialog};

const KEYS: &[KeyLabel] = &[
    ("↑↓", "choose"),
    ("←→", "change"),
    ("0-9", "clues"),
    ("Enter", "start"),
    ("Esc", "close"),
];

/// The large dialog, which has the preview, needs a terminal of at least this size.
const LARGE_TERMINAL_WIDTH: u16 = 80;
const LARGE_TERMINAL_HEIGHT: u16 = 24;
const LARGE_DIALOG_SIZE: DialogSize = DialogSize {
    width: 74,
    height: 19,
};
const SMALL_DIALOG_SIZE: DialogSize = DialogSize {
    width: 48,
    height: 13,
};
/// The width of the form where the preview stands beside it.
const FORM_WIDTH: usize = 35;
const GAP_AFTER_FORM: usize = 2;
/// A dialog that is lower than this has no blank line between the form and the notes.
const LEAST_HEIGHT_FOR_BLANK_LINE: u16 = 11;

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

impl Row {
    const ALL: [Self; 7] = [
        Self::Rules,
        Self::Variant,
        Self::Size,
        Self::Level,
        Self::Clues,
        Self::Symmetry,
        Self::Start,
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Rules => "Rules",
            Self::Variant => "Variant",
            Self::Size => "Size",
            Self::Level => "Level",
            Self::Clues => "Clues",
            Self::Symmetry => "Symmetry",
            Self::Start => "",
        }
    }

    fn value(self, choices: &Choices) -> String {
        let set = choices.rules.set();
        match self {
            Self::Rules => set.base().definition().title.replace(" Sudoku", ""),
            Self::Variant => set.variant().map_or("none", Variant::name).to_owned(),
            Self::Size => format!("{0}x{0}", choices.rules.size()),
            Self::Level => choices.level_name(),
            Self::Clues => match choices.clues {
                Some(clues) => clues.to_string(),
                None => "any".to_owned(),
            },
            Self::Symmetry => format!("{:?}", choices.symmetry).to_lowercase(),
            Self::Start => "[ Start ]".to_owned(),
        }
    }

    /// The note under the form while this row is chosen.
    fn help(self, choices: &Choices) -> String {
        match self {
            Self::Level => {
                let level = describe_level(choices.level());
                format!("{level} {}", describe_usual_clues(choices))
            }
            Self::Clues => {
                let clues = describe_usual_clues(choices);
                format!("{clues} Type a number, or press Backspace to let the game choose.")
            }
            Self::Symmetry => "The clues can be placed in a symmetric pattern.".to_owned(),
            _ => choices.rules.set().summary(choices.rules.size()),
        }
    }
}

/// What a level asks of the player, for someone who knows no technique by name.
fn describe_level(level: Option<Difficulty>) -> &'static str {
    match level {
        Some(Difficulty::Easy) => "You need only simple steps, and no pencil marks.",
        Some(Difficulty::Medium) => "You need to work out what a cell cannot hold.",
        Some(Difficulty::Hard) => "You need pencil marks, and patterns such as pairs.",
        Some(Difficulty::Expert) => "You need long chains of reasoning.",
        None => "The level depends on the number of clues.",
    }
}

fn describe_usual_clues(choices: &Choices) -> String {
    let (fewest, most) = usual_clue_counts(choices.rules, choices.level()).into_inner();
    format!("At this level a puzzle has {fewest} to {most} clues.")
}

/// A message about the last input.
enum Notice {
    /// A change to one row has changed another.
    SideEffect(String),
    /// No puzzle can be generated for the choices.
    Refusal(String),
}

pub(super) struct NewGame {
    choices: Choices,
    menu: Menu,
    preview: Grid,
    notice: Option<Notice>,
}

impl NewGame {
    pub(super) fn new(rules: Rules, context: &Context) -> Self {
        const RECENT_GAMES: usize = 40;
        let recent_games = context.store.recent_finished_games(RECENT_GAMES).games;
        let choices = Choices::new(rules, recent_games);
        Self {
            preview: sample_puzzle(choices.rules),
            choices,
            menu: Menu::default(),
            notice: None,
        }
    }

    fn chosen_row(&self) -> Row {
        Row::ALL[self.menu.chosen]
    }

    /// Moves the value of the chosen row `step` places on.
    fn change_chosen_row(&mut self, step: isize) {
        let mut side_effect: Option<String> = None;
        match self.chosen_row() {
            Row::Rules => side_effect = self.choices.cycle_rule_set(step),
            Row::Variant => side_effect = self.choices.cycle_variant(step),
            Row::Size => self.choices.cycle_size(step),
            Row::Level => self.choices.cycle_level(step),
            Row::Clues => self.choices.step_clues(step),
            Row::Symmetry => self.choices.cycle_symmetry(step),
            Row::Start => {}
        }
        self.notice = side_effect.map(Notice::SideEffect);
        if self.preview.rules() != self.choices.rules {
            self.preview = sample_puzzle(self.choices.rules);
        }
    }

    fn start(&mut self, context: &Context) -> Next {
        let request = self.choices.request();
        if let Err(error) = request.validate() {
            self.notice = Some(Notice::Refusal(as_sentence(&error.to_string())));
            return Next::Stay;
        }
        Next::open(Generating::new(PuzzleOrder::new(request), context))
    }

    fn draw_form(&mut self, canvas: &mut Canvas, area: Rect) {
        let rows = Row::ALL.map(|row| (row.label(), row.value(&self.choices)));
        // Every row above the start button has arrows.
        let rows_with_arrows = Row::Start as usize;
        let form = first_lines(area, rows.len());
        self.menu.draw_form(canvas, form, &rows, rows_with_arrows);
    }

    fn draw_notes(&self, canvas: &mut Canvas, area: Rect) {
        let rest = match &self.notice {
            Some(Notice::Refusal(text)) => canvas.paragraph(area, text, Role::Bad),
            Some(Notice::SideEffect(text)) => {
                let rest = canvas.paragraph(area, text, Role::Accent);
                self.draw_help(canvas, rest)
            }
            None => self.draw_help(canvas, area),
        };
        if let Some(suggestion) = self.choices.suggestion() {
            let text = format!("Try {}, {}.", suggestion.level, suggestion.reason);
            canvas.paragraph(below(rest, 1), &text, Role::Good);
        }
    }

    /// Returns the area below the help.
    fn draw_help(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let help = self.chosen_row().help(&self.choices);
        canvas.paragraph(area, &sentences_that_fit(&help, area), Role::Faint)
    }
}

/// A medium puzzle from the library, or else a grid that shows only the shapes of these rules.
fn sample_puzzle(rules: Rules) -> Grid {
    let from_library = shelves()
        .filter(|shelf| shelf.name == "medium")
        .flat_map(|shelf| shelf.puzzles)
        .find(|puzzle| puzzle.rules() == rules);
    from_library.unwrap_or_else(|| sample_solution(rules).without_clues())
}

fn dialog_size(terminal: Rect) -> DialogSize {
    if terminal.width >= LARGE_TERMINAL_WIDTH && terminal.height >= LARGE_TERMINAL_HEIGHT {
        LARGE_DIALOG_SIZE
    } else {
        SMALL_DIALOG_SIZE
    }
}

impl Screen for NewGame {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        self.notice = None;
        self.menu.handle_input(input, Row::ALL.len());
        match (input, input.code()) {
            (Input::Item(_), _) if self.chosen_row() == Row::Start => return self.start(context),
            (&Input::Turn(_, step), _) => self.change_chosen_row(step),
            (_, Some(KeyCode::Enter)) => return self.start(context),
            (_, Some(KeyCode::Tab)) => self.menu.chosen = (self.menu.chosen + 1) % Row::ALL.len(),
            (_, Some(KeyCode::Char(key))) if let Some(digit) = key.to_digit(10) => {
                self.choices.type_clue_digit(digit as usize);
                self.menu.chosen = Row::Clues as usize;
            }
            (_, Some(KeyCode::Backspace | KeyCode::Delete)) => self.choices.erase_clue_digit(),
            _ if let Some(step) = input.horizontal_step() => self.change_chosen_row(step),
            _ => {}
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let size = dialog_size(canvas.area());
        let mut area = draw_dialog(canvas, "New game", size, KEYS);
        if usize::from(area.width) >= LARGE_DIALOG_SIZE.width {
            // A samurai is so tall that it needs the dialog's top and bottom margins too.
            let preview = indented(area, FORM_WIDTH + GAP_AFTER_FORM).outer(Margin::new(0, 1));
            draw_preview(canvas, preview, &Picture::new(&self.preview, &self.preview));
            area = first_columns(area, FORM_WIDTH);
        }
        self.draw_form(canvas, area);

        let mut notes = indented(below(area, Row::ALL.len()), 1);
        if area.height >= LEAST_HEIGHT_FOR_BLANK_LINE {
            notes = below(notes, 1);
        }
        self.draw_notes(canvas, notes);
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
