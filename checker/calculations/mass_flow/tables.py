"""The fact tables of a gas stream. Users' packs are written against these names."""

from checker.calculations.common import CELL, ORIGIN, SPAN
from checker.calculations.mass_flow.audit_tables import AUDIT_PARAMETERS, AUDIT_TABLES
from checker.calculations.mass_flow.stream_table import stream_table
from checker.engine.tables import Calculation, Column
from checker.readers.values import limits

_INSTRUMENT = (
    Column("subject", "text", "The instrument and what it reads"),
    Column("reading", "text", "flow, temperature, pressure, fraction or other"),
    Column("instrument", "text", "The instrument's id. NULL if the reading names none"),
)


STREAMS = stream_table(
    "streams",
    "One row for each stream",
    *ORIGIN,
    Column("interval", "duration", "The length of an interval"),
    Column("project_gases", "count", "How many different gases the project's streams cover"),
    Column("other_gases", "ratio", "The declared share of gases that the standard does not list"),
    Column("measures_co2", "flag", "A fraction of CO2 is logged"),
    Column("analyser_downstream", "flag", "The analyser is just downstream of the meter"),
    Column("landfill_capacity", "mass flow", "The waste that a sampled landfill can take"),
    Column("population", "count", "The population that the samples are drawn from"),
    Column("covered", "flag", "The standard covers the gas", "decision"),
    Column("fills_gaps", "flag", "Missing readings may be substituted", "definition"),
    Column("samples_needed", "number", "The least number of eligible samples", "definition"),
    Column("eligible_samples", "count", "Eligible samples in the period"),
    Column("quantified", "duration", "The time with a mass flow"),
    Column("mass", "mass", "The stream's recomputed mass"),
    Column("period_length", "duration", "The length of the period"),
    Column("log_step", "duration", "The usual time between the log's rows"),
    Column("longest_hold", "duration", "The longest hold of a reading that F takes, or zero"),
    Column("held_column", "text", "That reading's heading"),
    Column("time_in_long_steps", "ratio", "The share of the period in a counter's long steps"),
    Column("usual_long_step", "duration", "The median length of those steps"),
    Column("averaged_figure", "text", "For a finer log: mass, creditable or destroyed"),
    Column("averaged_tonnes", "mass", "That figure, at the declared interval"),
    Column("unaveraged_tonnes", "mass", "That figure, at the log's own step"),
    Column(
        "averaging_excess", "ratio", "How much less conservative the first is; negative if more"
    ),
)

INTERVALS = stream_table(
    "intervals",
    "One row for each interval of the period",
    *SPAN,
    Column("hours", "duration", "Its length"),
    Column("covered", "flag", "The standard covers the gas"),
    Column("flow", "metered", "In m3/h, Nm3/h or kg/h as metered; corrected or substituted"),
    Column("fraction", "ratio", "Of the stream's gas; corrected, sampled or substituted"),
    Column("temperature", "temperature", "After any calibration correction"),
    Column("pressure", "pressure", "Absolute, after any calibration correction"),
    Column("logged_pressure", "pressure", "Absolute, as logged"),
    Column("pressure_recorded", "flag", "The period has any pressure reading"),
    Column("measured_share", "ratio", "The fractions that F uses, as logged, added up"),
    Column("readings_share", "ratio", "Readings against the usual number, for a finer log"),
    Column("devices_operating", "count", "NULL where none is declared"),
    Column("counter_step", "duration", "The counter's long step that gave the flow, if one did"),
    Column("operates_throughout", "flag", "A device operates in every interval of that step"),
    Column("moisture", "concentration", "The mean of the campaign that applies"),
    Column("campaign_current", "flag", "That campaign is within one flow calibration interval"),
    Column("dry", "flag", "The gas is shown to be dry. Options A and D need it", "decision"),
    Column("option", "text", "The option that the interval took"),
    Column("humidity", "text", "For B and E: measured, saturated or dry"),
    Column("boiling", "flag", "The saturation pressure reaches the stream's pressure"),
    Column("in_scope", "flag", "Where this is false, the interval is unquantified", "decision"),
    Column("mass_flow", "mass flow", "F"),
    Column("mass", "mass", "F times the interval"),
    Column("normal_flow", "normal volume flow", "The metered flow, at normal conditions"),
    Column("capacity", "normal volume flow", "Of the devices that operate, added up"),
    Column("dryness_effect", "mass", "What the fall-back to a wet option changed"),
    Column("scope_effect", "mass", "What being out of scope took off"),
    Column("credited", "flag", "Destruction is shown in this interval", "decision"),
    Column("credit_effect", "mass", "What `credited` took off the creditable mass"),
    Column("status", "text", "measured, substituted or unquantified"),
    Column("reason", "text", "Why it has no F, or what was done to it"),
)

