//! Forcing chains: suppose a candidate, follow the singles, and drop it if they run into a dead end.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::premise::Premise;
use crate::logic::{Leg, Rating, Step};
use crate::puzzle::{Candidate, Cell, HouseId, Value};

/// Something that one candidate has to meet.
#[derive(Clone, Copy)]
enum Need {
    Cell(Cell),
    House(HouseId, Value),
}

impl Need {
    fn options(self, board: &Candidates) -> Vec<Candidate> {
        match self {
            Self::Cell(cell) => board.in_cell(cell).collect(),
            Self::House(house, value) => board.places(house, value).collect(),
        }
    }

    fn premise(self, board: &Candidates) -> Premise {
        match self {
            Self::Cell(cell) => Premise::cell(board, cell),
            Self::House(house, value) => Premise::places(board, house, value),
        }
    }

    /// `Err` if nothing meets it, and otherwise its only option, if it has just one.
    fn last_option(self, board: &Candidates) -> Result<Option<Candidate>, Self> {
        let bits = match self {
            Self::Cell(cell) => board.values(cell).bits(),
            Self::House(house, value) => board.place_bits(house, value),
        };
        match self {
            _ if bits == 0 => Err(self),
            _ if bits & (bits - 1) != 0 => Ok(None),
            Self::Cell(cell) => Ok(board.in_cell(cell).next()),
            Self::House(house, value) => Ok(board.places(house, value).next()),
        }
    }
}

/// The placements that lead to a need which nothing meets. The first is the supposition.
struct DeadEnd {
    path: Vec<(Candidate, Option<Need>)>,
    unmet: Need,
}

pub(super) fn find(board: &Candidates, finds: &mut Finds) -> GoOn {
    let mut search = Search {
        start: board,
        fates: vec![Fate::default(); board.key_count()],
        fallen: Vec::new(),
    };
    let mut ends: Vec<DeadEnd> = board
        .all()
        .filter_map(|start| search.suppose(start))
        .collect();
    ends.sort_by_key(|end| end.path.len());
    ends.iter().try_for_each(|end| offer(board, finds, end))
}

fn offer(board: &Candidates, finds: &mut Finds, DeadEnd { path, unmet }: &DeadEnd) -> GoOn {
    let rules = board.rules();
    let needs = path.iter().filter_map(|&(_, need)| need).chain([*unmet]);
    let mut step = Step::eliminating(Technique::ForcingChain, vec![path[0].0])
        .resting_on(needs.map(|need| need.premise(board)))
        .rated_at_least(Rating(80 + (path.len() * 2 / 3).min(15) as u8));
    let leg = |&(placed, need): &(Candidate, Option<Need>)| {
        let is = format!("{} is {}", rules.name_of(placed.cell), placed.value);
        let (house, text) = match need {
            None => (None, format!("Suppose {is}.")),
            Some(Need::Cell(_)) => (None, format!("Then {is}, its only value left.")),
            Some(Need::House(house, _)) => (
                Some(house),
                format!(
                    "Then {is}, the only place left in {}.",
                    rules.houses()[house].name
                ),
            ),
        };
        let off = need
            .into_iter()
            .flat_map(|need| need.options(board))
            .filter(|&other| other != placed)
            .collect();
        Leg {
            off,
            on: vec![placed],
            house,
            text,
        }
    };
    step.legs = path.iter().filter(|_| finds.wants_words).map(leg).collect();
    finds.offer(step, || match *unmet {
        Need::Cell(cell) => format!("Now {} has no value left.", rules.name_of(cell)),
        Need::House(house, value) => format!(
            "Now {} has no place for {value}.",
            rules.houses()[house].name
        ),
    })
}

#[derive(Clone, Copy, Default)]
struct Fate {
    /// The last supposition that forced the candidate.
    forced_by: Option<Candidate>,
    /// The index of the placement that last ruled it out.
    culprit: usize,
    /// It follows from a supposition that met no dead end, so it will meet none itself.
    is_harmless: bool,
}

struct Search<'a> {
    start: &'a Candidates<'a>,
    fates: Vec<Fate>,
    fallen: Vec<Candidate>,
}

impl Search<'_> {
    fn suppose(&mut self, supposed: Candidate) -> Option<DeadEnd> {
        let (rules, fates) = (self.start.rules(), &mut self.fates);
        let key =
            |candidate: Candidate| candidate.cell.index() * rules.size() + candidate.value.index();
        if fates[key(supposed)].is_harmless {
            return None;
        }
        // A placed candidate stays on this board, so that the needs which it meets never look unmet.
        let mut board = self.start.clone();
        let mut forced: Vec<(Candidate, Option<Need>)> = vec![(supposed, None)];
        fates[key(supposed)].forced_by = Some(supposed);
        let mut index = 0;
        while let Some(&(single, _)) = forced.get(index) {
            self.fallen.clear();
            board
                .rivals(single)
                .for_each(|rival| self.fallen.push(rival));
            for &fallen in &self.fallen {
                board.eliminate(fallen);
                fates[key(fallen)].culprit = index;
                let houses = rules
                    .memberships(fallen.cell)
                    .iter()
                    .map(|&(house, _)| Need::House(house, fallen.value));
                for need in houses.chain([Need::Cell(fallen.cell)]) {
                    match need.last_option(&board) {
                        Err(unmet) => {
                            return Some(trim(self.start, &forced[..=index], unmet, |gone| {
                                fates[key(gone)].culprit
                            }));
                        }
                        Ok(Some(last))
                            if fates[key(last)].forced_by.replace(supposed) != Some(supposed) =>
                        {
                            forced.push((last, Some(need)));
                        }
                        Ok(_) => {}
                    }
                }
            }
            index += 1;
        }
        forced
            .iter()
            .for_each(|&(single, _)| fates[key(single)].is_harmless = true);
        None
    }
}

/// Keeps only the placements that the dead end depends on.
fn trim(
    start: &Candidates,
    placed: &[(Candidate, Option<Need>)],
    unmet: Need,
    culprit: impl Fn(Candidate) -> usize,
) -> DeadEnd {
    let mut needed: Vec<bool> = vec![false; placed.len()];
    needed[0] = true;
    unmet
        .options(start)
        .into_iter()
        .for_each(|fallen| needed[culprit(fallen)] = true);
    for (index, &(single, reason)) in placed.iter().enumerate().rev() {
        if let Some(reason) = reason.filter(|_| needed[index]) {
            reason
                .options(start)
                .into_iter()
                .filter(|&other| other != single)
                .for_each(|fallen| needed[culprit(fallen)] = true);
        }
    }
    DeadEnd {
        path: placed
            .iter()
            .zip(needed)
            .filter(|&(_, needed)| needed)
            .map(|(&placed, _)| placed)
            .collect(),
        unmet,
    }
}
