! Generated from src/abi/galahad/records by `make galahad-bindings`.

type :: nodend_control_type
  character(len=30) :: version = '5.2'
  integer(ip_) :: error = 6, out = 6, print_level = 0
  logical :: no_metis_4_use_5_instead = .true.
  character(len=30) :: prefix = '""'
  integer(ip_) :: metis4_ptype = 0, metis4_ctype = 3, metis4_itype = 1, metis4_rtype = 1, metis4_dbglvl = 0
  integer(ip_) :: metis4_oflags = 1, metis4_pfactor = -1, metis4_nseps = 1, metis5_ptype = 0, metis5_objtype = 2
  integer(ip_) :: metis5_ctype = 1, metis5_iptype = 2, metis5_rtype = 2, metis5_dbglvl = 0, metis5_niter = 10
  integer(ip_) :: metis5_ncuts = -1, metis5_seed = -1, metis5_no2hop = 0, metis5_minconn = -1, metis5_contig = -1
  integer(ip_) :: metis5_compress = 1, metis5_ccorder = 0, metis5_pfactor = 0, metis5_nseps = 1, metis5_ufactor = 200
  integer(ip_) :: metis5_niparts = -1, metis5_ondisk = 0, metis5_dropedges = 0, metis5_twohop = -1, metis5_fast = -1
end type

type :: sls_control_type
  integer(ip_) :: error = 6, warning = 6, out = 6, statistics = 0, print_level = 0, print_level_solver = 0, bits = 32
  integer(ip_) :: block_size_kernel = 40, block_size_elimination = 256, blas_block_size_factorize = 16
  integer(ip_) :: blas_block_size_solve = 16, node_amalgamation = 32, initial_pool_size = 100000
  integer(ip_) :: min_real_factor_size = 10000, min_integer_factor_size = 10000
  integer(long_) :: max_real_factor_size = 2147483647, max_integer_factor_size = 2147483647
  integer(long_) :: max_in_core_store = 268435455
  real(rp_) :: array_increase_factor = 2.0_rp_, array_decrease_factor = 2.0_rp_
  integer(ip_) :: pivot_control = 1, ordering = 3, full_row_threshold = 100, row_search_indefinite = 10, scaling = 0
  integer(ip_) :: scale_maxit = 0
  real(rp_) :: scale_thresh = 0.1_rp_, relative_pivot_tolerance = 0.01_rp_, minimum_pivot_tolerance = 0.01_rp_
  real(rp_) :: absolute_pivot_tolerance = 1.0_rp_ * u ** (1.0_rp_), zero_tolerance = 0
  real(rp_) :: zero_pivot_tolerance = 1.0_rp_ * u ** (1.0_rp_), negative_pivot_tolerance = -0.5_rp_ * huge(u)
  real(rp_) :: static_pivot_tolerance = 0, static_level_switch = 0, consistency_tolerance = 1.0_rp_ * u ** (1.0_rp_)
  integer(ip_) :: max_iterative_refinements = 0
  real(rp_) :: acceptable_residual_relative = 10.0_rp_ * u ** (1.0_rp_)
  real(rp_) :: acceptable_residual_absolute = 10.0_rp_ * u ** (1.0_rp_)
  logical :: multiple_rhs = .true., generate_matrix_file = .false.
  integer(ip_) :: matrix_file_device = 74
  character(len=30) :: matrix_file_name = 'MATRIX.out'
  character(len=400) :: out_of_core_directory = '', out_of_core_integer_factor_file = 'factor_integer_ooc'
  character(len=400) :: out_of_core_real_factor_file = 'factor_real_ooc'
  character(len=400) :: out_of_core_real_work_file = 'work_real_ooc'
  character(len=400) :: out_of_core_indefinite_file = 'work_indefinite_ooc'
  character(len=500) :: out_of_core_restart_file = 'restart_ooc'
  character(len=30) :: prefix = '" - SLS:"'
  type(nodend_control_type) :: nodend_control
end type

