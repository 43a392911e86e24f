//! All the constraints of a puzzle, as tables. The engines read these and know no variant.

use std::fmt;
use std::ops::Deref;
use std::sync::OnceLock;

use super::builder::Builder;
use super::cell_sets::CellSets;
use super::house_sums::{HouseSum, house_sums};
use super::rule::Form;
use super::{
    About, Candidate, Cell, Feature, FeatureId, House, HouseId, HouseKind, Link, Relation, Rules,
    Sum,
};
use super::{ValueSet, Variant};

/// The native solver for such puzzles keeps a cell's values in 16 bits.
pub(crate) const LARGEST_WITH_OWN_RULES: usize = 16;

/// It stands in for its [`Rules`] wherever only the shape is asked about.
pub(crate) struct Rulebook {
    rules: Rules,
    /// Those that the kind shares come first.
    features: Vec<Feature>,
    shared: usize,
    about: About,
    has_boxes: bool,
    houses: Vec<House>,
    relations: Vec<(Relation, Cell, Cell)>,
    sums: Vec<(FeatureId, Sum)>,
    masks: Vec<(FeatureId, Cell, ValueSet)>,
    memberships: Vec<Vec<(HouseId, usize)>>,
    peers: Vec<Vec<Cell>>,
    links: Vec<Vec<Link>>,
    /// For each cell, its peers and whatever else can never equal it.
    unequal: CellSets,
    has_only_differences: bool,
    domains: Vec<ValueSet>,
    markings: Vec<Option<HouseKind>>,
    house_sums: OnceLock<Vec<HouseSum>>,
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
    pub(super) fn build(
        rules: Rules,
        own: Vec<Feature>,
        about: About,
        with_hidden_houses: bool,
    ) -> Self {
        let (base, cells) = (rules.set().definition().base, rules.cell_count());
        let mut features = rules.shared_features();
        let shared = features.len();
        features.extend(own);
        let has_boxes = features
            .iter()
            .all(|feature| feature.rule.form != Form::Region);
        let mut builder = Builder::new(rules, &features, has_boxes);
        let usual = builder.houses.len();
        for (id, feature) in features.iter().enumerate() {
            builder.current = id;
            (feature.rule.constrain)(feature, &mut builder);
        }
        let Builder {
            mut houses,
            groups,
            relations: mut tables,
            sums,
            masks,
            markings,
            ..
        } = builder;
        houses[usual..]
            .iter_mut()
            .zip(base.house_names)
            .for_each(|(house, name)| house.name = (*name).to_owned());
        for (name, spots) in (base.hidden_houses)()
            .into_iter()
            .filter(|_| with_hidden_houses)
        {
            let cells = spots
                .into_iter()
                .filter_map(|(row, column)| rules.cell(0, row, column))
                .collect();
            houses.push(House {
                kind: HouseKind::Hidden,
                name,
                grid: 0,
                cells,
            });
        }

        let mut memberships: Vec<Vec<(HouseId, usize)>> = vec![Vec::new(); cells];
        let mut sharing = CellSets::new(cells);
        for (id, house) in houses.iter().enumerate() {
            sharing.join(&house.cells);
            for (place, &cell) in house.cells.iter().enumerate() {
                memberships[cell.index()].push((id, place));
            }
        }
        let peers_of = |cell: Cell| {
            let mut peers: Vec<Cell> = Vec::with_capacity(3 * rules.size());
            sharing
                .common(std::iter::once(cell))
                .for_each(|peer| peers.push(peer));
            peers
        };
        let peers: Vec<Vec<Cell>> = rules.cells().map(peers_of).collect();
        let mut unequal = sharing.clone();

        let mut differ = Relation::new(rules.size(), 0, |a, b| a != b);
        for (source, group) in groups {
            differ.source = source;
            for (index, &a) in group.iter().enumerate() {
                tables.extend(
                    group[..index]
                        .iter()
                        .map(|&b| ([differ.clone(), differ.clone()], [b, a])),
                );
            }
        }
        let mut relations: Vec<(Relation, Cell, Cell)> = Vec::new();
        let mut links: Vec<Vec<Link>> = vec![Vec::new(); cells];
        for ([forth, back], [a, b]) in tables {
            let also_peers = sharing.are_joined(a, b);
            if rules
                .values()
                .iter()
                .all(|value| forth.forbids(value).contains(value))
            {
                unequal.join(&[a, b]);
            }
            if !(also_peers && forth.is_difference) {
                links[a.index()].push(Link {
                    other: b,
                    relation: forth.clone(),
                    back: back.clone(),
                    also_peers,
                });
                links[b.index()].push(Link {
                    other: a,
                    relation: back,
                    back: forth.clone(),
                    also_peers,
                });
                relations.push((forth, a, b));
            }
        }
        let mut domains: Vec<ValueSet> = vec![rules.values(); cells];
        masks
            .iter()
            .for_each(|&(_, cell, values)| domains[cell.index()] = domains[cell.index()] & values);
        Self {
            rules,
            features,
            shared,
            about,
            has_boxes,
            houses,
            has_only_differences: relations
                .iter()
                .all(|(relation, ..)| relation.is_difference),
            unequal,
            relations,
            sums,
            masks,
            memberships,
            peers,
            links,
            domains,
            markings,
            house_sums: OnceLock::new(),
            with_hidden_houses: OnceLock::new(),
        }
    }

    /// The same with the houses that only follow from the rules. No clash or formula names those.
    pub(crate) fn for_reasoning(&self) -> &Self {
        let build = || {
            let has_any = !(self.set().definition().base.hidden_houses)().is_empty();
            has_any.then(|| {
                Box::new(Self::build(
                    self.rules,
                    self.own_features().to_vec(),
                    About::default(),
                    true,
                ))
            })
        };
        self.with_hidden_houses
            .get_or_init(build)
            .as_deref()
            .unwrap_or(self)
    }

