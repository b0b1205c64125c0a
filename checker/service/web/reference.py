"""The pages to look things up in: each standard's rules, and the API."""

from collections import defaultdict
from functools import cache
from typing import Any

from fastapi import APIRouter, HTTPException, Request, Response

from checker.engine.pack import Pack, Rule
from checker.engine.placeholders import split_at_placeholders
from checker.methodology import listing
from checker.result.evidence import Standard
from checker.service.web.needs import standards
from checker.service.web.rendering import render
from checker.standards import all_built_in_packs

router = APIRouter()


@cache
def _packs() -> dict[str, Pack]:
    return {pack.text.id: pack for pack in all_built_in_packs()}


def _pack(id: str) -> Pack:
    if id not in _packs():
        raise HTTPException(404, "There is no such built-in standard.")
    return _packs()[id]


def address_of(rule: str, applied: list[Standard]) -> str | None:
    """Return the page of a rule that a check applied. A user's own rules have none."""
    for standard in applied:
        pack = _packs().get(standard.id) if standard.built_in else None
        if pack and rule in pack.text.rules:
            return f"/standards/{standard.id}/{rule}"
    return None


@router.get("/standards")
def all_standards(request: Request) -> Response:
    kinds: dict[str, list[Pack]] = {"standard": [], "methodology": [], "tool": []}
    for id, pack in _packs().items():
        kind = "standard" if id in standards() else "methodology" if pack.text.totals else "tool"
        kinds[kind].append(pack)
    return render(request, "standards", kinds=kinds, notices=listing.notices_of)


@router.get("/standards/{id}")
def standard(request: Request, id: str, search: str = "") -> Response:
    pack, words = _pack(id), search.casefold().split()
    topics: dict[str, list[Rule]] = defaultdict(list)
    for rule in pack.rules:
        text = rule.text
        searched = (
            f"{text.id} {text.title} {text.source} {text.headline or ''} {text.message}".casefold()
        )
        if all(word in searched for word in words):
            topics[text.id.partition(".")[0]].append(rule)
    return render(
        request,
        "standard",
        pack=pack,
        topics=topics,
        search=search,
        notices=listing.notices_of(pack.text),
        inputs=listing.input_rows(pack.text),
        figures=listing.figure_rows(pack.text),
    )


@router.get("/standards/{id}/{name}")
def one_rule(request: Request, id: str, name: str) -> Response:
    pack = _pack(id)
    if not (rule := next((rule for rule in pack.rules if rule.text.id == name), None)):
        raise HTTPException(404, "This standard has no such rule.")
    table = pack.tables[rule.text.table]
    return render(request, "rule", pack=pack, rule=rule, table=table, pieces=split_at_placeholders)


@router.get("/docs")
def api_docs(request: Request) -> Response:
    """FastAPI's own pages need the internet, so this one is drawn from the same schema."""
    address = str(request.base_url).rstrip("/")
    return render(request, "api", schema=request.app.openapi(), address=address, kind=_kind)


def _kind(schema: dict[str, Any]) -> list[tuple[str, bool]]:
    """A JSON Schema's type as pieces of text, each marked if it names another schema."""
    match schema:
        case {"$ref": reference}:
            return [(reference.rpartition("/")[2], True)]
        case {"anyOf": [first, *others]}:
            return _kind(first) + [piece for o in others for piece in [(" or ", False), *_kind(o)]]
        case {"enum": words}:
            return [(", ".join(map(str, words)), False)]
        case {"items": item}:
            return [("list of ", False), *_kind(item)]
        case {"format": "binary"}:
            return [("file", False)]
    return [(schema.get("format") or schema.get("type", "anything"), False)]
