//! What is written in each cell. Every state has a sign besides its colour:
//!
//! | state | sign |
//! | --- | --- |
//! | given | bold, or in heavy lines |
//! | pencil mark | small, in its own place |
//! | clash or mistake | `!` |
//! | cursor | brackets, or reversed |
//! | the cursor's houses | a dot in each empty cell |
//! | the cursor's or the focused value | underlined; `+` where the focused one can go |
//! | the cursor's partner; a selected cell | `‹ ›`; `{ }` |
//! | a hint's area, evidence and target | `•`, `*` and `?` |
//! | a candidate that is on; off; removed | reversed; struck through; both |

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::geometry::{Gaps, Geometry, has_cages, is_crowded};
use super::grounds::fill_of;
use super::large;
use super::picture::{Picture, State};
use crate::game::Paint;
use crate::puzzle::{Candidate, Cell, Value, ValueSet};
use crate::tui::canvas::{Canvas, small};
use crate::tui::theme::Role;

pub(in crate::tui) const PAINT_SIGNS: [&str; Paint::COUNT] = ["◆", "▲", "■", "★"];

/// Where each value's mark stands in a cell, if there is room for all.
pub(super) fn mark_places(geometry: &Geometry, picture: &Picture) -> Option<Vec<(u16, u16)>> {
    let (scale, size, pitch) = (
        geometry.scale,
        geometry.rules.size() as u16,
        geometry.digits() as u16 + 1,
    );
    // A sum without a line to stand in takes the top left corner.
    let is_cramped = scale.is_underlined && has_cages(picture.grid.rulebook());
    let place = |index: u16| match (size, scale.height) {
        (..=9, 2) if scale.width >= 7 => Some((index % 5 + 1 + u16::from(index >= 7), index / 5)),
        (..=9, 2) if is_cramped => Some(((index + 1) % 5, (index + 1) / 5)),
        (..=9, 2) => Some((
            index % 5 + u16::from(index >= 7 && scale.across == Gaps::All),
            index / 5,
        )),
        (..=9, 3..) => {
            let (across, down) = (scale.width / 3, (scale.height - 1) / 2);
            Some((
                scale.width / 2 - across + index % 3 * across + u16::from(is_cramped),
                index / 3 * down,
            ))
        }
        _ => Some((
            index % (scale.width / pitch).max(1) * pitch,
            index / (scale.width / pitch).max(1),
        ))
        .filter(|place| place.1 < scale.height && scale.height > 1),
    };
    (0..size).map(place).collect()
}

/// Without colour, a pattern is the fill.
pub(super) fn draw_patterns(canvas: &mut Canvas, geometry: &Geometry, picture: &Picture) {
    for cell in geometry
        .rules
        .cells()
        .filter(|_| canvas.theme.is_monochrome())
    {
        if let Some(kind) = picture.grid.rulebook().marking(cell) {
            // It keeps clear of a large value, whose strokes are much like its own.
            let (area, (x, _)) = (geometry.area_of(cell), geometry.centre_of(cell));
            let is_large = area.height >= 3 && picture.grid.get(cell).is_some();
            area.positions()
                .filter(|at| !is_large || at.x.abs_diff(x) > area.height / 2)
                .for_each(|position| _ = canvas.buffer[position].set_char(fill_of(kind).1));
        }
    }
}

