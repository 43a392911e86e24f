//! The one random generator. It is named and portable, so a seed means the same on every machine.

use rand::SeedableRng;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The generator for item `index` of the run that `seed` names; streams are independent of each
/// other.
pub(crate) fn stream(seed: u64, index: u64) -> Random {
    // Hashing the seed first keeps (seed, index + 1) and (seed + 1, index) apart.
    let hashed: u64 = rand::Rng::next_u64(&mut Random::seed_from_u64(seed));
    Random::seed_from_u64(hashed ^ index)
}

/// The generator for a search that takes no seed. It is the same on every run.
pub(crate) fn fixed() -> Random {
    stream(0, 0)
}

/// A seed for a run that names none. It stays below 2^53, so every JSON reader keeps it exact.
pub(crate) fn fresh_seed() -> u64 {
    rand::random::<u64>() >> 11
}
