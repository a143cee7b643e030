"""The headers, the version script and the shared library must name the same functions."""

import re
import subprocess
import sys
from pathlib import Path


def without_comments(path):
    return re.sub(r"/\*.*?\*/", "", Path(path).read_text(encoding="utf-8"), flags=re.DOTALL)


def main(library, script, *headers):
    declared = {name for path in headers for name in re.findall(r"\b(sup_\w+)\(", without_comments(path))}
    listed = set(re.findall(r"\b(sup_\w+);", without_comments(script)))
    symbols = subprocess.check_output(["nm", "--dynamic", "--defined-only", library], text=True)
    exported = {line.split()[2] for line in symbols.splitlines() if line.split()[1] != "A"}

    faults = [f"{name} has no version" for name in exported if "@SUP_" not in name]
    places = {
        "the headers": declared,
        "the version script": listed,
        "the library": {name.partition("@")[0] for name in exported},
    }
    for place, names in places.items():
        faults += [f"{name} is missing from {place}" for name in set.union(*places.values()) - names]

    # The comparison with the baseline does not look into structs.
    layout = re.compile(r"\b(struct|union|enum)\b[^;]*{")
    faults += [f"{path} defines a layout" for path in headers if layout.search(without_comments(path))]

    installed = {Path(path).name for path in headers}
    present = {path.name for path in Path(headers[0]).parent.glob("*.h")}
    faults += [f"{name} is not installed" for name in present - installed]
    print("\n".join(sorted(faults)) or f"{len(declared)} functions agree")
    return 1 if faults or not declared else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
