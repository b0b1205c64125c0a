"""The columns that every fact table of a gas stream has."""

from checker.engine.tables import Column, Table

# Each has one value for the whole stream, which `Setting.constants` gives.
STREAM_COLUMNS = (
    Column("stream", "text", "The stream's id"),
    Column("gas", "text", "The greenhouse gas, such as CH4"),
    Column("source", "text", "landfill_gas, biogas, natural_gas_exhaust or other"),
    Column("purpose", "text", "baseline or project. A leakage stream counts as project"),
    Column("declared_option", "text", "A to F, as the project file says"),
    Column("scale", "text", "The methodology's: large, small or micro"),
    Column("nitrogen_balance", "text", "allowed or forbidden"),
    Column("devices", "count", "How many destruction devices are declared"),
    Column("sampled", "flag", "The fraction comes from samples"),
    Column("basis", "text", "dry or wet: the basis of the gas's own fraction"),
    Column("design_pressure", "pressure", "The line's declared design pressure, absolute"),
)


def stream_table(name: str, meaning: str, *columns: Column) -> Table:
    return Table(name, meaning, (*STREAM_COLUMNS, *columns))
