//! The techniques by name, each with its page of help.

macro_rules! techniques {
    ($($variant:ident $name:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Technique {
            $($variant,)+
        }

        impl Technique {
            /// The easiest first.
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)+];

            /// As it reads inside a sentence, and as JSON gives it.
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

techniques! {
    HiddenSingle "hidden single",
    NakedSingle "naked single",
    LockedCandidates "locked candidates",
    Neighbours "neighbour exclusion",
    SeesEveryPlace "sees every place",
    NakedPair "naked pair",
    XWing "X-wing",
    HiddenPair "hidden pair",
    NakedTriple "naked triple",
    Swordfish "swordfish",
    HiddenTriple "hidden triple",
    Skyscraper "skyscraper",
    Kite "kite",
    TurbotFish "turbot fish",
    XyWing "XY-wing",
    XyzWing "XYZ-wing",
    UniqueRectangle "unique rectangle",
    NakedQuad "naked quad",
    Jellyfish "jellyfish",
    HiddenQuad "hidden quad",
    Chain "alternating chain",
    ForcingChain "forcing chain",
    SatCore "SAT core",
}

impl Technique {
    /// The paragraphs under this technique's heading in the help text.
    pub(crate) fn page(self) -> &'static str {
        let mut pages =
            include_str!("../../assets/techniques.md").split("\n## ").filter_map(|page| page.split_once('\n'));
        pages.find(|(heading, _)| heading.trim().eq_ignore_ascii_case(self.name())).map_or("", |(_, page)| page.trim())
    }
}
