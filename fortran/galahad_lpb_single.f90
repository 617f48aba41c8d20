module GALAHAD_LPB_single
  use GALAHAD_KINDS_single
  include 'galahad_lpb_module.inc'
end module
