needed:
  boundedness.fenced:
    negative far out: {equations: 'x: x^3 - x', kind: bounded, in: -1 <= x <= 2, expect: refuted}
  boundedness.falls_far_out:
    never rises: {equations: 'x: x; y: y', kind: bounded, expect: refuted}
    falls: {equations: 'x: x^2', kind: bounded, expect: refuted}
    proper: {equations: 'x: 1; y: 1', kind: bounded, hint: {lyapunov: x - y}, expect: refuted}
  boundedness.stays_positive:
    positive: {equations: 'x: x; y: y*(1 - x*y)', kind: bounded, in: x = 0 and y >= 0, expect: refuted}
    rises where small: {equations: 'x: -x; y: y*(exp(1/x) - y)', domain: x > 0, kind: bounded, in: x <= 1 and x*y >= 1, expect: refuted}
  boundedness.returns_beyond:
    turns back: {equations: 'x: x*log(x)', domain: x > 0, kind: bounded, expect: refuted}
  boundedness.bounded_from:
    bounded: {equations: 'x: x^2', kind: bounded, expect: refuted}
  boundedness.linear_growth:
    linear: {equations: 'x: x - x^3', kind: bounded, expect: proved}
    unstable: {equations: 'x: -x', kind: bounded, expect: proved}
    open set: {equations: 'x: x; y: -y', kind: bounded, in: x = 0, expect: proved}
  boundedness.suppose_a_solution:
    starts: {equations: 'x: x*(x - 1)/(x - 1)', kind: bounded, in: 0 < x < 1, expect: proved}
  boundedness.escape:
    rises: {equations: 'x: -x^3', kind: bounded, expect: proved, credulous: _runs_off}
    goes on: {equations: 'x: 1; y:  y/(x - 1)', domain: 'true', kind: bounded, in: x < 1 and y = 0, expect: proved}
  continuation.goes_on:
    Lipschitz: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
    inward: {equations: 'x: -x - sqrt(x) - 1', kind: absorbing, in: x >= 0, region: x <= 1, expect: refuted}
  continuation.keeps_from_zero:
    dominant terms: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
    margin: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
    rises where small: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
  continuation.decays_slowly:
    continuous rate: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
    bounded rate: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
  definiteness.larger_elsewhere:
    larger: {equations: 'x: -x; y: 0', kind: lyapunov, function: x^2, at: '(0, 0)', strict: 'false', expect: refuted}
  definiteness.rises_outwards:
    rises: {equations: 'x: -x^2*(exp(x) - 2)', kind: lyapunov, at: (0), function: exp(x) - 2*x, strict: 'false', expect: refuted}
  definiteness.not_positive:
    not positive: {equations: 'x: 2 - x - x*v; y: x*v - y; v: y - v', domain: x > 0 and y > 0 and v > 0, kind: lyapunov, function: x + y + 2*v - log(x*y*v^2), at: '(1, 1, 1)', strict: 'false', expect: refuted}
  definiteness.separation:
    positive divisor: {equations: 'x: x; y: y*(1 - x*y)', kind: bounded, in: x = 0 and y >= 0, expect: refuted}
    parts: {equations: 'x: x; y: y*(1 - x*y)', kind: bounded, in: x = 0 and y >= 0, expect: refuted}
  global_stability._suppose_sink:
    sink: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
  global_stability.linear_sink:
    linear: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  global_stability.steady_minimum:
    surrounds: {equations: 'x: -x^2', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
  global_stability.steady_in_the_domain:
    stable: {equations: 'x: -x^2', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
  global_stability.global_attraction:
    stable: {equations: 'x: -x^2', kind: stability, type: globally stable, at: (0), in: x >= 0, expect: refuted}
  global_stability.kept_apart:
    invariant: {equations: 'x: 1 - x', kind: stability, type: globally stable, at: (1), expect: proved}
    apart: {equations: 'x: -x + x*y; y: -y', kind: stability, at: '(0, 0)', type: globally stable, expect: proved}
  global_stability.obstacle:
    obstacle: {equations: 'x: -sqrt(x)', kind: stability, at: (0), type: globally stable, expect: proved}
  invariance.darboux:
    multiple: {equations: 'x: 1 - x', kind: stability, type: globally stable, at: (1), expect: proved}
  invariance.gronwall:
    regular: {equations: 'x: 1; y: 0', kind: invariant, region: 1/x < 0, expect: refuted}
    inward: {equations: 'x: -1', domain: x >= 0, kind: bounded, expect: refuted}
  invariance.impassable_edge:
    inward: {equations: 'x: -sqrt(x)', kind: invariant, region: x > 0, expect: refuted}
  invariance.nagumo:
    one-sided: {equations: 'x: 1', kind: invariant, region: x != 0, expect: refuted}
    Lipschitz: {equations: 'x: sqrt(x)', kind: invariant, region: x = 0, expect: refuted}
    inward: {equations: 'x: -1', domain: x >= 0, kind: bounded, expect: refuted}
    transversal: {equations: 'x: 1; y: 0', kind: invariant, region: x^2 <= 0, expect: refuted}
  invariance.real_induction:
    stays: {equations: 'x: 1', kind: invariant, region: x <= 0, credulous: _by_lie_derivatives, expect: refuted}
    was outside: {equations: 'x: 1', kind: invariant, region: x < 0, credulous: _by_lie_derivatives, expect: refuted}
  invariance.axis_and_rest:
    off: {equations: 'x: -x^(3/2); y: sqrt(x) - y', kind: invariant, region: x >= 0 and y <= 1, expect: refuted}
  invariance.union:
    part: {equations: 'x: 1; y: 0', kind: invariant, region: x > 0 or -1 <= x < 0, expect: refuted}
  invariance.exit_point:
    leaves: {equations: 'x: -x', kind: invariant, region: x <= 1, expect: proved}
  invariance.exit_by_an_axis:
    leaves: {equations: 'x: -x', kind: invariant, region: x <= 1, expect: proved}
  invariance.trapped:
    starts: {equations: 'x: x*(1 - x)', kind: bounded, in: x < 5, credulous: trap_of, expect: refuted}
    invariant: {equations: 'x: -1', domain: x >= 0, kind: bounded, expect: refuted}
  invariance.trapped_inside:
    enters: {equations: 'x: x*(1 - x)', kind: stability, type: globally stable, at: (1), domain: x >= 0, credulous: inner_trap, expect: refuted}
  lasalle.compact_sublevels:
    proper: {equations: 'x: -6*x/(1 + x^2)^2 + 2*y; y: -2*(x + y)/(1 + x^2)^2', kind: bounded, hint: {lyapunov: x^2/(1 + x^2) + y^2}, expect: refuted}
  lasalle.lasalle:
    goes on: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  lasalle.pinned_down:
    value: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
  limit_sets.limit_set:
    goes on: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  limit_sets.fluctuation:
    no rest: {equations: 'x: -1 - x', domain: x >= 0, kind: absorbing, region: x <= 1, expect: refuted}
  limit_sets.rises_from_below:
    rises: {equations: 'x: (x - 1)*(2 - x - 2*y); y: y*(3 - y - 2*x)', domain: x >= 1 and y >= 0, kind: stability, type: globally stable, at: '(2, 0)', expect: refuted}
  limit_sets.barbalat:
    monotone: {equations: 'x: x - y - x*(x^2 + y^2); y: x + y - y*(x^2 + y^2)', kind: absorbing, region: x^2 + y^2 <= 1/2, expect: refuted}
    speed: {equations: 'x: -x; z: -z*v^2; u: -v*(1 + v^2/x); v: u*(1 + v^2/x)', domain: x > 0 and z >= 0, kind: absorbing, in: u^2 + v^2 <= 1, region: z*v^2 <= 1/100, expect: refuted}
  limit_sets.absorbed:
    in the closure: {equations: 'x: -x', kind: absorbing, region: x^2*(x - 1) > 0, expect: refuted}
  limit_points.wrong_equilibrium:
    elsewhere: {equations: 'x: -a*x', symbols: {a: nonnegative}, kind: absorbing, region: x = 0, iff: a > 0, expect: proved}
  limit_points.right_limit:
    positive: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
    in the closure: {equations: 'x: -x', kind: absorbing, region: x^2*(x - 1) > 0, expect: refuted}
    attracts: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  limit_points.wrong_limit:
    elsewhere: {equations: 'x: -x', kind: absorbing, region: x <= 1, expect: proved}
    attracts: {equations: 'x: r*x*log(K/x)', domain: x > 0, symbols: {'r, K': positive}, kind: absorbing, region: x = K, expect: proved}
  limit_sets.keeps_away:
    bounded: {equations: 'x: x; y: -y', kind: absorbing, in: x > 0, region: x*y <= 0, expect: proved}
  limit_sets.empty_target:
    empty: {equations: 'x: x - y - x*(x^2 + y^2); y: x + y - y*(x^2 + y^2)', kind: absorbing, region: x^2 + y^2 < 1, expect: proved}
  lyapunov_functions.off_the_point:
    no equilibrium: {equations: 'x: -x; y: -y', kind: lyapunov, function: 5 + x^2 + y^4, at: '(0, 0)', expect: proved}
  lyapunov_functions.fails_at:
    fails: {equations: 'x: -x; y: -y', kind: lyapunov, function: 5 + x^2 + y^4, at: '(0, 0)', expect: proved}
  lyapunov_functions.holds_by_definition:
    equilibrium: {equations: 'x: -x; y: -y', kind: lyapunov, function: x^2 + y^2, at: '(0, 0)', in: x > 0, expect: refuted}
    holds: {equations: 'x: -x + x*y; y: -y', kind: lyapunov, function: x^2 + y^2, at: '(0, 0)', expect: refuted}
  lyapunov_functions.holds_in_parts:
    minimum: {equations: 'x: -x; y: 0', kind: lyapunov, function: x^2, at: '(0, 0)', strict: 'false', expect: refuted}
    falls: {equations: 'x: -x + x*y; y: -y', kind: lyapunov, function: x^2 + y^2, at: '(0, 0)', expect: refuted}
    strictly: {equations: 'x: x*(a - b*y); y: y*(d*x - c)', domain: x >= 0 and y >= 0, symbols: {'a, b, c, d': positive}, kind: lyapunov, function: d*x - c*log(x) + b*y - a*log(y), at: '(c/d, a/b)', in: x > 0 and y > 0, expect: refuted}
  planar_limits._suppose_alone:
    smooth: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
    others repel: {equations: 'x: (x - 1)*(2 - x - 2*y); y: y*(3 - y - 2*x)', domain: x >= 1 and y >= 0, kind: stability, type: globally stable, at: '(2, 0)', expect: refuted}
  planar_limits.phase_line:
    one variable: {equations: 'x: x*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) - y; y: y*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) + x', symbols: {m: real}, kind: trajectory, with: {m: -3/4}, start: '(0.71, 0)', tends_to: '(0, 0)', expect: refuted}
  planar_limits.planar_limit:
    no cycle: {equations: 'x: x*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) - y; y: y*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) + x', symbols: {m: real}, kind: trajectory, with: {m: -3/4}, start: '(0.71, 0)', tends_to: '(0, 0)', expect: refuted}
# Hypotheses that have a row already, for the other use of their theorem: mostly on a map.
again:
  'limit_points.wrong_equilibrium: elsewhere': {equations: 'x: 1 - x - a*x*z; y: a*x*z - y; z: y - z', domain: x >= 0 and y >= 0 and z >= 0, symbols: {a: a > 1}, kind: stability, type: globally stable, at: '(1/a, 1 - 1/a, 1 - 1/a)', in: z > 0, iff: a > 3, expect: refuted}
  'boundedness.falls_far_out: falls': {equations: 'x: x + x^2', domain: x >= 0, kind: persistence, expect: refuted}
  'global_stability.linear_sink: linear': {map: 'x: x^3', kind: stability, type: globally stable, at: (0), expect: refuted}
  'global_stability._suppose_sink: sink': {map: 'x: -x', kind: stability, type: globally stable, at: (0), expect: refuted}
