"""Builds the shared library with Cargo and puts it in the wheel."""

import json
import os
import subprocess
import sysconfig
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "libcentralpath.so"


class CargoHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("an editable install would lack the library: use `pip install .`")
        build_data["force_include"][self.build_library()] = f"centralpath/{LIBRARY}"
        build_data["pure_python"] = False
        # Through ctypes, one wheel serves every version of Python.
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def build_library(self) -> str:
        cargo = os.environ.get("CARGO", "cargo")
        command = [cargo, "build", "--release", "--locked", "--lib", "--message-format=json-render-diagnostics"]
        try:
            messages = subprocess.run(command, cwd=self.root, check=True, stdout=subprocess.PIPE, text=True).stdout
        except FileNotFoundError:
            raise RuntimeError(f"building centralpath needs Rust, and `{cargo}` was not found") from None
        products = (path for line in messages.splitlines() for path in json.loads(line).get("filenames", []))
        return str(next(path for path in products if os.path.basename(path) == LIBRARY))
