//! The houses and constraints of a puzzle. The engines read these, and know no variant by name.

use std::fmt;
use std::ops::Deref;
use std::sync::OnceLock;

use super::builder::{Builder, has_boxes};
use super::house_sums::{HouseSum, KnownSum, house_sums};
use super::mirrors::{MirroredPeer, mirrored_peers};
use super::rule::{DIFFERENCE, Ornament, RATIO, Rule, Stroke};
use super::tables::{Membership, Tables};
use super::{
    About, Candidate, Cell, Constraint, Feature, FeatureId, House, HouseId, HouseKind, Link,
    Machine, Relation, Rules, Sum, ValueSet,
};

/// Everything that a puzzle demands of its cells. It derefs to its [`Rules`], which know the shape.
pub(crate) struct Rulebook {
    rules: Rules,
    /// The features that the rule set gives all its puzzles, and then the puzzle's own.
    features: Vec<Feature>,
    shared_feature_count: usize,
    about: About,
    /// The features of these rules have no constraints.
    unchecked_rules: Vec<&'static Rule>,
    has_boxes: bool,
    houses: Vec<House>,
    constraints: Vec<Constraint>,
    shadings: Vec<Option<HouseKind>>,
    tables: Tables,
    // The rest is computed on first use.
    /// For each cell, the indices of its constraints.
    constraints_by_cell: OnceLock<Vec<Vec<usize>>>,
    house_sums: OnceLock<Vec<HouseSum>>,
    mixed_house_sums: OnceLock<Option<Vec<HouseSum>>>,
    mirrored_peers: OnceLock<Vec<Vec<MirroredPeer>>>,
    with_hidden_houses: OnceLock<Option<Box<Self>>>,
}

impl Deref for Rulebook {
    type Target = Rules;

    fn deref(&self) -> &Rules {
        &self.rules
    }
}

impl fmt::Debug for Rulebook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.own_features()).finish()
    }
}

impl Rulebook {
    pub(super) fn new(rules: Rules, own_features: Vec<Feature>, about: About) -> Self {
        Self::build(rules, own_features, about, Vec::new(), Vec::new())
    }

    /// The same features, of which those of `unchecked_rules` demand nothing but their houses.
    pub(super) fn without_checking(&self, unchecked_rules: Vec<&'static Rule>) -> Self {
        let own_features = self.own_features().to_vec();
        let about = self.about.clone();
        Self::build(self.rules, own_features, about, unchecked_rules, Vec::new())
    }

    pub(crate) fn unchecked_rules(&self) -> &[&'static Rule] {
        &self.unchecked_rules
    }

    fn build(
        rules: Rules,
        own_features: Vec<Feature>,
        about: About,
        unchecked_rules: Vec<&'static Rule>,
        hidden_houses: Vec<House>,
    ) -> Self {
        let mut features = rules.shared_features();
        let shared_feature_count = features.len();
        features.extend(own_features);

        let mut builder = Builder::new(rules, &features);
        let usual_house_count = builder.houses.len();
        builder.add_features();
        let Builder {
            mut houses,
            mut constraints,
            shadings,
            ..
        } = builder;

        let house_names = rules.set().definition().base.house_names;
        for (house, &name) in houses[usual_house_count..].iter_mut().zip(house_names) {
            house.name = name.to_owned();
        }
        houses.extend(hidden_houses);

        let mut tables = Tables::of_houses(rules, &houses);
        constraints.retain(|constraint| !tables.houses_imply(constraint));
        constraints
            .retain(|constraint| !unchecked_rules.contains(&features[constraint.source()].rule));
        constraints.sort_by_key(Constraint::kind_order);
        tables.add_constraints(rules, &constraints);

        Self {
            rules,
            has_boxes: has_boxes(&features),
            features,
            shared_feature_count,
            about,
            unchecked_rules,
            houses,
            constraints,
            shadings,
            tables,
            constraints_by_cell: OnceLock::new(),
            house_sums: OnceLock::new(),
            mixed_house_sums: OnceLock::new(),
            mirrored_peers: OnceLock::new(),
            with_hidden_houses: OnceLock::new(),
        }
    }

