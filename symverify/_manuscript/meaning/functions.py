"""The functions that a system leaves unspecified, and what the manuscript assumes of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf

from symverify._manuscript.maths.forms import NOTHING, ZERO, Form, applied, links, name, plain_name, related
from symverify._manuscript.meaning.paper import Function, Law, System
from symverify._manuscript.structure.sentences import Block, Formula, Item, Sentence, Word

# Each in its strongest sense, so that a counterexample is one in the weaker senses too.
_PROPERTIES = {
    r"non-?negative|no negativas?": (0, ">="),
    r"non-?decreasing|no decrecientes?": (1, ">="),
    r"non-?increasing|no crecientes?": (1, "<="),
    r"positive|positivas?": (0, ">"),
    r"negative|negativas?": (0, "<"),
    r"increasing|crecientes?": (1, ">"),
    r"decreasing|decrecientes?": (1, "<"),
    r"convex|convexas?": (2, ">"),
    r"concave|c[oó]ncavas?": (2, "<"),
}
_IS = r"(?:is|are|be|es|son|sea|sean)(?: (?:assumed|supposed|taken) to be)?"
_IDLE = (
    r"an?|unas?|and|y|e|,|both|strictly|estrictamente|monotone|monotonic(?:ally)?|mon[oó]tonas?|smooth|suaves?"
    r"|sufficiently|twice|continuous(?:ly)?|continuas?|continuamente|differentiable|diferenciables?"
    r"|functions?|funci[oó]n|funciones"
)
_PREDICATE = re.compile(rf"{_IS}(?: (?:{'|'.join(_PROPERTIES)}|{_IDLE})(?= |$))+")
_ASSUMES = re.compile(
    r"\b(?:assum\w+|suppos\w+|satisf\w+|hypothes\w+|conditions?|propert\w+|requir\w+|where|with|such|let"
    r"|supon\w+|asum\w+|cumpl\w+|verific\w+|hip[oó]tesis|condiciones|propiedades|donde|con|tal|sean?)\b"
)
_INFERS = re.compile(
    r"\b(?:hence|thus|therefore|since|because|then|impl\w+|follows|so|entonces|luego|tanto|como|pues|porque)\b"
)
_PREMISE = re.compile(r"\b(?:if|assume|suppose|let|si|supon\w+|sea)\b(?!.*\b(?:then|entonces)\b)")
_RANGE = re.compile(r"(?:, )?(?:for|when|whenever|if|para|si|cuando)(?: (?:all|any|every|each|todo|cada))?")
_EXAMPLE = re.compile(r"example|instance|such as|e\.g|typical|includ|special case|ejemplo|particular")
_SAYS_MORE = re.compile(
    r"bounded|satura|sigmoid|modal|hump|maxim|minim|inflex|inflect|linear|lineal|tend|approach|limit|vanish|zero"
    r"|unique|increas|decreas|concav|c[oó]ncav|convex|monot|positiv|negativ|acotad|anula|crec|[uú]nic|tiend"
)
_SMOOTH = re.compile(r"\\in\s*(?:\\math\w+\s*)?\{?C\b")
_INTO_POSITIVES = re.compile(r"\\(?:to|rightarrow|longrightarrow)\b.*(?:\+|\[\s*0)")
_OTHER_SUBJECTS = ("parameters", "constants", "parámetros", "constantes")
_DUMMIES = ("s", "u", "v", "w", "z", "xi")
_ANALYSIS = ("theorem", "proof", "remark", "abstract", "caption", "row")
_NOT_UNDERSTOOD = "not all that is assumed of {} is understood"


def find_functions(systems: Sequence[System], sentences: Sequence[Sentence]) -> dict[str, Function]:
    """Properties that are assumed in words become formulas in their sentences."""
    used = {
        head: arguments
        for system in reversed(systems)
        for rate in system.rates.values()
        for head, arguments in applications(rate)
        if head not in system.rates and set(arguments) <= set(system.rates)
    }
    own = {id(formula) for system in systems for formula in system.formulas}
    homes = [system.sentence.block.within("section") for system in systems]
    examples = {text: list(_formulas_for(text, sentences, own)) for text in used}
    own |= {id(formula) for given in examples.values() for _, formula in given}

    ends = {sentence.block.within("section"): sentence.end for sentence in sentences}

    def read(texts: Iterable[str], sentences: Iterable[Sentence]) -> dict[str, Function]:
        reader = _Reader(found := {text: Function(text, used[text]) for text in texts}, systems, own, ends)
        for sentence in sentences if found else ():
            reader.read(sentence)
        return found

    def is_general(function: Function) -> bool:
        """Each formula for it comes after its assumptions, as an example or in a later section."""
        return all(
            any(law.offset < formula.offset for law in function.laws)
            and (sentence.block.within("section") not in homes or _EXAMPLE.search(_words(sentence.items)))
            for sentence, formula in examples[function.name]
        )

    trial = read(used, (replace(sentence, items=list(sentence.items)) for sentence in sentences))
    general = [function for function in trial.values() if is_general(function)]
    found = read((f.name for f in general), sentences) if any(f.laws for f in general) else {}
    for text, function in found.items():
        function.formulas += (formula for _, formula in examples[text])
        function.particular = {s.block.within("section") for s, _ in examples[text]}.difference(homes)
        function.doubt = function.doubt or ("" if function.laws else f"nothing is said of {text}")
    return found


def applications(form: Form) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each `f(x, y)`, as its names."""
    for run in (part for part in form.walk() if part.op == "run"):
        for head, bracket in zip(run.args, run.args[1:], strict=False):
            arguments = tuple(map(plain_name, bracket.args)) if bracket.text == "()" else ("",)
            if head.op == "name" and bracket.op == "brackets" and all(arguments):
                yield head.text, arguments


