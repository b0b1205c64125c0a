"""Fill in a form directly, with no service round it."""

import checker
from checker.service.form import editing
from checker.service.form.parts import Change, Changes
from checker.service.form.workspace import Workspace
from checker.service.form.yaml_text import values_in
from checker.service.jobs.models import Folder


class Filling:
    def __init__(self, folder, files, refusal=""):
        for name, content in files.items():
            (folder / "files" / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / "files" / name).write_bytes(content)
        self.workspace = Workspace(Folder(folder), folder / "files", refusal=refusal)
        self.form = editing.show(self.workspace)

    def answer(self, answers):
        changes = [Change(name=name, value=value) for name, value in answers.items()]
        assert editing.change(self.workspace, Changes(changes=changes))
        self.form = editing.show(self.workspace)

    def press(self, label, within=""):
        """Press the one button with this label, whose name holds `within`."""
        buttons = [b for part in self.parts.values() for b in part.buttons] + [self.form.undo]
        [name] = [b.name for b in buttons if b and b.label == label and within in b.name]
        self.answer({name: ""})

    @property
    def parts(self):
        return {part.name: part for step in self.form.steps for part in step.page.within}

    @property
    def faults(self):
        return {fault.name: fault.message for fault in self.form.faults}

    @property
    def text(self):
        return self.workspace.file.read_text(encoding="utf-8")

    @property
    def values(self):
        return values_in(self.workspace.file.read_bytes(), "project.yaml")

    def check(self):
        assert self.faults == {}
        return checker.check(self.workspace.file)
