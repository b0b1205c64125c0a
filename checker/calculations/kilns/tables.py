"""The fact tables of a charcoal project. Users' packs are written against these names."""

from checker.calculations.common import CELL, ORIGIN, SPAN
from checker.engine.tables import Calculation, Column, Table
from checker.readers.values import limits

_SIDE = (
    Column("subject", "text", "What a finding is about"),
    *ORIGIN,
    Column("side", "text", "baseline or project: whose kilns these are"),
)
_FAMILY = (*_SIDE, Column("family", "text", "The family's id"))
_RUN = (*_FAMILY, Column("run", "text", "The run's id, or its place in the family's list"))
_GAS_USE = (
    Column("gas_use", "text", "flared for the flare's rows, gainful for those of the equipment"),
    Column("flared_and_used", "flag", "The project has both a flare and such equipment"),
    Column("flare_kind", "text", "open or enclosed"),
    Column("flare_method", "text", "metered or time_fraction"),
)

PROJECT = Table(
    "project",
    "One row for the whole project",
    (
        *ORIGIN,
        Column("years", "number", "The period's length"),
        Column("days_to_come", "count", "Its days that lie after the day of the check"),
        Column("activity", "text", "replacement, retrofit, upgrade, greenfield or other"),
        Column("open_ended_baseline", "flag", "The baseline's kilns vent their gas"),
        Column("requires_control", "flag", "Local rules require methane to be controlled"),
        Column("compliance_rate", "ratio", "The share of the country's producers that comply"),
        Column("compliance_evidence", "text", "The kind of evidence for that share"),
        Column("same_biomass", "flag", "The raw material's type and source are unchanged"),
        Column("demonstrations_needed", "count", "The period's years, rounded, and at least one"),
        Column("demonstrations", "count", "Those of them that have a demonstration"),
        Column("hauled_raw_material", "mass", "Raw material as weighed"),
        Column("dry_raw_material", "mass", "Dry raw material, Q_raw"),
        Column("produced", "mass", "Charcoal as weighed"),
        Column("dry_charcoal", "mass", "Dry charcoal. NULL without its moisture"),
        Column("tested_yield", "ratio", "Of the project's tests or batches, else the baseline's"),
        Column("tested_moisture", "ratio", "Of the wood in the baseline's runs, on a dry basis"),
        Column("equipment_transferred", "flag", "Equipment came from or went to another activity"),
        Column("scrapping", "flag", "A programme relies on the scrapping of old kilns"),
        Column("installed", "count", "Units that the programme installed"),
        Column("scrapped", "count", "Units that it scrapped"),
        Column("scrapping_verified", "flag", "An independent party verified that"),
        Column("instruments", "count", "How many instruments the project file lists"),
        Column("declared_gwp", "number", "As the project file gives it"),
        Column("gwp_source", "text", "Where that comes from. NULL for words such as n/a"),
        Column("declared_capture", "ratio", "The capture efficiency that the project file gives"),
        Column("capture_source", "text", "Where that comes from. NULL for words such as n/a"),
        Column("declared_destruction", "ratio", "M_d, as the project file gives it"),
        Column("declared_leakage", "emissions", "As the project file gives it"),
        Column("raw_material_truck", "mass", "Capacity of a truck of raw material"),
        Column("raw_material_distance", "length", "Extra distance for a truck of raw material"),
        Column("charcoal_truck", "mass", "Capacity of a truck of charcoal"),
        Column("charcoal_distance", "length", "Extra distance for a truck of charcoal"),
        Column("truck_emissions", "emissions per distance", "Emission factor of the trucks"),
        Column("gwp", "number", "Of methane, as used", "definition"),
        Column("capture_efficiency", "ratio", "Capture efficiency, CFE", "definition"),
        Column(
            "legal_destruction",
            "ratio",
            "Methane that the law requires to be destroyed",
            "definition",
        ),
        Column("leakage", "emissions", "Leakage", "definition"),
        Column("gwp_CH4", "emissions per mass", "Global warming potential of methane"),
        Column("baseline_factor", "ratio", "Methane for each dry tonne in the baseline, SMG_b"),
        Column("project_factor", "ratio", "Methane for each dry tonne in the project, SMG_p"),
        Column("power", "emissions", "Emissions from electricity and fuel"),
        Column("support_fuel", "emissions", "Emissions from the fuel that keeps the gas alight"),
        Column(
            "without_emissions", "text", "The energy that was used, but is said to emit nothing"
        ),
        Column("flare_metered", "flag", "The methane that goes to the flare is metered"),
        Column("flare_efficiency", "ratio", "Efficiency of the flare while it is on, FE"),
        Column("use_efficiency", "ratio", "Efficiency of the equipment that uses the gas"),
        Column("time_flared", "ratio", "Share of the time in which the flare is on"),
        Column("time_used", "ratio", "Share of the time in which the equipment operates"),
        Column("time_vented", "ratio", "Share of the time in which nothing burns the gas"),
        Column("flared_and_used", "flag", "Part of the gas is flared and part is used"),
        Column("metered_on_standby", "mass", "Methane metered while no equipment uses the gas"),
        Column(
            "idle_methane", "mass", "What a flare's meter lacks of its usual rate, if off or idle"
        ),
        Column("metered_methane", "mass", "All the methane that a flare's meter saw"),
        # The pack's figures fill these.
        Column("baseline", "emissions", "Equation 1"),
        Column("transport", "emissions", "Equation 3"),
        Column("kiln_methane", "mass", "ME, by equation 5"),
        Column("fugitive", "emissions", "Equation 4"),
        Column("vented_methane", "mass", "Methane that nothing burnt"),
        Column("flaring", "emissions", "Equation 6 or 7"),
        Column("project_emissions", "emissions", "Equation 2"),
        Column("reductions", "emissions", "Equation 8"),
        Column("yearly_reductions", "emissions", "The reductions, scaled to a year", "definition"),
        Column("metered_share", "ratio", "Metered methane, against CFE times ME", "definition"),
    ),
)

