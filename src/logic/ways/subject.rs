//! The groups of cells whose ways are worth listing.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::logic::Candidates;
use crate::puzzle::{
    Cell, Constraint, FeatureId, HouseId, HouseSum, Machine, Rulebook, Sum, ValueSet,
};

/// The shortest and the longest run of related cells that is looked at as a whole.
const SHORTEST_RUN: usize = 3;
const LONGEST_RUN: usize = 5;
/// A grid full of dots has thousands of long runs. Those of a length that has more are left out.
const MOST_RUNS_OF_ONE_LENGTH: usize = 150;
/// Each choice takes a pass over a machine, so its ways are slow to list. Most of its paths repeat
/// a value, and are no ways.
const MOST_PATHS_OF_MACHINE: usize = 30_000;
const MOST_CELLS_OF_PAIR: usize = 9;
/// Nobody keeps more innies and outies than this in mind, filled or not.
const MOST_INNIES: usize = 7;
const MOST_EMPTY_INNIES: usize = 5;
/// Of so many choices of a way for each feature of a pair, at least one usually fits.
const CHOICES_PER_WAY: usize = 30;

/// A subject's index in the list of [`subjects_of`].
pub(in crate::logic) type SubjectId = usize;

/// Some cells, and the rule that ties them together.
#[derive(Debug)]
pub(in crate::logic) struct Subject {
    pub(in crate::logic) origin: Origin,
    /// Each cell comes once.
    pub(in crate::logic) cells: Vec<Cell>,
    /// The features that the rule comes from.
    pub(in crate::logic) features: Vec<FeatureId>,
    /// The relations between the cells hold as well, but need no list.
    pub(in crate::logic) sums: Vec<Sum>,
    pub(in crate::logic) machines: Vec<Arc<Machine>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::logic) enum Origin {
    /// One whole cage, line or mark.
    Feature(FeatureId),
    /// Cells that dots, signs or pieces of lines join to each other.
    Run,
    /// Innies and outies, by their index in [`Rulebook::mixed_house_sums`].
    HouseSum(usize),
    /// Two features that share a cell, or lie mostly in one house. These are their own subjects.
    Pair(SubjectId, SubjectId),
}

impl Subject {
    /// The houses that are added up, if the cells are innies and outies.
    pub(in crate::logic) fn houses<'r>(&self, rules: &'r Rulebook) -> &'r [HouseId] {
        match self.origin {
            Origin::HouseSum(index) => &rules.mixed_house_sums()[index].houses,
            Origin::Feature(_) | Origin::Run | Origin::Pair(..) => &[],
        }
    }

    /// Whether the subject is very likely to have more than `most_ways` ways. A puzzle has hundreds
    /// of sums and pairs, and listing the open ones would take most of a hint's time.
    pub(super) fn is_too_open(&self, board: &Candidates, most_ways: usize) -> bool {
        match self.origin {
            Origin::Feature(_) => self.are_machines_too_open(board),
            Origin::Run => false,
            Origin::HouseSum(_) => self.are_innies_too_open(board),
            Origin::Pair(first, second) => {
                match (board.ways(first, most_ways), board.ways(second, most_ways)) {
                    (Some(a), Some(b)) => a.count() * b.count() / CHOICES_PER_WAY > most_ways,
                    _ => true,
                }
            }
        }
    }

    fn are_machines_too_open(&self, board: &Candidates) -> bool {
        let possible_in = |&cell: &Cell| board.possible_values(cell);
        self.machines.iter().any(|machine| {
            let values: Vec<ValueSet> = machine.cells.iter().map(possible_in).collect();
            machine.path_count(&values) > MOST_PATHS_OF_MACHINE
        })
    }

    fn are_innies_too_open(&self, board: &Candidates) -> bool {
        let empty_cells = self.cells.len() - board.placed_in(self.cells.iter().copied()).count();
        // Cells that all differ have a list of combinations to go by, so one more is no harder.
        if self.sums[0].is_cage {
            empty_cells > MOST_EMPTY_INNIES + 1
        } else {
            empty_cells > MOST_EMPTY_INNIES
        }
    }

    pub(in crate::logic) fn is_pair(&self) -> bool {
        matches!(self.origin, Origin::Pair(..))
    }

    /// Whether the subject is a cage with a sum, which has techniques of its own.
    pub(in crate::logic) fn is_cage(&self) -> bool {
        matches!(self.origin, Origin::Feature(_)) && self.sums.iter().any(|sum| sum.is_cage)
    }
}

