"""Comments that settle a doubt: `% symverify: skip`, `assume ...` and `claim ...`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

import yaml

from symverify._advice.spelling import did_you_mean
from symverify._language.errors import FormulaError
from symverify._language.parser import parse
from symverify._language.tree import Node
from symverify._manuscript.maths.forms import Form, Unreadable, name
from symverify._manuscript.maths.parser import parse as parse_latex
from symverify._manuscript.maths.tokens import tokenize
from symverify._manuscript.meaning.paper import Paper
from symverify._manuscript.readings.choices import Choices, Reading
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim, written
from symverify._manuscript.source.files import Directive, Source
from symverify._manuscript.statements.assertions import Assertion, Scene
from symverify._manuscript.structure.sentences import Sentence

_VERBS = ("skip", "assume", "claim")
_JUST_BEGUN = re.compile(r"\\begin\{(?!document)[^{}]*\}(?:\[[^]]*\]|\\label\{[^{}]*\}|[\s%])*$")
SKIPPED = "a comment in the source skips it"


def apply_directives(
    source: Source, sentences: Sequence[Sentence], paper: Paper, assertions: list[Assertion]
) -> list[Assertion]:
    for directive in source.directives:
        try:
            assertions = _applied(source, directive, sentences, paper, assertions)
        except Unreadable as failure:
            source.complain(directive.start, f"this comment is ignored: {failure}")
    return assertions


def _applied(
    source: Source,
    directive: Directive,
    sentences: Sequence[Sentence],
    paper: Paper,
    assertions: list[Assertion],
) -> list[Assertion]:
    if directive.verb not in _VERBS:
        raise Unreadable(
            f"expected `skip`, `assume` or `claim` after `symverify:`{did_you_mean(directive.verb, _VERBS)}"
        )
    after = [sentence for sentence in sentences if sentence.end >= directive.start]
    if not after:
        raise Unreadable("no text follows it")
    sentence = after[0]
    previous = next((each for each in reversed(sentences) if each.start < directive.start), None)
    environment = sentence.block.within("theorem", "proof", "remark")
    opens = environment is not None and (previous is None or environment not in previous.block.outwards())
    opens &= not _JUST_BEGUN.search(source.text, max(0, directive.start - 300), directive.start)
    if not directive.alone:
        meant = [a for a in assertions if directive.start <= a.offset < directive.end]
        meant = meant or [a for a in assertions if a.scene.sentence is sentence]
    elif directive.verb == "assume":
        inside = environment if environment and not opens else None
        meant = [
            a
            for a in assertions
            if a.offset >= directive.start and (inside is None or inside in a.scene.sentence.block.outwards())
        ]
    elif opens and directive.verb == "skip":
        meant = [a for a in assertions if environment in list(a.scene.sentence.block.outwards())]
    else:
        meant = [a for a in assertions if a.scene.sentence is sentence and a.offset >= directive.start]
    if directive.verb == "assume":
        condition = _condition(directive.rest, paper)
        for assertion in meant:
            assertion.scene.given = [
                condition,
                *(form for form in assertion.scene.given if form.op != "opaque" or directive.alone),
            ]
        return assertions
    if directive.verb == "skip":
        for assertion in meant:
            assertion.sort, assertion.reason = "unread", SKIPPED
        return assertions
    shown = [system for system in paper.systems if system.offset < directive.start] or paper.systems[:1]
    scene = meant[0].scene if meant else Scene(sentence, shown[-1] if shown else None)
    offset = meant[0].offset if meant else sentence.start if directive.alone else directive.start
    own = Scene(sentence, scene.system, True, standing=scene.standing, firm=True)
    given = Assertion(
        "by hand",
        offset,
        own,
        details={"keys": _keys(directive.rest)},
        number=meant[0].number if meant else "",
    )
    return [a for a in assertions if a not in meant or a.sort == "by hand"] + [given]


def _condition(text: str, paper: Paper) -> Form:
    """In the formula language, or as LaTeX between `$` signs."""
    if text.startswith("$"):
        form = parse_latex(tokenize(text, 1, len(text.rstrip("$"))), text, {})[0]
        if form.op != "chain":
            raise Unreadable("expected a condition, such as `m < 0`")
        return form
    try:
        return _as_form(parse(text, set(paper.spellings), formula=True))
    except FormulaError as error:
        raise Unreadable(error.message.replace("; declare it under `symbols`", "")) from None


def _as_form(node: Node) -> Form:
    args = tuple(map(_as_form, node.args))
    if node.op in ("sym", "pi", "e"):
        return name(node.name or node.op)
    if node.op == "num":
        return Form("num", text=node.name or str(node.value))
    if node.is_formula and node.op not in ("and", "or", "not"):
        return Form("chain", args, node.op)
    ops = {"mul": "times", "div": "frac"} | {
        op: op for op in ("add", "neg", "pow", "abs", "and", "or", "not")
    }
    return Form(ops[node.op], args) if node.op in ops else Form("call", args, node.op)


def _keys(text: str) -> dict[str, Any]:
    """A formula, or the keys of a claim as a YAML mapping in braces."""
    if not text.startswith("{"):
        if not text:
            raise Unreadable("expected a formula, or a claim's keys in braces")
        return {"holds": text}
    try:
        if any(isinstance(token, yaml.AliasToken) for token in yaml.scan(text, Loader=yaml.BaseLoader)):
            raise Unreadable("a claim in a comment takes no YAML aliases")
        keys = yaml.load(text, Loader=yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        raise Unreadable(
            f"its YAML is not valid: {getattr(error, 'problem', 'it is nested too deeply')}"
        ) from None
    if not isinstance(keys, dict) or keys.keys() & {"id", "model", "from", "expect", "correction"}:
        raise Unreadable("expected a claim's keys, without `id`, `model`, `from`, `expect` and `correction`")
    return keys


def by_hand(paper: Paper, assertion: Assertion) -> Iterator[Reading]:
    """The author's keys, with the manuscript's system, definitions and standing hypotheses."""
    keys = dict(assertion.details["keys"])
    composer = Composer(paper, assertion, Choices({}))
    composer.prepare(general=True)
    words = set("".join(c if c.isalnum() or c == "_" else " " for c in str(list(keys.values()))).split())
    own = {
        each.strip()
        for key in ("symbols", "define")
        if isinstance(keys.get(key), dict)
        for names in keys[key]
        for each in names.split(",")
    }
    used = sorted(
        word
        for word in words - own
        if word in paper.spellings and word != "J" and not composer.names.is_point(name(word))
    )
    mentioned = [composer.terms.term(name(word)) for word in used]
    carrier = Claim("bounded" if composer.system else "formula", {"names": mentioned}, presupposes=False)
    reading = composer.reading([carrier], ", ".join(f"{key}: {value}" for key, value in keys.items()), True)
    claim = reading.documents[0]["claims"][0]
    del claim["names"]
    for key, value in {"kind": "formula", **keys}.items():
        if key == "assume":
            claim[key] = claim.get(key, []) + written(value if isinstance(value, list) else [value])
        else:
            claim[key] = claim[key] | value if isinstance(value, dict) and key in claim else value
    reading.doubt, reading.needs, reading.says = "", [], f"As a comment gives it: {reading.says}"
    yield reading