LOTS = Table(
    "lots",
    "One row for each lot of raw material or of charcoal",
    (
        Column("subject", "text", "raw material or charcoal"),
        *ORIGIN,
        Column("lot", "text", "Its id, or its place in the list"),
        Column("date", "date", "The day on which it was weighed, if that is given"),
        Column("in_period", "flag", "That day is in the period. NULL without a date"),
        Column(
            "listed_before", "flag", "An earlier lot with no id has its date, mass and moisture"
        ),
        Column("weighed", "mass", "Its mass as weighed"),
        Column("moisture", "ratio", "On a dry basis"),
        Column("dry_mass", "mass", "NULL without its moisture"),
        Column("counted", "flag", "Where this is false, the lot is left out", "decision"),
    ),
)

FACTORS = Table(
    "factors",
    "One row for the baseline's emission factor, and one for the project's",
    (
        *_SIDE,
        Column("method", "text", "families, regression or value. NULL if none is given"),
        Column("certified_laboratory", "flag", "A regression's trials were analysed by one"),
        Column("slope", "number", "Of a regression, in kg/t for each degree"),
        Column("r_squared", "number", "Of a regression"),
        Column("trials", "count", "A regression's trials. Identical ones count once"),
        Column("trial_temperatures", "count", "The different temperatures among them"),
        Column("batch_share", "ratio", "The batches' dry wood, against the period's"),
        Column("factor", "ratio", "SMG: methane per dry raw material"),
    ),
)

FAMILIES = Table(
    "families",
    "One row for each family of kilns",
    (
        *_FAMILY,
        Column("runs", "count", "Its test runs. Those with the same data count once"),
        Column("bare_runs", "count", "Those given as a factor, with no test data"),
        Column("helium_runs", "count", "Those by helium tracing"),
        Column("same_design", "flag", "Its kilns are of one make and design"),
        Column("independent_tester", "flag", "An independent, certified party ran the tests"),
        Column("scale_error", "ratio", "Of the scale that weighed the wood"),
        Column("meter_error", "ratio", "Of the helium flow meter"),
        Column("calibrated_for_helium", "flag", "That meter is"),
        Column("final_report", "text", "The tests' report. NULL for words such as n/a"),
        Column("variation", "ratio", "CV of the runs' factors. NULL for a single run"),
        Column("quantile", "ratio", "Where the runs are cut off. NULL keeps none", "definition"),
        Column("runs_left_out", "count", "Those above that cut-off"),
        Column("factor", "ratio", "The mean of the runs kept"),
    ),
)

