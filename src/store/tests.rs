//! Nothing that was stored is ever lost: not to a new version, a second window, or a damaged file.

use std::fs;
use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::date;
use proptest::prelude::*;
use tempfile::TempDir;

use super::{DrillResult, History, LoadedSettings, Store, Switch, flush_writes, save};
use crate::game::{Game, MarkMode, Move, Outcome, Score};
use crate::logic::{Difficulty, Technique};
use crate::puzzle::{Candidate, Cell, Grid, Rules};
use crate::testing::{PERCENT_PUZZLE, any_moves, candidate, seeded, solution_of};

const SAVE_1: &str = include_str!("../../tests/fixtures/save-1.json");
const SAVE_2: &str = include_str!("../../tests/fixtures/save-2.json");
const SAVE_3: &str = include_str!("../../tests/fixtures/save-3.json");
const FINISHED_1: &str = include_str!("../../tests/fixtures/finished-1.json");
const PROGRESS_1: &str = include_str!("../../tests/fixtures/progress-1.json");
const SETTINGS_1: &str = include_str!("../../tests/fixtures/settings-1.toml");

/// A store in a temporary folder that holds these files, each a name and a text.
fn home_with(files: &[(&str, &str)]) -> (TempDir, Store) {
    let home = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let store = Store::at(home.path());
    (home, store)
}

fn read_file(home: &TempDir, name: &str) -> String {
    fs::read_to_string(home.path().join(name)).unwrap()
}

fn new_game() -> Game {
    Game::new(PERCENT_PUZZLE.parse().unwrap())
}

fn entries_of(game: &Game) -> Vec<Candidate> {
    game.entries().collect()
}

fn parse_json(bytes: &[u8]) -> serde_json::Value {
    serde_json::from_slice(bytes).unwrap()
}

#[test]
fn a_save_of_format_1_opens_whole() {
    let (mut game, cursor) = save::read(SAVE_1.as_bytes()).unwrap();
    let rules = Rules::percent();
    let score = Score {
        time: Duration::from_millis(83_250),
        hints: 1,
        mistakes: 1,
        has_seen_solution: true,
        is_abandoned: false,
    };
    assert_eq!(game.puzzle(), new_game().puzzle());
    assert_eq!(game.score, score);
    assert_eq!(rules.name_of(cursor), "r1c4");
    assert_eq!(game.level, Some(Difficulty::Easy));
    assert_eq!(game.daily, Some(date(2026, 12, 20)));

    let entries = [candidate(rules, "r1c1=8"), candidate(rules, "r2c2=3")];
    assert_eq!(entries_of(&game), entries);
    let marks = game.board().marks(cursor, MarkMode::Manual);
    let numbers: Vec<_> = marks.iter().map(|value| value.number()).collect();
    assert_eq!(numbers, [2, 5, 7]);

    assert_eq!(game.redo(), Some(&Move::Restart));
    game.redo();
    assert_eq!(game.outcome(), Some(Outcome::Revealed));
}

#[test]
fn a_save_of_format_2_opens_whole() {
    let (mut game, cursor) = save::read(SAVE_2.as_bytes()).unwrap();
    let mut fields = parse_json(SAVE_2.as_bytes());
    fields["version"] = 3.into();
    fields["legacy_moves"] = 6.into();
    let saved_at: Timestamp = fields["saved"].as_str().unwrap().parse().unwrap();
    assert_eq!(parse_json(&save::to_bytes(&game, cursor, saved_at)), fields);
    assert_eq!(game.puzzle().own_features().len(), 11);
    assert_eq!(game.entries().count(), 2);

    assert_eq!(game.redo(), Some(&Move::BackToBookmark));
    assert_eq!(entries_of(&game), [candidate(game.rules(), "r1c3=5")]);
}

