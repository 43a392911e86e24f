//! The puzzles that come with the program.

use crate::puzzle::Grid;

/// Puzzles that one command made.
pub(crate) struct Shelf {
    /// A level or a clue count.
    pub(crate) name: &'static str,
    pub(crate) puzzles: Vec<Grid>,
}

pub(crate) fn shelves() -> impl Iterator<Item = Shelf> {
    include_str!("../../assets/library.txt")
        .split("\n## ")
        .skip(1)
        .map(|shelf| {
            let mut lines = shelf.lines();
            let name = lines.next().unwrap_or_default();
            let puzzles = lines
                .filter(|line| !line.starts_with('#'))
                .filter_map(|line| line.parse().ok())
                .collect();
            Shelf { name, puzzles }
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::logic::{Difficulty, difficulty};
    use crate::puzzle::RuleSet;
    use crate::solve::{Engine, Verdict, check};

    #[test]
    fn every_puzzle_is_unique_and_what_its_shelf_says() {
        let mut found: Vec<(RuleSet, &str)> = Vec::new();
        for Shelf { name, puzzles } in shelves() {
            for puzzle in puzzles {
                assert!(
                    matches!(
                        check(&puzzle, Engine::Varisat, &Limit::none()),
                        Ok(Verdict::Unique(_))
                    ),
                    "{puzzle}"
                );
                let level = difficulty(&puzzle, &Limit::none()).unwrap();
                assert!(
                    name == level.to_string() || name == format!("{} clues", puzzle.clues()),
                    "{name}: {puzzle}"
                );
                found.push((puzzle.rules().set(), name));
            }
        }
        let lines = include_str!("../../assets/library.txt").lines();
        assert_eq!(
            found.len(),
            lines
                .filter(|line| !line.is_empty() && !line.starts_with('#'))
                .count()
        );
        for (set, level) in RuleSet::all().flat_map(|set| Difficulty::ALL.map(|level| (set, level)))
        {
            assert!(
                found.contains(&(set, &level.to_string())),
                "{} {level}",
                set.name()
            );
        }
        assert!(
            ["10 clues", "11 clues", "12 clues", "13 clues"]
                .iter()
                .all(|&name| found.contains(&(RuleSet::PERCENT, name)))
        );
    }
}
