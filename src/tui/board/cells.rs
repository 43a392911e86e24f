//! What each cell shows. Every state has a sign besides its colour:
//!
//! | state | sign |
//! | --- | --- |
//! | given | bold |
//! | pencil mark | small, or in a pattern |
//! | clash or mistake | `!` |
//! | cursor | brackets, or reversed |
//! | the cursor's houses | a dot in each empty cell |
//! | the cursor's value | underlined |
//! | the cursor's partner | `‹ ›`, or underlined where marks leave no room |
//! | a hint's area, evidence and target | `•`, `*` and `?` |

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use super::Geometry;
use crate::game::{Board, Lesson};
use crate::puzzle::{Candidate, Cell, Grid, HouseKind, Value, ValueSet};
use crate::tui::canvas::{Canvas, SMALL_DIGITS, indented, line};
use crate::tui::theme::{Role, Theme};

/// Everything that is to be seen on a board.
pub(in crate::tui) struct Picture<'a> {
    pub(in crate::tui) puzzle: &'a Grid,
    pub(in crate::tui) grid: &'a Grid,
    /// Whose pencil marks to show, and whether they are automatic.
    pub(in crate::tui) marks: Option<(&'a Board, bool)>,
    pub(in crate::tui) cursor: Option<Cell>,
    /// What to keep in view when there is no cursor.
    pub(in crate::tui) focus: Option<Cell>,
    /// The first digit of a value that is being typed at the cursor.
    pub(in crate::tui) typed: Option<usize>,
    /// Marked like clashes.
    pub(in crate::tui) faults: Vec<Cell>,
    /// Where to look.
    pub(in crate::tui) area: Vec<Cell>,
    pub(in crate::tui) lesson: Option<&'a Lesson>,
    pub(in crate::tui) is_triumphant: bool,
}

impl<'a> Picture<'a> {
    pub(in crate::tui) fn new(puzzle: &'a Grid, grid: &'a Grid) -> Self {
        let faults = grid.clashes().map(|clash| clash.at.cell).collect();
        Self {
            puzzle,
            grid,
            marks: None,
            cursor: None,
            focus: None,
            typed: None,
            faults,
            area: Vec::new(),
            lesson: None,
            is_triumphant: false,
        }
    }

    /// Marks the houses, the evidence and the target of a step.
    pub(in crate::tui) fn teach(&mut self, lesson: &'a Lesson) {
        self.area =
            lesson.step.houses.iter().flat_map(|&house| &self.grid.rules().houses()[house].cells).copied().collect();
        self.lesson = Some(lesson);
    }