type :: uls_control_type
  integer(ip_) :: error = 6, warning = 6, out = 6, print_level = 0, print_level_solver = 0
  integer(ip_) :: initial_fill_in_factor = 3, min_real_factor_size = 10000, min_integer_factor_size = 10000
  integer(long_) :: max_factor_size = 2147483647
  integer(ip_) :: blas_block_size_factorize = 16, blas_block_size_solve = 16, pivot_control = 1
  integer(ip_) :: pivot_search_limit = 0, minimum_size_for_btf = 1, max_iterative_refinements = 0
  logical :: stop_if_singular = .false.
  real(rp_) :: array_increase_factor = 2.0_rp_, switch_to_full_code_density = 0.5_rp_
  real(rp_) :: array_decrease_factor = 2.0_rp_, relative_pivot_tolerance = 0.01_rp_
  real(rp_) :: absolute_pivot_tolerance = 1.0_rp_ * u ** (1.0_rp_), zero_tolerance = 0
  real(rp_) :: acceptable_residual_relative = 10.0_rp_ * u ** (1.0_rp_)
  real(rp_) :: acceptable_residual_absolute = 10.0_rp_ * u ** (1.0_rp_)
  character(len=30) :: prefix = '" - ULS:"'
end type

type :: fdc_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0, indmin = 1000, valmin = 1000
  real(rp_) :: pivot_tol = 0.5_rp_, zero_pivot = 1.0_rp_ * u ** (0.75_rp_), max_infeas = 1.0_rp_ * u ** (0.5_rp_)
  logical :: use_sls = .true., scale = .false., space_critical = .false., deallocate_error_fatal = .false.
  character(len=30) :: symmetric_linear_solver = 'slblt', unsymmetric_linear_solver = 'getr', prefix = '" - FDC:"'
  type(sls_control_type) :: sls_control
  type(uls_control_type) :: uls_control
end type

type :: sbls_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0, indmin = 1000, valmin = 1000, len_ulsmin = 1000, itref_max = 1
  integer(ip_) :: maxit_pcg = 1000, new_a = 2, new_h = 2, new_c = 2, preconditioner = 0, semi_bandwidth = 5
  integer(ip_) :: factorization = 0, max_col = 35, scaling = 0, ordering = 0
  real(rp_) :: pivot_tol = 0.01_rp_, pivot_tol_for_basis = 0.5_rp_, zero_pivot = 1.0_rp_ * u ** (1.0_rp_)
  real(rp_) :: static_tolerance = 0, static_level = 0, min_diagonal = 1e-5_rp_
  real(rp_) :: stop_absolute = 1.0_rp_ * u ** (0.33000001311302185_rp_)
  real(rp_) :: stop_relative = 1.0_rp_ * u ** (0.33000001311302185_rp_)
  logical :: remove_dependencies = .true., find_basis_by_transpose = .true., affine = .false.
  logical :: allow_singular = .false., perturb_to_make_definite = .true., get_norm_residual = .false.
  logical :: check_basis = .true., space_critical = .false., deallocate_error_fatal = .false.
  character(len=30) :: symmetric_linear_solver = 'slblt', definite_linear_solver = 'slblt'
  character(len=30) :: unsymmetric_linear_solver = 'getr', prefix = '" - SBLS:"'
  type(sls_control_type) :: sls_control
  type(uls_control_type) :: uls_control
end type

type :: fit_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0
  logical :: space_critical = .false., deallocate_error_fatal = .false.
  character(len=30) :: prefix = '" - FIT:"'
end type

type :: roots_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0
  real(rp_) :: tol = 1.0_rp_ * u ** (0.75_rp_), zero_coef = 10.0_rp_ * u ** (1.0_rp_)
  real(rp_) :: zero_f = 10.0_rp_ * u ** (1.0_rp_)
  logical :: space_critical = .false., deallocate_error_fatal = .false.
  character(len=30) :: prefix = '" - ROOTS:"'
end type

