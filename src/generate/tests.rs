//! A generated puzzle is what was asked for, or there is an error that says why not.

use clap::ValueEnum;
use jiff::civil::date;

use super::{GenerateError, Request, Symmetry, generate};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, explain};
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::solve::{Engine, Verdict, check};
use crate::testing::rules;

fn made(request: &Request) -> Grid {
    let made = generate(request, 0, &Limit::none()).unwrap();
    assert_eq!(
        check(&made.puzzle, Engine::Varisat, &Limit::none()),
        Ok(Verdict::Unique(made.solution))
    );
    made.puzzle
}

fn with_clues(rules: Rules, clues: usize) -> Request {
    Request {
        clues: Some(clues),
        ..Request::new(rules, 1)
    }
}

#[test]
fn every_percent_count_from_12_is_met_exactly() {
    for clues in (12..=20).chain([33, 57, 80, 81]) {
        assert_eq!(made(&with_clues(Rules::percent(), clues)).clues(), clues);
    }
}

#[test]
fn every_rule_set_has_every_level() {
    for (set, level) in RuleSet::all().flat_map(|set| Difficulty::ALL.map(|level| (set, level))) {
        let puzzle = made(&Request {
            difficulty: Some(level),
            ..Request::new(Rules::nearest(set, 9), 2)
        });
        assert_eq!(
            explain(&puzzle, &Limit::none())
                .unwrap()
                .rating()
                .unwrap()
                .difficulty(),
            level,
            "{puzzle}"
        );
    }
}

#[test]
fn a_level_a_count_and_a_symmetry_hold_together() {
    for &symmetry in &Symmetry::value_variants()[1..] {
        let request = Request {
            symmetry,
            difficulty: Some(Difficulty::Hard),
            ..with_clues(Rules::percent(), 25)
        };
        let puzzle = made(&request);
        let level = explain(&puzzle, &Limit::none())
            .unwrap()
            .rating()
            .unwrap()
            .difficulty();
        assert_eq!((puzzle.clues(), level), (25, Difficulty::Hard));
        let numbers = puzzle.to_numbers();
        for (index, &number) in numbers.iter().enumerate() {
            let image = match symmetry {
                Symmetry::Rotational => 80 - index,
                Symmetry::Mirror => index / 9 * 9 + 8 - index % 9,
                _ => index % 9 * 9 + index / 9,
            };
            assert_eq!(number == 0, numbers[image] == 0, "{symmetry:?}");
        }
    }
}

#[test]
fn exchange_keeps_the_level_the_symmetry_and_minimality() {
    let low = |clues: usize| with_clues(Rules::percent(), clues);
    let easy = made(&Request {
        difficulty: Some(Difficulty::Easy),
        ..low(15)
    });
    assert_eq!(
        (
            easy.clues(),
            crate::logic::difficulty(&easy, &Limit::none())
        ),
        (15, Ok(Difficulty::Easy))
    );

    let turned = made(&Request {
        symmetry: Symmetry::Rotational,
        any_level: true,
        ..low(15)
    })
    .to_numbers();
    assert_eq!(turned.iter().filter(|&&number| number != 0).count(), 15);
    assert!(
        turned
            .iter()
            .zip(turned.iter().rev())
            .all(|(&a, &b)| (a == 0) == (b == 0))
    );

    let minimal = made(&Request {
        minimal: true,
        ..low(14)
    });
    assert_eq!(minimal.clues(), 14);
    for spare in minimal.filled() {
        let fewer = minimal.with_clues(minimal.filled().filter(|&clue| clue != spare));
        assert!(
            matches!(
                check(&fewer, Engine::Search, &Limit::none()),
                Ok(Verdict::Multiple(..))
            ),
            "{minimal}"
        );
    }
}

