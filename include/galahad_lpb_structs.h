/* Generated from src/abi/galahad/records by `make galahad-bindings`.
 * Included once for each variant: use galahad_lpb.h or galahad_c.h. */

struct GALAHAD_NAME(nodend_control_type) {
    bool f_indexing;
    char version[31];
    ipc_ error, out, print_level;
    bool no_metis_4_use_5_instead;
    char prefix[31];
    ipc_ metis4_ptype, metis4_ctype, metis4_itype, metis4_rtype, metis4_dbglvl, metis4_oflags, metis4_pfactor;
    ipc_ metis4_nseps, metis5_ptype, metis5_objtype, metis5_ctype, metis5_iptype, metis5_rtype, metis5_dbglvl;
    ipc_ metis5_niter, metis5_ncuts, metis5_seed, metis5_no2hop, metis5_minconn, metis5_contig, metis5_compress;
    ipc_ metis5_ccorder, metis5_pfactor, metis5_nseps, metis5_ufactor, metis5_niparts, metis5_ondisk;
    ipc_ metis5_dropedges, metis5_twohop, metis5_fast;
};

struct GALAHAD_NAME(sls_control_type) {
    bool f_indexing;
    ipc_ error, warning, out, statistics, print_level, print_level_solver, bits, block_size_kernel;
    ipc_ block_size_elimination, blas_block_size_factorize, blas_block_size_solve, node_amalgamation;
    ipc_ initial_pool_size, min_real_factor_size, min_integer_factor_size;
    int64_t max_real_factor_size, max_integer_factor_size, max_in_core_store;
    rpc_ array_increase_factor, array_decrease_factor;
    ipc_ pivot_control, ordering, full_row_threshold, row_search_indefinite, scaling, scale_maxit;
    rpc_ scale_thresh, relative_pivot_tolerance, minimum_pivot_tolerance, absolute_pivot_tolerance, zero_tolerance;
    rpc_ zero_pivot_tolerance, negative_pivot_tolerance, static_pivot_tolerance, static_level_switch;
    rpc_ consistency_tolerance;
    ipc_ max_iterative_refinements;
    rpc_ acceptable_residual_relative, acceptable_residual_absolute;
    bool multiple_rhs, generate_matrix_file;
    ipc_ matrix_file_device;
    char matrix_file_name[31], out_of_core_directory[401], out_of_core_integer_factor_file[401];
    char out_of_core_real_factor_file[401], out_of_core_real_work_file[401], out_of_core_indefinite_file[401];
    char out_of_core_restart_file[501], prefix[31];
    struct GALAHAD_NAME(nodend_control_type) nodend_control;
};

struct GALAHAD_NAME(uls_control_type) {
    bool f_indexing;
    ipc_ error, warning, out, print_level, print_level_solver, initial_fill_in_factor, min_real_factor_size;
    ipc_ min_integer_factor_size;
    int64_t max_factor_size;
    ipc_ blas_block_size_factorize, blas_block_size_solve, pivot_control, pivot_search_limit, minimum_size_for_btf;
    ipc_ max_iterative_refinements;
    bool stop_if_singular;
    rpc_ array_increase_factor, switch_to_full_code_density, array_decrease_factor, relative_pivot_tolerance;
    rpc_ absolute_pivot_tolerance, zero_tolerance, acceptable_residual_relative, acceptable_residual_absolute;
    char prefix[31];
};

struct GALAHAD_NAME(fdc_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level, indmin, valmin;
    rpc_ pivot_tol, zero_pivot, max_infeas;
    bool use_sls, scale, space_critical, deallocate_error_fatal;
    char symmetric_linear_solver[31], unsymmetric_linear_solver[31], prefix[31];
    struct GALAHAD_NAME(sls_control_type) sls_control;
    struct GALAHAD_NAME(uls_control_type) uls_control;
};

