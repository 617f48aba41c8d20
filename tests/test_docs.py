"""The manual's links, its lists of options and flags, and the README's picture."""

import re
import runpy

import pytest
from conftest import RELEASE, ROOT, run
from test_snippets import BLOCK

PAGES = [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]
SPEED = runpy.run_path(str(ROOT / "tools" / "speed_picture.py"))


def prose(page):
    return BLOCK.sub("", page.read_text())


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub("`.*?`", "", prose(page))):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.relative_to(ROOT)}: {path}#{anchor}")
    assert broken == []


def test_every_page_that_the_sources_name_exists():
    folders = ["src", "solver/src", "include", "fortran", "python", "examples", "benches", "mk", "tools"]
    named = run("grep", "-rhoIE", r"docs/[a-z0-9A-Z/_-]+\.md", *folders, "Cargo.toml", "pyproject.toml", cwd=ROOT)
    assert [path for path in named.split() if not (ROOT / path).exists()] == []


def test_every_flag_of_the_command_is_documented():
    flags = set(re.findall(r"--[a-z-]+", run(RELEASE / "centralpath", "--help")))
    assert flags - set(re.findall(r"--[a-z-]+", prose(ROOT / "docs/reference/command-line.md"))) == set()


def test_the_page_of_options_lists_those_of_the_solver():
    names = re.findall(r'^ +name: "(\w+)",', (ROOT / "solver/src/api/options.rs").read_text(), re.MULTILINE)
    table = prose(ROOT / "docs/reference/options.md").split("\n## ")[0]
    assert re.findall(r"^\| `(\w+)` \|", table, re.MULTILINE) == names


def test_the_overview_of_the_c_functions_names_each():
    overview, rest = prose(ROOT / "docs/reference/c-api.md").split("\n## ", 1)
    functions = re.findall(r"^### centralpath_model_(\w+)", rest, re.MULTILINE)
    assert functions and [name for name in functions if f"`{name}`" not in overview] == []


def test_the_picture_of_speeds_is_current():
    drawn = SPEED["picture"](SPEED["speeds"](SPEED["PAGE"].read_text()))
    assert SPEED["PICTURE"].read_text() == drawn, "run `make speed-picture`"


def test_a_gain_and_a_loss_of_one_factor_are_opposite_bars():
    shapes = SPEED["speeds"]("Text\n\n| Shape | Speed |\n|---|--:|\n| Loss | 0.25 |\n| Gain | 4 |\n")
    gain, loss = (int(end) - int(start) for start, end in re.findall(r"M(\d+) \d+H(\d+)", SPEED["picture"](shapes)))
    assert gain == pytest.approx(-loss, abs=1) and gain > 0