    pub(crate) fn features(&self) -> &[Feature] {
        &self.features
    }

    /// Those that the name of the rule set does not tell.
    pub(crate) fn own_features(&self) -> &[Feature] {
        &self.features[self.shared..]
    }

    pub(crate) fn about(&self) -> &About {
        &self.about
    }

    /// False where regions take their place.
    pub(crate) fn has_boxes(&self) -> bool {
        self.has_boxes
    }

    /// The setter's title, or else that of the kind.
    pub(crate) fn heading(&self) -> String {
        if self.about.title.is_empty() {
            self.title()
        } else {
            self.about.title.clone()
        }
    }

    /// Every rule of the puzzle in our own words.
    pub(crate) fn summary(&self) -> String {
        let told = self.set().variant().map_or(&[][..], Variant::own_rules);
        let mut sentences: Vec<String> = vec![self.set().summary(self.size(), !self.has_boxes)];
        for feature in self
            .own_features()
            .iter()
            .filter(|feature| !told.contains(&feature.rule))
        {
            let sentence = feature.sentence();
            if !sentence.is_empty() && !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        sentences.join(" ")
    }

    #[inline]
    pub(crate) fn houses(&self) -> &[House] {
        &self.houses
    }

    /// A cell's houses, each with the cell's place in it.
    #[inline]
    pub(crate) fn memberships(&self, cell: Cell) -> &[(HouseId, usize)] {
        &self.memberships[cell.index()]
    }

    pub(crate) fn houses_of(&self, cell: Cell) -> impl Iterator<Item = &House> {
        self.memberships(cell)
            .iter()
            .map(move |&(house, _)| &self.houses[house])
    }

    #[inline]
    pub(crate) fn is_in(&self, cell: Cell, house: HouseId) -> bool {
        self.memberships(cell).iter().any(|&(own, _)| own == house)
    }

    #[inline]
    pub(crate) fn shared_house(&self, a: Cell, b: Cell) -> Option<HouseId> {
        self.memberships(a)
            .iter()
            .map(|&(house, _)| house)
            .find(|&house| self.is_in(b, house))
    }

    /// The kind of house whose fill a cell is drawn in, if any.
    pub(crate) fn marking(&self, cell: Cell) -> Option<HouseKind> {
        self.markings[cell.index()]
    }

    /// The other cells of a cell's houses, in order.
    #[inline]
    pub(crate) fn peers(&self, cell: Cell) -> &[Cell] {
        &self.peers[cell.index()]
    }

    /// Each as it reads from its first cell. A group that is no house is here as the differences of its cells.
    pub(crate) fn relations(&self) -> &[(Relation, Cell, Cell)] {
        &self.relations
    }

    #[inline]
    pub(crate) fn links(&self, cell: Cell) -> &[Link] {
        &self.links[cell.index()]
    }

    pub(crate) fn sums(&self) -> &[(FeatureId, Sum)] {
        &self.sums
    }

    /// The sums that follow from the cages and the totals of whole houses.
    pub(crate) fn house_sums(&self) -> &[HouseSum] {
        self.house_sums.get_or_init(|| house_sums(self))
    }

    pub(crate) fn masks(&self) -> &[(FeatureId, Cell, ValueSet)] {
        &self.masks
    }

    /// What the masks leave of a cell's values.
    pub(crate) fn domain(&self, cell: Cell) -> ValueSet {
        self.domains[cell.index()]
    }

    /// Every candidate in another cell that cannot stand together with this one.
    pub(crate) fn conflicts(
        &self,
        Candidate { cell, value }: Candidate,
    ) -> impl Iterator<Item = Candidate> {
        let related = self.links(cell).iter().flat_map(move |link| {
            link.relation
                .forbids(value)
                .iter()
                .map(move |forbidden| link.other.with(forbidden))
        });
        self.peers(cell)
            .iter()
            .map(move |peer| peer.with(value))
            .chain(related)
    }

    /// The feature, other than a house, that keeps two candidates from both standing.
    pub(crate) fn link_against(&self, a: Candidate, b: Candidate) -> Option<FeatureId> {
        let forbids =
            |link: &&Link| link.other == b.cell && link.relation.forbids(a.value).contains(b.value);
        self.links(a.cell)
            .iter()
            .find(forbids)
            .map(|link| link.relation.source)
    }

    /// Whether two candidates in different cells cannot both stand.
    #[inline]
    pub(crate) fn in_conflict(&self, a: Candidate, b: Candidate) -> bool {
        a.value == b.value && self.unequal.are_joined(a.cell, b.cell)
            || !self.has_only_differences && self.link_against(a, b).is_some()
    }

    /// Whether two cells can never be equal.
    #[inline]
    pub(crate) fn always_differ(&self, a: Cell, b: Cell) -> bool {
        self.unequal.are_joined(a, b)
    }

    /// The cells that can never equal any of `cells`, of which there must be at least one.
    pub(crate) fn unequal_to_all(
        &self,
        cells: impl Iterator<Item = Cell> + Clone,
    ) -> impl Iterator<Item = Cell> {
        self.unequal.common(cells)
    }

    /// Whether two values in two cells can only clash by being equal.
    pub(crate) fn has_only_differences(&self) -> bool {
        self.has_only_differences
    }

    /// Whether renaming the values of a solution always gives another solution.
    pub(crate) fn values_are_interchangeable(&self) -> bool {
        self.has_only_differences && self.sums.is_empty() && self.masks.is_empty()
    }
}