    /// This rulebook and the houses that follow from it, such as Windoku's five hidden windows.
    /// The techniques use those houses, but no clash or formula names them.
    pub(crate) fn with_hidden_houses(&self) -> &Self {
        let extended = self.with_hidden_houses.get_or_init(|| {
            let hidden = (self.set().definition().base.hidden_houses)(self.rules);
            if hidden.is_empty() {
                return None;
            }
            let own_features = self.own_features().to_vec();
            Some(Box::new(Self::build(
                self.rules,
                own_features,
                About::default(),
                self.unchecked_rules.clone(),
                hidden,
            )))
        });
        extended.as_deref().unwrap_or(self)
    }

    pub(crate) fn features(&self) -> &[Feature] {
        &self.features
    }

    /// The features that this puzzle adds to its rule set.
    pub(crate) fn own_features(&self) -> &[Feature] {
        &self.features[self.shared_feature_count..]
    }

    pub(crate) fn has_rule(&self, rule: &Rule) -> bool {
        self.features.iter().any(|feature| feature.rule == rule)
    }

    pub(crate) fn about(&self) -> &About {
        &self.about
    }

    /// Whether the puzzle has the usual boxes, and not regions in their place.
    pub(crate) fn has_boxes(&self) -> bool {
        self.has_boxes
    }

    /// The setter's title, or else the title of the rule set.
    pub(crate) fn heading(&self) -> String {
        if self.about.title.is_empty() {
            self.title()
        } else {
            self.about.title.clone()
        }
    }

