! The body of GALAHAD_SMT_double and its siblings: a sparse matrix.
use centralpath_lpb_support, only: SMT_put, SMT_get
implicit none
private
public :: SMT_type, SMT_put, SMT_get

type :: SMT_type
  integer(ip_) :: m = 0, n = 0, ne = 0
  character, allocatable :: id(:), type(:)
  integer(ip_), allocatable :: row(:), col(:), ptr(:)
  real(rp_), allocatable :: val(:)
end type
