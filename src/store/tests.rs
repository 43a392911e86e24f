//! Nothing that was stored is ever lost: not to a new version, a second window, or a damaged file.

use std::fs;
use std::time::Duration;

use jiff::Timestamp;
use proptest::prelude::*;
use tempfile::TempDir;

use super::{Store, Switch, save};
use crate::game::{Game, Move, Outcome, Score};
use crate::logic::Difficulty;
use crate::puzzle::{Cell, Rules};
use crate::testing::{PERCENT_PUZZLE, any_moves, candidate, seeded, solution_of};

const SAVE_1: &str = include_str!("../../tests/fixtures/save-1.json");
const SETTINGS_1: &str = include_str!("../../tests/fixtures/settings-1.toml");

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

fn new_game() -> Game {
    Game::new(PERCENT_PUZZLE.parse().unwrap())
}

#[test]
fn a_save_of_format_1_opens_whole() {
    let (mut game, cursor) = save::read(SAVE_1.as_bytes()).unwrap();
    let at = |text: &str| candidate(Rules::percent(), text);
    let score = Score {
        time: Duration::from_millis(83_250),
        hints: 1,
        mistakes: 1,
        has_seen_solution: true,
        is_abandoned: false,
    };
    assert_eq!(
        (game.puzzle(), game.score, cursor),
        (new_game().puzzle(), score, at("r1c4=1").cell)
    );
    assert_eq!(
        (game.level, game.daily),
        (
            Some(Difficulty::Easy),
            Some(jiff::civil::date(2026, 12, 20))
        )
    );
    assert_eq!(
        game.entries().collect::<Vec<_>>(),
        [at("r1c1=8"), at("r2c2=3")]
    );
    assert_eq!(
        game.board()
            .marks(cursor, false)
            .iter()
            .map(|value| value.number())
            .collect::<Vec<_>>(),
        [2, 5, 7]
    );
    assert_eq!(game.redo(), Some(&Move::Restart));
    game.redo();
    assert_eq!(game.outcome(), Some(Outcome::Revealed));
}

#[test]
fn a_save_of_format_2_opens_whole() {
    let text = include_str!("../../tests/fixtures/save-2.json");
    let (mut game, cursor) = save::read(text.as_bytes()).unwrap();
    let fields = |bytes: &[u8]| serde_json::from_slice::<serde_json::Value>(bytes).unwrap();
    let saved: Timestamp = fields(text.as_bytes())["saved"]
        .as_str()
        .unwrap()
        .parse()
        .unwrap();
    assert_eq!(
        fields(&save::written(&game, cursor, saved)),
        fields(text.as_bytes())
    );
    assert_eq!(
        (game.puzzle().own_features().len(), game.entries().count()),
        (11, 2)
    );
    assert_eq!(game.redo(), Some(&Move::BackToBookmark));
    assert_eq!(
        game.entries().collect::<Vec<_>>(),
        [candidate(game.puzzle().rules(), "r1c3=5")]
    );
}

#[test]
fn progress_of_format_1_opens_whole_and_is_added_to() {
    let (_home, store) = home_with(&[(
        "progress.json",
        include_str!("../../tests/fixtures/progress-1.json"),
    )]);
    let technique = "hidden single".parse().unwrap();
    store.note_drill(technique, true).unwrap();
    let tally = store.learning().unwrap().of(technique);
    assert_eq!((tally.right, tally.missed), (4, 1));
}

#[test]
fn a_finished_game_of_format_1_still_counts() {
    let (_home, store) = home_with(&[(
        "finished/a.json",
        include_str!("../../tests/fixtures/finished-1.json"),
    )]);
    let (games, faults) = store.finished(usize::MAX);
    assert_eq!(
        (games.len(), faults.len(), games[0].result().as_str()),
        (1, 0, "1:01 (1 hint)")
    );
    assert_eq!(
        store.finished_game("a").unwrap().outcome(),
        Some(Outcome::Won)
    );
}

