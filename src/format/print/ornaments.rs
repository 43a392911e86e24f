//! Cages, regions, lines and marks as shapes.

use super::page::{Area, Shape};
use crate::puzzle::rule::{Badge, Figure, Form, Ornament, Stroke, Texture};
use crate::puzzle::{Cell, Feature, Rulebook};

type Point = (f32, f32);

/// Where a board of one grid lies on the page.
pub(super) struct Frame<'a> {
    pub(super) rules: &'a Rulebook,
    pub(super) left: f32,
    pub(super) top: f32,
    pub(super) side: f32,
}

impl Frame<'_> {
    /// The point so many cells right of and below a cell's centre.
    fn at(&self, cell: Cell, (across, down): Point) -> Point {
        let (row, column) = self.rules.drawn_at(cell);
        (
            self.left + self.side * (column as f32 + 0.5 + across),
            self.top + self.side * (row as f32 + 0.5 + down),
        )
    }

    /// One cell's length from `from` towards `to`.
    fn heading(&self, from: Cell, to: Cell) -> Point {
        let (a, b) = (self.at(from, (0.0, 0.0)), self.at(to, (0.0, 0.0)));
        let length = (b.0 - a.0).hypot(b.1 - a.1).max(1.0);
        ((b.0 - a.0) / length, (b.1 - a.1) / length)
    }

    fn path(&self, points: impl IntoIterator<Item = Point>, width: f32, grey: f32) -> Shape {
        Shape::Path {
            points: points.into_iter().collect(),
            width: width * self.side,
            grey,
            is_dashed: false,
        }
    }

    fn through(&self, cells: &[Cell], width: f32, grey: f32) -> Shape {
        self.path(
            cells
                .iter()
                .chain(cells.last())
                .map(|&cell| self.at(cell, (0.0, 0.0))),
            width,
            grey,
        )
    }

    /// Small type, on a white ground, from its top left corner.
    fn label(&self, (x, y): Point, text: String) -> [Shape; 2] {
        let size = self.side * 0.25;
        let area = Area {
            x,
            y,
            width: size * 0.58 * text.len() as f32,
            height: size * 0.95,
        };
        [
            Shape::Patch { area, grey: 1.0 },
            Shape::Label {
                x,
                baseline: y + size * 0.82,
                size,
                text,
            },
        ]
    }

    /// A line round the cells, `inset` inside their border.
    fn outline(&self, cells: &[Cell], inset: f32, width: f32) -> Vec<Shape> {
        let has = |cell: Cell, step: (isize, isize)| {
            self.rules
                .beside(cell, step)
                .is_some_and(|other| cells.contains(&other))
        };
        let sides = cells
            .iter()
            .flat_map(|&cell| [(0, 1), (1, 0), (0, -1), (-1, 0)].map(|step| (cell, step)));
        let side = |(cell, (down, across)): (Cell, (isize, isize))| {
            let end = |turn: isize| {
                let along = (across * turn, down * turn);
                let reach = 0.5
                    + if !has(cell, along) {
                        -inset
                    } else if has(cell, (along.0 + down, along.1 + across)) {
                        inset
                    } else {
                        0.0
                    };
                self.at(
                    cell,
                    (
                        across as f32 * (0.5 - inset) + along.1 as f32 * reach,
                        down as f32 * (0.5 - inset) + along.0 as f32 * reach,
                    ),
                )
            };
            Shape::Path {
                points: vec![end(-1), end(1)],
                width,
                grey: 0.0,
                is_dashed: inset > 0.0,
            }
        };
        sides
            .filter(|&(cell, step)| !has(cell, step))
            .map(side)
            .collect()
    }

    /// Two strokes that meet at `tip` and open against `heading`.
    fn chevron(&self, tip: Point, (x, y): Point, length: f32, grey: f32) -> Shape {
        let arm = |turn: f32| {
            (
                tip.0 - (x + turn * y * 0.8) * length * self.side,
                tip.1 - (y - turn * x * 0.8) * length * self.side,
            )
        };
        self.path([arm(1.0), tip, arm(-1.0)], 0.04, grey)
    }

    /// A white rim parts it from whatever it touches or crosses.
    fn band(&self, cells: &[Cell], texture: Texture) -> Vec<Shape> {
        const BEADS_A_STEP: u8 = 5;
        let layers: &[(f32, f32)] = match texture {
            Texture::Solid => &[(0.18, 1.0), (0.13, 0.62)],
            Texture::Hollow => &[(0.26, 0.4), (0.21, 1.0)],
            Texture::Beaded => {
                let bead = |pair: &[Cell], count: u8| {
                    let [a, b] = [pair[0], pair[1]].map(|cell| self.at(cell, (0.0, 0.0)));
                    let part = f32::from(count) / f32::from(BEADS_A_STEP);
                    self.path(
                        [(a.0 + (b.0 - a.0) * part, a.1 + (b.1 - a.1) * part); 2],
                        0.12,
                        0.55,
                    )
                };
                let steps = cells.windows(2);
                return steps
                    .flat_map(|pair| (0..=BEADS_A_STEP).map(move |count| bead(pair, count)))
                    .collect();
            }
        };
        layers
            .iter()
            .map(|&(width, grey)| self.through(cells, width, grey))
            .collect()
    }

    /// On the line's first step, clear of the value and of the cell's edge.
    fn sign(&self, line: &Feature, sign: char) -> [Shape; 2] {
        let [a, b] = [0, 1].map(|end| self.at(line.cells[end], (0.0, 0.0)));
        let number = line
            .number()
            .filter(|&number| !line.rule.is_usual(number, self.rules.size()));
        let text = format!(
            "{sign}{}",
            number.map(|number| number.to_string()).unwrap_or_default()
        );
        let (x, y) = (a.0 + (b.0 - a.0) * 0.35, a.1 + (b.1 - a.1) * 0.35);
        let size = self.side * 0.36;
        let reach = size * 0.29 * text.len() as f32;
        let ground = [-1.0, 1.0].map(|end: f32| (x + end * (reach - size * 0.29), y));
        [
            self.path(ground, 0.3, 1.0),
            Shape::Label {
                x: x - reach,
                baseline: y + size * 0.28,
                size,
                text,
            },
        ]
    }

    fn stroke(&self, feature: &Feature, stroke: Stroke) -> Vec<Shape> {
        let cells = &feature.cells[..];
        match stroke {
            Stroke::Bulb => vec![
                self.through(cells, 0.34, 0.78),
                self.through(&cells[..1], 0.74, 0.78),
            ],
            Stroke::Signed(band) => self.band(cells, band.texture),
            Stroke::Arrow => {
                let (bulb, last) = (&cells[..feature.amount()], cells.len() - 1);
                let head = self.chevron(
                    self.at(cells[last], (0.0, 0.0)),
                    self.heading(cells[last - 1], cells[last]),
                    0.18,
                    0.5,
                );
                vec![
                    self.through(&cells[bulb.len() - 1..], 0.04, 0.5),
                    head,
                    self.through(bulb, 0.82, 0.5),
                    self.through(bulb, 0.74, 1.0),
                ]
            }
        }
    }

    fn badge(&self, feature: &Feature, badge: Badge) -> Vec<Shape> {
        let [a, b] = [0, 1].map(|end| self.at(feature.cells[end], (0.0, 0.0)));
        let (centre, (x, y)) = (
            ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0),
            self.heading(feature.cells[1], feature.cells[0]),
        );
        let disc = |width: f32, grey: f32| self.path([centre, centre], width, grey);
        let beside = |offset: f32| (centre.0 + offset * self.side, centre.1 - 0.12 * self.side);
        let number = feature
            .number()
            .into_iter()
            .flat_map(|number| self.label(beside(0.14), number.to_string()));
        match badge {
            Badge::Hollow => [disc(0.24, 0.0), disc(0.18, 1.0)]
                .into_iter()
                .chain(number)
                .collect(),
            Badge::Solid => [disc(0.24, 0.0)].into_iter().chain(number).collect(),
            Badge::Less => vec![
                disc(0.3, 1.0),
                self.chevron(
                    (
                        centre.0 + x * 0.07 * self.side,
                        centre.1 + y * 0.07 * self.side,
                    ),
                    (x, y),
                    0.14,
                    0.0,
                ),
            ],
            Badge::Numeral => feature
                .number()
                .into_iter()
                .flat_map(|total| {
                    self.label(beside(-0.08), if total == 5 { "V" } else { "X" }.to_owned())
                })
                .collect(),
        }
    }
}

