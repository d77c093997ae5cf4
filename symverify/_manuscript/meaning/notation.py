"""Notation that only the whole manuscript settles: superscripts that are labels, and indexed families."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from symverify._manuscript.maths.forms import ONE, Form, applied, name, rate_of, related
from symverify._manuscript.structure.sentences import Formula, Item, Sentence, Word

_INDICES = ("i", "j", "k")
_NEXT_STEP = re.compile(r"(?P<stem>.+?_[A-Za-z0-9]*?)(?P<index>[ntk])plus1")
_LARGEST_FAMILY = 20


def settle(sentences: Sequence[Sentence], spellings: dict[str, str]) -> None:
    """Rewrites the sentences' formulas in place."""
    labels = _superscript_labels([formula.form for sentence in sentences for formula in sentence.formulas])

    def joined(form: Form) -> Form:
        if form.op != "pow" or form.args[0].op != "name" or not form.args[1].names:
            return form
        letters = form.args[1].args if form.args[1].op == "run" else (form.args[1],)
        if not all(letter.text in labels for letter in letters):
            return form
        base, label = form.args[0].text, "".join(letter.text for letter in letters)
        stem, stars = re.fullmatch(r"(.*?)((?:_star)*)", base).groups()  # type: ignore[union-attr]
        spellings.setdefault(f"{stem}_{label}{stars}", f"{spellings.get(base, base)}^{{{label}}}")
        return name(f"{stem}_{label}{stars}")

    _subscripted_rates(sentences)
    _next_values(sentences)
    _spare_j(sentences, spellings)
    ranges = [found for sentence in sentences for found in _index_ranges(sentence)]
    in_force = dict(reversed(ranges))
    for sentence in sentences:
        in_force |= dict(_index_ranges(sentence))
        items = [
            each
            for item in sentence.items
            for each in _branches(_rewritten(item, joined) if labels else item)
        ]
        members = [list(_members(item, in_force, spellings)) for item in items]
        sentence.items = _in_parallel(members) or [each for family in members for each in family] or items


def _in_parallel(members: list[list[Item]]) -> list[Item]:
    """ "$E_i$ exists if $a_i < 1$" is one sentence for each i. The members have a word between them."""
    families = [family for family in members if family[1:]]
    has_subject = any(isinstance(f[0], Formula) and f[0].form.op == "name" for f in families[:1])
    if not (has_subject and families[1:] and len({len(family) for family in families}) == 1):
        return []
    rows = ([f[k * bool(f[1:])] for f in members if f] for k in range(0, len(families[0]), 2))
    return [item for row in rows for item in (Word(";", row[0].offset), *row)][1:]


def _subscripted_rates(sentences: Sequence[Sentence]) -> None:
    """`u_t` is a derivative, if a display has an equation for it in `u`."""
    formulas = [formula for sentence in sentences for formula in sentence.formulas]
    heads = [
        (f, *f.head.text.rpartition("_")[::2]) for f in formulas if f.display >= 0 and f.head.op == "name"
    ]
    times = {
        time for formula, variable, time in heads if time in ("t", "tau") and variable in formula.form.names
    }
    if times and not any("plus1" in each for formula in formulas for each in formula.form.names):
        _replace(
            sentences,
            {
                f.head.text: Form("derivative", (name(x), name(t), ONE), "d")
                for f, x, t in heads
                if t in times
            },
        )


def _stepped(form: Form) -> tuple[str, str] | None:
    """The variable and the index of `x_{n+1}` or `x(n + 1)`."""
    head, args = applied(form)
    if form.op == "name" and (found := _NEXT_STEP.fullmatch(form.text)):
        return found["stem"].rstrip("_"), found["index"]
    if head.op == "name" and len(args) == 1 and args[0].op == "add" and args[0].args[1:] == (ONE,):
        return (head.text, index) if (index := args[0].args[0].text) in ("n", "t", "k") else None
    return None


def _next_values(sentences: Sequence[Sentence]) -> None:
    """Where an equation gives `x_{n+1}` or `x(n + 1)`, that is the next value of x, and `x_n` is x."""
    formulas = (formula for sentence in sentences for formula in sentence.formulas if formula.is_relation)
    steps = {found for formula in formulas if (found := _stepped(formula.head))}
    now = {f"{x}{'_' * ('_' not in x)}{index}": x for x, index in steps}

    def rule(form: Form) -> Form:
        if form.op == "name":
            found = _stepped(form)
            return Form("next", (name(found[0]),), found[1]) if found else name(now.get(form.text, form.text))
        place = {"limit": 1, "chain": 0}.get(form.op)  # the index tends to infinity, as time does
        if place is not None and form.has("infinity") and any(form.args[place] == name(i) for _, i in steps):
            return form._replace(args=(*form.args[:place], name("t"), *form.args[place + 1 :]))
        factors: list[Form] = []
        for factor in form.args if form.op == "run" else ():
            bracket = factor.args[0] if factor.op == "pow" else factor
            pair = Form("run", (*factors[-1:], bracket))
            if (found := _stepped(pair)) and found in steps:
                factors[-1] = Form("next", (name(found[0]),), found[1])
            elif len(index := applied(pair)[1]) != 1 or (pair.args[0].text, index[0].text) not in steps:
                factors.append(factor)
                continue
            if factor.op == "pow":
                factors[-1] = factor._replace(args=(factors[-1], factor.args[1]))
        return Form("run", tuple(factors)) if factors[1:] else factors[0] if factors else form

    for sentence in sentences if steps else ():
        sentence.items = [_rewritten(item, rule) for item in sentence.items]


