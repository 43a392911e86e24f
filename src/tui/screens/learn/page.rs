//! The parts of a technique's page in `assets/techniques.md` that a lesson shows, and the meanings
//! of the terms in them.

use crate::generate::Example;
use crate::logic::Technique;

/// The paragraph that goes with a technique's Percent example starts like this.
const PERCENT_OPENING: &str = "In Percent,";

pub(super) const CELL_NAMES: &str = "r3c4 is row 3, column 4.";

struct Term {
    forms: &'static [&'static str],
    meaning: &'static str,
}

const TERMS: &[Term] = &[
    Term {
        forms: &["candidate", "candidates"],
        meaning: "A candidate is a value that a cell can still take.",
    },
    Term {
        forms: &["see", "sees"],
        meaning: "Cells see each other if they must differ, as in a row, column or box.",
    },
    Term {
        forms: &["house", "houses"],
        meaning: "A house is a row, column, box or other group that has each value once.",
    },
];

/// The paragraph that introduces an example. The plain idea is the first of the page.
pub(super) fn introduction(technique: Technique, example: Example) -> String {
    let page = technique.help_page();
    let mut paragraphs = page.split("\n\n");
    let paragraph = match example {
        Example::Plain => paragraphs.next(),
        Example::Percent => paragraphs.find(|text| text.starts_with(PERCENT_OPENING)),
    };
    paragraph.unwrap_or_default().to_owned()
}

/// A sentence for each term that `text` uses.
pub(super) fn meanings_of_terms(text: &str) -> Vec<&'static str> {
    let mut meanings: Vec<&str> = Vec::new();
    for term in TERMS {
        let mut words = text.split(|c: char| !c.is_alphabetic());
        if words.any(|word| term.forms.contains(&word)) {
            meanings.push(term.meaning);
        }
    }
    meanings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_terms() {
        assert_eq!(meanings_of_terms("It seems a warehouse."), [""; 0]);
        assert_eq!(meanings_of_terms("It sees both."), [TERMS[1].meaning]);
    }

    #[test]
    fn each_example_has_an_introduction() {
        for &technique in Technique::ALL {
            for example in [Example::Plain, Example::Percent] {
                if example.exists_for(technique) {
                    assert_ne!(introduction(technique, example), "", "{technique:?}");
                }
            }
        }
    }
}
