"""Compares the ABI of a build with the baseline, by abidiff. Additions pass, and anything else fails.

Every handle is opaque, so the ABI is what the headers say. They are compiled into a small stand-in with
debug information, which must export just what the real library does, under the same versions. abidiff
sees neither constants nor the inside of a struct that may grow, so the stand-in also has a variable for each
constant and each field, whose type holds its value, or its offset and type.
"""
import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from c_api import ROOT, Api, read_api

BASELINE = ROOT / "bindings/c/librcg.abi"
VERSION_SCRIPT = ROOT / "bindings/c/rcg.map"
MARK = "rcg_abi_"
# These rise from one release to the next.
CHANGING = re.compile(r"RCG_VERSION_\w+|RCG_PLUGIN_ABI")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def can_grow(api: Api, struct: str) -> bool:
    return any(member.name == "struct_size" for member in api.structs[struct])


def stand_in_source(api: Api) -> str:
    values = {each.name: each.name for each in api.constants}
    values |= {name.split("(")[0]: re.sub(r"\(.*", "(3)", name) for name in api.macros}
    lines = ["#include <rcg/rcg.h>"] + [f"{each.text} {{}}" for each in api.functions]
    lines += [f"char {MARK}{name}[(uint64_t)({value}) % 1048573 + 1];"
              for name, value in values.items() if not CHANGING.fullmatch(name)]
    for struct, members in api.structs.items():
        lines += [f"__typeof__((({struct}*)0)->{member.name}) "
                  f"{MARK}{struct}_{member.name}[offsetof({struct}, {member.name}) + 1];"
                  for member in members]
    return "\n".join(lines) + "\n"


def build_stand_in(include: Path, soname: str, folder: Path) -> Path:
    api = read_api(include)
    (folder / "abi.c").write_text(stand_in_source(api))
    (folder / "growing.abignore").write_text(
        "[suppress_type]\n  has_data_member_inserted_at = end\n  name_regexp = ^("
        + "|".join(struct for struct in api.structs if can_grow(api, struct)) + ")$\n")
    subprocess.run(["cc", "-g", "-w", "-shared", "-fPIC", f"-I{include}", "abi.c", "-o", "abi.so",
                    f"-Wl,-soname,{soname}", f"-Wl,--version-script={VERSION_SCRIPT}"], check=True,
                   cwd=folder)
    return folder / "abi.so"


def exports(library: Path) -> set[str]:
    names = {line.split()[-1] for line in output_of("nm", "-D", "--defined-only", library).splitlines()}
    return {name for name in names if not name.startswith(MARK)}


def describe(stand_in: Path) -> str:
    return output_of("abidw", "--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--no-architecture",
                     "--no-elf-needed", "--no-parameter-names", "--type-id-style", "hash", stand_in)


def breaks(baseline: Path, stand_in: Path) -> str:
    """abidiff's report; empty if there are only additions."""
    done = subprocess.run(["abidiff", "--no-added-syms", "--no-architecture", "--no-default-suppression",
                           "--suppressions", stand_in.parent / "growing.abignore", baseline, stand_in],
                          capture_output=True, text=True)
    return done.stdout + done.stderr + f"abidiff gave {done.returncode}" if done.returncode != 0 else ""


def main() -> str:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", nargs="?", type=Path, default=ROOT / "build/lib/librcg.so")
    parser.add_argument("--renew", action="store_true", help="make this build the baseline")
    options = parser.parse_args()
    soname = output_of("objdump", "-p", options.library).split("SONAME")[1].split()[0]
    with tempfile.TemporaryDirectory() as folder:
        stand_in = build_stand_in(ROOT / "include", soname, Path(folder))
        if different := exports(stand_in) ^ exports(options.library):
            return f"Only in the header, or only in the library: {', '.join(sorted(different))}"
        if options.renew:
            BASELINE.write_text(describe(stand_in))
        return breaks(BASELINE, stand_in)


if __name__ == "__main__":
    sys.exit(main() or None)