def _spare_j(sentences: Sequence[Sentence], spellings: dict[str, str]) -> None:
    """In claims `J` is the Jacobian, so a state variable of that name becomes `Jv`."""
    if any(
        (rate_of(formula.head) or "")[:1] == ("J",) for sentence in sentences for formula in sentence.formulas
    ):
        others = {
            each: f"Jv{each[1:]}"
            for each in spellings
            if re.fullmatch(r"J(?:_(?:star|bar|hat|tilde|e|eq|0))*", each)
        }
        spellings |= {new: spellings[old] for old, new in others.items()}
        _replace(sentences, {old: name(new) for old, new in others.items()})


def _replace(sentences: Sequence[Sentence], forms: dict[str, Form]) -> None:
    def rule(form: Form) -> Form:
        return forms.get(form.text, form) if form.op == "name" else form

    for sentence in sentences:
        sentence.items = [_rewritten(item, rule) for item in sentence.items]


def _rewritten(item: Item, rule: Callable[[Form], Form]) -> Item:
    if not isinstance(item, Formula):
        return item
    return replace(item, form=item.form.rewritten(rule), head=item.head.rewritten(rule))


def _rows(formula: Formula) -> list[Item]:
    """An equation for the derivative of a column, as one for each entry."""
    if formula.form.relations != ["="] or formula.head.op != "derivative":
        return []
    left, right = formula.head.args[0], formula.form.args[1]
    if (
        not left.op == right.op == "matrix"
        or len(left.args) != len(right.args)
        or len(right.args[0].args) > 1
    ):
        return []
    heads = [formula.head._replace(args=(row.args[0], *formula.head.args[1:])) for row in left.args]
    return [
        replace(formula, head=head, form=related(head, "=", row.args[0]))
        for head, row in zip(heads, right.args, strict=True)
    ]


def _branches(item: Item) -> list[Item]:
    """`x_\\pm = a \\pm b` as two formulas. Eigenvalues stay in pairs."""
    if isinstance(item, Formula) and (rows := _rows(item)):
        return rows
    mark = re.search(r"_(pm|12)(?=_|$)", item.head.text) if isinstance(item, Formula) else None
    mark = mark if mark and isinstance(item, Formula) and (mark[1] == "pm" or item.form.has("pm")) else None
    if (
        not mark
        or not isinstance(item, Formula)
        or "i" in item.form.names
        or item.head.text.startswith(("lambda", "mu", "s_", "z_", "xi", "sigma"))
    ):
        return [item]

    def branch(suffix: str, sign: int) -> Item:
        def rule(form: Form) -> Form:
            if form.op == "pm":
                return form.args[0] if sign > 0 else form._replace(op="neg")
            return name(form.text.replace(mark[0], f"_{suffix}")) if form.op == "name" else form

        return _rewritten(item, rule)

    first, second = ("plus", "minus") if mark[1] == "pm" else "12"
    return [branch(first, 1), Word("and", item.offset), branch(second, -1)]


def _superscript_labels(forms: list[Form]) -> set[str]:
    """Letters that never stand on the line, or that stand above a variable which is differentiated."""
    raised: set[str] = set()
    level: set[str] = set()
    certain: set[str] = set()

    def visit(form: Form) -> None:
        if form.op in ("dot", "derivative") and (power := applied(form.args[0])[0]).op == "pow":
            certain.update(power.args[1].names if power.args[0].op == "name" and form.op == "dot" else ())
            certain.update(
                power.args[1].names if form.op == "derivative" and form.args[1].text == "t" else ()
            )
        if form.op == "pow" and form.args[0].op == "name" and form.args[0].text != "e":
            letters = form.args[1].args if form.args[1].op == "run" else (form.args[1],)
            if all(letter.op == "name" for letter in letters):
                raised.update(letter.text for letter in letters)
                level.add(form.args[0].text)
                return
        level.update([form.text] if form.op == "name" else ())
        for arg in form.args:
            visit(arg)

    for form in forms:
        visit(form)
    usual_exponents = {"n", "m", "p", "q", "k", "T", "alpha", "beta", "gamma", "theta"}
    return (raised - level - usual_exponents) | certain


def _index_ranges(sentence: Sentence) -> Iterator[tuple[str, list[str]]]:
    for formula in sentence.formulas:
        if values := _values_of_index(formula):
            yield formula.form.args[0].text, values


def _values_of_index(formula: Formula) -> list[str]:
    form = formula.form
    if form.relations != ["in"] or form.args[0].text not in _INDICES or form.args[1].text != "{}":
        return []
    entries = form.args[1].args
    if any(entry.op == "dots" for entry in entries):
        whole = entries[0].text.isdigit() and entries[-1].text.isdigit()
        span = range(int(entries[0].text), int(entries[-1].text) + 1) if whole else range(0)
        return list(map(str, span)) if len(span) <= _LARGEST_FAMILY else []
    return [entry.text for entry in entries] if all(entry.op in ("num", "name") for entry in entries) else []


def _members(item: Item, ranges: dict[str, list[str]], spellings: dict[str, str]) -> Iterator[Item]:
    """A formula in `\\mu_i` once for each value of `i`."""
    if not isinstance(item, Formula) or not ranges:
        yield item
        return
    if _values_of_index(item):
        return
    index = next((i for i in ranges if any(i in each.split("_")[1:] for each in item.form.names)), None)
    if index is None:
        yield item
        return
    for position, value in enumerate(ranges[index]):
        names = {each: re.sub(rf"_{index}(?=_|$)", f"_{value}", each) for each in item.form.names}
        for old, new in names.items():
            if old in spellings:
                spellings.setdefault(new, re.sub(rf"(_\{{?){index}", rf"\g<1>{value}", spellings[old]))
        yield from [Word("and", item.offset)] * bool(position)
        yield replace(item, form=item.form.renamed(names), head=item.head.renamed(names))
