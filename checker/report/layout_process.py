"""Lay the PDF out in a second process, while the first writes the other outputs.

The layout is pure Python, so a thread would not help. Started before the check, the process also
loads WeasyPrint while the check runs. It only saves time: if it fails, the first process lays
the PDF out itself, and so meets the same error in the usual way.
"""

import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from checker.process_tuning import collect_garbage_rarely
from checker.report.atomic import cleaning_up_on_termination

PdfRenderer = Callable[[str, str], bytes]  # takes the report's HTML and the result's JSON


@contextmanager
def pdf_renderer() -> Iterator[PdfRenderer]:
    """Start the process, and yield a function that has it make one PDF."""
    try:
        process = subprocess.Popen(
            # -P keeps a folder named `checker` in the working directory from being imported.
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
    except OSError:
        yield _render_here
        return
    with cleaning_up_on_termination(), process:
        try:
            yield partial(_render_in, process)
        finally:
            process.terminate()


def _render_in(process: "subprocess.Popen[bytes]", html: str, result_json: str) -> bytes:
    with suppress(OSError):
        pdf, _ = process.communicate(pickle.dumps((html, result_json)))
        if process.returncode == 0 and pdf.startswith(b"%PDF-"):
            return pdf
    return _render_here(html, result_json)


def _render_here(html: str, result_json: str) -> bytes:
    from checker.report.pdf import render_pdf

    return render_pdf(html, result_json)


def _serve() -> None:
    from checker.report import pdf

    collect_garbage_rarely()
    # An orderly exit lets WeasyPrint remove its temporary fonts.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    pdf.warm_up()
    html, result_json = pickle.load(sys.stdin.buffer)  # only our own parent writes to this pipe
    sys.stdout.buffer.write(pdf.render_pdf(html, result_json))


if __name__ == "__main__":
    _serve()
