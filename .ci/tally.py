#!/usr/bin/python3
"""Usage: tally.py PASSED FAILED FOLDER

Adds the tests in FOLDER's Meson logs to the given counts, prints the totals, and fails if anything did.
"""

import json
import sys
from collections import Counter
from pathlib import Path


def count_program(result: str, output: str) -> Counter[str]:
    """A program counts once for each line of TAP that it printed, or once if it printed none."""
    counts: Counter[str] = Counter()
    for line in output.splitlines():
        if line.startswith("ok "):
            counts["skipped" if "# SKIP" in line else "passed"] += 1
        elif line.startswith("not ok "):
            counts["failed"] += 1
    if result not in ("OK", "SKIP"):
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["passed" if result == "OK" else "skipped"] = 1
    return counts


def main() -> int:
    counts = Counter(passed=int(sys.argv[1]), failed=int(sys.argv[2]))
    for log in Path(sys.argv[3]).glob("*.json"):
        for line in log.read_text(encoding="utf-8").splitlines():
            program = json.loads(line)
            counts += count_program(program["result"], program.get("stdout") or "")
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
