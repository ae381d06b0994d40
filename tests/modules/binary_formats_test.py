"""The binary formats of the library, on files from real tools and on copies with a bit changed."""
import io
import ssl
import struct
import subprocess
import tarfile
import unittest
import wave
import zipfile
import zlib
from pathlib import Path

from format_case import FormatCase, flipped
from grammar_case import RCG, ROOT

LONG = "folder/" * 20 + "name.txt"
FILES = {"a.txt": b"hello", "dir/é.bin": bytes(range(256)) * 3, "empty": b"", LONG: b"x" * 512}


class Pipe(io.RawIOBase):
    """It cannot seek, so an archive that is written to it has data descriptors."""

    def __init__(self):
        self.data = b""

    def write(self, more):
        self.data += bytes(more)
        return len(more)


def zip_of(files, method=zipfile.ZIP_STORED, out=None):
    out = out or io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        archive.comment = b"PK\x05\x06 is no end"[2:]
        for name, data in files.items():
            archive.writestr(name, data)
    return out.data if isinstance(out, Pipe) else out.getvalue()


def tar_of(files, kind):
    with tarfile.open(fileobj=(out := io.BytesIO()), mode="w", format=kind) as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size, member.mtime = len(data), 1.5
            archive.addfile(member, io.BytesIO(data))
    return out.getvalue()


def text(value):
    """Under `bytes`, JSON has a code point for each byte."""
    return value.encode("latin-1").decode()


def internet_checksum(header):
    return struct.pack(">H", 0xFFFF - sum(struct.unpack(f">{len(header) // 2}H", header)) % 0xFFFF)


