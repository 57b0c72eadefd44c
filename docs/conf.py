import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "viager"
extensions = ["myst_parser", "sphinx.ext.mathjax", "sphinx-mathjax-offline", "live_pages"]
html_theme = "furo"
html_title = project
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
exclude_patterns = ["_build", "reference/parts"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False
mathjax3_config = {"chtml": {"displayAlign": "left", "displayIndent": "1em"}}
