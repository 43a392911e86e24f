//! A puzzle's own rules in our own formats: as fields in JSON and in saves, and as words behind the
//! tag of a `line`.

mod fields;
mod words;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use self::fields::read_records;
pub(super) use self::words::{Word, is_rule_with_cells, read_words, write_words};
use crate::puzzle::rule::Rule;
use crate::puzzle::{About, Cell, Feature, Grid, Rules};
use crate::text::{excerpt, with_article};

/// All that a puzzle has besides its rule set and its givens, in the form in which it is written.
pub(crate) struct OwnRules {
    pub(crate) constraints: Vec<FeatureRecord>,
    pub(crate) about: About,
}

/// A [`Feature`] as it is written, with names for its rule and its cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Json")]
pub(crate) struct FeatureRecord {
    rule: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cells: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    values: Vec<u16>,
}

impl FeatureRecord {
    fn from_feature(feature: &Feature, rules: Rules) -> Self {
        Self {
            rule: feature.rule.name.to_owned(),
            cells: feature
                .cells
                .iter()
                .map(|&cell| rules.name_of(cell))
                .collect(),
            values: feature.numbers.clone(),
        }
    }

    fn to_feature(&self, rules: Rules) -> Result<Feature, String> {
        let Some(rule) = Rule::named(&self.rule) else {
            return Err(format!("there is no rule {}", excerpt(&self.rule)));
        };
        let mut cells: Vec<Cell> = Vec::with_capacity(self.cells.len());
        for name in &self.cells {
            let Some(cell) = rules.parse_cell(name, 0) else {
                return Err(format!(
                    "{} in {} is not a cell",
                    excerpt(name),
                    with_article(rule.noun)
                ));
            };
            cells.push(cell);
        }
        Ok(Feature {
            rule,
            cells,
            numbers: self.values.clone(),
        })
    }
}

impl OwnRules {
    pub(crate) fn of(puzzle: &Grid) -> Self {
        let features = puzzle.own_features().iter();
        Self {
            constraints: features
                .map(|feature| FeatureRecord::from_feature(feature, puzzle.rules()))
                .collect(),
            about: puzzle.rulebook().about().clone(),
        }
    }

    /// Reads the two fields of a JSON object. A malformed `about` is ignored, since it changes no
    /// rule.
    pub(super) fn from_json_fields(
        constraints: Option<&Json>,
        about: Option<&Json>,
    ) -> Result<Self, String> {
        let constraints: Vec<FeatureRecord> = match constraints {
            Some(json) => {
                read_records(json).map_err(|cause| format!("in \"constraints\", {cause}"))?
            }
            None => Vec::new(),
        };
        let about = match about {
            Some(json) => About::deserialize(json).unwrap_or_default(),
            None => About::default(),
        };
        Ok(Self { constraints, about })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.constraints.is_empty() && self.about.is_empty()
    }

    /// The givens of `plain` under these rules.
    pub(crate) fn apply_to(&self, plain: &Grid) -> Result<Grid, String> {
        let rules = plain.rules();
        let mut features: Vec<Feature> = Vec::with_capacity(self.constraints.len());
        for constraint in &self.constraints {
            features.push(constraint.to_feature(rules)?);
        }
        plain.with_rules(rules, features, self.about.clone())
    }
}
