//! Writing to a file with `-o`, and the files that must survive it.

use std::fs::File;

use crate::shell::{Shell, run_with_input};
use crate::{PUZZLE, SOLUTION};

#[test]
fn the_extension_picks_the_format_and_a_failure_keeps_the_old_file() {
    let shell = Shell::new();
    shell.run("generate --rules pair --size 4 --minimal -o pair.csv");
    let csv = shell.read("pair.csv");
    assert_eq!(csv.lines().count(), 8, "{csv}");
    assert!(csv.lines().all(|row| row.split(',').count() == 4), "{csv}");
    assert_eq!(shell.run("check pair.csv --rules pair").stdout, "unique\n");

    let failed = shell.run_with_input("convert -o pair.csv", "nonsense");
    assert_eq!(failed.code, 2);
    assert_eq!(shell.read("pair.csv"), csv);
}

#[test]
fn no_command_replaces_its_input_with_less() {
    let marks = run_with_input("convert --format candidates", PUZZLE).stdout;
    let played = format!("[Puzzle]\n{PUZZLE}\n[State]\n{SOLUTION}\n");
    let files = [
        ("p.txt", PUZZLE),
        ("marks.txt", &marks),
        ("played.sdk", &played),
        ("save.json", include_str!("../fixtures/save-1.json")),
    ];
    let shell = Shell::new();
    for (name, text) in files {
        shell.write(name, text);
    }

    let lossy_commands = [
        "check p.txt -o ./p.txt",
        "rate p.txt -o ./p.txt",
        "hint p.txt -o ./p.txt",
        "explain p.txt -o ./p.txt",
        "convert -f pdf p.txt -o ./p.txt",
        "convert marks.txt -o marks.txt",
        "convert played.sdk -o played.sdk",
        "convert save.json -o save.json",
    ];
    for command in lossy_commands {
        assert_eq!(shell.run(command).code, 2, "{command}");
    }
    if cfg!(unix) {
        let redirected = File::open(shell.path("p.txt")).unwrap();
        let output = shell
            .command("check -o p.txt")
            .stdin(redirected)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
    }
    for (name, text) in files {
        assert_eq!(shell.read(name), text);
    }

    let allowed_commands = [
        "convert p.txt -f sdm -o p.txt",
        "convert marks.txt -f json -o marks.txt",
        "rate p.txt -f json -o p.txt",
        "solve p.txt -o p.txt",
    ];
    for command in allowed_commands {
        assert_eq!(shell.run(command).code, 0, "{command}");
    }
}
