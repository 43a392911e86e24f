//! Phrases that say what two cells have in common, so that a step need not use the words *see* and
//! *house*.

use super::conflict::Conflict;
use super::words::{all_candidates, all_of, house_name, house_names, one_of};
use crate::puzzle::{Candidate, Cell, HouseId, HouseKind, MirroredPeer, Rulebook};
use crate::text::{and_list, or_list};

/// `row`, or `window`.
pub(super) fn house_noun(rules: &Rulebook, house: HouseId) -> &'static str {
    let house = &rules.houses()[house];
    match house.kind {
        HouseKind::Row => "row",
        HouseKind::Column => "column",
        HouseKind::Box if house.name.starts_with("box") => "box",
        HouseKind::Box => "region",
        HouseKind::Window => "window",
        HouseKind::Hidden => "hidden window",
        HouseKind::Rising | HouseKind::Falling => "diagonal",
        HouseKind::Other => "group",
    }
}

/// `rows 1, 4 and 7`. Houses of different kinds keep their full names.
pub(super) fn short_house_names(rules: &Rulebook, houses: &[HouseId]) -> String {
    let mut sorted: Vec<HouseId> = houses.to_vec();
    sorted.sort_unstable();
    for noun in ["row", "column"] {
        let number_of = |&house: &HouseId| -> Option<usize> {
            let after_noun = house_name(rules, house).strip_prefix(noun)?;
            after_noun.trim().parse().ok()
        };
        let numbers: Option<Vec<usize>> = sorted.iter().map(number_of).collect();
        if let Some(numbers) = numbers
            && numbers.len() > 1
        {
            return format!("{noun}s {}", and_list(numbers));
        }
    }
    house_names(rules, &sorted)
}

/// Why candidates of `some` and of `others` cannot both be true: `same row or same box`.
pub(super) fn clash_reasons(rules: &Rulebook, some: &[Candidate], others: &[Candidate]) -> String {
    let mut reasons: Vec<String> = Vec::new();
    for &a in some {
        for &b in others {
            push_if_new(&mut reasons, clash_reason(rules, a, b));
        }
    }
    if reasons.iter().any(|reason| reason.contains(',')) {
        return reasons.join("; ");
    }
    or_list(reasons)
}

/// Why two candidates cannot both be true: `same row`, or `the knight's move`.
pub(super) fn clash_reason(rules: &Rulebook, a: Candidate, b: Candidate) -> String {
    if a.cell == b.cell {
        return "same cell".to_owned();
    }
    match Conflict::between(a, b, rules) {
        Some(Conflict::House(house)) => format!("same {}", house_noun(rules, house)),
        Some(Conflict::Rule(feature)) => format!("the {}", rules.features()[feature].rule.noun),
        Some(Conflict::Mirrored(mirrored)) => mirrored_reason(rules, a, b, mirrored),
        None => "the rules".to_owned(),
    }
}

/// `r1c1 = r3c3 by the palindrome, and r3c3 shares row 3 with r3c7`. Both cells may have a twin.
fn mirrored_reason(rules: &Rulebook, a: Candidate, b: Candidate, mirrored: MirroredPeer) -> String {
    let mut equalities: Vec<String> = Vec::new();
    for (cell, twin) in [a.cell, b.cell].into_iter().zip(mirrored.differing) {
        if cell != twin {
            equalities.push(format!("{} = {}", rules.name_of(cell), rules.name_of(twin)));
        }
    }
    let noun = rules.features()[mirrored.source].rule.noun;
    let [one, other] = mirrored.differing;
    let difference = match rules.shared_house(one, other) {
        Some(house) => format!("shares {} with", house_name(rules, house)),
        None => {
            let rule = clash_reason(rules, one.with(a.value), other.with(a.value));
            format!("differs by {rule} from")
        }
    };
    let [one, other] = mirrored.differing.map(|cell| rules.name_of(cell));
    format!(
        "{} by the {noun}, and {one} {difference} {other}",
        and_list(equalities)
    )
}

/// The `victims` that every one of `causes` rules out without the help of equal cells. If there are
/// none, it is the first victim, since each then takes reasons of its own.
pub(super) fn plainest_victims(
    rules: &Rulebook,
    causes: &[Candidate],
    mut victims: Vec<Candidate>,
) -> Vec<Candidate> {
    let is_plain = |&victim: &Candidate| {
        let mut causes = causes.iter();
        causes.all(|&cause| cause.cell == victim.cell || rules.in_conflict(cause, victim))
    };
    if victims.iter().any(is_plain) {
        victims.retain(is_plain);
    } else {
        victims.truncate(1);
    }
    victims
}

/// The end of an argument by cases: one of `causes` is true, and each rules out the `victims`. The
/// causes all have one value.
pub(super) fn either_way(rules: &Rulebook, causes: &[Candidate], victims: &[Candidate]) -> String {
    let cells = one_of(rules, causes.iter().map(|cause| cause.cell));
    let clash = why_ruled_out(rules, causes, victims);
    format!("Either way, {cells} is {}. {clash}", causes[0].value)
}

/// A sentence that says why each of `causes` rules out all the `victims`.
pub(super) fn why_ruled_out(
    rules: &Rulebook,
    causes: &[Candidate],
    victims: &[Candidate],
) -> String {
    let Some(nouns) = nouns_of_shared_houses(rules, causes, victims) else {
        let reasons = clash_reasons(rules, causes, victims);
        let victims = all_candidates(rules, victims);
        let subject = if causes.len() == 1 {
            "That"
        } else {
            "Each case"
        };
        return format!("{subject} rules out {victims} ({reasons}).");
    };
    if let [victim] = victims {
        let shared = houses_shared_with(rules, victim.cell, causes);
        return format!("{} shares {shared}.", rules.name_of(victim.cell));
    }
    let victims = all_of(rules, victims.iter().map(|victim| victim.cell));
    let causes = match causes {
        [only] => rules.name_of(only.cell),
        [_, _] => "both".to_owned(),
        _ => "every one of those".to_owned(),
    };
    format!("{victims} each share a {} with {causes}.", or_list(nouns))
}

/// The kinds of house through which the causes rule out the victims. `None` if another rule is
/// needed too.
fn nouns_of_shared_houses(
    rules: &Rulebook,
    causes: &[Candidate],
    victims: &[Candidate],
) -> Option<Vec<&'static str>> {
    let mut nouns: Vec<&'static str> = Vec::new();
    for victim in victims {
        for cause in causes {
            if victim.value != cause.value {
                return None;
            }
            let house = rules.shared_house(victim.cell, cause.cell)?;
            push_if_new(&mut nouns, house_noun(rules, house));
        }
    }
    Some(nouns)
}

/// `row 1 with r1c2, and column 1 with r5c1`.
fn houses_shared_with(rules: &Rulebook, cell: Cell, others: &[Candidate]) -> String {
    let mut left: Vec<Cell> = others.iter().map(|other| other.cell).collect();
    let mut clauses: Vec<String> = Vec::new();
    while let Some(&first) = left.first()
        && let Some(house) = rules.shared_house(cell, first)
    {
        let inside = left.extract_if(.., |other| rules.is_in(*other, house));
        let inside = all_of(rules, inside);
        clauses.push(format!("{} with {inside}", house_name(rules, house)));
    }
    clauses.join(", and ")
}

pub(super) fn push_if_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

/// The number of cells or houses in a pair, a triple or a quad, in words.
pub(super) fn count_in_words(count: usize) -> String {
    match count {
        2 => "two".to_owned(),
        3 => "three".to_owned(),
        4 => "four".to_owned(),
        _ => count.to_string(),
    }
}
