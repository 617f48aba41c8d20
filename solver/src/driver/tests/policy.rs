//! The order of attempts, with methods that are made to fail in each way.

use super::*;
use crate::driver::{run, solve_within};
use crate::methods::simplex::WarmStart;
use crate::methods::{Context, Ending, Left, Reason, Session};
use crate::model::{Basis, BasisStatus, Lp, Solution};
use crate::testing::{INF, Random, lp, planted};
use crate::verify::{Candidate, Ray, Source};
use std::cell::RefCell;

/// What a mock does in the place of a method.
#[derive(Clone, Copy, Debug)]
enum Fault {
    /// It ends for this reason, and leaves nothing.
    Ends(Reason),
    /// The same, but it leaves a useless point.
    Strays(Reason),
    /// It proposes a vertex that is not optimal.
    FalseVertex,
    /// It proposes both kinds of ray, and neither is one.
    FalseRays,
}

const FAULTS: [Fault; 10] = [
    Fault::Ends(Reason::Unsuited),
    Fault::Ends(Reason::Failed),
    Fault::Ends(Reason::OutOfWork),
    Fault::Strays(Reason::Stalled),
    Fault::Strays(Reason::Diverged),
    Fault::Strays(Reason::NearRay),
    Fault::Strays(Reason::Converged),
    Fault::Strays(Reason::OutOfIterations),
    Fault::FalseVertex,
    Fault::FalseRays,
];

fn mock(fault: Fault, lp: &Lp, cx: &mut Context) -> Ending {
    let (reason, point) = match fault {
        Fault::Ends(reason) => return reason.into(),
        Fault::FalseRays => {
            let rays = [Ray::Farkas(vec![1.0; lp.rows()]), Ray::Improving(vec![1.0; lp.cols()])];
            assert!(!rays.into_iter().any(|ray| cx.propose_ray(ray)));
            return Reason::Finished.into();
        }
        Fault::Strays(reason) => {
            (reason, Candidate::point(Solution::origin(lp), Source::Estimate { iteration: None, is_near: true }))
        }
        Fault::FalseVertex => {
            let basis =
                Basis { cols: vec![BasisStatus::AtLower; lp.cols()], rows: vec![BasisStatus::Basic; lp.rows()] };
            (Reason::Finished, Candidate::with_basis(Solution::origin(lp), basis, Source::Vertex))
        }
    };
    let review = cx.propose(&point);
    reason.leaving(Left::Point(point, Some(review)))
}

/// Solves with a mock for each attempt that `fault` picks by its number and its method. Also gives the attempts.
fn solve_with_faults(
    lp: &Lp,
    options: &Options,
    fault: impl Fn(usize, &str) -> Option<Fault>,
) -> (Outcome, Vec<String>) {
    let nobody = &mut ();
    let observer = RefCell::new(nobody as &mut dyn Observer);
    let session = &mut Session::new(lp, options, Default::default(), &observer, solve_within);
    let mut route = Vec::new();
    let outcome =
        run(lp, &mut Context::new(lp, options, &mut WarmStart::default(), session), |attempt, lp, start, cx| {
            let name = attempt.method.name();
            route.push(if attempt.form.is_original() { name.to_uppercase() } else { name.into() });
            match fault(route.len() - 1, name) {
                Some(fault) => mock(fault, lp, cx),
                None => attempt.method.run(lp, start, cx),
            }
        });
    (outcome, route)
}

fn sample() -> (Lp, f64) {
    let (lp, optimum) = planted(&mut Random(2), 120, 200, 5);
    let objective = lp.objective(&optimum.x);
    (lp, objective)
}

/// The attempts, in capitals where they are on the caller's own LP.
fn route(method: Method, faults: &[(&str, Fault)]) -> (Status, String) {
    let fault = |_, name: &str| faults.iter().find(|fault| fault.0 == name).map(|fault| fault.1);
    let (outcome, route) = solve_with_faults(&sample().0, &Options { method, ..Options::default() }, fault);
    (outcome.status, route.join(", ").replace("SYMMETRY, PRESOLVE, ", ""))
}

#[test]
fn whichever_attempt_fails_in_whatever_way_another_finds_the_optimum() {
    let (lp, objective) = sample();
    for options in routes().filter(|route| route.presolve == Presolve::Full) {
        let options = Options { crossover: true, ..options };
        for (failing, fault) in (0..6).flat_map(|number| FAULTS.map(|fault| (number, fault))) {
            let (outcome, route) = solve_with_faults(&lp, &options, |number, _| (number == failing).then_some(fault));
            let is_right =
                outcome.status == Status::Optimal && (outcome.errors.primal_objective - objective).abs() < 1e-6;
            assert!(is_right, "{:?} after {fault:?} in attempt {failing} of {route:?}", outcome.status);
        }
    }
}