#[test]
fn settings_of_format_1_open_whole_and_a_change_keeps_the_rest() {
    let (_home, store) = home_with(&[("settings.toml", SETTINGS_1)]);
    let (settings, faults) = store.settings();
    assert_eq!((settings.theme.as_str(), faults), ("light", Vec::new()));
    assert_eq!(
        Switch::ALL.map(|switch| settings.is_on(switch))[..6],
        [true, false, true, true, true, false]
    );
    assert_eq!(
        (
            settings.bindings[1].action.as_str(),
            settings.bindings[1].keys.join(" ")
        ),
        ("undo", "z Ctrl-u".to_owned())
    );
    store.save_switch(Switch::Strict, false).unwrap();
    super::settle();
    assert_eq!(
        fs::read_to_string(store.settings_file()).unwrap(),
        SETTINGS_1.replace("strict = true", "strict = false")
    );
}

#[test]
fn a_bad_setting_names_its_line_and_the_others_still_count() {
    let text = "strict = true\nclock = maybe\nmouse = 3\ncolour = 'red'\nascii = true\n";
    let (_home, store) = home_with(&[("settings.toml", text)]);
    let (settings, faults) = store.settings();
    assert_eq!(
        faults
            .iter()
            .map(|fault| fault.line().unwrap())
            .collect::<Vec<_>>(),
        [2, 3, 4]
    );
    assert!(
        [Switch::Strict, Switch::Clock, Switch::Mouse, Switch::Ascii]
            .iter()
            .all(|&switch| settings.is_on(switch))
    );
    assert!(store.save_theme("dark").is_err());
    assert_eq!(fs::read_to_string(store.settings_file()).unwrap(), text);
}

#[test]
fn the_settings_file_that_is_written_holds_the_defaults() {
    let (_home, store) = home_with(&[]);
    let ((defaults, _), (mut written, faults)) = (store.settings(), store.settings());
    written.theme_line = defaults.theme_line;
    assert_eq!((written, faults), (defaults, Vec::new()));
    super::settle();
    let text = fs::read_to_string(store.settings_file()).unwrap();
    assert!(
        Switch::ALL
            .iter()
            .all(|switch| text.contains(&format!("\n{} = ", switch.name())))
    );
}

#[test]
fn a_setting_below_the_keys_is_told_where_it_belongs() {
    let (_home, store) = home_with(&[("settings.toml", "[keys]\nclock = false\ntheme = 'dark'\n")]);
    let faults: Vec<String> = store.settings().1.iter().map(ToString::to_string).collect();
    assert_eq!(
        faults,
        [
            "line 2: 'clock' belongs above the line [keys]",
            "line 3: 'theme' belongs above the line [keys]"
        ]
    );
}

#[test]
fn a_damaged_draft_is_kept_aside_under_its_own_name() {
    let (home, store) = home_with(&[
        ("draft.txt", "nonsense"),
        ("set-aside/draft.txt", "earlier"),
    ]);
    assert!(store.draft().is_err());
    assert_eq!(
        fs::read_to_string(home.path().join("set-aside/draft+.txt")).unwrap(),
        "nonsense"
    );
}

#[test]
fn stored_files_open_after_an_editor_has_changed_their_encoding() {
    let progress = include_str!("../../tests/fixtures/progress-1.json");
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (encoded, mark) in encodings
        .iter()
        .flat_map(|encoded| [(encoded, ""), (encoded, "\u{feff}")])
    {
        let (home, store) = home_with(&[("games/a.json", "")]);
        for (name, text) in [
            ("games/a.json", SAVE_1),
            ("progress.json", progress),
            ("draft.txt", PERCENT_PUZZLE),
        ] {
            fs::write(home.path().join(name), encoded(&format!("{mark}{text}"))).unwrap();
        }
        assert!(store.peek("a").is_ok() && store.learning().is_ok() && store.draft().is_ok());
    }
}

