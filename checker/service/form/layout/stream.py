"""A gas stream: its logs, its readings, its moisture and samples, its devices and its claim."""

from functools import partial

from checker.project.streams import wet_option
from checker.service.form.document import At
from checker.service.form.fields import Either, Flag, Need, Node, Offer, Section, Several, Text, Way
from checker.service.form.layout import readings
from checker.service.form.layout.devices import DEVICES
from checker.service.form.layout.instruments import instrument
from checker.service.form.layout.readings import BASES, column, reading, unit, unit_at
from checker.service.form.layout.records import DAY, HOW_TO_READ, MOMENT, date_order, named, records

_SOURCES = {
    "landfill_gas": "Landfill gas",
    "biogas": "Biogas",
    "natural_gas_exhaust": "Exhaust of natural gas",
    "other": "Other",
}
_GASES = ("CH4", "N2O", "CO2", "SF6", "CF4", "C2F6")
_OTHER_GASES = ("CO2", "O2", "N2", "CO", "H2", "H2O")
_PURPOSES = {"baseline": "The baseline", "project": "Project emissions", "leakage": "Leakage"}
_OPTIONS = {
    "A": "A: volume of dry gas",
    "B": "B: wet volume, analysed dry",
    "C": "C: wet volume, analysed wet",
    "D": "D: mass of dry gas",
    "E": "E: wet mass, analysed dry",
    "F": "F: wet mass, analysed wet",
}


def _option(stream: At) -> str:
    return (stream / "option").text.upper()


def _gas(stream: At) -> str:
    return (stream / "gas").text or "CH4"


def _fitting_options(stream: At) -> str:
    flow = unit_at(stream / "readings/flow" / 0)
    basis = stream / "sampling/basis" or stream / "readings/fractions" / _gas(stream) / 0 / "basis"
    if not flow or basis.text not in BASES:
        return "The monitoring plan names it."
    by_mass = flow.dimension.startswith("mass")
    return (
        f"This meter and analyser fit {wet_option(by_mass, basis.text)}, "
        f"or {'D' if by_mass else 'A'} if the gas is dry."
    )


def _other_streams(stream: At) -> dict[str, str]:
    return named([id for s in stream.parent.items if s != stream and (id := (s / "id").text)])


def _rename(id: At, earlier: str) -> None:
    for stream in id.stream.parent.items:
        if earlier and id.text and (stream / "collected_by").text == earlier:
            (stream / "collected_by").set(id.text)


def _move_fraction(gas: At, earlier: str) -> None:
    """The column that was chosen for the stream's gas stays so when the gas is corrected."""
    fractions = gas.stream / "readings/fractions"
    if gas.text and (old := fractions / (earlier or "CH4")) and not fractions / gas.text:
        (fractions / gas.text).set(old.value)
        old.remove()


_ABOUT = [
    Text("id", "Name", need="required", then=_rename, hint="Keep it the same in each round."),
    Text("source", "Source", need="required", choices=_SOURCES, shared=True),
    Text("gas", "Greenhouse gas", need="required", choices=named(_GASES), then=_move_fraction),
    Text(
        "purpose",
        "Its tonnes count towards",
        need="required",
        choices=_PURPOSES,
        hint="Methane that is destroyed counts towards the baseline.",
        shared=True,
    ),
    Text(
        "option",
        "Measurement option",
        need="required",
        choices=_OPTIONS,
        hint=_fitting_options,
        shared=True,
    ),
]


def _logs(at: At) -> dict[str, str]:
    survey = at.subject.survey
    registers = {register.file for register in survey.registers}
    logs = {file for table in survey.logs for file in table.files}
    return named([name for name in survey.tables if name in logs or name not in registers])


def _time_columns(at: At) -> dict[str, str]:
    tables = at.subject.logs_of(at.stream)
    return named([name for t in tables for name in (*t.time, *(h.name for h in t.headings))])


def _take_layout(files: At, _: str) -> None:
    """Fill in how the first log is laid out, for a stream that had none."""
    log = files.parent
    for table in files.subject.survey.logs:
        if (files / 0).text in table.files and not log / "time/column":
            (log / "time/column").set(table.time)
            if table.long:
                (log / "long").set(dict(table.long))


