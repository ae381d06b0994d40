"""The library's text formats, beside Python's readers, on files that it writes and on spoilt copies."""
import csv
import io
import json
import random
import re
import tomllib
import unittest
import xml.parsers.expat
from http.client import HTTPResponse
from ipaddress import IPv6Address
from unittest.mock import Mock

from format_case import FormatCase, spoilt
from grammar_case import ROOT

DATA = {"name": "é \"q\" \\ \n", "sizes": [0, -1.5e10, 3, [], {}],
        "flags": {"a": True, "b": None, "c": False}}
TOML = '''# settings
title = "a \\u00E9 \\"b\\""
[owner . "full name"]
born = 1979-05-27 07:32:00Z
list = [ 1_000, 0xFF, -1.5e3, inf, [ 'a' ], { x = 1, y.z = true }, # why
]
[[item]]
text = """
two ""lines\\
  here"""""
raw = \'\'\'a\'b\'\'\'
'''
XML = '''<?xml version="1.0"?>
<!-- a - b --><doc a="1 &amp; 2" b='é'>text &#65; ]] <e/><e x="" ></e ><![CDATA[<]]]><?go now?></doc>
'''


def parses(read):
    def verdict(data):
        try:
            read(data)
        except (ValueError, csv.Error, xml.parsers.expat.ExpatError) as error:
            return None if re.search(UNCHECKED, str(error)) else False
        return True
    return verdict


# The messages for what the grammars say that they do not check.
UNCHECKED = ("undefined entity|overwrite|Cannot|Duplicate inline|Invalid date|invalid character number"
             "|scalar value")


class TextFormatsTest(FormatCase):
    def test_json(self):
        good = [json.dumps(DATA, indent=k, ensure_ascii=k == 1).encode() for k in (None, 1, 2)]
        self.assert_accepts("json", [*good, good[1].replace(b"\n", b"\r\n")])
        self.assert_agrees("json", spoilt(good, b'"\\,:[]{}0.eE-tn \n\x01'), parses(json.loads))
        members = self.fields("json", good[0], "Member")
        self.assertEqual([json.loads(each["key"]) for each in members],
                         ["name", "sizes", "flags", "a", "b", "c"])

    def test_csv(self):
        rows = [["a", "b,c", 'say "d"'], ["", "two\r\nlines", "é"], ["1"]]
        for end in ["\r\n", "\n"]:
            csv.writer(out := io.StringIO(), lineterminator=end).writerows(rows)
            good = out.getvalue().encode()
            self.assert_accepts("csv", [good, good.rstrip(), b""])
            found = [next(csv.reader([",".join(each["field"])]))
                     for each in self.fields("csv", good, "Record")]
            self.assertEqual(found, rows)
        read = parses(lambda data: list(csv.reader(io.StringIO(data.decode(), newline=""), strict=True)))
        # Python lets a quote stand inside a bare field.
        self.assert_agrees("csv", spoilt([good], b'",\nx'),
                           lambda data: None if read(data) and re.search(rb'(^|[,\n])[^",\n]+"', data)
                           else read(data))

    def test_toml(self):
        self.assert_accepts("toml", [TOML.encode(), TOML.replace("\n", "\r\n").encode()])
        read = parses(lambda data: tomllib.loads(data.decode()))
        # A time of day that does not exist gets a message of no one kind.
        self.assert_agrees("toml", spoilt([TOML.replace("1979-05-27 07:32:00Z", "1").encode()],
                                          b"\"'\\,=[]{}.0_e# \n"), read)

    def test_xml(self):
        doctype = b'<!DOCTYPE a SYSTEM "a.dtd" [<!ELEMENT a ANY> <!ENTITY e "x>">]><a>&e;</a>'
        self.assert_accepts("xml", [XML.encode(), XML.replace("\n", "\r\n").encode(), doctype])
        read = parses(lambda data: xml.parsers.expat.ParserCreate().Parse(data, True))
        body = XML.split("\n")[1].encode()
        self.assert_agrees("xml", spoilt([body], b"<>/&;\"'=-]?a \x01"), read)
        self.assertIn("`Eq`", self.explain("xml", b"<a><b></c></a>"))
        self.assertEqual(self.verdicts("xml", [b'<a x="1" y="2" x="3"/>']), ["no"])

    def test_uri(self):
        good = ["http://u:p@example.org:80/a/b%20c?q=1/2#top", "mailto:a@b", "file:///x", "urn:a:b",
                "x://[v1.a]"]
        self.assert_accepts("uri", [each.encode() for each in good])
        self.assertEqual(self.fields("uri", good[0].encode(), "Uri"), [{
            "scheme": "http", "user": "u:p", "host": "example.org", "port": "80", "path": "/a/b%20c",
            "query": "q=1/2", "fragment": "top"}])
        rng = random.Random(1)
        hosts = [":".join(rng.choices(["", "0", "ab", "1.2.3.4", "fffff"], [2, 6, 6, 1, 0.2],
                                      k=rng.randint(3, 9)))
                 for _ in range(400)]
        self.assert_agrees("uri", [f"a://[{host}]".encode() for host in hosts],
                           parses(lambda data: IPv6Address(data[5:-1].decode())))

    def test_http(self):
        sized = b"HTTP/1.1 200 OK\r\nServer: a b \r\nEmpty:\r\ncontent-LENGTH: 5\r\n\r\nhello"
        chunked = b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
        chunked += b"3;x=y\r\nabc\r\nA\r\n0123456789\r\n0\r\nSum: 1\r\n\r\n"
        closed = b"HTTP/1.0 200 OK\r\nA: b\r\n\r\nall the\r\n\r\nrest"
        request = b"GET /a?b HTTP/1.1\r\nHost: a\r\n\r\nPOST / HTTP/1.1\r\nContent-Length: 2\r\n\r\nhi"
        self.assert_accepts("http",
                            [sized, chunked, closed, request, b"HTTP/1.1 204 \r\n\r\n" + sized + chunked])
        for data in [sized, chunked, closed]:
            response = HTTPResponse(Mock(makefile=Mock(return_value=io.BytesIO(data))))
            response.begin()
            [found] = self.fields("http", data, "Response")
            self.assertEqual(found.get("body")
                             or "".join(each["data"] for each in found["chunk"]), response.read().decode())
        twice = sized.replace(b"Empty:", b"Transfer-Encoding: chunked")
        self.assertEqual(self.verdicts("http", [sized[:-1], sized + b"!", chunked.replace(b"A\r", b"9\r"),
                                                twice]), ["no"] * 4)
        self.assertIn("`body`", self.explain("http", sized[:-1]))
        self.rcg("match", "formats::http", given=b"GET / HTTP/1.1\nHost: a\n\n")
        self.assertIn("bare line feed", self.errors)

    def test_each_is_listed_and_says_what_it_does_not_check(self):
        listed = dict(line.split("\t") for line in self.rcg("library").splitlines())
        for path in (ROOT / "grammars/formats").glob("*.rcg"):
            self.assertEqual("# " + listed[f"formats::{path.stem}"], path.read_text("utf-8").split("\n")[0])
            self.assertTrue(path.stem == "counts" or "\n# Not checked: " in path.read_text("utf-8"), path)
            self.rcg("check", f"formats::{path.stem}")
            self.assertEqual((self.status, self.errors), (0, ""))
        self.rcg("match", "formats::zipp")
        self.assertIn("did you mean `formats::zip`", self.errors)


if __name__ == "__main__":
    unittest.main()