type :: ir_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0, itref_max = 1
  real(rp_) :: acceptable_residual_relative = 10.0_rp_ * u ** (1.0_rp_)
  real(rp_) :: acceptable_residual_absolute = 10.0_rp_ * u ** (1.0_rp_)
  real(rp_) :: required_residual_relative = 1.0_rp_ * u ** (0.2_rp_)
  logical :: record_residuals = .false., space_critical = .false., deallocate_error_fatal = .false.
  character(len=30) :: prefix = '" - IR:"'
end type

type :: cro_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0, max_schur_complement = 100
  real(rp_) :: infinity = 1e19_rp_, feasibility_tolerance = 1.0_rp_ * u ** (0.5_rp_)
  logical :: check_io = .false., refine_solution = .false., space_critical = .false.
  logical :: deallocate_error_fatal = .false.
  character(len=30) :: symmetric_linear_solver = 'slblt', unsymmetric_linear_solver = 'gls', prefix = '" - CRO:"'
  type(sls_control_type) :: sls_control
  type(sbls_control_type) :: sbls_control
  type(uls_control_type) :: uls_control
  type(ir_control_type) :: ir_control
end type

type :: lpb_control_type
  integer(ip_) :: error = 6, out = 6, print_level = 0, start_print = -1, stop_print = -1, maxit = 1000
  integer(ip_) :: infeas_max = 10, muzero_fixed = 0, restore_problem = 2, indicator_type = 2, arc = 1
  integer(ip_) :: series_order = 2, sif_file_device = 52, qplib_file_device = 53
  real(rp_) :: infinity = 1e19_rp_, stop_abs_p = 1.0_rp_ * u ** (0.5_rp_), stop_rel_p = 0
  real(rp_) :: stop_abs_d = 1.0_rp_ * u ** (0.5_rp_), stop_rel_d = 0, stop_abs_c = 1.0_rp_ * u ** (0.5_rp_)
  real(rp_) :: stop_rel_c = 0, prfeas = 10000.0_rp_, dufeas = 10000.0_rp_, muzero = -1.0_rp_, tau = 1.0_rp_
  real(rp_) :: gamma_c = 1e-5_rp_, gamma_f = 1e-5_rp_, reduce_infeas = 0.99_rp_
  real(rp_) :: obj_unbounded = -1.0_rp_ * u ** (-2.0_rp_), potential_unbounded = -10.0_rp_
  real(rp_) :: identical_bounds_tol = 1.0_rp_ * u ** (1.0_rp_), mu_pounce = 1e-5_rp_
  real(rp_) :: indicator_tol_p = 1.0_rp_ * u ** (0.5_rp_), indicator_tol_pd = 1.0_rp_, indicator_tol_tapia = 0.9_rp_
  real(rp_) :: cpu_time_limit = -1.0_rp_, clock_time_limit = -1.0_rp_
  logical :: remove_dependencies = .true., treat_zero_bounds_as_general = .false., just_feasible = .false.
  logical :: getdua = .false., puiseux = .false., every_order = .true., feasol = .false.
  logical :: balance_initial_complentarity = .false., crossover = .true., space_critical = .false.
  logical :: deallocate_error_fatal = .false., generate_sif_file = .false., generate_qplib_file = .false.
  character(len=30) :: sif_file_name = 'LPBPROB.SIF', qplib_file_name = 'LPBPROB.qplib', prefix = '""'
  type(fdc_control_type) :: fdc_control
  type(sbls_control_type) :: sbls_control
  type(fit_control_type) :: fit_control
  type(roots_control_type) :: roots_control
  type(cro_control_type) :: cro_control
end type

type :: lpb_time_type
  real(rp_) :: total = 0, preprocess = 0, find_dependent = 0, analyse = 0, factorize = 0, solve = 0, clock_total = 0
  real(rp_) :: clock_preprocess = 0, clock_find_dependent = 0, clock_analyse = 0, clock_factorize = 0
  real(rp_) :: clock_solve = 0
end type

type :: fdc_time_type
  real(rp_) :: total = 0, analyse = 0, factorize = 0, clock_total = 0, clock_analyse = 0, clock_factorize = 0
end type