struct GALAHAD_NAME(sbls_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level, indmin, valmin, len_ulsmin, itref_max, maxit_pcg, new_a, new_h, new_c;
    ipc_ preconditioner, semi_bandwidth, factorization, max_col, scaling, ordering;
    rpc_ pivot_tol, pivot_tol_for_basis, zero_pivot, static_tolerance, static_level, min_diagonal, stop_absolute;
    rpc_ stop_relative;
    bool remove_dependencies, find_basis_by_transpose, affine, allow_singular, perturb_to_make_definite;
    bool get_norm_residual, check_basis, space_critical, deallocate_error_fatal;
    char symmetric_linear_solver[31], definite_linear_solver[31], unsymmetric_linear_solver[31], prefix[31];
    struct GALAHAD_NAME(sls_control_type) sls_control;
    struct GALAHAD_NAME(uls_control_type) uls_control;
};

struct GALAHAD_NAME(fit_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level;
    bool space_critical, deallocate_error_fatal;
    char prefix[31];
};

struct GALAHAD_NAME(roots_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level;
    rpc_ tol, zero_coef, zero_f;
    bool space_critical, deallocate_error_fatal;
    char prefix[31];
};

struct GALAHAD_NAME(ir_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level, itref_max;
    rpc_ acceptable_residual_relative, acceptable_residual_absolute, required_residual_relative;
    bool record_residuals, space_critical, deallocate_error_fatal;
    char prefix[31];
};

struct GALAHAD_NAME(cro_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level, max_schur_complement;
    rpc_ infinity, feasibility_tolerance;
    bool check_io, refine_solution, space_critical, deallocate_error_fatal;
    char symmetric_linear_solver[31], unsymmetric_linear_solver[31], prefix[31];
    struct GALAHAD_NAME(sls_control_type) sls_control;
    struct GALAHAD_NAME(sbls_control_type) sbls_control;
    struct GALAHAD_NAME(uls_control_type) uls_control;
    struct GALAHAD_NAME(ir_control_type) ir_control;
};

struct GALAHAD_NAME(lpb_control_type) {
    bool f_indexing;
    ipc_ error, out, print_level, start_print, stop_print, maxit, infeas_max, muzero_fixed, restore_problem;
    ipc_ indicator_type, arc, series_order, sif_file_device, qplib_file_device;
    rpc_ infinity, stop_abs_p, stop_rel_p, stop_abs_d, stop_rel_d, stop_abs_c, stop_rel_c, prfeas, dufeas, muzero;
    rpc_ tau, gamma_c, gamma_f, reduce_infeas, obj_unbounded, potential_unbounded, identical_bounds_tol, mu_pounce;
    rpc_ indicator_tol_p, indicator_tol_pd, indicator_tol_tapia, cpu_time_limit, clock_time_limit;
    bool remove_dependencies, treat_zero_bounds_as_general, just_feasible, getdua, puiseux, every_order, feasol;
    bool balance_initial_complentarity, crossover, space_critical, deallocate_error_fatal, generate_sif_file;
    bool generate_qplib_file;
    char sif_file_name[31], qplib_file_name[31], prefix[31];
    struct GALAHAD_NAME(fdc_control_type) fdc_control;
    struct GALAHAD_NAME(sbls_control_type) sbls_control;
    struct GALAHAD_NAME(fit_control_type) fit_control;
    struct GALAHAD_NAME(roots_control_type) roots_control;
    struct GALAHAD_NAME(cro_control_type) cro_control;
};

struct GALAHAD_NAME(lpb_time_type) {
    rpc_ total, preprocess, find_dependent, analyse, factorize, solve, clock_total, clock_preprocess;
    rpc_ clock_find_dependent, clock_analyse, clock_factorize, clock_solve;
};

struct GALAHAD_NAME(fdc_time_type) {
    rpc_ total, analyse, factorize, clock_total, clock_analyse, clock_factorize;
};

struct GALAHAD_NAME(sls_time_type) {
    rpc_ total, analyse, factorize, solve, order_external, analyse_external, factorize_external, solve_external;
    rpc_ clock_total, clock_analyse, clock_factorize, clock_solve, clock_order_external, clock_analyse_external;
    rpc_ clock_factorize_external, clock_solve_external;
};

struct GALAHAD_NAME(sils_ainfo_type) {
    ipc_ flag, more, nsteps, nrltot, nirtot, nrlnec, nirnec, nrladu, niradu, ncmpa, oor, dup, maxfrt, stat, faulty;
    rpc_ opsa, opse;
};

