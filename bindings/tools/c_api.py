"""Reads the declarations of rcg.h and plugin.h, which keep to a small part of C."""
import re
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Declaration:
    name: str
    type: str
    # For a function, or a pointer to one; `type` is then its result.
    parameters: "list[Declaration] | None" = None
    text: str = ""


@dataclass
class Api:
    functions: list[Declaration] = field(default_factory=list)
    aliases: list[Declaration] = field(default_factory=list)
    opaque: list[str] = field(default_factory=list)
    structs: dict[str, list[Declaration]] = field(default_factory=dict)
    # Each constant has the type that is declared last before it.
    constants: list[Declaration] = field(default_factory=list)
    macros: dict[str, str] = field(default_factory=dict)


def declaration(text: str) -> Declaration:
    if function := re.fullmatch(r"(.+?) ?(?:\(\*(\w+)\)|\b(\w+))\((.*)\)", text):
        result, pointer, name, listed = function.groups()
        parameters = [] if listed == "void" else [declaration(each.strip()) for each in listed.split(",")]
        return Declaration(pointer or name, result, parameters, text)
    if plain := re.fullmatch(r"(.+?) ?\b(\w+)", text):
        return Declaration(plain[2], plain[1], None, text)
    raise ValueError(f"cannot read the declaration `{text}`")


def add_statement(api: Api, statement: str) -> None:
    if enum := re.fullmatch(r"enum {(.*)}", statement):
        for name, value in re.findall(r"(\w+) = ([^, ]+)", enum[1]):
            api.constants.append(Declaration(name, api.aliases[-1].name, None, value))
    elif struct := re.fullmatch(r"(?:typedef )?struct (\w+) {(.*); } ?\w*", statement):
        api.structs[struct[1]] = [declaration(member.strip()) for member in struct[2].split(";")]
    elif opaque := re.fullmatch(r"typedef struct (\w+) \1", statement):
        api.opaque.append(opaque[1])
    elif statement.startswith("typedef "):
        api.aliases.append(declaration(statement.removeprefix("typedef ")))
    elif statement.startswith("RCG_API "):
        api.functions.append(declaration(statement.removeprefix("RCG_API ")))
    elif not statement.startswith("RCG_PLUGIN_EXPORT "):
        raise ValueError(f"cannot read the statement `{statement}`")


def read_api(include: Path = ROOT / "include") -> Api:
    api = Api()
    for header in ["plugin.h", "rcg.h"]:
        text = re.sub(r"/\*.*?\*/", "", (include / "rcg" / header).read_text("utf-8"), flags=re.S)
        api.macros.update(re.findall(r"^#define (RCG_\w+(?:\(\w+\))?) +(.*?) *$", text, flags=re.M))
        text = re.sub(r"#ifdef __cplusplus.*?#endif|static inline.*?\n}|^#[^\n]*", "", text,
                      flags=re.S | re.M)
        for statement in re.findall(r"((?:[^;{]|{[^}]*})+);", text):
            add_statement(api, " ".join(statement.split()))
    api.opaque = [name for name in api.opaque if name not in api.structs]
    for attribute in ["RCG_API", "RCG_PLUGIN_EXPORT"]:
        del api.macros[attribute]
    return api
