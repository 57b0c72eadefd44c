"""The loop that the Python adapters share: a case in and an answer out, one line each."""

import json
import sys
from collections.abc import Callable, Mapping


def serve(functions: Mapping[str, Callable[..., float]]) -> None:
    """Any exception is a refusal. A formula that has no function is left unanswered."""
    for line in sys.stdin:
        case = json.loads(line)
        if case["formula"] in functions:
            try:
                value = float(functions[case["formula"]](**case["inputs"]))
            except Exception:
                value = None
            print(json.dumps({"id": case["id"], "value": value}))
