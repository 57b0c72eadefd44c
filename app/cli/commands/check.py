"""`viager check`."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli.options import Decimal, Json, Rules, Sheet
from viager.cli.output import print_json, print_rows, say, warn
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.numeric.vectors.checking import Result

_SHOWN = 10


def command(
    vectors: Annotated[Path, typer.Argument(help="From `viager vectors`.")],
    results: Annotated[
        Path | None, typer.Argument(help="Columns id and value; an empty value is a refusal.")
    ] = None,
    *,
    run: Annotated[
        str | None, typer.Option(metavar="COMMAND", help="Ask this program, over JSON lines.")
    ] = None,
    timeout: Annotated[float, typer.Option(min=0, max=1e6, help="Seconds for --run.")] = 600,
    junit: Annotated[Path | None, typer.Option(help="Write JUnit XML.")] = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    rules: Rules = None,
    as_json: Json = False,
) -> None:
    """Judge another program's answers to test vectors, and name its mistakes.

    Exits with 1 when a case fails or has no answer.
    """
    from viager.cli.inputs import formulas_named
    from viager.files.answers import read_answers, run_program
    from viager.files.junit import write_junit
    from viager.files.vectors import read_vectors
    from viager.numeric.vectors.checking import judge

    if (results is None) == (run is None):
        raise InputError("give either a file of results or --run COMMAND")
    cases = read_vectors(vectors)
    if results:
        answers = read_answers(results, sheet, decimal)
    else:
        answers, trouble = run_program(run or "", cases, timeout)
        if trouble:
            warn(f"--run: {trouble}")
    if unknown := sorted(answers.keys() - {each.id for each in cases}):
        warn(f"{len(unknown)} answers are to no case of {vectors}, such as {unknown[0]!r}")
    judged = judge(cases, answers, {each.name: each for each in formulas_named("all", rules)[0]})
    missing = [each.id for each in cases if each.id not in answers]
    document = _document(judged, missing)
    if junit:
        messages = {each["id"]: each["message"] for each in document["failures"]}
        write_junit(junit, cases, messages | dict.fromkeys(missing, "no answer"))
    if as_json:
        print_json(document)
    else:
        _print(document)
    if document["failures"] or missing:
        raise typer.Exit(1)


def _float(number: Fraction | float | None) -> float | None:
    most = Fraction(10**308)
    return float(min(max(number, -most), most)) if isinstance(number, Fraction) else None


def _entry(result: "Result") -> dict[str, Any]:
    from viager.files.vectors import inputs_json

    case, value = result.case, _float(result.answer)
    given = "a refusal" if result.answer is None else "no finite number" if value is None else value
    wanted = "a refusal" if case.expected is None else f"{float(case.expected)} ± {case.tolerance}"
    return {
        "id": case.id,
        "formula": case.formula,
        "inputs": inputs_json(case),
        "expected": case.expected,
        "value": value,
        "error": _float(result.error),
        "tolerance": case.tolerance,
        "flags": case.flags,
        "diagnosis": result.diagnosis,
        "message": f"expected {wanted}, got {given}"
        + f" ({result.diagnosis})" * bool(result.diagnosis),
    }


def _document(judged: Sequence["Result"], missing: list[str]) -> dict[str, Any]:
    from viager.numeric.vectors.mistakes import MISTAKES

    def in_tolerances(result: "Result") -> Fraction:
        return (result.error or 0) / (Fraction(result.case.tolerance or 0) or Fraction(1, 10**15))

    failed = [each for each in judged if not each.passed]
    counts = Counter((each.case.formula, each.diagnosis) for each in failed)
    worst = max(
        (each for each in judged if each.error is not None), key=in_tolerances, default=None
    )
    return {
        "cases": len(judged) + len(missing),
        "passed": len(judged) - len(failed),
        "failures": [*map(_entry, failed)],
        "missing": missing,
        "worst": worst and _entry(worst),
        "diagnoses": [
            {"formula": formula, "mistake": name, "cases": count, "meaning": MISTAKES[name]}
            for (formula, name), count in counts.most_common()
            if name
        ],
    }


def _print(document: dict[str, Any]) -> None:
    failures, missing, worst = (document[key] for key in ("failures", "missing", "worst"))
    for each in sorted(failures, key=lambda each: each["diagnosis"] is not None)[:_SHOWN]:
        inputs = " ".join(f"{name}={value}" for name, value in each["inputs"].items())
        say(f"{each['id']}: {each['message']}\n  {inputs}")
    if len(failures) > _SHOWN:
        say(f"... and {len(failures) - _SHOWN} more; --json lists them all.")
    if document["diagnoses"]:
        say("\nKnown mistakes and conventions that give these answers", "bold")
        header = ["formula", "cases", "mistake", "meaning"]
        print_rows(header, ([str(each[key]) for key in header] for each in document["diagnoses"]))
    if unexplained := sum(each["diagnosis"] is None for each in failures):
        say(f"\n{unexplained} failures match no single known mistake.")
    if missing:
        say(f"\nNo answer to {', '.join(missing[:_SHOWN])}{', ...' * (len(missing) > _SHOWN)}")
    if worst:
        say(
            f"\nWorst error: {worst['error']:.3g} at {worst['id']}, "
            f"for a tolerance of {worst['tolerance']}."
        )
    counts = f"{document['passed']} passed, {len(failures)} failed, {len(missing)} missing."
    say(f"{document['cases']} cases: {counts}", "red" if failures or missing else "green")
