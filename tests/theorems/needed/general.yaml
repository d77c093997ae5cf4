needed:
  changes.change_of_coordinates:
    its conditions: {equations: 'x: (x - 1)*(2 - x)', domain: x > 1, kind: stability, type: globally stable, at: (2), expect: proved}
  changes._suppose_same_orbits:
    positive: {equations: 'x: -x*(x + 1); y: -x*y', kind: bounded, credulous: common_pace, expect: refuted}
  logic.all_cases:
    exhaustive: {equations: 'x: -x^2', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
  logic.just_if:
    criterion: {equations: 'x: 2*x - x', kind: reproduction, at: (0), infected: [x], new_infections: [2*x], is: '5', expect: refuted}
  logic.at_values:
    values: {equations: 'x: -a*x', symbols: {a: real}, kind: extremes, start: (1), until: '1', of: x, measure: min, printed: '0.3678', expect: refuted}