def _formulas_for(
    text: str, sentences: Sequence[Sentence], own: set[int]
) -> Iterator[tuple[Sentence, Formula]]:
    for sentence in sentences:
        for formula in sentence.formulas:
            head, arguments = applied(formula.head)
            defines = formula.failure or formula.form.relations[:1] in (["="], [":="])
            if head != name(text) or not (defines and formula.is_relation) or id(formula) in own:
                continue
            variables = {plain_name(argument) for argument in arguments}
            right = formula.form.args[-1].names if formula.form.args else variables
            if "" not in variables and (not arguments or variables & right) and "=" in formula.latex:
                yield sentence, formula


def _words(items: Sequence[Item]) -> str:
    return " ".join(item.text.lower() if isinstance(item, Word) else "§" for item in items)


class _Reader:
    def __init__(
        self,
        functions: Mapping[str, Function],
        systems: Sequence[System],
        skip: set[int],
        ends: Mapping[Block | None, int],
    ) -> None:
        self._ends = ends  # of the sections
        self._functions, self._systems, self._skip = functions, systems, skip
        named = set[str]().union(*(system.names for system in systems))
        self._variables = {x for system in systems for x in system.rates} | set(_DUMMIES) - named
        self._analysing, self._since, self._until = False, 0, inf

    def _mentioned(self, formula: Formula) -> list[Function]:
        if formula.failure:
            return [
                f
                for text, f in self._functions.items()
                if re.search(rf"(?<![A-Za-z]){text}\b", formula.latex)
            ]
        stems = {text if text in self._functions else text.rpartition("_")[0] for text in formula.form.names}
        return [function for text, function in self._functions.items() if text in stems]

    def _describes(self, sentence: Sentence) -> bool:
        block, words = (
            sentence.block,
            _words([*(sentence.lead.items if sentence.lead else ()), *sentence.items]),
        )
        if block.within("hypothesis"):
            return True
        beside = any(system.sentence.paragraph == sentence.paragraph for system in self._systems)
        if self._analysing:
            return not block.within(*_ANALYSIS) and bool(re.search(r"assum|suppos|supon|asum", words))
        return not (block.within(*_ANALYSIS) or _INFERS.search(words)) and bool(
            beside or block.within("item") or _ASSUMES.search(words) or _PREDICATE.search(words)
        )

    def read(self, sentence: Sentence) -> None:
        if self._analysing and any(system.sentence is sentence for system in self._systems):
            self._analysing, self._since, self._until = False, sentence.start, inf
        self._analysing |= bool(sentence.block.within("theorem", "proof"))
        if self._analysing:
            self._since, self._until = sentence.start, self._ends[sentence.block.within("section")]
        describes = self._describes(sentence)
        self._put_in_formulas(sentence, describes)
        formulas = [f for f in sentence.formulas if id(f) not in self._skip and self._mentioned(f)]
        if describes and formulas:
            self._take_laws(sentence, formulas)
        if formulas and not sentence.block.within(*_ANALYSIS) and (describes or not self._analysing):
            bare = [f for formula in formulas if not formula.is_relation for f in self._mentioned(formula)]
            used = [f for formula in formulas for f in self._mentioned(formula)]
            if _SAYS_MORE.search(_about(sentence, formulas)):
                for function in used if describes else bare:
                    function.doubt = _NOT_UNDERSTOOD.format(function.name)

    def _subject(self, item: Item) -> Function | None:
        is_term = isinstance(item, Formula) and not item.is_relation
        head, arguments = applied(item.form) if isinstance(item, Formula) and is_term else (ZERO, ())
        function = self._functions.get(head.text) if head.op == "name" else None
        plain = {plain_name(argument) for argument in arguments} <= self._variables
        return function if function and plain and len(function.arguments) == 1 else None

    def _put_in_formulas(self, sentence: Sentence, describes: bool) -> None:
        """ "`f` and `g` are increasing and concave", where that is assumed."""
        items, index = sentence.items, 0
        while index < len(items):
            end, subjects = index, []
            while end < len(items) and (function := self._subject(items[end])):
                subjects.append(function)
                joined = _words(items[end + 1 : end + 2]) in ("and", "y", ",")
                end += 2 if joined and any(map(self._subject, items[end + 2 : end + 3])) else 1
            said = _PREDICATE.match(_words(items[end:])) if subjects else None
            if said and (describes or _PREMISE.search(_words(items[:index]))):
                text = re.sub(r"(?: (?:and|y|e|,|an?|unas?))+$", "", said[0])
                new = [each for f in subjects for each in _as_formulas(f, text, items[index].offset)]
                items[index : end + text.count(" ") + 1] = new[1:] or items[index:end]
            index += 1

    def _take_laws(self, sentence: Sentence, formulas: list[Formula]) -> None:
        waiting: list[tuple[Function, int]] = []  # the laws to which a range would apply
        ranged: list[tuple[Function, int]] = []  # those to which the formula before has given one
        since: list[Item] = []
        for item in sentence.items:
            if not isinstance(item, Formula):
                since.append(item)
                continue
            between, since = _words(since), []
            bounds = item.is_relation and not item.form.names.isdisjoint(self._variables)
            if any(item is formula for formula in formulas):
                waiting, ranged = [*waiting, *self._laws_in(item)], []
            elif waiting and (_RANGE.fullmatch(between) or between in ("on", "in", "en")):
                _confine(ranged := waiting, item)
                waiting = []
            elif ranged and bounds and between in ("", ",", "and", "y", "e"):
                _confine(ranged, item)
            elif waiting and bounds:
                waiting[-1][0].doubt = _NOT_UNDERSTOOD.format(waiting[-1][0].name)
            else:
                ranged = []

    def _laws_in(self, formula: Formula) -> Iterator[tuple[Function, int]]:
        host = (mentioned := self._mentioned(formula))[-1]
        form = formula.form
        if _SMOOTH.search(formula.latex):
            host.formulas.append(formula)
            return
        if _INTO_POSITIVES.search(formula.latex) and not form.has("limit"):
            form = related(name(host.name), ">=", ZERO)
        elif formula.failure:
            for function in mentioned:
                function.doubt = _NOT_UNDERSTOOD.format(function.name)
            return
        elif form.relations[:1] in (["="], [":="]) and self._is_new(plain_name(form.args[0])):
            return  # it defines a name, such as R_0
        if (
            form.relations == ["=", "<"] and form.args[-1].op == "infinity"
        ):  # a limit that has a name is finite
            form = links(form)[0]
        is_shared = set(form.relations) == {"="}  # each term of `f(0, y) = f(x, 0) = 0` has its own variable
        laws = [
            Law(link, self._variables_in(link, host), formula.offset, self._since, self._until)
            for link in (
                [related(t, "=", form.args[-1]) for t in form.args[:-1]] if is_shared else links(form)
            )
        ]
        # What only compares values, as `c p(K) > m` does, is a hypothesis like any other.
        if any(law.variables or _is_anchor(law.form) for law in laws):
            host.formulas.append(formula)
            for law in laws:
                host.laws.append(law)
                yield from [(host, len(host.laws) - 1)] * bool(law.variables)

    def _is_new(self, text: str) -> bool:
        named = (text in system.names for system in self._systems)
        return bool(text) and text.partition("_")[0] not in self._functions and not any(named)

    def _variables_in(self, link: Form, host: Function) -> tuple[str, ...]:
        """For each argument of the function, the name that runs through it; none if no name does."""
        for run in (part for part in link.walk() if part.op == "run"):
            for head, bracket in zip(run.args, run.args[1:], strict=False):
                names = [plain_name(argument) for argument in bracket.args]
                is_host = any(text.partition("_")[0] == host.name.partition("_")[0] for text in head.names)
                if is_host and bracket.op == "brackets" and len(names) == len(host.arguments):
                    if self._variables.intersection(names):
                        return tuple(text if text in self._variables else "" for text in names)
                    if link.names.isdisjoint(self._variables):
                        return ()
        return host.arguments


