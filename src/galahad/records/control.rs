//! `lpb_control_type` and the structs nested in it, with their defaults and specfile keywords.

use super::{Field, Flag, Image, Initial, Int, Kind, Layout, Member, Real, Text, Value};

/// `factor * u^power`.
const fn roundoff(factor: f64, power: f64) -> Value<'static> {
    Value::Roundoff { factor, power }
}

const U: Value = roundoff(1.0, 1.0);
const TEN_U: Value = roundoff(10.0, 1.0);
const ROOT_U: Value = roundoff(1.0, 0.5);
const U_THREE_QUARTERS: Value = roundoff(1.0, 0.75);
/// GALAHAD gives this power in single precision.
const U_THIRD: Value = roundoff(1.0, 0.33f32 as f64);
const U_FIFTH: Value = roundoff(1.0, 0.2);
const MINUS_U_TO_MINUS_2: Value = roundoff(-1.0, -2.0);
const MINUS_HALF_LARGEST: Value = Value::Largest(-0.5);

/// A name, a file name or a prefix.
type Name = Text<31>;

records! {
    Control as "lpb_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device",
            out = 6 => "printout-device",
            print_level => "print-level",
            start_print = -1 => "start-print",
            stop_print = -1 => "stop-print",
            maxit = 1000 => "maximum-number-of-iterations",
            infeas_max = 10 => "maximum-poor-iterations-before-infeasible",
            muzero_fixed => "barrier-fixed-until-iteration",
            restore_problem = 2 => "restore-problem-on-output",
            indicator_type = 2 => "indicator-type-used",
            arc = 1 => "arc-used",
            series_order = 2 => "series-order",
            sif_file_device = 52 => "sif-file-device",
            qplib_file_device = 53 => "qplib-file-device";
        R: infinity = 1e19 => "infinity-value",
            stop_abs_p = ROOT_U => "absolute-primal-accuracy",
            stop_rel_p => "relative-primal-accuracy",
            stop_abs_d = ROOT_U => "absolute-dual-accuracy",
            stop_rel_d => "relative-dual-accuracy",
            stop_abs_c = ROOT_U => "absolute-complementary-slackness-accuracy",
            stop_rel_c => "relative-complementary-slackness-accuracy",
            prfeas = 1e4 => "mininum-initial-primal-feasibility" | "minimum-initial-primal-feasibility",
            dufeas = 1e4 => "mininum-initial-dual-feasibility" | "minimum-initial-dual-feasibility",
            muzero = -1.0 => "initial-barrier-parameter",
            tau = 1.0 => "feasibility-vs-complementarity-weight",
            gamma_c = 1e-5 => "balance-complentarity-factor" | "balance-complementarity-factor",
            gamma_f = 1e-5 => "balance-feasibility-factor",
            reduce_infeas = 0.99 => "poor-iteration-tolerance",
            obj_unbounded = MINUS_U_TO_MINUS_2 => "minimum-objective-before-unbounded",
            potential_unbounded = -10.0 => "minimum-potential-before-unbounded",
            identical_bounds_tol = U => "identical-bounds-tolerance",
            mu_pounce = 1e-5 => "required-barrier-value-before-pounce",
            indicator_tol_p = ROOT_U => "primal-indicator-tolerance",
            indicator_tol_pd = 1.0 => "primal-dual-indicator-tolerance",
            indicator_tol_tapia = 0.9 => "tapia-indicator-tolerance",
            cpu_time_limit = -1.0 => "maximum-cpu-time-limit",
            clock_time_limit = -1.0 => "maximum-clock-time-limit";
        Flag: remove_dependencies = true => "remove-linear-dependencies",
            treat_zero_bounds_as_general => "treat-zero-bounds-as-general",
            just_feasible => "just-find-feasible-point",
            getdua => "get-advanced-dual-variables",
            puiseux => "puiseux-series",
            every_order = true => "try-every-order-of-series",
            feasol => "move-final-solution-onto-bound",
            balance_initial_complentarity => "balance-initial-complentarity" | "balance-initial-complementarity",
            crossover = true => "cross-over-solution",
            space_critical => "space-critical",
            deallocate_error_fatal => "deallocate-error-fatal",
            generate_sif_file => "generate-sif-file",
            generate_qplib_file => "generate-qplib-file";
        Name: sif_file_name = "LPBPROB.SIF" => "sif-file-name",
            qplib_file_name = "LPBPROB.qplib" => "qplib-file-name",
            prefix = "\"\"" => "output-line-prefix";
        FdcControl<I, R>: fdc_control;
        SblsControl<I, R>: sbls_control;
        FitControl<I, R>: fit_control;
        RootsControl<I, R>: roots_control;
        CroControl<I, R>: cro_control;
    }

    FdcControl as "fdc_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", out = 6 => "printout-device", print_level => "print-level",
            indmin = 1000, valmin = 1000;
        R: pivot_tol = 0.5, zero_pivot = U_THREE_QUARTERS, max_infeas = ROOT_U;
        Flag: use_sls = true => "use-sls", scale, space_critical, deallocate_error_fatal;
        Name: symmetric_linear_solver = "slblt" => "symmetric-linear-equation-solver",
            unsymmetric_linear_solver = "getr" => "unsymmetric-linear-equation-solver",
            prefix = "\" - FDC:\"";
        SlsControl<I, R>: sls_control;
        UlsControl<I, R>: uls_control;
    }

    SblsControl as "sbls_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", out = 6 => "printout-device", print_level => "print-level",
            indmin = 1000, valmin = 1000, len_ulsmin = 1000, itref_max = 1 => "maximum-refinements",
            maxit_pcg = 1000, new_a = 2, new_h = 2, new_c = 2, preconditioner => "preconditioner-used",
            semi_bandwidth = 5, factorization => "factorization-used",
            max_col = 35 => "maximum-column-nonzeros-in-schur-complement", scaling, ordering;
        R: pivot_tol = 0.01, pivot_tol_for_basis = 0.5, zero_pivot = U, static_tolerance, static_level,
            min_diagonal = 1e-5, stop_absolute = U_THIRD, stop_relative = U_THIRD;
        Flag: remove_dependencies = true, find_basis_by_transpose = true, affine, allow_singular,
            perturb_to_make_definite = true, get_norm_residual, check_basis = true, space_critical,
            deallocate_error_fatal;
        Name: symmetric_linear_solver = "slblt" => "symmetric-linear-equation-solver",
            definite_linear_solver = "slblt" => "definite-linear-equation-solver",
            unsymmetric_linear_solver = "getr" => "unsymmetric-linear-equation-solver",
            prefix = "\" - SBLS:\"";
        SlsControl<I, R>: sls_control;
        UlsControl<I, R>: uls_control;
    }

    FitControl as "fit_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", out = 6 => "printout-device", print_level => "print-level";
        Flag: space_critical, deallocate_error_fatal;
        Name: prefix = "\" - FIT:\"";
    }

    RootsControl as "roots_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", out = 6 => "printout-device", print_level => "print-level";
        R: tol = U_THREE_QUARTERS, zero_coef = TEN_U, zero_f = TEN_U;
        Flag: space_critical, deallocate_error_fatal;
        Name: prefix = "\" - ROOTS:\"";
    }

    CroControl as "cro_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", out = 6 => "printout-device", print_level => "print-level",
            max_schur_complement = 100;
        R: infinity = 1e19, feasibility_tolerance = ROOT_U => "feasibility-tolerance";
        Flag: check_io, refine_solution => "refine-solution", space_critical, deallocate_error_fatal;
        Name: symmetric_linear_solver = "slblt" => "symmetric-linear-equation-solver",
            unsymmetric_linear_solver = "gls" => "unsymmetric-linear-equation-solver",
            prefix = "\" - CRO:\"";
        SlsControl<I, R>: sls_control;
        SblsControl<I, R>: sbls_control;
        UlsControl<I, R>: uls_control;
        IrControl<I, R>: ir_control;
    }

    SlsControl as "sls_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", warning = 6, out = 6 => "printout-device", statistics,
            print_level => "print-level", print_level_solver, bits = 32, block_size_kernel = 40,
            block_size_elimination = 256, blas_block_size_factorize = 16, blas_block_size_solve = 16,
            node_amalgamation = 32, initial_pool_size = 100_000, min_real_factor_size = 10_000,
            min_integer_factor_size = 10_000;
        i64: max_real_factor_size = i32::MAX, max_integer_factor_size = i32::MAX,
            max_in_core_store = const { i32::MAX / size_of::<R>() as i32 };
        R: array_increase_factor = 2.0, array_decrease_factor = 2.0;
        I: pivot_control = 1, ordering = 3, full_row_threshold = 100, row_search_indefinite = 10, scaling, scale_maxit;
        R: scale_thresh = 0.1, relative_pivot_tolerance = 0.01, minimum_pivot_tolerance = 0.01,
            absolute_pivot_tolerance = U, zero_tolerance, zero_pivot_tolerance = U,
            negative_pivot_tolerance = MINUS_HALF_LARGEST, static_pivot_tolerance, static_level_switch,
            consistency_tolerance = U;
        I: max_iterative_refinements;
        R: acceptable_residual_relative = TEN_U, acceptable_residual_absolute = TEN_U;
        Flag: multiple_rhs = true, generate_matrix_file;
        I: matrix_file_device = 74;
        Name: matrix_file_name = "MATRIX.out";
        Text<401>: out_of_core_directory, out_of_core_integer_factor_file = "factor_integer_ooc",
            out_of_core_real_factor_file = "factor_real_ooc", out_of_core_real_work_file = "work_real_ooc",
            out_of_core_indefinite_file = "work_indefinite_ooc";
        Text<501>: out_of_core_restart_file = "restart_ooc";
        Name: prefix = "\" - SLS:\"";
        NodendControl<I, R>: nodend_control;
    }

    NodendControl as "nodend_control_type" {
        Flag: f_indexing;
        Name: version = "5.2";
        I: error = 6, out = 6, print_level;
        Flag: no_metis_4_use_5_instead = true;
        Name: prefix = "\"\"";
        I: metis4_ptype, metis4_ctype = 3, metis4_itype = 1, metis4_rtype = 1, metis4_dbglvl, metis4_oflags = 1,
            metis4_pfactor = -1, metis4_nseps = 1, metis5_ptype, metis5_objtype = 2, metis5_ctype = 1,
            metis5_iptype = 2, metis5_rtype = 2, metis5_dbglvl, metis5_niter = 10, metis5_ncuts = -1, metis5_seed = -1,
            metis5_no2hop, metis5_minconn = -1, metis5_contig = -1, metis5_compress = 1, metis5_ccorder, metis5_pfactor,
            metis5_nseps = 1, metis5_ufactor = 200, metis5_niparts = -1, metis5_ondisk, metis5_dropedges,
            metis5_twohop = -1, metis5_fast = -1;
    }

    UlsControl as "uls_control_type" {
        Flag: f_indexing;
        I: error = 6 => "error-printout-device", warning = 6, out = 6 => "printout-device",
            print_level => "print-level", print_level_solver, initial_fill_in_factor = 3,
            min_real_factor_size = 10_000, min_integer_factor_size = 10_000;
        i64: max_factor_size = i32::MAX;
        I: blas_block_size_factorize = 16, blas_block_size_solve = 16, pivot_control = 1, pivot_search_limit,
            minimum_size_for_btf = 1, max_iterative_refinements;
        Flag: stop_if_singular;
        R: array_increase_factor = 2.0, switch_to_full_code_density = 0.5, array_decrease_factor = 2.0,
            relative_pivot_tolerance = 0.01, absolute_pivot_tolerance = U, zero_tolerance,
            acceptable_residual_relative = TEN_U, acceptable_residual_absolute = TEN_U;
        Name: prefix = "\" - ULS:\"";
    }

    IrControl as "ir_control_type" {
        Flag: f_indexing;
        I: error = 6, out = 6, print_level, itref_max = 1;
        R: acceptable_residual_relative = TEN_U, acceptable_residual_absolute = TEN_U,
            required_residual_relative = U_FIFTH;
        Flag: record_residuals, space_critical, deallocate_error_fatal;
        Name: prefix = "\" - IR:\"";
    }
}

impl<I: Int, R: Real> Control<I, R> {
    /// What `lpb_initialize` gives.
    pub fn defaults() -> Image<Self> {
        let mut control = Image::<Self>::declared();
        control.fdc_control.sls_control.relative_pivot_tolerance = control.fdc_control.pivot_tol;
        control.cro_control.sls_control.ordering = I::of(0);
        control
    }
}
