"""Find a pack and those that it extends, and read them."""

import hashlib
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from checker.bundled import RULES
from checker.engine.borrowing import borrow
from checker.engine.compiler import compile_pack
from checker.engine.figure_columns import with_figure_columns
from checker.engine.inheritance import PackText, extend
from checker.engine.pack import Pack
from checker.engine.pack_file import PackFile
from checker.engine.tables import Calculation
from checker.errors import Place, suggest
from checker.frozen import Frozen
from checker.project.document import MAX_BYTES, parse_document
from checker.project.inputs import Inputs
from checker.project.model import validate
from checker.result.evidence import Fingerprint


class PackKind(Frozen):
    """A calculation that packs can be written for."""

    calculation: Calculation
    lender: str | None = None  # the built-in pack that supplies what a stand-alone pack lacks
    figure_table: str | None = None  # the table that gains a pack's figures, if it may have any


def built_in_packs() -> dict[str, Path]:
    """Return the file of each pack that comes with ghgcheck, by the pack's id."""
    return {path.stem: path for path in sorted(RULES.glob("*.yaml"))}


def load_pack(reference: str, place: Place, inputs: Inputs, kinds: Sequence[PackKind]) -> Pack:
    """Load the pack that `reference`, an id or a path, names at `place`.

    A pack that names no calculation, and inherits none, is of the first of `kinds`, or of the
    last if it has figures.

    A user's pack is compiled here, so that a broken one is refused at once. A built-in pack is
    known to be sound, and is compiled when its formulas are first needed.
    """
    if reference in built_in_packs():
        return _load_built_in(reference, tuple(kinds))
    pack = _load(reference, place, inputs, kinds)
    pack.compiled()
    return pack


@cache  # a portfolio or a service asks for the same few again and again
def _load_built_in(name: str, kinds: tuple[PackKind, ...]) -> Pack:
    return _load(name, Place(name), Inputs(RULES), kinds)


def _load(reference: str, place: Place, inputs: Inputs, kinds: Sequence[PackKind]) -> Pack:
    chain = _read_chain(reference, place, inputs)
    text, base = PackText(), None
    for pack, fingerprint in reversed(chain):
        text = extend(text, pack)
        base = text if fingerprint.file in built_in_packs() else base

    first, _ = chain[0]
    known = {kind.calculation.name: kind for kind in kinds}
    computes = text.figures and not text.calculation
    name = text.calculation or kinds[-1 if computes else 0].calculation.name
    if name not in known:
        raise first.place.refuse(f"unknown calculation '{name}'. {suggest(name, known)}")
    kind = known[name]
    if base is None and kind.lender:
        text = borrow(text, _load_built_in(kind.lender, tuple(kinds)).text, kind.calculation)
    files = tuple(fingerprint for _, fingerprint in chain)
    calculation = with_figure_columns(text, kind.calculation, kind.figure_table)
    compiled = cache(partial(compile_pack, text, calculation, first.place, base))
    return Pack(text, calculation, files, base, compiled)


def _read_chain(reference: str, place: Place, inputs: Inputs) -> list[tuple[PackFile, Fingerprint]]:
    """Read the pack, then the one that it extends, and so on."""
    built_in = built_in_packs()
    chain: dict[Path, tuple[PackFile, Fingerprint]] = {}
    beside = inputs.folder
    following: str | None = reference
    while following is not None:
        if following in built_in:
            path = built_in[following]
            name, content = following, path.read_bytes()
        else:
            if not Path(following).suffix:
                hint = suggest(following, built_in, "The built-in ones are")
                raise place.refuse(f"'{following}' is not a known standard. {hint}")
            path = inputs.find(following, place, beside)
            name, content = inputs.name(path), inputs.read(path, MAX_BYTES)
        if path.resolve() in chain:
            circle = " extends ".join([*(pack.id for pack, _ in chain.values()), following])
            raise place.refuse(f"'extends' runs in a cycle: {circle}.")
        pack = validate(PackFile, parse_document(content, name))
        digest = hashlib.sha256(content).hexdigest()
        chain[path.resolve()] = pack, Fingerprint(file=name, sha256=digest)
        following, place, beside = pack.extends, pack.place_of("extends"), path.parent
    return list(chain.values())