RUNS = Table(
    "runs",
    "One row for each test run",
    (
        *_RUN,
        Column("method", "text", "factor, mass_balance or helium"),
        Column("dry_wood", "mass", "Q_RAW"),
        Column("moisture", "ratio", "Of the wood, on a dry basis"),
        Column("same_as", "text", "An earlier run of the family that has the very same data"),
        Column("same_share", "ratio", "The share of the family's runs that have these data"),
        Column("counted", "flag", "Where this is false, the run is left out", "decision"),
        Column("similar_to", "text", "The earlier run, of any family, that is most like it"),
        Column("similar_share", "ratio", "The share of its gas analyses that equal that run's"),
        Column("in_step_with", "text", "The earlier run whose methane moves most like its own"),
        Column("correlation", "number", "Between the two runs' changes of methane"),
        Column("disks", "count", "Samples of the wood's moisture"),
        Column("widest_class", "length", "Of the diameter classes"),
        Column("sample_mismatch", "ratio", "Most that a class's shares of disks and logs differ"),
        Column("unsampled_classes", "count", "Classes with logs and no disk"),
        Column("oven_temperature", "temperature", "At which the disks were dried"),
        Column("charcoal", "mass", "Taken from the kiln"),
        Column("purity", "ratio", "Of the helium injected"),
        Column("least_helium", "ratio", "The lowest reading in the flue gas"),
        Column("most_helium", "ratio", "The highest"),
        Column("longest_gap", "duration", "Between one analysis and the next"),
        Column("late_start", "duration", "From ignition to the first analysis, at least zero"),
        Column("early_stop", "duration", "From the last analysis to sealing, at least zero"),
        Column("analyses_possible", "flag", "Every one of its analyses is possible"),
        Column("printed_gas", "mass", "MNC, by the printed equation"),
        Column("balanced_gas", "mass", "MNC, by the balance. NULL if that has no solution"),
        Column("gas", "mass", "MNC, as used", "definition"),
        Column("methane", "mass", "Released in the run"),
        Column("possible", "flag", "Where this is not true, the run has no factor", "decision"),
        Column("factor", "ratio", "Methane per dry wood"),
        Column("quantile", "ratio", "Where its family's runs are cut off"),
        Column("cut_off", "ratio", "The family's factor at its quantile"),
        Column("kept", "flag", "It enters the family's mean", "definition"),
    ),
)

ANALYSES = Table(
    "analyses",
    "One row for each gas analysis of a test run",
    (
        *_RUN,
        Column("method", "text", "mass_balance or helium"),
        Column("gases", "ratio", "The fractions that were analysed, added up"),
        Column("hydrogen_analysed", "flag", "A mass balance's analysis reports H2"),
        Column("outside_run", "duration", "How long before ignition or after sealing it was made"),
        Column("in_future", "flag", "It is dated after the day of the check"),
        Column("methane", "ratio", "By volume"),
        Column("helium", "ratio", "By volume, as analysed"),
        Column("possible", "flag", "Where this is not true, its run has no factor", "decision"),
    ),
)

TRIALS = Table(
    "trials",
    "One row for each laboratory trial of a regression",
    (
        *_SIDE,
        Column("temperature", "temperature", "Of the carbonisation"),
        Column("duration", "duration", "Of the carbonisation"),
        Column("charcoal_yield", "ratio", "Charcoal per raw material"),
        Column("factor", "ratio", "Methane per dry raw material"),
    ),
)

FIRINGS = Table(
    "firings",
    "One row for each field kiln or batch of a regression",
    (
        *_SIDE,
        Column("weighed", "mass", "A batch's wood, as weighed"),
        Column("interval", "duration", "Between its temperature readings"),
        Column("points", "count", "Across the kiln, that each reading averages"),
    ),
)

CONDITIONS = Table(
    "conditions",
    "One row for each use of a regression's line: the field's mean, or a batch",
    (
        *_SIDE,
        Column("batch", "text", "Its id or its place in the list. NULL for the field's mean"),
        Column("temperature", "temperature", "At which the line is read"),
        Column("coolest_trial", "temperature", "The low end of the trials' range"),
        Column("hottest_trial", "temperature", "Its high end"),
        Column("charcoal_yield", "ratio", "Charcoal per raw material"),
        Column("least_yield", "ratio", "Of the trials that record one"),
        Column("most_yield", "ratio", "Of the same"),
        Column("valid", "flag", "The line holds here", "decision"),
    ),
)

