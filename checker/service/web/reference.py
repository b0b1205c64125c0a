"""The pages to look things up in: each standard's rules, and the API."""

from collections import defaultdict
from typing import Any

from fastapi import APIRouter, HTTPException, Request, Response

from checker.engine.pack import Pack, Rule
from checker.service.web.needs import standards
from checker.service.web.rendering import render

router = APIRouter()


def _pack(id: str) -> Pack:
    if id not in standards():
        raise HTTPException(404, "There is no such built-in standard.")
    return standards()[id]


@router.get("/standards")
def all_standards(request: Request) -> Response:
    return render(request, "standards", standards=standards())


@router.get("/standards/{id}")
def standard(request: Request, id: str, search: str = "") -> Response:
    pack, words = _pack(id), search.casefold().split()
    topics: dict[str, list[Rule]] = defaultdict(list)
    for rule in pack.rules:
        text = rule.text
        searched = f"{text.id} {text.title} {text.source} {text.message}".casefold()
        if all(word in searched for word in words):
            topics[text.id.partition(".")[0]].append(rule)
    return render(request, "standard", pack=pack, topics=topics, search=search)


@router.get("/standards/{id}/{name}")
def one_rule(request: Request, id: str, name: str) -> Response:
    pack = _pack(id)
    if not (rule := next((rule for rule in pack.rules if rule.text.id == name), None)):
        raise HTTPException(404, "This standard has no such rule.")
    table = pack.calculation.by_name[rule.text.table]
    return render(request, "rule", pack=pack, rule=rule, table=table)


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
