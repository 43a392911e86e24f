//! Andoku's `clues|regions|extra`, where it has regions or colours. Its plain lines are loose text with a tag.

use super::{Entry, Format, USUAL};
use crate::format::read::symbols::{numbers, side_by_side};
use crate::puzzle::{About, Feature, Grid, RuleSet, Rules, rule};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| parts(ahead.first()).is_some(),
    read: |ahead| {
        let puzzle = parts(ahead.first()).map(puzzle);
        let line = ahead.skip(1);
        puzzle
            .map(|puzzle| Entry::stated(line, puzzle.map(Grid::into), ahead.wanted))
            .into_iter()
            .collect()
    },
    ..USUAL
};

fn parts(line: &str) -> Option<(Vec<u8>, &str, &str)> {
    let mut fields = line.split('|');
    let (clues, regions, extra) = (
        fields.next().filter(|clues| clues.len() == 81)?,
        fields.next()?,
        fields.next().unwrap_or_default(),
    );
    // A solution beside the clues has no two neighbours alike.
    let is_map = regions.len() == 81
        && regions
            .as_bytes()
            .windows(2)
            .filter(|pair| pair[0] == pair[1])
            .count()
            > 9
        && !regions.contains('.');
    (is_map || regions.is_empty() && extra == "C").then_some((
        numbers(&side_by_side(clues)?, 9),
        regions,
        extra,
    ))
}

fn puzzle((clues, regions, extra): (Vec<u8>, &str, &str)) -> Result<Grid, String> {
    let (rules, mut features) = (Rules::classic(), Vec::new());
    let mut labels: Vec<u8> = regions.bytes().collect();
    labels.sort_unstable();
    for same in labels.chunk_by(|a, b| a == b) {
        if same.len() != 9 {
            return Err(format!(
                "region {} has {} cells, expected 9",
                excerpt(&char::from(same[0]).to_string()),
                same.len()
            ));
        }
        features.push(Feature::new(
            &rule::REGION,
            rules
                .cells()
                .filter(|cell| regions.as_bytes()[cell.index()] == same[0]),
        ));
    }
    let in_place = |place: usize| {
        rules.cells().filter(move |&cell| {
            rules.position(cell).row % 3 * 3 + rules.position(cell).column % 3 == place
        })
    };
    let tagged = RuleSet::plain().find(|set| {
        set.definition()
            .base
            .andoku_tag
            .is_some_and(|tag| extra.chars().eq([tag]))
    });
    match (extra, tagged) {
        ("", _) => {}
        ("C", _) if regions.is_empty() => features.push(Feature::switch(&rule::DISJOINT_GROUPS)),
        ("C", _) => features.extend((0..9).map(|place| Feature::new(&rule::CAGE, in_place(place)))),
        (_, Some(set)) => features.extend(Rules::nearest(set, 9).shared_features()),
        _ => {
            return Err(format!(
                "unknown rules {}: expected P, X, H or C",
                excerpt(extra)
            ));
        }
    }
    Grid::with_features(9, &clues, features, About::default())
}
