"""Decides a claim with one hypothesis of one theorem taken for granted."""

import sys
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from symverify import _strategies
from symverify._context import Context
from symverify._document.loader import load_data
from symverify._kernel.verdicts.facts import Hypotheses
from symverify._run.decide import decide_with

MODEL_KEYS = ("equations", "map", "domain", "symbols", "define")


def claim_from(row):
    """A row has the keys of a claim and those of its model, whose equations are written `x: ...; y: ...`."""
    keys = {key: value for key, value in row.items() if key != "credulous"}
    model = {key: keys.pop(key) for key in MODEL_KEYS if key in keys}
    sort = "map" if "map" in model else "equations"
    rates = (part.split(":") for part in model[sort].split(";"))
    model[sort] = {f"{x.strip()}'": rate for x, rate in rates}
    return load_data({"models": {"m": model}, "claims": [{"id": "c", "model": "m", **keys}]}).claims[0]


def written_as(name):
    """The hypothesis that is being supposed, as `catalogue.hypotheses` calls it."""
    frame = sys._getframe(1)
    while frame and not (
        frame.f_globals["__name__"].startswith("symverify._theorems") and name in frame.f_code.co_consts
    ):
        frame = frame.f_back
    module = frame and frame.f_globals["__name__"].rpartition(".")[2]
    return frame and f"{module}.{frame.f_code.co_qualname.split('.')[0]}: {name}"


@contextmanager
def waived(hypothesis):
    def waiving(method):
        def supposed(self, name, *args, **options):
            if hypothesis.endswith(name) and written_as(name) == hypothesis:
                return args[1] if method.__name__ == "fact" else None
            return method(self, name, *args, **options)

        return supposed

    with ExitStack() as stack:
        for method in ("__call__", "provided", "wherever", "fact"):
            stack.enter_context(patch.object(Hypotheses, method, waiving(getattr(Hypotheses, method))))
        yield


def is_misjudged(row, prover):
    """Whether the opposite of `expect` can be shown. Facts for the right verdict would get in first.

    A strategy may check a hypothesis before it tries a theorem; the one that is `credulous` does not.
    """
    claim, every_fact, checked = claim_from(row), _strategies.facts, Context.holds
    is_true = claim.expect == "proved"

    def holds(*args, **options):
        frame = sys._getframe(1)
        while not frame.f_globals["__name__"].startswith(("symverify._strategies", "symverify._guesses")):
            frame = frame.f_back
        return frame.f_code.co_qualname.split(".")[0] == row.get("credulous") or checked(*args, **options)

    def facts(problem, statement):
        found = every_fact(problem, statement)
        return (f for f in found if claim.iff or f.exact or (f.proposition == statement.meaning) != is_true)

    with patch.object(_strategies, "facts", facts), patch.object(Context, "holds", holds):
        return decide_with(claim, prover).verdict == ("refuted" if is_true else "proved")
