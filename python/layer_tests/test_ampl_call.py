"""The installed command, called as AMPL calls it: a binary `.nl` file, and options in the environment."""

import os
import struct
import subprocess
import sys
from pathlib import Path

HEADER = b"b3 1 1 0\n 1 1 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 1 1\n 0 0 0 0 0\n 1 1\n 0 0\n 0 0 0 0 0\n"
# Maximize 3 x, with 2 x <= 8 and x >= 0. Each segment has its layout and its fields.
SEGMENTS = [
    ("cicd", b"C", 0, b"n", 0),
    ("ciicd", b"O", 0, 1, b"n", 0),
    ("ccd", b"r", b"1", 8),
    ("ccd", b"b", b"2", 0),
    ("ci", b"k", 0),
    ("ciiid", b"J", 0, 1, 0, 2),
    ("ciiid", b"G", 0, 1, 0, 3),
]


def test_a_binary_file_is_solved_under_ampls_usual_options():
    Path("stub.nl").write_bytes(HEADER + b"".join(struct.pack(f"<{layout}", *fields) for layout, *fields in SEGMENTS))
    command = [Path(sys.executable).with_name("centralpath"), "stub", "-AMPL"]
    environment = os.environ | {"centralpath_options": "outlev=2 timelim=60 wantsol=2"}
    printed = subprocess.check_output(command, env=environment, text=True)
    assert "Status: optimal" in printed and "objective 12\n" in printed and printed.split()[-2:] == ["v0", "4"]
    assert "\n1.5\n4.0\nobjno 0 0\n" in Path("stub.sol").read_text()
