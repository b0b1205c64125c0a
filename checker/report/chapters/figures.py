"""The chapters that show how the figures were worked out, in the order of the report."""

from checker.report.chapters import reductions, stream
from checker.result import Result
from checker.result.sections import Section


def figures(result: Result) -> list[Section]:
    """Return the reductions, each stream with its sections, any others, and the equations."""
    sections = [reductions.overview(result.reductions)] if result.reductions else []
    for metered in result.streams:
        sections.append(stream.section(metered, result))
        sections += [section for section in result.sections if section.stream == metered.id]
    streams = {metered.id for metered in result.streams}
    sections += [section for section in result.sections if section.stream not in streams]
    sections += [reductions.workings(result.reductions)] if result.reductions else []
    return [section for section in sections if section.blocks]
