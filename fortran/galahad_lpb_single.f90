module GALAHAD_SMT_single
  use GALAHAD_KINDS_single
  include 'galahad_smt_module.inc'
end module

module GALAHAD_QPT_single
  use GALAHAD_KINDS_single
  use GALAHAD_SMT_single
  include 'galahad_qpt_module.inc'
end module

module GALAHAD_LPB_single
  use GALAHAD_KINDS_single
  use GALAHAD_QPT_single
  include 'galahad_lpb_module.inc'
end module
