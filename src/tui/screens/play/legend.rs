//! The key to a board: a sample of each fill and of each rule that a link brings, with its name.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::puzzle::rule::{EXTRA_REGION, FALLING, Form, RISING, Rule};
use crate::puzzle::{HouseKind, Rulebook, Variant};
use crate::tui::board::{fill_of, sample_of, tint_of};
use crate::tui::canvas::{Canvas, indented, line, width_of};
use crate::tui::theme::{Role, Theme};

struct Entry {
    sample: String,
    style: Style,
    name: &'static str,
}

/// Entries in rows.
pub(super) struct Legend(Vec<Vec<Entry>>);

/// Whether the title leaves the rules untold.
pub(super) fn is_one_of_a_kind(rules: &Rulebook) -> bool {
    !rules.about().is_empty() || rules.set().variant() == Some(Variant::Custom)
}

fn fills(theme: &Theme, rules: &Rulebook) -> Vec<Entry> {
    let is_extra = rules
        .own_features()
        .iter()
        .any(|feature| feature.rule == &EXTRA_REGION);
    let block = if is_extra {
        EXTRA_REGION.label()
    } else {
        "window"
    };
    let kinds = [
        (HouseKind::Window, block),
        (HouseKind::Rising, "diagonal"),
        (HouseKind::Falling, "diagonal"),
    ];
    let entry = |(kind, name): (HouseKind, &'static str)| {
        let (role, pattern) = fill_of(kind);
        let sample = if theme.is_monochrome() { pattern } else { ' ' }
            .to_string()
            .repeat(2);
        Entry {
            sample,
            style: theme.ink(Role::Text).bg(theme.colour(role)),
            name,
        }
    };
    kinds
        .into_iter()
        .filter(|kind| {
            rules
                .cells()
                .any(|cell| rules.marking(cell) == Some(kind.0))
        })
        .map(entry)
        .collect()
}

/// Those that the board does not show come first, since nothing else tells of them.
fn own_rules(theme: &Theme, rules: &Rulebook) -> Vec<Entry> {
    let is_a_fill = |rule: &Rule| {
        rule.form == Form::Region || [&EXTRA_REGION, &RISING, &FALLING].contains(&rule)
    };
    let mut all: Vec<&'static Rule> = rules
        .features()
        .iter()
        .map(|feature| feature.rule)
        .filter(|rule| !is_a_fill(rule))
        .collect();
    all.sort_by_key(|&rule| (rule.form != Form::Switch, rule));
    let entry = |rule: &'static Rule| Entry {
        sample: sample_of(rule.ornament).unwrap_or_else(|| " *".to_owned()),
        style: match tint_of(rule.ornament).filter(|_| theme.has_tints()) {
            Some((tint, strength)) => theme
                .ink(Role::Text)
                .bg(theme.shade(Role::Background).with(tint, strength).colour()),
            None => theme.ink(Role::Accent),
        },
        name: rule.label(),
    };
    all.into_iter().map(entry).collect()
}

impl Legend {
    pub(super) fn new(theme: &Theme, rules: &Rulebook, width: u16) -> Self {
        let mut entries = if is_one_of_a_kind(rules) {
            own_rules(theme, rules)
        } else {
            Vec::new()
        };
        entries.extend(fills(theme, rules));
        entries.dedup_by_key(|entry| entry.name);
        let length = |entry: &Entry| width_of(entry.name) + 4;
        let mut rows: Vec<Vec<Entry>> = Vec::new();
        for entry in entries {
            match rows.last_mut() {
                Some(row)
                    if row.iter().chain([&entry]).map(length).sum::<usize>()
                        <= usize::from(width) + 1 =>
                {
                    row.push(entry);
                }
                _ => rows.push(vec![entry]),
            }
        }
        Self(rows)
    }

    pub(super) fn height(&self) -> usize {
        self.0.len()
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let room = usize::from(area.height);
        let shown = if self.height() > room {
            room.saturating_sub(1)
        } else {
            self.height()
        };
        for (index, row) in self.0[..shown].iter().enumerate() {
            row.iter().fold(line(area, index), |rest, entry| {
                let rest = indented(canvas.write(rest, &entry.sample, entry.style), 1);
                indented(canvas.say(rest, entry.name, Role::Faint), 1)
            });
        }
        if shown < self.height() {
            canvas.say(line(area, shown), "and more: see help", Role::Faint);
        }
    }
}
