"""Say what went wrong with a request: as JSON to a program, and as a page to a person."""

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from checker.errors import InputError
from checker.service.jobs.store import OvertakenError, QueueFullError
from checker.service.web.rendering import render

EXPECTED = (HTTPException, RequestValidationError, InputError, OvertakenError, QueueFullError)
_TITLES = {
    404: "There is no such page",
    409: "This cannot be done now",
    413: "The upload is too large",
    429: "The service is busy",
    500: "Something went wrong",
}


def explain(request: Request, error: Exception) -> Response:
    problem = _as_problem(error)
    status, path = problem.status_code, request.scope["path"]
    response: Response
    if path.startswith("/api/") or path in ("/healthz", "/openapi.json"):
        response = JSONResponse({"detail": problem.detail}, status)
    elif status == 401:
        onward = path if request.method == "GET" else "/"
        response = render(request, "sign-in", status, onward=onward, wrong=False)
    else:
        title = _TITLES.get(status, "That could not be done")
        response = render(request, "error", status, title=title, detail=problem.detail)
    response.headers.update(problem.headers or {})
    return response


def _as_problem(error: Exception) -> HTTPException:
    match error:
        case HTTPException():
            return error
        case InputError():
            return HTTPException(400, str(error))
        case RequestValidationError():
            faults = (f"{fault['loc'][-1]}: {fault['msg']}." for fault in error.errors())
            return HTTPException(400, " ".join(faults))
        case OvertakenError():
            return HTTPException(409, str(error))
        case QueueFullError():
            detail = "Too many checks are waiting. Try again in a minute."
            return HTTPException(429, detail, {"Retry-After": "60"})
    return HTTPException(500, "The service failed. Its log has the details.")
