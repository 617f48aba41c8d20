! Generated from centralpath.h by `make header`: do not edit.

integer(c_int), parameter, public :: CENTRALPATH_BASIC = 0
integer(c_int), parameter, public :: CENTRALPATH_AT_LOWER = 1
integer(c_int), parameter, public :: CENTRALPATH_AT_UPPER = 2
integer(c_int), parameter, public :: CENTRALPATH_FREE = 4

integer(c_int), parameter, public :: CENTRALPATH_OK = 0
integer(c_int), parameter, public :: CENTRALPATH_ERROR_ARGUMENT = 1
integer(c_int), parameter, public :: CENTRALPATH_ERROR_OPTION = 2
integer(c_int), parameter, public :: CENTRALPATH_ERROR_UNAVAILABLE = 3
integer(c_int), parameter, public :: CENTRALPATH_ERROR_FILE = 4
integer(c_int), parameter, public :: CENTRALPATH_ERROR_FORMAT = 5
integer(c_int), parameter, public :: CENTRALPATH_ERROR_MEMORY = 6
integer(c_int), parameter, public :: CENTRALPATH_ERROR_MODEL = 7
integer(c_int), parameter, public :: CENTRALPATH_ERROR_BUSY = 8
integer(c_int), parameter, public :: CENTRALPATH_ERROR_INTERNAL = 9

integer(c_int), parameter, public :: CENTRALPATH_MINIMIZE = 1
integer(c_int), parameter, public :: CENTRALPATH_MAXIMIZE = -1

integer(c_int), parameter, public :: CENTRALPATH_SIDE_LOWER = 1
integer(c_int), parameter, public :: CENTRALPATH_SIDE_UPPER = 2

integer(c_int), parameter, public :: CENTRALPATH_STAGE_INTERIOR_POINT = 0
integer(c_int), parameter, public :: CENTRALPATH_STAGE_SIMPLEX = 1

integer(c_int), parameter, public :: CENTRALPATH_OPTIMAL = 0
integer(c_int), parameter, public :: CENTRALPATH_INFEASIBLE = 1
integer(c_int), parameter, public :: CENTRALPATH_UNBOUNDED = 2
integer(c_int), parameter, public :: CENTRALPATH_INFEASIBLE_OR_UNBOUNDED = 3
integer(c_int), parameter, public :: CENTRALPATH_ITERATION_LIMIT = 4
integer(c_int), parameter, public :: CENTRALPATH_TIME_LIMIT = 5
integer(c_int), parameter, public :: CENTRALPATH_INTERRUPTED = 6
integer(c_int), parameter, public :: CENTRALPATH_SUBOPTIMAL = 7
integer(c_int), parameter, public :: CENTRALPATH_STALLED = 8
integer(c_int), parameter, public :: CENTRALPATH_OBJECTIVE_LIMIT = 9

type, bind(c), public :: centralpath_progress
  integer(c_int) :: stage
  integer(c_int64_t) :: iterations
  integer(c_int64_t) :: simplex_iterations
  real(c_double) :: objective
  real(c_double) :: primal_infeasibility
  real(c_double) :: dual_infeasibility
  real(c_double) :: seconds
end type

public :: centralpath_log_callback
abstract interface
  subroutine centralpath_log_callback(line, data) bind(c)
    import
    character(kind=c_char), intent(in) :: line(*)
    type(c_ptr), value :: data
  end subroutine
end interface

public :: centralpath_progress_callback
abstract interface
  function centralpath_progress_callback(progress, data) bind(c)
    import
    type(centralpath_progress), intent(in) :: progress
    type(c_ptr), value :: data
    integer(c_int) :: centralpath_progress_callback
  end function
end interface

public :: centralpath_stop_callback
abstract interface
  function centralpath_stop_callback(data) bind(c)
    import
    type(c_ptr), value :: data
    integer(c_int) :: centralpath_stop_callback
  end function
end interface

public :: centralpath_last_error
interface
  function centralpath_last_error() bind(c)
    import
    type(c_ptr) :: centralpath_last_error
  end function
end interface