type :: sls_time_type
  real(rp_) :: total = 0, analyse = 0, factorize = 0, solve = 0, order_external = 0, analyse_external = 0
  real(rp_) :: factorize_external = 0, solve_external = 0, clock_total = 0, clock_analyse = 0, clock_factorize = 0
  real(rp_) :: clock_solve = 0, clock_order_external = 0, clock_analyse_external = 0, clock_factorize_external = 0
  real(rp_) :: clock_solve_external = 0
end type

type :: sils_ainfo_type
  integer(ip_) :: flag = 0, more = 0, nsteps = 0, nrltot = 0, nirtot = 0, nrlnec = 0, nirnec = 0, nrladu = 0
  integer(ip_) :: niradu = 0, ncmpa = 0, oor = 0, dup = 0, maxfrt = 0, stat = 0, faulty = 0
  real(rp_) :: opsa = 0, opse = 0
end type

type :: sils_finfo_type
  integer(ip_) :: flag = 0, more = 0, maxfrt = 0, nebdu = 0, nrlbdu = 0, nirbdu = 0, nrltot = 0, nirtot = 0
  integer(ip_) :: nrlnec = 0, nirnec = 0, ncmpbr = 0, ncmpbi = 0, ntwo = 0, neig = 0, delay = 0, signc = 0
  integer(ip_) :: nstatic = 0, modstep = 0, rank = 0, stat = 0, faulty = 0, step = 0
  real(rp_) :: opsa = 0, opse = 0, opsb = 0, maxchange = 0, smin = 0, smax = 0
end type

type :: sils_sinfo_type
  integer(ip_) :: flag = 0, stat = 0
  real(rp_) :: cond = 0, cond2 = 0, berr = 0, berr2 = 0, error = 0
end type

type :: ma57_ainfo
  real(rp_) :: opsa = 0, opse = 0
  integer(ip_) :: flag = 0, more = 0, nsteps = 0, nrltot = 0, nirtot = 0, nrlnec = 0, nirnec = 0, nrladu = 0
  integer(ip_) :: niradu = 0, ncmpa = 0, ordering = 0, oor = 0, dup = 0, maxfrt = 0, stat = 0, ispare(5) = 0
  real(rp_) :: rspare(10) = 0
end type

type :: ma57_finfo
  real(rp_) :: opsa = 0, opse = 0, opsb = 0, maxchange = 0, smin = 0, smax = 0
  integer(ip_) :: flag = 0, more = 0, maxfrt = 0, nebdu = 0, nrlbdu = 0, nirbdu = 0, nrltot = 0, nirtot = 0
  integer(ip_) :: nrlnec = 0, nirnec = 0, ncmpbr = 0, ncmpbi = 0, ntwo = 0, neig = 0, delay = 0, signc = 0
  integer(ip_) :: static_ = 0, modstep = 0, rank = 0, stat = 0, ispare(5) = 0
  real(rp_) :: rspare(10) = 0
end type

type :: ma57_sinfo
  real(rp_) :: cond = 0, cond2 = 0, berr = 0, berr2 = 0, error = 0
  integer(ip_) :: flag = 0, stat = 0, ispare(5) = 0
  real(rp_) :: rspare(10) = 0
end type

type :: ma77_info
  real(rp_) :: detlog = 0
  integer(ip_) :: detsign = 0, flag = 0, iostat = 0, matrix_dup = 0, matrix_rank = 0, matrix_outrange = 0
  integer(ip_) :: maxdepth = 0, maxfront = 0
  integer(long_) :: minstore = 0
  integer(ip_) :: ndelay = 0
  integer(long_) :: nfactor = 0, nflops = 0
  integer(ip_) :: niter = 0, nsup = 0, num_neg = 0, num_nothresh = 0, num_perturbed = 0, ntwo = 0, stat = 0
  integer(ip_) :: index(4) = 0
  integer(long_) :: nio_read(2) = 0, nio_write(2) = 0, nwd_read(2) = 0, nwd_write(2) = 0
  integer(ip_) :: num_file(4) = 0
  integer(long_) :: storage(4) = 0
  integer(ip_) :: tree_nodes = 0, unit_restart = 0, unused = 0
  real(rp_) :: usmall = 0
  integer(ip_) :: ispare(5) = 0
  integer(long_) :: lspare(5) = 0
  real(rp_) :: rspare(5) = 0