pub(super) fn under_the_values(frame: &Frame) -> Vec<Shape> {
    let shapes = |feature: &Feature| match feature.rule.ornament {
        Ornament::Path(stroke) => frame.stroke(feature, stroke),
        Ornament::Frame(Figure::Disc) => vec![frame.through(&feature.cells, 0.76, 0.72)],
        Ornament::Frame(Figure::Square) => {
            let ((x, y), side) = (
                frame.at(feature.cells[0], (-0.36, -0.36)),
                0.72 * frame.side,
            );
            vec![Shape::Patch {
                area: Area {
                    x,
                    y,
                    width: side,
                    height: side,
                },
                grey: 0.72,
            }]
        }
        _ => Vec::new(),
    };
    // The widest come first, so that where lines run together each shows inside the last.
    let mut features: Vec<&Feature> = frame.rules.features().iter().collect();
    features.sort_by_key(|feature| match feature.rule.ornament {
        Ornament::Path(Stroke::Bulb) => 1,
        Ornament::Path(Stroke::Signed(band)) => match band.texture {
            Texture::Hollow => 2,
            Texture::Solid => 3,
            Texture::Beaded => 4,
        },
        Ornament::Path(Stroke::Arrow) => 5,
        _ => 0,
    });
    features.into_iter().flat_map(shapes).collect()
}

pub(super) fn over_the_lines(frame: &Frame) -> Vec<Shape> {
    let shapes = |feature: &Feature| match feature.rule.ornament {
        _ if feature.rule.form == Form::Region => {
            frame.outline(&feature.cells, 0.0, (frame.side / 11.0).max(1.4))
        }
        Ornament::Outline => {
            let sum = feature.number().into_iter().flat_map(|sum| {
                frame.label(frame.at(feature.cells[0], (-0.45, -0.45)), sum.to_string())
            });
            frame
                .outline(&feature.cells, 0.09, 0.5)
                .into_iter()
                .chain(sum)
                .collect()
        }
        Ornament::Path(Stroke::Signed(band)) => frame.sign(feature, band.sign).into(),
        Ornament::Edge(badge) => frame.badge(feature, badge),
        Ornament::Label => {
            let lines = feature.numbers.chunks(5).zip([-0.42, -0.12, 0.18]);
            lines
                .flat_map(|(numbers, down)| {
                    frame.label(
                        frame.at(feature.cells[0], (-0.4, down)),
                        numbers.iter().map(u16::to_string).collect(),
                    )
                })
                .collect()
        }
        _ => Vec::new(),
    };
    frame.rules.features().iter().flat_map(shapes).collect()
}