pub(super) fn draw(canvas: &mut Canvas, geometry: &Geometry, picture: &Picture, states: &[State]) {
    let (theme, rules, scale) = (canvas.theme, picture.grid.rulebook(), geometry.scale);
    let (places, taught, lit) = (
        mark_places(geometry, picture),
        picture.taught_marks(),
        picture.lit_value(),
    );
    // Where neither lines nor tiles show an empty cell, a dot does.
    let is_dotted = has_cages(rules) || scale.height == 1 && scale.down != Gaps::All;
    // Marks that touch dots and signs step back from them.
    let mark_role = if is_crowded(scale, rules) {
        Role::Faint
    } else {
        Role::Mark
    };
    for (cell, &state) in rules.cells().zip(states) {
        let (area, (x, y), is_cursor) = (
            geometry.area_of(cell),
            geometry.centre_of(cell),
            picture.cursor == Some(cell),
        );
        if is_cursor && theme.is_monochrome() {
            canvas.buffer.set_style(area, Style::new().reversed());
        }
        let ink = |role: Role| theme.ink(if is_cursor { Role::CursorText } else { role });
        let mut write = |text: &str, style: Style| {
            canvas
                .buffer
                .set_string(x + 1 - text.chars().count() as u16, y, text, style)
        };
        let marks = match taught {
            Some(all) => all[cell.index()],
            None if state == State::Target => ValueSet::EMPTY,
            None => picture.own_marks(cell),
        };
        let is_limited = rules
            .masks()
            .iter()
            .any(|mask| mask.1 == cell && !rules.features()[mask.0].numbers.is_empty());
        let marks = if marks.is_empty() && is_limited && picture.grid.get(cell).is_none() {
            rules.domain(cell)
        } else {
            marks
        };
        match (picture.typed.filter(|_| is_cursor), picture.grid.get(cell)) {
            (Some(digit), _) => write(&format!("{digit}_"), ink(Role::Text)),
            (None, Some(value)) => {
                let is_given = picture.puzzle.get(cell).is_some();
                let style = if is_given {
                    ink(Role::Given).bold()
                } else {
                    ink(if state == State::Fault {
                        Role::Bad
                    } else {
                        Role::Entry
                    })
                };
                if scale.height >= 3 && rules.size() <= 9 && theme.has_unicode() {
                    let pitch = if scale.height >= 5 { (2, 2) } else { (1, 1) };
                    large::draw(
                        canvas.buffer,
                        value.index(),
                        (x, y),
                        pitch,
                        is_given,
                        style.not_bold(),
                    );
                } else {
                    write(
                        &value.to_string(),
                        if state == State::Equal && !is_cursor {
                            style.underlined()
                        } else {
                            style
                        },
                    );
                }
            }
            (None, None) if !marks.is_empty() => {
                let plain = ink(if is_limited { Role::Accent } else { mark_role });
                let styled = marks.iter().map(|value| {
                    (
                        value,
                        mark_style(canvas, picture, cell.with(value), lit, plain, is_cursor),
                    )
                });
                let styled: Vec<(Value, Style)> = styled.collect();
                draw_marks(canvas, geometry, area, places.as_deref(), &styled);
            }
            (None, None) => match state {
                State::Target => write("?", ink(Role::Accent).bold()),
                State::Area => write("•", ink(Role::Text)),
                State::Open => write("+", ink(Role::Text)),
                _ if is_cursor => {}
                State::Peer => write(if is_dotted { "•" } else { "·" }, ink(Role::Faint)),
                _ if is_dotted => write("·", ink(Role::Faint)),
                _ => {}
            },
        }
        let has_words = picture.grid.get(cell).is_some() || marks.is_empty();
        let (before, after) = match state {
            State::Fault => ("", "!"),
            _ if is_cursor && !theme.has_tints() => ("[", "]"),
            State::Selected => ("{", "}"),
            State::Evidence if picture.grid.get(cell).is_some() => ("", "*"),
            State::Partner => ("‹", "›"),
            State::Equal if scale.height >= 3 && !is_cursor && !theme.has_tints() => ("=", "="),
            _ => ("", ""),
        };
        let sign = ink(if state == State::Fault {
            Role::Bad
        } else {
            Role::Text
        })
        .bold();
        if has_words && usize::from(scale.width) >= geometry.digits() + 2 {
            canvas.buffer.set_string(area.x, y, before, sign);
            canvas.buffer.set_string(area.right() - 1, y, after, sign);
        } else if has_words && state == State::Fault {
            canvas.buffer.set_string(area.x, y, after, sign);
        } else if !has_words
            && !theme.has_tints()
            && matches!(state, State::Selected | State::Partner | State::Open)
        {
            canvas.buffer.set_style(area, Style::new().underlined());
        }
        if let Some(paint) = picture.marks.and_then(|(board, _)| board.paint(cell)) {
            // A raised tile has only half of its last row.
            let last = if geometry.can_rise() && has_words {
                y
            } else {
                area.bottom() - 1
            };
            let corners = [
                (area.right() - 1, last),
                (area.x + area.width / 2, area.bottom() - 1),
                (area.x, area.y),
            ];
            let free = corners
                .into_iter()
                .find(|&corner| " ░╱╲".contains(canvas.buffer[corner].symbol()))
                .unwrap_or(corners[0]);
            canvas.buffer.set_string(
                free.0,
                free.1,
                PAINT_SIGNS[paint.number() - 1],
                ink(Role::Text),
            );
        }
    }
}

