//! The commands from outside: what they print, and how they end.

mod files;
mod formats;
mod generating;
mod sat;
mod shell;
mod solving;
mod usage;

/// A Percent puzzle with 30 clues and one solution.
const PUZZLE: &str =
    "..9..6...4.......95....93....4...1...573...98.8...146...5.....39184..5..263.9...1";
const SOLUTION: &str =
    "829136754431572689576849312694287135157364298382951467745618923918423576263795841";

/// [`PUZZLE`] with a second 9 in row 1.
fn clashing_puzzle() -> String {
    PUZZLE.replacen('.', "9", 1)
}

fn count_distinct_lines(text: &str) -> usize {
    let lines: std::collections::HashSet<&str> = text.lines().collect();
    lines.len()
}