/// The features, the runs, the innies and outies, and the pairs, in that order.
pub(super) fn subjects_of(rules: &Rulebook) -> Vec<Subject> {
    let mut subjects = whole_features(rules);
    let runs = runs(rules, &subjects);
    let pairs = pairs(rules, &subjects);
    subjects.extend(runs);
    for (index, house_sum) in rules.mixed_house_sums().iter().enumerate() {
        if house_sum.sum.terms.len() <= MOST_INNIES
            && house_sum.parts.len() <= HouseSum::MOST_PARTS_BY_HAND
        {
            subjects.push(Subject {
                origin: Origin::HouseSum(index),
                cells: house_sum.sum.cells().collect(),
                features: house_sum.parts.iter().map(|part| part.source).collect(),
                sums: vec![house_sum.sum.clone()],
                machines: Vec::new(),
            });
        }
    }
    subjects.extend(pairs);
    subjects
}

/// A subject for every two of the `features` that overlap.
fn pairs(rules: &Rulebook, features: &[Subject]) -> Vec<Subject> {
    let mut pairs: Vec<Subject> = Vec::new();
    for (second_id, second) in features.iter().enumerate() {
        for (first_id, first) in features[..second_id].iter().enumerate() {
            let mut cells = first.cells.clone();
            cells.extend(
                second
                    .cells
                    .iter()
                    .filter(|cell| !first.cells.contains(cell)),
            );
            let share_a_cell = cells.len() < first.cells.len() + second.cells.len();
            if cells.len() <= MOST_CELLS_OF_PAIR
                && (share_a_cell || share_a_house(rules, first, second))
            {
                pairs.push(Subject {
                    origin: Origin::Pair(first_id, second_id),
                    cells,
                    features: [&first.features[..], &second.features].concat(),
                    sums: [&first.sums[..], &second.sums].concat(),
                    machines: [&first.machines[..], &second.machines].concat(),
                });
            }
        }
    }
    pairs
}

/// Whether some house has at least two cells of each subject.
fn share_a_house(rules: &Rulebook, first: &Subject, second: &Subject) -> bool {
    let has_two_in = |subject: &Subject, house: HouseId| {
        let cells = subject.cells.iter();
        cells.filter(|&&cell| rules.is_in(cell, house)).count() >= 2
    };
    let mut houses = first
        .cells
        .iter()
        .flat_map(|&cell| rules.house_ids_of(cell));
    houses.any(|house| has_two_in(first, house) && has_two_in(second, house))
}

/// A subject for each drawn feature that says more than that its cells differ.
fn whole_features(rules: &Rulebook) -> Vec<Subject> {
    let mut subjects: Vec<Subject> = Vec::new();
    for id in 0..rules.features().len() {
        subjects.push(Subject {
            origin: Origin::Feature(id),
            cells: Vec::new(),
            features: vec![id],
            sums: Vec::new(),
            machines: Vec::new(),
        });
    }
    for constraint in rules.constraints() {
        let subject = &mut subjects[constraint.source()];
        match constraint {
            Constraint::AllDifferent { .. } | Constraint::Mask { .. } => continue,
            Constraint::Relation(relation) if relation.table.is_difference() => continue,
            // Equal cells may be any value, so only their peers matter: see `mirrors`.
            Constraint::Relation(relation) if relation.table.is_equality() => continue,
            Constraint::Relation(_) => {}
            Constraint::Machine { machine, .. } => subject.machines.push(Arc::clone(machine)),
            Constraint::Sum { sum, .. } => subject.sums.push(sum.clone()),
        }
        let drawn_cells = &rules.features()[constraint.source()].cells;
        if drawn_cells.is_empty() {
            continue;
        }
        // The cells keep the order in which they are drawn. A minimum also has its neighbours.
        for &cell in drawn_cells.iter().chain(&constraint.cells()) {
            if !subject.cells.contains(&cell) {
                subject.cells.push(cell);
            }
        }
    }
    subjects.retain(|subject| subject.cells.len() > 1);
    subjects
}

