//! The techniques: a file for each family of patterns, and a table with a row for each name.
//!
//! A technique has one or more *forms*, each with its own rating. A hidden single in a box, say, is
//! easier to see than one in a row. Each form has a *finder*, a function that offers every instance
//! of the pattern to a [`Collector`] until that has enough. The candidates that a pattern
//! eliminates are its *victims*. Two cells *see* each other if they cannot hold the same value.
//!
//! The generator runs the finders for every hole that it digs, so they put off all work on words
//! until the collector asks for it.

mod bug;
mod cages;
mod empty_rectangle;
mod exactly;
mod fish;
mod forcing;
mod house_shape;
mod innies;
mod law_of_leftovers;
mod locked;
mod locked_sets;
mod machines;
mod open_sum;
mod overlap;
mod place_set;
mod rectangle;
mod relations;
mod requirement;
pub(super) mod sat_core;
mod singles;
mod subsets;
mod sums;
mod turbot;
mod value_places;
mod ways_to_fill;
mod wings;

use std::ops::ControlFlow;
use std::str::FromStr;

pub(crate) use self::cages::{CageCombinations, cage_combinations};
use self::requirement::Requirement;
use super::collector::Collector;
use super::{Candidates, Rating, chain};
use crate::puzzle::Rulebook;
use crate::text::{excerpt, or_list};

/// One form of a technique.
pub(super) struct Form {
    pub(super) technique: Technique,
    /// The finder may rate a long step higher than this.
    pub(super) rating: Rating,
    finder: fn(&Candidates, &mut Collector) -> ControlFlow<()>,
}

impl Form {
    /// Offers the instances of this form to `collector`. Returns `Break` if that has enough.
    #[inline]
    pub(super) fn search(&self, board: &Candidates, collector: &mut Collector) -> ControlFlow<()> {
        collector.base_rating = self.rating;
        (self.finder)(board, collector)
    }
}

struct Row {
    name: &'static str,
    requirement: Requirement,
    forms: &'static [Form],
}

/// Defines the enum `Technique`, and `ROWS` with a row for each variant in the same order.
macro_rules! techniques {
    ($(
        $variant:ident $name:literal needs $requirement:ident
        [$($tenths:literal => $finder:path),* $(,)?],
    )+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Technique {
            $($variant,)+
        }

        impl Technique {
            /// Roughly the easiest first.
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)+];
        }

        const ROWS: &[Row] = &[$(
            Row {
                name: $name,
                requirement: Requirement::$requirement,
                forms: &[$(
                    Form {
                        technique: Technique::$variant,
                        rating: Rating::from_tenths($tenths),
                        finder: $finder,
                    },
                )*],
            },
        )+];
    };
}

// Each row has the variant, the name, what the puzzle's rules must offer, and the forms. A form is
// a rating in tenths and a finder. The easiest form comes first.
techniques! {
    HiddenSingle "hidden single" needs Nothing [
        10 => singles::last_in_house,
        12 => singles::hidden_in_block,
        15 => singles::hidden_in_line,
    ],
    CageCombination "cage combination" needs Cages [
        13 => cages::last_cell,
        15 => cages::by_sum,
        24 => cages::by_candidates,
        31 => cages::by_arrangement,
    ],
    NakedSingle "naked single" needs Nothing [23 => singles::naked],
    LockedCandidates "locked candidates" needs Nothing [
        17 => locked::direct_pointing,
        19 => locked::direct_claiming,
        26 => locked::pointing,
        28 => locked::claiming,
    ],
    Bounds "bounds" needs Signs [21 => relations::bounds],
    Dots "dots" needs Dots [22 => relations::dots],
    Partners "partners" needs Partners [22 => relations::partners],
    ArrowSum "arrow sum" needs Arrows [25 => sums::of_arrows],
    LineSum "line sum" needs OtherSums [25 => sums::of_other_lines],
    ClueLimits "clue limits" needs Machines [
        25 => machines::by_filled_cells,
        35 => machines::by_candidates,
    ],
    InniesAndOuties "innies and outies" needs Cages [
        25 => innies::one_cell_of_one_house,
        30 => innies::one_cell_of_any_houses,
        33 => innies::few_cells_of_one_house,
        47 => innies::few_cells_of_any_houses,
        73 => innies::by_extremes,
    ],
    CageMustHold "cage must hold" needs Cages [27 => cages::must_hold],
    MissingDots "missing dots" needs AllDots [29 => relations::missing_dots],
    Neighbours "neighbour exclusion" needs NeighbourRule [29 => relations::neighbours],
    SeesEveryPlace "sees every place" needs ExtraRules [29 => locked::sees_every_place],
    WaysToFill "ways to fill" needs Subjects [
        30 => ways_to_fill::of_one_feature,
        39 => ways_to_fill::of_short_runs,
        73 => ways_to_fill::of_anything,
    ],
    NakedPair "naked pair" needs Nothing [30 => subsets::naked_pair],
    XWing "X-wing" needs Nothing [32 => fish::x_wing],
    Leftovers "law of leftovers" needs Regions [33 => law_of_leftovers::find],
    HiddenPair "hidden pair" needs Nothing [34 => subsets::hidden_pair],
    NakedTriple "naked triple" needs Nothing [36 => subsets::naked_triple],
    Swordfish "swordfish" needs Nothing [38 => fish::swordfish],
    HiddenTriple "hidden triple" needs LargeGrid [40 => subsets::hidden_triple],
    Skyscraper "skyscraper" needs Nothing [40 => turbot::skyscraper],
    Kite "kite" needs Nothing [41 => turbot::kite],
    TurbotFish "turbot fish" needs Nothing [42 => turbot::turbot_fish],
    XyWing "XY-wing" needs Nothing [42 => wings::xy_wing],
    XyzWing "XYZ-wing" needs Nothing [44 => wings::xyz_wing],
    UniqueRectangle "unique rectangle" needs SwappableCells [45 => rectangle::find],
    WWing "W-wing" needs Nothing [46 => wings::w_wing],
    EmptyRectangle "empty rectangle" needs Nothing [48 => empty_rectangle::find],
    FinnedXWing "finned X-wing" needs Nothing [49 => fish::finned_x_wing],
    NakedQuad "naked quad" needs LargeGrid [50 => subsets::naked_quad],
    Jellyfish "jellyfish" needs LargeGrid [52 => fish::jellyfish],
    HiddenQuad "hidden quad" needs LargeGrid [54 => subsets::hidden_quad],
    Bug "BUG+1" needs OnlyHouses [56 => bug::find],
    FinnedSwordfish "finned swordfish" needs Nothing [60 => fish::finned_swordfish],
    FinnedJellyfish "finned jellyfish" needs LargeGrid [64 => fish::finned_jellyfish],
    Overlap "overlap" needs Subjects [
        66 => overlap::of_few_ways,
        74 => overlap::of_many_ways,
        77 => ways_to_fill::of_pairs,
    ],
    XChain "X-chain" needs Nothing [66 => chain::x_chain],
    XyChain "XY-chain" needs Nothing [68 => chain::xy_chain],
    Chain "alternating chain" needs Nothing [
        70 => chain::plain,
        73 => chain::with_groups,
        76 => chain::through_subjects,
        78 => chain::with_sets,
    ],
    AlsXz "ALS-XZ" needs Nothing [75 => chain::als_xz],
    AlsXyWing "ALS-XY-wing" needs Nothing [77 => chain::als_xy_wing],
    ForcingChain "forcing chain" needs Nothing [80 => forcing::chain],
    ForcingNet "forcing net" needs Nothing [96 => forcing::net],
    // A core takes a solution and a time limit, so `sat_core::find` is called by itself.
    SatCore "SAT core" needs Nothing [],
}

