//! No wrong verdict on any planted LP, and never none. `CENTRALPATH_TRIALS` sets the LPs in each family.

use super::judge::judge;
use super::planted::{Case, Family};
use super::*;

/// Scaled LPs on which a check by norms alone passes a wrong verdict, or an interior ray is weak.
const HARD_SEEDS: [u64; 9] = [1406, 1464, 2665, 4321, 4325, 7300, 8876, 9928, 12457];

fn check(family: Family) {
    let trials = std::env::var("CENTRALPATH_TRIALS").map_or(200, |text| text.parse().unwrap());
    let (mut solves, mut unfinished, mut wrong) = (0, Vec::new(), Vec::new());
    for seed in (0..trials).chain(HARD_SEEDS.into_iter().filter(|&seed| seed >= trials)) {
        let case = Case::new(family, seed);
        let lp = case.disguised();
        let first_order = Options { method: Method::FirstOrder, presolve: LEVELS[seed as usize / 10 % 3], ..strict() };
        for route in routes().chain(seed.is_multiple_of(10).then_some(first_order)) {
            let Options { method, presolve, .. } = route;
            let outcome = solve(&lp, &Options { crossover: seed % 3 == 0, ..route }, &mut ());
            let name = || format!("{family:?} {seed} {method:?} {presolve:?} at {}", outcome.statistics.iteration);
            solves += 1;
            match judge(&case, &outcome) {
                Ok(true) => {}
                Ok(false) => unfinished.push(format!("{}: {:?} for {:?}", name(), outcome.status, case.truth)),
                Err(fault) => wrong.push(format!("{}: {fault}", name())),
            }
        }
    }
    println!("{family:?}: {solves} solves, {} wrong, {} unfinished", wrong.len(), unfinished.len());
    wrong.iter().chain(&unfinished).for_each(|line| println!("  {line}"));
    assert!(wrong.is_empty() && unfinished.is_empty());
}

macro_rules! families {
    ($($name:ident: $family:ident,)*) => {$(
        #[test]
        fn $name() {
            check(Family::$family);
        }
    )*};
}

families! {
    degenerate: Degenerate,
    rank_deficient: RankDeficient,
    no_interior: NoInterior,
    free_and_fixed: FreeAndFixed,
    empty_lines: EmptyLines,
    no_rows: NoRows,
    huge_bounds: HugeBounds,
    big_m: BigM,
    tiny_costs: TinyCosts,
    huge_costs: HugeCosts,
    one_huge_cost: OneHugeCost,
    one_huge_row: OneHugeRow,
    scaled: Scaled,
}
