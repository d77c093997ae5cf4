# Names that meet across scopes, edges of domains, and empty ranges. The verdicts are model-labelled.

- case: a new variable has the name of an old parameter that only assumptions mention
  verdict: refuted
  file: |
    models:
      o: {symbols: {u: u > 5, a: 0 < a < u}, equations: {x': -a*x}, domain: x > 0}
      n: {symbols: {a: positive}, equations: {u': -a*u}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, time: 1}]

- case: '`with` fixes a new parameter that has the name of an old variable'
  verdict: proved
  file: |
    models:
      o: {symbols: {r: positive}, equations: {x': -r*x}}
      n: {symbols: {x: positive}, equations: {u': -x*u}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, time: 1, with: {x: 2, r: 2}}]

- case: a replaced parameter occurs only in the old assumptions
  verdict: proved
  file: |
    models:
      o: {symbols: {a: 0 < a < 1, b: 0 < b < a}, equations: {x': -b*x}}
      n: {symbols: {a: 0 < a < 1}, equations: {u': -a*u}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, parameters: {a: b}, time: 1}]

- case: a replaced parameter only bounds the old state
  verdict: proved
  file: |
    models:
      o: {symbols: {K: K > 1, r: positive}, equations: {x': -r*x}, assume: x < K}
      n: {symbols: {K: positive}, equations: {u': -K*u}, domain: u < 1}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, parameters: {K: r}, time: 1}]

- case: the old model assumes something of its own rate
  verdict: proved
  file: |
    models:
      o: {symbols: {r: positive}, equations: {x': -r*x}, assume: x' < 0}
      n: {equations: {u': -u}, domain: u > 0}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, time: 1/r}]

- case: a value of `with` mentions a new parameter
  verdict: proved
  file: |
    symbols: {'r, s, Q, S': positive}
    models:
      o: {equations: {x': r - s*x}}
      n: {equations: {u': Q - u}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, parameters: {Q: r}, time: 1, with: {s: Q/r}}]

- case: a value of `with` is not always defined
  verdict: proved
  file: |
    symbols: {'a, b': real}
    models:
      o: {equations: {x': a - x, y': sqrt(b^2)}}
      n: {equations: {u': a - u, v': b}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u, y: v}, time: 1, with: {a: sqrt(b)}}]

- case: a rate in `time` has the new parameters
  verdict: proved
  file: |
    models:
      o: {symbols: {a: positive}, equations: {x': -2a*x}}
      n: {symbols: {a: positive}, equations: {u': -a*u}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, parameters: {a: 2a}, time: -2a*u/u', assume: u > 0}]

- case: two models define one name, one of them by a function
  verdict: proved
  file: |
    functions: {p(s): {assume: p(s) > 0}}
    models:
      o: {define: {D: p(1)}, equations: {x': -x*D/D}}
      n: {define: {D: 1}, equations: {u': -D*u}}
    claims: [{id: c, kind: transform, from: o, model: n, change: {x: u}, time: 1}]

- case: another variable bounds the state in `roots`
  verdict: proved
  file: |
    symbols: {t: real}
    models: {m: {equations: {x': -x, y': -y}, domain: x >= 0 and y >= 0 and x + y <= 1}}
    claims: [{id: c, kind: roots, model: m, of: t^2 + x - 2, variable: t, count: 2}]

- case: another variable keeps the zero out of the domain
  verdict: refuted
  file: |
    models: {m: {equations: {x': -x, y': -y}, domain: x >= 0 and y >= 0 and x + y <= 1}}
    claims: [{id: c, kind: roots, model: m, of: x - 2, variable: x, count: 1}]

- case: the field is not defined at the zero
  verdict: refuted
  file: |
    models: {m: {equations: {x': -x*sqrt(x), y': -y/(1+x) + 1/y}}}
    claims: [{id: c, kind: roots, model: m, of: x + 2, variable: x, count: 1}]

- case: the domain leaves one zero out
  verdict: proved
  file: |
    models: {m: {equations: {x': -x}, domain: x >= 0}}
    claims: [{id: c, kind: roots, model: m, of: x^2 - 4, variable: x, count: 1}]

- case: another variable leaves one zero out
  verdict: proved
  file: |
    models: {m: {equations: {x': -x, y': -y}, domain: x >= 0 and y >= 0 and x + y <= 1}}
    claims: [{id: c, kind: roots, model: m, of: (x - 2)(2x - 1), variable: x, count: 1}]

- case: a corner lies on the edge of where the field is defined
  verdict: undecided|supported|proved
  file: |
    models: {m: {equations: {x': abs(x) + y*sqrt(x), y': -y}}}
    claims: [{id: c, model: m, holds: 'J[1,1] = 1', at: '(0, 0)'}]

- case: a power is defined at one point only
  verdict: ill-posed
  file: |
    symbols: {x: real}
    claims: [{id: c, holds: 'diff((x^2 - 2abs(x^2))^(3/2), x) = 0', with: {x: 0}}]

- case: a rate is defined at one point of a line only
  verdict: undecided|supported|ill-posed
  file: |
    models: {h: {equations: {x': y*sqrt(x) + y*sqrt(-x) + x, y': 1}}}
    claims: [{id: c, model: h, holds: 'J[1,1] = 1', at: '(0, 0)'}]

- case: solutions run along the corners of a Lyapunov function
  verdict: proved
  file: |
    symbols: {a: positive}
    models: {m: {equations: {x': -a*x, y': -y}}}
    claims: [{id: c, model: m, kind: lyapunov, function: abs(x) + abs(y), at: '(0, 0)'}]

- case: a Lyapunov function stands still on a corner
  verdict: refuted
  file: |
    models: {m: {equations: {x': -x, y': x^2*y*0 - y*x^2}}}
    claims: [{id: c, model: m, kind: lyapunov, function: abs(x) + abs(y), at: '(0, 0)'}]

- case: solutions cross the corners of a Lyapunov function
  verdict: conditional
  file: |
    models: {m: {equations: {x': -2x + y, y': x - 2y}}}
    claims: [{id: c, model: m, kind: lyapunov, function: abs(x) + abs(y), at: '(0, 0)'}]

- case: a solution runs along a slanting corner
  verdict: proved
  file: |
    models: {m: {equations: {x': 1, y': 1}}}
    claims: [{id: c, model: m, holds: lie(abs(x - y)) = 0, at: '(0, 0)'}]

- case: along a parabola a steep root has a corner, though not along its tangent
  verdict: ill-posed
  file: |
    models: {m: {equations: {x': 1, y': x}}}
    claims: [{id: c, model: m, holds: lie(0*abs(x) + sqrt(y)) = 0, at: '(0, 0)'}]

- case: a solution touches the corner of a function's domain and no more
  verdict: undecided|supported
  file: |
    models: {m: {equations: {x': 1, y': -1}}}
    claims: [{id: c, model: m, holds: lie(x^(3/2) + y^(3/2)) = 0, at: '(0, 0)'}]

- case: a solution enters by the corner of a function's domain
  verdict: proved
  file: |
    models: {m: {equations: {x': 1, y': 0}}}
    claims: [{id: c, model: m, holds: lie(x^(3/2) + y^(3/2)) = 0, at: '(0, 0)'}]

- case: an idle `subs` hides one of two powers that leave an isolated point
  verdict: ill-posed
  file: |
    symbols: {'x, t': real}
    claims: [{id: c, holds: 'diff(subs(x^(3/2), t, 1/(x + 1)) + (-x)^(3/2), x) = 0', with: {x: 0}}]

- case: the point is not defined where its eigenvalue would be zero
  verdict: conditional
  file: |
    symbols: {a: real}
    models: {h: {equations: {x': 1 - a*x}}}
    claims: [{id: c, model: h, kind: stability, at: (1/a), type: hyperbolic}]

- case: '`in` does not confine what `at` selects'
  verdict: undecided|supported|proved
  file: |
    functions: {p(s): {domain: s >= 0, assume: [p(0) = 0, p'(s) > 0]}}
    models: {m: {equations: {x': (x + 1)*x*(x - 1)}}}
    claims: [{id: c, model: m, kind: stability, type: globally stable, at: p(x) <= 0, in: 0 <= x < 1}]

- case: a step leaves `in` and the domain of a function
  verdict: undecided|supported|conditional
  file: |
    functions: {p(s): {domain: s >= 0, assume: [p(0) = 0, p'(s) > 0]}}
    models: {m: {map: {x: -x/2}}}
    claims: [{id: c, model: m, kind: lyapunov, function: x^2 + 0*p(x), at: (0), in: x >= 0}]

- case: solutions leave `in` and the domain of a function in the region
  long: true
  verdict: undecided|refuted
  file: |
    functions: {p(s): {domain: s >= 0, assume: [p(s) > 0]}}
    models: {m: {equations: {x': -1 - x}}}
    claims: [{id: c, model: m, kind: absorbing, region: p(x)^2 >= 0, in: x >= 0}]

- case: solutions leave `in` and the domain of a function that is to persist
  long: true
  verdict: undecided|refuted
  file: |
    functions: {p(s): {domain: s >= 0, assume: [p(s) > 0]}}
    models: {m: {equations: {x': -1 - x}}}
    claims: [{id: c, model: m, kind: persistence, of: [1 + p(x)^2], in: x >= 0}]

- case: a power of a function is differentiated
  verdict: proved
  file: |
    symbols: {'a, K': positive, t: real, w: real}
    functions: {p(s): {domain: s >= 0, assume: [p(s) > 0, p'(s) > 0]}}
    claims: [{id: c, holds: 'diff(p(a)^(3/2), a) > 0'}]

- case: the critical value is not defined at the counterexample
  verdict: undecided|supported|conditional
  file: |
    symbols: {a: real, m: real}
    models: {h: {equations: {x': (m - 1/a)*x - y, y': x + (m - 1/a)*y}}}
    claims: [{id: c, model: h, kind: hopf, vary: m, critical: 1/a, at: '(0, 0)'}]

- case: the slope at zero has a unit
  verdict: undecided
  file: |
    symbols: {'a, h': positive}
    define: {p(x): a*x/(h + x)}
    claims: [{id: c, kind: units, units: {a: 1/day, h: kg}, of: p'(0), is: m}]

- case: zero to the power zero is not zero
  verdict: undecided|supported
  file: |
    symbols: {'a': positive}
    claims: [{id: c, kind: units, units: {a: kg}, of: 0^0*a, is: m}]

- case: a quotient by zero is not zero
  verdict: undecided
  file: |
    symbols: {'a': positive}
    claims: [{id: c, kind: units, units: {a: kg}, of: a/0, is: m}]

- case: '`with` ties a function to the claim'
  verdict: proved
  file: |
    symbols: {'a, b': real}
    functions: {p(s): {assume: [p(0) = 0, p'(s) > 0]}}
    assume: p(a) > 0
    claims: [{id: c, holds: b > 0, with: {a: b}}]

- case: a function restricts a variable that no rate mentions
  verdict: refuted
  file: |
    functions: {p(s): {assume: [p(0) = 0, p'(s) > 0]}}
    models: {m: {equations: {x': -1}, assume: p(x) > 0}}
    claims: [{id: c, kind: invariant, model: m, region: true}]

- case: a function does not follow the symbol by which it is differentiated
  verdict: undecided|proved
  file: |
    symbols: {K: positive, x: 0 < x < K}
    functions: {p(s): {assume: [p(0) = 0, p(K) = 1]}}
    claims: [{id: c, holds: 'diff(p(x), K) = 0', generic: true}]

- case: one function is the argument of another
  verdict: proved
  file: |
    functions: {p(s): {domain: s >= 0, assume: p(s) > 0}, q(s): {assume: q(s) > 0}}
    models: {m: {equations: {x': (1 - x)*p(q(x))}}}
    claims: [{id: c, model: m, kind: stability, type: stable, at: (1)}]

- case: the orbits around a centre leave the domain of a function
  long: true
  verdict: undecided|supported
  file: |
    functions: {p(s): {domain: s >= 0, assume: [p(0) = 0, p'(s) > 0]}}
    models: {m: {equations: {x': -y, y': p(x)}}}
    claims: [{id: c, model: m, kind: stability, type: centre, at: '(0, 0)', for: some}]

- case: the domain of a function does not follow a substitution
  verdict: undecided|supported
  file: |
    symbols: {K: positive}
    functions: {p(s): {domain: 0 <= s <= K, assume: [p(s) > 0]}}
    claims: [{id: c, holds: 'subs(p(K), K, 2K)^2 >= 0'}]

- case: the field is taken at a point outside the domain of a function
  verdict: undecided|ill-posed
  file: |
    functions: {p(s): {domain: s >= 0, assume: p(s) > 0}}
    models: {m: {equations: {x': -x*p(x)}}}
    claims: [{id: c, model: m, holds: x' = x', at: (-1)}]

- case: a substitution takes the field outside the domain of a function
  verdict: ill-posed
  file: |
    functions: {p(s): {domain: s >= 0, assume: p(s) > 0}}
    models: {m: {equations: {x': -x*p(x)}}}
    claims: [{id: c, model: m, holds: "subs(x', x, -1) = subs(x', x, -1)"}]

- case: no value of `vary` is admitted at the counterexample
  verdict: undecided|supported|proved
  file: |
    symbols: {'m, b': real}
    assume: m^2 + b^2 < 1
    models: {h: {equations: {x': m*x - y, y': x + m*y}}}
    claims: [{id: c, model: h, kind: hopf, vary: m, critical: 0, at: '(0, 0)'}]

- case: the critical value is not admitted, though others are
  verdict: refuted
  file: |
    symbols: {c: positive, m: real}
    assume: c < m + 1 < 2
    models: {h: {equations: {x': m*x - y, y': x + m*y}}}
    claims: [{id: c, model: h, kind: hopf, vary: m, critical: 0, at: '(0, 0)'}]

- case: no value of `variable` is admitted at the counterexample
  verdict: undecided|supported|proved
  file: |
    symbols: {a: real, t: 0 < t < a}
    claims: [{id: c, kind: roots, of: t - a/2, variable: t, count: 1}]

- case: the only witnesses admit no state
  verdict: undecided|refuted
  file: |
    symbols: {a: real}
    models: {h: {equations: {x': -x}}}
    claims: [{id: c, model: h, holds: x < 0, assume: 0 < x < a, for: some}]

- case: the only witnesses break the assumption at the point
  verdict: undecided|refuted
  file: |
    symbols: {a: real}
    models: {h: {equations: {x': -x}}}
    claims: [{id: c, model: h, holds: x < 0, assume: x > 0, at: (a), for: some}]

- case: the only witnesses leave the field undefined
  verdict: undecided|refuted
  file: |
    symbols: {a: real}
    models: {h: {equations: {x': sqrt(a)*x + x}}}
    claims: [{id: c, model: h, kind: invariant, region: x^2 <= 1, for: some}]

- case: some witnesses leave a state in the region
  verdict: proved
  file: |
    symbols: {a: real}
    models: {h: {equations: {x': -x}}}
    claims: [{id: c, model: h, kind: invariant, region: x^2 < a, for: some}]

- case: the branch of a Hopf point ends at the edge of the domain of a function
  verdict: undecided|supported|refuted
  file: |
    symbols: {a: real}
    functions: {p(s): {domain: s >= 0}}
    models: {m: {equations: {x': a*(x - a) - y + 0*p(x), y': x - a + a*y}}}
    claims: [{id: c, model: m, kind: hopf, vary: a, critical: 0, at: "(0, 0)"}]

- case: the parameter cannot pass its critical value within the domain of a function
  verdict: undecided|supported|refuted
  file: |
    symbols: {a: nonnegative}
    functions: {p(s): {domain: s >= 0}}
    models: {m: {map: {x: (a - 1)*x + x^3 + 0*p(a)}}}
    claims: [{id: c, model: m, kind: bifurcation, type: flip, vary: a, critical: 0, at: (0)}]

- case: half of a fold lies outside the domain of a function
  verdict: undecided|supported|refuted
  file: |
    symbols: {a: real}
    functions: {p(s): {domain: s >= 0}}
    models: {m: {equations: {x': a - x^2 + 0*p(x)}}}
    claims: [{id: c, model: m, kind: bifurcation, type: fold, vary: a, critical: 0, at: (0)}]

- case: the branch of a Hopf point runs along an invariant edge of the domain of a function
  verdict: proved
  file: |
    symbols: {a: real}
    functions: {p(s): {domain: s >= 0, assume: [p(0) = 0, p'(s) > 0]}}
    models: {m: {equations: {x': a*x - y, y': x + a*y + z, z': -p(z)}}}
    claims: [{id: c, model: m, kind: hopf, vary: a, critical: 0, at: "(0, 0, 0)"}]

- case: solutions leave the domain of a function before they get far from a point
  verdict: undecided|supported
  file: |
    functions: {p(s): {domain: s >= 0}}
    models: {m: {map: {x: -2*x + 0*p(x)}}}
    claims: [{id: c, model: m, kind: stability, type: unstable, at: (0)}]

- case: a Lyapunov function is undefined one step from the domain, and `at` selects
  long: true
  verdict: undecided|supported|conditional
  file: |
    functions: {p(s): {domain: s >= 0}}
    models: {m: {map: {x: -2*x}, domain: x >= 0}}
    claims: [{id: c, model: m, kind: lyapunov, function: x^2 + 0*p(x), at: x = 0}]

- case: two branches would cross where the parameter is at the edge of the domain of a function
  verdict: undecided|supported|refuted
  file: |
    symbols: {a: nonnegative}
    functions: {p(s): {domain: s >= 0}}
    models: {m: {equations: {x': a*x - x^2 + 0*p(a)}}}
    claims: [{id: c, model: m, kind: bifurcation, type: transcritical, vary: a, critical: 0, at: (0)}]

- case: the critical value is a constant that is not defined
  verdict: undecided|ill-posed
  file: |
    symbols: {m: real}
    models: {h: {equations: {x': m*x - y, y': x}}}
    claims: [{id: c, model: h, kind: hopf, vary: m, critical: 0*sqrt(-1), at: '(0, 0)'}]
