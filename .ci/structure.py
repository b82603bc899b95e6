#!/usr/bin/python3
"""Checks what keeps src readable: small folders, an opening comment in each file, and no circles of calls."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

MOST_SOURCES = 15

# Only a definition starts in the first column and ends its parameters with a brace.
DEFINITION = re.compile(r"^(?!static\b)\w[^(;]*?\b(?:FAS_KERNEL \()?(fas_\w+)\)? \([^;{]*\) \{", re.MULTILINE)
COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def find_circle(sources: list[Path]) -> list[str]:
    """The names of files that call each other in a circle, or none."""
    code = {source.name: COMMENT.sub("", source.read_text()) for source in sources}
    homes = {function: name for name, text in code.items() for function in DEFINITION.findall(text)}
    callees = {
        name: {homes[word] for word in re.findall(r"\bfas_\w+", text) if word in homes} - {name}
        for name, text in code.items()
    }
    try:
        TopologicalSorter(callees).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def find_faults(top: Path) -> list[str]:
    faults = [
        f"{file}: must open with a comment on its job"
        for file in sorted(top.rglob("*.[ch]"))
        if not file.read_text().startswith("/* ")
    ]
    for folder in sorted({source.parent for source in top.rglob("*.c")}):
        if (count := len(list(folder.glob("*.c")))) > MOST_SOURCES:
            faults.append(f"{folder}: has {count} sources, and may have {MOST_SOURCES}")
    # The parts of one GObject class may call each other, and only app has classes.
    for layer in sorted(folder for folder in top.iterdir() if folder.is_dir() and folder.name != "app"):
        if circle := find_circle(sorted(layer.rglob("*.c"))):
            faults.append(f"{layer}: these call each other in a circle: {' -> '.join(circle)}")
    return faults


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path("src"))) or 0)