/// A relation that is drawn from one cell to the next.
#[derive(Clone, Copy)]
struct Joint {
    other: Cell,
    source: FeatureId,
}

/// The connected sets of a few joined cells, unless they are one of the `features` already.
fn runs(rules: &Rulebook, features: &[Subject]) -> Vec<Subject> {
    let joints = joints_by_cell(rules);
    let known: BTreeSet<BTreeSet<Cell>> = features
        .iter()
        .map(|feature| feature.cells.iter().copied().collect())
        .collect();

    let mut runs: Vec<Subject> = Vec::new();
    let mut sets: BTreeSet<BTreeSet<Cell>> = BTreeSet::new();
    for cell in rules.cells() {
        sets.insert(BTreeSet::from([cell]));
    }
    for length in 2..=LONGEST_RUN {
        sets = grown_by_one_cell(&sets, &joints);
        if length < SHORTEST_RUN {
            continue;
        }
        if length > SHORTEST_RUN && sets.len() > MOST_RUNS_OF_ONE_LENGTH {
            break;
        }
        for cells in sets.difference(&known) {
            runs.push(run_of(cells, &joints));
        }
    }
    runs
}

fn joints_by_cell(rules: &Rulebook) -> Vec<Vec<Joint>> {
    let mut joints: Vec<Vec<Joint>> = vec![Vec::new(); rules.cell_count()];
    for relation in rules.relations() {
        let source = relation.source;
        let [a, b] = relation.cells;
        let mut steps = rules.features()[source].steps();
        let is_drawn = steps.any(|step| step == [a, b] || step == [b, a]);
        if is_drawn && !relation.table.is_difference() {
            joints[a.index()].push(Joint { other: b, source });
            joints[b.index()].push(Joint { other: a, source });
        }
    }
    joints
}

fn grown_by_one_cell(
    sets: &BTreeSet<BTreeSet<Cell>>,
    joints: &[Vec<Joint>],
) -> BTreeSet<BTreeSet<Cell>> {
    let mut grown: BTreeSet<BTreeSet<Cell>> = BTreeSet::new();
    for set in sets {
        for joint in set.iter().flat_map(|cell| &joints[cell.index()]) {
            if !set.contains(&joint.other) {
                let mut larger = set.clone();
                larger.insert(joint.other);
                grown.insert(larger);
            }
        }
    }
    grown
}

/// The subject of `cells`, which are listed as a walk along the joints from one end.
fn run_of(cells: &BTreeSet<Cell>, joints: &[Vec<Joint>]) -> Subject {
    let joints_inside = |cell: Cell| {
        let of_cell = joints[cell.index()].iter();
        of_cell.filter(|joint| cells.contains(&joint.other))
    };
    let end = cells
        .iter()
        .min_by_key(|&&cell| joints_inside(cell).count());

    let mut walk: Vec<Cell> = Vec::new();
    let mut features: BTreeSet<FeatureId> = BTreeSet::new();
    let mut to_visit: Vec<Cell> = end.into_iter().copied().collect();
    while let Some(cell) = to_visit.pop() {
        if walk.contains(&cell) {
            continue;
        }
        walk.push(cell);
        for joint in joints_inside(cell) {
            features.insert(joint.source);
            to_visit.push(joint.other);
        }
    }
    Subject {
        origin: Origin::Run,
        cells: walk,
        features: features.into_iter().collect(),
        sums: Vec::new(),
        machines: Vec::new(),
    }
}
