"""The fact tables of a flare under TOOL06. The pack's rules are written against these names."""

from checker.calculations.common import ORIGIN, SPAN
from checker.engine.tables import Calculation, Column, Table

# Every table has these, with one value for the whole flare.
FLARE_COLUMNS = (
    Column("stream", "text", "The id of the stream that feeds the flare"),
    Column("subject", "text", "The flare's id"),
    Column("flare_type", "text", "open, enclosed or low_height"),
    Column("efficiency_option", "text", "default, tested or continuous"),
    Column("backup", "flag", "The default efficiency stands in where a measured one is missing"),
    Column("shared_meter", "flag", "The stream's meter also serves another device"),
    Column("temperature_logged", "flag", "The project file names a column for its temperature"),
    Column("min_temperature", "temperature", "The lowest that the manufacturer specifies"),
    Column("max_temperature", "temperature", "The highest that the manufacturer specifies"),
    Column("min_flow", "normal volume flow", "The lowest that the manufacturer specifies"),
    Column("max_flow", "normal volume flow", "The highest that the manufacturer specifies"),
)


def _flare_table(name: str, meaning: str, *columns: Column) -> Table:
    return Table(name, meaning, (*FLARE_COLUMNS, *columns))


FLARES = _flare_table(
    "flares",
    "One row for each flare",
    *ORIGIN,
    Column("gas", "text", "The stream's greenhouse gas"),
    Column("source", "text", "landfill_gas, biogas, natural_gas_exhaust or other"),
    Column("interval", "duration", "The length of the stream's intervals"),
    Column("methane_share", "ratio", "The mean fraction of methane while the flare burns"),
    Column("other_gas", "text", "The most plentiful of the other gases that are logged"),
    Column("other_share", "ratio", "Its mean fraction while the flare burns"),
    Column("longest_hold", "duration", "The longest `hold` of its flow, temperature and exhaust"),
    Column("mean_measured", "ratio", "The mean of its measured efficiencies, weighted by methane"),
    Column("on_backup", "mass", "The methane for which the default stood in for a measurement"),
    Column("tests_listed", "count", "The efficiency tests that the project file lists"),
    Column("mass", "mass", "The methane sent to the flare"),
)

MINUTES = _flare_table(
    "minutes",
    "One row for each interval of the period, which the tool wants to be a minute",
    *SPAN,
    Column("hours", "duration", "Its length"),
    Column("mass", "mass", "The methane metered, by the mass flow tool"),
    Column("flame", "flag", "A flame is recorded throughout. False where there is no record"),
    Column("temperature", "temperature", "Of the exhaust gas, as logged"),
    Column("low_temperature", "temperature", "The same, less an overdue thermometer's error"),
    Column("high_temperature", "temperature", "The same, plus an overdue thermometer's error"),
    Column("temperature_unchanged", "duration", "How long that reading stays exactly the same"),
    Column("cold_for", "duration", "How long gas burns on with the exhaust under `cold_exhaust`"),
    Column("flow", "normal volume flow", "As metered, then normalised. Never a substituted flow"),
    Column("logged_oxygen", "ratio", "In the dry exhaust, as logged"),
    Column("exhaust_oxygen", "ratio", "The same, raised if its analyser is overdue"),
    Column("exhaust_methane", "ratio", "In the dry exhaust; raised if its analyser is overdue"),
    Column("exhaust_unchanged", "duration", "How long that methane reading stays exactly the same"),
    Column("unburnt", "mass", "The methane in the exhaust, by equations 3 to 14"),
    Column("tested_efficiency", "ratio", "The year's result of equation 1, if its tests suffice"),
    Column("flame_shown", "flag", "The rules on the flame are met", "decision"),
    Column("temperature_met", "flag", "The rules on the temperature are met", "decision"),
    Column("flow_met", "flag", "The rules on the flow are met", "decision"),
    Column("exhaust_measured", "flag", "The exhaust's analysis can be used", "decision"),
    Column("measured_efficiency", "ratio", "By Option B, where there is one", "definition"),
    Column("working_efficiency", "ratio", "The efficiency if every condition is met", "definition"),
    Column("efficiency", "ratio", "The flare's efficiency in this interval", "definition"),
    Column("lost", "mass", "What the unmet conditions took off the methane destroyed"),
)

TESTS = _flare_table(
    "tests",
    "One row for each efficiency test of Option B.1",
    *SPAN,
    *ORIGIN,
    Column("duration", "duration", "How long the test lasted"),
    Column("in_period", "flag", "The whole test lies in the monitoring period"),
    Column("accredited_lab", "flag", "An independent, accredited entity made it"),
    Column("inlet", "mass", "The methane sent to the flare during the test"),
    Column("unburnt", "mass", "The methane that the test found in the exhaust"),
    Column("mean_flow", "normal volume flow", "The mean flow during the test"),
    Column("earlier_flow", "normal volume flow", "The mean flow of the months before it"),
    Column("history_complete", "flag", "The logs reach back over all of those months"),
    Column("history_share", "ratio", "The share of those months for which a flow is logged"),
    Column("unburnt_share", "ratio", "The test's ratio in equation 1", "definition"),
    Column("valid", "flag", "The test counts", "decision"),
)

YEARS = _flare_table(
    "years",
    "Under Option B.1, one row for each twelve months from the period's start",
    *SPAN,
    *ORIGIN,
    Column("whole_year", "flag", "The period holds all twelve months"),
    Column("valid_tests", "count", "The tests in it that count"),
    Column("mean_unburnt_share", "ratio", "The mean of their ratios"),
    Column("first_to_last", "calendar span", "The time from the first of them to the last"),
    Column("longest_wait", "calendar span", "The longest time from one of them to the next"),
    Column("mass", "mass", "The methane metered"),
    Column("tested_efficiency", "ratio", "The result of equation 1", "definition"),
)

MAINTENANCE = _flare_table(
    "maintenance",
    "Under Option B, the period cut at each maintenance event",
    *SPAN,
    *ORIGIN,
    Column("maintained", "date", "The day of the last maintenance. NULL if none is recorded"),
    Column("due", "date", "The last day for the next, by the manufacturer's schedule"),
    Column("until", "date", "The day of the next, or else the period's last day"),
    Column("mass", "mass", "The methane metered"),
)

ANALYSER_CHECKS = _flare_table(
    "analyser_checks",
    "Under Option B.2, one row for each calibration of an exhaust analyser that bears on the "
    "period; an empty one for an analyser without records",
    Column("analyser", "text", "The instrument and what it reads"),
    *ORIGIN,
    Column("date", "date", "The day of the calibration"),
    Column("zero_check", "flag", "Zero was checked"),
    Column("span_check", "flag", "A typical value was checked with a standard gas"),
)

RESIDUAL_GASES = ("CH4", "CO", "CO2", "O2", "H2", "H2S", "NH3", "N2")
ELEMENTS = ("C", "H", "O", "N")

FLARING = Calculation(
    name="flaring",
    tables=(FLARES, MINUTES, TESTS, YEARS, MAINTENANCE, ANALYSER_CHECKS),
    parameters={
        **{f"molar_mass_{gas}": "molar mass" for gas in RESIDUAL_GASES},
        **{f"atomic_mass_{element}": "molar mass" for element in ELEMENTS},
        "gas_constant": "gas constant",
        "reference_pressure": "pressure",
        "reference_temperature": "temperature",
        "molar_volume": "molar volume",
        "oxygen_in_air": "ratio",
        "methane_density": "concentration",
        "cold_exhaust": "temperature",
        "test_flow_history": "calendar span",
    },
)
