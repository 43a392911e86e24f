//! The parts of the engine, each on its own. `cargo bench --bench engine -- solving` runs those
//! with that name.

use divan::Bencher;
use percent_sudoku::{
    Difficulty, Engine, Grid, Limit, Request, Rules, check, explain, generate, screenshot,
};

const SEED: u64 = 1;
/// A benchmark that works on ready puzzles cycles through this many.
const SAMPLE_PUZZLES: u64 = 50;

fn main() {
    divan::main();
}

/// `rules` is the name of a rule set, with a size after it unless that is 9: `percent` or
/// `classic 16`.
fn default_request(rules: &str) -> Request {
    let (name, size) = rules.split_once(' ').unwrap_or((rules, "9"));
    let rules = Rules::new(name.parse().unwrap(), size.parse().unwrap()).unwrap();
    Request::new(rules, SEED)
}

fn minimal_request(rules: &str, engine: Engine) -> Request {
    let mut request = default_request(rules);
    request.minimal = true;
    request.engine = engine;
    request
}

fn level_request(rules: &str, level: Difficulty) -> Request {
    let mut request = default_request(rules);
    request.difficulty = Some(level);
    request
}

fn generate_puzzle(request: &Request, index: u64) -> Grid {
    generate(request, index, &Limit::none()).unwrap().puzzle
}

/// Each sample makes the next puzzle of the run, since one puzzle says little about the cost of
/// another.
fn bench_generating(bencher: Bencher, request: &Request) {
    let mut indices = 0..;
    bencher.bench_local(|| generate_puzzle(request, indices.next().unwrap()));
}

/// Times `work` on puzzles that are made beforehand.
fn bench_on_puzzles<T>(bencher: Bencher, request: &Request, work: impl Fn(&Grid) -> T) {
    let puzzles: Vec<Grid> = (0..SAMPLE_PUZZLES)
        .map(|index| generate_puzzle(request, index))
        .collect();
    let mut cycle = puzzles.iter().cycle();
    bencher.bench_local(|| work(cycle.next().unwrap()));
}

fn bench_checking(bencher: Bencher, rules: &str, engine: Engine) {
    let request = minimal_request(rules, Engine::Search);
    bench_on_puzzles(bencher, &request, |puzzle| {
        check(puzzle, engine, &Limit::none())
    });
}

#[divan::bench(args = ["percent", "classic", "pair"])]
fn solving_with_varisat(bencher: Bencher, rules: &str) {
    bench_checking(bencher, rules, Engine::Varisat);
}

#[divan::bench(args = ["percent", "classic", "pair"])]
fn solving_with_search(bencher: Bencher, rules: &str) {
    bench_checking(bencher, rules, Engine::Search);
}

#[divan::bench(args = [Engine::Varisat, Engine::Search])]
fn digging_a_minimal_percent_puzzle(bencher: Bencher, engine: Engine) {
    bench_generating(bencher, &minimal_request("percent", engine));
}

#[divan::bench(args = ["percent", "classic 16", "classic 25"], sample_count = 10)]
fn digging_a_medium_puzzle(bencher: Bencher, rules: &str) {
    bench_generating(bencher, &default_request(rules));
}

/// Digging alone rarely reaches these clue counts, so they measure clue exchange.
#[divan::bench(
    args = [("percent", 13), ("percent", 12), ("classic", 19), ("x", 15), ("windoku", 13)],
    sample_count = 16,
)]
fn exchange(bencher: Bencher, (rules, clues): (&str, usize)) {
    let mut request = default_request(rules);
    request.clues = Some(clues);
    request.engine = Engine::Search;
    bench_generating(bencher, &request);
}

#[divan::bench(args = [Difficulty::Easy, Difficulty::Hard, Difficulty::Expert])]
fn hints_for_a_whole_percent_puzzle(bencher: Bencher, level: Difficulty) {
    let request = level_request("percent", level);
    bench_on_puzzles(bencher, &request, |puzzle| explain(puzzle, &Limit::none()));
}

#[divan::bench(args = [("percent", 80, 24), ("percent", 200, 60), ("classic 25", 200, 60)])]
fn drawing_a_frame(bencher: Bencher, (rules, columns, rows): (&str, u16, u16)) {
    let puzzle = generate_puzzle(&level_request(rules, Difficulty::Easy), 0);
    bencher.bench_local(|| screenshot(&puzzle, columns, rows));
}
