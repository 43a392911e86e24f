//! The commands from outside: what they print, and how they end.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

const PUZZLE: &str =
    "..9..6...4.......95....93....4...1...573...98.8...146...5.....39184..5..263.9...1";
const SOLUTION: &str =
    "829136754431572689576849312694287135157364298382951467745618923918423576263795841";

/// A folder to work in, which is also the home of saves and settings.
struct Shell(tempfile::TempDir);

struct Ran {
    code: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn command(&self, line: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_percent-sudoku"));
        command
            .args(line.split_whitespace())
            .current_dir(self.0.path())
            .env("PERCENT_SUDOKU_HOME", self.0.path());
        command
    }

    fn run(&self, line: &str, input: &str) -> Ran {
        let output = assert_cmd::Command::from_std(self.command(line))
            .write_stdin(input)
            .output()
            .unwrap();
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ran {
            code: output.status.code().unwrap(),
            out,
            err,
        }
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.path().join(name)).unwrap()).into_owned()
    }
}

fn run(line: &str, input: &str) -> Ran {
    Shell::new().run(line, input)
}

fn clashing() -> String {
    PUZZLE.replacen('.', "9", 1)
}

#[test]
fn every_engine_solves_a_typed_puzzle() {
    for engine in ["varisat", "search", "dpll", "brute"] {
        let ran = run(&format!("solve {PUZZLE} --engine {engine}"), "");
        assert_eq!(
            (ran.code, ran.out.trim(), ran.err.as_str()),
            (0, SOLUTION, "")
        );
    }
}

#[test]
fn a_puzzle_that_starts_with_a_dash_is_no_option() {
    assert_eq!(
        run(&format!("solve -j1 {} -fsdm", PUZZLE.replace('.', "-")), "")
            .out
            .trim(),
        SOLUTION
    );
    assert!(run("solve --rule x", "").err.contains("--rules"));
}

#[test]
fn a_list_is_answered_in_order_past_a_bad_entry() {
    let list = format!(
        "{PUZZLE}\n{}\n{}\n{}\n",
        &PUZZLE[1..],
        ".".repeat(81),
        clashing()
    );
    let ran = run("check", &list);
    assert_eq!(
        (ran.code, ran.out.as_str()),
        (2, "unique\nmultiple\nunsolvable\n")
    );
    let told: Vec<&str> = ran.err.lines().collect();
    assert_eq!(
        (told.len(), told[0]),
        (3, "percent-sudoku: line 2: found 80 cells, expected 81")
    );
    assert!(
        told[1].contains("line 3: no rules were named")
            && told[2].contains("line 4: no rules were named")
    );
}

#[test]
fn each_failure_has_its_exit_status_and_its_reason() {
    for (line, input, code, said) in [
        (
            "solve",
            &clashing()[..],
            1,
            "r1c1 and r1c3 are both 9 in row 1",
        ),
        ("solve missing.txt", "", 2, "missing.txt: no such file"),
        ("solve --solver ./missing", PUZZLE, 2, "was not found"),
        ("generate --clues 7", "", 2, "at least 8"),
        (
            "generate --rules non-consecutive --size 4",
            "",
            2,
            "no 4x4 grid obeys",
        ),
        ("generate --clues 8 --timeout 0.05", "", 3, "timed out"),
        ("decode", "UNSAT", 1, "no solution"),
        ("decode", "1 2 0", 2, "r1c1 is both 1 and 2"),
        ("sat", "p cnf 1 1\nx 0", 2, "line 2: 'x' is not a literal"),
        ("play", "", 2, "needs a terminal"),
    ] {
        let ran = run(line, input);
        assert!(
            ran.code == code && ran.err.contains(said),
            "{line}: {} {}",
            ran.code,
            ran.err
        );
    }
}