end type

type :: ma86_info
  real(rp_) :: detlog = 0
  integer(ip_) :: detsign = 0, flag = 0, matrix_rank = 0, maxdepth = 0, num_delay = 0
  integer(long_) :: num_factor = 0, num_flops = 0
  integer(ip_) :: num_neg = 0, num_nodes = 0, num_nothresh = 0, num_perturbed = 0, num_two = 0, pool_size = 0
  integer(ip_) :: stat = 0
  real(rp_) :: usmall = 0
end type

type :: ma87_info
  real(rp_) :: detlog = 0
  integer(ip_) :: flag = 0, maxdepth = 0
  integer(long_) :: num_factor = 0, num_flops = 0
  integer(ip_) :: num_nodes = 0, pool_size = 0, stat = 0, num_zero = 0
  character(len=39) :: unused = ''
end type

type :: ma97_info
  integer(ip_) :: flag = 0, flag68 = 0, flag77 = 0, matrix_dup = 0, matrix_rank = 0, matrix_outrange = 0
  integer(ip_) :: matrix_missing_diag = 0, maxdepth = 0, maxfront = 0, num_delay = 0
  integer(long_) :: num_factor = 0, num_flops = 0
  integer(ip_) :: num_neg = 0, num_sup = 0, num_two = 0, ordering = 0, stat = 0, maxsupernode = 0, ispare(4) = 0
  real(rp_) :: rspare(10) = 0
end type

type :: nodend_time_type
  real(rp_) :: total = 0, metis = 0, clock_total = 0, clock_metis = 0
end type

type :: nodend_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  character(len=3) :: version = ''
  type(nodend_time_type) :: time
end type

type :: slblt_inform_type
  integer(ip_) :: flag = 0, matrix_dup = 0, matrix_missing_diag = 0, matrix_outrange = 0, matrix_rank = 0
  integer(ip_) :: maxdepth = 0, maxfront = 0, maxsupernode = 0, num_delay = 0
  integer(long_) :: num_factor = 0, num_flops = 0
  integer(ip_) :: num_neg = 0, num_sup = 0, num_two = 0, stat = 0
  type(nodend_inform_type) :: nodend_inform
  integer(ip_) :: not_first_pass = 0, not_second_pass = 0, nparts = 0
  integer(long_) :: flops = 0
end type

type :: mc64_info
  integer(ip_) :: flag = 0, more = 0, strucrank = 0, stat = 0
end type

type :: mc68_info
  integer(ip_) :: flag = 0, iostat = 0, stat = 0, out_range = 0, duplicate = 0, n_compressions = 0, n_zero_eigs = 0
  integer(long_) :: l_workspace = 0
  integer(ip_) :: zb01_info = 0, n_dense_rows = 0
end type

