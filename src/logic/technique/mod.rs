//! The techniques, a file for each family and a row for each name.

mod arrows;
mod bug;
mod cages;
mod empty_rectangle;
mod fish;
mod forcing;
mod innies;
mod leftovers;
mod locked;
mod partners;
mod rectangle;
pub(super) mod sat_core;
mod singles;
mod subsets;
mod sums;
mod tight;
mod turbot;
mod wings;

use std::str::FromStr;

pub(crate) use self::cages::cage_combinations;
use super::chain::{self, Links};
use super::finds::{Finds, GoOn};
use super::{Candidates, Rating};
use crate::puzzle::Rulebook;
use crate::text::excerpt;

pub(super) type Finder = fn(&Candidates, &mut Finds) -> GoOn;

/// What a technique cannot do without, and the test for it.
#[derive(Clone, Copy)]
struct Needs(&'static str, fn(&Rulebook) -> bool);

const NOTHING: Needs = Needs("", |_| true);
const CAGES: Needs = Needs("cages with sums", |rules| {
    rules.sums().iter().any(|(_, sum)| sum.is_cage)
});
const ARROWS: Needs = Needs("arrows", |rules| {
    rules.sums().iter().any(|(_, sum)| !sum.is_cage)
});
const REGIONS: Needs = Needs("irregular regions", |rules| !rules.has_boxes());
const SIGNS: Needs = Needs("signs or thermometers", |rules| {
    partners::is_used(rules, Technique::Bounds)
});
const DOTS: Needs = Needs("dots", |rules| partners::is_used(rules, Technique::Dots));
const ALL_DOTS: Needs = Needs("all its dots given", |rules| {
    partners::is_used(rules, Technique::MissingDots)
});
const NEIGHBOURS: Needs = Needs("a rule between neighbours", |rules| {
    partners::is_used(rules, Technique::Neighbours)
});
// Among rows, columns and boxes alone, whatever sees every place lies in a plain lock.
const MORE_RULES: Needs = Needs("more than rows, columns and boxes", |rules| {
    !rules.features().is_empty() || rules.grid_count() > 1
});
const ROOM: Needs = Needs("a grid of size 8 or more", |rules| rules.size() >= 8);
const SWAPS: Needs = Needs("cells that can swap values", rectangle::can_occur);
const ONLY_HOUSES: Needs = Needs("no rules but houses", |rules| {
    rules.relations().is_empty() && rules.sums().is_empty()
});

macro_rules! techniques {
    ($($variant:ident $name:literal $needs:ident [$($tenths:literal $finder:expr),*],)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Technique {
            $($variant,)+
        }

        impl Technique {
            /// The easiest first.
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)+];
            const ROWS: &[(&str, Needs, &[(u8, Finder)])] = &[$(($name, $needs, &[$(($tenths, $finder)),*]),)+];
        }
    };
}

