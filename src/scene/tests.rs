//! Every rule shows in the scene, and shapes keep to what they promise.

use super::*;
use crate::puzzle::rule::{Form, RULES};
use crate::puzzle::{Cell, Grid, Rules};

const SIDE: f32 = 40.0;
/// The grid lies so far in that clues outside it are in the image too.
const CORNER: f32 = 104.5;

fn custom(own_rules: &str) -> Grid {
    format!("{} # custom {own_rules}", ".".repeat(81))
        .parse()
        .unwrap()
}

fn frame_of(puzzle: &Grid) -> Frame<'_> {
    Frame {
        rules: puzzle.rulebook(),
        inks: &Inks::PRINT,
        medium: Medium::Pixels,
        top_left: Point::new(CORNER, CORNER),
        side: SIDE,
    }
}

fn shapes_of(puzzle: &Grid) -> Vec<Shape> {
    let frame = frame_of(puzzle);
    [frame.ground(), frame.structure(), frame.badges()].concat()
}

fn image_of<'a>(shapes: impl IntoIterator<Item = &'a Shape>) -> Image {
    let area = PixelArea {
        x: 0,
        y: 0,
        width: 500,
        height: 500,
    };
    Rasteriser::new().draw(shapes, area, Colour::WHITE)
}

/// One feature of each rule that has cells and an ornament, in the same place.
fn one_of_each_rule() -> Vec<String> {
    let mut features: Vec<String> = Vec::new();
    for rule in RULES {
        let rest = match rule.form {
            Form::Global | Form::Values | Form::Region => continue,
            Form::Cell => "=r2c2",
            Form::Lane => ":5=r2c1,r2c2,r2c3,r2c4,r2c5,r2c6,r2c7,r2c8,r2c9",
            Form::Diagonal => ":5=r3c1,r2c2,r1c3",
            Form::Corner => ":1,2=r2c2,r2c3,r3c2,r3c3",
            Form::Twins => "=r2c2,r2c3,r5c5,r5c6",
            Form::Edge if rule.default_number.is_none() => ":10=r2c2,r2c3",
            Form::Edge | Form::Sign => "=r2c2,r2c3",
            Form::Cells | Form::Line | Form::Arrow => "=r2c2,r2c3,r3c4,r4c4",
        };
        features.push(format!("{}{rest}", rule.name));
    }
    features
}

#[test]
fn each_rule_looks_different_from_every_other_even_in_greys() {
    let mut images: Vec<Image> = vec![image_of(&shapes_of(&Grid::empty(Rules::classic())))];
    for feature in one_of_each_rule() {
        let image = image_of(&shapes_of(&custom(&feature)));
        for other in &images {
            let pairs = image.pixels().iter().zip(other.pixels());
            let differing = pairs.filter(|(one, other)| one[0].abs_diff(other[0]) > 32);
            assert!(differing.count() >= 20, "{feature}");
        }
        images.push(image);
    }
}

#[test]
fn no_shape_paints_outside_its_bounds() {
    let puzzle = custom(&one_of_each_rule().join(" "));
    let mut shapes = shapes_of(&puzzle);
    shapes.push(
        Text::centred(Point::new(99.0, 99.0), "Wj@16", 30.0, Colour::BLACK)
            .bold()
            .into(),
    );
    for mut shape in shapes {
        *shape.colour_mut() = Colour::BLACK;
        let image = image_of([&shape]);
        let bounds = shape.bounds();
        for (index, pixel) in image.pixels().iter().enumerate() {
            let corner = Point::new(
                (index % image.width()) as f32,
                (index / image.width()) as f32,
            );
            assert!(
                pixel[0] == 255 || bounds.overlaps(Area::square(corner, 1.0)),
                "{shape:?}"
            );
        }
    }
}

#[test]
fn an_outline_has_a_loop_for_each_part_and_each_hole() {
    let puzzle = Grid::empty(Rules::classic());
    let frame = frame_of(&puzzle);
    let corner_counts = |names: &str| -> Vec<usize> {
        let cells: Vec<Cell> = names
            .split(' ')
            .map(|name| puzzle.rules().parse_cell(name, 0).unwrap())
            .collect();
        frame
            .border_loops(&cells, 0.1)
            .iter()
            .map(Vec::len)
            .collect()
    };
    assert_eq!(corner_counts("r1c1 r1c2 r2c1"), [6]);
    assert_eq!(corner_counts("r1c1 r2c2"), [4, 4]);
    assert_eq!(
        corner_counts("r1c1 r1c2 r1c3 r2c1 r2c3 r3c1 r3c2 r3c3"),
        [4, 4]
    );
}

#[test]
fn a_diagonal_shows_inside_a_window_and_touching_windows_differ() {
    let puzzle = custom("diagonal- extraregion=r2c2,r2c3 extraregion=r3c5,r2c4,r3c4");
    let frame = frame_of(&puzzle);
    let image = image_of(&frame.ground());
    let grey_at = |name: &str, across: f32, down: f32| {
        let point = frame.point_in(puzzle.rules().parse_cell(name, 0).unwrap(), across, down);
        Colour::grey(image.pixels()[point.y as usize * image.width() + point.x as usize][0])
    };
    assert_eq!(grey_at("r2c2", 0.5, 0.5), Inks::PRINT.diagonal.fill);
    assert_eq!(grey_at("r2c2", 0.85, 0.2), Inks::PRINT.windows[0].fill);
    assert_eq!(grey_at("r2c4", 0.5, 0.5), Inks::PRINT.windows[1].fill);
}

