"""Seeded inputs of about n symbols. Each is in the language that it is named for, and a text is one line."""
import json
import random
import zlib
from collections.abc import Callable


def joined(n: int, separator: str, part: Callable[[random.Random], str]) -> str:
    rng = random.Random(n)
    parts: list[str] = []
    while n > 0:
        parts.append(part(rng))
        n -= len(parts[-1]) + len(separator)
    return separator.join(parts)


def letters(n: int) -> str:
    return "".join(random.Random(n).choices("ab", k=n))


def word(rng: random.Random) -> str:
    """No letter comes twice, and no word is a keyword."""
    return "".join(rng.sample("abcdghjkmopqruvwxyz", rng.randint(5, 9)))


def expression(n: int) -> str:
    def operand(rng: random.Random, depth: int = 0) -> str:
        if depth == 8 or rng.random() < 0.8:
            return "a"
        others = "".join(rng.choice("+*") + operand(rng, depth + 1) for _ in range(rng.randrange(5)))
        return f"({operand(rng, depth + 1)}{others})"

    return joined(n, "+", lambda rng: "*".join(operand(rng) for _ in range(rng.randint(1, 3))))


def json_text(n: int) -> str:
    def value(rng: random.Random, depth: int = 0) -> object:
        kind = rng.randrange(6 if depth < 5 else 4)
        if kind == 4:
            return [value(rng, depth + 1) for _ in range(rng.randrange(5))]
        if kind == 5:
            return {word(rng): value(rng, depth + 1) for _ in range(rng.randrange(5))}
        return [word(rng) + '\n", [', rng.randint(-999, 99999), rng.randrange(800) / 8, None][kind]

    return "[" + joined(n, ", ", lambda rng: json.dumps(value(rng))) + "]"


def tags(n: int) -> str:
    def element(rng: random.Random, depth: int = 0) -> str:
        name = rng.choice(["a", "b", "item", "title"])
        content = (element(rng, depth + 1) if depth < 5 and rng.random() < 0.5 else word(rng) + " "
                   for _ in range(rng.randrange(4)))
        return f"<{name}>{''.join(content)}</{name}>"

    return f"<all>{joined(n, '', element)}</all>"


def records(n: int) -> str:
    def record(rng: random.Random) -> str:
        payload = "".join(rng.choices("ab12:,", k=rng.randrange(40)))
        return f"{len(payload)}:{payload},"

    return joined(n, "", record)


def csv(n: int) -> str:
    return joined(n, "", lambda rng: f'{word(rng)},"{word(rng)},""x",,{rng.randrange(9999)};')


def rna(n: int) -> str:
    return "".join(random.Random(n).choices("ACGU", k=n))


def png(n: int) -> bytes:
    """Grey noise, in chunks of 8 kB."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        return len(data).to_bytes(4, "big") + kind + data + zlib.crc32(kind + data).to_bytes(4, "big")

    rng = random.Random(n)
    width, height = 999, n // 1000
    pixels = zlib.compress(b"".join(b"\0" + rng.randbytes(width) for _ in range(height)), level=0)
    header = width.to_bytes(4, "big") + height.to_bytes(4, "big") + bytes([8, 0, 0, 0, 0])
    data = b"".join(chunk(b"IDAT", pixels[at:at + 8192]) for at in range(0, len(pixels), 8192))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + data + chunk(b"IEND", b"")


def palindrome(n: int) -> str:
    return letters(n // 2) + letters(n // 2)[::-1]


# For each language, a usual input and then extreme ones.
LANGUAGES: dict[str, list[Callable[[int], str]]] = {
    "abcd": [lambda n: "".join(letter * (n // 4) for letter in "abcd")],
    "json": [json_text, lambda n: '[{"k": ' * (n // 9) + "0" + "}]" * (n // 9), lambda n: f'["{"x" * n}"]'],
    "palindrome": [palindrome, lambda n: "a" * n],
    "records": [records, lambda n: "3:1:1," * (n // 6), lambda n: f"{n}:{'7' * n},"],
    "tags": [tags, lambda n: "<a>" * (n // 7) + "</a>" * (n // 7),
             lambda n: f"<a><b>{'<a></a>xyz' * (n // 10)}</b></a>", lambda n: f"<a>{'x' * n}</a>"],
    "words": [lambda n: joined(n, " ", word), lambda n: "ab" * (n // 2)],
    "www": [lambda n: letters(n // 3) * 3, lambda n: "a" * (n // 3 * 3)],
}
