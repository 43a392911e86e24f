//! Games of puzzles that have come with their setter's solution.

use super::{Game, Hint, MarkMode, Move, Review, next_hint, review};
use crate::limit::Limit;
use crate::puzzle::{Grid, SealedSolution};
use crate::solve::{Engine, check};

const SETTERS: &str = "1234341221434321";
const ANOTHER: &str = "1234341223414123";

fn grid_of(cells: &str) -> Grid {
    format!("{cells} # classic").parse().unwrap()
}

fn game_with(words: &str, solution: &str) -> Game {
    let sealed = SealedSolution::of(&grid_of(solution)).0;
    let line = format!("12.............. # custom {words} sealed={sealed}");
    Game::new(line.parse().unwrap())
}

#[test]
fn the_sealed_form_does_not_change() {
    assert_eq!(SealedSolution::of(&grid_of(SETTERS)).0, "dwf42lnonrb9wcrc");
}

#[test]
fn another_solution_of_the_known_rules_does_not_win() {
    let mut game = game_with("", SETTERS);
    for entry in grid_of(ANOTHER).filled() {
        game.play(Move::Enter(entry));
    }
    assert!(game.grid().solves(game.puzzle()));
    assert_eq!(game.outcome(), None);

    let limit = Limit::none();
    let verdict = check(game.puzzle(), Engine::Varisat, &limit).unwrap();
    let Ok(Review::Wrong(wrong)) = review(&game, &verdict, &limit) else {
        panic!("the board passes the check");
    };
    assert_eq!(wrong.entries.len(), 4);
}

#[test]
fn hints_lead_to_the_setters_solution_even_if_it_breaks_a_rule() {
    for (words, solution) in [
        ("", SETTERS),
        ("", ANOTHER),
        ("killercage:3=r1c3,r1c4 killercage:7=r2c1,r2c2", SETTERS),
        ("thermometer=r4c1,r4c2,r4c3 renban=r2c1,r2c2", SETTERS),
        ("sandwichsum:0=r1c1,r1c2,r1c3,r1c4 antiking", SETTERS),
        ("extraregion=r1c1,r2c2,r3c3,r4c4", SETTERS),
        ("", "1234234134124123"),
    ] {
        let mut game = game_with(words, solution);
        let setters = grid_of(solution);
        let limit = Limit::none();
        let verdict = check(game.puzzle(), Engine::Varisat, &limit).unwrap();
        while !game.is_won() {
            let next_move = match next_hint(&game, &verdict, MarkMode::Manual, &limit).unwrap() {
                Hint::Lessons { lessons, .. } => lessons[0].to_move(),
                Hint::SettersValue(entry) => {
                    assert_eq!(game.score_entry(entry, None), None, "{words}");
                    Move::Enter(entry)
                }
                other => panic!("{words}: {other:?}"),
            };
            assert!(game.play(next_move));
            assert!(game.entries().all(|entry| setters.has(entry)), "{words}");
        }
    }
}

#[test]
fn a_broken_rule_is_not_checked_anywhere_and_the_others_still_are() {
    let game = game_with(
        "killercage:3=r1c3,r1c4 killercage:7=r2c1,r2c2 odd=r3c2",
        SETTERS,
    );
    let clashes = |text: &str| {
        game.clash_with(crate::testing::candidate(game.rules(), text))
            .is_some()
    };
    assert!(!clashes("r1c3=3"));
    assert!(clashes("r3c2=4"));
    assert!(
        game.rulebook()
            .constraints()
            .iter()
            .all(|constraint| { !game.rulebook().features()[constraint.source()].is_cage() })
    );
    assert_eq!(game.puzzle().own_features().len(), 3);
}
