import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from shlex import split
from typing import NamedTuple
from unittest.mock import patch

from viager.cli.main import run


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


def viager(line, *more):
    """Run a command line in this process."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    argv = ["viager", *split(line), *map(str, more)]
    with patch.object(sys, "argv", argv), redirect_stdout(out), redirect_stderr(err):
        try:
            run()
        except SystemExit as stop:
            status = stop.code
    return Result(status, out.getvalue(), err.getvalue())
