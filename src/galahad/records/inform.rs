//! `lpb_inform_type` and GALAHAD's own structs nested in it, with their values before any solve.

use super::foreign::*;
use super::{Field, Flag, Image, Initial, Int, Kind, Layout, Member, Real, Text, Value};

const LARGEST: Value = Value::Largest(1.0);

records! {
    Inform as "lpb_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        I: iter = -1, factorization_status;
        i64: factorization_integer = -1, factorization_real = -1;
        I: nfacts = -1, nbacts = -1, threads = 1;
        R: obj = LARGEST, primal_infeasibility = LARGEST, dual_infeasibility = LARGEST,
            complementary_slackness = LARGEST, init_primal_infeasibility = LARGEST, init_dual_infeasibility = LARGEST,
            init_complementary_slackness = LARGEST, potential = LARGEST, non_negligible_pivot = -1.0;
        Flag: feasible;
        [I; 16]: checkpointsIter;
        [R; 16]: checkpointsTime;
        Time<I, R>: time;
        FdcInform<I, R>: fdc_inform;
        SblsInform<I, R>: sbls_inform;
        FitInform<I, R>: fit_inform;
        RootsInform<I, R>: roots_inform;
        CroInform<I, R>: cro_inform;
        RpdInform<I, R>: rpd_inform;
    }

    Time as "lpb_time_type" {
        R: total, preprocess, find_dependent, analyse, factorize, solve, clock_total, clock_preprocess,
            clock_find_dependent, clock_analyse, clock_factorize, clock_solve;
    }

    FdcInform as "fdc_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        I: factorization_status;
        i64: factorization_integer, factorization_real;
        R: non_negligible_pivot;
        FdcTime<I, R>: time;
        SlsInform<I, R>: sls_inform;
        UlsInform<I, R>: uls_inform;
    }

    FdcTime as "fdc_time_type" {
        R: total, analyse, factorize, clock_total, clock_analyse, clock_factorize;
    }

    SblsInform as "sbls_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        I: sort_status;
        i64: factorization_integer, factorization_real;
        I: preconditioner, factorization, d_plus, rank;
        Flag: rank_def, perturbed;
        I: iter_pcg;
        R: norm_residual;
        Flag: alternative;
        SblsTime<I, R>: time;
        SlsInform<I, R>: sls_inform;
        UlsInform<I, R>: uls_inform;
    }

    SblsTime as "sbls_time_type" {
        R: total, form, factorize, apply, clock_total, clock_form, clock_factorize, clock_apply;
    }

    FitInform as "fit_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
    }

    RootsInform as "roots_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
    }

    CroInform as "cro_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        I: dependent;
        CroTime<I, R>: time;
        SlsInform<I, R>: sls_inform;
        SblsInform<I, R>: sbls_inform;
        UlsInform<I, R>: uls_inform;
        I: scu_status;
        ScuInform<I, R>: scu_inform;
        IrInform<I, R>: ir_inform;
    }

    CroTime as "cro_time_type" {
        f32: total, analyse, factorize, solve;
        R: clock_total, clock_analyse, clock_factorize, clock_solve;
    }

    ScuInform as "scu_inform_type" {
        I: status, alloc_status;
        [I; 3]: inertia;
    }

    IrInform as "ir_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        R: norm_initial_residual, norm_final_residual;
    }

    RpdInform as "rpd_inform_type" {
        I: status, alloc_status, io_status, line;
        Text<4>: p_type;
        Text<81>: bad_alloc;
    }

    SlsInform as "sls_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        I: more_info, entries, out_of_range, duplicates, upper, missing_diagonals, max_depth_assembly_tree,
            nodes_assembly_tree;
        i64: real_size_desirable, integer_size_desirable, real_size_necessary, integer_size_necessary,
            real_size_factors, integer_size_factors, entries_in_factors;
        I: max_task_pool_size, max_front_size, compresses_real, compresses_integer, two_by_two_pivots, semi_bandwidth,
            delayed_pivots, pivot_sign_changes, static_pivots, first_modified_pivot, rank, negative_eigenvalues,
            num_zero, iterative_refinements;
        i64: flops_assembly, flops_elimination, flops_blas;
        R: largest_modified_pivot, minimum_scaling_factor, maximum_scaling_factor, condition_number_1,
            condition_number_2, backward_error_1, backward_error_2, forward_error;
        Flag: alternative;
        Text<21>: solver;
        SlsTime<I, R>: time;
        SilsAinfo<I, R>: sils_ainfo; SilsFinfo<I, R>: sils_finfo; SilsSinfo<I, R>: sils_sinfo;
        Ma57Ainfo<I, R>: ma57_ainfo; Ma57Finfo<I, R>: ma57_finfo; Ma57Sinfo<I, R>: ma57_sinfo;
        Ma77Info<I, R>: ma77_info; Ma86Info<I, R>: ma86_info; Ma87Info<I, R>: ma87_info; Ma97Info<I, R>: ma97_info;
        SlbltInform<I, R>: slblt_inform;
        NodendInform<I, R>: nodend_inform;
        [I; 10]: mc61_info; [R; 15]: mc61_rinfo;
        Mc64Info<I, R>: mc64_info; Mc68Info<I, R>: mc68_info;
        [I; 10]: mc77_info; [R; 10]: mc77_rinfo;
        I: mumps_error; [I; 80]: mumps_info; [R; 40]: mumps_rinfo;
        I: pardiso_error; [I; 64]: pardiso_IPARM; [R; 64]: pardiso_DPARM;
        I: mkl_pardiso_error; [I; 64]: mkl_pardiso_IPARM;
        I: pastix_info, wsmp_error; [I; 64]: wsmp_iparm; [R; 64]: wsmp_dparm;
        I: mpi_ierr, lapack_error;
    }

    SlsTime as "sls_time_type" {
        R: total, analyse, factorize, solve, order_external, analyse_external, factorize_external, solve_external,
            clock_total, clock_analyse, clock_factorize, clock_solve, clock_order_external, clock_analyse_external,
            clock_factorize_external, clock_solve_external;
    }

    UlsInform as "uls_inform_type" {
        I: status, alloc_status;
        Text<81>: bad_alloc;
        I: more_info;
        i64: out_of_range, duplicates, entries_dropped, workspace_factors;
        I: compresses;
        i64: entries_in_factors;
        I: rank, structural_rank, pivot_control, iterative_refinements;
        Flag: alternative;
        Text<21>: solver;
        GlsAinfo<I, R>: gls_ainfo; GlsFinfo<I, R>: gls_finfo; GlsSinfo<I, R>: gls_sinfo;
        Ma48Ainfo<I, R>: ma48_ainfo; Ma48Finfo<I, R>: ma48_finfo; Ma48Sinfo<I, R>: ma48_sinfo;
        I: lapack_error;
    }
}

impl<I: Int, R: Real> Inform<I, R> {
    /// The record before any solve.
    pub fn defaults() -> Image<Self> {
        let mut inform = Image::<Self>::declared();
        (inform.checkpointsIter, inform.checkpointsTime) = ([I::of(-1); 16], [R::of(-1.0); 16]);
        inform
    }
}
