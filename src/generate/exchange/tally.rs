//! For each possible new clue of a puzzle, how many of the solutions seen so far agree with it.

use crate::generate::symmetry::{Orbit, Orbits};
use crate::puzzle::{Grid, Value};

/// One choice of values for the cells of an empty orbit.
#[derive(Clone, Copy)]
pub(super) struct Filling {
    /// An index into the tally's orbits.
    orbit_index: usize,
    /// The numbers in the orbit's cells, read as the digits of one number in the tally's radix.
    code: usize,
}

struct EmptyOrbit<'a> {
    cells: &'a Orbit,
    /// The index at which this orbit's counts start.
    offset: usize,
}

pub(super) struct Tally<'a> {
    orbits: Vec<EmptyOrbit<'a>>,
    /// The count of a filling is at its orbit's offset plus its code.
    counts: Vec<u16>,
    /// One more than the largest value.
    radix: usize,
}

impl<'a> Tally<'a> {
    pub(super) fn new(puzzle: &Grid, orbits: &'a Orbits) -> Self {
        let radix = puzzle.rules().size() + 1;
        let mut empty_orbits: Vec<EmptyOrbit> = Vec::new();
        let mut offset: usize = 0;
        for cells in orbits.empty(puzzle) {
            empty_orbits.push(EmptyOrbit { cells, offset });
            offset += radix.pow(cells.len() as u32);
        }
        Self {
            orbits: empty_orbits,
            counts: vec![0; offset],
            radix,
        }
    }

    /// Counts each solution, given as one number a cell, for every filling that it agrees with.
    pub(super) fn add<'s>(&mut self, solutions: impl Iterator<Item = &'s [u8]>) {
        for solution in solutions {
            for orbit in &self.orbits {
                let index = orbit.offset + self.encode(orbit.cells, solution);
                self.counts[index] = self.counts[index].saturating_add(1);
            }
        }
    }

    #[inline]
    pub(super) fn count(&self, filling: Filling) -> usize {
        let offset = self.orbits[filling.orbit_index].offset;
        self.counts[offset + filling.code].into()
    }

    #[inline]
    pub(super) fn orbit_of(&self, filling: Filling) -> &'a Orbit {
        self.orbits[filling.orbit_index].cells
    }

    /// Whether a grid, given as one number a cell, has the values of `filling`.
    #[inline]
    pub(super) fn agrees(&self, filling: Filling, numbers: &[u8]) -> bool {
        self.encode(self.orbit_of(filling), numbers) == filling.code
    }

    /// A copy of `puzzle` with the values of `filling` as further clues.
    pub(super) fn apply(&self, filling: Filling, puzzle: &Grid) -> Grid {
        let mut fuller = puzzle.clone();
        let mut digits = filling.code;
        for &cell in self.orbit_of(filling).iter().rev() {
            fuller.set(cell, Value::new(digits % self.radix));
            digits /= self.radix;
        }
        fuller
    }

    /// Every filling that clashes with no clue of `puzzle`.
    pub(super) fn allowed_fillings(&self, puzzle: &Grid) -> Vec<Filling> {
        let mut fillings: Vec<Filling> = Vec::new();
        for (orbit_index, orbit) in self.orbits.iter().enumerate() {
            for code in self.allowed_codes(orbit.cells, puzzle) {
                fillings.push(Filling { orbit_index, code });
            }
        }
        fillings
    }

    /// Builds the codes digit by digit, from the values that each cell allows.
    fn allowed_codes(&self, orbit: &Orbit, puzzle: &Grid) -> Vec<usize> {
        let mut codes: Vec<usize> = vec![0];
        for &cell in orbit {
            let allowed = puzzle.allowed(cell);
            let mut longer_codes: Vec<usize> = Vec::with_capacity(codes.len() * allowed.len());
            for code in codes {
                for value in allowed.iter() {
                    longer_codes.push(code * self.radix + value.number());
                }
            }
            codes = longer_codes;
        }
        codes
    }

    #[inline]
    fn encode(&self, orbit: &Orbit, numbers: &[u8]) -> usize {
        // Without a symmetry every orbit is one cell, which is worth a shortcut.
        if let [cell] = orbit {
            return numbers[cell.index()].into();
        }
        let mut code: usize = 0;
        for cell in orbit {
            code = code * self.radix + usize::from(numbers[cell.index()]);
        }
        code
    }
}
