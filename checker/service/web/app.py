"""Put the routes together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from typing import Any

from fastapi import FastAPI

from checker.service.form import api as form_api
from checker.service.jobs.reader import Reader
from checker.service.jobs.runner import working
from checker.service.jobs.store import Store
from checker.service.settings import Settings
from checker.service.web import (
    api,
    checks,
    errors,
    evidence_api,
    form,
    reference,
    results,
    round_api,
    round_pages,
    site,
)
from checker.service.web.guard import Guard
from checker.version import __version__


class _App(FastAPI):
    def openapi(self) -> dict[str, Any]:
        """The guard asks for the token, so FastAPI does not know of it."""
        schema = super().openapi()
        schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        schema["security"] = [{"token": []}] if self.state.settings.token else []
        schema["paths"]["/healthz"]["get"]["security"] = []
        return schema


def create_app(settings: Settings, store: Store) -> FastAPI:
    reader = Reader(settings)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with working(store, settings), closing(reader):
            yield

    app = _App(
        title="ghgcheck",
        version=__version__,
        summary="Check every meter reading of a carbon project against its standard.",
        docs_url=None,  # FastAPI's own pages load scripts from another site
        redoc_url=None,
        lifespan=lifespan,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.settings, app.state.store, app.state.reader = settings, store, reader
    app.add_middleware(Guard, settings=settings)
    for kind in (*errors.EXPECTED, Exception):
        app.add_exception_handler(kind, errors.explain)
    app.include_router(evidence_api.api)
    app.include_router(form_api.router)
    app.include_router(round_api.router)
    app.include_router(api.router)  # after the others, since it takes any name for an output's
    for pages in (site, checks, results, round_pages, form, reference):
        app.include_router(pages.router, include_in_schema=False)
    return app
