//! A second opinion on the rules, for the tests alone.
//!
//! Validation, the solvers, the encodings and the techniques all read the same compiled
//! constraints, so they would agree with each other on a wrong rule. The checker here states each
//! rule directly and shares none of their tables. The tests compare them with it, on random mixes
//! of every rule.

mod checker;
mod link_tests;
mod mixes;
mod tests;