#[test]
fn marks_keep_apart_from_each_other_and_from_a_cages_sum() {
    let puzzle = custom("killercage:17=r1c1,r1c2");
    let frame = frame_of(&puzzle);
    let marks = MarkGrid::new(&frame);
    let mut texts: Vec<Shape> = frame.structure();
    texts.retain(|shape| matches!(shape, Shape::Text(_)));
    for value in puzzle.rules().values().iter() {
        texts.push(
            marks
                .mark(Cell::default().with(value), Colour::BLACK)
                .into(),
        );
    }
    let inked = |image: Image| image.pixels().iter().filter(|pixel| pixel[0] < 255).count();
    let one_by_one: usize = texts.iter().map(|text| inked(image_of([text]))).sum();
    assert_eq!(inked(image_of(&texts)), one_by_one);
}

const ROW_2: &str = "r2c1,r2c2,r2c3,r2c4,r2c5,r2c6,r2c7,r2c8,r2c9";

/// Fails if two of the layers ink the same pixel.
fn assert_are_apart(layers: &[Vec<Shape>]) {
    let inked = |image: Image| image.pixels().iter().filter(|pixel| pixel[0] < 200).count();
    let one_by_one: usize = layers.iter().map(|layer| inked(image_of(layer))).sum();
    assert_eq!(inked(image_of(layers.iter().flatten())), one_by_one);
}

#[test]
fn only_a_side_with_clues_has_a_margin() {
    let margins_of = |own_rules: &str| Margins::of(custom(own_rules).rulebook());
    assert_eq!(margins_of("minimum=r1c1"), Margins::default());

    let left = margins_of(&format!("sandwichsum:5={ROW_2}"));
    assert!(left.left > 0.5);
    assert_eq!([left.top, left.right, left.bottom], [0.0; 3]);
    let bottom = margins_of("littlekillersum:9=r9c3,r8c2,r7c1");
    assert!(bottom.bottom > 0.5);
    assert_eq!([bottom.left, bottom.top, bottom.right], [0.0; 3]);
}

#[test]
fn clues_on_one_spot_keep_apart_and_within_the_margin() {
    let puzzle = custom(&format!(
        "sandwichsum:25={ROW_2} xsum:28={ROW_2} littlekillersum:8=r1c1 \
         littlekillersum:38=r3c1,r4c2,r5c3,r6c4,r7c5,r8c6,r9c7 littlekillersum:10=r2c1,r1c2 \
         littlekillersum:30=r4c1,r5c2,r6c3,r7c4,r8c5,r9c6"
    ));
    let frame = frame_of(&puzzle);
    let shapes = frame.badges();
    let left_edge = CORNER - SIDE * Margins::of(puzzle.rulebook()).left;
    let mut numbers = 0;
    for shape in &shapes {
        if let Shape::Text(text) = shape {
            numbers += 1;
            assert!(text.anchor.x - text.width_as_digits() / 2.0 > left_edge);
        }
    }
    assert_eq!(numbers, 6);
    let layers: Vec<Vec<Shape>> = shapes.into_iter().map(|shape| vec![shape]).collect();
    assert_are_apart(&layers);
}

#[test]
fn marks_and_values_keep_clear_of_the_clues_in_their_cell() {
    for own_rules in [
        "quadruple:1,2,3,4=r1c1,r1c2,r2c1,r2c2 quadruple:8,9=r2c2,r2c3,r3c2,r3c3",
        "maximum=r2c2",
        "minimum=r2c2",
        "clone=r2c2,r5c5",
    ] {
        let puzzle = custom(own_rules);
        let frame = frame_of(&puzzle);
        let cell = puzzle.rules().parse_cell("r2c2", 0).unwrap();
        let mark_grid = MarkGrid::new(&frame);
        let mut marks: Vec<Shape> = Vec::new();
        for value in puzzle.rules().values().iter() {
            marks.push(mark_grid.mark(cell.with(value), Colour::BLACK).into());
            let given: Shape = frame.value(cell.with(value), Weight::Bold).into();
            assert_are_apart(&[vec![given], frame.badges()]);
        }
        assert_are_apart(&[marks, frame.badges()]);
    }
}

#[test]
fn chained_twins_share_a_letter_and_mirrored_ones_number_their_cells() {
    let labels_of = |own_rules: &str| -> Vec<String> {
        let puzzle = custom(own_rules);
        twins::labels(&frame_of(&puzzle)).into_values().collect()
    };
    assert_eq!(labels_of("clone=r1c1,r1c2,r5c5,r5c6"), ["A", "A"]);
    assert_eq!(
        labels_of("clone=r1c1,r1c2,r5c5,r5c6 clone=r5c6,r5c5,r8c9,r8c8 clone=r6c1,r9c2"),
        ["A", "A", "B", "A", "B"]
    );
    assert_eq!(
        labels_of("clone=r1c1,r1c2,r5c6,r5c5"),
        ["A1", "A2", "A2", "A1"]
    );
}