    /// Every rule of the puzzle in our own words.
    pub(crate) fn summary(&self) -> String {
        let set = self.set();
        let first = if self.has_boxes {
            set.summary(self.size())
        } else {
            set.summary_with_regions(self.size())
        };
        let mut sentences: Vec<String> = vec![first];
        for feature in self.own_features() {
            // The rule set's summary covers the rules of its variant.
            if set
                .variant()
                .is_some_and(|variant| variant.own_rules().contains(&feature.rule))
            {
                continue;
            }
            let mut sentence = self.with_words_on_dots(&feature.sentence(self.size()));
            // On paper and in a link there is no legend to say which line is which.
            if let Ornament::Path(Stroke::Plain(style)) = feature.rule.ornament
                && !sentence.contains(&format!("marked {}", style.sign))
            {
                sentence += &format!(" Such a line is marked {}.", style.sign);
            }
            if !sentence.is_empty() && !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        sentences.join(" ")
    }

    /// What one feature says, in our own words.
    pub(crate) fn sentence_of(&self, feature: FeatureId) -> String {
        self.with_words_on_dots(&self.features[feature].claim(self.rules))
    }

    /// Fills the blank `{no dot}`, which says nothing in a puzzle without dots.
    pub(super) fn with_words_on_dots(&self, text: &str) -> String {
        if self.has_rule(&DIFFERENCE) || self.has_rule(&RATIO) {
            text.replace("{no dot}", ", with no dot between them")
        } else {
            text.replace("{no dot}", "")
        }
    }

    #[inline]
    pub(crate) fn houses(&self) -> &[House] {
        &self.houses
    }

    /// The houses of a cell, each with the cell's place in it.
    #[inline]
    pub(crate) fn memberships(&self, cell: Cell) -> &[Membership] {
        &self.tables.memberships[cell.index()]
    }

    #[inline]
    pub(crate) fn house_ids_of(&self, cell: Cell) -> impl Iterator<Item = HouseId> + Clone {
        self.memberships(cell).iter().map(|member| member.house)
    }

    pub(crate) fn houses_of(&self, cell: Cell) -> impl Iterator<Item = &House> {
        self.house_ids_of(cell).map(|house| &self.houses[house])
    }

    #[inline]
    pub(crate) fn is_in(&self, cell: Cell, house: HouseId) -> bool {
        self.house_ids_of(cell).any(|own| own == house)
    }

    /// The first house that holds both cells.
    #[inline]
    pub(crate) fn shared_house(&self, a: Cell, b: Cell) -> Option<HouseId> {
        self.house_ids_of(a).find(|&house| self.is_in(b, house))
    }

    /// The kind of the window or diagonal that shades a cell, if any does.
    pub(crate) fn shading(&self, cell: Cell) -> Option<HouseKind> {
        self.shadings[cell.index()]
    }

    /// The other cells of a cell's houses, in order.
    #[inline]
    pub(crate) fn peers(&self, cell: Cell) -> &[Cell] {
        &self.tables.peers[cell.index()]
    }

    /// All that the puzzle demands beyond its houses, sorted by kind. A constraint that only
    /// repeats what the houses say is left out.
    pub(crate) fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The constraints that involve a cell, in the order of [`Self::constraints`].
    pub(crate) fn constraints_on(&self, cell: Cell) -> impl Iterator<Item = &Constraint> {
        let by_cell = self.constraints_by_cell.get_or_init(|| {
            let mut by_cell: Vec<Vec<usize>> = vec![Vec::new(); self.cell_count()];
            for (index, constraint) in self.constraints.iter().enumerate() {
                for member in constraint.cells() {
                    by_cell[member.index()].push(index);
                }
            }
            by_cell
        });
        by_cell[cell.index()]
            .iter()
            .map(|&index| &self.constraints[index])
    }

    /// The relations, and then each all-different constraint as the differences of its cells.
    pub(crate) fn relations(&self) -> &[Relation] {
        &self.tables.relations
    }

    /// The [relations](Self::relations) of one cell, as that cell sees them.
    #[inline]
    pub(crate) fn links(&self, cell: Cell) -> &[Link] {
        &self.tables.links[cell.index()]
    }

    /// Every two of `cells` that share no house.
    pub(crate) fn pairs_outside_houses(&self, cells: &[Cell]) -> Vec<[Cell; 2]> {
        self.tables.pairs_outside_houses(cells)
    }

    pub(crate) fn sums(&self) -> &[Sum] {
        &self.tables.sums
    }

    /// Each sum, after the feature that it came from.
    pub(crate) fn sums_with_sources(&self) -> impl Iterator<Item = (FeatureId, &Sum)> {
        self.tables.sum_sources.iter().copied().zip(self.sums())
    }

    /// Each state machine, after the feature that it came from.
    pub(crate) fn machines(&self) -> impl Iterator<Item = (FeatureId, &Machine)> {
        // They are sorted last, and most puzzles have none.
        let is_other = |constraint: &Constraint| !matches!(constraint, Constraint::Machine { .. });
        let first = self.constraints.partition_point(is_other);
        self.constraints[first..]
            .iter()
            .filter_map(|constraint| match constraint {
                Constraint::Machine { source, machine } => Some((*source, &**machine)),
                _ => None,
            })
    }

    /// Whether no two of `cells` can be equal.
    pub(crate) fn all_differ(&self, cells: &[Cell]) -> bool {
        for (index, &later) in cells.iter().enumerate() {
            if !cells[..index]
                .iter()
                .all(|&earlier| self.always_differ(earlier, later))
            {
                return false;
            }
        }
        true
    }

    /// The sums of the cages that have one.
    pub(crate) fn cages(&self) -> impl Iterator<Item = &Sum> {
        self.sums().iter().filter(|sum| sum.is_cage)
    }

    pub(crate) fn has_cages(&self) -> bool {
        self.cages().next().is_some()
    }

    /// The innies and outies: the sums that follow from the cages and the totals of whole houses.
    pub(crate) fn house_sums(&self) -> &[HouseSum] {
        self.house_sums
            .get_or_init(|| house_sums(self, &KnownSum::of_cages(self)))
    }

    /// The innies and outies of every sum that the puzzle states: arrows and X and V as well as
    /// cages. The hints use these.
    pub(crate) fn mixed_house_sums(&self) -> &[HouseSum] {
        let mixed = self.mixed_house_sums.get_or_init(|| {
            let known = KnownSum::all(self);
            if known.len() == self.cages().count() {
                return None;
            }
            Some(house_sums(self, &known))
        });
        match mixed {
            Some(mixed) => mixed,
            None => self.house_sums(),
        }
    }

    /// The cells that differ from `cell` only because some cells are equal.
    #[inline]
    pub(crate) fn mirrored_peers(&self, cell: Cell) -> &[MirroredPeer] {
        if self.has_only_differences() {
            return &[];
        }
        &self.mirrored_peers.get_or_init(|| mirrored_peers(self))[cell.index()]
    }

    pub(crate) fn mirrored_peer(&self, cell: Cell, other: Cell) -> Option<&MirroredPeer> {
        let mut peers = self.mirrored_peers(cell).iter();
        peers.find(|mirrored| mirrored.peer == other)
    }

    /// What `cell` cannot be while `candidate` is true.
    pub(crate) fn forbidden_by(&self, candidate: Candidate, cell: Cell) -> ValueSet {
        let own_value = ValueSet::only(candidate.value);
        if cell == candidate.cell {
            return self.values() - own_value;
        }
        let mut forbidden = ValueSet::EMPTY;
        if self.always_differ(candidate.cell, cell)
            || self.mirrored_peer(candidate.cell, cell).is_some()
        {
            forbidden = own_value;
        }
        for link in self.links(candidate.cell) {
            if link.other == cell {
                forbidden = forbidden | link.table.forbids(candidate.value);
            }
        }
        forbidden
    }

    /// The values that the masks leave to a cell.
    pub(crate) fn domain(&self, cell: Cell) -> ValueSet {
        self.tables.domains[cell.index()]
    }

    /// Every candidate in another cell that cannot be true together with `candidate`.
    pub(crate) fn conflicts(&self, candidate: Candidate) -> impl Iterator<Item = Candidate> {
        let Candidate { cell, value } = candidate;
        let in_peers = self.peers(cell).iter().map(move |peer| peer.with(value));
        let in_linked_cells = self.links(cell).iter().flat_map(move |link| {
            let forbidden = link.table.forbids(value).iter();
            forbidden.map(|other_value| link.other.with(other_value))
        });
        in_peers.chain(in_linked_cells)
    }

    /// The feature whose relation keeps two candidates from both being true.
    pub(crate) fn feature_forbidding(&self, a: Candidate, b: Candidate) -> Option<FeatureId> {
        for link in self.links(a.cell) {
            if link.other == b.cell && link.table.forbids(a.value).contains(b.value) {
                return Some(link.source);
            }
        }
        None
    }

    /// Whether two candidates in different cells cannot both be true.
    #[inline]
    pub(crate) fn in_conflict(&self, a: Candidate, b: Candidate) -> bool {
        if a.value == b.value && self.always_differ(a.cell, b.cell) {
            return true;
        }
        !self.has_only_differences() && self.feature_forbidding(a, b).is_some()
    }

    /// Whether two cells can never be equal.
    #[inline]
    pub(crate) fn always_differ(&self, a: Cell, b: Cell) -> bool {
        self.tables.unequal.are_joined(a, b)
    }

    /// The cells that can never equal any of `cells`, which must not be empty.
    pub(crate) fn unequal_to_all(
        &self,
        cells: impl Iterator<Item = Cell> + Clone,
    ) -> impl Iterator<Item = Cell> {
        self.tables.unequal.joined_to_all(cells)
    }

    /// Whether every relation only says that its two cells differ.
    #[inline]
    pub(crate) fn has_only_differences(&self) -> bool {
        self.tables.has_only_differences
    }

    /// Whether renaming the values of a solution always gives another solution.
    pub(crate) fn values_are_interchangeable(&self) -> bool {
        self.constraints.iter().all(Constraint::is_difference)
    }
}
