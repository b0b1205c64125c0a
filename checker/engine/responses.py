"""Match responses to the findings that they answer. No tonnes and no verdict change."""

import re
from collections.abc import Callable, Mapping, Sequence

from checker.project.responses import Response
from checker.result.findings import Finding, Rows, episodes_seen
from checker.result.responses import ResponseRecord, State


def weigh_responses(
    responses: Sequence[Response],
    named: Mapping[str, list[Finding]],
    numbers: Mapping[str, str],
    resolved: Callable[[], Mapping[str, str]],
) -> tuple[list[ResponseRecord], set[str]]:
    """A record of each response, and the ids of the episodes that the responses close.

    `named` has the episodes that each id stands for, and `numbers` the number of each group.
    `resolved` gives the ids that findings would have if rules that are now met were not, each
    with its rule's title.
    """
    by_id = {name.casefold(): name for name in named}
    records, closed = [], set[str]()
    for response in responses:
        name = by_id.get(response.id.strip().casefold())
        episodes = named[name] if name else []
        if episodes and response.raised and not response.says_something:
            continue
        if episodes:
            (state, covered), title = _weigh(response, episodes), None
        else:
            (state, title), covered = _without_finding(response, resolved()), []
        closed.update(episode.id for episode in covered)
        row = response.place.row or 1
        records.append(
            ResponseRecord(
                **response.model_dump(exclude={"id", "seen", "raised"}),
                id=name or response.id,
                group=episodes[0].group if episodes else None,
                number=numbers[episodes[0].group] if episodes else None,
                title=title,
                state=state,
                closed_episodes=len(covered),
                source=Rows(file=response.place.file, first=row, last=row),
            )
        )
    return records, closed


def _without_finding(response: Response, resolved: Mapping[str, str]) -> tuple[State, str | None]:
    """The state and the title of a response whose finding this check did not raise."""
    group_id = re.sub(r"(-\d{8}-\d{4})?(\.\d+)?$", "", response.id.strip().casefold())
    if group_id in resolved:
        return "resolved", response.raised or resolved[group_id]
    return "superseded" if response.raised else "unmatched", response.raised


def _weigh(response: Response, episodes: list[Finding]) -> tuple[State, list[Finding]]:
    """A closure covers the episodes that the verifier saw, for as long as they stay as seen."""
    if not response.closed_by:
        return "open", []
    if not response.seen:
        return "unconfirmed", []
    covered = episodes_seen(response.seen, episodes)
    if not covered:
        return "lapsed", []
    return "closed" if len(covered) == len(episodes) else "partly_closed", covered
