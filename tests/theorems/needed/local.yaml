# Hypotheses that have a row already, for the other use of their theorem: mostly on a map.
again:
  'stability.not_at_rest: no equilibrium': {equations: 'x: a - x', kind: stability, type: globally stable, at: (0), symbols: {a: real}, iff: a = 0, expect: proved}
  'stability.drifts: interior nearby': {map: 'x: x + x^3; y: y/2', domain: x = 0, kind: stability, type: unstable, at: '(0, 0)', expect: refuted}
  'linearisation.undamped: affine': {map: 'x: x - x^3', kind: stability, type: stable, at: (0), expect: proved}
  'linearisation.undamped: interior nearby': {map: 'x: 2*x; y: y/2', domain: x = 0, kind: stability, type: stable, at: '(0, 0)', expect: proved}
  'linearisation.undamped: not all decay': {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
  'linearisation.linearly_stable: eigenvalues to the left': {map: 'x: x/(1 + x)', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
  'linearisation.linearly_unstable: interior nearby': {map: 'x: 2*x; y: y/2', domain: x = 0, kind: stability, type: unstable, at: '(0, 0)', expect: refuted}
  'linearisation.linearly_unstable: an eigenvalue to the right': {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
  'centre_manifold.repels_beyond_a_wall: blocked': {map: 'x: x/(1 + x)', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
  'centre_manifold._attracting: other eigenvalues to the left': {map: 'x: x - x^3; y: 2*y', kind: stability, type: stable, at: '(0, 0)', expect: refuted}
  'centre_manifold.repels_in_the_domain: reached': {map: 'x: x - x^2', domain: 0 <= x <= 1, kind: stability, type: unstable, at: (0), expect: refuted}
  'centre_manifold._repelling_side: repelling side': {map: 'x: x - x^2', domain: 0 <= x <= 1, kind: stability, type: unstable, at: (0), expect: refuted}
  'centre_manifold.no_simple_zero: no simple zero': {map: 'x: x + x^2', kind: stability, type: saddle-node, at: (0), expect: proved}
