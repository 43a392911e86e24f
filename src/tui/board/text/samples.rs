//! How the text board's ornaments are shown and explained in a legend.

use super::corners::NO_ROOM;
use crate::puzzle::rule::{Badge, Ends, Figure, Holder, Ornament, Stroke};

/// An ornament's look in two or three characters.
pub(in crate::tui) fn ornament_sample(ornament: Ornament) -> Option<String> {
    let sample = match ornament {
        Ornament::None => return None,
        Ornament::Outline => "╭─",
        Ornament::Path(Stroke::Bulb) => "●═",
        Ornament::Path(Stroke::Arrow) => "─→",
        Ornament::Path(Stroke::Plain(band)) => return Some(band.sign.to_string().repeat(2)),
        Ornament::Edge(Badge::Hollow) => " ○",
        Ornament::Edge(Badge::Solid) => " ●",
        Ornament::Edge(Badge::Less) => " <",
        Ornament::Edge(Badge::Numeral) => "XV",
        Ornament::Frame(Figure::Disc) => "()",
        Ornament::Frame(Figure::Square) => "[]",
        Ornament::Frame(Figure::Inwards) => "><",
        Ornament::Frame(Figure::Outwards) => "<>",
        Ornament::Label => "¹²",
        Ornament::Outside(Holder::Plain) => " 5",
        Ornament::Outside(Holder::Arrow) => "5↘",
        Ornament::Outside(Holder::Circle) => "(5)",
        Ornament::Outside(Holder::Square) => "[5]",
        Ornament::Corner => "12",
        Ornament::Twins => "AA",
    };
    Some(sample.to_owned())
}

/// What a sample leaves unsaid about an ornament on the text board.
pub(in crate::tui) fn ornament_note(ornament: Ornament) -> Option<String> {
    let note = match ornament {
        Ornament::Path(Stroke::Plain(band)) => match band.ends {
            Ends::Plain => return None,
            Ends::Rings => "its circles are in round brackets",
            Ends::Bulb => "its bulb is in round brackets",
            Ends::Middle => "a capital letter marks its middle",
        },
        Ornament::Frame(Figure::Inwards) => "the signs round it point in, at the lower value",
        Ornament::Frame(Figure::Outwards) => "the signs round it point out, at the lower values",
        Ornament::Outside(Holder::Plain) => "a plain number outside the grid",
        Ornament::Outside(Holder::Arrow) => "outside the grid; it points slantwise into the grid",
        Ornament::Outside(Holder::Circle) => "outside the grid; round brackets are its circle",
        Ornament::Outside(Holder::Square) => "outside the grid; square brackets are its box",
        Ornament::Corner => {
            return Some(format!(
                "values across a corner, level or upright. {NO_ROOM} means that they have no room, \
                and the status line gives them"
            ));
        }
        Ornament::Twins => "the status line names the cell that matches the cursor's",
        _ => return None,
    };
    Some(note.to_owned())
}
