//! The LPs that are solved in the place of the caller's, and the way back from them.

pub mod elastic;
pub mod presolve;
pub mod symmetry;

use crate::model::Lp;
use crate::verify::{Candidate, Ray};
use std::rc::Rc;

/// An LP that was made from a *parent* LP, with the same optimal value.
pub trait Transform {
    /// An adjective for the log.
    fn name(&self) -> &'static str;

    fn lp(&self) -> &Lp;

    /// The name of each kind of reduction that was applied, and how often.
    fn reductions(&self) -> Vec<(&'static str, usize)>;

    /// Whether a basis is restored to one of the parent.
    fn keeps_bases(&self) -> bool {
        true
    }

    fn restore(&self, parent: &Lp, point: &Candidate) -> Candidate;

    fn restore_ray(&self, parent: &Lp, ray: Ray) -> Ray;
}

/// The caller's LP under a stack of transforms. The default has none.
#[derive(Clone, Default)]
pub struct Form(Vec<Rc<dyn Transform>>);

impl Form {
    pub fn with(&self, transform: impl Transform + 'static) -> Self {
        Self([&self.0[..], &[Rc::new(transform)]].concat())
    }

    /// The number of transforms.
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn is_original(&self) -> bool {
        self.0.is_empty()
    }

    pub fn name(&self) -> &'static str {
        self.0.last().map_or("original", |transform| transform.name())
    }

    pub fn lp<'a>(&'a self, original: &'a Lp) -> &'a Lp {
        self.lp_at(self.depth(), original)
    }

    fn lp_at<'a>(&'a self, depth: usize, original: &'a Lp) -> &'a Lp {
        self.0[..depth].last().map_or(original, |transform| transform.lp())
    }

    pub fn reductions(&self) -> Vec<(&'static str, usize)> {
        self.0.iter().flat_map(|transform| transform.reductions()).collect()
    }

    pub fn keeps_bases(&self) -> bool {
        self.0.iter().all(|transform| transform.keeps_bases())
    }

    /// The point in the caller's variables.
    pub fn restore(&self, original: &Lp, point: Rc<Candidate>) -> Rc<Candidate> {
        (0..self.depth()).rfold(point, |point, k| Rc::new(self.0[k].restore(self.lp_at(k, original), &point)))
    }

    pub fn restore_ray(&self, original: &Lp, ray: Ray) -> Ray {
        (0..self.depth()).rfold(ray, |ray, k| self.0[k].restore_ray(self.lp_at(k, original), ray))
    }
}

impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        self.0.last().map(|top| Rc::as_ptr(top).cast::<()>()) == other.0.last().map(|top| Rc::as_ptr(top).cast())
    }
}
