//! The whole program against qqwing, MiniSat, Solo and itself, as ratios taken in one run.
//!
//! `cargo bench --bench ratios -- game` runs one part. A part whose rival is not installed says so
//! and is skipped.

mod game;
mod generating;
mod measure;
mod picture;
mod report;
mod solving;
#[path = "../../tests/support/terminal.rs"]
mod terminal;

/// A part prints its own results. Its error says why it had to be skipped.
type Part = fn() -> Result<(), String>;

const PARTS: [(&str, Part); 10] = [
    ("generating", generating::by_clues_and_level),
    ("fewest", generating::fewest_clues),
    ("variants", variants),
    ("search", search),
    ("lists", solving::long_lists),
    ("large", generating::large_grids),
    ("minisat", solving::against_minisat),
    ("game", game::start_up_and_hints),
    ("links", game::hints_on_links),
    ("picture", picture::moves_and_whole_boards),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // Without `--bench` this is `cargo test --all-targets`, whose build is too slow to measure.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return;
    }
    let filters: Vec<&String> = arguments
        .iter()
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for (name, part) in PARTS {
        let is_selected = filters.is_empty() || filters.iter().any(|&filter| name.contains(filter));
        if !is_selected {
            continue;
        }
        println!("\n{name}");
        if let Err(cause) = part() {
            println!("  skipped: {cause}");
        }
    }
}

fn variants() -> Result<(), String> {
    generating::easy_variants()?;
    let qqwing = report::QqwingPuzzle::measure()?;
    generating::hard_variants(qqwing)?;
    solving::expert_killers(qqwing)
}

/// The native solver against qqwing.
fn search() -> Result<(), String> {
    generating::minimal_against_qqwing()?;
    solving::check_against_qqwing()
}
