"""The fact tables that the audit of a gas stream fills, and the parameters that it reads."""

from checker.calculations.common import SPAN
from checker.calculations.mass_flow.stream_table import stream_table
from checker.engine.tables import Column

STRETCHES = stream_table(
    "stretches",
    "One row for each long stretch in which a metered flow or fraction is flat, straight or "
    "repeated, and one for each pattern in the rest of the signal",
    Column("subject", "text", "The column's heading"),
    Column("reading", "text", "flow or fraction"),
    Column("moves", "flag", "The signal has more than one value"),
    Column("pattern", "text", "flat, line or copy"),
    *SPAN,
    Column("duration", "duration", "The time that its readings stand for"),
    Column("value", "metered", "The value that a flat stretch stays on"),
    Column("times_usual", "number", "Its length, over the signal's usual flat or straight run"),
    Column("chance", "number", "How likely the record is to hold such a stretch by luck, 0 to 1"),
    Column("same_as_from", "time", "When the stretch that a copy matches starts"),
    Column("same_as_to", "time", "When that stretch ends"),
    Column("same_as_in", "text", "Its file and first row"),
    Column("shift", "metered", "What was added to each copied reading, if anything"),
    Column("mass", "mass", "The recomputed mass in the stretch"),
)

COMPARISONS = stream_table(
    "comparisons",
    "One row for each month of a cross-check; an empty one if nothing could be compared",
    Column("comparison", "text", "counter, or collected for gas used against gas collected"),
    Column("subject", "text", "The counter's heading, or the streams that use the gas"),
    *SPAN,
    Column("compared", "duration", "The time that both sides cover"),
    Column("amount", "metered", "The summed flow as logged, or the tonnes used"),
    Column("reference", "metered", "The counter's steps, or the tonnes collected"),
    Column("deviation", "ratio", "Of the amount from the reference; negative if it is less"),
    Column("mismatch", "ratio", "The same, without its sign"),
    Column("mass", "mass", "The stream's recomputed mass in that time"),
)

AUDIT_TABLES = (STRETCHES, COMPARISONS)
AUDIT_PARAMETERS = {
    "forensics_min_duration": "duration",
    "forensics_idle_flow": "ratio",
    "forensics_usual_share": "ratio",
}