impl Technique {
    #[inline]
    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The name as it reads inside a sentence, and as JSON gives it.
    pub(crate) fn name(self) -> &'static str {
        self.row().name
    }

    pub(super) fn can_occur(self, rules: &Rulebook) -> bool {
        self.row().requirement.is_met(rules)
    }

    /// What a puzzle under `rules` lacks for this technique to occur, if anything.
    pub(crate) fn missing_requirement(self, rules: &Rulebook) -> Option<&'static str> {
        if self.can_occur(rules) {
            None
        } else {
            Some(self.row().requirement.description())
        }
    }

    #[inline]
    pub(super) fn forms(self) -> &'static [Form] {
        self.row().forms
    }

    /// The rating of the easiest form. The SAT core has no forms, and has the highest rating.
    pub(crate) fn lowest_rating(self) -> Rating {
        let easiest = self.forms().first();
        easiest.map_or(Rating::HIGHEST, |form| form.rating)
    }

    /// The rating of the hardest form. A long chain rates higher still.
    #[inline]
    pub(crate) fn highest_rating(self) -> Rating {
        let hardest = self.forms().last();
        hardest.map_or(Rating::HIGHEST, |form| form.rating)
    }

    /// The rating of the hardest form below the expert level, or else of the easiest form.
    pub(crate) fn highest_rating_below_expert(self) -> Rating {
        let mut ratings = self.forms().iter().map(|form| form.rating);
        let hardest = ratings.rfind(|&rating| rating <= Rating::HARDEST_HARD);
        hardest.unwrap_or(self.lowest_rating())
    }

    /// The paragraphs under this technique's heading in the help, as plain text.
    pub(crate) fn help_page(self) -> String {
        const HELP: &str = include_str!("../../../assets/techniques.md");
        for section in HELP.split("\n## ") {
            if let Some((heading, body)) = section.split_once('\n')
                && heading.trim().eq_ignore_ascii_case(self.name())
            {
                return markdown_to_plain_text(body.trim());
            }
        }
        String::new()
    }
}

/// Puts each paragraph on one line, and drops the marks for emphasis.
fn markdown_to_plain_text(markdown: &str) -> String {
    let paragraphs: Vec<String> = markdown
        .split("\n\n")
        .map(|paragraph| paragraph.replace('\n', " ").replace('*', ""))
        .collect();
    paragraphs.join("\n\n")
}

/// Case, spaces, hyphens and underscores make no difference.
impl FromStr for Technique {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let normalise = |text: &str| text.replace(['-', ' ', '_'], "").to_ascii_lowercase();
        for &technique in Self::ALL {
            if normalise(technique.name()) == normalise(name) {
                return Ok(technique);
            }
        }
        let given = excerpt(name);
        let known = or_list(Self::ALL.iter().map(|technique| technique.name()));
        Err(format!("there is no technique {given}: expected {known}"))
    }
}
