//! The rules that one puzzle adds to its rule set: giving them to a grid, and reading them back.

use super::{About, Cell, Feature, Grid, RuleSet, Rulebook, Rules, Variant, drawing};

/// The native solver for puzzles with rules of their own keeps a cell's values in 16 bits.
pub(crate) const LARGEST_WITH_OWN_RULES: usize = 16;
const MOST_FEATURES: usize = 2000;
const MOST_CELLS_IN_FEATURES: usize = 4 * MOST_FEATURES;

/// One cage, region, line or mark of a puzzle, from [`Grid::own_rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OwnRule<'a>(&'a Feature);

impl<'a> OwnRule<'a> {
    /// The rule's name in the `line` and `json` formats, such as `killercage` or `thermometer`.
    pub fn name(self) -> &'static str {
        self.0.rule.name
    }

    /// The cells of a line from its start, the cells of a sign with the lesser first, and any other
    /// cells in reading order. A rule that holds all over the grid has none.
    pub fn cells(self) -> &'a [Cell] {
        &self.0.cells
    }

    /// A cage's sum, a dot's difference or ratio, how many cells an arrow's bulb has, or the values
    /// that a cell may hold. It is empty where the rule's default holds, as for a ratio of 2.
    pub fn numbers(self) -> &'a [u16] {
        &self.0.numbers
    }
}

impl Grid {
    /// The cages, regions, lines and marks of this puzzle. What all puzzles of its rule set share,
    /// such as the windows of Percent Sudoku, is not among them.
    ///
    /// ```
    /// use percent_sudoku::Grid;
    ///
    /// let puzzle: Grid = "................ # custom killercage:3=r1c1,r1c2".parse()?;
    /// let cage = puzzle.own_rules().next().unwrap();
    /// assert_eq!(cage.name(), "killercage");
    /// assert_eq!(cage.numbers(), [3]);
    /// assert_eq!(puzzle.rules().coordinates(cage.cells()[1]).column, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn own_rules(&self) -> impl ExactSizeIterator<Item = OwnRule<'_>> {
        self.own_features().iter().map(OwnRule)
    }

    /// The same values under `rules`, which must have the same cells, and with these features.
    pub(crate) fn with_rules(
        &self,
        rules: Rules,
        features: Vec<Feature>,
        mut about: About,
    ) -> Result<Self, String> {
        check_limits(rules, &features)?;
        about.drawings = drawing::within_limits(about.drawings, rules);
        let mut features = normalise_all(features, rules)?;
        let shared = rules.shared_features();
        features.retain(|feature| !shared.contains(feature));
        features.sort();
        features.dedup();
        if features.is_empty() && about.is_empty() {
            return Ok(Self::from_cell_numbers(rules, self.cell_numbers()));
        }
        Ok(self.with_rulebook(Rulebook::new(rules, features, about)))
    }

    /// Classic Sudoku with these features, under the rule set that describes it best. Two diagonals
    /// and some cages make an `x+killer`, for example.
    pub(crate) fn from_features(
        size: usize,
        numbers: &[u8],
        features: Vec<Feature>,
        about: About,
    ) -> Result<Self, String> {
        let options: Vec<Rules> = RuleSet::readable()
            .filter_map(|set| Rules::new(set, size).ok())
            .filter(|rules| rules.grid_count() == 1)
            .collect();
        let first_option = match options.first() {
            Some(&rules) => rules,
            // No rule set has this size, and classic's refusal says why.
            None => Rules::new(RuleSet::CLASSIC, size).map_err(|error| error.to_string())?,
        };
        let features = normalise_all(features, first_option)?;
        let rules = options
            .into_iter()
            .filter(|&rules| describes(rules, &features))
            .max_by_key(|&rules| Precision::of(rules))
            .unwrap_or(first_option);
        let grid = Self::from_numbers(rules, numbers).map_err(|error| error.to_string())?;
        grid.with_rules(rules, features, about)
    }
}

fn check_limits(rules: Rules, features: &[Feature]) -> Result<(), String> {
    if features.is_empty() {
        return Ok(());
    }
    if rules.size() > LARGEST_WITH_OWN_RULES || rules.grid_count() > 1 {
        return Err(format!(
            "a puzzle with rules of its own has one grid, of size {LARGEST_WITH_OWN_RULES} at most"
        ));
    }
    let cell_count: usize = features.iter().map(|feature| feature.cells.len()).sum();
    if features.len() > MOST_FEATURES || cell_count > MOST_CELLS_IN_FEATURES {
        return Err(format!(
            "over the limit of {MOST_FEATURES} cages, lines and marks, \
             or of {MOST_CELLS_IN_FEATURES} cells in all of them together"
        ));
    }
    Ok(())
}

fn normalise_all(features: Vec<Feature>, rules: Rules) -> Result<Vec<Feature>, String> {
    features
        .into_iter()
        .map(|feature| feature.normalise(rules))
        .collect()
}

/// Whether a puzzle with exactly these features is one of the rule set.
fn describes(rules: Rules, features: &[Feature]) -> bool {
    let shared = rules.shared_features();
    if !shared.iter().all(|feature| features.contains(feature)) {
        return false;
    }
    let own: Vec<&Feature> = features
        .iter()
        .filter(|feature| !shared.contains(feature))
        .collect();
    match rules.set().variant() {
        None => own.is_empty(),
        Some(Variant::Custom) => true,
        Some(variant) => !own.is_empty() && own.iter().all(|feature| belongs_to(feature, variant)),
    }
}

/// Whether a variant has such features. Kropki has dots, but none with a difference of 3.
fn belongs_to(feature: &Feature, variant: Variant) -> bool {
    let overrides_default = feature.rule.default_number.is_some() && !feature.numbers.is_empty();
    variant.own_rules().contains(&feature.rule) && !overrides_default
}

/// How much the name of a rule set says about a puzzle. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Precision {
    names_every_rule: bool,
    needs_no_own_features: bool,
    shared_feature_count: usize,
}

impl Precision {
    fn of(rules: Rules) -> Self {
        let variant = rules.set().variant();
        Self {
            names_every_rule: variant != Some(Variant::Custom),
            needs_no_own_features: variant.is_none(),
            shared_feature_count: rules.shared_features().len(),
        }
    }
}
