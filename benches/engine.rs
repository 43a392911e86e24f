//! The parts of the engine, each on its own. `cargo bench --bench engine -- solving` runs one.

use divan::Bencher;
use percent_sudoku::{
    Difficulty, Engine, Grid, Limit, Request, Rules, check, explain, generate, screenshot,
};

fn main() {
    divan::main();
}

/// From `percent` or `classic 16`.
fn request(rules: &str) -> Request {
    let (name, size) = rules.split_once(' ').unwrap_or((rules, "9"));
    Request::new(
        Rules::new(name.parse().unwrap(), size.parse().unwrap()).unwrap(),
        1,
    )
}

fn minimal(rules: &str, engine: Engine) -> Request {
    let mut request = request(rules);
    (request.minimal, request.engine) = (true, engine);
    request
}

fn at_level(rules: &str, level: Difficulty) -> Request {
    let mut request = request(rules);
    request.difficulty = Some(level);
    request
}

fn puzzle(request: &Request, index: u64) -> Grid {
    generate(request, index, &Limit::none()).unwrap().puzzle
}

/// Each sample makes the next puzzle of the run, since one puzzle says little about the cost of another.
fn make_each(bencher: Bencher, request: &Request) {
    let mut indices = 0..;
    bencher.bench_local(|| puzzle(request, indices.next().unwrap()));
}

fn for_each_of<T>(bencher: Bencher, request: &Request, work: impl Fn(&Grid) -> T) {
    let puzzles: Vec<Grid> = (0..50).map(|index| puzzle(request, index)).collect();
    let mut puzzles = puzzles.iter().cycle();
    bencher.bench_local(|| work(puzzles.next().unwrap()));
}

#[divan::bench(args = ["percent", "classic", "pair"])]
fn solving_with_varisat(bencher: Bencher, rules: &str) {
    for_each_of(bencher, &minimal(rules, Engine::Search), |puzzle| {
        check(puzzle, Engine::Varisat, &Limit::none())
    });
}

#[divan::bench(args = ["percent", "classic", "pair"])]
fn solving_with_search(bencher: Bencher, rules: &str) {
    for_each_of(bencher, &minimal(rules, Engine::Search), |puzzle| {
        check(puzzle, Engine::Search, &Limit::none())
    });
}

#[divan::bench(args = [Engine::Varisat, Engine::Search])]
fn digging_a_minimal_percent_puzzle(bencher: Bencher, engine: Engine) {
    make_each(bencher, &minimal("percent", engine));
}

#[divan::bench(args = ["percent", "classic 16", "classic 25"], sample_count = 10)]
fn digging_a_medium_puzzle(bencher: Bencher, rules: &str) {
    make_each(bencher, &request(rules));
}

#[divan::bench(args = [("percent", 13), ("percent", 12), ("classic", 19), ("x", 15), ("windoku", 13)], sample_count = 16)]
fn exchange(bencher: Bencher, (rules, clues): (&str, usize)) {
    let mut request = request(rules);
    (request.clues, request.engine) = (Some(clues), Engine::Search);
    make_each(bencher, &request);
}

#[divan::bench(args = [Difficulty::Easy, Difficulty::Hard, Difficulty::Expert])]
fn hints_for_a_whole_percent_puzzle(bencher: Bencher, level: Difficulty) {
    for_each_of(bencher, &at_level("percent", level), |puzzle| {
        explain(puzzle, &Limit::none())
    });
}

#[divan::bench(args = [("percent", 80, 24), ("percent", 200, 60), ("classic 25", 200, 60)])]
fn drawing_a_frame(bencher: Bencher, (rules, columns, rows): (&str, u16, u16)) {
    let puzzle = puzzle(&at_level(rules, Difficulty::Easy), 0);
    bencher.bench_local(|| screenshot(&puzzle, columns, rows));
}
