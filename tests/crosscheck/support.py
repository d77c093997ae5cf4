"""Claims on a few small models, and decisions about them that no engine made."""

from symverify._crosscheck import crosscheck
from symverify._language.parser import parse
from symverify._results import Decision, Verdict
from tests import support

MODELS = """
symbols: {a: real, 'b, c': positive, t: real}
models:
  logistic: {equations: {x': b*x*(1 - x/c)}, domain: x >= 0}
  unit: {equations: {u': u*(1 - u)}, domain: u >= 0}
  square: {equations: {u': -u/2}}
  decay: {equations: {x': -x}}
  sink: {equations: {x': -x + y, y': -2*y}}
  saddle: {equations: {x': x, y': -y}}
  wells: {equations: {x': y, y': x - x^3 - y}}
  cubic: {equations: {x': a*x - x^3, y': -y}}
  fold: {equations: {x': a - x^2, y': x - y}}
  exchange: {equations: {x': x*(a + x)}, domain: x >= 0}
  ring: {equations: {x': a*x - y - x*(x^2 + y^2), y': x + a*y - y*(x^2 + y^2)}}
  rings:
    define: {g: (x^2 + y^2 - 1)*(4 - x^2 - y^2)/20}
    equations: {x': x*g - y, y': y*g + x}
  slow: {equations: {x': -y - x/10^9, y': x - y/10^9}}
  twisted: {equations: {x': a*x - y + x*z, y': x + a*y + y*z, z': -z + x^2 + y^2}}
  rotation: {equations: {x': -y, y': x}}
  petals: {equations: {x': x^2 - y^2, y': 2*x*y}}
  prey: {equations: {x': x*(1 - x - y), y': y*(b*x - c)}, domain: x >= 0 and y >= 0}
  epidemic: {equations: {s': 1 - s - b*s*i, i': b*s*i - c*i}, domain: s >= 0 and i >= 0}
  pair: {equations: {x': (x - 1)^2 - 10^(-60), y': -y}}
  double: {equations: {x': (x^2 - 2)^2, y': x - y}}
  creep: {equations: {x': x^2, y': -y}}
  cliff: {equations: {x': -1 - sqrt(x)}}
  ridge:  # a saddle whose stable manifold is the parabola y = 2x^2
    define: {w: y - 2*x^2}
    equations: {x': -x, y': -4*x^2 + 20*w*(1 - w^2)}
  quadratic: {map: {x: b*x*(1 - x)}}
  lagged: {map: {x: b*x*(1 - y), y: x}}
  takens: {equations: {x': y, y': a + t*y + x^2 + x*y}}
  vast: {equations: {x': x^0.99*10 - x}, domain: x >= 0}
"""


def claim_of(keys):
    return support.claim_of(f"{MODELS}claims:\n  - {{id: it, {keys}}}\n")


def point_of(text):
    """`x=1; y=1/2`, or None."""
    if text is None:
        return None
    pairs = [pair.split("=") for pair in text.split(";") if pair.strip()]
    return {name.strip(): parse(value, ["t"]) for name, value in pairs}


def opinion(keys, verdict, point=None, seed=0):
    role = "counterexample" if verdict == "refuted" else "example"
    return crosscheck(claim_of(keys), Decision(Verdict(verdict), **{role: point_of(point)}), seed=seed)