#[test]
fn each_method_hands_over_to_the_next() {
    let optimal = |route: &str| (Status::Optimal, route.to_owned());
    let (pd, failed) = (Method::PrimalDual, Fault::Ends(Reason::Failed));
    assert_eq!(route(pd, &[]), optimal("ordering, primal-dual, crossover"));
    let stalled = ("primal-dual", Fault::Strays(Reason::Stalled));
    assert_eq!(route(pd, &[stalled]), optimal("ordering, primal-dual, self-dual, crossover"));
    let converged = ("primal-dual", Fault::Strays(Reason::Converged));
    assert_eq!(route(pd, &[converged]), optimal("ordering, primal-dual, crossover"));
    let spent = ("primal-dual", Fault::Strays(Reason::OutOfIterations));
    assert_eq!(route(pd, &[spent]), optimal("ordering, primal-dual, crossover"));
    let expected = "ordering, primal-dual, crossover, CROSSOVER, PRECISE SIMPLEX";
    assert_eq!(route(pd, &[("crossover", failed)]), optimal(expected));
    let wrong = ("crossover", Fault::FalseVertex);
    assert_eq!(route(pd, &[wrong]), optimal("ordering, primal-dual, crossover, CLEAN-UP"));
    let expected = "ordering, primal-dual, crossover, CLEAN-UP, PRECISE SIMPLEX";
    assert_eq!(route(pd, &[wrong, ("clean-up", failed)]), optimal(expected));
    assert_eq!(route(pd, &[("presolve", Fault::FalseRays)]), optimal("ORDERING, PRIMAL-DUAL, CROSSOVER"));
    assert_eq!(route(Method::Simplex, &[("simplex", failed)]), optimal("simplex, ordering, primal-dual, crossover"));
}

#[test]
fn an_early_crossover_that_fails_sends_the_interior_point_to_its_end() {
    let faults = [("simplex", Fault::Ends(Reason::OutOfWork)), ("crossover", Fault::Ends(Reason::Failed))];
    assert!(route(Method::Auto, &faults).1.contains("primal-dual for a crossover, crossover, primal-dual, crossover"));
}

#[test]
fn a_limit_in_any_attempt_is_the_end() {
    let (lp, _) = sample();
    for (status, last) in [Status::TimeLimit, Status::Interrupted].into_iter().flat_map(|s| (0..5).map(move |k| (s, k)))
    {
        let halt = |number, _: &str| (number == last).then_some(Fault::Ends(Reason::Halted(status)));
        let (outcome, route) = solve_with_faults(&lp, &Options { crossover: true, ..strict() }, halt);
        assert_eq!((outcome.status, route.len()), (status, last + 1));
    }
}

#[test]
fn if_every_method_fails_the_solve_ends_with_no_verdict() {
    let (lp, _) = sample();
    for (options, fault) in routes().flat_map(|route| FAULTS.map(|fault| (route.clone(), fault))) {
        let (outcome, route) = solve_with_faults(&lp, &options, |_, name| (name != "presolve").then_some(fault));
        let is_honest =
            matches!(outcome.status, Status::Stalled | Status::InfeasibleOrUnbounded | Status::IterationLimit);
        assert!(is_honest && route.len() < 60, "{:?} after {fault:?} in {route:?}", outcome.status);
    }
}

#[test]
fn a_doubt_that_nothing_settles_is_not_called_optimal() {
    // Beside terms of 1e12, rounding hides the third.
    let lp = lp(&[0.0, 0.0, 1.0], &[(1e12, 2e12), (0.0, 1e12), (1.0, INF)], &[(1.0, &[1.0, -1.0, 1.0], 1.0)]);
    let options = Options { method: Method::Simplex, presolve: Presolve::No, ..Options::default() };
    let fails = |number, _: &str| (number > 0).then_some(Fault::Ends(Reason::Failed));
    let unreduced = Options { presolve: Presolve::No, ..strict() };
    assert_eq!(solve(&lp, &options, &mut ()).status, Status::Optimal);
    let (outcome, route) =
        solve_with_faults(&lp, &unreduced, |number, name| fails(number, name).filter(|_| number > 1));
    assert_eq!(outcome.status, Status::Suboptimal, "{route:?}");
}
