//! Every rule set: a base, whose rules all its puzzles share, and perhaps a variant, which each puzzle draws anew.

use std::sync::LazyLock;

use super::rule::{self, Rule};
use super::shape::{Spot, block};
use super::{Feature, Rules, SIZES};

pub(crate) struct Base {
    name: &'static str,
    title: &'static str,
    /// What it adds to rows, columns and boxes; `{n}` stands for the size.
    pub(super) sentence: &'static str,
    /// The letter after the last `|` in Andoku's files.
    pub(crate) andoku_tag: Option<char>,
    sizes: &'static [usize],
    /// Sizes at which no full grid obeys the rules.
    pub(super) impossible_sizes: &'static [usize],
    /// Proved lower bounds on the clues of a puzzle with one solution, as (size, clues).
    pub(crate) fewest_clues: &'static [(usize, usize)],
    pub(super) origins: fn(usize) -> Vec<Spot>,
    pub(super) features: fn(Rules) -> Vec<Feature>,
    /// For the houses that those features make, in order.
    pub(super) house_names: &'static [&'static str],
    /// Houses that follow from the rules, which players use as they do the others.
    pub(super) hidden_houses: fn() -> Vec<(String, Vec<Spot>)>,
    /// What stands before a variant's title, if it takes variants.
    prefix: Option<&'static str>,
}

const CLASSIC: Base = Base {
    name: "classic",
    title: "Classic Sudoku",
    sentence: "",
    andoku_tag: None,
    sizes: SIZES,
    impossible_sizes: &[],
    fewest_clues: &[],
    origins: |_| vec![(0, 0)],
    features: |_| Vec::new(),
    house_names: &[],
    hidden_houses: Vec::new,
    prefix: None,
};

fn window(rules: Rules, corner: Spot) -> Feature {
    Feature::new(
        &rule::EXTRA_REGION,
        block(corner, 3, 3).filter_map(|(row, column)| rules.cell(0, row, column)),
    )
}

/// Two windows fill six cells of each of their three rows, so the other three hold what is left over; likewise columns.
fn hidden_windows() -> Vec<(String, Vec<Spot>)> {
    const LANES: [([usize; 3], &str); 3] = [
        ([0, 4, 8], "1, 5, 9"),
        ([1, 2, 3], "2-4"),
        ([5, 6, 7], "6-8"),
    ];
    let hidden = block((0, 0), 3, 3).filter(|&(down, across)| down == 0 || across == 0);
    let house = |(down, across): Spot| {
        let ((rows, row_names), (columns, column_names)) = (LANES[down], LANES[across]);
        let spots = rows
            .into_iter()
            .flat_map(|row| columns.map(|column| (row, column)));
        (
            format!("the hidden window of rows {row_names} and columns {column_names}"),
            spots.collect(),
        )
    };
    hidden.map(house).collect()
}

static BASES: &[Base] = &[
    Base {
        name: "percent",
        title: "Percent Sudoku",
        sentence: "So do the diagonal and the two windows that draw the %.",
        andoku_tag: Some('P'),
        sizes: &[9],
        features: |rules| {
            vec![
                Feature::switch(&rule::RISING),
                window(rules, (1, 1)),
                window(rules, (5, 5)),
            ]
        },
        house_names: &["the diagonal", "the upper window", "the lower window"],
        prefix: Some("Percent "),
        ..CLASSIC
    },
    Base {
        fewest_clues: &[(4, 4), (6, 8), (8, 14), (9, 17)],
        prefix: Some(""),
        ..CLASSIC
    },
    Base {
        name: "x",
        title: "X Sudoku",
        sentence: "So do both diagonals.",
        andoku_tag: Some('X'),
        features: |_| {
            vec![
                Feature::switch(&rule::RISING),
                Feature::switch(&rule::FALLING),
            ]
        },
        prefix: Some("X "),
        ..CLASSIC
    },
    Base {
        name: "windoku",
        title: "Windoku",
        sentence: "So do the four windows.",
        andoku_tag: Some('H'),
        sizes: &[9],
        features: |rules| {
            [(1, 1), (1, 5), (5, 1), (5, 5)]
                .map(|corner| window(rules, corner))
                .into()
        },
        house_names: &[
            "the upper left window",
            "the upper right window",
            "the lower left window",
            "the lower right window",
        ],
        hidden_houses: hidden_windows,
        prefix: Some("Windoku "),
        ..CLASSIC
    },
    Base {
        name: "non-consecutive",
        title: "Non-consecutive",
        sentence: "Cells that share an edge never differ by 1.",
        sizes: &[6, 8, 9, 10, 12, 16, 25, 36],
        impossible_sizes: &[4],
        features: |_| vec![Feature::switch(&rule::NON_CONSECUTIVE)],
        ..CLASSIC
    },
    Base {
        name: "pair",
        title: "Sudoku Pair",
        sentence: "There are two grids, and cells in the same position differ.",
        origins: |size| vec![(0, 0), (0, size)],
        features: |_| vec![Feature::switch(&rule::PAIR)],
        ..CLASSIC
    },
    Base {
        name: "twodoku",
        title: "Twodoku",
        sentence: "There are two grids, which share a box.",
        sizes: &[9],
        origins: |_| vec![(0, 0), (6, 6)],
        ..CLASSIC
    },
    Base {
        name: "anti-knight",
        title: "Anti-knight",
        sentence: "Cells a knight's move apart differ.",
        sizes: &[6, 9],
        features: |_| vec![Feature::switch(&rule::ANTI_KNIGHT)],
        ..CLASSIC
    },
    Base {
        name: "samurai",
        title: "Samurai",
        sentence: "There are five grids, and the middle one shares its corner boxes.",
        sizes: &[9],
        origins: |_| vec![(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)],
        ..CLASSIC
    },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    Jigsaw,
    Killer,
    Comparison,
    Kropki,
    Thermo,
    /// Any mix of rules, from a file or a link. It has no generator.
    Custom,
}