public :: centralpath_model_add_columns
interface
  function centralpath_model_add_columns(model, count, cost, lower, upper, start, row, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    real(c_double), intent(in), optional :: cost(*)
    real(c_double), intent(in), optional :: lower(*)
    real(c_double), intent(in), optional :: upper(*)
    integer(c_int64_t), intent(in), optional :: start(*)
    integer(c_int32_t), intent(in), optional :: row(*)
    real(c_double), intent(in), optional :: value(*)
    integer(c_int) :: centralpath_model_add_columns
  end function
end interface

public :: centralpath_model_add_dense_rows
interface
  function centralpath_model_add_dense_rows(model, count, lower, upper, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    real(c_double), intent(in) :: lower(*)
    real(c_double), intent(in) :: upper(*)
    real(c_double), intent(in) :: value(*)
    integer(c_int) :: centralpath_model_add_dense_rows
  end function
end interface

public :: centralpath_model_add_rows
interface
  function centralpath_model_add_rows(model, count, lower, upper, start, column, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    real(c_double), intent(in), optional :: lower(*)
    real(c_double), intent(in), optional :: upper(*)
    integer(c_int64_t), intent(in), optional :: start(*)
    integer(c_int32_t), intent(in), optional :: column(*)
    real(c_double), intent(in), optional :: value(*)
    integer(c_int) :: centralpath_model_add_rows
  end function
end interface

public :: centralpath_model_basis_solve
interface
  function centralpath_model_basis_solve(model, transposed, rhs, solution) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int), value :: transposed
    real(c_double), intent(in) :: rhs(*)
    real(c_double), intent(inout) :: solution(*)
    integer(c_int) :: centralpath_model_basis_solve
  end function
end interface

public :: centralpath_model_copy
interface
  function centralpath_model_copy(model, copy) bind(c)
    import
    type(c_ptr), value :: model
    type(c_ptr), intent(out) :: copy
    integer(c_int) :: centralpath_model_copy
  end function
end interface

public :: centralpath_model_delete_columns
interface
  function centralpath_model_delete_columns(model, count, column) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    integer(c_int32_t), intent(in) :: column(*)
    integer(c_int) :: centralpath_model_delete_columns
  end function
end interface

public :: centralpath_model_delete_rows
interface
  function centralpath_model_delete_rows(model, count, row) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    integer(c_int32_t), intent(in) :: row(*)
    integer(c_int) :: centralpath_model_delete_rows
  end function
end interface

public :: centralpath_model_describe_conflict
interface
  function centralpath_model_describe_conflict(model, columns, rows, irreducible, buffer, capacity, length) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), intent(in), optional :: columns(*)
    integer(c_int32_t), intent(in), optional :: rows(*)
    integer(c_int), value :: irreducible
    character(kind=c_char), intent(inout), optional :: buffer(*)
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout), optional :: length
    integer(c_int) :: centralpath_model_describe_conflict
  end function
end interface

public :: centralpath_model_feasibility_relaxation
interface
  function centralpath_model_feasibility_relaxation(model, row_penalties, column_penalties, row_violations, column_violations, &
      status) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(in), optional :: row_penalties(*)
    real(c_double), intent(in), optional :: column_penalties(*)
    real(c_double), intent(inout), optional :: row_violations(*)
    real(c_double), intent(inout), optional :: column_violations(*)
    integer(c_int), intent(inout), optional :: status
    integer(c_int) :: centralpath_model_feasibility_relaxation
  end function
end interface

public :: centralpath_model_find_column
interface
  function centralpath_model_find_column(model, name, column) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int32_t), intent(inout) :: column
    integer(c_int) :: centralpath_model_find_column
  end function
end interface

public :: centralpath_model_find_row
interface
  function centralpath_model_find_row(model, name, row) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int32_t), intent(inout) :: row
    integer(c_int) :: centralpath_model_find_row
  end function
end interface

public :: centralpath_model_free
interface
  function centralpath_model_free(model) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int) :: centralpath_model_free
  end function
end interface

public :: centralpath_model_get_basic_variables
interface
  function centralpath_model_get_basic_variables(model, variables) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), intent(inout) :: variables(*)
    integer(c_int) :: centralpath_model_get_basic_variables
  end function
end interface

public :: centralpath_model_get_basis
interface
  function centralpath_model_get_basis(model, columns, rows) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), intent(inout), optional :: columns(*)
    integer(c_int32_t), intent(inout), optional :: rows(*)
    integer(c_int) :: centralpath_model_get_basis
  end function
end interface

public :: centralpath_model_get_bounds
interface
  function centralpath_model_get_bounds(model, column_lower, column_upper, row_lower, row_upper) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(inout), optional :: column_lower(*)
    real(c_double), intent(inout), optional :: column_upper(*)
    real(c_double), intent(inout), optional :: row_lower(*)
    real(c_double), intent(inout), optional :: row_upper(*)
    integer(c_int) :: centralpath_model_get_bounds
  end function
end interface

