"""The command ``hetpair``, which hands over to the tool that the package carries."""

import os
import subprocess
import sys

from ._tool import executable


def main() -> None:
    command = [executable(), *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
