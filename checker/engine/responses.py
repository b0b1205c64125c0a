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
        written = response.id.strip().casefold()
        name = by_id.get(written)
        episodes = named[name] if name else []
        state, covered = _weigh(response, episodes)
        closed.update(episode.id for episode in covered)
        group_id = re.sub(r"(-\d{8}-\d{4})?(\.\d+)?$", "", written)
        title = None if episodes else resolved().get(group_id)
        row = response.place.row or 1
        records.append(
            ResponseRecord(
                **response.model_dump(exclude={"id", "seen"}),
                id=name or response.id,
                group=episodes[0].group if episodes else None,
                number=numbers[episodes[0].group] if episodes else None,
                title=title,
                state="resolved" if title else state,
                closed_episodes=len(covered),
                source=Rows(file=response.place.file, first=row, last=row),
            )
        )
    return records, closed


def _weigh(response: Response, episodes: list[Finding]) -> tuple[State, list[Finding]]:
    """A closure covers the episodes that the verifier saw, for as long as they stay as seen."""
    if not episodes:
        return "unmatched", []
    if not response.closed_by:
        return "open", []
    if not response.seen:
        return "unconfirmed", []
    covered = episodes_seen(response.seen, episodes)
    if not covered:
        return "lapsed", []
    return "closed" if len(covered) == len(episodes) else "partly_closed", covered
