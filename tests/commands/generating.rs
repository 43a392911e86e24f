//! `generate`.

use std::io::{BufRead, BufReader};

use crate::count_distinct_lines;
use crate::shell::{Shell, run, run_with_input};

#[test]
fn a_run_is_the_same_in_parts_and_on_any_number_of_threads() {
    let generate = |options: &str| run(&format!("generate --seed 9 --clues 22 {options}")).stdout;
    let whole = generate("--count 5 --jobs 1");
    assert_eq!(count_distinct_lines(&whole), 5);

    let first_part = generate("--count 2 --jobs 4");
    let second_part = generate("--start 2 --count 3");
    assert_eq!(whole, first_part + &second_part);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    let mut child = shell.spawn("generate --count 999999999");
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let first_line = lines.next().unwrap().unwrap();
    drop(lines);
    assert!(first_line.ends_with(" # percent"));

    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(output.stderr, b"");
}

#[test]
fn a_puzzle_made_for_a_technique_needs_it() {
    let puzzle = run("generate --rules classic --technique x-wing --seed 1").stdout;
    let explanation = run_with_input("explain", &puzzle).stdout;
    assert!(explanation.to_lowercase().contains("x-wing"), "{puzzle}");
}