struct GALAHAD_NAME(sils_finfo_type) {
    ipc_ flag, more, maxfrt, nebdu, nrlbdu, nirbdu, nrltot, nirtot, nrlnec, nirnec, ncmpbr, ncmpbi, ntwo, neig, delay;
    ipc_ signc, nstatic, modstep, rank, stat, faulty, step;
    rpc_ opsa, opse, opsb, maxchange, smin, smax;
};

struct GALAHAD_NAME(sils_sinfo_type) {
    ipc_ flag, stat;
    rpc_ cond, cond2, berr, berr2, error;
};

struct GALAHAD_NAME(ma57_ainfo) {
    rpc_ opsa, opse;
    ipc_ flag, more, nsteps, nrltot, nirtot, nrlnec, nirnec, nrladu, niradu, ncmpa, ordering, oor, dup, maxfrt, stat;
    ipc_ ispare[5];
    rpc_ rspare[10];
};

struct GALAHAD_NAME(ma57_finfo) {
    rpc_ opsa, opse, opsb, maxchange, smin, smax;
    ipc_ flag, more, maxfrt, nebdu, nrlbdu, nirbdu, nrltot, nirtot, nrlnec, nirnec, ncmpbr, ncmpbi, ntwo, neig, delay;
    ipc_ signc, static_, modstep, rank, stat, ispare[5];
    rpc_ rspare[10];
};

struct GALAHAD_NAME(ma57_sinfo) {
    rpc_ cond, cond2, berr, berr2, error;
    ipc_ flag, stat, ispare[5];
    rpc_ rspare[10];
};

struct GALAHAD_NAME(ma77_info) {
    rpc_ detlog;
    ipc_ detsign, flag, iostat, matrix_dup, matrix_rank, matrix_outrange, maxdepth, maxfront;
    int64_t minstore;
    ipc_ ndelay;
    int64_t nfactor, nflops;
    ipc_ niter, nsup, num_neg, num_nothresh, num_perturbed, ntwo, stat, index[4];
    int64_t nio_read[2], nio_write[2], nwd_read[2], nwd_write[2];
    ipc_ num_file[4];
    int64_t storage[4];
    ipc_ tree_nodes, unit_restart, unused;
    rpc_ usmall;
    ipc_ ispare[5];
    int64_t lspare[5];
    rpc_ rspare[5];
};

struct GALAHAD_NAME(ma86_info) {
    rpc_ detlog;
    ipc_ detsign, flag, matrix_rank, maxdepth, num_delay;
    int64_t num_factor, num_flops;
    ipc_ num_neg, num_nodes, num_nothresh, num_perturbed, num_two, pool_size, stat;
    rpc_ usmall;
};

struct GALAHAD_NAME(ma87_info) {
    rpc_ detlog;
    ipc_ flag, maxdepth;
    int64_t num_factor, num_flops;
    ipc_ num_nodes, pool_size, stat, num_zero;
    char unused[40];
};

struct GALAHAD_NAME(ma97_info) {
    ipc_ flag, flag68, flag77, matrix_dup, matrix_rank, matrix_outrange, matrix_missing_diag, maxdepth, maxfront;
    ipc_ num_delay;
    int64_t num_factor, num_flops;
    ipc_ num_neg, num_sup, num_two, ordering, stat, maxsupernode, ispare[4];
    rpc_ rspare[10];
};

struct GALAHAD_NAME(nodend_time_type) {
    rpc_ total, metis, clock_total, clock_metis;
};

struct GALAHAD_NAME(nodend_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81], version[4];
    struct GALAHAD_NAME(nodend_time_type) time;
};

struct GALAHAD_NAME(slblt_inform_type) {
    ipc_ flag, matrix_dup, matrix_missing_diag, matrix_outrange, matrix_rank, maxdepth, maxfront, maxsupernode;
    ipc_ num_delay;
    int64_t num_factor, num_flops;
    ipc_ num_neg, num_sup, num_two, stat;
    struct GALAHAD_NAME(nodend_inform_type) nodend_inform;
    ipc_ not_first_pass, not_second_pass, nparts;
    int64_t flops;
};

struct GALAHAD_NAME(mc64_info) {
    ipc_ flag, more, strucrank, stat;
};

