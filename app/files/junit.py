"""The results of `viager check` as JUnit XML."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from viager.files.writing import replacing
from viager.numeric.vectors.cases import Case


def write_junit(path: Path, cases: Sequence[Case], failures: Mapping[str, str]) -> None:
    """`failures` gives a message for the id of each case that failed or is missing."""

    def legal(text: str) -> str:
        return "".join(filter(str.isprintable, text))

    counts = {"tests": str(len(cases)), "failures": str(len(failures))}
    suite = SubElement(root := Element("testsuites", counts), "testsuite", counts, name="viager")
    for case in cases:
        entry = SubElement(suite, "testcase", classname=legal(case.formula), name=legal(case.id))
        if case.id in failures:
            SubElement(entry, "failure", message=legal(failures[case.id]))
    indent(root)
    with replacing(path) as scratch:
        ElementTree(root).write(scratch, encoding="utf-8", xml_declaration=True)
