"""The examples of docs/guide/layers.md, today's and the last release's, each of which ends with an assertion."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT, PAGE = Path(__file__).parents[2], "docs/guide/layers.md"
# This is empty outside a git checkout.
RELEASED = subprocess.run(["git", "show", f"040eee1:{PAGE}"], cwd=ROOT, check=False, capture_output=True).stdout
EXAMPLES = re.findall(r"```python layers\n(.*?)```", (ROOT / PAGE).read_text() + RELEASED.decode(), re.DOTALL)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: re.search(r"centralpath\.(\w+)", example)[1])
def test_example(example):
    assert example.splitlines()[-1].startswith("assert ")
    exec(example, {})  # noqa: S102 - the examples are our own
