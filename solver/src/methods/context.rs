//! All that a running method has beside its LP.

use super::Session;
use super::interior::Analysis;
use super::simplex::{Forecast, WarmStart};
use crate::base::parallel::Team;
use crate::model::Lp;
use crate::options::Options;
use crate::transforms::Form;
use crate::verify::{Candidate, Ray, Review, Verifier};
use std::fmt;
use std::rc::Rc;

/// What the policy lets an attempt spend, in the units of a simplex [`Budget`](super::simplex::Budget).
#[derive(Clone, Copy, Default)]
pub enum WorkLimit {
    #[default]
    None,
    AtMost(u64),
    /// The first in any case, and up to the second while the method sees progress.
    Between(u64, u64),
    /// As long as it promises to finish in time. Meanwhile a spare thread prepares for the interior point.
    Trial(Forecast),
}

pub struct Context<'a, 's> {
    pub options: &'a Options,
    pub session: &'a mut Session<'s>,
    pub verifier: Verifier<'a>,
    /// The basis, or the simplex solver, of the caller's LP.
    pub warm: &'a mut WarmStart,
    /// Of the running attempt.
    pub form: Form,
    pub work: WorkLimit,
    /// What the interior point knows of this form, so that it is found once.
    pub analysis: Option<Analysis>,
    original: &'a Lp,
}

impl<'a, 's> Context<'a, 's> {
    pub fn new(lp: &'a Lp, options: &'a Options, warm: &'a mut WarmStart, session: &'a mut Session<'s>) -> Self {
        let verifier = Verifier::new(lp, options);
        let form = Form::default();
        Self { options, session, verifier, warm, form, work: WorkLimit::None, analysis: None, original: lp }
    }

    /// Precedes each attempt. The analysis of another form is dropped.
    pub fn prepare(&mut self, form: &Form, work: WorkLimit) {
        if *form != self.form {
            self.analysis = None;
        }
        (self.form, self.work) = (form.clone(), work);
    }

    /// Has a point of the running attempt's LP restored and checked.
    pub fn propose(&mut self, point: &Rc<Candidate>) -> Review {
        let found = (!self.form.is_original()).then(|| (self.form.lp(self.original), &point.solution));
        self.verifier.offer(self.restored(point), found)
    }

    /// Returns whether the ray is a proof on the caller's data.
    pub fn propose_ray(&mut self, ray: Ray) -> bool {
        self.verifier.offer_ray(self.form.restore_ray(self.original, ray))
    }

    /// The point in the caller's variables.
    pub fn restored(&self, point: &Rc<Candidate>) -> Rc<Candidate> {
        self.form.restore(self.original, Rc::clone(point))
    }

    /// Writes a line of the log.
    pub fn note(&self, text: fmt::Arguments) {
        self.session.observer().note(text);
    }

    /// For work that needs both the context and its threads.
    pub fn with_team<T>(&mut self, work: impl FnOnce(&mut Self, &mut Team) -> T) -> T {
        let mut team = std::mem::replace(&mut self.session.team, Team::new(Some(1)));
        let result = work(self, &mut team);
        self.session.team = team;
        result
    }
}