type :: sls_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  integer(ip_) :: more_info = 0, entries = 0, out_of_range = 0, duplicates = 0, upper = 0, missing_diagonals = 0
  integer(ip_) :: max_depth_assembly_tree = 0, nodes_assembly_tree = 0
  integer(long_) :: real_size_desirable = 0, integer_size_desirable = 0, real_size_necessary = 0
  integer(long_) :: integer_size_necessary = 0, real_size_factors = 0, integer_size_factors = 0
  integer(long_) :: entries_in_factors = 0
  integer(ip_) :: max_task_pool_size = 0, max_front_size = 0, compresses_real = 0, compresses_integer = 0
  integer(ip_) :: two_by_two_pivots = 0, semi_bandwidth = 0, delayed_pivots = 0, pivot_sign_changes = 0
  integer(ip_) :: static_pivots = 0, first_modified_pivot = 0, rank = 0, negative_eigenvalues = 0, num_zero = 0
  integer(ip_) :: iterative_refinements = 0
  integer(long_) :: flops_assembly = 0, flops_elimination = 0, flops_blas = 0
  real(rp_) :: largest_modified_pivot = 0, minimum_scaling_factor = 0, maximum_scaling_factor = 0
  real(rp_) :: condition_number_1 = 0, condition_number_2 = 0, backward_error_1 = 0, backward_error_2 = 0
  real(rp_) :: forward_error = 0
  logical :: alternative = .false.
  character(len=20) :: solver = ''
  type(sls_time_type) :: time
  type(sils_ainfo_type) :: sils_ainfo
  type(sils_finfo_type) :: sils_finfo
  type(sils_sinfo_type) :: sils_sinfo
  type(ma57_ainfo) :: ma57_ainfo
  type(ma57_finfo) :: ma57_finfo
  type(ma57_sinfo) :: ma57_sinfo
  type(ma77_info) :: ma77_info
  type(ma86_info) :: ma86_info
  type(ma87_info) :: ma87_info
  type(ma97_info) :: ma97_info
  type(slblt_inform_type) :: slblt_inform
  type(nodend_inform_type) :: nodend_inform
  integer(ip_) :: mc61_info(10) = 0
  real(rp_) :: mc61_rinfo(15) = 0
  type(mc64_info) :: mc64_info
  type(mc68_info) :: mc68_info
  integer(ip_) :: mc77_info(10) = 0
  real(rp_) :: mc77_rinfo(10) = 0
  integer(ip_) :: mumps_error = 0, mumps_info(80) = 0
  real(rp_) :: mumps_rinfo(40) = 0
  integer(ip_) :: pardiso_error = 0, pardiso_IPARM(64) = 0
  real(rp_) :: pardiso_DPARM(64) = 0
  integer(ip_) :: mkl_pardiso_error = 0, mkl_pardiso_IPARM(64) = 0, pastix_info = 0, wsmp_error = 0
  integer(ip_) :: wsmp_iparm(64) = 0
  real(rp_) :: wsmp_dparm(64) = 0
  integer(ip_) :: mpi_ierr = 0, lapack_error = 0
end type

type :: gls_ainfo_type
  integer(ip_) :: flag = 0, more = 0, len_analyse = 0, len_factorize = 0, ncmpa = 0, rank = 0, drop = 0
  integer(ip_) :: struc_rank = 0, oor = 0, dup = 0, stat = 0, lblock = 0, sblock = 0, tblock = 0
  real(rp_) :: ops = 0
end type

type :: gls_finfo_type
  integer(ip_) :: flag = 0, more = 0, size_factor = 0, len_factorize = 0, drop = 0, rank = 0, stat = 0
  real(rp_) :: ops = 0
end type

type :: gls_sinfo_type
  integer(ip_) :: flag = 0, more = 0, stat = 0
end type

type :: ma48_ainfo
  real(rp_) :: ops = 0
  integer(ip_) :: flag = 0, more = 0
  integer(long_) :: lena_analyse = 0, lenj_analyse = 0, lena_factorize = 0, leni_factorize = 0
  integer(ip_) :: ncmpa = 0, rank = 0
  integer(long_) :: drop = 0
  integer(ip_) :: struc_rank = 0
  integer(long_) :: oor = 0, dup = 0
  integer(ip_) :: stat = 0, lblock = 0, sblock = 0
  integer(long_) :: tblock = 0
end type

type :: ma48_finfo
  real(rp_) :: ops = 0
  integer(ip_) :: flag = 0, more = 0
  integer(long_) :: size_factor = 0, lena_factorize = 0, leni_factorize = 0, drop = 0
  integer(ip_) :: rank = 0, stat = 0
end type

type :: ma48_sinfo
  integer(ip_) :: flag = 0, more = 0, stat = 0
end type

type :: uls_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  integer(ip_) :: more_info = 0
  integer(long_) :: out_of_range = 0, duplicates = 0, entries_dropped = 0, workspace_factors = 0
  integer(ip_) :: compresses = 0
  integer(long_) :: entries_in_factors = 0
  integer(ip_) :: rank = 0, structural_rank = 0, pivot_control = 0, iterative_refinements = 0
  logical :: alternative = .false.
  character(len=20) :: solver = ''
  type(gls_ainfo_type) :: gls_ainfo
  type(gls_finfo_type) :: gls_finfo
  type(gls_sinfo_type) :: gls_sinfo
  type(ma48_ainfo) :: ma48_ainfo
  type(ma48_finfo) :: ma48_finfo
  type(ma48_sinfo) :: ma48_sinfo
  integer(ip_) :: lapack_error = 0
