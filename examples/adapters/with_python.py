"""viager check vectors.json --run "python with_python.py formulas.py"."""

import runpy
import sys

from json_lines import serve

serve(runpy.run_path(sys.argv[1]))
