//! The types that e04mfc shares with its caller.
//!
//! A C program can store any number in an enum, so a member of such a type is a `MaybeUninit`, and is read as an int.
#![allow(non_camel_case_types, dead_code, clippy::enum_variant_names, reason = "the names are for the header")]

use crate::nag::Integer;
use crate::nag::cl::{Boolean, Nag_Start, NagComm};
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

/// e04mfc takes `Nag_LP`, or `Nag_FP` for any feasible point.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Nag_ProblemType {
    Nag_ProbTypeNotSet = 1187,
    Nag_FP,
    Nag_LP,
    Nag_QP1,
    Nag_QP2,
    Nag_QP3,
    Nag_QP4,
}

/// `Soln` prints the final table, and `Iter` a line for each iteration.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Nag_PrintType {
    Nag_PrintNotSet = 1124,
    Nag_NoPrint,
    Nag_Soln_Root,
    Nag_Soln,
    Nag_Iter,
    Nag_Iter_Long,
    Nag_Soln_Root_Iter,
    Nag_Soln_Iter,
    Nag_Soln_Iter_Long,
    Nag_Soln_Iter_Const,
    Nag_Soln_Iter_Diag,
    Nag_Soln_Iter_Full,
}

/// For a member that only NAG's other optimisers read.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Nag_DPrintType {
    Nag_D_NoPrint = 1147,
}

/// For a member that only NAG's other optimisers read.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Nag_InitType {
    Nag_Init_None = 12001,
}

/// How e04mfc ended.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Nag_EndState {
    Nag_EndStateNotSet = 12101,
    Nag_Feasible,
    Nag_Optimal,
    Nag_Weakmin,
    Nag_Unbounded,
    Nag_Infeasible,
    Nag_Too_Many_Iter,
}

/// What `print_fun` is shown: an iteration if `comm->it_prt` is set, and the result if `comm->sol_prt` is. The scalars
/// are the columns of the printout. The arrays last until it returns.
#[repr(C)]
pub struct Nag_Search_State {
    pub first: Boolean,
    pub iter: Integer,
    pub n: Integer,
    pub nclin: Integer,
    pub jdel: Integer,
    pub jadd: Integer,
    pub step: f64,
    pub ninf: Integer,
    pub f: f64,
    pub bnd: Integer,
    pub lin: Integer,
    pub nart: Integer,
    pub nrz: Integer,
    pub norm_gz: f64,
    pub nopt: Integer,
    pub min_lm: f64,
    pub condt: f64,
    pub x: *const f64,
    pub ax: *const f64,
    pub state: *const Integer,
    pub lambda: *const f64,
    /// Has `lin` elements.
    pub diagt: *const f64,
    pub bl: *const f64,
    pub bu: *const f64,
    pub endstate: Nag_EndState,
}

/// The options and further results of e04mfc. Start it with e04xxc or e04xyc, and end it with e04xzc.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Nag_E04_Opt {
    pub prob: MaybeUninit<Nag_ProblemType>,
    pub start: MaybeUninit<Nag_Start>,
    /// Whether these options are printed.
    pub list: Boolean,
    pub print_level: MaybeUninit<Nag_PrintType>,
    /// "stdout", or a file to append to.
    pub outfile: [c_char; 512],
    /// If it is not null, it is called in place of printing the iterations and the result.
    pub print_fun: Option<unsafe extern "C" fn(st: *const Nag_Search_State, comm: *mut NagComm)>,
    pub max_iter: Integer,
    pub crash_tol: f64,
    pub ftol: f64,
    pub optim_tol: f64,
    pub reset_ftol: Integer,
    pub fcheck: Integer,
    pub inf_bound: f64,
    pub inf_step: f64,
    pub min_infeas: Boolean,
    /// Has n + nclin elements. e04mfc allocates it, `ax` and `lambda`, unless you point them at arrays of your own.
    pub state: *mut Integer,
    pub ax: *mut f64,
    pub lambda: *mut f64,
    pub iter: Integer,
    /// This and the next three belong to NAG's other optimisers, and have no effect.
    pub minor_print_level: MaybeUninit<Nag_PrintType>,
    pub print_deriv: MaybeUninit<Nag_DPrintType>,
    pub init_state: MaybeUninit<Nag_InitType>,
    pub rank_tol: f64,
    /// This and the rest are the library's.
    pub private_mark: usize,
    pub private_arrays: [*mut c_void; 3],
    pub private_states: usize,
}

// Julia's bindings pass a buffer of this size.
const _: () = assert!(size_of::<Nag_E04_Opt>() <= 1440);
