//! The whole program against qqwing, MiniSat, Solo and itself, as ratios taken in one run.
//!
//! `cargo bench --bench ratios -- game` runs one part. A part whose rival is not installed says so and is skipped.

mod commands;
mod game;
mod running;
#[path = "../../tests/support/terminal.rs"]
mod terminal;

/// The error names the rival that is missing.
type Part = fn() -> Result<(), String>;

fn main() {
    let parts: [(&str, Part); 8] = [
        ("generating", commands::generating),
        ("fewest", commands::fewest_clues),
        ("variants", commands::variants),
        ("search", commands::search),
        ("lists", commands::lists),
        ("large", commands::large),
        ("minisat", commands::against_minisat),
        ("game", game::game),
    ];
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let wanted: Vec<&String> = arguments
        .iter()
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    // Without `--bench` this is `cargo test --all-targets`, whose build is too slow to measure.
    let is_bench = arguments.iter().any(|argument| argument == "--bench");
    for (name, part) in parts {
        if is_bench && (wanted.is_empty() || wanted.iter().any(|word| name.contains(*word))) {
            println!("\n{name}");
            part().unwrap_or_else(|cause| println!("  skipped: {cause}"));
        }
    }
}
