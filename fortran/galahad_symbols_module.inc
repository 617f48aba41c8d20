! The body of GALAHAD_SYMBOLS and GALAHAD_SYMBOLS_64: the status codes, of kind ip_.
private :: ip_
integer(ip_), parameter :: GALAHAD_ok = 0, GALAHAD_error_allocate = -1, GALAHAD_error_deallocate = -2, &
  GALAHAD_error_restrictions = -3, GALAHAD_error_bad_bounds = -4, GALAHAD_error_primal_infeasible = -5, &
  GALAHAD_error_dual_infeasible = -6, GALAHAD_error_unbounded = -7, GALAHAD_error_no_center = -8, &
  GALAHAD_error_analysis = -9, GALAHAD_error_factorization = -10, GALAHAD_error_solve = -11, &
  GALAHAD_error_uls_analysis = -12, GALAHAD_error_uls_factorization = -13, GALAHAD_error_uls_solve = -14, &
  GALAHAD_error_preconditioner = -15, GALAHAD_error_ill_conditioned = -16, GALAHAD_error_tiny_step = -17, &
  GALAHAD_error_max_iterations = -18, GALAHAD_error_cpu_limit = -19, GALAHAD_error_time_limit = -19, &
  GALAHAD_error_inertia = -20, GALAHAD_error_file = -21, GALAHAD_error_io = -22, GALAHAD_error_upper_entry = -23, &
  GALAHAD_error_sort = -24, GALAHAD_error_unknown_solver = -26, GALAHAD_error_omp_env = -51, &
  GALAHAD_error_optional = -79, GALAHAD_error_unknown_storage = -90
