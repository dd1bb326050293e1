"""Writes arrays in NumPy's .npz format, which the tool reads, without needing NumPy."""

import sys
import zipfile
from array import array
from collections.abc import Mapping
from pathlib import Path
from typing import Any

_ORDER = "<" if sys.byteorder == "little" else ">"


def write(path: Path, arrays: Mapping[str, Any]) -> None:
    """Each value is a flag, a count, a list of strings, or a flat array of the array module or of NumPy."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, value in arrays.items():
            kind, shape, data = _encode(value)
            header = repr({"descr": kind, "fortran_order": False, "shape": shape}).ljust(117) + "\n"
            with archive.open(name + ".npy", "w", force_zip64=True) as member:
                member.write(b"\x93NUMPY\x01\x00" + len(header).to_bytes(2, "little") + header.encode())
                member.write(data)


def _encode(value: Any) -> tuple[str, tuple[int, ...], Any]:
    if isinstance(value, bool):
        return "|b1", (), bytes([value])
    if isinstance(value, int):
        return "<i8", (), value.to_bytes(8, "little")
    if isinstance(value, list):
        width = max(map(len, value), default=0) or 1
        text = "".join(item.ljust(width, "\0") for item in value)
        return f"<U{width}", (len(value),), text.encode("utf-32-le", "replace")
    if isinstance(value, array):
        return f"{_ORDER}{'f' if value.typecode == 'd' else 'i'}{value.itemsize}", (len(value),), value.tobytes()
    return value.dtype.str, value.shape, value.view("u1").data if value.flags.c_contiguous else value.tobytes()
