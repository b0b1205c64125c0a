"""Show a workspace's form, and change it. These read users' files, so a worker runs them."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from checker.draft import Answers, Site, project_text
from checker.errors import InputError, suggest
from checker.project.document import MAX_BYTES, parse_document, text_of
from checker.service.files import names_in
from checker.service.form.building import Built, build
from checker.service.form.document import At, is_blank
from checker.service.form.faults import Found, Lines, faults_in
from checker.service.form.fields import Control
from checker.service.form.layout.files import take_register, unused_files, unused_flows
from checker.service.form.parts import Button, Change, Changes, Fault, Form, Part, Step
from checker.service.form.subject import Subject, places_in
from checker.service.form.survey import Survey, survey_files
from checker.service.form.workspace import State, Workspace, replace_file
from checker.service.form.yaml_text import rewritten, values_in
from checker.service.settings import MAX_FILES, MAX_UNPACKED, MB
from checker.service.work.unpack import unpack

TEXT, UNDO = "text", "undo"  # the names of the two controls that stand for no one place
_ABOUT_TEXT = (
    "The other steps read and write this file, and the command checks it alike. You need not "
    "change it here, unless it holds something that they do not show."
)


def _survey(workspace: Workspace) -> Survey:
    kept = (workspace.survey, workspace.check.out / workspace.survey.name)
    survey = survey_files(workspace.root, workspace.file.parent, *kept)
    written = survey.model_dump_json().encode()
    if not workspace.survey.is_file() or workspace.survey.read_bytes() != written:
        replace_file(workspace.survey, written)
    return survey


def _prepared(workspace: Workspace, state: State) -> Survey:
    """Return the files' survey, and draft the project file if there is none yet."""
    survey = _survey(workspace)
    if not workspace.file.is_file():
        state.checked = _drafted(survey.site, workspace.standard)
        replace_file(workspace.file, state.checked)
    return survey


def _drafted(site: Site | None, standard: str | None) -> bytes:
    """Return `init`'s draft with its guesses marked, and without its blanks and its advice."""
    text = project_text(site, Answers(standard=standard), advice=False) if site else "format: 1\n"
    content = text.encode()
    return rewritten(content, _without_blanks(values_in(content, "the draft")))


def _without_blanks(node: Any) -> Any:
    if isinstance(node, dict):
        inner = {key: _without_blanks(value) for key, value in node.items()}
        return {key: value for key, value in inner.items() if not is_blank(value)}
    return list(map(_without_blanks, node)) if isinstance(node, list) else node


def _subject(workspace: Workspace, content: bytes, survey: Survey) -> Subject:
    return Subject(values_in(content, workspace.file.name), workspace.file, workspace.root, survey)


def show(workspace: Workspace, trying: bool = False) -> Form:
    """Return the form as it stands. `trying` says that a check is being asked for."""
    with workspace.opened() as state:
        survey, content = _prepared(workspace, state), workspace.file.read_bytes()
        state.tried |= trying
        text = Part(kind="code", name=TEXT, label=workspace.file.name, hint=_ABOUT_TEXT)
        page = Part(kind="step", name="step:file", label="The project file", parts=[text])
        form = Form(
            edition=state.edition,
            revision=workspace.revision,
            steps=[Step(id="file", page=page)],
            changed=workspace.has_changes(state),
            tried=state.tried or bool(workspace.refusal),
            undo=state.undo and Button(name=UNDO, label=f"Undo the {state.undo[0]}"),
        )
        try:
            text.value = text_of(content)
            subject = _subject(workspace, content, survey)
        except InputError as error:  # it is no YAML, so it can only be mended as text
            text.faults = [str(error)]
            form.faults = [Fault(step="file", name=TEXT, where=page.label, message=str(error))]
            return form
        built = build(subject)
        built.show_guesses(Lines.of(parse_document(content, workspace.file.name)), text.value)
        form.faults = built.place(faults_in(subject))
        if workspace.refusal and not form.faults:
            form.refusal = _refusal(workspace, built)
        form.name = (subject.top / "project/name").text
        form.steps[:0] = built.steps
        form.unused_files = unused_files(subject.top)
        form.unused_flows = list(map(str, unused_flows(subject.top)))
        return form


def _refusal(workspace: Workspace, built: Built) -> list[Fault]:
    """Put the check's refusal beside its fields, as far as those are still as it found them."""
    name, subject = workspace.file.name, built.subject
    try:
        document = parse_document((workspace.source / workspace.project).read_bytes(), name)
    except (InputError, OSError):
        return []
    checked = Subject(document, workspace.file, workspace.root, subject.survey)
    faults = [_at_its_file(fault, checked) for fault in Lines.of(document).read(workspace.refusal)]
    return built.place(
        f for f in faults if At(checked, f.steps).value == At(subject, f.steps).value
    )


def _at_its_file(fault: Found, subject: Subject) -> Found:
    """A fault in a log or a table belongs to the field that names the file."""
    for at in places_in(subject.top) if not fault.steps else ():
        if "." in at.text and any(map(fault.cause.startswith, subject.files_named(at.text))):
            return Found(at.steps[:-1] if isinstance(at.steps[-1], int) else at.steps, fault.cause)
    return fault


