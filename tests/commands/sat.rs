//! `encode`, `sat`, `decode`, and outside solvers.

use crate::shell::{Shell, run_with_input};
use crate::{PUZZLE, SOLUTION};

#[test]
fn a_puzzle_goes_to_cnf_and_back() {
    let shell = Shell::new();
    for options in ["", "--numbering digits"] {
        shell.run(&format!("encode {PUZZLE} --out puzzle.cnf {options}"));
        let answer = shell.run("sat puzzle.cnf --res");
        assert_eq!(answer.code, 10);

        let from_stdout = shell.run_with_input(&format!("decode {options}"), &answer.stdout);
        assert_eq!(from_stdout.stdout.trim(), SOLUTION);

        let from_res_file = shell.run(&format!("decode puzzle.res {options}"));
        assert_eq!(from_res_file.stdout.trim(), SOLUTION);
    }
}

#[test]
fn an_answer_that_is_no_grid_of_a_variant_gets_its_cause() {
    for rules in ["killer", "kropki", "percent+jigsaw"] {
        let output = run_with_input(&format!("decode --rules {rules} --size 9"), "SAT\n1 2 0\n");
        assert_eq!(output.code, 2);
        assert!(output.stderr.contains("r1c1 is both 1 and 2"), "{rules}");
    }
}

#[test]
fn a_proof_does_not_replace_its_formula() {
    let shell = Shell::new();
    shell.run(&format!("encode {PUZZLE} --out puzzle.cnf"));
    let formula = shell.read("puzzle.cnf");
    assert_eq!(shell.run("sat puzzle.cnf --proof puzzle.cnf").code, 2);
    assert_eq!(shell.read("puzzle.cnf"), formula);
}

#[test]
fn a_comparison_has_a_row_for_each_of_the_six_heuristics_and_for_varisat() {
    let output = run_with_input("sat --compare", "p cnf 1 2\n1 0\n-1 0\n");
    assert_eq!(output.code, 20);
    assert_eq!(output.stdout.matches(" unsat ").count(), 7);
}

#[cfg(unix)]
mod outside_solver {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    use crate::shell::{Output, PROGRAM, Shell};
    use crate::{PUZZLE, SOLUTION};

    /// Solves [`PUZZLE`] with a shell script as the outside solver.
    fn solve_with_script(script: &str, timeout_seconds: f64) -> Output {
        let shell = Shell::new();
        shell.write("script", &format!("#!/bin/sh\n{script}\n"));
        // A child makes the copy that is run, since a file that this process has open for writing
        // may not be run.
        let solver = shell.path("solver");
        let copied = Command::new("cp")
            .arg(shell.path("script"))
            .arg(&solver)
            .status()
            .unwrap();
        assert!(copied.success());
        fs::set_permissions(solver, Permissions::from_mode(0o755)).unwrap();

        shell.run_with_input(
            &format!("solve --solver ./solver --timeout {timeout_seconds}"),
            PUZZLE,
        )
    }

    #[test]
    fn a_right_answer_is_printed() {
        let output = solve_with_script(&format!("exec '{PROGRAM}' sat \"$1\""), 600.0);
        assert_eq!(output.code, 0, "{}", output.stderr);
        assert_eq!(output.stdout.trim(), SOLUTION);
    }

    #[test]
    fn a_wrong_answer_is_refused() {
        let output = solve_with_script("echo s SATISFIABLE; echo v 1 0", 600.0);
        assert_eq!(output.code, 2, "{}", output.stderr);
        assert_ne!(output.stdout.trim(), SOLUTION);
    }

    #[test]
    fn a_slow_solver_is_stopped() {
        let output = solve_with_script("exec sleep 600", 0.1);
        assert_eq!(output.code, 3, "{}", output.stderr);
        assert_ne!(output.stdout.trim(), SOLUTION);
    }
}

#[test]
fn elimination_says_when_it_gave_the_answer_and_an_engine_by_name_goes_without() {
    // An odd number of three variables is true, and so is an even number.
    let formula = "p cnf 3 8\n1 2 3 0\n1 -2 -3 0\n-1 2 -3 0\n-1 -2 3 0\n\
        -1 -2 -3 0\n-1 2 3 0\n1 -2 3 0\n1 2 -3 0\n";
    let by_default = run_with_input("sat", formula);
    assert_eq!(by_default.code, 20);
    assert!(
        by_default
            .stdout
            .contains("by Gaussian elimination on 2 XOR constraints")
    );

    let by_varisat = run_with_input("sat --engine varisat", formula);
    assert_eq!(by_varisat.code, 20);
    assert!(!by_varisat.stdout.contains("elimination"));
}
