module GALAHAD_LPB_double_64
  use GALAHAD_KINDS_double_64
  include 'galahad_lpb_module.inc'
end module
