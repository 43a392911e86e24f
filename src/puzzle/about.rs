//! What a setter says about a puzzle, and draws on it.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value as Json;

use super::{Drawing, SealedSolution};

/// What comes from a setter besides the rules. Its text has to stay plain text wherever it is shown.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct About {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) title: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) author: String,
    /// The rules in the setter's words.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) ruleset: String,
    /// Why the puzzle that was read may differ from the one that the setter made.
    #[serde(rename = "doubt", skip_serializing_if = "String::is_empty")]
    pub(crate) caveat: String,
    #[serde(
        skip_serializing_if = "Vec::is_empty",
        deserialize_with = "readable_drawings"
    )]
    pub(crate) drawings: Vec<Drawing>,
    /// The setter's solution. It is kept only if the rules are not known to single it out.
    #[serde(rename = "sealed", skip_serializing_if = "SealedSolution::is_empty")]
    pub(crate) solution: SealedSolution,
}

/// A malformed drawing is passed over, and costs neither the others nor the puzzle.
fn readable_drawings<'de, D: Deserializer<'de>>(list: D) -> Result<Vec<Drawing>, D::Error> {
    let Json::Array(items) = Json::deserialize(list)? else {
        return Ok(Vec::new());
    };
    let drawings = items.iter().map(Drawing::deserialize);
    Ok(drawings.filter_map(Result::ok).collect())
}

impl About {
    /// The caveat as a message for the user.
    pub(crate) fn warning(&self) -> Option<String> {
        if self.caveat.is_empty() {
            return None;
        }
        Some(format!(
            "this may not be the setter's puzzle: {}",
            self.caveat
        ))
    }

    /// Whether there is something that the player needs, and that the rules do not tell.
    pub(crate) fn affects_play(&self) -> bool {
        !self.drawings.is_empty() || !self.solution.is_empty()
    }

    /// The same for a puzzle whose rules have been changed.
    pub(crate) fn without_solution(&self) -> Self {
        Self {
            solution: SealedSolution::default(),
            ..self.clone()
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
