//! The samples that stand for a puzzle's rules in the legend and in the help.

use ratatui::style::Style;

use crate::puzzle::Rulebook;
use crate::puzzle::rule::{EXTRA_REGION, FALLING, Form, Ornament, RISING, Rule};
use crate::tui::board::{corner_style, ornament_sample, ornament_tint};
use crate::tui::theme::{Role, Theme};

pub(in crate::tui) struct Sample {
    pub(in crate::tui) text: String,
    pub(in crate::tui) style: Style,
}

impl Sample {
    /// A rule that the board does not show gets an asterisk.
    pub(in crate::tui) fn of(rule: &Rule, theme: &Theme) -> Self {
        let style = match ornament_tint(rule.ornament) {
            Some(tint) if theme.has_tints() => {
                let background = theme.shade(Role::Background).tinted(tint);
                theme.ink(Role::Text).bg(background.colour())
            }
            _ if rule.ornament == Ornament::Corner => corner_style(theme),
            _ => theme.ink(Role::Accent),
        };
        Self {
            text: ornament_sample(rule.ornament).unwrap_or_else(|| " *".to_owned()),
            style,
        }
    }
}

/// The puzzle's rules that are neither regions nor shaded houses, each once.
pub(in crate::tui) fn rules_with_samples(rulebook: &Rulebook) -> Vec<&'static Rule> {
    let is_region_or_shaded = |rule: &Rule| {
        rule.form == Form::Region || [&EXTRA_REGION, &RISING, &FALLING].contains(&rule)
    };
    let mut rules: Vec<&'static Rule> = rulebook
        .features()
        .iter()
        .map(|feature| feature.rule)
        .filter(|rule| !is_region_or_shaded(rule))
        .collect();
    // The rules that the board does not show come first, since only the legend tells of them.
    rules.sort_by_key(|&rule| {
        let is_shown_on_board = rule.form != Form::Global;
        (is_shown_on_board, rule)
    });
    rules.dedup();
    rules
}
