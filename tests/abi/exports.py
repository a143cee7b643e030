"""The headers, the version script and the shared library must name the same functions."""

import re
import subprocess
import sys
from pathlib import Path


def without_comments(path):
    return re.sub(r"/\*.*?\*/", "", Path(path).read_text(encoding="utf-8"), flags=re.DOTALL)


def misdated(script, headers):
    """Each function that came after 1.0 says since when, as its version node does."""
    text = "".join(Path(path).read_text(encoding="utf-8") for path in headers)
    comments = re.findall(r"/\*\*((?:(?!\*/).)*)\*/\nSUP_API [^;(]*?(sup_\w+)\(", text, flags=re.DOTALL)
    stated = {name: "".join(re.findall(r"@since ([\d.]+)", comment)) or "1.0" for comment, name in comments}
    return [
        f"the comment of {name} does not date it to {version}"
        for version, node in re.findall(r"SUP_([\d.]+) {([^}]*)}", without_comments(script))
        for name in re.findall(r"\b(sup_\w+);", node)
        if stated.get(name) != version
    ]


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

    faults += misdated(script, headers)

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
