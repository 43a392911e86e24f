//! Why one candidate goes with no way of a subject, for a subject that has too many ways to list.
//!
//! A person puts the candidate in and looks at what that leaves the subject's cells. A trial does
//! the same, and exists only if that soon comes to a dead end.

use super::Subject;
use super::listing::OpenSubject;
use crate::logic::Candidates;
use crate::logic::clash_words::push_if_new;
use crate::logic::words::all_of;
use crate::puzzle::{Candidate, Cell, Rulebook, ValueSet};
use crate::text::{and_list, or_list};

/// How much a trial may ask of its reader.
#[derive(Clone, Copy)]
pub(in crate::logic) struct TrialLimits {
    /// How many cells it may narrow on the way.
    pub(in crate::logic) most_cells: usize,
    /// How many choices among their candidates the dead end may then take to see.
    pub(in crate::logic) most_choices: usize,
}

pub(in crate::logic) struct Trial {
    supposed: Candidate,
    /// The cells that lose candidates, with those that they keep, in the order of cause and effect.
    narrowed: Vec<(Cell, ValueSet)>,
    end: End,
}

enum End {
    NoValue(Cell),
    /// Each cell has candidates, but no choice among them makes the sum.
    MissesSum,
    /// The same, for a rule that is no sum.
    BreaksRule,
    /// Each of these cells has candidates, but every choice among them has a clash.
    NoFit(Vec<Cell>),
}

/// One cell of the subject loses candidates.
struct Narrowing {
    cell: Cell,
    /// The cell of the subject whose candidates all rule those out. `None` if the supposition does.
    cause: Option<Cell>,
}

impl Trial {
    /// The trials of those `victims` that keep within `limits`.
    pub(in crate::logic) fn of_each(
        board: &Candidates,
        subject: &Subject,
        victims: &[Candidate],
        limits: TrialLimits,
    ) -> Vec<Self> {
        let open = OpenSubject::new(board, subject);
        let mut trials: Vec<Self> = Vec::new();
        for &victim in victims {
            if let Some(trial) = Self::new(board.rules(), open.clone(), victim, limits.most_choices)
                && trial.narrowed.len() <= limits.most_cells
            {
                trials.push(trial);
            }
        }
        trials
    }

    fn new(
        rules: &Rulebook,
        mut open: OpenSubject,
        supposed: Candidate,
        most_choices: usize,
    ) -> Option<Self> {
        let narrowings = narrow(rules, &mut open, supposed);
        let (end, ending_cells) = match open.values.iter().position(|left| left.is_empty()) {
            Some(index) => (End::NoValue(open.cells[index]), vec![open.cells[index]]),
            None if !open.is_refuted_within(most_choices) => return None,
            None if open.has_machines() => (End::BreaksRule, open.cells.clone()),
            None if open.sums.is_empty() => {
                let cells = fewest_cells_with_no_way(rules, open.clone(), most_choices);
                (End::NoFit(cells.clone()), cells)
            }
            None => (End::MissesSum, open.cells.clone()),
        };

        let mut narrowed: Vec<(Cell, ValueSet)> = Vec::new();
        for cell in cells_that_matter(&narrowings, ending_cells) {
            let index = open.cells.iter().position(|&own| own == cell)?;
            if cell != supposed.cell && !open.values[index].is_empty() {
                narrowed.push((cell, open.values[index]));
            }
        }
        Some(Self {
            supposed,
            narrowed,
            end,
        })
    }

    pub(in crate::logic) fn supposed(&self) -> Candidate {
        self.supposed
    }

    /// `If r1c1 were 4 or 6, that would leave nothing for r1c3.` Trials of one cell that end alike
    /// share a sentence.
    pub(in crate::logic) fn sentences(rules: &Rulebook, trials: &[Self]) -> Vec<String> {
        let are_alike = |a: &Self, b: &Self| {
            a.supposed.cell == b.supposed.cell && a.consequence(rules) == b.consequence(rules)
        };
        let mut sentences: Vec<String> = Vec::new();
        for alike in trials.chunk_by(are_alike) {
            let cell = rules.name_of(alike[0].supposed.cell);
            let values = or_list(alike.iter().map(|trial| trial.supposed.value));
            let consequence = alike[0].consequence(rules);
            sentences.push(format!("If {cell} were {values}, {consequence}."));
        }
        sentences
    }

