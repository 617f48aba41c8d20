"""Builds the shared library and the command with Cargo, and puts them in the wheel.

On Linux, `CENTRALPATH_GLIBC=2.28` makes a manylinux wheel. The compiled crate is then linked once more, by the Zig of
the package `ziglang`, which knows the symbols of each version of glibc. The machine code stays the same.
"""

import json
import os
import platform
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = {"win32": "centralpath.dll", "darwin": "libcentralpath.dylib"}.get(sys.platform, "libcentralpath.so")
COMMAND = "centralpath.exe" if sys.platform == "win32" else "centralpath"


class CargoHook(BuildHookInterface[Any]):
    _scratch: "tempfile.TemporaryDirectory[str] | None" = None

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("an editable install would lack the library: use `pip install .`")
        products, system = self.build(), sysconfig.get_platform()
        if glibc := os.environ.get("CENTRALPATH_GLIBC"):
            self._scratch = tempfile.TemporaryDirectory()
            products = self.link_for(glibc, products["libcentralpath.rlib"], Path(self._scratch.name))
            system = f"manylinux-{glibc}-{platform.machine()}"
        build_data["force_include"][str(products[LIBRARY])] = f"centralpath/{LIBRARY}"
        build_data["shared_scripts"][str(products[COMMAND])] = COMMAND
        build_data["pure_python"] = False
        # Through ctypes, one wheel serves every version of Python.
        build_data["tag"] = "py3-none-" + system.replace("-", "_").replace(".", "_")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self._scratch is not None:
            self._scratch.cleanup()

    def build(self) -> dict[str, Path]:
        """Each file that Cargo made, by its name."""
        cargo = os.environ.get("CARGO", "cargo")
        command = [cargo, "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
        try:
            messages = subprocess.run(command, cwd=self.root, check=True, stdout=subprocess.PIPE, text=True).stdout
        except FileNotFoundError:
            raise RuntimeError(f"building centralpath needs Rust, and `{cargo}` was not found") from None
        paths = (Path(path) for line in messages.splitlines() for path in json.loads(line).get("filenames", []))
        return {path.name: path for path in paths}

    def link_for(self, glibc: str, crate: Path, folder: Path) -> dict[str, Path]:
        (folder / "library.rs").write_text("extern crate centralpath;\n")
        rustc = [os.environ.get("RUSTC", "rustc"), "-O", "--edition=2024", "-Cstrip=debuginfo"]
        rustc += [f"--extern=centralpath={crate}", f"-Ldependency={crate.parent / 'deps'}"]
        rustc += [f"-Clinker={Path(self.root, 'python', 'zig-linker')}"]
        zig = {"ZIG_PYTHON": sys.executable, "ZIG_TARGET": f"{platform.machine()}-linux-gnu.{glibc}"}
        for name, arguments in [
            (LIBRARY, ["--crate-type=cdylib", "-Clink-arg=-Wl,-z,defs", str(folder / "library.rs")]),
            (COMMAND, ["--crate-name=command", "src/bin/centralpath.rs"]),
        ]:
            subprocess.run([*rustc, *arguments, "-o", folder / name], cwd=self.root, env=os.environ | zig, check=True)
        return {name: folder / name for name in (LIBRARY, COMMAND)}
