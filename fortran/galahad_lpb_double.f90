module GALAHAD_SMT_double
  use GALAHAD_KINDS_double
  include 'galahad_smt_module.inc'
end module

module GALAHAD_QPT_double
  use GALAHAD_KINDS_double
  use GALAHAD_SMT_double
  include 'galahad_qpt_module.inc'
end module

module GALAHAD_LPB_double
  use GALAHAD_KINDS_double
  use GALAHAD_QPT_double
  include 'galahad_lpb_module.inc'
end module
