"""An article as Markdown, LaTeX or HTML. Words are escaped here; only `Math` passes as it is."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from html import escape

from viager.proofs.articles import Block, Heading, Math, Name, Paragraph, Table, Words


class Markup(ABC):
    #: Templates for a heading of each level, and for a name.
    headings: Sequence[str]
    code: str

    @abstractmethod
    def escaped(self, words: str) -> str: ...

    @abstractmethod
    def math(self, latex: str, displayed: bool) -> str: ...

    @abstractmethod
    def paragraph(self, words: str, depth: int | None, displayed: str) -> str: ...

    @abstractmethod
    def table(self, header: list[str], rows: list[list[str]]) -> str: ...

    def name(self, name: str) -> str:
        return self.code.format(self.escaped(name))

    def document(self, blocks: Iterable[Block]) -> str:
        return "\n\n".join(map(self.block, blocks)) + "\n"

    def block(self, block: Block) -> str:
        match block:
            case Heading(words, level):
                return self.headings[level - 1].format(self.words([words]))
            case Paragraph(words, depth, displayed):
                return self.paragraph(
                    self.words(words), depth, self.block(displayed) if displayed else ""
                )
            case Table(header, rows):
                first, *rest = ([self.words([cell]) for cell in row] for row in (header, *rows))
                return self.table(first, rest)
        return self.math(block.latex, True)

    def words(self, words: Words) -> str:
        def one(word: str | Math | Name) -> str:
            if isinstance(word, str):
                pieces = re.split(r"`(\w+)`", re.sub(r"\s+", " ", word))
                return "".join(
                    Markup.name(self, each) if at % 2 else self.escaped(each)
                    for at, each in enumerate(pieces)
                )
            return self.name(word.name) if isinstance(word, Name) else self.math(word.latex, False)

        return "".join(map(one, words))


class Markdown(Markup):
    headings, code = ("# {}", "## {}", "### {}"), "*{}*"

    def escaped(self, words: str) -> str:
        return re.sub(r"[\\`*\[\]<>|$#&~{}]|(?<![^\W_])_|_(?![^\W_])|^[-+%]", r"\\\g<0>", words)

    def name(self, name: str) -> str:
        return f"`{name}`"

    def math(self, latex: str, displayed: bool) -> str:
        return (
            f"$$\n{latex}\n$$"
            if displayed
            else f"${latex.replace('|', chr(92) + 'vert ').strip()}$"
        )

    def paragraph(self, words: str, depth: int | None, displayed: str) -> str:
        if depth is None:
            return words
        margin = "  " * depth
        below = "".join(f"\n{margin}  {line}" for line in displayed.splitlines())
        return f"{margin}- {words}" + (below and f"\n{below}")

    def table(self, header: list[str], rows: list[list[str]]) -> str:
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


class Latex(Markup):
    """For a document that loads amsmath and amssymb."""

    headings = (r"\section*{{{}}}", r"\subsection*{{{}}}", r"\subsubsection*{{{}}}")
    code = r"\texttt{{{}}}"

    def escaped(self, words: str) -> str:
        spelled = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "|": "bar"}
        spelled |= {"<": "less", ">": "greater"}
        return re.sub(
            r"[\\^~|<>{}$&#_%]",
            lambda odd: rf"\text{spelled[odd[0]]}{{}}" if odd[0] in spelled else rf"\{odd[0]}",
            words,
        )

    def math(self, latex: str, displayed: bool) -> str:
        return rf"\[ {latex} \]" if displayed else f"${latex}$"

    def paragraph(self, words: str, depth: int | None, displayed: str) -> str:
        bullet = "" if depth is None else rf"\noindent\hspace*{{{2 * depth}em}}\textbullet\ "
        return f"{bullet}{words}\n{displayed}".rstrip()

    def table(self, header: list[str], rows: list[list[str]]) -> str:
        widths = (max(map(len, column)) for column in zip(header, *rows, strict=True))
        columns = "".join(r"p{0.27\linewidth}" if each > 25 else "l" for each in widths)
        first, *rest = ("{}" + " & ".join(row) + r" \\" for row in (header, *rows))
        return "\n".join(
            [rf"\noindent\begin{{tabular}}{{{columns}}}", first, r"\hline", *rest, r"\end{tabular}"]
        )


class Html(Markup):
    """A fragment with its mathematics as MathML, which needs no script."""

    headings, code = ("<h1>{}</h1>", "<h2>{}</h2>", "<h3>{}</h3>"), "<code>{}</code>"

    def escaped(self, words: str) -> str:
        return escape(words).encode("ascii", "xmlcharrefreplace").decode()

    def math(self, latex: str, displayed: bool) -> str:
        from latex2mathml.converter import convert

        written = convert(latex, display="block" if displayed else "inline")
        return written.encode("ascii", "xmlcharrefreplace").decode()

    def paragraph(self, words: str, depth: int | None, displayed: str) -> str:
        item = (
            "" if depth is None else f' style="display: list-item; margin-left: {2 * depth + 2}em"'
        )
        return f"<p{item}>{words}{displayed}</p>"

    def table(self, header: list[str], rows: list[list[str]]) -> str:
        lines = ["".join(f"<th>{cell}</th>" for cell in header)]
        lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
        return "\n".join(["<table>", *(f"<tr>{line}</tr>" for line in lines), "</table>"])


MARKUPS: dict[str, type[Markup]] = {"markdown": Markdown, "latex": Latex, "html": Html}
