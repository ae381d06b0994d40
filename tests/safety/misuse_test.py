"""Every function of rcg.h, with each argument in turn null or out of range, and the others sound.

The functions are read from the header, so a new one is tested without a word here.
"""
import ctypes
import faulthandler
import os
import sys
import unittest
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_size_t, c_void_p
from typing import Any

from c_api import read_api

LIBRARY = ctypes.CDLL(os.environ["RCG_LIBRARY"])
API = read_api()
FUNCTIONS = {each.name: (each.type, [(parameter.type, parameter.name) for parameter in each.parameters])
             for each in API.functions}
GRAMMAR = b'alphabet tokens. S -> S S | "a".'
CALLBACK = ctypes.CFUNCTYPE(c_int32)(lambda: 0)
OK, ARGUMENT, INTERNAL = 0, 1, 13
HUGE = 2 ** 64 - 1


class Pair(ctypes.Structure):
    """An rcg_range, or an rcg_string."""
    _fields_ = [("first", c_size_t), ("second", c_size_t)]


def call(name: str, *arguments: Any) -> Any:
    function = getattr(LIBRARY, name)
    returns = FUNCTIONS[name][0]
    function.restype = (None if returns == "void" else Pair if returns in ("rcg_range", "rcg_string")
                        else c_double if returns == "double"
                        else c_void_p if "*" in returns or returns in ("size_t", "uint64_t") else c_int32)
    return function(*arguments)


def make(name: str, *arguments: Any) -> c_void_p:
    handle = c_void_p()
    assert call(name, *arguments, byref(handle), None) == OK, name
    return handle


def sound_handles() -> dict[str, c_void_p]:
    """They are never deleted, so no call can spoil another."""
    made = {kind: make(f"rcg_{kind}_new") for kind in ["context", "cancellation", "lattice"]}
    made["grammar"] = make("rcg_grammar_load_text", made["context"], None, GRAMMAR, c_size_t(len(GRAMMAR)))
    parser = made["parser"] = make("rcg_parser_new", made["grammar"])
    call("rcg_parser_set_text", parser, b"a b", c_size_t(3), None)
    made["explanation"] = make("rcg_parser_explain", parser)
    call("rcg_parser_set_text", parser, b"a a", c_size_t(3), None)
    made["forest"] = make("rcg_parser_forest", parser)
    made["trees"] = make("rcg_parser_best_trees", parser)
    made["tree"] = make("rcg_trees_next", made["trees"])
    made["steps"] = make("rcg_forest_steps", made["forest"], c_size_t(0))
    made["text"] = make("rcg_forest_count", made["forest"])
    made["node"] = c_void_p(call("rcg_tree_node", made["tree"], c_size_t(0)))
    made["plugin_list"] = make("rcg_plugin_list_new", made["context"])
    made["error"] = c_void_p()
    call("rcg_context_new", None, byref(made["error"]))
    return made


def sound(kind: str, name: str, handles: dict[str, c_void_p]) -> Any:
    """None for a handle that is not made here."""
    if kind.endswith("_function"):
        return CALLBACK
    if kind == "rcg_range":
        return Pair(0, 1)
    if kind in ("const char*", "const void*"):
        return c_char_p(b"json" if name == "format" else b"S")
    if kind.endswith("**") or kind in ("const rcg_range*", "const rcg_string*", "void*"):
        return ctypes.create_string_buffer(256)
    if kind.endswith("*"):
        target = kind.split()[-1][:-1]
        is_handle = target in API.opaque or target in API.structs
        return handles.get(target.removeprefix("rcg_")) if is_handle else ctypes.create_string_buffer(256)
    return c_double(1) if kind == "double" else c_size_t(1 if name in ("length", "count") else 0)


def faulty(kind: str, name: str) -> list[Any]:
    if kind.endswith(("*", "_function")):
        return [POINTER(c_size_t)()] + ([c_char_p(b""), c_char_p(b"\xff\n")] if kind == "const char*" else [])
    if kind == "double":
        return [c_double(value) for value in (float("nan"), float("inf"), -1e308)]
    if kind == "rcg_range":
        return [Pair(1, 0), Pair(0, HUGE)]
    if name == "max_length":
        return []  # Any is sound: a huge one asks for every input.
    if kind in ("size_t", "uint64_t"):
        # A length or a count is a promise about memory, which can be checked only against a limit.
        return [c_size_t(HUGE), c_size_t(2 ** 32)] if name != "count" else [c_size_t(0)]
    return [c_int32(-1), c_int32(9999)]


class MisuseTest(unittest.TestCase):
    def test_no_faulty_argument_crashes_or_passes_unreported(self) -> None:
        for function, (returns, parameters) in FUNCTIONS.items():
            print(function, file=sys.stderr, end="\r", flush=True)
            for place, (kind, name) in enumerate(parameters):
                for value in faulty(kind, name):
                    handles = sound_handles()
                    error = c_void_p(1)
                    arguments = [byref(error) if own == "rcg_error**" else sound(own, called, handles)
                                 for own, called in parameters]
                    arguments[place] = value
                    with self.subTest(function=function, argument=name, value=value):
                        result = call(function, *arguments)
                        if returns == "rcg_status" and parameters[-1][0] == "rcg_error**" != kind:
                            self.assertEqual(call("rcg_error_code", error), result)
                            self.assertNotEqual(result, INTERNAL)
                            if name == "result" or (place == 0 and kind.endswith("*")):
                                self.assertEqual(result, ARGUMENT)
                        elif place == 0 and kind.startswith("const rcg_") and returns in ("int", "double"):
                            self.assertEqual(result, 0)


if __name__ == "__main__":
    faulthandler.enable()
    unittest.main()