struct GALAHAD_NAME(mc68_info) {
    ipc_ flag, iostat, stat, out_range, duplicate, n_compressions, n_zero_eigs;
    int64_t l_workspace;
    ipc_ zb01_info, n_dense_rows;
};

struct GALAHAD_NAME(sls_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    ipc_ more_info, entries, out_of_range, duplicates, upper, missing_diagonals, max_depth_assembly_tree;
    ipc_ nodes_assembly_tree;
    int64_t real_size_desirable, integer_size_desirable, real_size_necessary, integer_size_necessary;
    int64_t real_size_factors, integer_size_factors, entries_in_factors;
    ipc_ max_task_pool_size, max_front_size, compresses_real, compresses_integer, two_by_two_pivots, semi_bandwidth;
    ipc_ delayed_pivots, pivot_sign_changes, static_pivots, first_modified_pivot, rank, negative_eigenvalues;
    ipc_ num_zero, iterative_refinements;
    int64_t flops_assembly, flops_elimination, flops_blas;
    rpc_ largest_modified_pivot, minimum_scaling_factor, maximum_scaling_factor, condition_number_1;
    rpc_ condition_number_2, backward_error_1, backward_error_2, forward_error;
    bool alternative;
    char solver[21];
    struct GALAHAD_NAME(sls_time_type) time;
    struct GALAHAD_NAME(sils_ainfo_type) sils_ainfo;
    struct GALAHAD_NAME(sils_finfo_type) sils_finfo;
    struct GALAHAD_NAME(sils_sinfo_type) sils_sinfo;
    struct GALAHAD_NAME(ma57_ainfo) ma57_ainfo;
    struct GALAHAD_NAME(ma57_finfo) ma57_finfo;
    struct GALAHAD_NAME(ma57_sinfo) ma57_sinfo;
    struct GALAHAD_NAME(ma77_info) ma77_info;
    struct GALAHAD_NAME(ma86_info) ma86_info;
    struct GALAHAD_NAME(ma87_info) ma87_info;
    struct GALAHAD_NAME(ma97_info) ma97_info;
    struct GALAHAD_NAME(slblt_inform_type) slblt_inform;
    struct GALAHAD_NAME(nodend_inform_type) nodend_inform;
    ipc_ mc61_info[10];
    rpc_ mc61_rinfo[15];
    struct GALAHAD_NAME(mc64_info) mc64_info;
    struct GALAHAD_NAME(mc68_info) mc68_info;
    ipc_ mc77_info[10];
    rpc_ mc77_rinfo[10];
    ipc_ mumps_error, mumps_info[80];
    rpc_ mumps_rinfo[40];
    ipc_ pardiso_error, pardiso_IPARM[64];
    rpc_ pardiso_DPARM[64];
    ipc_ mkl_pardiso_error, mkl_pardiso_IPARM[64], pastix_info, wsmp_error, wsmp_iparm[64];
    rpc_ wsmp_dparm[64];
    ipc_ mpi_ierr, lapack_error;
};

struct GALAHAD_NAME(gls_ainfo_type) {
    ipc_ flag, more, len_analyse, len_factorize, ncmpa, rank, drop, struc_rank, oor, dup, stat, lblock, sblock;
    ipc_ tblock;
    rpc_ ops;
};

struct GALAHAD_NAME(gls_finfo_type) {
    ipc_ flag, more, size_factor, len_factorize, drop, rank, stat;
    rpc_ ops;
};

struct GALAHAD_NAME(gls_sinfo_type) {
    ipc_ flag, more, stat;
};

struct GALAHAD_NAME(ma48_ainfo) {
    rpc_ ops;
    ipc_ flag, more;
    int64_t lena_analyse, lenj_analyse, lena_factorize, leni_factorize;
    ipc_ ncmpa, rank;
    int64_t drop;
    ipc_ struc_rank;
    int64_t oor, dup;
    ipc_ stat, lblock, sblock;
    int64_t tblock;
};

struct GALAHAD_NAME(ma48_finfo) {
    rpc_ ops;
    ipc_ flag, more;
    int64_t size_factor, lena_factorize, leni_factorize, drop;
    ipc_ rank, stat;
};

struct GALAHAD_NAME(ma48_sinfo) {
    ipc_ flag, more, stat;
};

