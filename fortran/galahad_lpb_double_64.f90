! The code is in modules with names of our own, so that its symbols cannot clash with GALAHAD's.

module centralpath_SMT_double_64
  use GALAHAD_KINDS_double_64
  include 'galahad_smt_module.inc'
end module

module centralpath_QPT_double_64
  use GALAHAD_KINDS_double_64
  use centralpath_SMT_double_64
  include 'galahad_qpt_module.inc'
end module

module centralpath_LPB_double_64
  use GALAHAD_KINDS_double_64
  use centralpath_QPT_double_64
  include 'galahad_lpb_module.inc'
end module

module GALAHAD_SMT_double_64
  use centralpath_SMT_double_64
end module

module GALAHAD_QPT_double_64
  use centralpath_QPT_double_64
end module

module GALAHAD_LPB_double_64
  use centralpath_LPB_double_64
end module
