"""Put a project's responses beside its project file, where the command reads them too."""

from collections.abc import Iterable, Mapping

from checker.project.file import load_project
from checker.project.inputs import Inputs
from checker.project.responses import Response
from checker.readers.records.table import RecordTables
from checker.service.rounds.ledger import Answer, Closure, Ledger, key_of, plain_text
from checker.service.work.project_file import ProjectFile, overwrite

FILE = "ghgcheck-responses.yaml"
_HEADER = "# The responses to this project's findings, as the ghgcheck service had them.\n"


class Responses:
    """Those of the ledger, together with those that came in the uploaded files."""

    def __init__(self, project: ProjectFile, ledger: Ledger, raised: Mapping[str, str]) -> None:
        self.news: dict[str, Answer] = {}  # what the files add to the ledger
        self._project, self._ledger = project, ledger
        named = _named_by(project)
        own_raised = {key_of(r.id): r.raised for r in named if r.raised}
        self._raised = own_raised | dict(raised)
        self._in_file = (answers_from(named), own_raised)
        self.take(answers_from(named))

    @property
    def answers(self) -> dict[str, Answer]:
        return self._ledger.answers()

    def take(self, given: Mapping[str, Answer]) -> int:
        """Add what a file says that is new, and return to how many findings it did."""
        news = self._ledger.news_in(given)
        self._ledger = Ledger([*self._ledger.edits, *self._ledger.revise(news).edits])
        for id, answer in news.items():
            parts = {part: getattr(answer, part) for part in answer.model_fields_set}
            self.news[id] = self.news.get(id, Answer()).model_copy(update=parts)
        return len(news)

    def save(self) -> bool:
        """Write them, unless the project already names just these. Return whether it wrote."""
        if (self.answers, self._raised) == self._in_file:
            return False
        self._in_file = (self.answers, self._raised)
        overwrite(self._project.folder / FILE, _as_yaml(*self._in_file).encode())
        self._project.values["responses"] = FILE
        self._project.save()
        return True


def _named_by(project: ProjectFile) -> list[Response]:
    if not project.values.get("responses"):
        return []
    inputs = Inputs(project.folder, project.root)
    read_table = RecordTables(inputs, project.path.name).read
    return load_project(project.path, inputs, read_table).responses


def answers_from(responses: Iterable[Response]) -> dict[str, Answer]:
    answers = {key_of(response.id): answer_from(response) for response in responses}
    return {id: answer for id, answer in answers.items() if answer != Answer()}


def answer_from(response: Response) -> Answer:
    """It sets only the fields that the response fills in."""
    closure = response.closed_by and Closure(
        by=response.closed_by,
        reason=plain_text(response.reason or ""),
        on=response.closed_on,
        seen=response.seen,
    )
    parts = {
        "reply": plain_text(response.reply or ""),
        "documents": list(response.documents),
        "assessment": plain_text(response.assessment or ""),
        "closure": closure,
    }
    return Answer.model_validate({part: value for part, value in parts.items() if value})


def _as_yaml(answers: Mapping[str, Answer], raised: Mapping[str, str]) -> str:
    lines = []
    for id in {**raised, **answers}:
        answer = answers.get(id, Answer())
        texts = {"raised": raised.get(id), "reply": answer.reply, "assessment": answer.assessment}
        if closure := answer.closure:
            texts |= {"closed_by": closure.by, "closed_on": str(closure.on or "")}
            texts |= {"reason": closure.reason, "seen": closure.seen}
        lines.append(f"{_quoted(id)}:")
        lines += [f"  {key}: {_quoted(text)}" for key, text in texts.items() if text]
        if answer.documents:
            lines.append(f"  documents: [{', '.join(map(_quoted, answer.documents))}]")
    return _HEADER + ("\n".join(lines) or "{}") + "\n"


def _quoted(text: str) -> str:
    r"""Text that is read back letter for letter.

    A YAML library would not do. ghgcheck mends pasted YAML, so it would change a no-break space,
    and take "see\ncertificate.pdf" for a Windows path. It leaves numbered escapes alone.
    """

    def letter(character: str) -> str:
        if character in '"\\':
            return f"\\{character}"
        if character.isprintable():
            return character
        return (
            f"\\u{ord(character):04X}" if ord(character) <= 0xFFFF else f"\\U{ord(character):08X}"
        )

    return f'"{"".join(map(letter, text))}"'