// The name, what it needs, and each of its forms with a rating in tenths. A finder may rate a long step higher.
techniques! {
    HiddenSingle "hidden single" NOTHING [10 singles::last_in_house, 12 singles::in_block, 15 singles::in_line],
    CageCombination "cage combination" CAGES [13 cages::last_cell, 15 cages::by_sum, 24 cages::by_candidates, 31 cages::by_order],
    NakedSingle "naked single" NOTHING [23 singles::naked],
    LockedCandidates "locked candidates" NOTHING [
        17 |board, finds| locked::leading_to_single(board, finds, true),
        19 |board, finds| locked::leading_to_single(board, finds, false),
        26 |board, finds| locked::between_houses(board, finds, true),
        28 |board, finds| locked::between_houses(board, finds, false)
    ],
    Bounds "bounds" SIGNS [21 |board, finds| partners::find(board, finds, Technique::Bounds)],
    Dots "dots" DOTS [22 |board, finds| partners::find(board, finds, Technique::Dots)],
    ArrowSum "arrow sum" ARROWS [25 arrows::find],
    InniesAndOuties "innies and outies" CAGES [
        25 |board, finds| innies::find(board, finds, 1, 1),
        30 |board, finds| innies::find(board, finds, usize::MAX, 1),
        33 |board, finds| innies::find(board, finds, 1, 3),
        47 |board, finds| innies::find(board, finds, usize::MAX, 4)
    ],
    CageMustHold "cage must hold" CAGES [27 cages::must_hold],
    MissingDots "missing dots" ALL_DOTS [29 |board, finds| partners::find(board, finds, Technique::MissingDots)],
    Neighbours "neighbour exclusion" NEIGHBOURS [29 |board, finds| partners::find(board, finds, Technique::Neighbours)],
    SeesEveryPlace "sees every place" MORE_RULES [29 locked::sees_every_place],
    NakedPair "naked pair" NOTHING [30 |board, finds| subsets::naked(board, finds, 2)],
    XWing "X-wing" NOTHING [32 |board, finds| fish::find(board, finds, 2, false)],
    Leftovers "law of leftovers" REGIONS [33 leftovers::find],
    HiddenPair "hidden pair" NOTHING [34 |board, finds| subsets::hidden(board, finds, 2)],
    NakedTriple "naked triple" NOTHING [36 |board, finds| subsets::naked(board, finds, 3)],
    Swordfish "swordfish" NOTHING [38 |board, finds| fish::find(board, finds, 3, false)],
    HiddenTriple "hidden triple" ROOM [40 |board, finds| subsets::hidden(board, finds, 3)],
    Skyscraper "skyscraper" NOTHING [40 |board, finds| turbot::find(board, finds, Technique::Skyscraper)],
    Kite "kite" NOTHING [41 |board, finds| turbot::find(board, finds, Technique::Kite)],
    TurbotFish "turbot fish" NOTHING [42 |board, finds| turbot::find(board, finds, Technique::TurbotFish)],
    XyWing "XY-wing" NOTHING [42 wings::xy],
    XyzWing "XYZ-wing" NOTHING [44 wings::xyz],
    UniqueRectangle "unique rectangle" SWAPS [45 rectangle::find],
    WWing "W-wing" NOTHING [46 wings::w],
    EmptyRectangle "empty rectangle" NOTHING [48 empty_rectangle::find],
    FinnedXWing "finned X-wing" NOTHING [49 |board, finds| fish::find(board, finds, 2, true)],
    NakedQuad "naked quad" ROOM [50 |board, finds| subsets::naked(board, finds, 4)],
    Jellyfish "jellyfish" ROOM [52 |board, finds| fish::find(board, finds, 4, false)],
    HiddenQuad "hidden quad" ROOM [54 |board, finds| subsets::hidden(board, finds, 4)],
    Bug "BUG+1" ONLY_HOUSES [56 bug::find],
    FinnedSwordfish "finned swordfish" NOTHING [60 |board, finds| fish::find(board, finds, 3, true)],
    FinnedJellyfish "finned jellyfish" ROOM [64 |board, finds| fish::find(board, finds, 4, true)],
    XChain "X-chain" NOTHING [66 |board, finds| chain::find(board, finds, Links::OneValue)],
    XyChain "XY-chain" NOTHING [68 |board, finds| chain::find(board, finds, Links::Cells)],
    Chain "alternating chain" NOTHING [
        70 |board, finds| chain::find(board, finds, Links::Mixed),
        73 |board, finds| chain::find(board, finds, Links::Grouped),
        78 |board, finds| chain::find(board, finds, Links::Any)
    ],
    AlsXz "ALS-XZ" NOTHING [75 |board, finds| chain::find(board, finds, Links::Sets(2))],
    AlsXyWing "ALS-XY-wing" NOTHING [77 |board, finds| chain::find(board, finds, Links::Sets(3))],
    ForcingChain "forcing chain" NOTHING [80 forcing::find],
    SatCore "SAT core" NOTHING [],
}

impl Technique {
    /// As it reads inside a sentence, and as JSON gives it.
    pub(crate) fn name(self) -> &'static str {
        Self::ROWS[self as usize].0
    }

    /// What a puzzle under `rules` lacks for it, if anything.
    pub(crate) fn lacks(self, rules: &Rulebook) -> Option<&'static str> {
        let Needs(what, is_there) = Self::ROWS[self as usize].1;
        (!is_there(rules)).then_some(what)
    }

    pub(super) fn rungs(self) -> impl Iterator<Item = (Rating, Finder)> {
        Self::ROWS[self as usize]
            .2
            .iter()
            .map(|&(tenths, finder)| (Rating(tenths), finder))
    }

    /// The ratings of its easiest form and of its hardest, before any length counts.
    pub(crate) fn ratings(self) -> [Rating; 2] {
        let ratings = || self.rungs().map(|(rating, _)| rating);
        [ratings().min(), ratings().max()].map(|rating| rating.unwrap_or(Rating::HIGHEST))
    }

    /// The paragraphs under this technique's heading in the help text.
    pub(crate) fn page(self) -> String {
        let mut pages = include_str!("../../../assets/techniques.md")
            .split("\n## ")
            .filter_map(|page| page.split_once('\n'));
        let page = pages
            .find(|(heading, _)| heading.trim().eq_ignore_ascii_case(self.name()))
            .map_or("", |(_, page)| page.trim());
        page.split("\n\n")
            .map(|paragraph| paragraph.replace('\n', " ").replace('*', ""))
            .collect::<Vec<String>>()
            .join("\n\n")
    }
}

/// Case, spaces and hyphens make no difference.
impl FromStr for Technique {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let letters = |text: &str| text.replace(['-', ' ', '_'], "").to_ascii_lowercase();
        Self::ALL
            .iter()
            .copied()
            .find(|technique| letters(technique.name()) == letters(name))
            .ok_or_else(|| {
                let names: Vec<&str> = Self::ALL.iter().map(|technique| technique.name()).collect();
                format!(
                    "there is no technique {}: expected {}",
                    excerpt(name),
                    crate::text::or_list(names)
                )
            })
    }
}