_TIME = [
    Text(
        "interval", "Interval", need="required", hint="The step of the calculation, such as 15 min."
    ),
    Text(
        "time/marks",
        "A time marks its interval’s",
        choices={"start": "Start", "end": "End"},
        example="Start",
    ),
    date_order("time/format"),
    Several(
        "time/column", "Columns with the date and time", need="required", choices=_time_columns
    ),
]
_LAYOUT = [
    *HOW_TO_READ,
    Several("missing", "Values that mean no reading", hint="One to a line, such as -999."),
    Text("long/tag", "Column of tags", hint="If the log has a row for each tag and time."),
    Text("long/value", "Column of values", need="required", when=lambda at: at / "long/tag"),
    *readings.QUALITY,
    readings.EXCLUDE,
]
_LOGS = [
    Several("files", "Files", need="required", choices=_logs, then=_take_layout),
    Section("", "Time", _TIME, folded=True),
    Section("", "How the logs are read", _LAYOUT, folded=True),
]


def _is_gauge(entry: At) -> bool:
    known = unit_at(entry)
    return (entry / "gauge").text.casefold() == "true" or bool(known and known.gauge)


_PRESSURE = [
    Flag(
        "gauge",
        "The pressure is",
        choices={"true": "Gauge: above the air’s", "false": "Absolute"},
        example="Absolute",
        when=lambda entry: (known := unit_at(entry)) is None or known.gauge is None,
    ),
    Either(
        "ambient",
        ways={
            "column": Way(
                "It is logged",
                lambda entry: isinstance((entry / "ambient").value, dict),
                [
                    Section(
                        "ambient",
                        "",
                        [column(label="Column of the air pressure"), unit(readings.PRESSURES)],
                    )
                ],
                lambda _: {"ambient": {"column": None}},
            ),
            "fixed": Way(
                "Give one figure",
                lambda _: True,
                [
                    Text(
                        "ambient",
                        "The site’s air pressure",
                        need="required",
                        unit="mbar",
                        shared=True,
                    )
                ],
            ),
        },
        when=_is_gauge,
    ),
]


def _condition_need(entry: At) -> Need:
    """A volume at actual conditions means nothing without the temperature and the pressure."""
    units = filter(None, map(unit_at, (entry.stream / "readings/flow").items))
    return "required" if any(u.dimension.startswith("volume") for u in units) else "optional"


_BASIS = Text(
    "basis",
    "The analyser measures",
    need="required",
    choices=BASES,
    hint="Dry, if the sample is cooled or dried first.",
    shared=True,
)


def _fraction(gas: str, need: Need) -> Node:
    key = f"readings/fractions/{gas}"
    return reading(key, f"{gas} content", readings.CONTENTS, "gas_analyser", need, [_BASIS])


_SAMPLE = [
    Text("time", "Time", need="required", example=MOMENT),
    Text("value", "Value", need="required", unit="%"),
    Text("method", "Method"),
    Text("stabilised", "Stabilised", unit="min"),
    Text("protocol", "Protocol"),
]
_SAMPLING = [
    _BASIS,
    instrument("gas_analyser"),
    Text("landfill_capacity", "Waste that the landfill takes in", need="advised", unit="t/day"),
    Text("population", "Population", hint="For T-VER only: N in Yamane’s formula."),
    records("samples", "Samples", _SAMPLE, add="Add a sample"),
]


def _content(stream: At) -> Node:
    gas = _gas(stream)
    ways = {
        "logged": Way(
            "It is logged", lambda at: "sampling" not in at.keys, [_fraction(gas, "required")]
        ),
        "sampled": Way(
            "It is sampled, and not logged",
            lambda at: "sampling" in at.keys,
            [Section("sampling", f"{gas} content, from samples", _SAMPLING)],
            lambda _: {"sampling": {"basis": None}},
        ),
    }
    return Either("", ways=ways, keys=("sampling", f"readings/fractions/{gas}"))


