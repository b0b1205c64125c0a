"""Write a survey of a site as a commented project file."""

from checker.draft.commented_yaml import CommentedYaml, one_line, quoted
from checker.draft.methodology_text import write_methodology
from checker.draft.models import Answers, Draft, Register, Site
from checker.draft.stream_text import gas_of, write_stream
from checker.engine.pack import Pack

_STANDARD = "cdm-tool08-v03"
_LIMITS = {"calibration_interval": "12 months", "max_error": "2 %"}
_TOP = """\
# Drafted by ghgcheck from the logs. Read it through before you rely on it:
#   GUESS  was worked out from the logs, and may be wrong. Confirm or correct it.
#   TO DO  cannot be known from the logs. `ghgcheck check` names each one that is still blank."""
_INSTRUMENTS = """
# Without instruments and their calibrations, the calibration rules stay unsettled. Add
# `instrument: FT-101` to each reading above, and describe each instrument like this:
# instruments:
#   - id: FT-101
#     kind: flow_meter                  # or gas_analyser, thermometer, pressure_transducer
#     calibration_interval: 12 months
#     max_error: 2 %
#     calibrations:                     # or the path of a table
#       - {date: 2024-10-15, accredited_lab: true, error: 0.4 %}"""


def project_text(
    surveyed: Site | Draft,
    answers: Answers | None = None,
    methodology: Pack | None = None,
    *,
    advice: bool = True,
) -> str:
    """Return the project file. Guesses are marked, and unknowns are blank for `check` to name.

    With a `methodology`, it has a line for each of that pack's inputs. Without `advice`, its only
    comments are the reasons for its guesses.
    """
    site = surveyed
    if not isinstance(site, Site):
        site = Site(streams=[site], notes=site.notes)
    answers = answers or Answers()
    out = CommentedYaml(advice=advice)
    out.add(0, _TOP)
    for note in site.notes:
        out.add(0, f"# Note: {one_line(note)}")
    gas = gas_of(site.streams[0], answers)
    start, end = answers.start or site.start, answers.end or site.end
    out.add(0, "format: 1")
    out.add(0, "project:")
    out.key(1, "name", answers.name, ask="the project's name, for the report")
    out.optional(1, "scale", answers.scale, "large", "the methodology's: large, small or micro")
    out.key(0, "standard", answers.standard, _STANDARD, "the usual one")
    out.add(0, "period:", "both days are included; either may have a time")
    out.key(1, "start", answers.start, site.start, "the logs' first day", "such as 2025-01-01")
    out.key(1, "end", answers.end, site.end, "the logs' last day", "such as 2025-12-31")
    about = "needed if the logger's clock follows daylight saving"
    out.optional(0, "timezone", answers.timezone, "Europe/Berlin", about)
    if methodology:
        years = range(start.year, end.year + 1) if start and end else range(0)
        write_methodology(out, methodology, answers, gas, years)
    elif answers.gwp is None:
        out.add(0, "# methodology: {gwp: {CH4: 28}}", "needed for tonnes of CO2e")
    else:
        out.add(0, f"methodology: {{gwp: {{{quoted(gas)}: {answers.gwp:.15g}}}}}")
    out.add(0, "streams:")
    for stream in site.streams:
        write_stream(out, stream, answers)
    if site.registers:
        _instruments(out, site)
    else:
        out.add(0, _INSTRUMENTS)
    _headings(out, site)
    return "\n".join(out.lines) + "\n"


def _instruments(out: CommentedYaml, site: Site) -> None:
    named = {guess.instrument for stream in site.streams for guess in stream.metered.values()}
    out.add(0, "")
    for register in site.registers:
        if register.shared:
            _calibrations(out, 0, register)
    # A register that has all these columns describes its instruments by itself.
    to_list = [r for r in site.registers if not {"kind", *_LIMITS} <= set(r.fields)]
    if to_list:
        out.add(0, "instruments:")
    for register in to_list:
        for instrument in register.instruments:
            unused = f"no reading above has `instrument: {instrument.id}` yet"
            out.add(1, f"- id: {quoted(instrument.id)}", "" if instrument.id in named else unused)
            if "kind" in register.fields:
                out.add(2, "kind: other", "the register says which")
            else:
                kinds = "flow_meter, gas_analyser, thermometer, pressure_transducer or other"
                out.guess(2, "kind", instrument.kind, "from its name", kinds)
            for key, example in _LIMITS.items():
                if key not in register.fields:
                    out.to_do(2, key, f"from its maker or the monitoring plan, such as {example}")
            if not register.shared:
                _calibrations(out, 2, register)


def _calibrations(out: CommentedYaml, depth: int, register: Register) -> None:
    out.add(depth, "calibrations:")
    out.guess(depth + 1, "file", register.file, "it seems to be a table of calibrations")
    if register.sheet:
        out.key(depth + 1, "sheet", register.sheet)
    if register.fault and "format:" in register.fault:
        out.to_do(depth + 1, "format", "dd/mm/yyyy or mm/dd/yyyy, as its dates are written")
    if register.ignore:
        out.guess(depth + 1, "ignore", register.ignore, "its cells do not fit the key of that name")
    if register.columns:
        out.add(depth + 1, "columns:")
    for key, heading in register.columns.items():
        out.guess(depth + 2, key, heading, "from the heading")


def _headings(out: CommentedYaml, site: Site) -> None:
    headings = {heading.name: heading for stream in site.streams for heading in stream.headings}
    if headings:
        out.add(0, "\n# The logs' columns, with the units that they state:")
    for heading in headings.values():
        unit = f"  [{heading.unit}]" if heading.unit else ""
        example = f"  e.g. {heading.example[:30]}" if heading.example else ""
        out.add(0, "#   " + one_line(f"{heading.name}{unit}{example}"))
