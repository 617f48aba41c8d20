"""Generated from centralpath.h by `make header`: do not edit."""

from ctypes import Structure, c_char_p, c_double, c_int, c_int32, c_int64, c_void_p
from typing import Any

# fmt: off

# The arguments of each `centralpath_model_` function. Each returns an int.
ARGUMENTS: dict[str, list[Any]] = {
    "add_columns": [c_void_p, c_int64, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p],
    "add_rows": [c_void_p, c_int64, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p],
    "copy": [c_void_p, c_void_p],
    "delete_columns": [c_void_p, c_int64, c_void_p],
    "delete_rows": [c_void_p, c_int64, c_void_p],
    "describe_conflict": [c_void_p, c_void_p, c_void_p, c_int, c_void_p, c_int64, c_void_p],
    "find_column": [c_void_p, c_char_p, c_void_p],
    "find_row": [c_void_p, c_char_p, c_void_p],
    "free": [c_void_p],
    "get_basis": [c_void_p, c_void_p, c_void_p],
    "get_bounds": [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p],
    "get_column_name": [c_void_p, c_int32, c_void_p, c_int64, c_void_p],
    "get_column_names": [c_void_p, c_void_p, c_int64, c_void_p],
    "get_conflict": [c_void_p, c_void_p, c_void_p, c_void_p],
    "get_infeasibility_ray": [c_void_p, c_void_p],
    "get_info": [c_void_p, c_char_p, c_void_p],
    "get_info_list": [c_void_p, c_char_p, c_void_p],
    "get_iterate": [c_void_p, c_void_p],
    "get_matrix": [c_void_p, c_void_p, c_void_p, c_void_p],
    "get_objective": [c_void_p, c_void_p, c_void_p, c_void_p],
    "get_option": [c_void_p, c_char_p, c_void_p, c_int64, c_void_p],
    "get_ranging": [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p],
    "get_row_name": [c_void_p, c_int32, c_void_p, c_int64, c_void_p],
    "get_row_names": [c_void_p, c_void_p, c_int64, c_void_p],
    "get_size": [c_void_p, c_void_p, c_void_p, c_void_p],
    "get_solution": [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p],
    "get_unbounded_ray": [c_void_p, c_void_p],
    "new": [c_void_p],
    "read": [c_void_p, c_char_p, c_void_p],
    "read_basis": [c_void_p, c_char_p],
    "set_basis": [c_void_p, c_void_p, c_void_p],
    "set_column_bounds": [c_void_p, c_int64, c_void_p, c_void_p, c_void_p],
    "set_column_name": [c_void_p, c_int32, c_char_p],
    "set_constant": [c_void_p, c_double],
    "set_costs": [c_void_p, c_int64, c_void_p, c_void_p],
    "set_e04mtf_option": [c_void_p, c_char_p],
    "set_entries": [c_void_p, c_int64, c_void_p, c_void_p, c_void_p],
    "set_log_callback": [c_void_p, c_void_p, c_void_p],
    "set_option": [c_void_p, c_char_p, c_char_p],
    "set_progress_callback": [c_void_p, c_void_p, c_void_p],
    "set_row_bounds": [c_void_p, c_int64, c_void_p, c_void_p, c_void_p],
    "set_row_name": [c_void_p, c_int32, c_char_p],
    "set_sense": [c_void_p, c_int],
    "set_stop_callback": [c_void_p, c_void_p, c_void_p],
    "set_stop_flag": [c_void_p, c_void_p],
    "solve": [c_void_p, c_void_p],
    "write": [c_void_p, c_char_p],
    "write_basis": [c_void_p, c_char_p],
}


class centralpath_progress(Structure):
    _fields_ = (
        ("stage", c_int),
        ("iterations", c_int64),
        ("simplex_iterations", c_int64),
        ("objective", c_double),
        ("primal_infeasibility", c_double),
        ("dual_infeasibility", c_double),
        ("seconds", c_double),
    )
