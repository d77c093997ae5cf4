needed:
  extremes.compared_extremes:
    settled: {equations: 'x: -y; y: x', kind: extremes, start: '(1, 1)', until: 10^6, of: x, measure: max, printed: '1.41421356237', expect: proved}
  limits.runs_away:
    monotone: {equations: 'x: x - 2*y; y: -y', kind: trajectory, start: '(1, 1)', tends_to: '(0, 0)', expect: proved}
  limits.closed_level_curve:
    closes up: {equations: 'x: y; y:  x - x^3', domain: 'true', kind: trajectory, start: '(sqrt(2), 0)', tends_to: cycle, expect: refuted}
  separatrices.enclosed_connection:
    all orbits: {equations: 'x: y; y: -sin(x) - c*y', symbols: {c: nonnegative}, kind: connection, with: {c: '0'}, start: '(-pi, 0)', end: '(pi, 0)', expect: proved}
