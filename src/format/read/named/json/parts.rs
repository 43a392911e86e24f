//! Cuts a JSON list or object into its parts without parsing them. The text must be sound JSON.

use std::ops::Range;

/// A stretch of the text, in bytes.
pub(super) type Span = Range<usize>;

/// The items of a list, or the names and values of an object in turn, that are not yet taken.
#[derive(Clone)]
pub(super) struct Parts {
    rest: Span,
}

impl Parts {
    /// The parts of the list or object that fills `span`.
    pub(super) fn of(span: &Span) -> Self {
        Self {
            rest: span.start + 1..span.end - 1,
        }
    }

    /// Takes the next part, without the white space round it.
    pub(super) fn take(&mut self, text: &str) -> Option<Span> {
        let rest = text[self.rest.clone()].trim_ascii_start();
        if rest.is_empty() {
            return None;
        }
        let start = self.rest.end - rest.len();
        let length = length_of_first_part(rest);
        self.rest.start = self.rest.end.min(start + length + 1);
        Some(start..start + rest[..length].trim_ascii_end().len())
    }
}

/// The length up to the first comma or colon that is outside all brackets and strings.
fn length_of_first_part(text: &str) -> usize {
    let mut depth: usize = 0;
    let mut is_in_string = false;
    let mut bytes = text.bytes().enumerate();
    while let Some((index, byte)) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => _ = bytes.next(),
            _ if is_in_string => {}
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' | b':' if depth == 0 => return index,
            _ => {}
        }
    }
    text.len()
}

/// How many values a text has, or a few more: commas and brackets in strings count too.
pub(super) fn count_values(text: &str) -> usize {
    let starts = text
        .bytes()
        .filter(|byte| matches!(byte, b',' | b'[' | b'{'));
    1 + starts.count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts_of(text: &str) -> Vec<&str> {
        let mut parts = Parts::of(&(0..text.len()));
        std::iter::from_fn(|| Some(&text[parts.take(text)?])).collect()
    }

    #[test]
    fn only_the_outermost_commas_and_colons_cut() {
        assert_eq!(parts_of("[ ]"), [""; 0]);
        assert_eq!(parts_of("[1 , [2,3],{} ]"), ["1", "[2,3]", "{}"]);
        assert_eq!(
            parts_of(r#"{"a:\",": {"b":"]"}, "é\\":0}"#),
            [r#""a:\",""#, r#"{"b":"]"}"#, r#""é\\""#, "0"]
        );
    }
}
