//! Sums in words: their equations, where a sum of innies comes from, and why a candidate misses one.

use super::words::{feature_name, house_name, house_names};
use crate::puzzle::{HouseId, HouseKind, HouseSum, KnownSum, Rulebook, Sum, Term};
use crate::text::{and_list, capitalised};

/// The cells of a longer addition are counted, and not named.
pub(super) const MOST_TERMS_NAMED: usize = 10;

/// `r1c1 + r1c2 = 9`, or `r1c1 + r1c2 = r2c5 + 3`.
pub(super) fn equation(rules: &Rulebook, sum: &Sum) -> String {
    let terms = sum.terms.iter().copied();
    let (left, right): (Vec<Term>, Vec<Term>) = terms.partition(|term| term.weight > 0);
    if right.is_empty() {
        return format!("{} = {}", addition(rules, &left, 0), sum.total);
    }
    let left = addition(rules, &left, (-sum.total).max(0));
    format!("{left} = {}", addition(rules, &right, sum.total.max(0)))
}

/// `r1c1 + 2 × r1c2 + 5`. The signs of the weights are left out, and so is a `constant` of 0.
pub(super) fn addition(rules: &Rulebook, terms: &[Term], constant: i32) -> String {
    let mut parts: Vec<String> = Vec::new();
    if terms.len() > MOST_TERMS_NAMED {
        parts.push(format!("the sum of {} cells", terms.len()));
    } else {
        for term in terms {
            let cell = rules.name_of(term.cell);
            parts.push(match term.weight.abs() {
                1 => cell,
                factor => format!("{factor} × {cell}"),
            });
        }
    }
    if constant > 0 || parts.is_empty() {
        parts.push(constant.to_string());
    }
    parts.join(" + ")
}

/// `Row 1 adds up to 45. Its cages of 12 at r1c1 and 24 at r1c4 make 36. That leaves r1c9 = 9.`
pub(super) fn house_sum_in_words(rules: &Rulebook, house_sum: &HouseSum) -> String {
    let mut sentences: Vec<String> = vec![houses_in_words(rules, &house_sum.houses)];
    let parts = house_sum.parts.iter();
    let (totals, balances): (Vec<&KnownSum>, Vec<&KnownSum>) =
        parts.partition(|part| part.is_plain_total());
    if !totals.is_empty() {
        sentences.push(totals_in_words(rules, &totals));
    }
    for part in balances {
        let feature = feature_name(rules, part.source);
        sentences.push(format!("By {feature}, {}.", equation(rules, &part.sum)));
    }
    sentences.push(conclusion(rules, house_sum));
    sentences.join(" ")
}

/// `Row 1 adds up to 45.`, or `Row 1 to row 3 add up to 3 × 45 = 135.`
fn houses_in_words(rules: &Rulebook, houses: &[HouseId]) -> String {
    let names = match *houses {
        // Three or more lines always lie side by side.
        [first, _, .., last] if rules.houses()[first].kind != HouseKind::Box => {
            let first = house_name(rules, first);
            let last = house_name(rules, last);
            format!("{first} to {last}")
        }
        _ => house_names(rules, houses),
    };
    let names = capitalised(&names);
    let each = rules.house_total();
    match houses.len() as i32 {
        1 => format!("{names} adds up to {each}."),
        count => format!("{names} add up to {count} × {each} = {}.", count * each),
    }
}

/// `The cage of 12 at r1c1, the cage of 24 at r1c4 and ... make 36.`, with each noun said once.
fn totals_in_words(rules: &Rulebook, parts: &[&KnownSum]) -> String {
    let noun_of = |part: &KnownSum| rules.features()[part.source].rule.noun;
    let mut groups: Vec<String> = Vec::new();
    for alike in parts.chunk_by(|a, b| noun_of(a) == noun_of(b)) {
        let totals = and_list(alike.iter().map(|part| {
            let corner = rules.name_of(part.sum.terms[0].cell);
            format!("{} at {corner}", part.sum.total)
        }));
        let noun = noun_of(alike[0]);
        let sums = if alike.len() == 1 { "sum" } else { "sums" };
        groups.push(format!("the {noun} {sums} {totals}"));
    }
    let groups = groups.join(", and ");
    if parts.len() == 1 {
        return format!("Take away {groups}.");
    }
    let total: i32 = parts.iter().map(|part| part.sum.total).sum();
    format!("Take away {groups}, which make {total}.")
}

/// Says which cells the parts miss and where they stick out, and what follows for those cells.
fn conclusion(rules: &Rulebook, house_sum: &HouseSum) -> String {
    let equation = equation(rules, &house_sum.sum);
    if !house_sum.parts.iter().all(KnownSum::is_plain_total) {
        return format!("Put together, that gives {equation}.");
    }
    let mut innies: Vec<String> = Vec::new();
    let mut outies: Vec<String> = Vec::new();
    for cell in house_sum.sum.cells() {
        let mut houses = house_sum.houses.iter();
        if houses.any(|&house| rules.is_in(cell, house)) {
            innies.push(rules.name_of(cell));
        } else {
            outies.push(rules.name_of(cell));
        }
    }
    if outies.is_empty() {
        return format!("That leaves {equation}.");
    }
    let outies = and_list(outies);
    if innies.is_empty() {
        return format!("That is too much by what sticks out: {equation}.");
    }
    let innies = and_list(innies);
    format!("They miss {innies} and stick out at {outies}, so {equation}.")
}