end type

type :: fdc_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  integer(ip_) :: factorization_status = 0
  integer(long_) :: factorization_integer = 0, factorization_real = 0
  real(rp_) :: non_negligible_pivot = 0
  type(fdc_time_type) :: time
  type(sls_inform_type) :: sls_inform
  type(uls_inform_type) :: uls_inform
end type

type :: sbls_time_type
  real(rp_) :: total = 0, form = 0, factorize = 0, apply = 0, clock_total = 0, clock_form = 0, clock_factorize = 0
  real(rp_) :: clock_apply = 0
end type

type :: sbls_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  integer(ip_) :: sort_status = 0
  integer(long_) :: factorization_integer = 0, factorization_real = 0
  integer(ip_) :: preconditioner = 0, factorization = 0, d_plus = 0, rank = 0
  logical :: rank_def = .false., perturbed = .false.
  integer(ip_) :: iter_pcg = 0
  real(rp_) :: norm_residual = 0
  logical :: alternative = .false.
  type(sbls_time_type) :: time
  type(sls_inform_type) :: sls_inform
  type(uls_inform_type) :: uls_inform
end type

type :: fit_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
end type

type :: roots_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
end type

type :: cro_time_type
  real(sp_) :: total = 0, analyse = 0, factorize = 0, solve = 0
  real(rp_) :: clock_total = 0, clock_analyse = 0, clock_factorize = 0, clock_solve = 0
end type

type :: scu_inform_type
  integer(ip_) :: status = 0, alloc_status = 0, inertia(3) = 0
end type

type :: ir_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  real(rp_) :: norm_initial_residual = 0, norm_final_residual = 0
end type

type :: cro_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  integer(ip_) :: dependent = 0
  type(cro_time_type) :: time
  type(sls_inform_type) :: sls_inform
  type(sbls_inform_type) :: sbls_inform
  type(uls_inform_type) :: uls_inform
  integer(ip_) :: scu_status = 0
  type(scu_inform_type) :: scu_inform
  type(ir_inform_type) :: ir_inform
end type

type :: rpd_inform_type
  integer(ip_) :: status = 0, alloc_status = 0, io_status = 0, line = 0
  character(len=3) :: p_type = ''
  character(len=80) :: bad_alloc = ''
end type

type :: lpb_inform_type
  integer(ip_) :: status = 0, alloc_status = 0
  character(len=80) :: bad_alloc = ''
  integer(ip_) :: iter = -1, factorization_status = 0
  integer(long_) :: factorization_integer = -1, factorization_real = -1
  integer(ip_) :: nfacts = -1, nbacts = -1, threads = 1
  real(rp_) :: obj = 1.0_rp_ * huge(u), primal_infeasibility = 1.0_rp_ * huge(u)
  real(rp_) :: dual_infeasibility = 1.0_rp_ * huge(u), complementary_slackness = 1.0_rp_ * huge(u)
  real(rp_) :: init_primal_infeasibility = 1.0_rp_ * huge(u), init_dual_infeasibility = 1.0_rp_ * huge(u)
  real(rp_) :: init_complementary_slackness = 1.0_rp_ * huge(u), potential = 1.0_rp_ * huge(u)
  real(rp_) :: non_negligible_pivot = -1.0_rp_
  logical :: feasible = .false.
  integer(ip_) :: checkpointsIter(16) = 0
  real(rp_) :: checkpointsTime(16) = 0
  type(lpb_time_type) :: time
  type(fdc_inform_type) :: fdc_inform
  type(sbls_inform_type) :: sbls_inform
  type(fit_inform_type) :: fit_inform
  type(roots_inform_type) :: roots_inform
  type(cro_inform_type) :: cro_inform
  type(rpd_inform_type) :: rpd_inform
end type
