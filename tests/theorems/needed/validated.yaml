needed:
  extremes.compared_extremes:
    settled: {equations: 'x: -y; y: x', kind: extremes, start: '(1, 1)', until: 10^6, of: x, measure: max, printed: '1.41421356237', expect: proved}
  limits.runs_away:
    monotone: {equations: 'x: x - 2*y; y: -y', kind: trajectory, start: '(1, 1)', tends_to: '(0, 0)', expect: proved}
  limits.closed_level_curve:
    closes up: {equations: 'x: y; y:  x - x^3', domain: 'true', kind: trajectory, start: '(sqrt(2), 0)', tends_to: cycle, expect: refuted}
  separatrices.enclosed_connection:
    all orbits: {equations: 'x: y; y: -sin(x) - c*y', symbols: {c: nonnegative}, kind: connection, with: {c: '0'}, start: '(-pi, 0)', end: '(pi, 0)', expect: proved}
# No such claim is known for these, for the reason given.
unshown:
  cycles._places: {outer equilibrium: it would take an invariant cone that reaches across a cycle}
  cycles.no_other_cycles: {hyperbolic: a cycle that links anything catches solutions and so is hyperbolic}
  extremes.enclosed_extreme: {defined: it would take a derivative that is undefined where the field is smooth}
  limits.into_a_cycle: {chart: outside the chart the integration fails}
  separatrices.around_a_source: {elsewhere: a box that holds the source has no other destination}
