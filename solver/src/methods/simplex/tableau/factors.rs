//! Choosing and factorising the basis, and the way back from a singular one.

use super::{Place, Tableau};
use crate::base::memory;
use crate::methods::simplex::lu::PivotRule;
use crate::model::BasisStatus;

/// For a basis that should be nonsingular.
const FACTOR_RULE: PivotRule = PivotRule { threshold: 0.1, floors: &[1e-13], binds_singletons: false };
/// The threshold after numerical trouble.
const CAREFUL_THRESHOLD: f64 = 0.5;
/// How often a singular basis is given up for the last sound one, before it is repaired instead.
const MOST_BACKTRACKS: usize = 8;
/// A repair loses the progress of the steps. If they run into a singular basis after that too, they are going round.
const MOST_SINGULAR_BASES: usize = MOST_BACKTRACKS + 1;

/// What numerical trouble has left behind.
#[derive(Default)]
pub struct Recovery {
    is_careful: bool,
    /// The places at the last factorisation that was not singular.
    sound_places: Vec<Place>,
    singular_bases: usize,
}

impl Recovery {
    pub fn is_hopeless(&self) -> bool {
        self.singular_bases > MOST_SINGULAR_BASES
    }
}

impl Tableau {
    /// Starts from statuses that may have too many or too few basic variables, or name a bound that is missing.
    pub fn load(&mut self, statuses: impl Iterator<Item = BasisStatus>) {
        for (j, status) in statuses.enumerate().take(self.place.len()) {
            match status {
                BasisStatus::Basic => self.set_place(j, Place::Basic),
                BasisStatus::AtLower => self.rest_near(j, Place::Lower),
                BasisStatus::AtUpper => self.rest_near(j, Place::Upper),
                BasisStatus::Free => self.rest(j),
            }
        }
        self.factorise_places();
    }

    /// Makes a basis from the variables that are marked basic. Returns whether they were one.
    pub fn factorise_places(&mut self) -> bool {
        let offered = memory::collect((0..self.place.len() as u32).filter(|&j| self.place[j as usize] == Place::Basic));
        let has_all = self.factorise_among(&offered);
        if !has_all {
            self.rest_superbasics();
        }
        has_all && offered.len() == self.form.rows()
    }

    /// Returns whether all that were offered are basic. The others keep their values.
    fn factorise_among(&mut self, offered: &[u32]) -> bool {
        let threshold = if self.recovery.is_careful { CAREFUL_THRESHOLD } else { FACTOR_RULE.threshold };
        self.choose_basis(offered, PivotRule { threshold, ..FACTOR_RULE });
        offered.iter().all(|&j| self.place[j as usize] == Place::Basic)
    }

    fn rest_superbasics(&mut self) {
        for j in 0..self.place.len() {
            if self.place[j] == Place::Superbasic {
                self.rest(j);
            }
        }
    }

    /// Makes a basis from `offered`. The variables that are left out keep their values.
    pub fn choose_basis(&mut self, offered: &[u32], rule: PivotRule) {
        let mut lu = std::mem::take(&mut self.lu);
        lu.factorise(&self.form.matrix, offered, rule);
        for j in offered.iter().map(|&j| j as usize).filter(|&j| !lu.is_basic(j)) {
            self.set_place(j, Place::Superbasic);
        }
        lu.basics().for_each(|j| self.set_place(j, Place::Basic));
        self.lu = lu;
    }

    /// Factorises afresh. If the basis has become singular, logicals replace the dependent columns. Returns whether
    /// the basis is the same.
    pub fn refactorise(&mut self) -> bool {
        let is_sound = self.refactorise_in_place();
        if !is_sound {
            self.rest_superbasics();
        }
        is_sound
    }

    /// The same, but the dependent columns keep their values, and so the point stays where it is.
    pub fn refactorise_in_place(&mut self) -> bool {
        let mut basics =
            memory::collect_in(std::mem::take(&mut self.spare.variables), self.lu.basics().map(|j| j as u32));
        // The factorisation then reads the matrix from end to end, and not at random.
        basics.sort_unstable();
        let is_sound = self.factorise_among(&basics);
        self.spare.variables = basics;
        if !is_sound {
            self.be_careful();
        }
        is_sound
    }

    /// Notes the basis as one to go back to.
    pub fn mark_sound(&mut self) {
        self.recovery.sound_places.clear();
        memory::Grow::append_all(&mut self.recovery.sound_places, self.place.iter().copied());
    }

    /// Factorises afresh, and computes the values and reduced costs again. From a singular basis it backtracks to the
    /// last sound one, whose feasibility a repair would lose, and goes on with more frequent factorisations.
    pub fn refresh(&mut self) {
        let is_singular = !self.refactorise() && !self.recovery.sound_places.is_empty();
        self.recovery.singular_bases += usize::from(is_singular);
        if is_singular && self.recovery.singular_bases <= MOST_BACKTRACKS {
            for j in 0..self.place.len() {
                match self.recovery.sound_places[j] {
                    place if place == self.place[j] => {}
                    Place::Basic => self.set_place(j, Place::Basic),
                    place => self.rest_at(j, place),
                }
            }
            self.factorise_places();
        }
        self.mark_sound();
        self.compute_values();
        self.compute_reduced_costs();
    }

    /// Each backtrack halves the updates that are allowed, from 64.
    pub fn needs_refactorisation(&self) -> bool {
        let backtracks = self.recovery.singular_bases.min(MOST_BACKTRACKS);
        self.lu.needs_refactorisation() || (backtracks > 0 && self.lu.updates() > 128 >> backtracks)
    }

    /// Trades sparsity for accuracy in later factorisations.
    pub fn be_careful(&mut self) {
        self.recovery.is_careful = true;
    }

    /// Forgets the numerical trouble of earlier solves.
    pub fn be_bold(&mut self) {
        (self.recovery.is_careful, self.recovery.singular_bases) = (false, 0);
    }
}