#[test]
fn json_has_the_fields_of_each_command() {
    for (line, fields) in [
        ("generate --seed 1", "difficulty index rating seed solution"),
        ("solve", "solution status"),
        ("check", "solution status"),
        ("rate", "difficulty rating status"),
        ("hint", "status steps"),
        ("explain", "status steps"),
        ("convert", ""),
    ] {
        let object: Value =
            serde_json::from_str(&run(&format!("{line} --format json"), PUZZLE).out).unwrap();
        for field in fields
            .split_whitespace()
            .chain(["rules", "size", "puzzle", "clues"])
        {
            assert!(!object[field].is_null(), "{line}: {field}");
        }
    }
    let hint: Value =
        serde_json::from_str(&run("hint --format json", &SOLUTION.replacen('2', ".", 1)).out)
            .unwrap();
    let step = &hint["steps"][0];
    assert_eq!(
        [&step["technique"], &step["place"], &step["eliminate"]],
        [&json!("hidden single"), &json!([[1, 2]]), &json!([])]
    );
}

#[test]
fn a_run_is_the_same_in_parts_and_on_any_number_of_threads() {
    let made = |options: &str| run(&format!("generate --seed 9 --clues 22 {options}"), "").out;
    let whole = made("--count 5 --jobs 1");
    assert_eq!(
        whole
            .lines()
            .collect::<std::collections::HashSet<_>>()
            .len(),
        5
    );
    assert_eq!(
        whole,
        made("--count 2 --jobs 4") + &made("--start 2 --count 3")
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    let mut child = shell
        .command("generate --count 999999999")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert!(
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap()
            .ends_with(" # percent")
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_extension_picks_the_format_and_a_failure_keeps_the_old_file() {
    let shell = Shell::new();
    shell.run("generate --rules pair --size 4 --minimal -o pair.csv", "");
    let csv = shell.read("pair.csv");
    assert!(
        csv.lines().count() == 8 && csv.lines().all(|row| row.split(',').count() == 4),
        "{csv}"
    );
    assert_eq!(shell.run("check pair.csv --rules pair", "").out, "unique\n");
    assert_eq!(
        (
            shell.run("convert -o pair.csv", "nonsense").code,
            shell.read("pair.csv")
        ),
        (2, csv)
    );
}

#[test]
fn no_command_replaces_its_input_with_less() {
    let shell = Shell::new();
    let files = [
        ("p.txt", PUZZLE.to_owned()),
        ("marks.txt", run("convert --format candidates", PUZZLE).out),
        (
            "played.sdk",
            format!("[Puzzle]\n{PUZZLE}\n[State]\n{SOLUTION}\n"),
        ),
        ("save.json", include_str!("fixtures/save-1.json").to_owned()),
    ];
    files
        .iter()
        .for_each(|(name, text)| shell.write(name, text));
    let in_place = ["check", "rate", "hint", "explain", "convert -f pdf"]
        .map(|name| format!("{name} p.txt -o ./p.txt"));
    for line in in_place.iter().map(String::as_str).chain([
        "convert marks.txt -o marks.txt",
        "convert played.sdk -o played.sdk",
        "convert save.json -o save.json",
    ]) {
        assert_eq!(shell.run(line, "").code, 2, "{line}");
    }
    if cfg!(unix) {
        let redirected = fs::File::open(shell.0.path().join("p.txt")).unwrap();
        assert_eq!(
            shell
                .command("check -o p.txt")
                .stdin(redirected)
                .output()
                .unwrap()
                .status
                .code(),
            Some(2)
        );
    }
    files
        .iter()
        .for_each(|(name, text)| assert_eq!(&shell.read(name), text));
    for line in [
        "convert p.txt -f sdm -o p.txt",
        "convert marks.txt -f json -o marks.txt",
        "rate p.txt -f json -o p.txt",
        "solve p.txt -o p.txt",
    ] {
        assert_eq!(shell.run(line, "").code, 0, "{line}");
    }
}

#[test]
fn a_puzzle_goes_to_cnf_and_back() {
    let shell = Shell::new();
    for options in ["", "--numbering digits"] {
        shell.run(&format!("encode {PUZZLE} --out puzzle.cnf {options}"), "");
        let answer = shell.run("sat puzzle.cnf --res", "");
        assert_eq!(
            (
                answer.code,
                shell
                    .run(&format!("decode {options}"), &answer.out)
                    .out
                    .trim()
            ),
            (10, SOLUTION)
        );
        assert_eq!(
            shell
                .run(&format!("decode puzzle.res {options}"), "")
                .out
                .trim(),
            SOLUTION
        );
    }
    let formula = shell.read("puzzle.cnf");
    assert_eq!(
        (
            shell.run("sat puzzle.cnf --proof puzzle.cnf", "").code,
            shell.read("puzzle.cnf")
        ),
        (2, formula)
    );
    let refuted = run("sat --compare", "p cnf 1 2\n1 0\n-1 0\n");
    assert_eq!(
        (refuted.code, refuted.out.matches(" unsat ").count()),
        (20, 7)
    );
}

#[cfg(unix)]
#[test]
fn an_outside_solver_is_used_checked_and_stopped() {
    use std::os::unix::fs::PermissionsExt;
    let shell = Shell::new();
    let honest = format!("exec '{}' sat \"$1\"", env!("CARGO_BIN_EXE_percent-sudoku"));
    for (name, script, timeout, code) in [
        ("honest", &honest[..], 600.0, 0),
        ("liar", "echo s SATISFIABLE; echo v 1 0", 600.0, 2),
        ("sleeper", "exec sleep 600", 0.1, 3),
    ] {
        // Copied by a child, since a file that this process has open for writing may not be run.
        shell.write("script", &format!("#!/bin/sh\n{script}\n"));
        assert!(
            std::process::Command::new("cp")
                .args(["script", name])
                .current_dir(shell.0.path())
                .status()
                .unwrap()
                .success()
        );
        fs::set_permissions(shell.0.path().join(name), fs::Permissions::from_mode(0o755)).unwrap();
        let ran = shell.run(
            &format!("solve --solver ./{name} --timeout {timeout}"),
            PUZZLE,
        );
        assert_eq!(
            (ran.code, ran.out.trim() == SOLUTION),
            (code, code == 0),
            "{name}: {}",
            ran.err
        );
    }
}

#[test]
fn pictures_hold_the_puzzles_and_their_solutions() {
    let shell = Shell::new();
    shell.write("five.txt", &format!("{PUZZLE}\n").repeat(5));
    shell.run(
        "convert five.txt --per-page 2 --solutions --paper letter -o booklet.pdf",
        "",
    );
    let pdf = shell.read("booklet.pdf");
    assert!(
        pdf.starts_with("%PDF")
            && pdf.contains("/Count 4")
            && pdf.contains("612 792")
            && pdf.contains("Solution 5")
    );
    let svg = run("convert --format svg", PUZZLE).out;
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let count = |tag: &str| {
        picture
            .descendants()
            .filter(|node| node.has_tag_name(tag))
            .count()
    };
    assert_eq!((count("text"), count("rect")), (1 + 30, 1 + 27));
}

#[test]
fn help_completions_and_the_manual_cover_every_command() {
    let (manual, completions) = (run("man", "").out, run("completions bash", "").out);
    for command in
        "play generate solve check hint explain rate convert encode decode sat stats completions man".split(' ')
    {
        assert!(run(&format!("{command} --help"), "").out.contains("Example"), "{command}");
        assert!(manual.contains(&format!(".SH \"{}\"", command.to_uppercase())) && completions.contains(command));
    }
}

#[test]
fn the_help_offers_only_what_works_and_the_manual_says_it_once() {
    assert!(run("--help", "").out.lines().count() < 40);
    assert!(
        run("--rules x --seed 1", "")
            .err
            .contains("needs a terminal")
    );
    assert!(
        !run("check --help", "").out.contains("pdf") && run("solve --help", "").out.contains("pdf")
    );
    assert!(
        !run("stats --help", "").out.contains("--jobs <N>")
            && run("stats --jobs 2 --timeout 1", "").code == 0
    );
    let manual = run("man", "").out;
    assert_eq!(manual.matches("So do both diagonals").count(), 1);
    assert!(manual.contains("\n\\&.\nPencil one mark") && manual.contains("\nEsc\n"));
}

#[test]
fn a_mix_of_rules_is_named_in_either_order() {
    let line = format!("{PUZZLE} # killer killercage:10=r1c1,r1c2");
    assert!(
        run("convert --rules Killer+percent", &line)
            .out
            .contains(" # percent+killer ")
    );
    assert!(
        run("generate --rules killer+jigsaw", "")
            .err
            .contains("a mix is one of percent, x or windoku")
    );
    assert!(run("generate --rules kiler", "").err.contains("'killer'"));
}

#[test]
fn a_puzzle_with_rules_of_its_own_keeps_them_in_every_format_that_has_room() {
    for rules in ["killer", "jigsaw", "percent+thermo", "kropki", "comparison"] {
        let line = run(
            &format!("generate --rules {rules} --difficulty easy --engine search --seed 3"),
            "",
        )
        .out;
        let solution = run("solve", &line);
        assert_eq!((solution.code, solution.err.as_str()), (0, ""), "{line}");
        for format in ["line", "json", "sudokupad"] {
            let again = run(&format!("convert --format {format}"), &line).out;
            assert_eq!(run("check", &again).code, 0, "{again}");
            assert_eq!(
                run("solve --engine search", &again).out,
                solution.out,
                "{again}"
            );
        }
        let refusal = run("convert --format csv", &line);
        assert!(
            refusal.code == 2 && refusal.err.contains("no room"),
            "{}",
            refusal.err
        );
    }
}

#[test]
fn solutions_are_counted_and_listed_up_to_a_limit() {
    let empty = format!("{} # classic", ".".repeat(16));
    let counted = |options: &str| {
        let record: Value = serde_json::from_str(
            &run(&format!("check --count --format json {options}"), &empty).out,
        )
        .unwrap();
        (record["solutions"].clone(), record["more"] == json!(true))
    };
    assert_eq!(
        (counted(""), counted("--limit 5")),
        ((json!(288), false), (json!(5), true))
    );
    let listed = run("solve --all", &empty).out;
    assert_eq!(
        listed
            .lines()
            .collect::<std::collections::HashSet<&str>>()
            .len(),
        288
    );
}

#[test]
fn each_listing_of_solutions_has_its_own_time_and_names_its_line() {
    let shell = Shell::new();
    shell.write(
        "list.txt",
        &format!("{} # classic\n", ".".repeat(81)).repeat(2),
    );
    let mut command = shell.command("solve list.txt --all --limit 3000 --timeout 1 --jobs 2");
    let child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The full pipe holds up the first puzzle until its time is over.
    std::thread::sleep(std::time::Duration::from_millis(1500));
    let told = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(
        told.contains("list.txt: line 2: stopped at 3000 solutions"),
        "{told}"
    );
}

#[test]
fn a_grid_of_candidates_is_solved_hinted_and_converted() {
    let grid = run("convert --format candidates", PUZZLE).out;
    assert_eq!(run("solve", &grid).out.trim(), SOLUTION);
    assert_eq!(
        run("hint", &grid).out,
        run("hint", &run("convert --format json", &grid).out).out
    );
    assert!(run("hint --all", &grid).out.lines().count() > run("hint", &grid).out.lines().count());
}

#[test]
fn grids_of_candidates_keep_their_rules_in_a_mixed_list() {
    let list = ["x", "percent", "classic"]
        .map(|rules| format!("1{} # {rules}\n", ".".repeat(80)))
        .concat();
    let tags = |text: &str| {
        text.lines()
            .map(|line| line[81..].to_owned())
            .collect::<Vec<String>>()
    };
    assert_eq!(
        tags(&run("convert", &run("convert --format candidates", &list).out).out),
        tags(&list)
    );
}

#[test]
fn a_classic_puzzle_that_names_no_rules_is_not_blamed_for_breaking_percent() {
    let puzzle = run(
        "generate --rules classic --minimal --engine search --seed 5 --format sdm",
        "",
    )
    .out;
    let place = puzzle.find(|symbol| symbol != '0').unwrap();
    let told = run(
        "check",
        &format!("{}0{}", &puzzle[..place], &puzzle[place + 1..]),
    );
    assert!(
        told.code == 1 && told.err.contains("--rules classic"),
        "{}",
        told.err
    );
}

#[test]
fn a_puzzle_made_for_a_technique_needs_it() {
    let puzzle = run("generate --rules classic --technique x-wing --seed 1", "").out;
    assert!(
        run("explain", &puzzle)
            .out
            .to_lowercase()
            .contains("x-wing"),
        "{puzzle}"
    );
}
