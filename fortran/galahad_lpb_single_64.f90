! The code is in modules with names of our own, so that its symbols cannot clash with GALAHAD's.

module centralpath_SMT_single_64
  use GALAHAD_KINDS_single_64
  include 'galahad_smt_module.inc'
end module

module centralpath_QPT_single_64
  use GALAHAD_KINDS_single_64
  use centralpath_SMT_single_64
  include 'galahad_qpt_module.inc'
end module

module centralpath_LPB_single_64
  use GALAHAD_KINDS_single_64
  use centralpath_QPT_single_64
  include 'galahad_lpb_module.inc'
end module

module GALAHAD_SMT_single_64
  use centralpath_SMT_single_64
end module

module GALAHAD_QPT_single_64
  use centralpath_QPT_single_64
end module

module GALAHAD_LPB_single_64
  use centralpath_LPB_single_64
end module
