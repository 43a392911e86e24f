//! Arguments, exit statuses, the help and the manual page.

use crate::shell::{run, run_with_input};
use crate::{PUZZLE, SOLUTION, clashing_puzzle};

const COMMANDS: &str =
    "play generate solve check hint explain rate convert encode decode sat stats completions man";

#[test]
fn a_puzzle_that_starts_with_a_dash_is_no_option() {
    let with_dashes = PUZZLE.replace('.', "-");
    let output = run(&format!("solve -j1 {with_dashes} -fsdm"));
    assert_eq!(output.stdout.trim(), SOLUTION);

    // A misspelt option is still taken for an option.
    assert!(run("solve --rule x").stderr.contains("--rules"));
}

#[track_caller]
fn assert_fails(arguments: &str, input: &str, code: i32, reason: &str) {
    let output = run_with_input(arguments, input);
    assert_eq!(output.code, code, "{}", output.stderr);
    assert!(output.stderr.contains(reason), "{}", output.stderr);
}

#[test]
fn each_failure_has_its_exit_status_and_its_reason() {
    assert_fails(
        "solve",
        &clashing_puzzle(),
        1,
        "r1c1 and r1c3 are both 9 in row 1",
    );
    assert_fails("solve missing.txt", "", 2, "missing.txt: no such file");
    assert_fails("solve --solver ./missing", PUZZLE, 2, "was not found");
    assert_fails("generate --clues 7", "", 2, "at least 8");
    assert_fails(
        "generate --rules non-consecutive --size 4",
        "",
        2,
        "no 4x4 grid obeys",
    );
    assert_fails("generate --clues 8 --timeout 0.05", "", 3, "timed out");
    assert_fails("decode", "UNSAT", 1, "no solution");
    assert_fails("decode", "1 2 0", 2, "r1c1 is both 1 and 2");
    assert_fails("sat", "p cnf 1 1\nx 0", 2, "line 2: 'x' is not a literal");
    assert_fails("play", "", 2, "needs a terminal");
}

#[test]
fn a_mix_of_rules_is_named_in_either_order() {
    let killer = format!("{PUZZLE} # killer killercage:10=r1c1,r1c2");
    let converted = run_with_input("convert --rules Killer+percent", &killer);
    assert!(converted.stdout.contains(" # percent+killer "));

    let two_variants = run("generate --rules killer+jigsaw");
    assert!(
        two_variants
            .stderr
            .contains("a mix is one of percent, x or windoku")
    );

    let misspelt = run("generate --rules kiler");
    assert!(misspelt.stderr.contains("'killer'"));
}

#[test]
fn help_completions_and_the_manual_cover_every_command() {
    let manual = run("man").stdout;
    let completions = run("completions bash").stdout;
    for command in COMMANDS.split(' ') {
        let help = run(&format!("{command} --help")).stdout;
        assert!(help.contains("Example"), "{command}");

        let heading = format!(".SH \"{}\"", command.to_uppercase());
        assert!(manual.contains(&heading), "{command}");
        assert!(completions.contains(command), "{command}");
    }
}

#[test]
fn the_first_help_is_short_though_the_options_of_play_work_without_a_command() {
    assert!(run("--help").stdout.lines().count() < 40);
    assert!(
        run("--rules x --seed 1")
            .stderr
            .contains("needs a terminal")
    );
}

#[test]
fn the_help_offers_only_what_has_an_effect() {
    assert!(run("solve --help").stdout.contains("pdf"));
    assert!(!run("check --help").stdout.contains("pdf"));

    assert!(!run("stats --help").stdout.contains("--jobs <N>"));
    assert_eq!(run("stats --jobs 2 --timeout 1").code, 0);
}

#[test]
fn the_manual_describes_a_shared_option_once_and_lists_the_keys() {
    let manual = run("man").stdout;
    assert_eq!(manual.matches("So do both diagonals").count(), 1);
    // The key `.` has to be escaped, or roff would take its line for a request.
    assert!(manual.contains("\n\\&.\nPencil one mark"));
    assert!(manual.contains("\nEsc\n"));
}
