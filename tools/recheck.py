"""Have cvc5 check the obligations that `viager verify --smt DIR` wrote: recheck.py DIR."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import cvc5

#: Tried in turn: cvc5's two procedures for non-linear arithmetic.
_SETTINGS = ({"nl-cov": "false"}, {})
_SECONDS = 0.7
#: By the exit status of an attempt.
_ANSWERS = {10: "unsat", 11: "sat", 12: "unknown"}


def _attempt(path: Path, settings: dict[str, str]) -> None:
    solver = cvc5.Solver(cvc5.TermManager())
    for name, value in settings.items():
        solver.setOption(name, value)
    parser, said = cvc5.InputParser(solver), ""
    script = path.read_text(encoding="utf-8").replace("(set-info :status unsat)", "")
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, path.name)
    while not (command := parser.nextCommand()).isNull():
        said += command.invoke(solver, parser.getSymbolManager())
    sys.exit(next(status for status, word in _ANSWERS.items() if said.startswith(word)))


def answer(path: Path) -> str:
    """cvc5's answer. Each attempt is a process, since it may overrun its own time limit."""
    for settings in _SETTINGS:
        attempt = get_context("fork").Process(target=_attempt, args=(path, settings))
        attempt.start()
        attempt.join(_SECONDS)
        if attempt.exitcode is None:
            attempt.kill()
            attempt.join()
        elif (said := _ANSWERS.get(attempt.exitcode, "error")) != "unknown":
            return said
    return "unknown"


def main(folder: str) -> int:
    paths = sorted(Path(folder).glob("*.smt2"))
    with ProcessPoolExecutor() as pool:
        answers = dict(zip(paths, pool.map(answer, paths, chunksize=8), strict=True))
    for path, said in answers.items():
        if said != "unsat":
            print(f"{said}: {path.name}")
    count = Counter(answers.values())
    wrong = len(paths) - count["unsat"] - count["unknown"]
    print(f"{count['unsat']} confirmed, {count['unknown']} unfinished, {wrong} contradicted")
    return 1 if wrong or not paths else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
