"""Puts the standalone tool into the wheel. HETPAIR_RUNTIME, such as osx-arm64, builds it for another system."""

import os
import platform
import runpy
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def this_runtime() -> str:
    system = {"Darwin": "osx", "Windows": "win"}.get(platform.system(), platform.system().lower())
    return f"{system}-{'arm64' if platform.machine().lower() in ('arm64', 'aarch64') else 'x64'}"


class ToolHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        standalone = runpy.run_path(str(Path(__file__).with_name("standalone.py")))
        runtime = os.environ.get("HETPAIR_RUNTIME", this_runtime())
        folder = standalone["publish"](runtime)
        if runtime == this_runtime():
            # The package would otherwise ask the tool for its options at every import.
            options = subprocess.check_output([folder / "hetpair", "python", "options"])
            (folder / "options.json").write_bytes(options)
        build_data["force_include"][str(folder)] = "hetpair/tool"
        build_data["tag"] = f"py3-none-{standalone['PLATFORMS'][runtime]}"
        build_data["pure_python"] = False