class BinaryFormatsTest(FormatCase):
    def assert_rejects(self, name, files):
        self.assertEqual(self.verdicts(name, files), ["no"] * len(files))

    def test_zip(self):
        good = [zip_of(FILES), zip_of(FILES, zipfile.ZIP_DEFLATED), zip_of(FILES, out=Pipe()), zip_of({}),
                zip_of({"inner.zip": zip_of(FILES)})]
        self.assert_accepts("zip", good)
        for data in good[:3]:
            self.assertEqual([text(each["name"]) for each in self.fields("zip", data, "Member")], list(FILES))
        small = zip_of({"a.txt": b"hello", "b": b"world"})

        def is_valid(data):
            try:
                with zipfile.ZipFile(io.BytesIO(data)) as archive:
                    return None if archive.testzip() is None else False
            except (NotImplementedError, RuntimeError):
                return None
            except Exception:
                return False
        # The grammar is the stricter, but it does not read unpacked sizes or extra fields.
        unread = [k for entry in (small.index(b"PK\1\2"), small.rindex(b"PK\1\2"))
                  for k in range(entry + 24, entry + 28)]
        self.assert_agrees("zip", flipped(small, [k for k in range(len(small)) if k not in unread]), is_valid)
        self.assertIn("`crc`", self.explain("zip", small.replace(b"hello", b"jello")))
        self.assertIn("`name`", self.explain("zip", small.replace(b"a.txt", b"b.txt", 1)))

    def test_tar(self):
        for kind in [tarfile.USTAR_FORMAT, tarfile.GNU_FORMAT, tarfile.PAX_FORMAT]:
            good = tar_of(FILES, kind)
            self.assert_accepts("tar", [good, tar_of({}, kind)])
            names = ["/".join(text(each[key]) for key in ("prefix", "name") if key in each)
                     for each in self.fields("tar", good, "Member")]
            self.assertEqual(names, list(FILES))
        self.file("files/" + LONG, "text")
        for kind in ["gnu", "pax", "ustar"]:
            self.assert_accepts("tar", [subprocess.check_output(["tar", "-c", f"--format={kind}", "-C",
                                                                 self.folder, "files"])])
        small = tar_of({"a.txt": b"hello"}, tarfile.USTAR_FORMAT)
        self.assert_rejects("tar",
                            [*flipped(small, [*range(154), *range(156, 512)]), small[:1024], small[:600]])
        self.assertIn("`checksum`", self.explain("tar", b"b" + small[1:]))

    def test_png(self):
        good = (ROOT / "examples/good.png").read_bytes()
        self.assert_accepts("png", [good])
        self.assert_rejects("png", [*flipped(good, range(len(good))), good[:-12], good + good[-12:]])
        for chunk in self.fields("png", good, "Chunk"):
            self.assertEqual(zlib.crc32((chunk["type"] + chunk["data"]).encode("latin-1")).to_bytes(4),
                             chunk["crc"].encode("latin-1"))
        self.assertIn("`crc`", self.explain("png", (ROOT / "examples/corrupt.png").read_bytes()))

    def test_riff(self):
        good = []
        for frames in [b"abcd", b"abc"]:
            with wave.open(out := io.BytesIO(), "wb") as sound:
                sound.setparams((1, 1, 8000, 0, "NONE", ""))
                sound.writeframes(frames)
            good.append(out.getvalue())
            self.assertEqual(self.fields("riff", good[-1], "Chunk")[-1]["data"], frames.decode())
        self.assert_accepts("riff", [*good, b"RIFF\x1A\0\0\0AVI LIST\x0E\0\0\0INFOINAM\1\0\0\0a\0"])
        self.assert_rejects("riff",
                            [*flipped(good[0], [*range(8), *range(16, 20), *range(41, 44)]), good[0][:-1]])
        self.assertIn("`size`", self.explain("riff", good[0][:-1]))

    def test_der(self):
        made = subprocess.run(["openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj",
                               "/CN=example.org",
                               "-keyout", self.folder / "key"], capture_output=True, check=True, text=True)
        good = ssl.PEM_cert_to_DER_cert(made.stdout)
        self.assert_accepts("der", [good])
        listed = subprocess.check_output(["openssl", "asn1parse", "-inform", "der"], input=good)
        self.assertEqual(len(self.fields("der", good, "Element")), listed.count(b":d="))

        def is_valid(data):
            # OpenSSL reads BER, which allows more lengths, and it checks the contents of some types.
            done = subprocess.run(["openssl", "asn1parse", "-inform", "der"], input=data, capture_output=True)
            return False if b"Error in encoding" in done.stdout else None
        self.assert_agrees("der", flipped(good, range(40)), is_valid)
        self.assert_rejects("der", [b"\x04\x81\x01a", b"\x30\x80\0\0", good + b"\0"])

    def test_protobuf(self):
        good = bytes.fromhex("089601 1207") + b"testing"
        good += bytes.fromhex("1d 01020304 21 0102030405060708 2b 0801 2c f87f01")
        self.assert_accepts("protobuf", [good, b""])
        self.assertEqual(self.fields("protobuf", good, "Field")[1]["value"], "testing")
        self.assert_rejects("protobuf",
                            [good[:2], good[:8], good[:-1], good.replace(b"\x2c", b"\x34"), b"\0\0", b"\x0e"])

    def test_cbor(self):
        """The inputs are those of RFC 8949, appendices A and F."""
        good = ("00 17 1818 1903e8 1a000f4240 1bffffffffffffffff 3903e7 f93c00 fb3ff199999999999a "
                "f4 f8ff c11a514b67b0 40 "
                "4401020304 6449455446 80 8301820203820405 a0 a26161016162820203 "
                "5f42010243030405ff 9f018202039f0405ffff "
                "bf61610161629f0203ffff 98190102030405060708090a0b0c0d0e0f101112131415161718181819")
        bad = ("18 1901 41 81 8200 a1 a100 c0 5f4100 9f 1c fc f800 f81f "
               "5f00ff 5f5f4100ffff ff 81ff bf00ff 1f 0000 9affffffff00")
        self.assert_accepts("cbor", [bytes.fromhex(each) for each in good.split()])
        self.assert_rejects("cbor", [bytes.fromhex(each) for each in bad.split()])
        self.assertEqual(len(self.fields("cbor", bytes.fromhex("8301820203820405"), "Array")[0]["item"]), 3)

    def test_dns(self):
        question = b"\3www\7example\3org\0\0\1\0\1"
        alias = b"\xC0\x0C\0\5\0\1\0\0\0\x3C\0\6\3web\xC0\x10"
        address = b"\xC0\x2D\0\1\0\1\0\0\0\x3C\0\4\xC0\0\2\1"
        good = struct.pack(">6H", 1, 0x8180, 1, 2, 0, 0) + question + alias + address
        self.assert_accepts("dns", [good])
        self.assertEqual([each["text"] for each in self.fields("dns", good, "Label")][-3:],
                         ["web", "example", "org"])
        loops = [good.replace(b"\xC0\x10", b"\xC0" + bytes([at])) for at in (0x2D, 0x31, 0x33)]
        self.assert_rejects("dns", [*loops, *flipped(good, range(4, 12)), good[:-1]])

    def test_pcap(self):
        header = bytes.fromhex("4600 001c 0001 0000 4011 0000 c0000201 c0000202 01010101")
        packet = header[:10] + internet_checksum(header) + header[12:] + b"data"
        frames = [bytes(12) + b"\x08\x00" + packet, bytes(12) + b"\x81\0\0\1\x08\x00" + packet,
                  bytes(12) + b"\x08\x06arp"]
        for order in "<>":
            good = struct.pack(order + "IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1) + b"".join(
                struct.pack(order + "IIII", 1, 2, len(frame), len(frame)) + frame for frame in frames)
            self.assert_accepts("pcap", [good])
            self.assertEqual([each["payload"] for each in self.fields("pcap", good, "Ipv4")], ["data"] * 2)
            self.assert_rejects("pcap", [*flipped(good, range(54, 54 + 24)), good[:-1]])
        self.assertIn("`checksum`", self.explain("pcap", flipped(good, [70])[0]))

    def test_elf(self):
        source = self.file("a.c", "int zero[9999]; int main(void) { return zero[1]; }")
        for name, options in {"a.o": ["-c"], "a": []}.items():
            subprocess.run(["cc", *options, source, "-o", self.folder / name], check=True)
        for path in [self.folder / "a.o", self.folder / "a", Path(RCG)]:
            good = path.read_bytes()
            self.assert_accepts("elf", [good])
            listed = subprocess.check_output(["readelf", "-SW", path], text=True)
            names = [each["name"] for each in self.fields("elf", good, "Section")]
            self.assertEqual(names[1:], [line.split("]")[1].split()[0] for line in listed.splitlines()
                                         if "] " in line][2:])
        good = (self.folder / "a").read_bytes()
        self.assert_rejects("elf", [good[:-1], *flipped(good, [0, 4, 5, 6, 36, 44, 61, 63, len(good) - 38])])

    def test_the_plugin_agrees_with_itself_and_with_zlib(self):
        constants = ["u8&0x3", "leb128", "octal", "u16le", "hex", "u8>>4", "internet", "0", "1", "2", "3",
                     "50"]
        said = self.rcg("plugins", "--verify", "binary",
                        *(word for each in constants for word in ("--constant", each)))
        self.assertEqual((self.status, said.count("agrees")), (0, 7), said)
        self.file("main.rcg",
                  'alphabet bytes. import binary (Checksum). S(X C Y) -> Checksum("adler32", X C Y, C).')
        data = b"ab" + zlib.adler32(b"ab\0\0\0\0cd").to_bytes(4) + b"cd"
        self.assertEqual([self.rcg("match", "main.rcg", given=each) for each in (data, data + b"e")],
                         ["yes\n", "no\n"])
        self.assertIn("u16le", self.refusal('import binary (Value). S(X) -> Value("u16", 0, 1, X).'))


if __name__ == "__main__":
    unittest.main()
