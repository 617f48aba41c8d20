//! What the tests of the formats share.

use super::*;
use crate::testing::{self, Random};

pub fn read(source: impl std::io::Read) -> Result<(NamedModel, Vec<Notice>), Error> {
    super::read(text_of(source)?)
}

/// Reads a file whose lines are separated by `|`.
pub fn parse(text: &str) -> Result<(NamedModel, Vec<Notice>), Error> {
    read(text.replace('|', "\n").as_bytes())
}

pub fn remarks(notices: &[Notice]) -> Vec<Remark> {
    notices.iter().map(|notice| notice.remark).collect()
}

pub fn written(model: &NamedModel, format: Format) -> (Vec<u8>, Vec<Notice>) {
    let mut text = Vec::new();
    let notices = write(model, format, &mut text).unwrap();
    (text, notices)
}

pub fn numbered(stem: &str, count: usize) -> Names {
    let mut names = Names::default();
    (0..count).for_each(|k| assert!(names.add(format!("{stem}{k}").as_bytes()).unwrap()));
    names
}

pub fn random_model(random: &mut Random, row_stem: &str, col_stem: &str) -> NamedModel {
    let (rows, cols) = (random.below(12), random.below(12));
    let label = |text: &str| text.as_bytes().to_vec();
    NamedModel {
        lp: testing::planted(random, rows, cols, 4).0,
        maximise: random.below(2) == 0,
        labels: Labels {
            problem: label("a b"),
            objective: label("c"),
            rhs: label("B"),
            ranges: label("R"),
            bounds: label("D"),
        },
        objective_position: Some(random.below(rows + 1)),
        row_names: numbered(row_stem, rows),
        col_names: numbered(col_stem, cols),
        integers: (0..cols).filter(|_| random.below(3) == 0).collect(),
    }
}