fn mark_style(
    canvas: &Canvas,
    picture: &Picture,
    mark: Candidate,
    lit: Option<Value>,
    plain: Style,
    is_cursor: bool,
) -> Style {
    let ink = |role: Role| {
        if is_cursor {
            plain.bold()
        } else {
            canvas.theme.ink(role).bold()
        }
    };
    let Some(lesson) = picture.lesson else {
        let is_impossible = picture.shows_impossible
            && picture
                .marks
                .is_some_and(|(board, _)| !board.possible(mark.cell).contains(mark.value));
        return match picture
            .marks
            .and_then(|(board, _)| board.paint_of_mark(mark))
        {
            _ if is_impossible => ink(Role::Bad).crossed_out(),
            Some(paint) if canvas.theme.has_tints() => canvas.theme.paint(paint).bold(),
            Some(paint) => plain.reversed().add_modifier(
                [
                    Modifier::empty(),
                    Modifier::UNDERLINED,
                    Modifier::BOLD,
                    Modifier::CROSSED_OUT,
                ][paint.number() - 1],
            ),
            None if lit == Some(mark.value) => ink(Role::Accent).underlined(),
            None => plain,
        };
    };
    let is_concluded = lesson.leg().is_none();
    match lesson.walked().iter().rev().find_map(|leg| {
        leg.on
            .contains(&mark)
            .then_some(true)
            .or(leg.off.contains(&mark).then_some(false))
    }) {
        _ if is_concluded && lesson.step.eliminate.contains(&mark) => {
            ink(Role::Bad).crossed_out().reversed()
        }
        _ if is_concluded && lesson.step.place == Some(mark) => ink(Role::Good).reversed(),
        Some(true) => ink(Role::Good).reversed(),
        Some(false) => ink(Role::Accent).crossed_out(),
        None if picture.evidence.contains(&mark) => ink(Role::Given).underlined(),
        None => plain,
    }
}

fn draw_marks(
    canvas: &mut Canvas,
    geometry: &Geometry,
    area: Rect,
    places: Option<&[(u16, u16)]>,
    marks: &[(Value, Style)],
) {
    let (digits, width) = (geometry.digits(), usize::from(area.width));
    // A pattern would drown the marks, so it stays only at the sides, or in the one place that no mark has.
    for position in area.positions().filter(|_| canvas.theme.is_monochrome()) {
        let place = (position.x - area.x, position.y - area.y);
        let is_inside = area.height >= 3 && (1..area.width - 1).contains(&place.0);
        if "░╱╲".contains(canvas.buffer[position].symbol())
            && places.is_some_and(|places| is_inside || places.contains(&place))
        {
            canvas.buffer[position].set_char(' ');
        }
    }
    if let Some(places) = places {
        for &(value, style) in marks {
            let (x, y) = places[value.index()];
            // Small marks cannot be taken for more digits of a sum.
            let text = if area.height >= 3 && digits == 1 && !geometry.scale.is_underlined {
                value.to_string()
            } else {
                format!("{:>digits$}", small(value.number()))
            };
            canvas
                .buffer
                .set_string(area.x + x, area.y + y, text, style);
        }
        return;
    }
    // In a row, as far as they go.
    let spare = if digits == 1 && area.height == 1 {
        width.saturating_sub(marks.len())
    } else {
        0
    };
    let (mut row, mut column) = (0, spare / 2);
    for (index, &(value, style)) in marks.iter().enumerate() {
        let (text, is_last_row) = (small(value.number()), row + 1 == area.height);
        let length = text.chars().count();
        if column + length + usize::from(is_last_row && index + 1 < marks.len()) > width {
            if is_last_row {
                return canvas.buffer.set_string(
                    area.x + column.min(width - 1) as u16,
                    area.y + row,
                    "⁺",
                    style,
                );
            }
            (row, column) = (row + 1, 0);
        }
        canvas
            .buffer
            .set_string(area.x + column as u16, area.y + row, text, style);
        column += length + digits - 1;
    }
}

/// The cell's characters on which a right click means each mark.
pub(super) fn mark_targets(
    area: Rect,
    cell: Cell,
    places: &[(u16, u16)],
) -> impl Iterator<Item = (Rect, Candidate)> {
    let width = if area.height > 2 { 2 } else { 1 };
    places.iter().enumerate().map(move |(index, &(x, y))| {
        (
            Rect::new(area.x + x, area.y + y, width, 1),
            cell.with(Value::from_index(index)),
        )
    })
}
