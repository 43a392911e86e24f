//! What a setter says about a puzzle.

/// Text from a setter. It changes no rule, and has to stay plain text wherever it is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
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

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
