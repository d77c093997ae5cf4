"""The likeliest reading of each statement, as a claims file."""

from __future__ import annotations

import json
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from symverify._document.errors import InputError, Problem
from symverify._document.loader import load_data
from symverify._language.tree import TRUE, compare, conj, sym
from symverify._manuscript.manuscript import Manuscript
from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.meaning.paper import System
from symverify._manuscript.readings.documents import model_of
from symverify._manuscript.readings.models import field_of
from symverify._manuscript.statements.assertions import Assertion
from symverify._text import printable

_HEADER = """\
# A draft by `symverify draft`. Nothing marked `unconfirmed` can pass: compare it with the paper,
# mend it, and delete that key.
"""
_LONGEST_COMMENT = 400


@dataclass(frozen=True)
class Draft:
    text: str
    models: int
    claims: int
    unread_systems: int
    unread: int  # the statements that are only listed
    problems: tuple[Problem, ...]


def draft(path: Path) -> Draft:
    return _Drafter(Manuscript(path)).run()


class _Drafter:
    def __init__(self, manuscript: Manuscript) -> None:
        self._manuscript = manuscript
        self._taken: Counter[str] = Counter()
        self._models: dict[str, dict[str, Any]] = {}
        self._model_names: dict[str, str] = {}
        self._claims: list[dict[str, Any]] = []

    def run(self) -> Draft:
        manuscript, systems, unread = self._manuscript, list[str](), list[str]()
        for system in manuscript.paper.systems:
            try:
                self._add_system(system)
            except Unreadable as failure:
                systems += [
                    f"{self._line(system.offset)}: {failure}",
                    *(f"    {each.latex}" for each in system.formulas),
                ]
        failed = sum(not line.startswith(" ") for line in systems)
        for assertion in manuscript.assertions:
            try:
                self._add_claims(assertion)
            except Unreadable as failure:
                unread += [f"{self._where(assertion)}: {failure}", f"    {assertion.scene.sentence.text}"] * (
                    not assertion.quiet
                )
        top = {"title": printable(manuscript.source.title), "source": printable(manuscript.source.path.name)}
        parts = [_HEADER + _dumped(top)]
        parts += [
            "models:\n" + "\n".join(_indented({name: model}) for name, model in self._models.items())
        ] * bool(self._models)
        parts += ["claims:\n" + "\n".join(_indented([claim]) for claim in self._claims)] * bool(self._claims)
        notes = [str(problem) for problem in manuscript.source.problems]
        for title, lines in (
            ("SYSTEMS THAT COULD NOT BE READ", systems),
            ("STATEMENTS THAT BECAME NO CLAIM", unread),
            ("FAULTS IN THE SOURCE", notes),
        ):
            parts += [
                "".join(f"# {printable(line)[:_LONGEST_COMMENT]}\n" for line in (title, *lines))
            ] * bool(lines)
        return Draft(
            "\n".join(parts),
            len(self._models),
            len(self._claims),
            failed,
            len(unread) // 2,
            tuple(manuscript.source.problems),
        )

    def _line(self, offset: int) -> str:
        file, line = self._manuscript.source.place(offset)
        return (
            f"line {line}" if Path(file) == self._manuscript.source.path else f"{Path(file).name} line {line}"
        )

    def _where(self, assertion: Assertion) -> str:
        return printable(f"{self._manuscript.where(assertion)}, {self._line(assertion.offset)}")

    def _unique(self, stem: str) -> str:
        name = re.sub(r"[^A-Za-z0-9.]+", "-", stem)[:40].strip("-.")
        self._taken[name] += 1
        return name if self._taken[name] == 1 else f"{name}_{self._taken[name]}"

    def _add_system(self, system: System) -> None:
        field = field_of(self._manuscript.paper, system)
        domain = conj(*(compare(sym(state), ">=") for state in field.rates)) if field.keeps_orthant else TRUE
        model = model_of(
            field.rates,
            domain,
            dict.fromkeys(sorted(field.symbols), "positive"),
            field.defines,
            field.functions,
            field.discrete,
        )
        _require_loadable({"models": {"system": model}})
        self._named(model, system)

    def _named(self, model: dict[str, Any], system: System | None) -> str:
        """Readings that differ in the signs of the symbols or in the domain get a model each."""
        key = json.dumps(model)
        if key not in self._model_names:
            number = system and (system.formulas[0].number.removesuffix("a") or self._line(system.offset))
            self._model_names[key] = name = self._unique(f"system-{number}")
            self._models[name] = {
                "unconfirmed": "check the equations, the signs of the symbols and the domain",
                **model,
            }
        return self._model_names[key]

    def _add_claims(self, assertion: Assertion) -> None:
        reading = next(self._manuscript.readings(assertion))
        if assertion.quiet:
            return
        for document in reading.documents:
            _require_loadable(document)
        system = assertion.scene.system
        for document in reading.documents:
            claim, models = dict(document["claims"][0]), document.get("models", {})
            for key in claim.keys() & {"model", "from"}:
                claim[key] = self._named(
                    models[claim[key]], system.source if system and key == "from" else system
                )
            del claim["id"]
            self._claims.append(
                {
                    "id": self._unique(f"{claim['kind']}-{assertion.number or self._line(assertion.offset)}"),
                    "where": self._where(assertion),
                    "says": printable(reading.says),
                    "unconfirmed": reading.doubt or reading.partial or "compare it with the paper",
                    **claim,
                }
            )


def _require_loadable(document: dict[str, Any]) -> None:
    try:
        load_data(document)
    except InputError as error:
        raise Unreadable(error.problems[0].message) from None


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def represent_list(self, data: list[object]) -> yaml.SequenceNode:  # type: ignore[override]
        """A row of a matrix, or a list of conditions, stands on one line."""
        is_flat = all(isinstance(each, str) for each in data)
        return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=is_flat)


_Dumper.add_representer(list, _Dumper.represent_list)


def _dumped(data: object) -> str:
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=1_000_000)


def _indented(data: object) -> str:
    return "".join(f"  {line}\n" for line in _dumped(data).splitlines())