public :: centralpath_model_get_column_entries
interface
  function centralpath_model_get_column_entries(model, column, count, row, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: column
    integer(c_int64_t), intent(inout), optional :: count
    integer(c_int32_t), intent(inout), optional :: row(*)
    real(c_double), intent(inout), optional :: value(*)
    integer(c_int) :: centralpath_model_get_column_entries
  end function
end interface

public :: centralpath_model_get_column_name
interface
  function centralpath_model_get_column_name(model, column, buffer, capacity, length) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: column
    character(kind=c_char), intent(inout), optional :: buffer(*)
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout), optional :: length
    integer(c_int) :: centralpath_model_get_column_name
  end function
end interface

public :: centralpath_model_get_column_names
interface
  function centralpath_model_get_column_names(model, buffer, capacity, length) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(inout), optional :: buffer(*)
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout), optional :: length
    integer(c_int) :: centralpath_model_get_column_names
  end function
end interface

public :: centralpath_model_get_conflict
interface
  function centralpath_model_get_conflict(model, columns, rows, irreducible) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), intent(inout), optional :: columns(*)
    integer(c_int32_t), intent(inout), optional :: rows(*)
    integer(c_int), intent(inout), optional :: irreducible
    integer(c_int) :: centralpath_model_get_conflict
  end function
end interface

public :: centralpath_model_get_entry
interface
  function centralpath_model_get_entry(model, row, column, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: row
    integer(c_int32_t), value :: column
    real(c_double), intent(inout) :: value
    integer(c_int) :: centralpath_model_get_entry
  end function
end interface

public :: centralpath_model_get_infeasibility_ray
interface
  function centralpath_model_get_infeasibility_ray(model, y) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(inout) :: y(*)
    integer(c_int) :: centralpath_model_get_infeasibility_ray
  end function
end interface

public :: centralpath_model_get_info
interface
  function centralpath_model_get_info(model, name, value) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), intent(inout) :: value
    integer(c_int) :: centralpath_model_get_info
  end function
end interface

public :: centralpath_model_get_info_list
interface
  function centralpath_model_get_info_list(model, names, values) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: names(*)
    real(c_double), intent(inout) :: values(*)
    integer(c_int) :: centralpath_model_get_info_list
  end function
end interface

public :: centralpath_model_get_iterate
interface
  function centralpath_model_get_iterate(model, x) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(inout) :: x(*)
    integer(c_int) :: centralpath_model_get_iterate
  end function
end interface

public :: centralpath_model_get_matrix
interface
  function centralpath_model_get_matrix(model, start, row, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), intent(inout), optional :: start(*)
    integer(c_int32_t), intent(inout), optional :: row(*)
    real(c_double), intent(inout), optional :: value(*)
    integer(c_int) :: centralpath_model_get_matrix
  end function
end interface

public :: centralpath_model_get_objective
interface
  function centralpath_model_get_objective(model, sense, constant, cost) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int), intent(inout), optional :: sense
    real(c_double), intent(inout), optional :: constant
    real(c_double), intent(inout), optional :: cost(*)
    integer(c_int) :: centralpath_model_get_objective
  end function
end interface

public :: centralpath_model_get_option
interface
  function centralpath_model_get_option(model, name, buffer, capacity, length) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in), optional :: name(*)
    character(kind=c_char), intent(inout), optional :: buffer(*)
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout), optional :: length
    integer(c_int) :: centralpath_model_get_option
  end function
end interface

public :: centralpath_model_get_ranging
interface
  function centralpath_model_get_ranging(model, costs, column_lower, column_upper, row_lower, row_upper) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(inout), optional :: costs(*)
    real(c_double), intent(inout), optional :: column_lower(*)
    real(c_double), intent(inout), optional :: column_upper(*)
    real(c_double), intent(inout), optional :: row_lower(*)
    real(c_double), intent(inout), optional :: row_upper(*)
    integer(c_int) :: centralpath_model_get_ranging
  end function
end interface

public :: centralpath_model_get_row_entries
interface
  function centralpath_model_get_row_entries(model, row, count, column, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: row
    integer(c_int64_t), intent(inout), optional :: count
    integer(c_int32_t), intent(inout), optional :: column(*)
    real(c_double), intent(inout), optional :: value(*)
    integer(c_int) :: centralpath_model_get_row_entries
  end function
end interface

public :: centralpath_model_get_row_name
interface
  function centralpath_model_get_row_name(model, row, buffer, capacity, length) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: row
    character(kind=c_char), intent(inout), optional :: buffer(*)
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout), optional :: length
    integer(c_int) :: centralpath_model_get_row_name
  end function
