"""The examples of docs/guide/layers.md, each of which ends with an assertion."""

import re
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[2] / "docs" / "guide" / "layers.md"
EXAMPLES = re.findall(r"```python layers\n(.*?)```", PAGE.read_text(), re.DOTALL)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: re.search(r"centralpath\.(\w+)", example)[1])
def test_example(example):
    assert example.splitlines()[-1].startswith("assert ")
    exec(example, {})  # noqa: S102 - the examples are our own
