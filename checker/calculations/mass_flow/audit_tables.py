"""The fact tables that the audit of a gas stream fills, and the parameters that it reads."""

from checker.calculations.common import ORIGIN, SPAN
from checker.calculations.mass_flow.stream_table import stream_table
from checker.engine.tables import Column

_SIGNAL = Column("signal", "text", "The instrument and its column, as a sentence names them")

STRETCHES = stream_table(
    "stretches",
    "One row for each long stretch in which a metered signal is flat, straight or "
    "repeated, and one for each pattern in the rest of the signal",
    Column("subject", "text", "The column's heading"),
    _SIGNAL,
    Column("reading", "text", "flow, fraction, or status for a signal that shows a device running"),
    Column("moves", "flag", "The signal has more than one value"),
    Column("pattern", "text", "flat, line or copy"),
    *SPAN,
    Column("duration", "duration", "The time that its readings stand for"),
    Column("value", "metered", "The value that a flat stretch stays on"),
    Column("times_usual", "number", "Its length, over the signal's usual flat or straight run"),
    Column("usual_run", "duration", "That usual run"),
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

SIGNALS = stream_table(
    "signals",
    "One row for each metered signal, with how often and how far it changes",
    Column("subject", "text", "The column's heading"),
    _SIGNAL,
    Column("reading", "text", "flow, fraction, or status for a signal that shows a device running"),
    *SPAN,
    Column("duration", "duration", "The time that its readings stand for"),
    Column("changes", "count", "How often its value changes"),
    Column("usual_rest", "duration", "It spends half of its time in rests this long or longer"),
    Column("usual_jump", "number", "Its median change, in steps of its resolution"),
    Column("daily_share", "ratio", "The changes that come whole days after the one before"),
    Column("mass", "mass", "The recomputed mass that rests on it"),
)

LEVELS = stream_table(
    "levels",
    "One row for each interval and reading, as logged. Only that reading's columns are filled",
    Column("subject", "text", "The column's heading"),
    _SIGNAL,
    Column("reading", "text", "flow, pressure, fraction, or fractions for all gases together"),
    *SPAN,
    Column(
        "has_range", "flag", "The instrument declares an upper limit, which the reading is under"
    ),
    Column("flow", "metered", "In m3/h, Nm3/h or kg/h as metered"),
    Column("usual_flow", "metered", "The median of the flow while gas is running"),
    Column("normal_flow", "normal volume flow", "The flow at normal conditions"),
    Column("total_capacity", "normal volume flow", "Of all devices, if each declares one"),
    Column("pressure", "pressure", "Absolute"),
    Column("fraction", "ratio", "Of the stream's gas"),
    Column("fractions_sum", "ratio", "Of all the gases that are logged"),
    Column("mass", "mass", "The recomputed mass"),
)

ZEROS = stream_table(
    "zeros",
    "One row for each stretch in which the flow or the fraction is zero while the other reads as "
    "usual, and one for the rest of each. A baseline has no rows",
    Column("subject", "text", "The heading of the column that is zero"),
    _SIGNAL,
    Column("reading", "text", "flow or fraction"),
    *SPAN,
    Column("duration", "duration", "The length of the stretch"),
    Column("total_duration", "duration", "The length of all such stretches in this column"),
    Column("period_share", "ratio", "That total, as a share of the period"),
    Column("mass", "mass", "What the stretch would hold at the stream's usual mass flow"),
)

RANGES = stream_table(
    "ranges",
    "One row for each flow or fraction with readings that were too low for its instrument's range",
    Column("subject", "text", "The column's heading"),
    _SIGNAL,
    Column("floor_share", "ratio", "The bottom of the range, as a share of the usual reading"),
    Column("mass", "mass", "The mass of the intervals in which this reading was estimated"),
)

EQUIPMENT = stream_table(
    "equipment",
    "One row for each destruction device",
    Column("subject", "text", "The device's id"),
    *ORIGIN,
    Column("is_flare", "flag", "The device is a flare"),
    Column("efficiency", "ratio", "As declared. NULL where TOOL06 decides it"),
    Column("zero_is_on", "flag", "Its status limits count a reading of zero as running"),
    Column("gas_as_status", "flag", "Its only signs of running are readings of the gas itself"),
    Column("mass", "mass", "The stream's recomputed mass"),
)

WARMING_POTENTIALS = stream_table(
    "warming_potentials",
    "One row for each calendar year of the period for which the stream's gas has a GWP",
    *SPAN,
    *ORIGIN,
    Column("gwp", "number", "The global warming potential that the project declares"),
    Column("mass", "mass", "The recomputed mass in that year"),
)

OVERLAPS = stream_table(
    "overlaps",
    "One row for each stream of the same gas that stands earlier in the project file",
    Column("subject", "text", "That other stream's id"),
    *ORIGIN,
    Column("same_column", "flag", "Both read one flow column of one file, for the same time"),
    Column(
        "compared", "duration", "The time in which both flows move from one reading to the next"
    ),
    Column("same_share", "ratio", "The part of that time in which they are exactly equal"),
    Column("mass", "mass", "This stream's recomputed mass"),
)

FILES = stream_table(
    "files",
    "One row for each file that the stream names, or that one of its patterns catches. "
    "The first stream also has the project's `unread_logs`",
    Column("subject", "text", "The file's name"),
    Column("named", "flag", "The project file names it, and not only by a pattern"),
    Column("unassigned", "flag", "It is listed under `unread_logs`, and belongs to no stream"),
    Column("passed_over", "text", "Why no stream could read any row of it. Otherwise NULL"),
)

AUDIT_TABLES = (
    *(STRETCHES, SIGNALS, COMPARISONS, LEVELS, ZEROS, RANGES),
    *(EQUIPMENT, WARMING_POTENTIALS, OVERLAPS, FILES),
)
AUDIT_PARAMETERS = {
    "forensics_min_duration": "duration",
    "forensics_fewest_readings": "number",
    "forensics_idle_flow": "ratio",
    "forensics_usual_share": "ratio",
    "high_flow_percentile": "ratio",
    "zero_level": "ratio",
    "usual_level": "ratio",
}
