//! Colours, and mixing them.

/// Red, green and blue.
pub(crate) type Rgb = [u8; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour {
    pub(crate) rgb: Rgb,
    /// How much of what lies below is covered, in percent. Inks for print are all opaque, so SVG
    /// and PDF ignore this.
    pub(crate) opacity: u8,
}

impl Colour {
    pub(crate) const BLACK: Self = Self::grey(0);
    pub(crate) const WHITE: Self = Self::grey(255);

    pub(crate) const fn opaque(rgb: Rgb) -> Self {
        Self { rgb, opacity: 100 }
    }

    pub(crate) const fn grey(level: u8) -> Self {
        Self::opaque([level; 3])
    }

    /// The colour that is written `#rrggbb`.
    pub(crate) const fn hex(number: u32) -> Self {
        let [_, red, green, blue] = number.to_be_bytes();
        Self::opaque([red, green, blue])
    }

    pub(crate) fn with_opacity(self, opacity: u8) -> Self {
        Self { opacity, ..self }
    }

    /// Mixes in so many percent of `other`.
    pub(crate) fn mixed(mut self, other: Self, percent: u16) -> Self {
        for (channel, other_channel) in self.rgb.iter_mut().zip(other.rgb) {
            let kept = u16::from(*channel) * (100 - percent);
            let added = u16::from(other_channel) * percent;
            *channel = ((kept + added) / 100) as u8;
        }
        self
    }

    /// The grey that looks as bright.
    pub(crate) fn to_grey(self) -> Self {
        // These are the weights of the three channels in perceived brightness, in thousandths.
        let [red, green, blue] = self.rgb.map(u32::from);
        let level = (299 * red + 587 * green + 114 * blue) / 1000;
        Self::grey(level as u8).with_opacity(self.opacity)
    }

    /// Whether dark ink is easier to read on this colour than light ink.
    pub(crate) fn is_light(self) -> bool {
        self.to_grey().rgb[0] > u8::MAX / 2
    }
}
