"""The annexes: what the project declared, what was checked, and the files that were read."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from checker.report import digest, formats
from checker.report.chapters import columns
from checker.report.layout import Chapter, Grid, Item, Row, Text, lead, note
from checker.result import Result
from checker.result.evidence import FileReading
from checker.result.findings import RuleOutcome
from checker.result.project import DeclaredCalibration, DeclaredInstrument
from checker.result.sections import Block, Bullets, Heading, Table

_MOST_FILES = 25
_MOST_CALIBRATIONS = 40  # of one instrument
_READINGS = {
    "reading": (
        "How the standard was read",
        "The text leaves these choices open, and they touched this result.",
    ),
    "misprint": ("Misprints in the standard", "The printed text cannot be taken at its word here."),
}


def chapters(result: Result) -> list[Chapter]:
    annexes = [
        Chapter("What the project declared", list(_declared(result))),
        Chapter("What was checked", list(_requirements(result))),
        Chapter("Files and software", list(_files(result))),
    ]
    return [annex for annex in annexes if annex.blocks]


def _declared(result: Result) -> Iterator[Block | Item]:
    project = result.project
    if project.instruments:
        yield Heading(text="Instruments")
        yield Grid(
            (16, 22, 24, 38),
            [_instrument_row(instrument) for instrument in project.instruments],
            ("Instrument", "Make, serial number and place", "Limits", "Calibrations"),
            dense=True,
        )
    inputs = result.reductions.inputs if result.reductions else []
    if inputs:
        yield Heading(text="Inputs to the methodology")
        rows = [
            Row(
                [
                    Text(f"{entry.meaning} ({entry.clause})" if entry.clause else entry.meaning),
                    Text(entry.value, "plain" if entry.given else "quiet", entry.source or ""),
                ]
            )
            for entry in inputs
        ]
        yield Grid((58, 42), rows, ("Input", "As declared"), dense=True)
    if project.declarations:
        yield Heading(text="Other declarations" if inputs else "Declarations")
        yield lead(f"These are as {project.file} gives them.")
    for topic, declarations in groupby(project.declarations, lambda entry: entry.topic):
        yield Heading(text=topic, level=3)
        rows = [Row([Text(entry.label), Text(entry.value)]) for entry in declarations]
        yield Grid((21, 79), rows, dense=True)


def _instrument_row(instrument: DeclaredInstrument) -> Row:
    serial = f"serial number {instrument.serial_number or 'not given'}"
    described = ", ".join(filter(None, (instrument.make, serial, instrument.location)))
    listed = instrument.calibrations[:_MOST_CALIBRATIONS]
    # What all the calibrations have in common is said once, under them.
    shared = {calibration.details for calibration in listed}
    remarks = [formats.capital(shared.pop())] if len(shared) == 1 else []
    lines = [_calibration(calibration, with_details=not remarks) for calibration in listed]
    if more := len(instrument.calibrations) - len(listed):
        lines.append(f"and {more:,} more, in result.json")
    if listed and not any(calibration.certificate for calibration in listed):
        remarks.append("No certificate number is given")
    return Row(
        [
            Text(instrument.id, "strong", formats.words(instrument.kind)),
            Text(formats.capital(described)),
            Text(instrument.details.replace("; ", "\n")),
            Text("\n".join(lines) or "None is declared", "plain", ". ".join(filter(None, remarks))),
        ]
    )


def _calibration(calibration: DeclaredCalibration, with_details: bool) -> str:
    certificate = f", certificate {calibration.certificate}" if calibration.certificate else ""
    error = f", error {calibration.error}" if calibration.error else ""
    details = f" ({calibration.details})" if with_details and calibration.details else ""
    return f"{calibration.day}{certificate}{error}{details}"


def _requirements(result: Result) -> Iterator[Block | Item]:
    for standard in digest.standards(result):
        if standard.changes:
            yield Heading(text=f"What the house rules '{standard.id}' change")
            yield Bullets(items=standard.changes)
    yield from _not_met(result)
    if met := [rule for rule in result.rules if rule.outcome == "pass"]:
        # One row for each clause is a fraction of the length of one for each requirement.
        by_clause = defaultdict(list)
        for rule in met:
            by_clause[rule.clause].append(f"{rule.title}.")
        yield Heading(text="Requirements that are met")
        rows = [Row([Text(clause), Text(" ".join(titles))]) for clause, titles in by_clause.items()]
        yield Grid((30, 70), rows, ("Clause", "Requirements"), dense=True)
    idle = [rule for rule in result.rules if rule.outcome == "not_applicable"]
    if count := sum(not rule.withdrawn for rule in idle):
        yield note(
            f"The other {formats.count(count, 'requirement')} did not apply to this project. "
            "result.json lists every requirement with its outcome."
        )
    for rule in idle:
        if rule.withdrawn:
            yield note(f"Not applied: {rule.title}. {rule.withdrawn}")
    for kind, (title, introduction) in _READINGS.items():
        if remarks := [remark for remark in result.remarks if remark.kind == kind]:
            yield Heading(text=title)
            yield lead(introduction)
            yield from (note(f"{r.text.removesuffix('.')} ({r.clause}).") for r in remarks)


def _not_met(result: Result) -> Iterator[Block]:
    findings = digest.numbered(result)

    def row(rule: RuleOutcome) -> columns.Values:
        raised = [finding for finding in findings if rule.id in finding.rules]
        numbers = ", ".join(finding.number for finding in raised)
        # A finding cites the one clause that applies, where the rule cites all that might.
        clauses = dict.fromkeys(each.clause for each in result.findings if each.rule == rule.id)
        outcome = "Not met" if rule.outcome == "fail" else "Not shown"
        if raised and all(finding.severity == "NOTE" for finding in raised):
            outcome = "Noted"
        return [
            rule.title,
            "; ".join(clauses) or rule.clause,
            f"{outcome}: {numbers}" if numbers else outcome,
        ]

    if rules := [rule for rule in result.rules if rule.outcome in ("fail", "unknown")]:
        yield Heading(text="Requirements that gave rise to findings")
        headings = [columns.text(heading) for heading in ("Requirement", "Clause", "Outcome")]
        yield Table(columns=headings, rows=[row(rule) for rule in rules])


def _files(result: Result) -> Iterator[Block | Item]:
    yield lead(
        "A change of one byte in a file changes its SHA-256 hash. The PDF of this report carries "
        "result.json as an attachment, and “ghgcheck verify” tests it against the files."
    )
    readings = defaultdict(list)
    for reading in result.files:
        readings[reading.file].append(reading)
    hashes = {source.file: source.sha256 for source in result.inputs}
    names = list(hashes | readings)
    if len(names) > _MOST_FILES:  # files with something to say about them come first
        remarked = {r.file for r in result.files if r.passed_over or r.notes or r.set_aside}
        names.sort(key=lambda name: (name in readings, name not in remarked))
    rows = [
        Row([Text(name), Text(_how_read(readings[name]), small_print=hashes.get(name, ""))])
        for name in names[:_MOST_FILES]
    ]
    rules = {p.file: p.sha256 for standard in digest.standards(result) for p in standard.packs}
    rows += [
        Row([Text(f"Rules: {name}"), Text("", small_print=sha)]) for name, sha in rules.items()
    ]
    yield Grid((30, 70), rows, ("File", "How it was read, and its SHA-256"), dense=True)
    if len(names) > _MOST_FILES:
        yield note(f"These are {_MOST_FILES} of {len(names):,} files. All are in result.json.")
    libraries = ", ".join(f"{name} {version}" for name, version in result.computed_with.items())
    yield note(
        f"Computed by ghgcheck {result.version}{f', with {libraries}' if libraries else ''}."
    )


def _how_read(readings: list[FileReading]) -> str:
    """Describe a file that several streams may each have read, without repeating anything."""
    sentences = []
    for reading in readings:
        if reading.passed_over:
            sentences.append(f"No row was used: {reading.passed_over}")
            continue
        layout = (
            f"{formats.count(reading.rows_used, 'row')} used",
            reading.layout,
            reading.encoding,
            f"headings in row {reading.header_row}" if reading.header_row else None,
            reading.date_order and f"dates: {reading.date_order}",
        )
        sentences.append("; ".join(filter(None, layout)))
        sentences += [
            f"{formats.count(each.rows, 'row')} set aside, from row {each.first_row}: {each.reason}"
            for each in reading.set_aside
        ]
        sentences += reading.notes
    return " ".join(f"{formats.capital(s).removesuffix('.')}." for s in dict.fromkeys(sentences))
