//! The name, range and default of each option, in the order of the listing.

use crate::nag::UNIT_ROUNDOFF;

/// An index into [`TABLE`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    PrintFile,
    PrintLevel,
    PrintOptions,
    PrintSolution,
    MonitoringFile,
    MonitoringLevel,
    MonitorFrequency,
    InfiniteBoundSize,
    Task,
    StatsTime,
    Presolve,
    Algorithm,
    Correctors,
    IterationLimit,
    RefinementLimit,
    Scaling,
    StopTolerance,
    StopTolerance2,
    Formulation,
    Crossover,
    TimeLimit,
    LinearSolver,
    SimplexIterationLimit,
    SimplexPresolve,
    WarmStart,
    PrimalTolerance,
    DualTolerance,
    #[expect(dead_code, reason = "the option has no effect")]
    SmallValue,
    Strategy,
    RandomSeed,
}

/// The listing has a blank line before each of these.
pub const GROUP_STARTS: [Key; 2] = [Key::InfiniteBoundSize, Key::Presolve];
/// From here on the options are our own or e04mkf's, and e04mtf lists them only once they are set.
pub const FIRST_OWN: Key = Key::Crossover;

pub enum Kind {
    Integer {
        default: i64,
        least: i64,
        most: i64,
    },
    /// The value exceeds `least`, or may equal it if `closed`.
    Real {
        default: fn() -> f64,
        least: f64,
        closed: bool,
    },
    /// The spellings of each value, the default first. The first spelling of a value is its name.
    Word(&'static [&'static str]),
}

const MOST: i64 = i32::MAX as i64;

const fn integer(default: i64, least: i64, most: i64) -> Kind {
    Kind::Integer { default, least, most }
}

pub const TABLE: [(&str, Kind); Key::RandomSeed as usize + 1] = [
    // Its default is replaced by the advisory unit.
    ("Print File", integer(-1, -1, MOST)),
    ("Print Level", integer(2, 0, 5)),
    ("Print Options", Kind::Word(&["YES", "NO"])),
    ("Print Solution", Kind::Word(&["NO", "X", "YES", "ALL"])),
    ("Monitoring File", integer(-1, -1, MOST)),
    ("Monitoring Level", integer(4, 0, 5)),
    ("Lpipm Monitor Frequency", integer(0, 0, MOST)),
    ("Infinite Bound Size", Kind::Real { default: || 1e20, least: 1000.0, closed: true }),
    ("Task", Kind::Word(&["MINIMIZE|MIN", "MAXIMIZE|MAX", "FEASIBLE POINT"])),
    ("Stats Time", Kind::Word(&["NO", "YES", "CPU", "WALL CLOCK"])),
    ("Lp Presolve", Kind::Word(&["FULL|YES", "BASIC", "NO"])),
    ("Lpipm Algorithm", Kind::Word(&["PRIMAL-DUAL|PD", "SELF-DUAL|SD"])),
    ("Lpipm Centrality Correctors", integer(6, -MOST, MOST)),
    ("Lpipm Iteration Limit", integer(100, 1, MOST)),
    ("Lpipm Max Iterative Refinement", integer(5, 0, MOST)),
    ("Lpipm Scaling", Kind::Word(&["ARITHMETIC", "GEOMETRIC", "NONE"])),
    ("Lpipm Stop Tolerance", Kind::Real { default: || UNIT_ROUNDOFF.sqrt(), least: UNIT_ROUNDOFF, closed: false }),
    ("Lpipm Stop Tolerance 2", Kind::Real { default: || UNIT_ROUNDOFF.powf(0.6), least: UNIT_ROUNDOFF, closed: false }),
    ("Lpipm System Formulation", Kind::Word(&["AUTO", "AUGMENTED SYSTEM|AS", "NORMAL EQUATIONS|NE"])),
    ("Lp Crossover", Kind::Word(&["NO", "YES"])),
    ("Time Limit", Kind::Real { default: || 1e6, least: 0.0, closed: false }),
    ("Lpipm Linear Solver", Kind::Word(&["BUILT-IN", "MUMPS"])),
    ("Simplex Iteration Limit", integer(MOST, 0, MOST)),
    ("Simplex Presolve", Kind::Word(&["FULL|YES", "BASIC", "NO"])),
    ("Simplex Warm Start", Kind::Word(&["NO", "YES"])),
    ("Simplex Primal Feasibility Tol", Kind::Real { default: || 1e-7, least: UNIT_ROUNDOFF, closed: false }),
    ("Simplex Dual Feasibility Tol", Kind::Real { default: || 1e-7, least: UNIT_ROUNDOFF, closed: false }),
    ("Simplex Small Matrix Value", Kind::Real { default: || 1e-9, least: 0.0, closed: true }),
    ("Simplex Strategy", Kind::Word(&["AUTO", "DUAL", "PRIMAL"])),
    ("Simplex Random Seed", integer(0, -MOST, MOST)),
];