struct GALAHAD_NAME(uls_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    ipc_ more_info;
    int64_t out_of_range, duplicates, entries_dropped, workspace_factors;
    ipc_ compresses;
    int64_t entries_in_factors;
    ipc_ rank, structural_rank, pivot_control, iterative_refinements;
    bool alternative;
    char solver[21];
    struct GALAHAD_NAME(gls_ainfo_type) gls_ainfo;
    struct GALAHAD_NAME(gls_finfo_type) gls_finfo;
    struct GALAHAD_NAME(gls_sinfo_type) gls_sinfo;
    struct GALAHAD_NAME(ma48_ainfo) ma48_ainfo;
    struct GALAHAD_NAME(ma48_finfo) ma48_finfo;
    struct GALAHAD_NAME(ma48_sinfo) ma48_sinfo;
    ipc_ lapack_error;
};

struct GALAHAD_NAME(fdc_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    ipc_ factorization_status;
    int64_t factorization_integer, factorization_real;
    rpc_ non_negligible_pivot;
    struct GALAHAD_NAME(fdc_time_type) time;
    struct GALAHAD_NAME(sls_inform_type) sls_inform;
    struct GALAHAD_NAME(uls_inform_type) uls_inform;
};

struct GALAHAD_NAME(sbls_time_type) {
    rpc_ total, form, factorize, apply, clock_total, clock_form, clock_factorize, clock_apply;
};

struct GALAHAD_NAME(sbls_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    ipc_ sort_status;
    int64_t factorization_integer, factorization_real;
    ipc_ preconditioner, factorization, d_plus, rank;
    bool rank_def, perturbed;
    ipc_ iter_pcg;
    rpc_ norm_residual;
    bool alternative;
    struct GALAHAD_NAME(sbls_time_type) time;
    struct GALAHAD_NAME(sls_inform_type) sls_inform;
    struct GALAHAD_NAME(uls_inform_type) uls_inform;
};

struct GALAHAD_NAME(fit_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
};

struct GALAHAD_NAME(roots_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
};

struct GALAHAD_NAME(cro_time_type) {
    float total, analyse, factorize, solve;
    rpc_ clock_total, clock_analyse, clock_factorize, clock_solve;
};

struct GALAHAD_NAME(scu_inform_type) {
    ipc_ status, alloc_status, inertia[3];
};

struct GALAHAD_NAME(ir_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    rpc_ norm_initial_residual, norm_final_residual;
};

struct GALAHAD_NAME(cro_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    ipc_ dependent;
    struct GALAHAD_NAME(cro_time_type) time;
    struct GALAHAD_NAME(sls_inform_type) sls_inform;
    struct GALAHAD_NAME(sbls_inform_type) sbls_inform;
    struct GALAHAD_NAME(uls_inform_type) uls_inform;
    ipc_ scu_status;
    struct GALAHAD_NAME(scu_inform_type) scu_inform;
    struct GALAHAD_NAME(ir_inform_type) ir_inform;
};

struct GALAHAD_NAME(rpd_inform_type) {
    ipc_ status, alloc_status, io_status, line;
    char p_type[4], bad_alloc[81];
};

struct GALAHAD_NAME(lpb_inform_type) {
    ipc_ status, alloc_status;
    char bad_alloc[81];
    ipc_ iter, factorization_status;
    int64_t factorization_integer, factorization_real;
    ipc_ nfacts, nbacts, threads;
    rpc_ obj, primal_infeasibility, dual_infeasibility, complementary_slackness, init_primal_infeasibility;
    rpc_ init_dual_infeasibility, init_complementary_slackness, potential, non_negligible_pivot;
    bool feasible;
    ipc_ checkpointsIter[16];
    rpc_ checkpointsTime[16];
    struct GALAHAD_NAME(lpb_time_type) time;
    struct GALAHAD_NAME(fdc_inform_type) fdc_inform;
    struct GALAHAD_NAME(sbls_inform_type) sbls_inform;
    struct GALAHAD_NAME(fit_inform_type) fit_inform;
    struct GALAHAD_NAME(roots_inform_type) roots_inform;
    struct GALAHAD_NAME(cro_inform_type) cro_inform;
    struct GALAHAD_NAME(rpd_inform_type) rpd_inform;
};
