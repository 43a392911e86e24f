//! Percent Sudoku for the terminal, and the engine behind it.
//!
//! ```
//! use percent_sudoku::{Engine, Grid, Limit, Request, Rules, Verdict, check, explain, generate};
//!
//! let mut request = Request::new(Rules::percent(), 7);
//! request.clues = Some(24);
//! let made = generate(&request, 0, &Limit::none())?;
//!
//! let puzzle: Grid = made.puzzle.to_string().parse()?;
//! assert_eq!(check(&puzzle, Engine::Varisat, &Limit::none())?, Verdict::Unique(made.solution));
//! for step in explain(&puzzle, &Limit::none())?.steps() {
//!     println!("{}: {}", step.technique(), step.text());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Rules are data: each rule of a puzzle is compiled to houses and to a few kinds of constraint,
//! and the solvers and techniques read only those. Each module uses only the modules above it:
//!
//! | module | its job |
//! | --- | --- |
//! | `text`, `lines`, `limit`, `random` | Sentences, text input, time-outs, seeds. |
//! | `cleanup`, `atomic_file`, `threads` | Cleaning up after a signal; safe writing; which panics are fatal. |
//! | `puzzle` | The vocabulary and the rule engine: cell, value, grid, position, rules, clash. |
//! | `sat` | Formulas, DIMACS, the encodings, varisat, DPLL, outside solvers. |
//! | `search` | The native solvers. |
//! | `solve` | One front for all engines. |
//! | `logic` | Techniques, explanations, ratings. |
//! | `scene` | A board as shapes, and shapes as pixels. |
//! | `format` | Reading and writing puzzles and positions: files, links, print. |
//! | `generate` | Fill a grid, draw its own rules, dig holes, exchange clues; the daily puzzle; drills. |
//! | `game` | A game's state, moves, history and advice. No terminal, files or threads. |
//! | `store` | Saves, statistics, progress in the drills, settings. |
//! | `tui` | The terminal, events, screens, widgets, themes. |
//! | `cli` | One module a command. |

mod atomic_file;
mod cleanup;
mod cli;
mod format;
mod game;
mod generate;
mod limit;
mod lines;
mod logic;
#[cfg(test)]
mod naive;
mod puzzle;
mod random;
mod sat;
mod scene;
mod search;
mod solve;
mod store;
#[cfg(test)]
mod testing;
mod text;
mod threads;
mod tui;

pub use cli::run;
pub use generate::{GenerateError, Generated, Request, Symmetry, generate};
pub use limit::{Limit, Stopped};
pub use lines::ReadError;
pub use logic::{Difficulty, Explanation, Rating, Refuted, Step, explain};
pub use puzzle::{Cell, Coordinates, Grid, GridError, OwnRule, RuleSet, Rules, RulesError, Value};
pub use solve::{Engine, Verdict, check, solve};
pub use tui::screenshot;
