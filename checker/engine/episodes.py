"""Merge the adjacent rows that a rule did not pass into episodes, and trace their evidence."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import polars as pl

from checker.engine.pack import Pack, Rule
from checker.engine.sums import group_sum
from checker.engine.tables import Facts
from checker.result.findings import Rows

# Past this many, one rule's further episodes are gathered into a last one, to bound memory.
MAX_EPISODES = 100_000
MAX_WORDS = 4  # different texts quoted from one column of one episode
_MICROSECONDS_IN_HOUR = 3.6e9


@dataclass(frozen=True, slots=True)
class Episode:
    """Adjacent rows, all about one subject, that a rule failed or could not settle."""

    unknown: bool
    subject: str | None
    start: datetime | None
    end: datetime | None
    # The same span in hours since 1970, in which a change of the clocks does no harm.
    first_hour: float | None
    last_hour: float | None
    count: int
    variants: str  # a 1 for each of the rule's variants that fits its first row, and else a 0
    effect_t: float | None
    affected_t: float | None
    effect_tco2e: float | None
    affected_tco2e: float | None
    # For each quoted column, its least and greatest value, or for text and flags a few values.
    observed: Mapping[str, Sequence[Any]]
    # The same for the columns that placeholders name, over the rows that share its variants.
    values: Mapping[str, Sequence[Any]]
    sources: list[Rows]


def find_episodes(
    pack: Pack,
    rule: Rule,
    facts: Facts,
    verdicts: pl.Series,
    observed: Sequence[str],
    named: Sequence[str],
) -> list[Episode]:
    """The episodes of one rule, with the values of the `observed` and the `named` columns."""
    rows = _number(_open_rows(pack, rule, facts, verdicts, [*observed, *named]))
    columns = pack.tables[facts.table.name].by_name

    def summary(name: str, values: pl.Expr) -> pl.Expr:
        if columns[name].kind in ("text", "flag"):
            return values.drop_nulls().unique(maintain_order=True).head(MAX_WORDS)
        return values.min().append(values.max()).drop_nulls()

    # A sentence written for one cause must not quote a neighbouring row that has another.
    alike = pl.col("=variants") == pl.col("=variants").first()
    summaries = [summary(name, pl.col(name)).alias(f"observed {name}") for name in observed]
    for name in named:
        values = pl.col(name).filter(alike) if rule.variants else pl.col(name)
        summaries.append(summary(name, values).alias(f"value {name}"))
    tonnes = ["=effect_t", "=affected_t", "=effect_tco2e", "=affected_tco2e"]
    episodes = rows.group_by("=episode", maintain_order=True).agg(
        pl.col("=unknown", "=subject", "=start", "=variants").first(),
        pl.col("=end").max(),
        pl.len().alias("=count"),
        *(pl.when(pl.col(name).count() > 0).then(group_sum(pl.col(name))) for name in tonnes),
        *summaries,
    )
    sources = _sources(facts, rows, episodes)
    fields = episodes.select(
        *("=unknown", "=subject", "=start", "=end"),
        (pl.col("=start", "=end").dt.epoch("us") / _MICROSECONDS_IN_HOUR).name.suffix(" hour"),
        *("=count", "=variants", *tonnes),
    )
    observations = {name: episodes[f"observed {name}"].to_list() for name in observed}
    values_named = {name: episodes[f"value {name}"].to_list() for name in named}
    found = []
    for index, row in enumerate(fields.iter_rows()):
        seen = {name: values[index] for name, values in observations.items()}
        quoted = {name: values[index] for name, values in values_named.items()}
        arguments: tuple[Any, ...] = (*row, seen, quoted, sources.get(index + 1, []))
        found.append(Episode(*arguments))
    return found


def _open_rows(
    pack: Pack, rule: Rule, facts: Facts, verdicts: pl.Series, quoted: list[str]
) -> pl.DataFrame:
    """The rows that did not pass. The names of the columns that are not quoted start with "="."""
    table, effect = pack.tables[facts.table.name], rule.text.effect
    added = {
        name: pack.definitions[name]
        for name in [*quoted, effect]
        if name in table.by_name and name not in facts.table.by_name
    }
    needed = {"subject", "start", "end", "file", "row", "mass", effect, *quoted}
    formulas = [*added.values(), *rule.variants]
    needed.update(pack.columns_used(facts.table, formulas))
    not_passed = ~verdicts.fill_null(False)
    frame = facts.frame.select(name for name in facts.frame.columns if name in needed)
    frame = frame.with_columns(verdicts.is_null().alias("=unknown")).filter(not_passed)
    fitting = [when.polars.fill_null(False).cast(pl.Int8).cast(pl.String) for when in rule.variants]
    asked = {name: formula.polars for name, formula in added.items()}
    asked["=variants"] = pl.concat_str(fitting) if fitting else pl.lit("")
    frame = frame.with_columns(pack.evaluate(facts.table, frame, facts.constants, formulas, asked))

    def column(name: str | None, dtype: pl.DataType) -> pl.Expr:
        if name and name in facts.constants:
            return pl.lit(facts.constants[name], dtype)
        value = pl.col(name) if name and name in frame.columns else pl.lit(None, dtype)
        return value.cast(dtype).fill_nan(None) if dtype == pl.Float64 else value

    def in_tco2e(name: str | None) -> pl.Expr:
        tonnes = column(name, pl.Float64())
        if name in table.by_name and table.by_name[name].kind == "emissions":
            return tonnes
        return tonnes * _gwp(facts.gwp or {}, column("start", clock))

    clock = frame.schema.get("start", pl.Datetime("us"))  # with the site's time zone
    columns = {
        "=subject": column("subject", pl.String()),
        "=start": column("start", clock),
        "=end": column("end", clock),
        "=file": column("file", pl.String()),
        "=row": column("row", pl.Int64()),
        "=effect_t": column(effect, pl.Float64()),
        "=affected_t": column("mass", pl.Float64()),
        "=effect_tco2e": in_tco2e(effect),
        "=affected_tco2e": in_tco2e("mass"),
        **{name: column(name, table.by_name[name].dtype) for name in quoted},
    }
    return frame.select("=unknown", "=variants", **columns)


def _gwp(by_year: Mapping[int, float], start: pl.Expr) -> pl.Expr:
    """The GWP of each row: that of the year in which it starts, where the years differ."""
    if len(set(by_year.values())) <= 1:
        return pl.lit(next(iter(by_year.values()), None), pl.Float64)
    return start.dt.year().replace_strict(dict(by_year), default=None, return_dtype=pl.Float64)


def _number(rows: pl.DataFrame) -> pl.DataFrame:
    """The rows in order, each with the number of its episode, counted from 1."""
    topic = ["=unknown", "=subject"]
    mixed = rows["=unknown"].n_unique() > 1 or rows["=subject"].null_count() < rows.height
    if mixed or not rows["=start"].is_sorted():
        rows = rows.sort(*topic, "=start", maintain_order=True)
    new_topic = pl.any_horizontal(pl.col(name).ne_missing(pl.col(name).shift()) for name in topic)
    apart = (pl.col("=start") > pl.col("=end").shift()).fill_null(True)
    within_limit = (new_topic | apart).cum_sum() <= MAX_EPISODES
    return rows.with_columns((new_topic | (apart & within_limit)).cum_sum().alias("=episode"))


def _sources(facts: Facts, rows: pl.DataFrame, episodes: pl.DataFrame) -> dict[int, list[Rows]]:
    """The files and rows that hold the evidence of each episode, by the episode's number."""
    rows = rows.select("=episode", file="=file", row="=row")
    if "file" not in facts.table.by_name and facts.trace is not None:
        times = facts.trace["start"]
        spans = episodes.drop_nulls(["=start", "=end"])
        index = spans.select(
            "=episode",
            index=pl.int_ranges(
                times.search_sorted(spans["=start"], "left"),
                times.search_sorted(spans["=end"], "left"),
                dtype=pl.UInt32,
            ),
        )
        index = index.explode("index").drop_nulls()
        rows = facts.trace.select("file", "row")[index["index"]].with_columns(index["=episode"])
    found = (
        rows.drop_nulls(["file", "row"])
        .group_by("=episode", "file", maintain_order=True)
        .agg(first=pl.col("row").min(), last=pl.col("row").max())
    )
    sources = defaultdict(list)
    for episode, file, first, last in found.iter_rows():
        sources[episode].append(Rows(file=file, first=first, last=last))
    return sources
