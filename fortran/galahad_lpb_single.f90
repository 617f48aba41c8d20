! The code is in modules with names of our own, so that its symbols cannot clash with GALAHAD's.

module centralpath_SMT_single
  use GALAHAD_KINDS_single
  include 'galahad_smt_module.inc'
end module

module centralpath_QPT_single
  use GALAHAD_KINDS_single
  use centralpath_SMT_single
  include 'galahad_qpt_module.inc'
end module

module centralpath_LPB_single
  use GALAHAD_KINDS_single
  use centralpath_QPT_single
  include 'galahad_lpb_module.inc'
end module

module GALAHAD_SMT_single
  use centralpath_SMT_single
end module

module GALAHAD_QPT_single
  use centralpath_QPT_single
end module

module GALAHAD_LPB_single
  use centralpath_LPB_single
end module