/// The fixture began in format 2, where a cleared entry took marks for good, and went on in format
/// 3, where it does not.
#[test]
fn a_save_of_format_3_replays_each_move_as_it_was_made() {
    let (mut game, cursor) = save::read(SAVE_3.as_bytes()).unwrap();
    let fields = parse_json(SAVE_3.as_bytes());
    let saved_at: Timestamp = fields["saved"].as_str().unwrap().parse().unwrap();
    assert_eq!(parse_json(&save::to_bytes(&game, cursor, saved_at)), fields);

    let has_mark = |game: &Game, text: &str| {
        let mark = candidate(game.rules(), text);
        let marks = game.board().marks(mark.cell, MarkMode::Manual);
        marks.contains(mark.value)
    };
    let last_board = game.board().clone();
    assert!(has_mark(&game, "r1c1=8"));
    game.rewind_to(game.legacy_moves());
    assert!(!has_mark(&game, "r1c4=6"));

    game.rewind_to(0);
    while game.redo().is_some() {}
    assert_eq!(game.board(), &last_board);
}

#[test]
fn the_marks_of_an_older_save_keep_the_values_that_a_cage_forbids() {
    let empty = Grid::empty(Rules::percent());
    let game = Game::new(format!("{empty} killercage:3=r1c1,r1c2").parse().unwrap());
    let cursor = Cell::from_index(0);
    let mut fields = parse_json(&save::to_bytes(&game, cursor, Timestamp::UNIX_EPOCH));
    fields["moves"] = serde_json::json!(["fill_marks", { "mark": "r1c1=9" }]);
    fields["made"] = 2.into();
    for version in [2, 3] {
        fields["version"] = version.into();
        let (game, _) = save::read(fields.to_string().as_bytes()).unwrap();
        assert_eq!(game.board().marks(cursor, MarkMode::Manual).len(), 8);
    }
}

#[test]
fn progress_of_format_1_opens_whole_and_is_added_to() {
    let (_home, store) = home_with(&[("progress.json", PROGRESS_1)]);
    let technique: Technique = "hidden single".parse().unwrap();
    store.record_drill(technique, DrillResult::Right).unwrap();
    let tally = store.drill_progress().unwrap().tally(technique);
    assert_eq!(tally.right, 4);
    assert_eq!(tally.missed, 1);
}

#[test]
fn a_finished_game_of_format_1_still_counts() {
    let (_home, store) = home_with(&[("finished/a.json", FINISHED_1)]);
    let History { games, faults } = store.recent_finished_games(usize::MAX);
    assert_eq!(games.len(), 1);
    assert!(faults.is_empty(), "{faults:?}");
    assert_eq!(games[0].result_text(), "1:01 (1 hint)");

    let game = store.finished_game("a").unwrap();
    assert_eq!(game.outcome(), Some(Outcome::Won));
}

#[test]
fn settings_of_format_1_open_whole_and_a_change_keeps_the_rest() {
    let (home, store) = home_with(&[("settings.toml", SETTINGS_1)]);
    let LoadedSettings { settings, faults } = store.load_settings();
    assert!(faults.is_empty(), "{faults:?}");
    assert_eq!(settings.theme, "light");
    assert!(settings.is_on(Switch::Ascii));
    assert!(!settings.is_on(Switch::Clock));
    assert!(settings.is_on(Switch::Strict));
    assert!(settings.is_on(Switch::AutoMarks));
    assert!(settings.is_on(Switch::ShowMistakes));
    assert!(!settings.is_on(Switch::Mouse));
    assert_eq!(settings.bindings[1].action, "undo");
    assert_eq!(settings.bindings[1].keys, ["z", "Ctrl-u"]);

    store.save_switch(Switch::Strict, false).unwrap();
    flush_writes();
    let expected = SETTINGS_1.replace("strict = true", "strict = false");
    assert_eq!(read_file(&home, "settings.toml"), expected);
}

