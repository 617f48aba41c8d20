"""Draws the performance profile of a race as SVG: `profile_picture.py RUNS.tsv ... > profile.svg`.

For each solver, the curve is the share of the LPs that it solves within a factor of the fastest solver's time. Each row
of a file is one run, as `lpcheck --tsv` writes it: set, LP, solver, fault, status, seconds, and last whether the answer
was close. A run with a fault counts as never finishing, unless it is a peer's and close.
"""

import csv
import math
import sys
from collections import defaultdict

OURS = "auto"
LABELS = {
    OURS: "centralpath",
    "hipo": "HiGHS HiPO",
    "ipx": "HiGHS IPX",
    "simplex": "HiGHS simplex",
    "clp": "Clp",
    "glop": "GLOP",
    "soplex": "SoPlex",
}
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
# The edges of the plot, and the doublings of time that it spans.
LEFT, RIGHT, TOP, BOTTOM = 60, 540, 40, 300
DOUBLINGS = 6


def ratios(paths: list[str]) -> dict[str, list[float]]:
    """For each solver, its time over the best on each LP that it ran, in rising order."""
    times: dict[str, dict[str, float]] = defaultdict(dict)
    for path in paths:
        with open(path, newline="") as file:
            for _, name, solver, fault, _, seconds, *_, is_close in csv.reader(file, delimiter="\t"):
                counts = not fault or (solver != OURS and is_close == "True")
                times[name][solver] = float(seconds) if counts else math.inf
    found: dict[str, list[float]] = defaultdict(list)
    for of_lp in times.values():
        for solver, time in of_lp.items():
            found[solver].append(time / min(of_lp.values()) if time < math.inf else time)
    return {solver: sorted(found[solver]) for solver in LABELS if solver in found}


def across(ratio: float) -> float:
    return round(LEFT + (RIGHT - LEFT) * math.log2(ratio) / DOUBLINGS, 1)


def down(share: float) -> float:
    return round(BOTTOM - (BOTTOM - TOP) * share, 1)


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def axes() -> list[str]:
    parts = [text(LEFT, 22, "LPs solved within a factor of the fastest solver's time", "start")]
    for ratio in (2**k for k in range(DOUBLINGS + 1)):
        parts.append(f'<path d="M{across(ratio)} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        parts.append(text(across(ratio), BOTTOM + 20, f"{ratio}x"))
    for share in (0, 0.25, 0.5, 0.75, 1):
        parts.append(f'<path d="M{LEFT} {down(share)}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, down(share) + 4, f"{share:.0%}", "end"))
    return parts


def curve(solver: str, rising: list[float], place: int) -> list[str]:
    shown = [(ratio, count) for count, ratio in enumerate(rising, 1) if ratio <= 2**DOUBLINGS]
    steps = "".join(f"H{across(ratio)}V{down(count / len(rising))}" for ratio, count in shown)
    colour, width = COLOURS[place], 3 if solver == OURS else 1.5
    return [
        f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}" fill="none" stroke="{colour}" stroke-width="{width}"/>',
        text(RIGHT + 12, TOP + 10 + 22 * place, f"{LABELS[solver]} ({len(rising)} LPs)", "start", colour),
    ]


def main() -> None:
    print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 335" font-family="sans-serif" font-size="13">')
    print('<rect width="730" height="335" fill="#fff"/>', *axes(), sep="\n")
    for place, (solver, rising) in enumerate(ratios(sys.argv[1:]).items()):
        print(*curve(solver, rising, place), sep="\n")
    print("</svg>")


if __name__ == "__main__":
    main()