BURNERS = Table(
    "burners",
    "One row for the flare, and one for the equipment that uses the gas",
    (
        *ORIGIN,
        *_GAS_USE,
        Column("logged", "flag", "Its log holds any temperature or status. NULL with no log"),
        Column("interval", "duration", "As the project file declares it"),
        Column("usual_spacing", "duration", "The median time between intervals with a reading"),
        Column("readings", "count", "The intervals that have a reading of their own"),
        Column("longest_hold", "duration", "The longest `hold` of its readings. Zero without one"),
        Column("on_after_last_reading", "duration", "How long it counts as on after the last one"),
        Column("period_length", "duration", "Of the whole monitoring period"),
        Column("zero_is_on", "flag", "The equipment's limits take a reading of zero as operating"),
        Column("flow_basis", "text", "dry or wet"),
        Column("methane_basis", "text", "dry or wet"),
        Column("measured_together", "flag", "Flow and methane are read at one place and time"),
        Column("efficiency", "ratio", "FE, while it is on", "definition"),
        Column("time_on_without_log", "ratio", "What is assumed with no log", "definition"),
    ),
)

INTERVALS = Table(
    "intervals",
    "One row for each interval of the flare's log, or of the operating log",
    (
        *_GAS_USE,
        *SPAN,
        Column("hours", "duration", "Its length"),
        Column("temperature", "temperature", "Of the flame"),
        Column("unchanged", "duration", "How long that temperature stays exactly the same"),
        Column("operating", "flag", "The status of the equipment that uses the gas"),
        Column("flow", "normal volume flow", "To a metered flare"),
        Column("fraction", "ratio", "Of methane in that gas"),
        # It is false while `burning` is decided, and spares a finding once both burners are known.
        Column("covered", "flag", "The project's other burner takes this interval's gas"),
        Column("burning", "flag", "Where this is not true, the methane is vented", "decision"),
        Column("metered", "flag", "Where this is not true, the highest rate stands in", "decision"),
        Column("methane", "mass", "Metered, or this interval's share of ME"),
        Column("mass", "emissions", "Its part of PE_flaring"),
        Column("vented_effect", "emissions", "What not burning took off the reductions"),
    ),
)

READINGS = Table(
    "readings",
    "One row for each cell of the log that was not trusted, and one for the rest of each column",
    CELL,
)

CLAIMS = Table(
    "claims",
    "One row for each claimed figure",
    (
        Column("subject", "text", "baseline, project or reductions"),
        *ORIGIN,
        Column("scale", "text", "The methodology's: small or micro"),
        Column("claimed", "emissions", "The figure claimed"),
        Column("recomputed", "emissions", "The same figure, recomputed"),
        Column("excess", "ratio", "How much less conservative the claim is; negative if more"),
        Column("correction", "emissions", "Recomputed less claimed"),
        Column("materiality", "ratio", "The threshold that the report quotes", "definition"),
    ),
)

CHARCOAL = Calculation(
    name="charcoal",
    tables=(
        *(PROJECT, LOTS, FACTORS, FAMILIES, RUNS, ANALYSES, TRIALS, FIRINGS, CONDITIONS),
        *(BURNERS, INTERVALS, READINGS, CLAIMS),
    ),
    parameters={
        **limits.PARAMETERS,
        "gas_constant": "gas constant",
        "normal_temperature": "temperature",
        "normal_pressure": "pressure",
        "molar_mass_CH4": "molar mass",
        "flame_temperature": "temperature",
        "idle_meter_rate": "ratio",
        "claim_tolerance": "ratio",
        "in_step_analyses": "number",
        **{f"balance_mass_{gas}": "molar mass" for gas in ("CO2", "CO", "O2", "H2", "N2", "CH4")},
        "balance_molar_volume": "molar volume",
        "balance_ice_point": "temperature",
        "air_nitrogen": "ratio",
        "helium_background": "ratio",
        "tracer_mass_CH4": "molar mass",
        "tracer_molar_volume": "molar volume",
        "tracer_fugitive_factor": "number",
    },
)