end interface

public :: centralpath_model_get_row_names
interface
  function centralpath_model_get_row_names(model, buffer, capacity, length) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(inout), optional :: buffer(*)
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout), optional :: length
    integer(c_int) :: centralpath_model_get_row_names
  end function
end interface

public :: centralpath_model_get_size
interface
  function centralpath_model_get_size(model, rows, columns, nonzeros) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), intent(inout), optional :: rows
    integer(c_int64_t), intent(inout), optional :: columns
    integer(c_int64_t), intent(inout), optional :: nonzeros
    integer(c_int) :: centralpath_model_get_size
  end function
end interface

public :: centralpath_model_get_solution
interface
  function centralpath_model_get_solution(model, x, row_values, y, z) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(inout), optional :: x(*)
    real(c_double), intent(inout), optional :: row_values(*)
    real(c_double), intent(inout), optional :: y(*)
    real(c_double), intent(inout), optional :: z(*)
    integer(c_int) :: centralpath_model_get_solution
  end function
end interface

public :: centralpath_model_get_tableau_column
interface
  function centralpath_model_get_tableau_column(model, variable, values) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: variable
    real(c_double), intent(inout) :: values(*)
    integer(c_int) :: centralpath_model_get_tableau_column
  end function
end interface

public :: centralpath_model_get_tableau_row
interface
  function centralpath_model_get_tableau_row(model, position, values) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: position
    real(c_double), intent(inout) :: values(*)
    integer(c_int) :: centralpath_model_get_tableau_row
  end function
end interface

public :: centralpath_model_get_unbounded_ray
interface
  function centralpath_model_get_unbounded_ray(model, direction) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(inout) :: direction(*)
    integer(c_int) :: centralpath_model_get_unbounded_ray
  end function
end interface

public :: centralpath_model_new
interface
  function centralpath_model_new(model) bind(c)
    import
    type(c_ptr), intent(out) :: model
    integer(c_int) :: centralpath_model_new
  end function
end interface

public :: centralpath_model_next_scenario
interface
  function centralpath_model_next_scenario(model) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int) :: centralpath_model_next_scenario
  end function
end interface

public :: centralpath_model_read
interface
  function centralpath_model_read(model, path, integer_columns) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in), optional :: path(*)
    integer(c_int64_t), intent(inout), optional :: integer_columns
    integer(c_int) :: centralpath_model_read
  end function
end interface

public :: centralpath_model_read_basis
interface
  function centralpath_model_read_basis(model, path) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: path(*)
    integer(c_int) :: centralpath_model_read_basis
  end function
end interface

public :: centralpath_model_set_basis
interface
  function centralpath_model_set_basis(model, columns, rows) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), intent(in), optional :: columns(*)
    integer(c_int32_t), intent(in), optional :: rows(*)
    integer(c_int) :: centralpath_model_set_basis
  end function
end interface

public :: centralpath_model_set_column_bounds
interface
  function centralpath_model_set_column_bounds(model, count, column, lower, upper) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    integer(c_int32_t), intent(in) :: column(*)
    real(c_double), intent(in) :: lower(*)
    real(c_double), intent(in) :: upper(*)
    integer(c_int) :: centralpath_model_set_column_bounds
  end function
end interface

public :: centralpath_model_set_column_name
interface
  function centralpath_model_set_column_name(model, column, name) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: column
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int) :: centralpath_model_set_column_name
  end function
end interface

public :: centralpath_model_set_constant
interface
  function centralpath_model_set_constant(model, constant) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), value :: constant
    integer(c_int) :: centralpath_model_set_constant
  end function
end interface

public :: centralpath_model_set_costs
interface
  function centralpath_model_set_costs(model, count, column, cost) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    integer(c_int32_t), intent(in) :: column(*)
    real(c_double), intent(in) :: cost(*)
    integer(c_int) :: centralpath_model_set_costs
  end function
end interface

public :: centralpath_model_set_e04mtf_option
interface
  function centralpath_model_set_e04mtf_option(model, setting) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: setting(*)
    integer(c_int) :: centralpath_model_set_e04mtf_option
  end function
end interface

public :: centralpath_model_set_entries
interface
  function centralpath_model_set_entries(model, count, row, column, value) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    integer(c_int32_t), intent(in) :: row(*)
    integer(c_int32_t), intent(in) :: column(*)
    real(c_double), intent(in) :: value(*)
    integer(c_int) :: centralpath_model_set_entries
  end function
