module GALAHAD_LPB_double
  use GALAHAD_KINDS_double
  include 'galahad_lpb_module.inc'
end module
