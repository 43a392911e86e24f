//! `solve` and `check`, on single puzzles and on lists.

use std::time::Duration;

use crate::shell::{Shell, run, run_with_input};
use crate::{PUZZLE, SOLUTION, clashing_puzzle, count_distinct_lines};

#[test]
fn every_engine_solves_a_typed_puzzle() {
    for engine in ["varisat", "search", "dpll", "brute"] {
        let output = run(&format!("solve {PUZZLE} --engine {engine}"));
        assert_eq!(output.code, 0, "{engine}");
        assert_eq!(output.stdout.trim(), SOLUTION, "{engine}");
        assert_eq!(output.stderr, "", "{engine}");
    }
}

#[test]
fn a_list_is_answered_in_order_past_a_bad_entry() {
    let too_short = &PUZZLE[1..];
    let empty = ".".repeat(81);
    let clashing = clashing_puzzle();
    let output = run_with_input(
        "check",
        &format!("{PUZZLE}\n{too_short}\n{empty}\n{clashing}\n"),
    );
    assert_eq!(output.code, 2);
    assert_eq!(output.stdout, "unique\nmultiple\nunsolvable\n");

    let messages: Vec<&str> = output.stderr.lines().collect();
    assert_eq!(messages.len(), 3);
    assert_eq!(
        messages[0],
        "percent-sudoku: line 2: found 80 cells, expected 81"
    );
    assert!(messages[1].contains("line 3: no rules were named"));
    assert!(messages[2].contains("line 4: no rules were named"));
}

#[test]
fn solutions_are_counted_and_listed_up_to_a_limit() {
    let empty_4x4 = format!("{} # classic", ".".repeat(16));

    let all = run_with_input("check --count --format json", &empty_4x4).json();
    assert_eq!(all["solutions"], 288);
    assert_eq!(all["more"], false);

    let limited = run_with_input("check --count --format json --limit 5", &empty_4x4).json();
    assert_eq!(limited["solutions"], 5);
    assert_eq!(limited["more"], true);

    let listed = run_with_input("solve --all", &empty_4x4).stdout;
    assert_eq!(count_distinct_lines(&listed), 288);
}

#[test]
fn each_listing_of_solutions_has_its_own_time_and_names_its_line() {
    let shell = Shell::new();
    let empty = format!("{} # classic\n", ".".repeat(81));
    shell.write("list.txt", &empty.repeat(2));
    let child = shell.spawn("solve list.txt --all --limit 3000 --timeout 1 --jobs 2");
    // The full pipe holds up the first puzzle until its time is over.
    std::thread::sleep(Duration::from_millis(1500));

    let stderr = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(
        stderr.contains("list.txt: line 2: stopped at 3000 solutions"),
        "{stderr}"
    );
}

#[test]
fn a_classic_puzzle_that_names_no_rules_is_not_blamed_for_breaking_percent() {
    let mut puzzle =
        run("generate --rules classic --minimal --engine search --seed 5 --format sdm").stdout;
    let first_clue = puzzle.find(|symbol| symbol != '0').unwrap();
    puzzle.replace_range(first_clue..=first_clue, "0");

    let output = run_with_input("check", &puzzle);
    assert_eq!(output.code, 1, "{}", output.stderr);
    assert!(
        output.stderr.contains("--rules classic"),
        "{}",
        output.stderr
    );
}

#[test]
fn each_command_says_why_a_killer_has_no_solution() {
    let cages = "killercage:3=r1c1,r1c2 killercage:4=r1c8,r1c9";
    let killer = format!("{} # killer {cages}", ".".repeat(81));
    for command in ["solve", "check", "check --count", "rate", "hint"] {
        let output = run_with_input(command, &killer);
        assert_eq!(output.code, 1, "{command}");
        let cause = "no solution: the cages at r1c1 and r1c8 cannot both hold";
        assert!(output.stderr.contains(cause), "{}", output.stderr);
    }
}
