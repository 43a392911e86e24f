//! A puzzle's own rules in our own formats: as words behind the tag of a `line`, and as fields in JSON and in saves.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::puzzle::rule::{Form, Rule};
use crate::puzzle::{About, Feature, Grid, Rules};
use crate::text::excerpt;

const REMARKS: [&str; 4] = ["title", "author", "ruleset", "doubt"];

pub(crate) struct OwnRules {
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) about: About,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Constraint {
    rule: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cells: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    values: Vec<u16>,
}

impl Constraint {
    fn feature(&self, rules: Rules) -> Result<Feature, String> {
        let rule = Rule::named(&self.rule)
            .ok_or_else(|| format!("there is no rule {}", excerpt(&self.rule)))?;
        let cell = |name: &String| {
            rules
                .parse_cell(name, 0)
                .ok_or_else(|| format!("{} in a {} is not a cell", excerpt(name), rule.noun))
        };
        Ok(Feature {
            rule,
            cells: self.cells.iter().map(cell).collect::<Result<_, _>>()?,
            numbers: self.values.clone(),
        })
    }
}

impl OwnRules {
    pub(crate) fn of(puzzle: &Grid) -> Self {
        let constraint = |feature: &Feature| Constraint {
            rule: feature.rule.name.to_owned(),
            cells: feature
                .cells
                .iter()
                .map(|&cell| puzzle.rules().name_of(cell))
                .collect(),
            values: feature.numbers.clone(),
        };
        Self {
            constraints: puzzle.own_features().iter().map(constraint).collect(),
            about: puzzle.rulebook().about().clone(),
        }
    }

    pub(super) fn of_fields(
        constraints: Option<&Json>,
        about: Option<&Json>,
    ) -> Result<Self, String> {
        let constraints = constraints
            .map(Vec::deserialize)
            .transpose()
            .map_err(|error| format!("in \"constraints\", {error}"))?;
        let about = about
            .and_then(|about| About::deserialize(about).ok())
            .unwrap_or_default();
        Ok(Self {
            constraints: constraints.unwrap_or_default(),
            about,
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.constraints.is_empty() && self.about.is_empty()
    }

    /// The givens of `plain` under these rules.
    pub(crate) fn on(&self, plain: &Grid) -> Result<Grid, String> {
        let features = self
            .constraints
            .iter()
            .map(|constraint| constraint.feature(plain.rules()));
        plain.under(
            plain.rules(),
            features.collect::<Result<_, _>>()?,
            self.about.clone(),
        )
    }

    /// Such as ` killercage:15=r1c1,r1c2 antiking title=A%20puzzle`.
    pub(super) fn words(&self) -> String {
        const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
        let listed = |mark: char, items: Vec<String>| {
            if items.is_empty() {
                String::new()
            } else {
                format!("{mark}{}", items.join(","))
            }
        };
        let word = |Constraint {
                        rule,
                        cells,
                        values,
                    }: &Constraint| {
            format!(
                " {rule}{}{}",
                listed(':', values.iter().map(u16::to_string).collect()),
                listed('=', cells.clone())
            )
        };
        let About {
            title,
            author,
            ruleset,
            doubt,
        } = &self.about;
        let remarks = REMARKS
            .iter()
            .zip([title, author, ruleset, doubt])
            .filter(|(_, text)| !text.is_empty());
        self.constraints
            .iter()
            .map(word)
            .chain(
                remarks
                    .map(|(name, text)| format!(" {name}={}", utf8_percent_encode(text, ESCAPED))),
            )
            .collect()
    }
}

/// What a word behind a tag is, as one of [`OwnRules::words`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    /// With cells, so that it can be nothing else, even if its name is misspelled.
    Shape,
    /// A rule that needs no cells.
    Switch,
    /// The name of a rule without the cells that it needs, as a comment may have it.
    Mention,
    /// A setter's text.
    Remark,
    Other,
}

impl Word {
    pub(super) fn of(word: &str) -> Self {
        let (head, tail) = word.split_once('=').unwrap_or((word, ""));
        let first_cell = tail.split(',').next().unwrap_or_default();
        let is_cell = first_cell
            .strip_prefix('r')
            .and_then(|rest| rest.split_once('c'))
            .is_some_and(|(row, column)| row.parse::<u8>().is_ok() && column.parse::<u8>().is_ok());
        match Rule::named(head.split(':').next().unwrap_or_default()) {
            _ if word.contains('=') && REMARKS.contains(&head) => Self::Remark,
            _ if is_cell => Self::Shape,
            Some(rule) if rule.form == Form::Switch => Self::Switch,
            Some(_) if word != "odd" && word != "even" => Self::Mention,
            _ => Self::Other,
        }
    }

    pub(super) fn is_rule(self) -> bool {
        matches!(self, Self::Shape | Self::Switch)
    }
}

/// Whether a word is a known rule with its cells.
pub(super) fn is_constraint(word: &str) -> bool {
    Word::of(word) == Word::Shape
        && word
            .split([':', '='])
            .next()
            .and_then(Rule::named)
            .is_some()
}

pub(super) fn read_words(rules: Rules, words: &str) -> Result<(Vec<Feature>, About), String> {
    let (mut features, mut remarks): (Vec<Feature>, [String; 4]) = Default::default();
    for word in words.split_whitespace() {
        let (head, tail) = word.split_once('=').unwrap_or((word, ""));
        if let Some(place) = REMARKS.iter().position(|&name| name == head) {
            remarks[place] = percent_decode_str(tail).decode_utf8_lossy().into_owned();
            continue;
        }
        let (rule, values) = head.split_once(':').unwrap_or((head, ""));
        let values = values.split_terminator(',').map(|value| {
            value
                .parse()
                .map_err(|_| format!("{} is not a number", excerpt(value)))
        });
        let cells = tail.split_terminator(',').map(str::to_owned).collect();
        features.push(
            Constraint {
                rule: rule.to_owned(),
                cells,
                values: values.collect::<Result<_, _>>()?,
            }
            .feature(rules)?,
        );
    }
    let [title, author, ruleset, doubt] = remarks;
    Ok((
        features,
        About {
            title,
            author,
            ruleset,
            doubt,
        },
    ))
}
