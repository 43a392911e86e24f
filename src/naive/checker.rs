//! Each rule as its plain definition, and a solver that only tries values in order.

use std::collections::BTreeSet;

use crate::puzzle::{Cell, Feature, Grid};

/// A puzzle on one grid, as plain numbers. Cells are indices in reading order, and 0 is empty.
pub(super) struct Checker<'a> {
    size: usize,
    features: &'a [Feature],
    numbers: Vec<usize>,
    /// The jigsaw regions, or else the boxes.
    regions: Vec<Vec<usize>>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(grid: &'a Grid) -> Self {
        let size = grid.rules().size();
        let features = grid.rulebook().features();
        let mut regions: Vec<Vec<usize>> = Vec::new();
        for feature in features {
            if feature.rule.name == "region" {
                regions.push(indices(&feature.cells));
            }
        }
        if regions.is_empty() {
            regions = boxes(size);
        }
        let numbers = grid.to_numbers().into_iter().map(usize::from).collect();
        Self {
            size,
            features,
            numbers,
            regions,
        }
    }

    /// Whether the filled cells break no rule. A cage, line or mark is judged once it is full.
    pub(super) fn is_valid(&self) -> bool {
        let size = self.size;
        (0..size).all(|row| self.has_no_repeat((0..size).map(|column| row * size + column)))
            && (0..size).all(|column| self.has_no_repeat((0..size).map(|row| row * size + column)))
            && self
                .regions
                .iter()
                .all(|region| self.has_no_repeat(region.iter().copied()))
            && self.features.iter().all(|feature| self.obeys(feature))
    }

    /// The first `most` solutions, in rising order.
    pub(super) fn solutions(mut self, most: usize) -> Vec<Vec<u8>> {
        let mut found: Vec<Vec<u8>> = Vec::new();
        self.fill(most, &mut found);
        found
    }

    fn fill(&mut self, most: usize, found: &mut Vec<Vec<u8>>) {
        if found.len() == most || !self.is_valid() {
            return;
        }
        let Some(empty) = self.numbers.iter().position(|&number| number == 0) else {
            found.push(self.numbers.iter().map(|&number| number as u8).collect());
            return;
        };
        for number in 1..=self.size {
            self.numbers[empty] = number;
            self.fill(most, found);
        }
        self.numbers[empty] = 0;
    }

    fn obeys(&self, feature: &Feature) -> bool {
        if feature.cells.is_empty() {
            return self.obeys_global_rule(feature.rule.name);
        }
        let values: Vec<usize> = feature
            .cells
            .iter()
            .map(|cell| self.numbers[cell.index()])
            .collect();
        values.contains(&0) || self.obeys_local_rule(feature, &values)
    }

    fn obeys_local_rule(&self, feature: &Feature, values: &[usize]) -> bool {
        let number = feature.number();
        let total: usize = values.iter().sum();
        let first = values[0];
        let last = values[values.len() - 1];
        let has_no_repeat = self.has_no_repeat(feature.cells.iter().map(|cell| cell.index()));
        match feature.rule.name {
            "region" | "extraregion" => has_no_repeat,
            "killercage" => has_no_repeat && number.is_none_or(|sum| total == sum),
            "difference" => values[0].abs_diff(values[1]) == number.unwrap_or(1),
            "ratio" => is_ratio(values[0], values[1], number.unwrap_or(2)),
            "xv" => number.is_none_or(|sum| total == sum),
            "less" | "thermometer" => values.windows(2).all(|pair| pair[0] < pair[1]),
            "arrow" => {
                let (bulb, line) = values.split_at(number.unwrap_or(1));
                let bulb_number = bulb.iter().fold(0, |number, digit| 10 * number + digit);
                line.iter().sum::<usize>() == bulb_number
            }
            "whispers" => {
                let gap = number.unwrap_or(self.size.div_ceil(2));
                values
                    .windows(2)
                    .all(|pair| pair[0].abs_diff(pair[1]) >= gap)
            }
            "renban" => {
                // A line may come back to a cell, which then counts once.
                let cells = BTreeSet::from_iter(indices(&feature.cells));
                let mut sorted: Vec<usize> = cells.iter().map(|&cell| self.numbers[cell]).collect();
                sorted.sort_unstable();
                sorted.windows(2).all(|pair| pair[0] + 1 == pair[1])
            }
            "palindrome" => values.iter().eq(values.iter().rev()),
            "odd" => !values[0].is_multiple_of(2),
            "even" => values[0].is_multiple_of(2),
            "givenPencilMarks" => feature.numbers.contains(&(values[0] as u16)),
            "littlekillersum" => number == Some(total),
            "sandwichsum" => number == sandwich_filling(values),
            "xsum" => number == Some(values[..values[0]].iter().sum()),
            "skyscraper" => number == Some(visible_count(values)),
            "quadruple" => {
                let listed: Vec<usize> = feature.numbers.iter().map(|&one| one.into()).collect();
                (1..=self.size).all(|value| count_of(value, values) >= count_of(value, &listed))
            }
            "minimum" => self.beside(feature).iter().all(|&other| values[0] < other),
            "maximum" => self.beside(feature).iter().all(|&other| values[0] > other),
            "clone" => values[..values.len() / 2] == values[values.len() / 2..],
            "betweenline" => {
                let low = first.min(last);
                let high = first.max(last);
                inner(values).iter().all(|&one| low < one && one < high)
            }
            "regionsumline" => are_all_equal(&self.sums_by_region(&feature.cells)),
            "entropicline" => differ_in_threes(values, |value| self.third_of(value)),
            "modularline" => differ_in_threes(values, |value| value % 3),
            "nabner" => self.are_far_apart(&feature.cells),
            "zipperline" => are_all_equal(&zipper_sums(values)),
            "doublearrow" => inner(values).iter().sum::<usize>() == first + last,
            "slowthermometer" => values.is_sorted(),
            name => panic!("the naive checker does not know the rule {name}"),
        }
    }

    /// The values of the filled cells that share an edge with a mark, and lack that mark.
    fn beside(&self, mark: &Feature) -> Vec<usize> {
        let mut values: Vec<usize> = Vec::new();
        for offset in [(0, 1), (1, 0), (0, -1), (-1, 0)] {
            if let Some(cell) = self.moved(mark.cells[0].index(), offset)
                && self.numbers[cell] != 0
                && !self.is_marked(&[cell], &[mark.rule.name])
            {
                values.push(self.numbers[cell]);
            }
        }
        values
    }

    /// The sum of each run of a line that stays in one region.
    fn sums_by_region(&self, line: &[Cell]) -> Vec<usize> {
        let region_of = |cell: usize| self.regions.iter().position(|one| one.contains(&cell));
        let cells = indices(line);
        let mut sums: Vec<usize> = Vec::new();
        let mut sum = self.numbers[cells[0]];
        for step in cells.windows(2) {
            if region_of(step[0]) != region_of(step[1]) {
                sums.push(sum);
                sum = 0;
            }
            sum += self.numbers[step[1]];
        }
        sums.push(sum);
        sums
    }

    /// 0 for a low value, 1 for a middle one and 2 for a high one.
    fn third_of(&self, value: usize) -> usize {
        let third = (self.size as f64 / 3.0).round() as usize;
        if value <= third {
            0
        } else if value <= self.size - third {
            1
        } else {
            2
        }
    }

    /// Whether no two different cells hold equal or consecutive values.
    fn are_far_apart(&self, cells: &[Cell]) -> bool {
        for a in indices(cells) {
            for b in indices(cells) {
                if a != b && self.numbers[a].abs_diff(self.numbers[b]) <= 1 {
                    return false;
                }
            }
        }
        true
    }

    fn obeys_global_rule(&self, name: &str) -> bool {
        const EDGES: &[(isize, isize)] = &[(0, 1), (1, 0)];
        const KING_MOVES: &[(isize, isize)] = &[(0, 1), (1, -1), (1, 0), (1, 1)];
        const KNIGHT_MOVES: &[(isize, isize)] = &[(1, -2), (1, 2), (2, -1), (2, 1)];
        const DOTS: &[&str] = &["difference", "ratio"];

        let size = self.size;
        match name {
            "diagonal+" => self.has_no_repeat((0..size).map(|row| row * size + size - 1 - row)),
            "diagonal-" => self.has_no_repeat((0..size).map(|row| row * size + row)),
            "disjointgroups" => (0..size)
                .all(|place| self.has_no_repeat(self.regions.iter().map(|region| region[place]))),
            "antiknight" => !self.any_pair(KNIGHT_MOVES, &[], |a, b| a == b),
            "antiking" => !self.any_pair(KING_MOVES, &[], |a, b| a == b),
            "nonconsecutive" => !self.any_pair(EDGES, DOTS, |a, b| a.abs_diff(b) == 1),
            "negative-ratio" => self
                .ratios_in_use()
                .into_iter()
                .all(|ratio| !self.any_pair(EDGES, DOTS, |a, b| is_ratio(a, b, ratio))),
            "negative-xv" => !self.any_pair(EDGES, &["xv"], |a, b| a + b == 5 || a + b == 10),
            _ => panic!("the naive checker does not know the rule {name}"),
        }
    }

    fn has_no_repeat(&self, cells: impl Iterator<Item = usize>) -> bool {
        let mut is_seen = [false; crate::puzzle::MAX_SIZE + 1];
        for cell in cells {
            let number = self.numbers[cell];
            if number != 0 && is_seen[number] {
                return false;
            }
            is_seen[number] = true;
        }
        true
    }

    /// Whether two filled cells, one of `moves` apart and with none of the `exempting` marks
    /// between them, hold numbers that `is_forbidden` rejects.
    fn any_pair(
        &self,
        moves: &[(isize, isize)],
        exempting: &[&str],
        is_forbidden: impl Fn(usize, usize) -> bool,
    ) -> bool {
        for (cell, &number) in self.numbers.iter().enumerate() {
            if number == 0 {
                continue;
            }
            for other in moves.iter().filter_map(|&offset| self.moved(cell, offset)) {
                let other_number = self.numbers[other];
                if other_number != 0
                    && is_forbidden(number, other_number)
                    && !self.is_marked(&[cell, other], exempting)
                {
                    return true;
                }
            }
        }
        false
    }

    fn moved(&self, cell: usize, (down, right): (isize, isize)) -> Option<usize> {
        let row = (cell / self.size).checked_add_signed(down)?;
        let column = (cell % self.size).checked_add_signed(right)?;
        if row < self.size && column < self.size {
            Some(row * self.size + column)
        } else {
            None
        }
    }

    fn is_marked(&self, cells: &[usize], rule_names: &[&str]) -> bool {
        self.features
            .iter()
            .any(|mark| rule_names.contains(&mark.rule.name) && indices(&mark.cells) == cells)
    }

    fn ratios_in_use(&self) -> Vec<usize> {
        let dots = self
            .features
            .iter()
            .filter(|feature| feature.rule.name == "ratio");
        let ratios: Vec<usize> = dots.map(|dot| dot.number().unwrap_or(2)).collect();
        if ratios.is_empty() { vec![2] } else { ratios }
    }
}