READINGS = stream_table(
    "readings",
    "One row for each cell that was not trusted, and one for the rest of each column",
    *CELL,
    Column("reading", "text", "flow, temperature, pressure, fraction or other"),
)

EXCLUSIONS = stream_table(
    "exclusions",
    "One row for each span that the project excludes, and that touches the period",
    Column("subject", "text", "The headings of the columns that it sets aside"),
    *SPAN,
    *ORIGIN,
    Column("duration", "duration", "Its length"),
    Column("reason", "text", "The reason that the project gives"),
    Column("effect", "mass", "The mass without those readings, less the mass with them"),
    Column("credit_effect", "mass", "The same for the creditable mass"),
    Column("gain", "mass", "How much less conservative it makes either; negative if more"),
    Column("mass", "mass", "The recomputed mass in the span"),
)

INSTRUMENTS = stream_table(
    "instruments",
    "One row for each instrument and kind of reading that the stream uses",
    *_INSTRUMENT,
    *ORIGIN,
    Column("kind", "text", "The kind of instrument, as declared"),
    Column("expected_kind", "text", "The kind of instrument that this reading needs"),
    Column("future_calibration", "date", "A calibration dated after the day of the check"),
    Column("sensor", "text", "capacitive, resistive or other"),
    Column("has_uncertainty", "flag", "True if an uncertainty is declared, else NULL"),
    Column(
        "longest_interval",
        "calendar span",
        "The standard's cap on the calibration interval, if it has one",
        "definition",
    ),
    Column("mass", "mass", "The recomputed mass while it serves"),
)

COVERAGE = stream_table(
    "coverage",
    "The time in which each instrument serves, cut at each calibration and where cover runs out",
    *_INSTRUMENT,
    *SPAN,
    *ORIGIN,
    Column("calibrated", "flag", "A calibration covers it. NULL without records"),
    Column("due", "date", "If it is uncovered, the day on which the last calibration ran out"),
    Column("closed", "flag", "It is uncovered, and a calibration follows it"),
    Column("closed_on", "date", "The day of that calibration"),
    Column("has_max_error", "flag", "True if a permissible error is declared, else NULL"),
    Column("has_found_error", "flag", "The next calibration records the error found"),
    Column("permissible_error", "text", "The instrument's max_error, as declared"),
    Column("error_next_found", "text", "The error that the next calibration found, as declared"),
    Column("times_permissible", "number", "If that was on time, its error over the permissible"),
    Column("trusted", "flag", "Where this is false, the readings are corrected", "decision"),
    Column("correction", "text", "How the readings were moved"),
    Column("effect", "mass", "What that changed"),
    Column("mass", "mass", "The recomputed mass in the stretch"),
)

CALIBRATIONS = stream_table(
    "calibrations",
    "One row for each calibration that covers or closes part of the period; "
    "an empty one for an instrument without records",
    *_INSTRUMENT,
    SPAN[0],
    *ORIGIN,
    Column("date", "date", "The day of the calibration"),
    Column("accredited_lab", "flag", "By an independent, accredited laboratory"),
    Column("zero_check", "flag", "Zero was checked with an inert gas"),
    Column("span_check", "flag", "A reading was checked with a standard gas"),
    Column("gas_certificate_until", "date", "The last day of that gas's certificate"),
)

CAMPAIGNS = stream_table(
    "campaigns",
    "One row for each day of moisture tests; an empty one if they are needed and there are none",
    *SPAN,
    *ORIGIN,
    Column("tests", "count", "Tests begun on the day"),
    Column("shortest_test", "duration", "The shortest of them"),
    Column("overlapping", "flag", "Two of them overlap"),
    Column("moisture", "concentration", "Their mean"),
    Column("on_test_day", "flag", "A flow meter calibration or surveillance test was that day"),
    Column("accepted", "flag", "The day counts as a campaign", "decision"),
)

GAPS = stream_table(
    "gaps",
    "One row for each unbroken gap in a reading that may be substituted",
    Column("subject", "text", "flow, fraction, or both"),
    Column("missing", "text", "The same for a reader: flow, methane content, or both"),
    *SPAN,
    Column("duration", "duration", "The whole gap, inside the period or not"),
    Column("both_missing", "duration", "The part of it that lacks the other reading too"),
    Column("fillable", "duration", "The rest"),
    Column("destruction_shown", "flag", "A device operates in all of the rest"),
    Column("window", "duration", "How far to look on each side", "definition"),
    Column("bounded", "flag", "Take the confidence bound, not the mean", "definition"),
    Column("readings_before", "count", "Measured values in the earlier window"),
    Column("readings_after", "count", "Measured values in the later window"),
    Column("window_coverage", "ratio", "The measured share of the emptier window"),
    Column("deviation", "ratio", "Of the other reading's mean, from its mean over the windows"),
    Column("allowed", "flag", "The gap may be filled", "decision"),
    Column("filled", "flag", "It was"),
    Column("mass", "mass", "The mass of the filled intervals in the period"),
)

