"""Fill the fields that a result stored by an earlier release lacks."""

from checker.result.charcoal import CharcoalResult
from checker.result.evidence import Standard
from checker.result.project import ProjectSummary
from checker.result.reductions import Reductions, Totals, Vintage, whole_tonnes


def reductions_of_stored(
    charcoal: CharcoalResult, project: ProjectSummary, standard: Standard
) -> Reductions:
    """Return a charcoal project's totals as reductions, with the whole period as one vintage."""
    claimed = {figure.figure: figure.claimed_t for figure in charcoal.claim.figures}
    totals = Totals(
        baseline_t=charcoal.baseline_t,
        project_t=charcoal.project_t,
        leakage_t=charcoal.leakage_t,
        reductions_t=charcoal.reductions_t,
        whole_t=whole_tonnes(charcoal.reductions_t),
        claimed_t=claimed.get("reductions"),
    ).model_dump()
    years = "-".join(dict.fromkeys(str(day.year) for day in (project.start, project.end)))
    return Reductions(
        **totals,
        pack=standard.id,
        title=standard.title,
        vintages=[Vintage(**totals, id=years, start=project.start, end=project.end)],
        bridge=charcoal.bridge,
        claim=charcoal.claim,
        caveats=charcoal.caveats,
    )