end interface

public :: centralpath_model_set_log_callback
interface
  function centralpath_model_set_log_callback(model, callback, data) bind(c)
    import
    type(c_ptr), value :: model
    type(c_funptr), value :: callback
    type(c_ptr), value :: data
    integer(c_int) :: centralpath_model_set_log_callback
  end function
end interface

public :: centralpath_model_set_option
interface
  function centralpath_model_set_option(model, name, value) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: name(*)
    character(kind=c_char), intent(in) :: value(*)
    integer(c_int) :: centralpath_model_set_option
  end function
end interface

public :: centralpath_model_set_progress_callback
interface
  function centralpath_model_set_progress_callback(model, callback, data) bind(c)
    import
    type(c_ptr), value :: model
    type(c_funptr), value :: callback
    type(c_ptr), value :: data
    integer(c_int) :: centralpath_model_set_progress_callback
  end function
end interface

public :: centralpath_model_set_row_bounds
interface
  function centralpath_model_set_row_bounds(model, count, row, lower, upper) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    integer(c_int32_t), intent(in) :: row(*)
    real(c_double), intent(in) :: lower(*)
    real(c_double), intent(in) :: upper(*)
    integer(c_int) :: centralpath_model_set_row_bounds
  end function
end interface

public :: centralpath_model_set_row_name
interface
  function centralpath_model_set_row_name(model, row, name) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), value :: row
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int) :: centralpath_model_set_row_name
  end function
end interface

public :: centralpath_model_set_sense
interface
  function centralpath_model_set_sense(model, sense) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int), value :: sense
    integer(c_int) :: centralpath_model_set_sense
  end function
end interface

public :: centralpath_model_set_start
interface
  function centralpath_model_set_start(model, x, y) bind(c)
    import
    type(c_ptr), value :: model
    real(c_double), intent(in), optional :: x(*)
    real(c_double), intent(in), optional :: y(*)
    integer(c_int) :: centralpath_model_set_start
  end function
end interface

public :: centralpath_model_set_stop_callback
interface
  function centralpath_model_set_stop_callback(model, callback, data) bind(c)
    import
    type(c_ptr), value :: model
    type(c_funptr), value :: callback
    type(c_ptr), value :: data
    integer(c_int) :: centralpath_model_set_stop_callback
  end function
end interface

public :: centralpath_model_set_stop_flag
interface
  function centralpath_model_set_stop_flag(model, flag) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int32_t), intent(in), optional :: flag(*)
    integer(c_int) :: centralpath_model_set_stop_flag
  end function
end interface

public :: centralpath_model_solve
interface
  function centralpath_model_solve(model, status) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int), intent(inout), optional :: status
    integer(c_int) :: centralpath_model_solve
  end function
end interface

public :: centralpath_model_solve_lexicographic
interface
  function centralpath_model_solve_lexicographic(model, count, objectives, absolute_slack, relative_slack, status) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    real(c_double), intent(in), optional :: objectives(*)
    real(c_double), intent(in), optional :: absolute_slack(*)
    real(c_double), intent(in), optional :: relative_slack(*)
    integer(c_int), intent(inout), optional :: status
    integer(c_int) :: centralpath_model_solve_lexicographic
  end function
end interface

public :: centralpath_model_solve_scenarios
interface
  function centralpath_model_solve_scenarios(model, count, costs, column_lower, column_upper, row_lower, row_upper, statuses, &
      objectives) bind(c)
    import
    type(c_ptr), value :: model
    integer(c_int64_t), value :: count
    real(c_double), intent(in), optional :: costs(*)
    real(c_double), intent(in), optional :: column_lower(*)
    real(c_double), intent(in), optional :: column_upper(*)
    real(c_double), intent(in), optional :: row_lower(*)
    real(c_double), intent(in), optional :: row_upper(*)
    integer(c_int), intent(inout), optional :: statuses(*)
    real(c_double), intent(inout), optional :: objectives(*)
    integer(c_int) :: centralpath_model_solve_scenarios
  end function
end interface

public :: centralpath_model_write
interface
  function centralpath_model_write(model, path) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: path(*)
    integer(c_int) :: centralpath_model_write
  end function
end interface

public :: centralpath_model_write_basis
interface
  function centralpath_model_write_basis(model, path) bind(c)
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: path(*)
    integer(c_int) :: centralpath_model_write_basis
  end function
end interface

public :: centralpath_version
interface
  function centralpath_version() bind(c)
    import
    type(c_ptr) :: centralpath_version
  end function
end interface
