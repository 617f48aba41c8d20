! The code is in modules with names of our own, so that its symbols cannot clash with GALAHAD's.

module centralpath_SMT_double
  use GALAHAD_KINDS_double
  include 'galahad_smt_module.inc'
end module

module centralpath_QPT_double
  use GALAHAD_KINDS_double
  use centralpath_SMT_double
  include 'galahad_qpt_module.inc'
end module

module centralpath_LPB_double
  use GALAHAD_KINDS_double
  use centralpath_QPT_double
  include 'galahad_lpb_module.inc'
end module

module GALAHAD_SMT_double
  use centralpath_SMT_double
end module

module GALAHAD_QPT_double
  use centralpath_QPT_double
end module

module GALAHAD_LPB_double
  use centralpath_LPB_double
end module