def _confine(laws: Iterable[tuple[Function, int]], formula: Formula) -> None:
    for function, k in laws:
        law, within = function.laws[k], formula.form
        if not formula.is_relation:
            within = related(name(law.variables[0]), "in", within)
        both = within if law.within == NOTHING else Form("and", (law.within, within))
        function.laws[k] = law._replace(within=both)
        function.formulas.append(formula)


def _is_anchor(link: Form) -> bool:
    """`g(K) = 0` or `p'(0) > 0`."""
    _, arguments = applied(link.args[0])
    return bool(arguments) and (link.relations == ["="] or all(a.op == "num" for a in arguments))


def _about(sentence: Sentence, formulas: list[Formula]) -> str:
    """The words that may be about the functions, which those about the parameters are not."""
    clauses: list[list[Item]] = [[]]
    for item in sentence.items:
        if any(item is formula for formula in formulas):
            clauses.append([])
        elif isinstance(item, Formula) and not item.is_relation or _words([item]) in _OTHER_SUBJECTS:
            clauses.append([Word("§§", item.offset)])
        else:
            clauses[-1].append(item)
    return " ".join(words for clause in clauses if not (words := _words(clause)).startswith("§§"))


def _as_formulas(function: Function, text: str, offset: int) -> Iterator[Item]:
    """Each after the word "and"."""
    for found in re.finditer("|".join(rf"\b({pattern})\b" for pattern in _PROPERTIES), text):
        order, sign = list(_PROPERTIES.values())[(found.lastindex or 1) - 1]
        (x,), primes = function.arguments, "'" * order
        head = Form("prime", (name(function.name),), primes) if order else name(function.name)
        value = Form("run", (head, Form("brackets", (name(x),), "()")))
        left = f"{function.name}{primes}({x})"
        yield Word("y" if re.match("es|son|sea", text) else "and", offset)
        yield Formula(
            related(value, sign, ZERO), offset, f"{left} {sign} 0", (offset,), (left, "0"), head=value
        )
