"""python3 bindings/tools/rust_sys.py: writes bindings/rust/src/sys.rs again from the headers."""
import re

from c_api import ROOT, Api, Declaration, read_api

TARGET = ROOT / "bindings/rust/src/sys.rs"
SCALARS = {"void": "c_void", "char": "c_char", "int": "c_int", "double": "f64", "size_t": "usize",
           "int32_t": "i32", "int64_t": "i64", "uint8_t": "u8", "uint32_t": "u32", "uint64_t": "u64"}
KEYWORDS = {"yield", "type", "match", "move", "in", "ref", "final"}
PREAMBLE = """\
//! The C API as it is: `rcg.h` and `plugin.h` document it.
//!
//! `bindings/tools/rust_sys.py` writes this file from those headers.
#![allow(missing_docs, non_camel_case_types)]

use std::os::raw::{c_char, c_int, c_void};
"""


def rust_type(text: str) -> str:
    if not text.endswith("*"):
        plain = re.sub(r"\bconst\b", "", text).strip()
        return SCALARS.get(plain, plain)
    target = text[:-1].strip()
    is_const = target.endswith("const") or (target.startswith("const") and "*" not in target)
    return ("*const " if is_const else "*mut ") + rust_type(target.removesuffix("const").strip())


def named(each: Declaration) -> str:
    return f"{each.name}{'_' if each.name in KEYWORDS else ''}: {type_of(each)}"


def signature(each: Declaration) -> str:
    result = "" if each.type == "void" else " -> " + rust_type(each.type)
    return f"({', '.join(map(named, each.parameters or []))}){result}"


def type_of(each: Declaration) -> str:
    if each.parameters is None:
        return rust_type(each.type)
    return f'Option<unsafe extern "C" fn{signature(each)}>'


def macro(name: str, value: str) -> str:
    kind = "u32" if value.isdigit() else "usize"
    value = re.sub(r"^\(\(size_t\)(.*)\)$", r"\1", value.replace("SIZE_MAX", "usize::MAX"))
    return f"pub const {name}: {kind} = {value};"


def generate(api: Api) -> str:
    lines = [PREAMBLE]
    lines += [macro(name, value) for name, value in api.macros.items() if "(" not in name]
    lines += [""] + [f"pub type {each.name} = {type_of(each)};" for each in api.aliases]
    lines += [""] + [f"pub const {each.name}: {each.type} = {each.text};" for each in api.constants]
    lines += [""] + [f"#[repr(C)] pub struct {name} {{ _opaque: [u8; 0] }}" for name in api.opaque]
    for name, members in api.structs.items():
        lines += ["", "#[repr(C)]", "#[derive(Clone, Copy)]", f"pub struct {name} {{"]
        lines += [f"    pub {named(member)}," for member in members] + ["}"]
    lines += ["", '#[cfg(feature = "host")]', 'extern "C" {']
    lines += [f"    pub fn {each.name}{signature(each)};" for each in api.functions] + ["}", ""]
    return "\n".join(lines)


if __name__ == "__main__":
    TARGET.write_text(generate(read_api()), "utf-8")
