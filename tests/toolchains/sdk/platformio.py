"""Reads the manifest as PlatformIO does, and prints the compiler's arguments that follow from it.

usage: platformio.py FOLDER VERSION_LINE
"""

import json
import os
import runpy
import sys
from pathlib import Path
from unittest.mock import Mock

os.chdir(sys.argv[1])
manifest = json.loads(Path("library.json").read_text(encoding="utf-8"))
assert manifest["version"] in sys.argv[2].split(), "library.json has another version than libsup"

build = manifest["build"]
include = Path(build["includeDir"]).resolve()
assert all((include / header).is_file() for header in manifest["headers"])
print(f"-I{include}")

env = Mock()
sys.modules["SCons.Script"] = Mock()
runpy.run_path(build["extraScript"], {"env": env})
for pattern in env.Replace.call_args.kwargs["SRC_FILTER"]:
    print(Path(build["srcDir"], pattern.removeprefix("+<").removesuffix(">")).resolve())