def change(workspace: Workspace, sent: Changes, as_page: bool = False) -> bool:
    """Make all the changes and return True, or make none because they are for another edition.

    A page may send every field that it shows, so with `as_page` those that are as before are
    passed over.
    """
    with workspace.opened() as state:
        survey = _prepared(workspace, state)
        if sent.edition not in (None, state.edition):
            return False
        if any(c.name == TEXT for c in sent.changes) and sent.revision not in (
            None,
            workspace.revision,
        ):
            return False
        editor = _Editor(workspace, state, survey, workspace.file.read_bytes())
        for each in editor.differing(sent.changes) if as_page else sent.changes:
            if not editor.make(each):
                if as_page:
                    return False
                hint = suggest(each.name, editor.built.bindings.controls, "There are")
                raise InputError(f"The form has no field or button '{each.name}' now. {hint}")
        editor.save()
        return True


class _Editor:
    """Makes changes in memory, so that a fault in a later one leaves the file as it was."""

    def __init__(self, workspace: Workspace, state: State, survey: Survey, content: bytes) -> None:
        self._workspace, self._state, self._survey = workspace, state, survey
        self._content = content
        self._built: Built | None = None
        self._values: dict[str, Any] | None = None  # once they have been changed
        self._dropped: list[Path] = []

    @property
    def built(self) -> Built:
        if self._built is None:
            workspace = self._workspace
            values = self._values or values_in(self._content, workspace.file.name)
            self._built = build(Subject(values, workspace.file, workspace.root, self._survey))
        return self._built

    def differing(self, changes: list[Change]) -> list[Change]:
        return list(filter(self._differs, changes))

    def _differs(self, change: Change) -> bool:
        if change.name in (TEXT, UNDO):
            return True
        control, value = self.built.bindings.controls.get(change.name), change.value
        if control and isinstance(control.value, list) and isinstance(value, str):
            value = value.splitlines()
        return not control or control.value != value

    def make(self, change: Change) -> bool:
        if change.name == TEXT:
            text = "\n".join(change.value) if isinstance(change.value, list) else change.value
            if (text := text.replace("\r\n", "\n")) != text_of(self._written()).replace(
                "\r\n", "\n"
            ):
                self._start_from(text.encode())
                self._state.undo = None
        elif change.name == UNDO and self._state.undo:
            self._start_from(self._state.undo[1])
            self._state.undo = None
        elif control := self._control(change.name):
            # An undo restores the whole file, so it is offered only until the next change.
            self._state.undo = (control.undo, self._written()) if control.undo else None
            self._state.edition += bool(control.undo)
            control.act(change.value)
            self._dropped += self.built.subject.dropped
            self._values, self._built = self.built.subject.values, None
        else:
            return False
        return True

    def _control(self, name: str) -> Control | None:
        if name not in self.built.bindings.controls:  # a few buttons come only with a fault
            self.built.place(faults_in(self.built.subject))
        return self.built.bindings.controls.get(name)

    def _start_from(self, content: bytes) -> None:
        self._content, self._values, self._built = content, None, None
        self._state.edition += 1

    def _written(self) -> bytes:
        return self._content if self._values is None else rewritten(self._content, self._values)

    def save(self) -> None:
        if len(content := self._written()) > MAX_BYTES:
            raise InputError(f"The project file would be larger than {MAX_BYTES // MB} MB.")
        replace_file(self._workspace.file, content)
        for path in self._dropped:
            path.unlink(missing_ok=True)
            self._state.files.append(self._workspace.name_of(path))


def add_files(workspace: Workspace, upload: Path) -> None:
    """Put an upload's files beside the project file, each in place of any with its name."""
    unpack(upload, unpacked := upload.with_name("unpacked"))
    with workspace.opened() as state:
        known = {register.file for register in _prepared(workspace, state).registers}
        moves = {unpacked / name: workspace.file.parent / name for name in names_in(unpacked)}
        _refuse_excess([*moves, *(set(_paths_in(workspace.root)) - set(moves.values()))])
        for target in moves.values():
            if target.is_dir() or any(folder.is_file() for folder in target.parents):
                raise InputError(f"{target.name}: a file and a folder cannot have one name.")
        for source, target in moves.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            state.files.append(workspace.name_of(target))
        state.edition += workspace.file in moves.values()
        state.undo = None
    with workspace.opened() as state, suppress(InputError):
        content, survey = workspace.file.read_bytes(), _survey(workspace)
        if {register.file for register in survey.registers} - known:
            take_register((subject := _subject(workspace, content, survey)).top)
            replace_file(workspace.file, rewritten(content, subject.values))


def _paths_in(folder: Path) -> Iterator[Path]:
    return (folder / name for name in names_in(folder))


def _refuse_excess(paths: list[Path]) -> None:
    if len(paths) > MAX_FILES or sum(path.stat().st_size for path in paths) > MAX_UNPACKED:
        raise InputError(
            f"A project may hold at most {MAX_FILES:,} files and {MAX_UNPACKED // MB:,} MB."
        )
