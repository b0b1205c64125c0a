"""A check and its PDF, without the CSV files that the command writes beside it."""

import sys
from pathlib import Path

import checker
from checker.process_tuning import collect_garbage_rarely
from checker.report.html import render_html
from checker.report.pdf import render_pdf

collect_garbage_rarely()  # as the command does
result = checker.check(sys.argv[1])
Path(sys.argv[2]).write_bytes(render_pdf(render_html(result), result.to_json()))
