"""Writes docs/reference from the live objects, with the verdicts of a run of `verify`."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from calculator import calculator_script
from gallery import draw_all
from sphinx.errors import ExtensionError

from viager.files.markup import Markdown
from viager.numeric.numbers import plain
from viager.proofs.articles import Block, Heading, Name, Paragraph, Table, on_claim, on_formula
from viager.proofs.inventory import inventories
from viager.proofs.library import library
from viager.proofs.report import Report, verify
from viager.spec.catalogue import formulas
from viager.spec.law.store import enacted

_ORPHAN = "---\norphan: true\n---\n"


class Linked(Markdown):
    """A formula or a claim is a link to its page, and its heading the target of such links."""

    def name(self, name: str) -> str:
        known = name in formulas() or name in library().claims
        return f"[`{name}`](#ref-{name})" if known else f"`{name}`"

    def article(self, blocks: Iterable[Block], level: int) -> str:
        title, *rest = blocks
        assert isinstance(title, Heading)
        shown = title.words if level == 1 else title.words.partition(".")[2]
        return f"(ref-{title.words})=\n" + self.document([Heading(shown, level), *rest])


def _author(source: str) -> str:
    return source.split(",")[0]


def _reference(report: Report) -> Iterator[tuple[str, str]]:
    markup, outcomes = Linked(), {each.id: each for each in report.outcomes}
    for name, formula in formulas().items():
        yield f"formulas/{name}", _ORPHAN + markup.article(on_formula(formula, outcomes), 1)
    index: list[Block] = [Heading("Formulas", 1)]
    by_source = sorted(formulas().values(), key=lambda each: _author(each.source), reverse=True)
    for author, group in groupby(by_source, lambda each: _author(each.source)):
        index += [Heading(author), *(Paragraph([Name(f.name), f": {f.meaning}"], 0) for f in group)]
    yield "formulas", markup.document(index)
    rows = []
    for topic, members in groupby(report.claims, lambda each: each.claim.id.split(".")[0]):
        judged = list(members)
        articles = [markup.article(on_claim(*each), 2) for each in judged]
        yield f"claims/{topic}", "\n".join([f"{_ORPHAN}# Claims on {topic}\n", *articles])
        verdicts = [each.outcome.verdict for each in judged]
        counts = (str(verdicts.count(each)) for each in ("proved", "refuted"))
        rows.append([f"[{topic}](claims/{topic}.md)", *counts])
    yield "claims", f"# Claims\n\n{markup.table(['About', 'Proved', 'Refuted'], rows)}\n"


def _refuted(report: Report) -> Iterator[Block]:
    claims = [claim for claim, outcome in report.claims if outcome.verdict == "refuted"]
    for author, group in groupby(
        sorted(claims, key=lambda c: c.source), lambda c: _author(c.source)
    ):
        yield Heading(author, 3)
        for each in group:
            section = each.source.partition(", ")[2]
            yield Paragraph([f"{each.statement} ({section}; ", Name(each.id), ")"], 0)


def _misprints(report: Report) -> Iterator[Block]:
    for table in report.tables:
        if slips := [each for each in table.figures if each.status == "misprint"]:
            yield Paragraph(
                [f"{table.reproduction.title}: ", Name(f"viager verify {table.reproduction.id}")]
            )
            rows = [
                [
                    cell.id.partition(".")[2],
                    cell.printed,
                    cell.as_printed(each.computed or 0),
                    each.evidence or "",
                ]
                for each in slips
                for cell in [each.cell]
            ]
            yield Table(["Figure", "Printed", "Computed", "Evidence"], rows)


def _coverage(report: Report) -> Iterator[Block]:
    statuses = ["reproduced", "misprint", "differs", "inputs-unpublished"]
    yield Heading("Coverage of the sources", 1)
    yield Paragraph(
        ["Each text is listed section by section, as by ", Name("viager list sources"), "."]
    )
    for inventory in inventories():
        yield Heading(inventory.publication.cited_as)
        yield Paragraph([f"{inventory.publication.title}."])
        for entry in inventory.entries:
            names = [word for each in entry.covered_by for word in (" ", Name(each))]
            left_out = entry.left_out and f" Left out: {entry.left_out}"
            yield Paragraph(
                [f"Section {entry.section}: {entry.subject.rstrip('.')}.", *names, left_out], 0
            )
    yield Heading("The printed figures")
    rows = [
        [f"{each.title} ({each.id})", *(str(sum(f.status == s for f in figures)) for s in statuses)]
        for each, figures, *_ in report.tables
    ]
    yield Table(["Table", *statuses], rows)


def _parameters() -> Iterator[Block]:
    yield Heading("Legal parameters", 1)
    for name, history in sorted(enacted().histories.items()):
        yield Heading(name)
        unit = "months" if history.unit == "age" else history.unit
        yield Paragraph([f"{history.meaning} ({unit})"])
        rows = []
        for version in history.versions:
            values = (
                f"from {each.first}: " * (each.first.year > 1)
                + ("none" if each.value is None else plain(round(each.value, 6)))
                for each in version.cohorts
            )
            until = f" to {version.until}" * (version.until.year < 9999)
            rows.append(
                [f"{version.since}{until}", "; ".join(values), version.reference, version.grade]
            )
        yield Table(["In force", "Value, by birth", "Reference", "Grade"], rows)


def _write(app: Any) -> None:
    report, folder, markup = verify(), Path(app.srcdir, "reference"), Linked()
    if report.surprises:
        raise ExtensionError(f"not as on record: {report.surprises[0]}")
    pages = dict(_reference(report)) | {
        "coverage": markup.document(_coverage(report)),
        "parameters": markup.document(_parameters()),
        "parts/refuted": markup.document(_refuted(report)),
        "parts/misprints": markup.document(_misprints(report)),
        "parts/calculator": f"```{{raw}} html\n{calculator_script()}\n```\n",
    }
    paths = {folder / f"{name}.md": content for name, content in pages.items()}
    for stale in set(folder.rglob("*.md")) - paths.keys():
        stale.unlink()
    for path, content in paths.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.read_text(encoding="utf-8") != content:
            path.write_text(content, encoding="utf-8")
    draw_all(folder / "parts")


def setup(app: Any) -> dict[str, bool]:
    app.connect("builder-inited", _write)
    return {"parallel_read_safe": True}
