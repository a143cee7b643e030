"""Runs gcc's and clang's warnings, and clang-tidy, on C files with the flags of a build."""

import argparse
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SHARED_FLAGS = ("-I", "-isystem", "-D", "-W", "-std=")

# A file whose name ends so is for another target: its gcc, and the flags for gcc and for clang.
CROSS_COMPILERS: dict[str, tuple[str, list[str], list[str]]] = {
    "windows": ("x86_64-w64-mingw32-gcc", [], ["--target=x86_64-w64-mingw32"]),
    "avr": ("avr-gcc", ["-mmcu=atmega2560"], ["--target=avr", "-mmcu=atmega2560"]),
}

# The analyser's default budget for one function takes several times as long over the project.
ANALYSER_BUDGET = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=15000"]


def read_flags(build: Path) -> dict[Path, list[str]]:
    """Returns the flags that any compiler takes, for each file that the build compiles."""
    flags: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        words = [word for word in shlex.split(entry["command"]) if word.startswith(SHARED_FLAGS)]
        flags.setdefault((build / entry["file"]).resolve(), words)
    return flags


def nearest_flags(source: Path, flags: dict[Path, list[str]]) -> list[str]:
    """A file that the build leaves out borrows the flags of its nearest neighbour."""
    candidates = [path for path in flags if path.suffix == ".c"]
    return flags[max(candidates, key=lambda path: len(os.path.commonpath([path, source])))]


def findings(build: Path, source: Path, flags: list[str]) -> str:
    target = source.stem.rpartition("_")[2]
    gcc, for_gcc, for_clang = CROSS_COMPILERS.get(target, ("gcc", [], []))
    clang_flags = [*for_clang, *flags]
    commands = [
        [gcc, "-fsyntax-only", "-Werror", *for_gcc, *flags, str(source)],
        ["clang", "-fsyntax-only", "-Werror", *clang_flags, str(source)],
        ["clang-tidy", "--quiet", str(source), "--", *clang_flags, *ANALYSER_BUDGET],
    ]
    for command in commands:
        done = subprocess.run(command, cwd=build, capture_output=True, text=True, check=False)
        if done.returncode:
            return f"{command[0]} failed on {source}:\n{done.stdout}{done.stderr}"
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("sources", nargs="+", type=Path)
    arguments = parser.parse_args()
    flags = read_flags(arguments.build)

    def check(source: Path) -> bool:
        source = source.resolve()
        text = findings(arguments.build, source, flags.get(source) or nearest_flags(source, flags))
        print(text, end="", flush=True)
        return not text

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(check, arguments.sources))) else 1


if __name__ == "__main__":
    sys.exit(main())
