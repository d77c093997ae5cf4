needed:
  extremes.least_there:
    there: {map: 'x: x*exp(2 - x)', kind: invariant, region: 0 <= x <= 2, expect: refuted}
  fixed_points.cubic_term:
    others inside: {map: 'x: -x + x^3; y: 2*y', kind: stability, type: stable, at: '(0, 0)', expect: refuted}
    sign: {map: 'x: 3*x*(1 - x)', kind: stability, at: (1 - 1/3), type: globally stable, in: 0 < x < 1, expect: proved}
  fixed_points.keeps_area:
    constant factor: {map: 'x: x/2 + x^3', kind: stability, type: stable, at: (0), expect: proved}
    a density: {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
    interior nearby: {map: 'x: 2*x; y: y/2', domain: x = 0, kind: stability, type: stable, at: '(0, 0)', expect: proved}
    preserved: {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
  fixed_points.like_its_steps:
    alone on the circle: {map: 'x: x^2 + a; y: (-1)*y', symbols: {'a, b': real}, kind: bifurcation, type: fold, vary: a, critical: 1/4, at: '(1/2, 0)', expect: refuted}
    no pair: {map: 'x: x + x^2 + a; y: y - z; z: y + z', symbols: {a: real}, kind: bifurcation, type: fold, vary: a, critical: '0', at: '(0, 0, 0)', expect: proved}
    others inside: {map: 'x: x + a*x - x^2; y: -2*y', domain: x >= 0, symbols: {a: real}, kind: bifurcation, type: transcritical, direction: forward, vary: a, critical: '0', at: '(0, 0)', expect: refuted}
  fixed_points.never_farther:
    never farther: {map: 'x: 2*x', kind: stability, type: unstable, at: (0), expect: proved}
  intervals._towards:
    stable beyond it: {map: 'x: x/(1 + x)', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
    towards the point: {map: 'x: 2*x', kind: stability, type: globally stable, at: (0), expect: refuted}
  intervals.gentle_slope:
    regular: {map: 'x: -x', kind: stability, type: globally stable, at: (0), expect: refuted}
    slope: {map: 'x: -x', kind: stability, type: globally stable, at: (0), expect: refuted}
  intervals.negative_schwarzian:
    Schwarzian: {map: 'x: -x', kind: stability, type: globally stable, at: (0), expect: refuted}
    one hump: {map: 'x: -x^3', kind: stability, type: globally stable, at: (0), expect: refuted}
    slope at the point: {map: 'x: 1/x^2', domain: x > 0, kind: stability, type: globally stable, at: (1), expect: refuted}
  intervals.no_overshoot:
    comes nearer: {map: 'x: -x', kind: stability, type: globally stable, at: (0), expect: refuted}
  orbits.ends_inside:
    in the closure: {map: 'x: x/2', domain: x >= 0, kind: absorbing, region: x >= 1, expect: refuted}
  orbits.lowest_point:
    rises: {map: 'x: x/2', domain: x >= 0, kind: absorbing, region: x >= 1, expect: refuted}
  orbits.repeats_elsewhere:
    repeats: {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
  orbits.runs_off:
    gets there: {map: 'x: x^2', kind: stability, type: globally stable, at: (0), in: 0 <= x < 1, expect: proved}
  orbits.steps_out:
    leaves: {map: 'x: x/2', kind: invariant, region: 0 <= x <= 1, expect: proved}
  orbits.thins_out:
    half-line: {map: 'x: x/2; y: y + 1', domain: x >= 0 and y >= 0, kind: bounded, expect: refuted}
    thins out: {map: 'x: 2*x', domain: x >= 0, kind: bounded, expect: refuted}
