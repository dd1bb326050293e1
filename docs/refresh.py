#!/usr/bin/env python3
"""Runs the examples of the README, the tutorial and the gallery, and rewrites their outputs and pictures.

A block fenced as `text output` holds what the command before it prints. `text output=1,-1` holds only those
paragraphs, counted as in Python. The picture images/NAME.png is the NAME.png that a command draws, or the figure of
the study in the folder NAME. A Python block must leave every picture as the command drew it.

The tool is the one that `dotnet build` made, unless HETPAIR_TOOL names another. Pictures need Pillow, and the Python
blocks need pandas.
"""

import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
PAGES = ["README.md", "docs/tutorial.md", "docs/gallery.md"]
TOOL = Path(os.environ.get("HETPAIR_TOOL", CHECKOUT / "artifacts/bin/HetPair.Cli/debug/hetpair")).resolve()
BLOCK = re.compile(r"^```(?P<kind>[^\n]*)\n(?P<body>.*?)^```$", re.DOTALL | re.MULTILINE)
PICTURE = re.compile(r"images/([\w-]+)\.png")

# The tool draws for print. Half its resolution and a palette are enough for a screen, at a fraction of the bytes.
REDUCTION = 2
COLOURS = 256


def run(command: list[str], folder: Path) -> str:
    environment = {
        **os.environ,
        "PATH": f"{TOOL.parent}{os.pathsep}{os.environ['PATH']}",
        "HETPAIR_TOOL": str(TOOL),
        "PYTHONPATH": str(CHECKOUT / "python/src"),
    }
    done = subprocess.run(
        command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8"
    )
    if done.returncode != 0:
        sys.exit(f"This example failed:\n{command[-1]}\n{done.stderr}")
    return done.stdout


def run_python(code: str, folder: Path) -> None:
    drawn = {path: path.read_bytes() for path in folder.rglob("*.png")}
    run([sys.executable, "-c", f"import hetpair\n{code}"], folder)
    for path, content in drawn.items():
        if path.read_bytes() != content:
            sys.exit(f"This example draws another {path.name} than its command:\n{code}")


def excerpt(printed: str, kind: str) -> str:
    paragraphs = re.split(r"\n{2,}", printed.strip("\n"))
    if "=" in kind:
        paragraphs = [paragraphs[int(index)] for index in kind.partition("=")[2].split(",")]
    return "\n\n".join(paragraphs) + "\n"


def with_fresh_outputs(text: str, folder: Path, python: bool) -> str:
    printed = ""

    def visit(block: re.Match[str]) -> str:
        nonlocal printed
        kind, body = block["kind"], block["body"]
        if kind == "sh" and body.startswith("hetpair "):
            printed = run(["bash", "-ec", body], folder)
        elif kind == "python" and python:
            run_python(body, folder)
        elif kind.startswith("text output"):
            body = excerpt(printed, kind)
        return f"```{kind}\n{body}```"

    return BLOCK.sub(visit, text)


def drawn_picture(name: str, folder: Path) -> Path:
    for path in folder / f"{name}.png", folder / name / "results.png":
        if path.is_file():
            return path
    sys.exit(f"No command on the page draws {name}.png.")


def save_for_screen(source: Path, target: Path) -> None:
    from PIL import Image

    with Image.open(source) as picture:
        small = picture.convert("RGB").reduce(REDUCTION)
    indexed = small.quantize(COLOURS, Image.Quantize.FASTOCTREE)
    # The background's entry is an average with the edges of lines, and would be slightly grey.
    palette = indexed.getpalette()
    background = 3 * indexed.getpixel((0, 0))
    palette[background:background + 3] = small.getpixel((0, 0))
    indexed.putpalette(palette)
    indexed.save(target, optimize=True)


def refresh(page: str, check: bool, python: bool) -> bool:
    """Prints how the page's outputs have changed, and returns whether they have."""
    path = CHECKOUT / page
    old = path.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory(prefix="hetpair-manual-") as scratch:
        folder = Path(scratch)
        (folder / "examples").symlink_to(CHECKOUT / "examples")
        new = with_fresh_outputs(old, folder, python)
        for name in PICTURE.findall(old):
            source = drawn_picture(name, folder)
            if not check:
                save_for_screen(source, CHECKOUT / "docs/images" / f"{name}.png")
    sys.stdout.writelines(difflib.unified_diff(old.splitlines(True), new.splitlines(True), page, page, n=1))
    if not check:
        path.write_text(new, encoding="utf-8")
    return new != old


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pages", nargs="*", default=PAGES, help="paths from the checkout (default: all three)")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a shown output is stale")
    parser.add_argument("--skip-python", action="store_true", help="leave out the Python blocks, for half the time")
    options = parser.parse_args()
    if not TOOL.is_file():
        sys.exit(f"The tool {TOOL} is missing. Run `dotnet build`, or set HETPAIR_TOOL.")
    changed = [page for page in options.pages if refresh(page, options.check, not options.skip_python)]
    if changed and options.check:
        sys.exit(f"Outputs are stale in {', '.join(changed)}. Run docs/refresh.py.")
    if changed:
        print("Outputs have changed. Check that the text around them still holds.")


if __name__ == "__main__":
    main()
