"""The model that the release wrote into 040eee1/. To store it with a release: `python stored_model.py FOLDER`."""

import pickle
import subprocess
import sys
from math import inf
from pathlib import Path

from centralpath import Model


def stored_model() -> Model:
    """It has each kind of bound, a range, a constant, a long fraction, an empty row and an empty column."""
    model = Model(sense="maximize", constant=7.5)
    model.add_columns(
        [45, 80, 100, -1 / 3, 2, 1e-7, 0],
        [0, 0, 2, -inf, -inf, 4, -1],
        [30, inf, inf, inf, -3, 4, 1e15],
        names=["chairs", "tables", "desks", "stock", "debt", "rent", "idle"],
    )
    model.add_row({"chairs": 1, "tables": 2, "desks": 4}, upper=60, name="cutting")
    model.add_row({"chairs": 2, "tables": 3, "desks": 5}, 0.1, 90, name="assembly")
    model.add_row({"chairs": 5, "tables": 20, "desks": 15, "rent": 2 / 3}, upper=400, name="wood")
    model.add_row({"chairs": 1, "tables": 1, "debt": -1e-3}, lower=10, name="orders")
    model.add_row({"stock": 1, "chairs": -0.5}, -2, -2, name="balance")
    model.add_row({}, upper=1, name="empty")
    model.set_options(time_limit=50, presolve="basic", feasibility_tolerance=1e-9)
    return model


if __name__ == "__main__":
    folder, model = Path(sys.argv[1]), stored_model()
    model.write(folder / "model.lp")
    model.solve()
    (folder / "model.pickle").write_bytes(pickle.dumps(model))
    subprocess.run(["centralpath", folder / "model.lp", "--write-basis", folder / "model.bas"], check=True)
