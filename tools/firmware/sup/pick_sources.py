"""Tells PlatformIO which files are the runtime's. It runs this from the folder of library.json."""

from pathlib import Path

from SCons.Script import Import  # type: ignore[import]

Import("env")
names = Path("../../../lib/runtime/sources.txt").read_text(encoding="utf-8").split()
globals()["env"].Replace(SRC_FILTER=[f"+<{name}>" for name in names])