struct VariantRow {
    name: &'static str,
    /// The rules of which each puzzle has features of its own.
    own: &'static [&'static Rule],
    /// The rules that hold all over every puzzle.
    switches: &'static [&'static Rule],
    sentence: &'static str,
}

impl Variant {
    pub(crate) const GENERATED: [Self; 5] = [
        Self::Jigsaw,
        Self::Killer,
        Self::Comparison,
        Self::Kropki,
        Self::Thermo,
    ];

    fn row(self) -> &'static VariantRow {
        const fn row(
            name: &'static str,
            own: &'static [&'static Rule],
            sentence: &'static str,
        ) -> VariantRow {
            VariantRow {
                name,
                own,
                switches: &[],
                sentence,
            }
        }
        static ROWS: [VariantRow; 6] = [
            row("jigsaw", &[&rule::REGION], ""),
            row(
                "killer",
                &[&rule::CAGE],
                "A cage adds up to its sum, with no repeat.",
            ),
            row(
                "comparison",
                &[&rule::SIGN],
                "Each sign opens towards the greater value.",
            ),
            VariantRow {
                switches: &[&rule::NON_CONSECUTIVE, &rule::NO_OTHER_RATIOS],
                ..row(
                    "kropki",
                    &[&rule::DIFFERENCE, &rule::RATIO],
                    "A hollow dot joins consecutive values, a solid one a value and its double. All dots are given.",
                )
            },
            row(
                "thermo",
                &[&rule::THERMOMETER],
                "Values rise along each thermometer, from its bulb.",
            ),
            row("custom", &[], ""),
        ];
        &ROWS[self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn own_rules(self) -> &'static [&'static Rule] {
        self.row().own
    }

    pub(super) fn switches(self) -> &'static [&'static Rule] {
        self.row().switches
    }

    pub(super) fn sentence(self) -> &'static str {
        self.row().sentence
    }
}

pub(crate) struct Definition {
    /// As typed after `--rules` and stored in files.
    pub(super) name: String,
    pub(crate) title: String,
    pub(super) sizes: Vec<usize>,
    pub(crate) base: &'static Base,
    pub(super) base_index: usize,
    pub(super) variant: Option<Variant>,
}

/// The bases, then their variants, the custom ones last.
pub(super) static RULE_SETS: LazyLock<Vec<Definition>> = LazyLock::new(|| {
    let plain = BASES
        .iter()
        .enumerate()
        .map(|(base_index, base)| Definition {
            name: base.name.to_owned(),
            title: base.title.to_owned(),
            sizes: base.sizes.to_vec(),
            base,
            base_index,
            variant: None,
        });
    let varied = |variant: Variant| {
        let sizes: Vec<usize> = if variant == Variant::Custom {
            (3..=16).collect()
        } else {
            vec![6, 8, 9]
        };
        // Classic comes first, since its variants go by their bare names.
        [1, 0, 2, 3].map(|base_index| {
            let (base, name) = (&BASES[base_index], variant.name());
            let prefix = base.prefix.unwrap_or_default();
            let suffix = if prefix.is_empty() { " Sudoku" } else { "" };
            Definition {
                name: if prefix.is_empty() {
                    name.to_owned()
                } else {
                    format!("{}+{name}", base.name)
                },
                title: format!("{prefix}{}{suffix}", crate::text::capitalised(name)),
                sizes: if base.sizes.len() == 1 {
                    base.sizes.to_vec()
                } else {
                    sizes.clone()
                },
                base,
                base_index,
                variant: Some(variant),
            }
        })
    };
    plain
        .chain(
            Variant::GENERATED
                .into_iter()
                .chain([Variant::Custom])
                .flat_map(varied),
        )
        .collect()
});
