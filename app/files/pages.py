"""The parts of a self-contained HTML page. Every text is escaped here."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path

from viager.files.writing import check_suffix, replacing

Points = Sequence[tuple[float, float]]

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; display: block; overflow-x: auto }
td, th { border-bottom: 1px solid #ccc; padding: .2rem .6rem; text-align: left }
pre { background: #f4f4f4; padding: .6rem; white-space: pre-wrap }
svg { max-width: 100%; font-size: 12px }
.proved { color: #1a7f37 } .refuted { color: #b42318 } .undecided { color: #9a6700 }
"""
_COLOURS = ("#1f77b4", "#ff7f0e", "#2ca02c")


def tag(name: str, text: object, kind: str = "") -> str:
    return f"<{name}{kind and f' class={escape(kind)!r}'}>{escape(str(text))}</{name}>"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["".join(tag("th", each) for each in header)]
    lines += ["".join(tag("td", "" if each is None else each) for each in row) for row in rows]
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"


def chart(across: str, curves: Mapping[str, Points], marks: Points = ()) -> str:
    """Curves as inline SVG, with a ring around each mark."""
    every = [*marks, *(point for curve in curves.values() for point in curve)]
    if not every:
        return ""
    (left, right), (low, high) = ((min(axis), max(axis)) for axis in zip(*every, strict=True))

    def place(x: float, y: float) -> tuple[float, float]:
        return round(70 + 550 * (x - left) / (right - left or 1), 1), round(
            270 - 240 * (y - low) / (high - low or 1), 1
        )

    def label(x: float, y: float, text: object, more: str) -> str:
        return f'<text x="{x}" y="{y}" {more}>{escape(str(text))}</text>'

    parts = [label(345, 310, across, 'text-anchor="middle"')]
    for step in range(5):
        x, y = left + (right - left) * step / 4, low + (high - low) * step / 4
        at = place(x, y)
        parts.append(f'<path d="M70 {at[1]}H620" stroke="#ddd"/>')
        parts.append(label(at[0], 290, f"{x:.5g}", 'text-anchor="middle"'))
        parts.append(label(62, at[1] + 4, f"{y:.5g}", 'text-anchor="end"'))
    for number, (name, curve) in enumerate(curves.items()):
        colour, line = (
            _COLOURS[number % 3],
            " ".join("{},{}".format(*place(*each)) for each in curve),
        )
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(label(70 + 200 * number, 14, name, f'fill="{colour}"'))
    parts += [
        '<circle cx="{}" cy="{}" r="6" fill="none" stroke="#b42318" stroke-width="2"/>'.format(
            *place(*each)
        )
        for each in marks
    ]
    return f'<svg viewBox="0 0 640 320" width="640" role="img">{"".join(parts)}</svg>'


def write_page(path: Path, title: str, parts: Iterable[str]) -> None:
    check_suffix(path, [".html", ".htm"])
    head = (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
    )
    page = "\n".join(
        [
            head,
            tag("title", title),
            f"<style>{_STYLE}</style>",
            tag("h1", title),
            *parts,
            "</html>\n",
        ]
    )
    with replacing(path) as scratch:
        scratch.write_text(page, encoding="utf-8", errors="replace")