#[test]
fn a_damaged_or_newer_save_is_kept_aside_untouched() {
    for (text, said) in [
        (SAVE_1[..200].to_owned(), "is damaged"),
        (SAVE_1.replace("r1c1=8", "r1c3=8"), "move 1 cannot be made"),
        (
            SAVE_1.replace("\"made\":8", "\"made\":99"),
            "some moves are missing",
        ),
        ("{\"version\":3}".to_owned(), "newer version"),
    ] {
        let (home, store) = home_with(&[("games/a.json", &text), ("set-aside/a.json", "earlier")]);
        let mut notices: Vec<String> = Vec::new();
        assert!(store.resume_last(&mut notices).is_none());
        assert!(
            notices.len() == 1 && notices[0].contains(said),
            "{notices:?}"
        );
        let kept =
            |name: &str| fs::read_to_string(home.path().join("set-aside").join(name)).unwrap();
        assert_eq!(
            (kept("a.json").as_str(), kept("a+.json")),
            ("earlier", text)
        );
    }
}

#[test]
fn a_game_that_one_window_has_open_is_not_given_to_another() {
    let (_home, store) = home_with(&[]);
    let mut slot = store.new_slot();
    slot.save(&new_game(), Cell::default()).unwrap();
    assert!(store.resume_last(&mut Vec::new()).is_none());
    drop(slot);
    assert_eq!(
        store.resume_last(&mut Vec::new()).unwrap().1.game,
        new_game()
    );
}

#[test]
fn a_game_whose_folder_is_deleted_takes_its_lock_again() {
    let (home, store) = home_with(&[]);
    let mut slot = store.new_slot();
    slot.save(&new_game(), Cell::default()).unwrap();
    super::settle();
    fs::remove_dir_all(home.path().join("games")).unwrap();
    slot.save(&new_game(), Cell::default()).unwrap();
    assert!(
        store
            .resume(slot.id())
            .is_err_and(|notice| notice.contains("another window"))
    );
}

#[test]
fn an_untouched_copy_does_not_hide_the_game_with_moves() {
    let (_home, store) = home_with(&[("games/a.json", SAVE_1)]);
    store.new_slot().save(&new_game(), Cell::default()).unwrap();
    assert_eq!(
        store
            .resume_puzzle(new_game().puzzle(), &mut Vec::new())
            .unwrap()
            .1
            .id,
        "a"
    );
}

#[test]
fn a_finished_game_is_not_resumed_unless_its_end_is_undone() {
    let (_home, store) = home_with(&[]);
    let (mut game, mut slot) = (new_game(), store.new_slot());
    let counts = || {
        super::settle();
        (
            store.unfinished_ids().unwrap().len(),
            store.finished(usize::MAX).0.len(),
        )
    };
    game.play(Move::Reveal(solution_of(game.puzzle())));
    slot.save(&game, Cell::default()).unwrap();
    assert_eq!(counts(), (0, 1));
    game.undo();
    slot.save(&game, Cell::default()).unwrap();
    assert_eq!(counts(), (1, 0));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_save_reloads_to_the_same_game((puzzle, moves) in any_moves(), made in 0..40usize, cursor: usize) {
        let cursor = Cell::from_index(cursor % puzzle.rules().cell_count());
        let mut game = Game::new(puzzle);
        moves.into_iter().for_each(|action| _ = game.play(action));
        game.rewind_to(made);
        prop_assert_eq!(save::read(&save::written(&game, cursor, Timestamp::UNIX_EPOCH)), Ok((game, cursor)));
    }

    #[test]
    fn a_save_with_a_changed_byte_is_refused_or_is_a_game_of_its_own(place in 0..SAVE_1.len(), byte in b' '..b'~') {
        let mut bytes = SAVE_1.as_bytes().to_vec();
        bytes[place] = byte;
        if let Ok((game, cursor)) = save::read(&bytes) {
            prop_assert_eq!(save::read(&save::written(&game, cursor, Timestamp::UNIX_EPOCH)), Ok((game, cursor)));
        }
    }
}
