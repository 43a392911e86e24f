//! The legend of a board: a sample and a name for each shaded kind of house, and for each rule of
//! an unusual puzzle.

use ratatui::layout::Rect;

use crate::puzzle::rule::{EXTRA_REGION, Rule};
use crate::puzzle::{HouseKind, Rulebook, Variant};
use crate::tui::board::{fill_pattern, fill_role};
use crate::tui::canvas::{Canvas, indented, line, width_of};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Sample, rules_with_samples};

const SAMPLE_WIDTH: usize = 2;
/// The space after a sample, and after a name.
const GAP: usize = 1;

/// Whether the puzzle has a title, an author or a mix of rules of its own, so that its heading does
/// not give the rules.
pub(super) fn is_one_of_a_kind(rulebook: &Rulebook) -> bool {
    !rulebook.about().is_empty() || rulebook.set().variant() == Some(Variant::Custom)
}

struct Entry {
    sample: Sample,
    name: &'static str,
}

impl Entry {
    fn for_shading(kind: HouseKind, name: &'static str, theme: &Theme) -> Self {
        let character = if theme.is_monochrome() {
            fill_pattern(kind)
        } else {
            ' '
        };
        Self {
            sample: Sample {
                text: character.to_string().repeat(SAMPLE_WIDTH),
                style: theme.ink(Role::Text).bg(theme.colour(fill_role(kind))),
            },
            name,
        }
    }

    fn for_rule(rule: &'static Rule, theme: &Theme) -> Self {
        Self {
            sample: Sample::of(rule, theme),
            name: rule.label(),
        }
    }

    /// The width includes the gap after the name.
    fn width(&self) -> usize {
        width_of(&self.sample.text) + GAP + width_of(self.name) + GAP
    }

    /// Returns the rest of the line.
    fn draw(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let after_sample = canvas.write(area, &self.sample.text, self.sample.style);
        let after_name = canvas.text(indented(after_sample, GAP), self.name, Role::Faint);
        indented(after_name, GAP)
    }
}

/// An entry for each kind of house that is shaded somewhere on the board.
fn shading_entries(theme: &Theme, rulebook: &Rulebook) -> Vec<Entry> {
    let has_extra_regions = rulebook
        .own_features()
        .iter()
        .any(|feature| feature.rule == &EXTRA_REGION);
    let window_name = if has_extra_regions {
        EXTRA_REGION.label()
    } else {
        "window"
    };

    let mut entries: Vec<Entry> = Vec::new();
    for (kind, name) in [
        (HouseKind::Window, window_name),
        (HouseKind::Rising, "diagonal"),
        (HouseKind::Falling, "diagonal"),
    ] {
        if rulebook
            .cells()
            .any(|cell| rulebook.shading(cell) == Some(kind))
        {
            entries.push(Entry::for_shading(kind, name, theme));
        }
    }
    entries
}

pub(super) struct Legend {
    rows: Vec<Vec<Entry>>,
}

impl Legend {
    pub(super) fn new(theme: &Theme, rulebook: &Rulebook, width: u16) -> Self {
        let mut entries: Vec<Entry> = Vec::new();
        if is_one_of_a_kind(rulebook) {
            for rule in rules_with_samples(rulebook) {
                entries.push(Entry::for_rule(rule, theme));
            }
        }
        entries.extend(shading_entries(theme, rulebook));
        entries.dedup_by_key(|entry| entry.name);

        let mut rows: Vec<Vec<Entry>> = Vec::new();
        for entry in entries {
            match rows.last_mut() {
                Some(row) if has_room_for(&entry, row, width) => row.push(entry),
                _ => rows.push(vec![entry]),
            }
        }
        Self { rows }
    }

    pub(super) fn height(&self) -> usize {
        self.rows.len()
    }

    /// If the area is too short for all the rows, its last line says that there are more.
    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let mut shown_rows = self.height();
        if shown_rows > area.height.into() {
            shown_rows = usize::from(area.height).saturating_sub(1);
            canvas.text(line(area, shown_rows), "more in the help", Role::Faint);
        }
        for (index, row) in self.rows[..shown_rows].iter().enumerate() {
            let mut rest = line(area, index);
            for entry in row {
                rest = entry.draw(canvas, rest);
            }
        }
    }
}

/// The gap after the last entry of a row needs no room.
fn has_room_for(entry: &Entry, row: &[Entry], width: u16) -> bool {
    let used: usize = row.iter().map(Entry::width).sum();
    used + entry.width() - GAP <= width.into()
}