#[test]
fn a_minimal_puzzle_has_no_spare_clue() {
    for (rules, engine) in [
        (Rules::percent(), Engine::Varisat),
        (rules("pair", 9), Engine::Search),
        (rules("pair", 4), Engine::Dpll),
        (rules("classic", 10), Engine::Varisat),
    ] {
        let puzzle = made(&Request {
            minimal: true,
            engine,
            ..Request::new(rules, 3)
        });
        for spare in puzzle.filled() {
            let fewer =
                Grid::empty(rules).with_clues(puzzle.filled().filter(|&clue| clue != spare));
            assert!(
                matches!(
                    check(&fewer, Engine::Search, &Limit::none()),
                    Ok(Verdict::Multiple(..))
                ),
                "{puzzle}"
            );
        }
    }
}

#[test]
fn a_large_grid_is_dug_and_proved() {
    assert!(made(&Request::new(rules("classic", 16), 1)).clues() < 140);
}

#[test]
fn an_impossible_count_is_refused_with_the_reason() {
    for (request, reason) in [
        (with_clues(Rules::percent(), 82), "only 81 cells"),
        (with_clues(Rules::percent(), 7), "at least 8"),
        (with_clues(Rules::classic(), 16), "at least 17"),
        (
            Request {
                symmetry: Symmetry::Mirror,
                ..with_clues(rules("classic", 6), 15)
            },
            "in pairs",
        ),
    ] {
        let refusal = generate(&request, 0, &Limit::none());
        assert!(
            matches!(&refusal, Err(GenerateError::Impossible(text)) if text.contains(reason)),
            "{refusal:?}"
        );
    }
}

#[test]
fn a_search_that_is_stopped_reports_the_fewest_clues_reached() {
    let (limit, progress) = (Limit::none(), super::Progress::default());
    let result = std::thread::scope(|scope| {
        let search = scope.spawn(|| {
            super::generate_watched(
                &Request {
                    any_level: true,
                    ..with_clues(Rules::percent(), 8)
                },
                0,
                &limit,
                &progress,
            )
        });
        while progress.closest().is_none() {
            std::thread::yield_now();
        }
        limit.cancel();
        search.join().unwrap()
    });
    let said = format!(
        "the fewest reached was {} clues",
        progress.closest().unwrap().made.puzzle.clues()
    );
    assert_eq!(
        result,
        Err(GenerateError::Stopped(Stopped::Cancelled, said))
    );
}

#[test]
fn clue_exchange_gives_the_same_puzzle_on_any_number_of_threads() {
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| made(&with_clues(Rules::percent(), 14)))
    };
    assert_eq!(on(1), on(3));
}

/// People compare their times on the daily puzzle, so a change here has to be a deliberate one.
#[test]
fn a_day_gives_the_puzzle_that_it_always_gave() {
    let daily = made(&Request::new(Rules::percent(), 0).on_day(date(2027, 1, 5)));
    assert_eq!(
        daily.to_string(),
        "8...64.5....8.7.6...51.9....2..7..3....4.19................2.982.......7...5.3.1. # percent"
    );
}

#[test]
fn a_count_alone_gives_a_puzzle_that_a_person_can_solve() {
    for (rules, clues) in [
        (Rules::percent(), 14),
        (Rules::percent(), 17),
        (Rules::classic(), 22),
    ] {
        let puzzle = made(&with_clues(rules, clues));
        assert!(
            crate::logic::difficulty(&puzzle, &Limit::none()).unwrap() <= Difficulty::Hard,
            "{puzzle}"
        );
    }
}

#[test]
fn a_hard_killer_has_cages_over_the_whole_grid_and_no_givens() {
    let puzzle = made(&Request {
        difficulty: Some(Difficulty::Hard),
        ..Request::new(rules("killer", 9), 4)
    });
    let caged: usize = puzzle
        .rulebook()
        .sums()
        .iter()
        .map(|(_, cage)| cage.terms.len())
        .sum();
    assert_eq!((puzzle.clues(), caged), (0, 81));
}
