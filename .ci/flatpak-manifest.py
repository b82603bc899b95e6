#!/usr/bin/python3
"""Usage: flatpak-manifest.py MANIFEST

Checks what can be checked of the manifest without a Flatpak runtime.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# No files, no network and no other program on the bus.
PERMISSIONS = {"--socket=wayland", "--socket=fallback-x11", "--share=ipc", "--device=dri"}

# From the name in meson.build to the module that provides it, or None for the GNOME runtime.
PROVIDERS = {
    "gsl": "gsl", "mpfr": "mpfr", "gio-2.0": None, "threads": None, "cairo": None, "pangocairo": None,
    "zlib": None, "gtk4": None, "libadwaita-1": None, "fontconfig": None,
}


def find_faults(path: Path) -> Iterator[str]:
    manifest = json.loads(path.read_text())
    top = path.resolve().parent.parent
    build_files = [top / "meson.build", *top.glob("src/**/meson.build")]
    build = "".join(file.read_text() for file in build_files)
    modules = {module["name"]: module for module in manifest["modules"]}

    if f"application_id = '{manifest['id']}'" not in build or path.stem != manifest["id"]:
        yield "the id is not the application's"
    if f"executable('{manifest['command']}'" not in build:
        yield "the command is not built"
    for permission in set(manifest["finish-args"]) - PERMISSIONS:
        yield f"{permission} is not needed"
    for library in sorted(set(re.findall(r"\bdependency\('([^']+)'", build))):
        if library not in PROVIDERS or PROVIDERS[library] not in (None, *modules):
            yield f"nothing provides {library}"
    for option in modules["fas-explorer"]["config-opts"]:
        if f"option('{option[2:].partition('=')[0]}'" not in (top / "meson_options.txt").read_text():
            yield f"{option} is not an option"
    for name, module in modules.items():
        for source in module["sources"]:
            if "url" in source and not re.fullmatch("[0-9a-f]{64}", source.get("sha256", "")):
                yield f"{name} has no checksum"


def main() -> int:
    faults = list(find_faults(Path(sys.argv[1])))
    for fault in faults:
        print(f"{sys.argv[1]}: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
