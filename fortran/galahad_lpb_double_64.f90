module GALAHAD_SMT_double_64
  use GALAHAD_KINDS_double_64
  include 'galahad_smt_module.inc'
end module

module GALAHAD_QPT_double_64
  use GALAHAD_KINDS_double_64
  use GALAHAD_SMT_double_64
  include 'galahad_qpt_module.inc'
end module

module GALAHAD_LPB_double_64
  use GALAHAD_KINDS_double_64
  use GALAHAD_QPT_double_64
  include 'galahad_lpb_module.inc'
end module
