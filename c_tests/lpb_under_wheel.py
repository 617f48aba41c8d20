"""GALAHAD's own Python package solves the example of LPB's manual. `make soak-galahad-wheel` preloads our library."""

import numpy as np
from galahad import lpb

options = lpb.initialize()
lpb.load(3, 2, "coordinate", 4, np.array([0, 0, 1, 1]), np.array([0, 1, 1, 2]), None, options)
cost, entries = np.array([1.0, 2, 0]), np.array([2.0, 1, 1, 1])
bounds = map(np.array, ([1.0, 2], [2.0, 2], [-1, 3, -np.inf], [1, np.inf, 2]))
x = lpb.solve_lp(3, 2, 1.0, cost, 4, entries, *bounds, np.zeros(3), np.zeros(2), np.zeros(3))[0]
inform = lpb.information()
lpb.terminate()
print(f"status {inform['status']}, objective {inform['obj']} at {x}")
assert inform["status"] == 0
assert np.allclose([inform["obj"], *x], [6, -1, 3, -1])
# Our presolve settles this LP. The wheel's own library iterates.
assert inform["iter"] == 0
