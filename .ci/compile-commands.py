#!/usr/bin/python3
"""Usage: compile-commands.py tidy|arm BUILD OUTPUT

Reuses the compiler commands of a Meson build.
  tidy  writes a compilation database with one command for each source, and the list of those sources
  arm   cross-compiles the portable kernels
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path

Entry = dict[str, str]


def source_of(entry: Entry) -> Path:
    return Path(entry["directory"], entry["file"]).resolve()


def flags_of(entry: Entry) -> list[str]:
    """Without the compiler before them, and the names of files after them."""
    words = shlex.split(entry["command"])
    first = next(index for index, word in enumerate(words) if word.startswith("-"))
    return words[first:words.index("-MD")]


def prepare_tidy(entries: list[Entry], build: Path, output: Path) -> None:
    commands: dict[Path, object] = {}
    for entry in entries:
        source = source_of(entry)
        if source.suffix == ".c" and build not in source.parents:
            arguments = ["clang", *flags_of(entry), "-Wno-unknown-warning-option", "-Wno-error", "-c", entry["file"]]
            commands.setdefault(source, {"directory": entry["directory"], "file": str(source), "arguments": arguments})
    (output / "compile_commands.json").write_text(json.dumps(list(commands.values())))
    (output / "files").write_text("".join(f"{shlex.quote(str(source))}\n" for source in commands))


def compile_for_arm(entries: list[Entry], build: Path, output: Path) -> None:
    config = (build / "config.h").read_text()
    (output / "config.h").write_text(config.replace("FAS_HAVE_X86_KERNELS 1", "FAS_HAVE_X86_KERNELS 0"))
    kernels = [entry for entry in entries if "-DFAS_KERNEL_SET=scalar" in flags_of(entry)]
    if not kernels:
        sys.exit("The build has no kernels.")
    for entry in kernels:
        source = source_of(entry)
        target = output / f"{source.parent.name}-{source.stem}.o"
        # The host's library headers serve: both machines are little-endian with 64-bit pointers.
        command = ["aarch64-linux-gnu-gcc", f"-I{output}", *flags_of(entry), "-idirafter", "/usr/include"]
        subprocess.run([*command, "-c", str(source), "-o", str(target)], cwd=build, check=True)


def main() -> None:
    action = {"tidy": prepare_tidy, "arm": compile_for_arm}[sys.argv[1]]
    build = Path(sys.argv[2]).resolve()
    action(json.loads((build / "compile_commands.json").read_text()), build, Path(sys.argv[3]).resolve())


if __name__ == "__main__":
    main()
