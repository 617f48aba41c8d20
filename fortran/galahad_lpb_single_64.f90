module GALAHAD_LPB_single_64
  use GALAHAD_KINDS_single_64
  include 'galahad_lpb_module.inc'
end module