    fn state_of(&self, cell: Cell) -> State {
        let (rules, step) = (self.grid.rules(), self.lesson.map(|lesson| &lesson.step));
        let is_in = |candidates: &[Candidate]| candidates.iter().any(|candidate| candidate.cell == cell);
        // A hint has the board to itself.
        let cursor = self.cursor.filter(|_| self.area.is_empty() && step.is_none());
        if self.faults.contains(&cell) {
            State::Fault
        } else if step
            .is_some_and(|step| is_in(step.place.as_slice()) || step.place.is_none() && is_in(&step.eliminate))
        {
            State::Target
        } else if step.is_some_and(|step| is_in(&step.evidence)) {
            State::Evidence
        } else if self.area.contains(&cell) {
            State::Area
        } else if cursor
            .is_some_and(|cursor| rules.links(cursor).iter().any(|link| link.other == cell && !link.also_peers))
        {
            State::Partner
        } else if cursor.and_then(|cursor| self.grid.get(cursor)).is_some_and(|value| self.grid.has(cell.with(value))) {
            State::Equal
        } else if cursor.is_some_and(|cursor| rules.shared_house(cursor, cell).is_some()) {
            State::Peer
        } else {
            State::Plain
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Plain,
    Peer,
    Equal,
    Partner,
    Area,
    Evidence,
    Target,
    Fault,
}

/// The colour of an extra house, and the pattern that stands in for it.
pub(super) fn region(kind: HouseKind) -> (Role, char) {
    match kind {
        HouseKind::Rising => (Role::Diagonal, '╱'),
        HouseKind::Falling => (Role::Diagonal, '╲'),
        _ => (Role::Window, '░'),
    }
}

fn background(theme: &Theme, base: Role, state: State, is_checkered: bool) -> Color {
    let (tint, percent) = match state {
        State::Fault => (Role::Bad, 30),
        State::Target => (Role::Accent, 35),
        State::Evidence => (Role::Hint, 42),
        State::Area => (Role::Hint, if theme.has_fine_shades() { 20 } else { 30 }),
        State::Partner => (Role::Cursor, 35),
        State::Equal => (Role::Equal, 38),
        // With 256 colours a slight tint would change the hue of a window.
        _ if base != Role::Background && !theme.has_fine_shades() => (base, 0),
        State::Peer => (Role::Text, if is_checkered { 11 } else { 7 }),
        State::Plain => (Role::Text, if is_checkered { 4 } else { 0 }),
    };
    theme.blend(base, tint, percent)
}

pub(super) fn draw(canvas: &mut Canvas, geometry: &Geometry, picture: &Picture) {
    let (theme, rules, scale) = (canvas.theme, geometry.rules, geometry.scale);
    for cell in rules.cells() {
        let (area, state, (row, column)) = (geometry.area_of(cell), picture.state_of(cell), rules.drawn_at(cell));
        let (region, is_cursor) = (rules.marking(cell).map(region), picture.cursor == Some(cell));
        let is_checkered = !scale.is_ruled && scale.height > 1 && (row + column) % 2 == 1;
        let ground = if is_cursor {
            canvas.highlight()
        } else {
            theme.ink(Role::Faint).bg(background(
                theme,
                region.map_or(Role::Background, |region| region.0),
                state,
                is_checkered,
            ))
        };
        let fill = region.filter(|_| theme.is_monochrome()).map_or(' ', |region| region.1);
        for position in area.positions() {
            canvas.buffer[position].set_char(fill).set_style(ground);
        }
        let ink = |role: Role| if is_cursor { ground } else { theme.ink(role) };
        let middle = line(area, usize::from(scale.height - 1) / 2);
        let mut write = |text: &str, style: Style| {
            canvas.write(indented(middle, geometry.value_end().saturating_sub(text.chars().count())), text, style)
        };

        let marks = marks_of(picture, cell, state);
        match (picture.typed.filter(|_| is_cursor), picture.grid.get(cell)) {
            (Some(digit), _) => _ = write(&format!("{digit}_"), ground),
            (None, Some(value)) => {
                let is_given = picture.puzzle.get(cell).is_some();
                let style = match (is_given, state) {
                    (true, _) => ink(Role::Given).bold(),
                    (false, State::Fault) => ink(Role::Bad),
                    (false, _) => ink(Role::Entry),
                };
                write(&value.to_string(), if state == State::Equal && !is_cursor { style.underlined() } else { style });
            }
            (None, None) if !marks.is_empty() => {
                let styled = |value: Value| {
                    (value, mark_style(picture, cell.with(value), ink(Role::Mark), |role| ink(role).bold()))
                };
                draw_marks(canvas, geometry, area, &marks.iter().map(styled).collect::<Vec<_>>());
                if state == State::Partner {
                    canvas.buffer.set_style(middle, Style::new().underlined());
                }
                continue;
            }
            (None, None) => {
                let has_lines = scale.is_ruled || scale.height > 1;
                match state {
                    State::Target => write("?", ink(Role::Accent).bold()),
                    State::Area => write("•", ink(Role::Text)),
                    State::Peer if !is_cursor => write(if has_lines { "·" } else { "•" }, ink(Role::Faint)),
                    _ => write(if has_lines { "" } else { "·" }, ink(Role::Faint)),
                };
            }
        }

        let is_roomy = usize::from(scale.width) >= geometry.digits() + 2;
        let (before, after, role) = match state {
            State::Fault => (if is_cursor { "[" } else { "" }, "!", Role::Bad),
            _ if is_cursor && is_roomy => ("[", "]", Role::Text),
            State::Evidence => ("", "*", Role::Text),
            State::Partner => ("‹", "›", Role::Accent),
            _ => continue,
        };
        canvas.write(middle, if is_roomy { before } else { "" }, ink(role).bold());
        if usize::from(scale.width) > geometry.digits() {
            canvas.write(indented(middle, usize::from(scale.width) - 1), after, ink(role).bold());
        }
    }
}

/// A step shows the candidates that it argues from, whatever the player has pencilled in.
fn marks_of(picture: &Picture, cell: Cell, state: State) -> ValueSet {
    match picture.lesson {
        Some(lesson) if state == State::Evidence || state == State::Target && lesson.step.place.is_none() => {
            lesson.candidates.values(cell)
        }
        _ if state == State::Target => ValueSet::EMPTY,
        _ => picture.marks.map_or(ValueSet::EMPTY, |(board, automatic)| board.marks(cell, automatic)),
    }
}

fn mark_style(picture: &Picture, mark: Candidate, plain: Style, stressed: impl Fn(Role) -> Style) -> Style {
    let is_cursor_value = picture.cursor.is_some_and(|cursor| picture.grid.has(cursor.with(mark.value)));
    match picture.lesson {
        Some(lesson) if lesson.step.eliminate.contains(&mark) => stressed(Role::Bad).crossed_out().reversed(),
        Some(lesson) if lesson.step.evidence.contains(&mark) => stressed(Role::Given).underlined(),
        None if is_cursor_value => stressed(Role::Accent).underlined(),
        _ => plain,
    }
}

fn draw_marks(canvas: &mut Canvas, geometry: &Geometry, area: Rect, marks: &[(Value, Style)]) {
    let (rules, digits, width) = (geometry.rules, geometry.digits(), usize::from(area.width));
    let columns = if rules.size() <= 9 { rules.box_width().min(3) } else { (width + 1) / (digits + 1) };
    if area.height > 1 && columns * usize::from(area.height) >= rules.size() {
        // Each value has its own place, as on a telephone.
        let left = (width + 1 - columns * (digits + 1)) / 2;
        for &(value, style) in marks {
            let place = indented(line(area, value.index() / columns), left + value.index() % columns * (digits + 1));
            // Alone in the middle it could pass for an entry.
            if marks.len() == 1 && place.y == area.y + (area.height - 1) / 2 {
                canvas.write(Rect { x: place.x.saturating_sub(1).max(area.x), width: 1, ..place }, "·", style);
            }
            canvas.write(place, &format!("{:>digits$}", value.number()), style.italic());
        }
        return;
    }
    // In a row, small, and on into the line below the cell if there is one.
    let lines = usize::from(area.height) + usize::from(geometry.scale.is_ruled && area.height == 1);
    let (area, gap) = (Rect { height: lines as u16, ..area }, digits - 1);
    let ground = canvas.buffer[(area.x, area.y)].style();
    let (mut row, mut column, mut last_length) = (0, 0, 1);
    for &(value, style) in marks {
        let small: String = value.to_string().bytes().map(|digit| SMALL_DIGITS[usize::from(digit - b'0')]).collect();
        let length = small.chars().count();
        if column > 0 && column + length > width && row + 1 == lines {
            // The sign for more must not cut a number in half.
            let sign = if column - gap < width { column - gap } else { width - last_length };
            canvas.write(indented(line(area, row), sign), &format!("{:<1$}", "⁺", width - sign), ground);
            return;
        }
        if column + length > width {
            (row, column) = (row + 1, 0);
        }
        canvas.write(indented(line(area, row), column), &small, ground.patch(style));
        (column, last_length) = (column + length + gap, length);
    }
}
