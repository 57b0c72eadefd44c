"""viager check vectors.json --run "python3 with_libreoffice.py FOLDER".

FOLDER holds NAME.xlsx for each formula, as `viager export` lays it out. Each case is typed into
its cells. This needs the Python that comes with LibreOffice's `uno` module.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

SHEETS = {"table": "Table", "other_table": "OtherTable"}
PIPE = f"pipe,name=viager{os.getpid()};urp;"


def connect() -> Any:
    here = uno.getComponentContext()
    resolver = here.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:{PIPE}StarOffice.ComponentContext")
            return context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            time.sleep(0.1)
    sys.exit("LibreOffice did not start")


def answer(book: Any, inputs: dict[str, Any], tables: dict[str, Any]) -> float | None:
    numbers = [(value,) for name, value in inputs.items() if name not in SHEETS]
    front = book.Sheets.getByName("Formula")
    front.getCellRangeByName(f"B8:B{7 + len(numbers)}").setDataArray(numbers)
    for name in inputs.keys() & SHEETS.keys():
        if tables.get(name) != inputs[name]:
            tables[name] = table = inputs[name]
            sheet, first = book.Sheets.getByName(SHEETS[name]), table["first_age"] + 2
            sheet.getCellRangeByName("B2:B203").clearContents(1)
            column = sheet.getCellRangeByName(f"B{first}:B{first + len(table['lx']) - 1}")
            column.setDataArray([(alive,) for alive in table["lx"]])
    result = front.getCellRangeByName("B5")
    return None if result.getError() else result.getValue()


with tempfile.TemporaryDirectory() as profile:
    options = [f"-env:UserInstallation={Path(profile).as_uri()}", "--headless", f"--accept={PIPE}"]
    office = subprocess.Popen(["soffice", *options], stdout=subprocess.DEVNULL)
    desktop = connect()
    try:
        for name, cases in groupby(map(json.loads, sys.stdin), lambda case: case["formula"]):
            address = Path(sys.argv[1], f"{name}.xlsx").resolve().as_uri()
            hidden = (PropertyValue(Name="Hidden", Value=True),)
            book, tables = desktop.loadComponentFromURL(address, "_blank", 0, hidden), {}
            for case in cases:
                print(json.dumps({"id": case["id"], "value": answer(book, case["inputs"], tables)}))
            book.close(True)
    finally:
        desktop.terminate()
        office.wait()
