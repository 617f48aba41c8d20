"""Draws docs/reference/speed.svg from the first table of performance.md. `make speed-picture` runs this.

A row's first cell names a bar, and its last cell is the speed. The picture has no background, and its colours can be
read on white and on black.
"""

import math
from html import escape
from pathlib import Path

REFERENCE = Path(__file__).resolve().parents[1] / "docs" / "reference"
PAGE = REFERENCE / "performance.md"
PICTURE = REFERENCE / "speed.svg"

# Blue and orange, which colour-blind readers can tell apart.
FASTER, SLOWER, INK = "#2f81d6", "#d0680f", "#767c84"
WIDTH, TOP, ROW_HEIGHT, BAR_HEIGHT = 720, 54, 24, 16
# The bars lie between these, which leaves room for the names and the numbers.
LEFT, RIGHT = 270, 670


def speeds(page: str) -> dict[str, float]:
    """The speed of each shape in the first table, the fastest first."""
    table = next(block for block in page.split("\n\n") if block.startswith("|"))
    rows = [line.strip("|").split("|") for line in table.splitlines()[2:]]
    found = {cells[0].strip(): float(cells[-1]) for cells in rows}
    return dict(sorted(found.items(), key=lambda item: -item[1]))


def text(x: float, y: float, words: str, anchor: str, colour: str = INK) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def picture(shapes: dict[str, float]) -> str:
    """Bars on a logarithmic scale, which start from a line at equal speed."""
    least, most = math.log(min(0.5, *shapes.values())), math.log(max(2.0, *shapes.values()))

    def across(speed: float) -> int:
        return round(LEFT + (RIGHT - LEFT) * (math.log(speed) - least) / (most - least))

    level, height = across(1), TOP + ROW_HEIGHT * len(shapes)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}">',
        '<g font-family="sans-serif" font-size="14" font-weight="600">',
        text(0, 16, "Speed against the fastest other solver, on a log scale", "start"),
        text(level - 8, TOP - 10, "we are slower", "end", SLOWER),
        text(level + 8, TOP - 10, "we are faster", "start", FASTER),
    ]
    for place, (shape, speed) in enumerate(shapes.items()):
        top, end = TOP + ROW_HEIGHT * place, across(speed)
        colour, offset, anchor = (FASTER, 6, "start") if speed >= 1 else (SLOWER, -6, "end")
        parts.append(text(0, top + 13, shape, "start"))
        parts.append(f'<path d="M{level} {top}H{end}v{BAR_HEIGHT}H{level}z" fill="{colour}"/>')
        parts.append(text(end + offset, top + 13, f"{speed:g}x", anchor, colour))
    parts.append(f'<path d="M{level} {TOP - 24}V{height}" stroke="{INK}"/>')
    return "\n".join([*parts, "</g>", "</svg>", ""])


if __name__ == "__main__":
    PICTURE.write_text(picture(speeds(PAGE.read_text())))
