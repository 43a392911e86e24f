//! What each format holds, and that it can be read back.

use serde_json::json;

use crate::shell::{Shell, run, run_with_input};
use crate::{PUZZLE, SOLUTION};

#[test]
fn json_has_the_fields_of_each_command() {
    let common_fields = ["rules", "size", "puzzle", "clues"];
    for (command, own_fields) in [
        ("generate --seed 1", "difficulty index rating seed solution"),
        ("solve", "solution status"),
        ("check", "solution status"),
        ("rate", "difficulty rating status"),
        ("hint", "status steps"),
        ("explain", "status steps"),
        ("convert", ""),
    ] {
        let object = run_with_input(&format!("{command} --format json"), PUZZLE).json();
        for field in own_fields.split_whitespace().chain(common_fields) {
            assert!(!object[field].is_null(), "{command}: {field}");
        }
    }
}

#[test]
fn a_step_in_json_says_what_it_places_and_eliminates() {
    let one_cell_missing = SOLUTION.replacen('2', ".", 1);
    let hint = run_with_input("hint --format json", &one_cell_missing).json();
    let step = &hint["steps"][0];
    assert_eq!(step["technique"], "hidden single");
    assert_eq!(step["place"], json!([[1, 2]]));
    assert_eq!(step["eliminate"], json!([]));
}

#[test]
fn a_pdf_holds_the_puzzles_and_their_solutions() {
    const LETTER_SIZE_IN_POINTS: &str = "612 792";
    let shell = Shell::new();
    shell.write("five.txt", &format!("{PUZZLE}\n").repeat(5));
    shell.run("convert five.txt --per-page 2 --solutions --paper letter -o booklet.pdf");

    let pdf = shell.read("booklet.pdf");
    assert!(pdf.starts_with("%PDF"));
    // Three pages of puzzles, and one of solutions.
    assert!(pdf.contains("/Count 4"));
    assert!(pdf.contains(LETTER_SIZE_IN_POINTS));
    assert!(pdf.contains("Solution 5"));
}

#[test]
fn a_png_is_one_large_picture_of_one_puzzle() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("puzzle.png");
    let command = format!("convert -o {}", path.display());
    assert_eq!(run_with_input(&command, PUZZLE).code, 0);
    let bytes = std::fs::read(&path).unwrap();
    let reader = png::Decoder::new(std::io::Cursor::new(&bytes))
        .read_info()
        .unwrap();
    assert!(reader.info().width.min(reader.info().height) >= 600);

    let of_two = run_with_input(&command, &format!("{PUZZLE}\n{PUZZLE}\n"));
    assert_eq!(of_two.code, 2);
    assert!(of_two.stderr.contains("one puzzle"));
    assert_eq!(std::fs::read(&path).unwrap(), bytes);
}

#[test]
fn an_svg_holds_the_clues_and_the_shaded_cells() {
    let svg = run_with_input("convert --format svg", PUZZLE).stdout;
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let count = |tag: &str| {
        picture
            .descendants()
            .filter(|node| node.has_tag_name(tag))
            .count()
    };
    assert_eq!(count("text"), 1 + 30);
    let filled_with = |colour: &str| {
        let nodes = picture.descendants();
        nodes
            .filter(|node| node.attribute("fill") == Some(colour))
            .count()
    };
    assert_eq!(filled_with("#d4d4d4"), 2, "the windows");
    assert_eq!(filled_with("#e5e5e5"), 9, "the cells of the diagonal");
}

#[test]
fn a_puzzle_with_rules_of_its_own_keeps_them_in_every_format_that_has_room() {
    for rules in ["killer", "jigsaw", "percent+thermo", "kropki", "comparison"] {
        let puzzle = run(&format!(
            "generate --rules {rules} --difficulty easy --engine search --seed 3"
        ))
        .stdout;
        let solution = run_with_input("solve", &puzzle);
        assert_eq!(solution.code, 0, "{puzzle}");
        assert_eq!(solution.stderr, "", "{puzzle}");

        for format in ["line", "json", "sudokupad"] {
            let converted = run_with_input(&format!("convert --format {format}"), &puzzle).stdout;
            assert_eq!(run_with_input("check", &converted).code, 0, "{converted}");
            let solved_again = run_with_input("solve --engine search", &converted);
            assert_eq!(solved_again.stdout, solution.stdout, "{converted}");
        }

        let refusal = run_with_input("convert --format csv", &puzzle);
        assert_eq!(refusal.code, 2, "{}", refusal.stderr);
        assert!(refusal.stderr.contains("no room"), "{}", refusal.stderr);
    }
}

#[test]
fn a_grid_of_candidates_is_solved_hinted_and_converted() {
    let grid = run_with_input("convert --format candidates", PUZZLE).stdout;
    assert_eq!(run_with_input("solve", &grid).stdout.trim(), SOLUTION);

    let hint = run_with_input("hint", &grid).stdout;
    let as_json = run_with_input("convert --format json", &grid).stdout;
    assert_eq!(run_with_input("hint", &as_json).stdout, hint);

    let all_patterns = run_with_input("hint --all", &grid).stdout;
    assert!(all_patterns.lines().count() > hint.lines().count());
}

/// What follows the 81 cells on each line.
fn rule_tags(list: &str) -> Vec<&str> {
    list.lines().map(|line| &line[81..]).collect()
}

#[test]
fn grids_of_candidates_keep_their_rules_in_a_mixed_list() {
    let cells = format!("1{}", ".".repeat(80));
    let list = format!("{cells} # x\n{cells} # percent\n{cells} # classic\n");
    let grids = run_with_input("convert --format candidates", &list).stdout;
    let read_back = run_with_input("convert", &grids).stdout;
    assert_eq!(rule_tags(&read_back), rule_tags(&list));
}