    /// `that would leave 1 for r1c2; and nothing for r1c3`.
    fn consequence(&self, rules: &Rulebook) -> String {
        let mut left = self.narrowed_in_words(rules);
        let problem = match &self.end {
            End::NoValue(cell) => {
                left.push(self.nothing_for(rules, *cell));
                return format!("that would leave {}", with_commas(&left));
            }
            End::MissesSum => "no choice of candidates would add up".to_owned(),
            End::BreaksRule => "no choice of candidates would do that".to_owned(),
            End::NoFit(cells) => {
                let mut others = cells.clone();
                others.retain(|&other| other != self.supposed.cell);
                format!(
                    "{} could not all be filled without a clash",
                    all_of(rules, others)
                )
            }
        };
        if left.is_empty() {
            problem
        } else {
            let left = with_commas(&left);
            format!("that would leave {left}. Then {problem}")
        }
    }

    /// `nothing for r1c3`. A house that the cell shares with a settled one is easy to miss as a
    /// reason, so that is said too.
    fn nothing_for(&self, rules: &Rulebook, emptied: Cell) -> String {
        let mut singles: Vec<Candidate> = vec![self.supposed];
        for &(cell, values) in &self.narrowed {
            singles.extend(values.single().map(|value| cell.with(value)));
        }
        let mut settled: Vec<Cell> = Vec::new();
        for single in singles {
            let same_value = emptied.with(single.value);
            let is_by_house = rules.shared_house(single.cell, emptied).is_some()
                && rules.feature_forbidding(single, same_value).is_none();
            if single.cell != emptied && is_by_house {
                settled.push(single.cell);
            }
        }
        let name = rules.name_of(emptied);
        if settled.is_empty() {
            return format!("nothing for {name}");
        }
        format!(
            "nothing for {name}, which also has to differ from {}",
            all_of(rules, settled)
        )
    }

    /// `1 or 2 for r1c2 and r1c3`. Cells that follow each other and keep the same values share a
    /// clause.
    fn narrowed_in_words(&self, rules: &Rulebook) -> Vec<String> {
        let mut clauses: Vec<String> = Vec::new();
        for alike in self.narrowed.chunk_by(|a, b| a.1 == b.1) {
            let cells = all_of(rules, alike.iter().map(|&(cell, _)| cell));
            clauses.push(format!("{} for {cells}", or_list(alike[0].1.iter())));
        }
        clauses
    }
}

/// Joins clauses that have lists in them.
fn with_commas(clauses: &[String]) -> String {
    match clauses {
        [rest @ .., last] if !rest.is_empty() => format!("{}; and {last}", rest.join("; ")),
        _ => and_list(clauses),
    }
}

/// Takes from the cells what `supposed` rules out, and then what they rule out for each other. It
/// stops when a cell has nothing left.
fn narrow(rules: &Rulebook, open: &mut OpenSubject, supposed: Candidate) -> Vec<Narrowing> {
    let mut narrowings: Vec<Narrowing> = Vec::new();
    for (&cell, values) in open.cells.iter().zip(&mut open.values) {
        let lost = *values & rules.forbidden_by(supposed, cell);
        if !lost.is_empty() {
            *values = *values - lost;
            narrowings.push(Narrowing { cell, cause: None });
        }
    }
    while open.values.iter().all(|left| !left.is_empty())
        && let Some(narrowing) = narrow_one_cell(open)
    {
        narrowings.push(narrowing);
    }
    narrowings
}

/// Finds a cell with candidates that go with no candidate of some other cell, and takes those away.
/// The cells with the fewest candidates are tried first as the cause, as a person would.
fn narrow_one_cell(open: &mut OpenSubject) -> Option<Narrowing> {
    let mut causes: Vec<usize> = (0..open.cells.len()).collect();
    causes.sort_by_key(|&index| open.values[index].len());
    for cause in causes {
        for effect in (0..open.cells.len()).filter(|&effect| effect != cause) {
            let mut lost = open.values[effect];
            for value in open.values[cause].iter() {
                lost = lost & open.forbidden_by(cause, value)[effect];
            }
            if !lost.is_empty() {
                open.values[effect] = open.values[effect] - lost;
                return Some(Narrowing {
                    cell: open.cells[effect],
                    cause: Some(open.cells[cause]),
                });
            }
        }
    }
    None
}

/// Leaves out each cell of a subject with no way that is not needed for it to have none.
fn fewest_cells_with_no_way(
    rules: &Rulebook,
    mut open: OpenSubject,
    most_choices: usize,
) -> Vec<Cell> {
    for index in (0..open.cells.len()).rev() {
        let smaller = open.without(index, rules);
        if smaller.is_refuted_within(most_choices) {
            open = smaller;
        }
    }
    open.cells
}

/// The narrowed cells that the `needed` ones depend on, and those themselves, the causes first.
fn cells_that_matter(narrowings: &[Narrowing], mut needed: Vec<Cell>) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for narrowing in narrowings.iter().rev() {
        if needed.contains(&narrowing.cell) {
            push_if_new(&mut cells, narrowing.cell);
            needed.extend(narrowing.cause);
        }
    }
    cells.reverse();
    cells
}
