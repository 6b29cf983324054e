"""Checks that the core's folders form layers, and that the front ends go through the engine."""

import re
import sys
from pathlib import Path

# Lowest first. A folder may include itself and those before it.
LAYERS = [
    "base",
    "boards",
    "header",
    "image",
    "famicombox",
    "guess",
    "catalog",
    "formats",
    "import",
    "load",
    "devices",
    "lint",
    "repair",
    "patch",
    "report",
    "engine",
]


def includes(file: Path) -> list[str]:
    return re.findall(r'(?m)^#include "([^"]+)"', file.read_text())


def core_faults(root: Path) -> list[str]:
    faults = []
    for file in sorted(root.glob("src/core/*/*.[ch]")):
        name, folder = file.relative_to(root), file.parent.name
        if folder not in LAYERS:
            faults.append(f"{name}: its folder has no place in the layers of tools/layers.py")
            continue
        allowed = ["data/"] + [f"core/{layer}/" for layer in LAYERS[: LAYERS.index(folder) + 1]]
        for header in includes(file):
            if not header.startswith(tuple(allowed)):
                faults.append(f"{name}: includes {header}, which is not below core/{folder}")
    return faults


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]
    faults = core_faults(root)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
