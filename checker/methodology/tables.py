"""The fact tables of a methodology. Users' packs are written against these names."""

from checker.engine.tables import Calculation, Column, Table
from checker.units.table import parse_unit

# The column that holds each gas's GWP in the vintage.
GWP_COLUMNS = {gas: f"gwp_{gas}" for gas in ("CH4", "N2O", "SF6")}
# The columns that a reader would not want to see in their base unit.
SHOWN_UNITS = {"days": parse_unit("days")}

_ORIGIN = (
    Column("file", "text", "The file that holds it"),
    Column("row", "count", "Its row or line there"),
)
_SPAN = (
    Column("start", "time", "When it starts, on the site's clock"),
    Column("end", "time", 'When it ends. Write "end" in double quotes, since END is SQL'),
)
_STREAM = (
    Column("stream", "text", "The stream's id"),
    Column("gas", "text", "The greenhouse gas, such as CH4"),
    Column("source", "text", "landfill_gas, biogas, natural_gas_exhaust or other"),
    Column("purpose", "text", "baseline, project or leakage"),
    Column("devices", "count", "How many devices the stream feeds"),
    Column("has_flare", "flag", "One of its devices is a flare"),
    Column("uses_gas", "flag", "One of its devices is not a flare, such as an engine or a boiler"),
)

VINTAGES = Table(
    "vintages",
    "One row for each calendar year of the period, with the pack's inputs, sums and figures",
    (
        Column("vintage", "text", "The calendar year"),
        *_SPAN,
        *_ORIGIN,
        Column("days", "duration", "The length of the vintage"),
        Column("year_share", "ratio", "The vintage's share of its calendar year"),
        Column("scale", "text", "The methodology's scale: large, small or micro"),
        Column("unused_meters", "text", "The listed electricity meters that no record names"),
        *(
            Column(name, "emissions per mass", f"Global warming potential of {gas}")
            for gas, name in GWP_COLUMNS.items()
        ),
    ),
)

STREAMS = Table(
    "streams",
    "One row for each gas stream",
    (
        *_STREAM,
        *_ORIGIN,
        Column("collects", "flag", "A stream that has devices names this one as `collected_by`"),
        Column("sampled", "flag", "The fraction comes from samples"),
        Column("mixed_basis", "flag", "Some interval has a wet flow and a dry fraction (B or E)"),
        Column("mass", "mass", "The stream's recomputed mass"),
    ),
)

DEVICES = Table(
    "devices",
    "One row for each flare, engine or other device",
    (
        *_STREAM,
        Column("subject", "text", "The device's id"),
        *_ORIGIN,
        Column("kind", "text", "Its `kind`, in lower case and with _ for a space"),
        Column("is_flare", "flag", "The device is a flare"),
        Column("uses_flaring_tool", "flag", "It has `flaring`, and not a declared efficiency"),
        Column("declared_efficiency", "ratio", "Its `efficiency`. NULL if it has `flaring`"),
        Column("output_monitored", "flag", "It has an `output` column"),
        Column("without_output", "mass", "The methane credited while it ran and logged no output"),
        Column("share_without_output", "ratio", "That, as a share of all credited while it ran"),
    ),
)

INTERVALS = Table(
    "intervals",
    "One row for each interval of each stream, as the mass flow tool left it",
    (
        *_STREAM,
        *_SPAN,
        Column("hours", "duration", "The interval's length"),
        Column("logged_mass", "mass", "The mass from the readings as logged"),
        Column("mass", "mass", "The recomputed mass"),
        Column("creditable", "mass", "The part of that mass for which a device is shown to run"),
        Column("efficiency", "ratio", "The lowest of the devices that run, or 0 if none does"),
        Column(
            "flare_limit",
            "ratio",
            "1 while a flare runs, else their default or a lower measured one",
        ),
        Column("output", "energy", "The logged output of its engines and boilers, if all have one"),
        Column("running", "flag", "A device runs. For a flare under TOOL06, its flame burns"),
        Column("whole_hour", "flag", "A device runs in every interval of this clock hour"),
        Column("high_mass", "mass", "`mass`, worked as for `purpose: project`"),
        Column("high_creditable", "mass", "`creditable`, worked as for `purpose: project`"),
        Column("high_efficiency", "ratio", "`efficiency`, worked as for `purpose: project`"),
    ),
)

CLAIMS = Table(
    "claims",
    "One row for each vintage whose reductions are claimed, and one for a claim of the total",
    (
        Column("subject", "text", "The vintage, or `the whole period`"),
        *_ORIGIN,
        Column("claimed", "emissions", "The reductions that are claimed"),
        Column("recomputed", "emissions", "The same reductions, recomputed"),
        Column("overclaimed", "emissions", "Claimed less recomputed"),
        Column("correction", "emissions", "Recomputed less claimed"),
        Column("excess", "ratio", "How far the claim is above the recomputed figure"),
        Column("materiality", "ratio", "The mass flow tool's threshold for these reductions"),
    ),
)

METHODOLOGY = Calculation(
    name="methodology", tables=(VINTAGES, STREAMS, DEVICES, INTERVALS, CLAIMS), parameters={}
)
