#!/usr/bin/env python3
"""Builds the tool so that it needs no .NET, as an archive for each system.

    python3 packaging/standalone.py [RUNTIME...]

The archives go to artifacts/standalone. It needs the .NET SDK.
"""

import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
OUTPUT = CHECKOUT / "artifacts" / "standalone"

# The .NET runtime identifier of each system, and the platform tag of its wheel.
PLATFORMS = {
    "linux-x64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "osx-arm64": "macosx_14_0_arm64",
    "osx-x64": "macosx_14_0_x86_64",
    "win-x64": "win_amd64",
}


def publish(runtime: str) -> Path:
    """Builds the tool for one system, and returns its folder."""
    if runtime not in PLATFORMS:
        sys.exit(f"There is no build for '{runtime}'. Choose from {', '.join(PLATFORMS)}.")
    if shutil.which("dotnet") is None:
        sys.exit("Building hetpair needs the .NET 10 SDK on the PATH. Install it, or install a wheel built elsewhere.")
    folder = OUTPUT / runtime / "hetpair"
    shutil.rmtree(folder, ignore_errors=True)
    subprocess.run(
        ["dotnet", "publish", str(CHECKOUT / "src" / "HetPair.Cli"), "--runtime", runtime, "--output", str(folder),
         "-p:PublishProfile=Standalone", f"-p:ArtifactsPath={OUTPUT / 'build'}",
         "--disable-build-servers", "--nologo"],
        check=True,
    )
    for symbols in folder.glob("*.pdb"):
        symbols.unlink()
    shutil.copy(CHECKOUT / "LICENSE", folder)
    return folder


def main() -> None:
    for runtime in sys.argv[1:] or ["linux-x64", "osx-arm64", "win-x64"]:
        folder = publish(runtime)
        kind = "zip" if runtime.startswith("win") else "gztar"
        print(shutil.make_archive(str(OUTPUT / f"hetpair-{runtime}"), kind, folder.parent, folder.name))


if __name__ == "__main__":
    main()