def _readings(stream: At) -> list[Node]:
    others = dict.fromkeys([*(stream / "readings/fractions").keys, *_OTHER_GASES])
    more = [
        reading(
            "readings/counter",
            "The flow meter’s counter",
            readings.COUNTERS,
            "flow_meter",
            nodes=readings.FLOW,
        ),
        *(_fraction(gas, "optional") for gas in others if gas != _gas(stream)),
    ]
    return [
        reading(
            "readings/flow", "Flow", readings.flow_units, "flow_meter", "required", readings.FLOW
        ),
        _content(stream),
        reading(
            "readings/temperature",
            "Gas temperature",
            readings.TEMPERATURES,
            "thermometer",
            _condition_need,
        ),
        reading(
            "readings/pressure",
            "Gas pressure",
            readings.PRESSURES,
            "pressure_transducer",
            _condition_need,
            _PRESSURE,
        ),
        Text(
            "design_pressure",
            "The line’s design pressure",
            need="advised",
            unit="mbar",
            hint="With no pressure logged, it shows that the gas is under the standard’s limit.",
            when=lambda at: not at / "readings/pressure",
            shared=True,
        ),
        Section("", "Other gases, and the meter’s counter", more, folded=True),
    ]


_MOISTURE_TEST = [
    Text("start", "Start", need="required", example=MOMENT),
    Text("end", "End", need="required", example=MOMENT),
    Text("moisture", "Moisture", need="required", unit="mg/m3"),
]
_MOISTURE = [
    Text(
        "humidity",
        "The gas’s moisture is",
        choices={"assumed": "Assumed", "measured": "Measured by tests"},
        example="Assumed",
        when=lambda at: _option(at) in ("B", "E"),
    ),
    Text("moisture_uncertainty", "Uncertainty of the tests", example="such as 5 %"),
    Several("surveillance_tests", "Days of the meter’s surveillance tests", hint="One to a line."),
    records("moisture_tests", "Moisture tests", _MOISTURE_TEST, add="Add a moisture test"),
]
_IN_TONNES = "such as 120.5 t"
_TOTALS = [
    Text("mass", "Mass", example=_IN_TONNES),
    Text("creditable", "Creditable", example=_IN_TONNES),
    Text("destroyed", "Destroyed", example=_IN_TONNES),
]
_CLAIMED_PART = [
    Text("month", "Month", example="yyyy-mm"),
    Text("year", "Year"),
    Text("start", "Start", example=DAY),
    Text("end", "End", example=DAY),
    *_TOTALS,
]
_CLAIM = [
    *_TOTALS,
    records("parts", "By month or year", _CLAIMED_PART, add="Add a month or a year"),
    readings.logged("flow", "The project’s own mass flow", [unit(named(["kg/h", "t/h", "lb/h"]))]),
]
_OTHER = [
    Text("other_gases", "Share of gases that the standard does not list", unit="%", shared=True),
    Text(
        "collected_by",
        "It is a branch of",
        choices=_other_streams,
        example="No other stream",
        hint="The stream that meters all the gas, this one’s included.",
        when=_other_streams,
    ),
]


def stream_nodes(stream: At) -> list[Node]:
    return [
        Section("", "The gas", [*_ABOUT, Section("", "More about this gas", _OTHER, folded=True)]),
        Section("readings", "Logs", _LOGS),
        Section("", "Readings", _readings),
        Section(
            "",
            "What destroys the gas",
            [
                Flag(
                    "analyser_downstream_of_meter",
                    "The analyser is just after the meter",
                    need="advised",
                    when=lambda at: len((at / "devices").items) > 1,
                ),
                DEVICES,
            ],
        ),
        Section("", "Moisture", _MOISTURE, folded=True),
        Section(
            "claimed",
            "What the project claims for this stream",
            _CLAIM,
            folded=True,
            hint="In tonnes of the gas (t), or in tCO2e.",
        ),
        Offer(
            "remove", "Remove this stream", partial(At.remove, within=stream.top), undo="removal"
        ),
    ]
