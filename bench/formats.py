#!/usr/bin/env python3
"""formats.py BUILD [NAME…]: each grammar of `formats::` at 1 and at 50 MB, beside Python's own reader."""
import csv
import io
import json
import struct
import subprocess
import sys
import tarfile
import tempfile
import time
import tomllib
import xml.etree.ElementTree
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path

MEGABYTE = 10**6
PAYLOAD = bytes(range(250)) * 4


def filled(unit: bytes, size: int) -> bytes:
    return unit * (size // len(unit))


def zip_of(size: int) -> bytes:
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for k in range(size // 1100):
            archive.writestr(f"file{k}", PAYLOAD)
    return out.getvalue()


def tar_of(size: int) -> bytes:
    with tarfile.open(fileobj=(out := io.BytesIO()), mode="w") as archive:
        for k in range(size // 1536):
            member = tarfile.TarInfo(f"file{k}")
            member.size = len(PAYLOAD)
            archive.addfile(member, io.BytesIO(PAYLOAD))
    return out.getvalue()


def png_of(size: int) -> bytes:
    def chunk(body: bytes) -> bytes:
        return (len(body) - 4).to_bytes(4) + body + zlib.crc32(body).to_bytes(4)
    header = chunk(b"IHDR" + struct.pack(">IIB4x", 1, 1, 8))
    return b"\x89PNG\r\n\x1A\n" + header + filled(chunk(b"IDAT" + PAYLOAD), size) + chunk(b"IEND")


def riff_of(size: int) -> bytes:
    body = b"WAVE" + filled(b"data" + len(PAYLOAD).to_bytes(4, "little") + PAYLOAD, size)
    return b"RIFF" + len(body).to_bytes(4, "little") + body


def der_of(size: int) -> bytes:
    body = filled(b"\x30\x47\x02\x01\x05\x04\x42" + bytes(66), size)
    width = (len(body).bit_length() + 7) // 8
    return bytes([0x30, 0x80 + width]) + len(body).to_bytes(width) + body


def cbor_of(size: int) -> bytes:
    unit = b"\xA2\x62id\x19\x03\xE8\x64data\x58\x40" + bytes(64)
    return b"\x9A" + (size // len(unit)).to_bytes(4) + filled(unit, size)


def pcap_of(size: int) -> bytes:
    frame = bytes(12) + bytes.fromhex("0800 4500 0073 0000 4000 4011 b861 c0a80001 c0a800c7") + PAYLOAD[:400]
    return struct.pack("<IHH8xII", 0xA1B2C3D4, 2, 4, 65535,
                       1) + filled(struct.pack("<8xII", len(frame), len(frame)) + frame, size)


def elf_of(size: int) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source = "".join(f'.section s{k},"a"\n.fill 2000\n' for k in range(size // 2070))
        subprocess.run(["as", "-o", Path(folder, "o")], input=source.encode(), check=True)
        return Path(folder, "o").read_bytes()


RECORD = b'{"id": 12345, "name": "alpha beta", "tags": ["x", "y\\n"], "ratio": -1.5e3, "done": true},\n'
Reader = Callable[[bytes], object]
FORMATS: dict[str, tuple[Callable[[int], bytes], Reader | None]] = {
    "json": (lambda size: b"[" + filled(RECORD, size) + b"0]", json.loads),
    "csv": (lambda size: filled(b'12345,alpha beta,"x, ""y""",2024-02-29\r\n', size),
            lambda data: list(csv.reader(io.StringIO(data.decode())))),
    "toml": (lambda size: filled(b'[[item]]\nname = "alpha beta" # note\nsizes = [1, 2.5]\n', size),
             lambda data: tomllib.loads(data.decode())),
    "xml": (lambda size: b"<a>" + filled(b'<item id="12" kind="x">alpha &amp; beta gamma</item>\n', size)
            + b"</a>",
            xml.etree.ElementTree.fromstring),
    "uri": (lambda size: b"http://example.org" + filled(b"/alpha%20beta", size), None),
    "http": (lambda size: filled(b"HTTP/1.1 200 OK\r\nServer: a\r\nContent-Length: 1000\r\n\r\n" + PAYLOAD,
                                 size), None),
    "png": (png_of, None),
    "zip": (zip_of, lambda data: zipfile.ZipFile(io.BytesIO(data)).testzip()),
    "tar": (tar_of, lambda data: tarfile.open(fileobj=io.BytesIO(data)).getmembers()),
    "riff": (riff_of, None),
    "der": (der_of, None),
    "protobuf": (lambda size: filled(b"\x08\x96\x01\x12\x40" + bytes(64), size), None),
    "cbor": (cbor_of, None),
    "pcap": (pcap_of, None),
    "elf": (elf_of, None),
}


def measure(command: list[str | Path]) -> tuple[float, float]:
    """The least time of three runs, and the peak in megabytes."""
    times, peak = [], 0.0
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE)
        times.append(time.perf_counter() - start)
        peak = int(done.stderr.split()[-1]) / 1000
    return min(times), peak


def wrapper(name: str) -> str:
    alphabet = "chars" if name in ("json", "csv", "toml", "xml", "uri") else "bytes"
    start = "Message" if name == "protobuf" else name.title()
    return (f"alphabet {alphabet}. input whole. import formats::{name}. start {name}::{start}. "
            'export Unused. Unused -> "".')


def main() -> None:
    rcg = Path(sys.argv[1], "bin/rcg")
    print("| format | match | growth | first tree | growth | peak | Python |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        for name in sys.argv[2:] or FORMATS:
            make, read = FORMATS[name]
            small.write_bytes(make(MEGABYTE))
            large.write_bytes(data := make(50 * MEGABYTE))
            # The whole tree is made and walked, and nothing is printed, since no such node is shown.
            Path(folder, "g.rcg").write_text(wrapper(name))
            row = f"| {name} |"
            for question in (["match"], ["extract", "--node", "Unused"]):
                (less, _), (more, peak) = (measure([rcg, *question, "--timeout", "60", Path(folder, "g.rcg"),
                                                    path]) for path in (small, large))
                row += f" {more:.2f} s | {more / less:.0f}× |"
            start = time.perf_counter()
            if read:
                read(data)
            print(f"{row} {peak:.0f} MB | {f'{time.perf_counter() - start:.2f} s' if read else ''} |",
                  flush=True)


if __name__ == "__main__":
    main()