fn is_ratio(a: usize, b: usize, ratio: usize) -> bool {
    a == ratio * b || b == ratio * a
}

/// The sum of the values between the 1 and the highest value of a whole row or column.
fn sandwich_filling(values: &[usize]) -> Option<usize> {
    let lowest = values.iter().position(|&value| value == 1)?;
    let highest = values.iter().position(|&value| value == values.len())?;
    let filling = &values[lowest.min(highest) + 1..lowest.max(highest)];
    Some(filling.iter().sum())
}

/// How many values are higher than all before them.
fn visible_count(values: &[usize]) -> usize {
    let is_visible = |&index: &usize| values[..index].iter().all(|&one| one < values[index]);
    (0..values.len()).filter(is_visible).count()
}

/// The sum of each two values that are equally far from the middle, and the middle value.
fn zipper_sums(values: &[usize]) -> Vec<usize> {
    let mut sums: Vec<usize> = Vec::new();
    let mut rest = values;
    while let [first, between @ .., last] = rest {
        sums.push(first + last);
        rest = between;
    }
    sums.extend(rest);
    sums
}

/// Whether any three values in a row are of different classes. A line of two has just those two.
fn differ_in_threes(values: &[usize], class_of: impl Fn(usize) -> usize) -> bool {
    let classes: Vec<usize> = values.iter().map(|&value| class_of(value)).collect();
    classes
        .windows(classes.len().min(3))
        .all(|run| run.iter().all(|&class| count_of(class, run) == 1))
}

/// A line without its two ends.
fn inner(values: &[usize]) -> &[usize] {
    &values[1..values.len() - 1]
}

fn are_all_equal(sums: &[usize]) -> bool {
    sums.iter().all(|&sum| sum == sums[0])
}

fn count_of(value: usize, values: &[usize]) -> usize {
    values.iter().filter(|&&other| other == value).count()
}

fn indices(cells: &[Cell]) -> Vec<usize> {
    cells.iter().map(|cell| cell.index()).collect()
}

/// The cells of each box, in reading order.
pub(super) fn boxes(size: usize) -> Vec<Vec<usize>> {
    let (height, width) = match size {
        4 => (2, 2),
        6 => (2, 3),
        9 => (3, 3),
        16 => (4, 4),
        _ => panic!("the naive checker does not know the boxes of size {size}"),
    };
    let mut boxes: Vec<Vec<usize>> = vec![Vec::new(); size];
    for row in 0..size {
        for column in 0..size {
            boxes[row / height * height + column / width].push(row * size + column);
        }
    }
    boxes
}
