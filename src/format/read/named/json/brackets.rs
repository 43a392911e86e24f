//! Finds the end of a JSON list or object without parsing it.

/// Follows brackets of one kind, character by character. Those inside strings do not count.
pub(super) struct Brackets {
    opening: char,
    closing: char,
    depth: usize,
    place: Place,
}

#[derive(Clone, Copy)]
enum Place {
    OutsideString,
    InString,
    AfterBackslash,
}

impl Brackets {
    pub(super) fn new(opening: char, closing: char) -> Self {
        Self {
            opening,
            closing,
            depth: 0,
            place: Place::OutsideString,
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn is_open(&self) -> bool {
        self.depth > 0
    }

    /// A JSON string cannot span lines, so one that a broken line has left open ends with that
    /// line.
    pub(super) fn end_any_string(&mut self) {
        self.place = Place::OutsideString;
    }

    /// Moves past the next character, and returns whether it closes the outermost bracket.
    pub(super) fn closes_outermost(&mut self, c: char) -> bool {
        match self.place {
            Place::AfterBackslash => self.place = Place::InString,
            Place::InString => match c {
                '\\' => self.place = Place::AfterBackslash,
                '"' => self.place = Place::OutsideString,
                _ => {}
            },
            Place::OutsideString => {
                if c == '"' {
                    self.place = Place::InString;
                } else if c == self.opening {
                    self.depth += 1;
                } else if c == self.closing && self.is_open() {
                    self.depth -= 1;
                    return !self.is_open();
                }
            }
        }
        false
    }
}
