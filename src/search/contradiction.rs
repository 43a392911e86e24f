//! How a native solver reports a dead end.

/// The candidates that are left allow no solution.
pub(super) struct Contradiction;

/// The outcome of narrowing candidates. `Ok` means only that no contradiction has shown yet.
pub(super) type Propagation = Result<(), Contradiction>;
