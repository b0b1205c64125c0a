"""The columns of a stream's sheet. The formulas are the standard's equations, as printed.

They are written apart from the check's own calculation, so that each tests the other.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import polars as pl

from checker.report.workbook.constants import efficiency_name, molar_mass_name
from checker.result.streams import Equations, StreamResult

TIME, TEXT, TONNES = "yyyy-mm-dd hh:mm", "@", "0.000000"
_EXCEL_EPOCH = 25_569  # days to 1970
_DAY = 86_400_000_000
_UNQUANTIFIED = '{status}="unquantified"'


@dataclass(frozen=True)
class Column:
    """It holds values from the check, or a formula in which {key} is a cell of the same row."""

    key: str
    heading: str
    content: pl.Expr | str
    format: str = "General"
    note: str = ""  # under the heading
    width: float = 13

    def value(self, constants: Mapping[str, float]) -> pl.Expr:
        """What the cell shows. A formula is worked out from its own text, which is nearly SQL."""
        if isinstance(self.content, pl.Expr):
            return self.content.alias(f"={self.key}")
        sql = self.content.replace('""', "NULL").replace('"', "'")
        sql = sql.replace("MIN(", "LEAST(").replace("MAX(", "GREATEST(")
        sql = re.sub(r"ISNUMBER\((.*?)\)", r"(\1 IS NOT NULL)", sql)
        sql = re.sub(r"\bN\((.*?)\)", r"COALESCE(\1,0)", sql)
        sql = re.sub(r"\w+", lambda w: f"({constants[w[0]]!r})" if w[0] in constants else w[0], sql)
        return (
            pl.sql_expr(re.sub(r"\{(\w+)\}", r'"=\1"', sql)).cast(pl.Float64).alias(f"={self.key}")
        )


def columns_of(stream: StreamResult, number: int) -> list[Column]:
    local = pl.col("start").dt.replace_time_zone(None).dt.epoch("us") / _DAY + _EXCEL_EPOCH
    columns = [
        Column("start", "Start", local, TIME, "site's clock", width=17),
        Column("hours", "Length, h", pl.col("hours"), width=9),
        Column("status", "Status", pl.col("status"), TEXT),
        Column("option", "Option", pl.col("option"), TEXT, width=9),
        *_readings(stream),
    ]
    if stream.equations:
        columns += _Chain(stream, stream.equations).columns()
        columns += _credit(stream, number)
    columns.append(Column("ours", "F by ghgcheck, kg/h", pl.col("F_kg_h"), "0.000"))
    if "claimed_F_kg_h" in stream.intervals.collect_schema():
        columns.append(Column("claimed", "F claimed, kg/h", pl.col("claimed_F_kg_h"), "0.000"))
    return [
        *columns,
        Column("reason", "Why it has no F, or what was done", pl.col("reason"), TEXT, width=34),
        Column("file", "File", pl.col("file"), TEXT, width=20),
        Column("row", "Row", pl.col("row"), width=9),
    ]


def _fraction_key(stream: StreamResult, gas: str) -> str:
    return "v" if gas == stream.gas else "v_" + re.sub("[^A-Za-z0-9]", "", gas)


def _readings(stream: StreamResult) -> Iterator[Column]:
    """Where the check corrected or filled a reading, the sheet shows by how much."""
    present = stream.intervals.collect_schema().names()
    flow = next(name for name in present if name.startswith("flow_"))
    readings = {
        flow: ("flow", "Flow", ", " + flow.removeprefix("flow_").replace("_", "/")),
        "temperature_K": ("T", "Temperature", ", K"),
        "pressure_Pa": ("P", "Absolute pressure", ", Pa"),
        "fraction": ("v", f"{stream.gas} fraction", ""),
    }
    for gas in stream.equations.other_gases if stream.equations else []:
        readings[f"fraction_{gas}"] = (_fraction_key(stream, gas), f"{gas} fraction", "")
    moved = (pl.col(name).ne_missing(pl.col(f"logged_{name}")).any() for name in readings)
    adjusted = stream.intervals.select(moved).collect().row(0, named=True)
    for name, (key, label, unit) in readings.items():
        used, logged = pl.col(name), pl.col(f"logged_{name}")
        if not adjusted[name]:
            yield Column(key, label + unit, used, note="as logged")
            continue
        change = pl.when(used.ne_missing(logged)).then(used - logged.fill_null(0))
        yield Column(f"{key}_logged", label + unit, logged, note="as logged")
        yield Column(f"{key}_change", "Adjustment", change, note="corrected or filled")
        was, by = f"{{{key}_logged}}", f"{{{key}_change}}"
        formula = f'IF(ISNUMBER({by}),N({was})+{by},IF(ISNUMBER({was}),{was},""))'
        yield Column(key, label + unit, formula, note="as used")


@dataclass(frozen=True)
class _Chain:
    """From the readings to F. Options A and D fall back to a wet option interval by interval."""

    stream: StreamResult
    equations: Equations

    def columns(self) -> list[Column]:
        declared, wet = self.stream.option, self.equations.wet_option
        columns: list[Column] = []
        mass_flow = {}  # by the number of its equation
        if declared not in "CF":
            columns += self._dry_basis()
            mass_flow["5"] = "{V_db}*{v}*{rho}"
        if wet in "CF":
            columns += self._wet_basis()
            mass_flow["9"] = "{V_wb_n}*{v}*{rho_n}"
        formula = next(iter(mass_flow.values()))
        if len(mass_flow) > 1:
            formula = self._if_wet(mass_flow["9"], mass_flow["5"])
        return [
            *columns,
            self._step("F", "F, kg/h", " or ".join(mass_flow), formula, "0.000"),
            self._step("mass", "Mass, t", "", "{F}*{hours}/1000", TONNES),
        ]

    def _step(
        self, key: str, heading: str, equation: str, formula: str, format: str = "0.00000"
    ) -> Column:
        note = f"equation {equation}" if equation[:1].isdigit() else equation
        return Column(key, heading, f'IF({_UNQUANTIFIED},"",{formula})', format, note)

    def _if_wet(self, wet: str, dry: str = '""') -> str:
        option = self.equations.wet_option
        return wet if option == self.stream.option else f'IF({{option}}="{option}",{wet},{dry})'

    @property
    def _by_mass(self) -> bool:
        return self.stream.option in "DEF"

    def _mixture(self, with_water: bool) -> str:
        gases = [self.stream.gas, *self.equations.other_gases]
        shares = {
            g: f"{{{_fraction_key(self.stream, g)}}}" for g in gases if with_water or g != "H2O"
        }
        parts = [f"{share}*{molar_mass_name(gas)}" for gas, share in shares.items()]
        return f"{'+'.join(parts)}+(1-{'-'.join(shares.values())})*MM_N2"

    def _density(self, molar_mass: str, actual: bool = False) -> str:
        """Temperature and pressure cancel, unless the volume is at actual conditions."""
        return f"{{P}}*{molar_mass}/(R_u*{{T}})" if actual else f"P_n*{molar_mass}/(R_u*T_n)"

    def _dry_basis(self) -> Iterator[Column]:
        humid = self.stream.humidity in ("measured", "saturated")
        if humid or self._by_mass:
            yield self._step("MM_db", "Dry molecular mass, kg/kmol", "3", self._mixture(False))
        if humid:
            yield from self._humidity()
        if self._by_mass:
            dry = self._dried("{flow}/(1+{m_H2O})") if humid else "{flow}"
            yield self._step("M_db", "Dry mass flow, kg/h", "14", dry, "0.000")
            yield self._step("rho_db", "Dry density, kg/Nm3", "13", self._density("{MM_db}"))
            yield self._step("V_db", "Dry flow, Nm3/h", "12", "{M_db}/{rho_db}", "0.000")
        else:
            if humid:
                water = 'IF(ISNUMBER({m_H2O}),{m_H2O}*{MM_db}/MM_H2O,"")'
                yield self._step("v_H2O_db", "Water, m3/m3 dry gas", "8", water)
            dry = self._dried("{flow}/(1+{v_H2O_db})") if humid else "{flow}"
            heading = "Dry flow, m3/h" if self.equations.actual_volume else "Dry flow, Nm3/h"
            yield self._step("V_db", heading, "7", dry, "0.000")
        density = self._density(molar_mass_name(self.stream.gas), self.equations.actual_volume)
        yield self._step("rho", f"Density of {self.stream.gas}, kg/m3", "6", density)

    def _dried(self, formula: str) -> str:
        """At boiling point the humidity has no value, and no dry gas is left."""
        return self._if_wet(f"IF(ISNUMBER({{m_H2O}}),{formula},0)", "{flow}")

    def _humidity(self) -> Iterator[Column]:
        heading = "Humidity, kg/kg dry gas"
        if self.stream.humidity == "measured":
            yield Column("C_H2O", "Moisture, kg/m3", pl.col("moisture_kg_m3"), note="campaign mean")
            yield self._step("rho_db_n", "Dry density, kg/Nm3", "2", self._density("{MM_db}"))
            yield self._step("m_H2O", heading, "1", self._if_wet("{C_H2O}/{rho_db_n}"))
            return
        kelvin = "MIN(MAX({T},T_lowest),T_critical)"
        a = "({theta}*{theta}+water_n1*{theta}+water_n2)"
        b = "(water_n3*{theta}*{theta}+water_n4*{theta}+water_n5)"
        c = "(water_n6*{theta}*{theta}+water_n7*{theta}+water_n8)"
        theta = self._if_wet(f"{kelvin}+water_n9/({kelvin}-water_n10)")
        pressure = self._if_wet(f"1000000*POWER(2*{c}/(SQRT(POWER({b},2)-4*{a}*{c})-{b}),4)")
        humidity = 'IF({p_sat}<{P},{p_sat}*MM_H2O/(({P}-{p_sat})*{MM_db}),"")'
        yield self._step("theta", "Theta", "IAPWS-IF97", theta, "0.000")
        yield self._step("p_sat", "Saturation pressure, Pa", "IAPWS-IF97", pressure, "0.0")
        yield self._step("m_H2O", heading, "4", self._if_wet(humidity))

    def _wet_basis(self) -> Iterator[Column]:
        equation, volume = "", "{flow}"
        if self._by_mass:
            yield self._step("MM_wb", "Wet molecular mass, kg/kmol", "17", self._mixture(True))
            yield self._step("rho_wb", "Wet density, kg/Nm3", "16", self._density("{MM_wb}"))
            equation, volume = "15", "{flow}/{rho_wb}"
        elif self.equations.actual_volume:
            equation, volume = "11", "{flow}*(T_n/{T})*({P}/P_n)"
        yield self._step("V_wb_n", "Wet flow, Nm3/h", equation, volume, "0.000")
        density = self._density(molar_mass_name(self.stream.gas))
        yield self._step("rho_n", f"Density of {self.stream.gas}, kg/Nm3", "10", density)


def _credit(stream: StreamResult, number: int) -> Iterator[Column]:
    if not stream.devices:
        return
    efficiencies = []
    for n, device in enumerate(stream.devices, 1):
        operates = pl.selectors.by_name(device.column).as_expr().cast(pl.Int8)
        yield Column(f"on_{n}", f"{device.id} operates", operates, note="1 is yes")
        efficiencies.append(f"IF({{on_{n}}}=1,{efficiency_name(number, n)},1)")
    shown = (pl.col("creditable_t") == pl.col("mass_t")) & pl.col("efficiency").is_not_null()
    yield Column("credit", "Destruction shown", shown.cast(pl.Int8), note="1 is yes")
    lowest = f"MIN({','.join(efficiencies)},1)"
    for key, heading, note, formula in [
        ("creditable", "Creditable, t", "", "{mass}*{credit}"),
        ("destroyed", "Destroyed, t", "lowest efficiency", f"{{creditable}}*{lowest}"),
    ]:
        yield Column(key, heading, f'IF({_UNQUANTIFIED},"",{formula})', TONNES, note)
