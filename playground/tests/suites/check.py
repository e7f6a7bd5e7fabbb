"""Runs the conformance suites through the wasm module.

    check.py FOLDER

FOLDER holds checks/conformance.py, which judges the results, and suites/.
The cases in refused.txt must be refused for their depth, and all others must pass.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

SUITES = ["lox", "lox-extra", "lox-plus", "lox-plus-challenges", "monkey"]
TOO_DEEP = re.compile("Too much nesting|Chain is too long")

here, shared = Path(__file__).parent, Path(sys.argv[1])
sys.dont_write_bytecode = True
sys.path.insert(0, str(shared / "checks"))
import conformance


def cases(folder):
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix in conformance.SUFFIXES
        and not conformance.SKIPPED.search(path.relative_to(folder).as_posix())
    ]


def runs(paths):
    # One process for all, since starting Node takes longer than a case does.
    lines = subprocess.check_output(["node", here / "results.mjs", *paths], timeout=600).splitlines()
    return [subprocess.CompletedProcess([], **json.loads(line)) for line in lines]


def check(suite, refused):
    paths = cases(shared / "suites" / suite)
    passed = failed = 0
    for path, run in zip(paths, runs(paths), strict=True):
        name = path.relative_to(shared / "suites").as_posix()
        if name in refused:
            fault = None if TOO_DEEP.search(run.stderr) else "is listed as refused, but is not"
        elif path.with_suffix(".out").exists():
            fault = conformance.check_recorded(path, run)
        else:
            fault = conformance.check_annotated(path, run)
        if fault:
            print(f"FAIL {name}: {fault}")
            failed += 1
        elif name in refused:
            print(f"refused as too deep: {name}")
        else:
            passed += 1
    print(f"{suite} in wasm: {passed} passed, {failed} failed")
    return passed > 0 and failed == 0


refused = (here / "refused.txt").read_text().split()
outcomes = [check(suite, refused) for suite in SUITES]
sys.exit(0 if all(outcomes) else 1)
