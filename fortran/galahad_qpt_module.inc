! The body of GALAHAD_QPT_double and its siblings: a problem, with the components that LPB's users set.
implicit none
private
public :: SMT_type, SMT_put, SMT_get, QPT_problem_type

! LPB does not use name, H, infinity, X_status or C_status. They are here for programs that set them.
type :: QPT_problem_type
  integer(ip_) :: n = 0, m = 0, gradient_kind = -1, Hessian_kind = -1
  real(rp_) :: f = 0, infinity = 1e20_rp_
  logical :: new_problem_structure = .true.
  character, allocatable :: name(:)
  real(rp_), allocatable :: G(:), X(:), X_l(:), X_u(:), Z(:), C(:), C_l(:), C_u(:), Y(:)
  integer(ip_), allocatable :: X_status(:), C_status(:)
  type(SMT_type) :: A, H
end type
