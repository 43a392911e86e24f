//! How a rule looks. The screen, the printed page and links draw from this, and know no rule by
//! name.

/// What is drawn for a feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ornament {
    /// Nothing, or only the shading of a house.
    None,
    /// A line round the cells, with the number as a label.
    Outline,
    /// A line through the middles of the cells.
    Path(Stroke),
    /// A mark on the edge between two cells.
    Edge(Badge),
    /// A figure behind the value.
    Frame(Figure),
    /// The numbers, written small.
    Label,
    /// The number, outside the grid where the cells start.
    Outside(Holder),
    /// The numbers in a circle, on the corner that the cells share.
    Corner,
    /// Two areas that are shaded alike, with the same letter.
    Twins,
}

/// What tells one kind of clue outside the grid from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    Plain,
    /// A small arrow that points along the cells.
    Arrow,
    Circle,
    Square,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    /// A broad band from a bulb, as for a thermometer.
    Bulb,
    /// A thin line from a ring to a head.
    Arrow,
    /// A band in a style of its own.
    Plain(LineStyle),
}

/// What tells one kind of plain line from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineStyle {
    /// The character that marks the line on the text board.
    pub(crate) sign: char,
    pub(crate) hue: Hue,
    pub(crate) texture: Texture,
    pub(crate) ends: Ends,
    /// The colour of the line's cosmetic copy in a link, if SudokuPad needs such a copy to draw it.
    pub(crate) link_colour: Option<&'static str>,
}

/// Which cells of a plain line stand out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Plain,
    /// A ring round each end.
    Rings,
    /// A bulb on the first cell.
    Bulb,
    /// A spot on the middle cell, or between the two middle cells.
    Middle,
}

/// A line's colour on the screen. The theme chooses the exact shade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hue {
    Green,
    Red,
    Amber,
    Blue,
    Peach,
    Teal,
    Yellow,
    Lilac,
    Grey,
    Brown,
    Steel,
}

/// A line's look in print, which has only greys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Texture {
    Solid,
    Hollow,
    Beaded,
    Thin,
    Broad,
    /// Two thin lines side by side.
    Double,
    /// A band that is dark and pale by turns.
    Dashed,
    /// A broad band with a pale seam of dashes along its middle.
    Stitched,
    /// A broad pale band with a dark thread along its middle.
    Cored,
    /// A pale band with dark teeth across it.
    Toothed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    Disc,
    Square,
    /// An arrowhead at each side that points into the cell, except towards a cell with the same.
    Inwards,
    /// The same, pointing out of the cell.
    Outwards,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Badge {
    /// A white dot.
    Hollow,
    /// A black dot.
    Solid,
    /// A less-than sign, which opens towards the second cell.
    Less,
    /// The number as a Roman numeral.
    Numeral,
}
