//! The puzzles that come with the program.

use crate::puzzle::Grid;

/// Each shelf starts with a heading, `## name`. A line that starts with a single `#` is a comment.
const LIBRARY: &str = include_str!("../../assets/library.txt");

/// The puzzles that one `generate` command made.
pub(crate) struct Shelf {
    /// A level or a clue count.
    pub(crate) name: &'static str,
    pub(crate) puzzles: Vec<Grid>,
}

pub(crate) fn shelves() -> impl Iterator<Item = Shelf> {
    // The text before the first heading describes the file.
    LIBRARY.split("\n## ").skip(1).map(parse_shelf)
}

fn parse_shelf(section: &'static str) -> Shelf {
    let mut lines = section.lines();
    let name = lines.next().unwrap_or_default();
    let puzzles: Vec<Grid> = lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.parse().ok())
        .collect();
    Shelf { name, puzzles }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::logic::{Difficulty, difficulty};
    use crate::puzzle::RuleSet;
    use crate::solve::{Engine, Verdict, check};

    fn has_puzzle(library: &[Shelf], name: &str, set: RuleSet) -> bool {
        library
            .iter()
            .filter(|shelf| shelf.name == name)
            .flat_map(|shelf| &shelf.puzzles)
            .any(|puzzle| puzzle.rules().set() == set)
    }

    #[test]
    fn every_puzzle_is_unique_and_what_its_shelf_says() {
        for Shelf { name, puzzles } in shelves() {
            for puzzle in puzzles {
                let verdict = check(&puzzle, Engine::Varisat, &Limit::none());
                assert!(matches!(verdict, Ok(Verdict::Unique(_))), "{puzzle}");
                let level = difficulty(&puzzle, &Limit::none()).unwrap().to_string();
                let clue_count = format!("{} clues", puzzle.clues());
                assert!(name == level || name == clue_count, "{name}: {puzzle}");
            }
        }
    }

    #[test]
    fn every_puzzle_line_is_read() {
        let puzzle_count: usize = shelves().map(|shelf| shelf.puzzles.len()).sum();
        let puzzle_lines = LIBRARY
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        assert_eq!(puzzle_count, puzzle_lines.count());
    }

    #[test]
    fn every_level_and_the_lowest_percent_counts_have_a_shelf() {
        let library: Vec<Shelf> = shelves().collect();
        for set in RuleSet::all() {
            for level in Difficulty::ALL {
                let name = level.to_string();
                assert!(has_puzzle(&library, &name, set), "{} {level}", set.name());
            }
        }
        for name in ["10 clues", "11 clues", "12 clues", "13 clues"] {
            assert!(has_puzzle(&library, name, RuleSet::PERCENT), "{name}");
        }
    }
}
