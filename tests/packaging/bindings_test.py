"""The bindings cover the header, and the ABI check tells additions from breaks."""
import re
import shutil
import tempfile
import unittest
from pathlib import Path

import abi
import rust_sys
from c_api import ROOT, read_api


def code_in(folder: str, *patterns: str) -> str:
    """Without comments, tests or the raw declarations."""
    files = [path for pattern in patterns for path in (ROOT / folder).glob(pattern)
             if path != rust_sys.TARGET and not path.name.endswith("_test.go")]
    return re.sub(r"//[^\n]*|/\*.*?\*/", "", "".join(path.read_text("utf-8") for path in files), flags=re.S)


class CoverageTest(unittest.TestCase):
    def test_each_binding_uses_every_function_and_constant(self) -> None:
        api = read_api()
        functions = {each.name for each in api.functions}
        self.assertEqual(len(functions), (ROOT / "include/rcg/rcg.h").read_text("utf-8").count("\nRCG_API "))
        # A bool or an error stands for these.
        constants = {each.name for each in api.constants} - {"RCG_TRUE", "RCG_FALSE", "RCG_FAILED"}
        for language, code, wanted in [
            ("Rust", code_in("bindings/rust/src", "**/*.rs"), functions | constants),
            ("Go", code_in("bindings/go", "*.go", "*.h"), functions | constants),
            ("C++", code_in("include/rcg", "**/*.hpp"), functions),
        ]:
            self.assertEqual(sorted(wanted - set(re.findall(r"\w+", code))), [], f"missing from {language}")

    def test_the_raw_rust_declarations_are_those_of_the_header(self) -> None:
        self.assertTrue(rust_sys.TARGET.read_text("utf-8") == rust_sys.generate(read_api()), rust_sys.__doc__)

    def test_the_header_and_the_crate_have_the_version_of_the_project(self) -> None:
        macros = read_api().macros
        version = ".".join(macros[f"RCG_VERSION_{part}"] for part in ["MAJOR", "MINOR", "PATCH"])
        self.assertIn(f"project(rcg VERSION {version} ", (ROOT / "CMakeLists.txt").read_text("utf-8"))
        self.assertIn(f'\nversion = "{version}"\n', (ROOT / "bindings/rust/Cargo.toml").read_text("utf-8"))


class AbiTest(unittest.TestCase):
    def test_only_an_addition_passes(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        baseline = folder / "baseline.abi"
        baseline.write_text(abi.describe(abi.build_stand_in(ROOT / "include", "librcg.so.1", folder)))
        version = "RCG_API const char* rcg_version(void);"
        for header, old, new, is_allowed in [
            ("rcg.h", version, version + "\nRCG_API int rcg_more(rcg_range range);", True),
            ("rcg.h", "RCG_FIND_ALL = 0,", "RCG_FIND_ALL = 0, RCG_FIND_MORE = 9,", True),
            ("rcg.h", "} rcg_found;", "size_t more; } rcg_found;", True),
            ("plugin.h", "} rcg_predicate;", "void* more; } rcg_predicate;", True),
            ("rcg.h", version, "", False),
            ("rcg.h", "rcg_version(void)", "rcg_version(int more)", False),
            ("rcg.h", "double seconds", "float seconds", False),
            ("rcg.h", "RCG_API size_t rcg_error_line", "RCG_API int rcg_error_line", False),
            ("rcg.h", "RCG_ERROR_IO = 2", "RCG_ERROR_IO = 20", False),
            ("rcg.h", "#define RCG_NONE SIZE_MAX", "#define RCG_NONE 0", False),
            ("rcg.h", "  rcg_range byte_range;", "  size_t more; rcg_range byte_range;", False),
            ("plugin.h", "} rcg_range;", "size_t more; } rcg_range;", False),
            ("plugin.h", "(rcg_call* call, size_t work)", "(rcg_call* call, int work)", False),
            ("plugin.h", "  size_t predicate_count;", "  double predicate_count;", False),
        ]:
            path = shutil.copytree(ROOT / "include", folder / "include", dirs_exist_ok=True) / "rcg" / header
            self.assertIn(old, path.read_text("utf-8"))
            path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
            report = abi.breaks(baseline, abi.build_stand_in(folder / "include", "librcg.so.1", folder))
            self.assertEqual(report == "", is_allowed, f"{old} -> {new}\n{report}")
        self.assertIn("SONAME",
                      abi.breaks(baseline, abi.build_stand_in(ROOT / "include", "librcg.so.2", folder)))


if __name__ == "__main__":
    unittest.main()
