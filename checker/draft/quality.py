"""Find the columns in which a logger says whether its readings are good."""

import re
from collections.abc import Sequence

from checker.draft import roles
from checker.draft.models import Heading, QualityGuess
from checker.readers.files.headings import split_unit
from checker.readers.values.quality import is_quality_heading

_OPC_GOOD = 192


def quality_of_rows(headings: Sequence[Heading], long: bool) -> QualityGuess | None:
    """Return the column that gives the quality of each whole row, if there is one."""
    return _first_telling([h for h in headings if is_quality_heading(h.name, long)])


def quality_beside(column: str, headings: Sequence[Heading]) -> QualityGuess | None:
    """Return the column that is named after a reading, as `ch4_status` is after `ch4`."""
    wanted = roles.words_of(split_unit(column)[0]).split()
    return _first_telling(
        [
            heading
            for heading in headings
            if roles.says(heading, roles.ABOUT_A_READING)
            and re.sub(roles.ABOUT_A_READING, "", roles.words_of(heading.name)).split() == wanted
        ]
    )


def _first_telling(headings: Sequence[Heading]) -> QualityGuess | None:
    """Return the first of these columns that tells good readings from others."""
    for heading in headings:
        good = _good_states(heading)
        if good or len(heading.states) > 1:
            return QualityGuess(column=heading.name, good=good, states=heading.states)
    return None


def _good_states(heading: Heading) -> list[str]:
    """Return the states that mean good by a common convention. Being usual is not enough."""
    states = heading.states
    if str(_OPC_GOOD) in states:
        return [state for state in states if state.isdecimal() and int(state) >= _OPC_GOOD]
    words = "good|ok|valid" + "|1|true" * roles.says(heading, "valid")
    return [state for state in states if re.fullmatch(words, state, re.I)]
