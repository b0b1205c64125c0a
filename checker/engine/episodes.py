"""Merge the rows that a rule did not pass into episodes, and trace each to its evidence."""

from collections import defaultdict

import polars as pl

from checker.engine.tables import Facts
from checker.result.findings import Rows

# Past this many, one rule's further episodes are gathered into a last one, to bound memory.
MAX_EPISODES = 100_000
_MAX_WORDS = 4  # different texts quoted from one column of one episode


def find_episodes(
    facts: Facts, verdicts: pl.Series, quoted: list[str], effect: str | None
) -> tuple[pl.DataFrame, dict[int, list[Rows]]]:
    """One row for each episode, and the evidence of each by its number.

    Each quoted column `x` gives `low x` and `high x`, or for text and flags a list, `all x`.
    """
    rows = _number(_open_rows(facts, verdicts, quoted, effect))
    summaries = []
    for name in quoted:
        if facts.table.by_name[name].kind in ("text", "flag"):
            words = pl.col(name).drop_nulls().unique(maintain_order=True).head(_MAX_WORDS)
            summaries.append(words.alias(f"all {name}"))
        else:
            summaries.append(pl.col(name).min().alias(f"low {name}"))
            summaries.append(pl.col(name).max().alias(f"high {name}"))
    totals = {
        name: pl.when(pl.col(name).count() > 0).then(pl.col(name).sum())
        for name in ("=effect", "mass")
    }
    episodes = rows.group_by("episode", maintain_order=True).agg(
        pl.col("unknown", "subject", "start").first(),
        pl.col("end").max(),
        *summaries,
        count=pl.len(),
        **totals,
    )
    return episodes, _sources(facts, rows, episodes)


def _open_rows(
    facts: Facts, verdicts: pl.Series, quoted: list[str], effect: str | None
) -> pl.DataFrame:
    def column(name: str | None, dtype: pl.DataType) -> pl.Expr:
        if name and name in facts.constants:
            return pl.lit(facts.constants[name], dtype)
        return pl.col(name) if name and name in facts.frame.columns else pl.lit(None, dtype)

    clock = facts.frame.schema.get("start", pl.Datetime("us"))  # with the site's time zone
    columns = {
        "subject": column("subject", pl.String()),
        "start": column("start", clock),
        "end": column("end", clock),
        "file": column("file", pl.String()),
        "row": column("row", pl.Int64()),
        "mass": column("mass", pl.Float64()),
        "=effect": column(effect, pl.Float64()),
        **{name: column(name, facts.table.by_name[name].dtype) for name in quoted},
    }
    return (
        facts.frame.with_columns(verdicts.alias("=verdict"))
        .lazy()
        .filter(~pl.col("=verdict").fill_null(False))
        .select(**columns, unknown=pl.col("=verdict").is_null())
        .collect()
    )


def _number(rows: pl.DataFrame) -> pl.DataFrame:
    topic = ["unknown", "subject"]
    mixed = rows["unknown"].n_unique() > 1 or rows["subject"].null_count() < rows.height
    if mixed or not rows["start"].is_sorted():
        rows = rows.sort(*topic, "start", maintain_order=True)
    new_topic = pl.any_horizontal(pl.col(name).ne_missing(pl.col(name).shift()) for name in topic)
    apart = (pl.col("start") > pl.col("end").shift()).fill_null(True)
    within_limit = (new_topic | apart).cum_sum() <= MAX_EPISODES
    return rows.with_columns(episode=(new_topic | (apart & within_limit)).cum_sum())


def _sources(facts: Facts, rows: pl.DataFrame, episodes: pl.DataFrame) -> dict[int, list[Rows]]:
    if "file" not in facts.table.by_name and facts.trace is not None:
        times = facts.trace["start"]
        spans = episodes.drop_nulls(["start", "end"])
        index = spans.select(
            "episode",
            index=pl.int_ranges(
                times.search_sorted(spans["start"], "left"),
                times.search_sorted(spans["end"], "left"),
                dtype=pl.UInt32,
            ),
        )
        index = index.explode("index").drop_nulls()
        rows = facts.trace.select("file", "row")[index["index"]].with_columns(index["episode"])
    found = (
        rows.drop_nulls(["file", "row"])
        .group_by("episode", "file", maintain_order=True)
        .agg(first=pl.col("row").min(), last=pl.col("row").max())
    )
    sources = defaultdict(list)
    for episode, file, first, last in found.iter_rows():
        sources[episode].append(Rows(file=file, first=first, last=last))
    return sources