#[test]
fn a_bad_setting_names_its_line_and_the_others_still_count() {
    let text = "strict = true\nclock = maybe\nmouse = 3\ncolour = 'red'\nascii = true\n";
    let (home, store) = home_with(&[("settings.toml", text)]);
    let LoadedSettings { settings, faults } = store.load_settings();
    let lines: Vec<usize> = faults.iter().map(|fault| fault.line().unwrap()).collect();
    assert_eq!(lines, [2, 3, 4]);
    for switch in [Switch::Strict, Switch::Clock, Switch::Mouse, Switch::Ascii] {
        assert!(settings.is_on(switch), "{switch:?}");
    }

    assert!(store.save_theme("dark").is_err());
    assert_eq!(read_file(&home, "settings.toml"), text);
}

#[test]
fn a_bad_choice_of_graphics_lists_the_good_ones() {
    let (_home, store) = home_with(&[("settings.toml", "graphics = true\n")]);
    let expected = r#"line 1: 'graphics' must be "auto", "kitty", "sixel" or "off""#;
    assert_eq!(store.load_settings().faults[0].to_string(), expected);
}

#[test]
fn the_settings_file_that_is_written_holds_the_defaults() {
    let (home, store) = home_with(&[]);
    // The first call finds no file and writes one, which the second call reads.
    let defaults = store.load_settings().settings;
    let LoadedSettings {
        settings: mut from_file,
        faults,
    } = store.load_settings();
    from_file.theme_line = defaults.theme_line;
    assert_eq!(from_file, defaults);
    assert!(faults.is_empty(), "{faults:?}");

    flush_writes();
    let text = read_file(&home, "settings.toml");
    for switch in Switch::ALL {
        let line_start = format!("\n{} = ", switch.name());
        assert!(text.contains(&line_start), "{switch:?}");
    }
}

#[test]
fn a_setting_below_the_keys_is_told_where_it_belongs() {
    let (_home, store) = home_with(&[("settings.toml", "[keys]\nclock = false\ntheme = 'dark'\n")]);
    let faults = store.load_settings().faults;
    let messages: Vec<String> = faults.iter().map(ToString::to_string).collect();
    let expected = [
        "line 2: 'clock' belongs above the line [keys]",
        "line 3: 'theme' belongs above the line [keys]",
    ];
    assert_eq!(messages, expected);
}

#[test]
fn a_damaged_draft_is_kept_aside_under_its_own_name() {
    let (home, store) = home_with(&[
        ("draft.txt", "nonsense"),
        ("set-aside/draft.txt", "earlier"),
    ]);
    assert!(store.draft().is_err());
    assert_eq!(read_file(&home, "set-aside/draft+.txt"), "nonsense");
}

