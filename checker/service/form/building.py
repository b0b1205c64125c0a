"""Build the form's steps for a project, and put each fault and each guess beside its field."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from checker.service.form.document import At, Steps, name_of
from checker.service.form.faults import ASKED_ELSEWHERE, UNANSWERED, Found, Lines, in_form_words
from checker.service.form.fields import Bindings, Nodes, Offer
from checker.service.form.layout.files import file_nodes, new_stream
from checker.service.form.layout.instruments import INSTRUMENTS
from checker.service.form.layout.methodology import METHODOLOGY
from checker.service.form.layout.project import PROJECT
from checker.service.form.layout.stream import stream_nodes
from checker.service.form.parts import Fault, Part, Step
from checker.service.form.subject import Subject
from checker.service.form.yaml_text import guess_on

_CHARCOAL = (
    "The kilns and the rest of the charcoal project stay as the project file has them. They can be "
    "changed under “The project file”."
)


@dataclass
class Built:
    subject: Subject
    steps: list[Step]
    bindings: Bindings

    def show_guesses(self, lines: Lines, text: str) -> None:
        written = text.splitlines()
        for line, keys in lines.keys.items():
            part = self.bindings.places.get(keys[-1])
            if part and part.value and line <= len(written):
                part.guess = guess_on(written[line - 1]) or ""

    def place(self, faults: Iterable[Found]) -> list[Fault]:
        """Put each fault on the nearest part that is shown, and list them in the form's order."""
        placed: dict[int, list[str]] = {}
        waiting = any(part.is_unanswered for step in self.steps for part in step.page.within)
        for fault in faults:
            if waiting and ASKED_ELSEWHERE.search(fault.cause):
                continue
            at = At(self.subject, fault.steps)
            steps, part = self._nearest(at.written)
            message = in_form_words(fault.cause, self._labels_near(steps))
            if message == UNANSWERED and any(inner.is_unanswered for inner in part.within):
                continue  # its own fields say what is missing
            if steps != at.written and at.value is not None:
                message = f"{'.'.join(map(str, at.written[len(steps) :]))}: {message}"
                self._offer_removal(part, at)
            elif part.kind == "section" and not part.parts:
                self._offer_removal(part, at)
            elif message == UNANSWERED and not part.is_field:
                message = "Fill this in, or remove it."
            placed.setdefault(id(part), []).append(message)
        listed = []
        for step in self.steps:
            for trail in step.page.walk():
                part = trail[-1]
                messages = [UNANSWERED] if part.is_unanswered else placed.get(id(part), [])
                for message in dict.fromkeys(messages):
                    if message not in part.faults:
                        part.faults.append(message)
                        listed.append(
                            Fault(
                                step=step.id, name=part.name, where=_where(trail), message=message
                            )
                        )
        return listed

    def _nearest(self, steps: Steps) -> tuple[Steps, Part]:
        while steps and steps not in self.bindings.places:
            steps = steps[:-1]
        return steps, self.bindings.places.get(steps, self.steps[0].page)

    def _labels_near(self, steps: Steps) -> dict[str, str]:
        """Return the labels of the parts beside and within a place, by their keys."""
        return {
            str(other[-1]): part.label
            for other, part in self.bindings.places.items()
            if part.label and other and other[:-1] in (steps, steps[:-1])
        }

    def _offer_removal(self, part: Part, at: At) -> None:
        name, label = f"remove:{name_of(at.written)}", f"Remove “{at.steps[-1]}”"
        if name not in self.bindings.controls:
            part.buttons.append(self.bindings.button(name, label, at.remove, "removal"))


def _where(trail: tuple[Part, ...]) -> str:
    named = [part for part in trail[:-1] if part.kind in ("step", "list", "item")]
    return " › ".join(dict.fromkeys(part.label for part in (*named, trail[-1]) if part.label))


def build(subject: Subject) -> Built:
    top, bindings = subject.top, Bindings()

    def step(id: str, label: str, nodes: Nodes, at: At = top) -> Step:
        page = Part(kind="step", name=f"step:{id}", label=label)
        if at.steps:
            bindings.place(at, page)
        page.parts = bindings.show(nodes, at)
        return Step(id=id, page=page)

    charcoal = [Offer("charcoal", hint=_CHARCOAL)] if top / "charcoal" else []
    steps = [step("project", "The project", [*file_nodes(top), *PROJECT, *charcoal])]
    for number, stream in enumerate((top / "streams").items, 1):
        label = f"Stream {(stream / 'id').text or number}"
        steps.append(step(f"stream-{number}", label, stream_nodes, stream))
        _offer_to_copy(stream, steps[-1].page, bindings)
    steps.append(step("instruments", "Instruments", INSTRUMENTS))
    steps.append(step("methodology", "Methodology and claim", METHODOLOGY))
    if not charcoal:
        steps[0].page.parts[0].buttons.append(
            bindings.button("add:/streams", "Add a stream", partial(new_stream, top))
        )
    return Built(subject, steps, bindings)


def _offer_to_copy(stream: At, page: Part, bindings: Bindings) -> None:
    """Offer the answers of the stream before, where this one has none and they are often alike."""
    if not (index := stream.parent.items.index(stream)):
        return
    before = stream.parent / (index - 1)

    def source_of(at: At) -> At:
        return At(at.subject, before.steps + at.steps[2:])

    def same_device(at: At) -> bool:
        kinds = {(each.parent / "kind").text for each in (at, source_of(at))}
        return at.steps[2] != "devices" or len(kinds) == 1

    blanks = [
        at
        for at in bindings.shared
        if at.stream.steps == stream.steps and not at and source_of(at).text and same_device(at)
    ]

    def copy(_: At) -> None:
        for at in blanks:
            at.set(source_of(at).text)

    if blanks:
        answers = filter(None, (bindings.places.get(source_of(at).written) for at in blanks))
        hint = "; ".join(part.as_sentence for part in answers)
        label = f"Answer as for {(before / 'id').text}"
        page.parts.insert(0, Offer("copy", label, copy, hint=f"{hint}.").show(stream, bindings))
