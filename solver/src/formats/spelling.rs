//! The names that a writer uses: the model's own where the format can hold them, and others where it cannot.
//!
//! A name stays text: no reader may take any part of it for a keyword, a number, an operator, a comment or the end of
//! a line. A character that could be so taken is replaced, a name that misleads as a whole gets `_` in front, and a
//! replacement that is already in use gets a number behind it.

use super::messages::note;
use super::names::{decoded, steers};
use super::text::is_wide_blank;
use super::{Labels, NamedModel, Names, Notice, Remark};

/// Room for the number that makes a replacement distinct.
const SUFFIX_LENGTH: usize = 24;

/// What a format asks of a name, beyond that it has no control character and no white space but inner blanks.
pub struct Rules {
    /// In bytes.
    pub longest: usize,
    /// The character itself if it is allowed, and otherwise what stands for it.
    pub spell: fn(char) -> char,
    /// Whether a name of allowed characters, which is not empty, reads as something else.
    pub misleads: fn(&[u8]) -> bool,
    /// Whether the format names its sets of right-hand sides, ranges and bounds.
    pub has_sets: bool,
}

impl Rules {
    fn spelled(&self, c: char) -> char {
        if steers(c) || is_wide_blank(c) || c != ' ' && c.is_whitespace() { '_' } else { (self.spell)(c) }
    }

    fn holds(&self, name: &[u8]) -> bool {
        (1..=self.longest).contains(&name.len())
            && name.trim_ascii() == name
            && decoded(name).chars().all(|c| self.spelled(c) == c)
            && !(self.misleads)(name)
    }

    fn mended(&self, name: &[u8]) -> String {
        let mut text: String = decoded(name).chars().map(|c| if c == ' ' { '_' } else { self.spelled(c) }).collect();
        while text.len() > self.longest - SUFFIX_LENGTH {
            text.pop();
        }
        if text.is_empty() || (self.misleads)(text.as_bytes()) { format!("_{text}") } else { text }
    }
}

/// A name for everything in a model. Those of the rows and the objective differ, and so do those of the columns.
pub struct Spelling {
    pub labels: Labels,
    pub rows: Names,
    pub cols: Names,
    pub notices: Vec<Notice>,
}

impl Spelling {
    pub fn new(model: &NamedModel, rules: &Rules) -> Self {
        let mut speller = Speller { rules, notices: Vec::new(), serial: 1 };
        let rows = speller.list(&model.row_names, model.lp.rows(), "R");
        let cols = speller.list(&model.col_names, model.lp.cols(), "C");
        let Labels { problem, objective, .. } = &model.labels;
        let Labels { rhs, ranges, bounds, .. } = if rules.has_sets { &model.labels } else { &Labels::default() };
        let problem: String = decoded(problem).chars().map(|c| if steers(c) { '_' } else { c }).collect();
        let labels = Labels {
            problem: problem.chars().take(rules.longest).collect::<String>().into(),
            objective: speller.one(objective, "OBJ", |name| rows.find(name).is_some()),
            // Some readers take a set that is named like a row or column for one whose name was left out.
            rhs: speller.one(rhs, "RHS", |name| name != *rhs && rows.find(name).is_some()),
            ranges: speller.one(ranges, "RNG", |name| name != *ranges && rows.find(name).is_some()),
            bounds: speller.one(bounds, "BND", |name| name != *bounds && cols.find(name).is_some()),
        };
        Self { labels, rows, cols, notices: speller.notices }
    }

    pub fn has_blanks(&self) -> bool {
        let Labels { objective, rhs, ranges, bounds, .. } = &self.labels;
        let labels = [objective, rhs, ranges, bounds].map(Vec::as_slice);
        self.rows.iter().chain(self.cols.iter()).chain(labels).any(|name| name.contains(&b' '))
    }
}

struct Speller<'a> {
    rules: &'a Rules,
    notices: Vec<Notice>,
    /// The last number that was tried. It never falls, so that many clashes take linear time.
    serial: u64,
}

impl Speller<'_> {
    fn list(&mut self, given: &Names, count: usize, stem: &str) -> Names {
        let mut names = Names::default();
        for k in 0..count {
            let name = given.get(k);
            if self.rules.holds(name) && given.find(name) == Some(k) {
                names.set(k, name);
            } else {
                let is_taken = |name: &[u8]| given.find(name).or(names.find(name)).is_some();
                names.set(k, self.one(name, &format!("{stem}{}", k + 1), is_taken));
            }
        }
        names
    }

    fn one(&mut self, name: &[u8], default: &str, is_taken: impl Fn(&[u8]) -> bool) -> Vec<u8> {
        if self.rules.holds(name) && !is_taken(name) {
            return name.to_vec();
        }
        if !name.is_empty() {
            let remark = if self.rules.holds(name) { Remark::RepeatedName } else { Remark::Renamed };
            note(&mut self.notices, remark, 0, name);
        }
        let stem = if name.is_empty() { default.into() } else { self.rules.mended(name) };
        let mut text = stem.clone();
        while is_taken(text.as_bytes()) {
            self.serial += 1;
            text = format!("{stem}_{}", self.serial);
        }
        text.into()
    }
}