#[test]
fn stored_files_open_after_an_editor_has_changed_their_encoding() {
    let encoders: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.as_bytes().to_vec(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let files = [
        ("games/a.json", SAVE_1),
        ("progress.json", PROGRESS_1),
        ("draft.txt", PERCENT_PUZZLE),
    ];
    for encode in encoders {
        for byte_order_mark in ["", "\u{feff}"] {
            let (home, store) = home_with(&files);
            for (name, text) in files {
                let bytes = encode(&format!("{byte_order_mark}{text}"));
                fs::write(home.path().join(name), bytes).unwrap();
            }
            assert!(store.peek("a").is_ok());
            assert!(store.drill_progress().is_ok());
            assert!(store.draft().is_ok());
        }
    }
}

#[test]
fn a_damaged_or_newer_save_is_kept_aside_untouched() {
    let cut_short = &SAVE_1[..200];
    let with_a_move_on_a_given = SAVE_1.replace("r1c1=8", "r1c3=8");
    let with_too_few_moves = SAVE_1.replace(r#""made":8"#, r#""made":99"#);
    for (text, expected_notice) in [
        (cut_short, "is damaged"),
        (&with_a_move_on_a_given, "move 1 cannot be made"),
        (&with_too_few_moves, "some moves are missing"),
        (r#"{"version":4}"#, "newer version"),
    ] {
        let (home, store) = home_with(&[("games/a.json", text), ("set-aside/a.json", "earlier")]);
        let mut notices: Vec<String> = Vec::new();
        assert!(store.resume_last(&mut notices).is_none());
        assert_eq!(notices.len(), 1, "{notices:?}");
        assert!(notices[0].contains(expected_notice), "{notices:?}");
        assert_eq!(read_file(&home, "set-aside/a.json"), "earlier");
        assert_eq!(read_file(&home, "set-aside/a+.json"), text);
    }
}

#[test]
fn a_game_that_one_window_has_open_is_not_given_to_another() {
    let (_home, store) = home_with(&[]);
    let mut slot = store.new_slot();
    slot.save(&new_game(), Cell::default()).unwrap();
    assert!(store.resume_last(&mut Vec::new()).is_none());

    drop(slot);
    let saved = store.resume_last(&mut Vec::new()).unwrap().saved;
    assert_eq!(saved.game, new_game());
}

#[test]
fn a_game_whose_folder_is_deleted_takes_its_lock_again() {
    let (home, store) = home_with(&[]);
    let mut slot = store.new_slot();
    slot.save(&new_game(), Cell::default()).unwrap();
    flush_writes();
    fs::remove_dir_all(home.path().join("games")).unwrap();

    slot.save(&new_game(), Cell::default()).unwrap();
    let resumed = store.resume(slot.id());
    assert!(resumed.is_err_and(|notice| notice.contains("another window")));
}

#[test]
fn an_untouched_copy_does_not_hide_the_game_with_moves() {
    let (_home, store) = home_with(&[("games/a.json", SAVE_1)]);
    let untouched = new_game();
    store.new_slot().save(&untouched, Cell::default()).unwrap();

    let resumed = store.resume_puzzle(untouched.puzzle(), &mut Vec::new());
    let saved = resumed.unwrap().saved;
    assert_eq!(saved.id, "a");
}

#[test]
fn a_finished_game_is_not_resumed_unless_its_end_is_undone() {
    let (_home, store) = home_with(&[]);
    let mut game = new_game();
    let mut slot = store.new_slot();

    game.play(Move::Reveal(solution_of(game.puzzle())));
    slot.save(&game, Cell::default()).unwrap();
    let finished = store.all_finished_games().games;
    assert_eq!(finished.len(), 1);
    assert_eq!(store.unfinished_ids().unwrap().len(), 0);

    game.undo();
    slot.save(&game, Cell::default()).unwrap();
    let finished = store.all_finished_games().games;
    assert_eq!(finished.len(), 0);
    assert_eq!(store.unfinished_ids().unwrap().len(), 1);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_save_reloads_to_the_same_game(
        (puzzle, moves) in any_moves(),
        moves_made in 0..40usize,
        legacy_moves in 0..40usize,
        cursor_index: usize,
    ) {
        let cursor = Cell::from_index(cursor_index % puzzle.rules().cell_count());
        let mut game = Game::new(puzzle);
        for (index, action) in moves.into_iter().enumerate() {
            if index < legacy_moves {
                game.play_legacy(action);
            } else {
                game.play(action);
            }
        }
        game.rewind_to(moves_made);
        let bytes = save::to_bytes(&game, cursor, Timestamp::UNIX_EPOCH);
        prop_assert_eq!(save::read(&bytes), Ok((game, cursor)));
    }

    #[test]
    fn a_save_with_a_changed_byte_is_refused_or_is_a_game_of_its_own(
        offset in 0..SAVE_1.len(),
        byte in b' '..b'~',
    ) {
        let mut changed = SAVE_1.as_bytes().to_vec();
        changed[offset] = byte;
        if let Ok((game, cursor)) = save::read(&changed) {
            let bytes = save::to_bytes(&game, cursor, Timestamp::UNIX_EPOCH);
            prop_assert_eq!(save::read(&bytes), Ok((game, cursor)));
        }
    }
}
