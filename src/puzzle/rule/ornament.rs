//! How a rule looks. The screen, the printed page and links draw from this, and know no rule by name.

/// Houses bring their own fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ornament {
    None,
    /// A line round the cells, with the number as a label.
    Outline,
    Path(Stroke),
    Edge(Badge),
    /// A figure behind the value.
    Frame(Figure),
    /// The numbers, written small.
    Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    /// A band from a bulb.
    Bulb,
    /// A thin line from a ring to a head.
    Arrow,
    Signed(Band),
}

/// A line with no end of its own, and all that tells it from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    pub(crate) sign: char,
    pub(crate) hue: Hue,
    pub(crate) texture: Texture,
    /// The colour of its cosmetic copy in a link, if SudokuPad draws it only from that.
    pub(crate) link_colour: Option<&'static str>,
}

/// On the screen, where the theme has the last word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hue {
    Green,
    Red,
    Amber,
}

/// In print, which has only greys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Texture {
    Solid,
    Hollow,
    Beaded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    Disc,
    Square,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Badge {
    Hollow,
    Solid,
    /// Opens towards the second cell.
    Less,
    /// The number as a Roman numeral.
    Numeral,
}