OUTAGES = stream_table(
    "outages",
    "One row for each run of intervals in which the same devices, but not all, operate",
    Column("subject", "text", "The devices that are off"),
    *SPAN,
    Column("valves_close", "flag", "Every device's gas line closes when it is off"),
    Column("engines", "count", "Operating devices that are not flares"),
    Column("mass", "mass", "The methane metered"),
    Column("fuel_energy", "energy", "Those devices' output, divided by their conversion"),
    Column("flare_mass", "mass", "The methane that operating flares could take at capacity"),
    Column("explained_share", "ratio", "The share of the methane accounted for", "definition"),
    Column("credited", "flag", "The run earns credit", "decision"),
    Column("credit_effect", "mass", "What that took off the creditable mass"),
)

SAMPLES = stream_table(
    "samples",
    "One row for each sample taken in the period",
    SPAN[0],
    *ORIGIN,
    Column("value", "ratio", "The fraction found"),
    Column("method", "text", "As given, in lower case"),
    Column("protocol", "text", "The national or international protocol followed"),
    Column("stabilised", "duration", "How long the reading had been steady"),
    Column("eligible", "flag", "The sample counts", "decision"),
)

WEEKS = stream_table(
    "weeks",
    "One row for each seven-day block of a sampled stream",
    *SPAN,
    Column("week_share", "ratio", "Its days, as a share of seven"),
    Column("eligible_samples", "count", "Eligible samples in it"),
    Column("samples_due", "number", "How many it needs", "definition"),
    Column("quantified", "flag", "Its samples are enough", "decision"),
    Column("deviation", "ratio", "Of the next seven days' mean flow from its own"),
    Column("steady", "flag", "Where this is false, the fraction is discounted", "decision"),
    Column("effect", "mass", "What the discount changed"),
    Column("mass", "mass", "The recomputed mass"),
)

CLAIMS = stream_table(
    "claims",
    "One row for each claimed figure, of the whole period or of a part of it",
    Column("subject", "text", "The figure, and for a part also its name: mass for January 2025"),
    Column("figure", "text", "mass, creditable, destroyed, or flow for a claimed column"),
    Column("part", "text", "The name of the part, such as January 2025. NULL for a total"),
    *SPAN,
    *ORIGIN,
    Column("claimed", "mass", "The figure claimed"),
    Column("recomputed", "mass", "The same figure, recomputed"),
    Column("claimed_co2e", "emissions", "The claim as it was made. NULL unless that is in tCO2e"),
    Column("recomputed_co2e", "emissions", "The recomputed figure beside such a claim"),
    Column("excess", "ratio", "How much less conservative the claim is; negative if more"),
    Column("correction", "mass", "Recomputed less claimed"),
    Column("claims_credit", "flag", "The stream also claims a creditable or destroyed figure"),
    Column("creditable", "mass", "The recomputed creditable mass"),
    Column("excess_over_creditable", "ratio", "Of the claim, as a share of that"),
    Column("uncredited", "mass", "Creditable less claimed"),
    Column("yearly_emissions", "emissions", "Of all streams with this purpose, scaled to a year"),
    Column("materiality", "ratio", "The threshold that the report quotes", "definition"),
)

MASS_FLOW = Calculation(
    name="mass-flow",
    tables=(
        *(STREAMS, INTERVALS, READINGS, EXCLUSIONS, INSTRUMENTS, COVERAGE, CALIBRATIONS),
        *(CAMPAIGNS, GAPS, OUTAGES, SAMPLES, WEEKS, CLAIMS, *AUDIT_TABLES),
    ),
    parameters={
        "gas_constant": "gas constant",
        "normal_temperature": "temperature",
        "normal_pressure": "pressure",
        "molar_mass_N2": "molar mass",
        "molar_mass_H2O": "molar mass",
        "substitution_max_gap": "duration",
        "substitution_long_window": "duration",
        "substitution_confidence": "ratio",
        "sampling_week": "duration",
        "claim_tolerance": "ratio",
        "averaging_limit": "ratio",
        **limits.PARAMETERS,
        **limits.GAS_PARAMETERS,
        **AUDIT_PARAMETERS,
    },
)
