# For each hypothesis of a theorem, by the function that states it: a claim whose true verdict is `expect`, and
# which gets the opposite one when the hypothesis is taken for granted.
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
  acyclic.monotone_quantities:
    constant: {equations: 'x: y; y: (1 - x^2)*y - x', kind: cycles, count: '0', credulous: _by_monotone_quantities, expect: refuted, symbols: {a: real}, assume: a = 1}
  acyclic.gradient_flow:
    symmetric: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
    smooth: {equations: 'x: -y/((x - 1)^2 + y^2); y: (x - 1)/((x - 1)^2 + y^2)', kind: cycles, count: '0', expect: refuted}
  acyclic.contraction:
    definite: {equations: 'x: (1 - 2*z - (x - 2)^2 - (y - 2)^2)*(x - 2) - y + 2; y: (1 - 2*z - (x - 2)^2 - (y - 2)^2)*(y - 2) + x - 2; z: z*(1 - z)', kind: cycles, count: '0', in: z >= 0, expect: refuted}
  acyclic.only_saddles:
    smooth: {equations: 'x: -y/((x - 1)^2 + y^2); y: (x - 1)/((x - 1)^2 + y^2)', kind: cycles, count: '0', expect: refuted}
    saddles: {equations: 'x: y; y:  -x^3 - x*y', domain: 'true', kind: cycles, count: '0', expect: refuted}
  acyclic.monotone_flow:
    signs: {equations: 'x: y; y:  -x^3 - x*y', domain: 'true', kind: cycles, count: '0', expect: refuted}
  acyclic.attracted:
    attracts: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
  acyclic._spectrum_if_linear:
    linear: {equations: 'x: y; y: m*(1 - x^2)*y - x', symbols: {m: real}, kind: cycles, with: {m: '1'}, in: -2.01 < x < 2.01, count: '0', expect: refuted}
  acyclic.linear_without_cycles:
    no rotation: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
  acyclic.linear_oscillations:
    rotation: {equations: 'x: x - y; y: x + y', kind: cycles, count: at least 1, expect: refuted}
    equilibrium: {equations: 'x: -y; y: x + z; z: 1', kind: cycles, count: at least 1, expect: refuted}
  acyclic.dulac_annulus:
    one sign: {equations: 'x: y - 0.32*x^5 + 4*x^3/3 - 0.8*x; y: -x', kind: cycles, count: at most 1, expect: refuted, symbols: {a: real}, assume: a = 1}
  confinement.as_written:
    implied: {equations: 'x: (x - 1 - y)/((x - 1)^2 + y^2) - x + 1; y: (x - 1 + y)/((x - 1)^2 + y^2) - y', kind: cycles, count: '0', hint: {dulac: '1'}, credulous: by_dulac, expect: refuted}
  confinement.invariant_plane:
    one sign: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
  connections.connection_found:
    equilibria: {equations: 'x: 1', kind: connection, start: (0), end: (1), expect: refuted}
    condition: {equations: 'x: x^2', kind: connection, start: (0), end: (0), expect: refuted}
  connections.moving_ends:
    moves: {equations: 'x: x*(1 - x)*(x - a)', symbols: {a: 0 < a < 1}, kind: connection, start: (a), end: (1), expect: proved}
  connections.not_joined_on_a_line:
    one variable: {equations: 'x: y; y: x - x^3 - c*y', symbols: {c: nonnegative}, kind: connection, start: '(0, 0)', end: '(0, 0)', iff: c = 0, expect: proved}
  connections.into_the_basin:
    attracts: {equations: 'x: x*(1 - x)*(2 - x)', kind: connection, start: (0), end: (2), domain: x >= 0, expect: refuted}
  counts.counted_cycles:
    settles: {equations: 'x: x - y - x*(x^2 + 2*y^2); y: x + y - y*(x^2 + 2*y^2)', kind: cycles, type: stable limit, count: '1', expect: proved}
  curves.InvariantArc:
    tangent: {equations: 'x: y; y: -x + x^3 - y', kind: trajectory, start: '(0, 3)', tends_to: '(0, 0)', expect: refuted}
  dulac.bendixson_dulac:
    smooth function: {equations: 'x: x - 1 - y - (x - 1)*((x - 1)^2 + y^2); y: x - 1 + y - y*((x - 1)^2 + y^2)', kind: cycles, count: '0', hint: {dulac: 1/((x - 1)^2 + y^2)}, expect: refuted, symbols: {a: real}, assume: a = 1}
    one sign: {equations: 'x: y; y: (1 - x^2)*y - x', kind: cycles, count: '0', hint: {dulac: '1'}, expect: refuted, symbols: {a: real}, assume: a = 1}
  dulac.one_sign:
    nowhere flat: {equations: 'x: y; y: -x - (abs(x) + x)*y', kind: dulac, function: '1', in: 'true', expect: refuted}
  dulac.dulac_function:
    one sign: {equations: 'x: y; y: -x - (abs(x) + x)*y', kind: dulac, function: '1', in: 'true', expect: refuted}
  dulac.dulac_by_definition:
    nowhere flat: {equations: 'x: y; y: -x - (abs(x) + x)*y', kind: dulac, function: '1', in: 'true', expect: refuted}
    one sign: {equations: 'x: a^(k + 1)*x^2/2; y: y', symbols: {a: nonnegative, k: real}, kind: dulac, function: '1', assume: a = 0 and k = -1, expect: refuted}
  dulac.changes_sign:
    positive: {equations: 'x: y; y: -x - x^2*y', kind: dulac, function: '1', in: 'true', expect: proved}
    negative: {equations: 'x: y; y: -x + c*y', symbols: {c: real}, kind: dulac, function: '1', iff: c != 0, expect: proved}
  dulac.vanishes:
    flat: {equations: 'x: y; y: -x - x^2*y', kind: dulac, function: '1', in: 'true', expect: proved}
  first_integrals._suppose_integrable:
    integral: {equations: 'x: x*(1 - y) + x^2; y: y*(x - 1)', kind: cycles, in: x > 0 and y > 0, count: at least 1, expect: refuted}
  first_integrals.cycles_of_a_centre:
    centre: {equations: 'x: y; y: x + x^3', kind: cycles, count: '0', expect: proved}
  lienard._form:
    predator: {equations: 'x: -y/((x - 1)^2 + y^2); y: (x - 1)/((x - 1)^2 + y^2)', kind: cycles, count: '0', expect: refuted}
  lienard.zhang:
    source: {equations: 'x: y; y: x - x^3 + (0.9 - x^2)*y', kind: cycles, count: at most 1, expect: refuted, symbols: {a: real}, assume: a = 1}
    monotone: {equations: 'x: y - 0.32*x^5 + 4*x^3/3 - 0.8*x; y: -x', kind: cycles, count: at most 1, expect: refuted, symbols: {a: real}, assume: a = 1}
  lienard.suppose_oscillator:
    no drag: {equations: 'x: y; y: -y - x + y^2', kind: bounded, expect: refuted}
    restoring: {equations: 'x: x - x^3/3 - y + a; y: (x + 0.7 - 0.8*y)*0.08', symbols: {a: real}, kind: cycles, with: {a: '0'}, count: '0', expect: proved}
  lienard.symmetric_cycle:
    rises: {equations: 'x: y - 0.32*x^5 + 4*x^3/3 - 0.8*x; y: -x', kind: cycles, count: at most 1, expect: refuted, symbols: {a: real}, assume: a = 1}
  lienard.self_excited:
    whole plane: {equations: 'x: -y; y: x + (x^2 - 1)*y', kind: stability, at: '(0, 0)', type: globally stable, in: x^2 + y^2 < 1, expect: proved}
    pumped: {equations: 'x: y; y: -x - x^3 - y', kind: stability, at: '(0, 0)', type: globally stable, expect: proved}
    bounded: {equations: 'x: y; y: -x - x^3 - y', kind: stability, at: '(0, 0)', type: globally stable, expect: proved}
  lienard.separated_quotients:
    separated: {equations: 'x: y; y:  -x^3 - x*y', domain: 'true', kind: cycles, count: '0', expect: refuted}
  lienard.filippov:
    no repeat: {equations: 'x: y; y: -x + a*y*(1 - x^2)', symbols: {a: real}, kind: cycles, in: x^2 + y^2 > 1/4, count: '0', expect: refuted}
  lienard.graef:
    degrees: {equations: 'x: y; y: -y - x^2', kind: bounded, expect: refuted}
    signs: {equations: 'x: -y; y: x + (x^2 - 1)*y', kind: bounded, expect: refuted}
  poincare_bendixson.closed_trap:
    invariant: {equations: 'x: y; y: (1 - x^2)*y - x', kind: cycles, count: at least 1, in: x <= 1, expect: refuted}
    bounded: {equations: 'x: x - y; y: x + y', kind: trajectory, start: '(1, 0)', tends_to: cycle, expect: refuted}
  poincare_bendixson.butler_mcgehee:
    invaded: {equations: 'x: x*(1 - x)*(x - 0.4) - x*y; y: y*(x - 0.5)', kind: cycles, in: x > 0 and y > 0, count: at least 1, expect: refuted}
    bounded: {equations: 'x: x*(1 - y) + x^2; y: y*(x - 1)', kind: cycles, in: x > 0 and y > 0, count: at least 1, expect: refuted}
  poincare_bendixson.suppose_trap:
    equilibria: {equations: 'x: y; y: -x - y - x^2*y', kind: cycles, count: at least 1, credulous: trapping_regions, expect: refuted}
  poincare_bendixson.poincare_bendixson:
    in the region: {equations: 'x: x*(1 - x/4) - x*y/(1 + x); y: y*(x/(1 + x) - 1/2)', kind: cycles, count: at least 1, in: x > 1, domain: x >= 0 and y >= 0, expect: refuted}
  radial.Circles:
    smooth: {equations: 'x: -y + x*(1 - x^2 - y^2); y:  x + y*(1 - x^2 - y^2); z:  -z/x^2', domain: z > -1, kind: cycles, count: '1', expect: refuted}
    weight: {equations: 'x: x - y - x*(x^2 + 2*y^2); y: x + y - y*(x^2 + 2*y^2)', kind: cycles, type: stable limit, count: '1', expect: proved}
  radial.circular_cycles:
    order: {equations: 'x: x*(1 - x^2 - y^2)^3 - y; y: y*(1 - x^2 - y^2)^3 + x', kind: cycles, count: '1', type: stable limit, expect: proved}
  trajectories.limit_found:
    exists: {equations: 'x: 1', kind: trajectory, start: (0), tends_to: (1), expect: refuted}
    condition: {equations: 'x: sqrt(x) - x', kind: trajectory, start: (0), tends_to: (0), expect: refuted}
  trajectories.moving_end:
    moves: {equations: 'x: -sqrt(x)', kind: trajectory, start: (0), tends_to: (0), expect: proved}
  trajectories.resting_start:
    rests: {equations: 'x: -x', kind: trajectory, start: (1), tends_to: (0), expect: proved}
    the end: {equations: 'x: sqrt(x) - x', kind: trajectory, start: (0), tends_to: (0), expect: refuted}
    not the end: {equations: 'x: -sqrt(x)', kind: trajectory, start: (0), tends_to: (0), expect: proved}
  trajectories.held_apart:
    apart: {equations: 'x: -sqrt(x)', kind: trajectory, start: (0), tends_to: (0), expect: proved}
  trajectories.scalar_limit:
    one variable: {equations: 'x: x*(1 - x^2 - y^2) - y; y: y*(1 - x^2 - y^2) + x; z: -z', kind: trajectory, start: '(2, 0, 1)', tends_to: cycle, expect: proved}
  trajectories.slow_invasion:
    rises: {equations: 'x: -x^2', kind: trajectory, start: (1), tends_to: (0), expect: proved}
  trajectories.off_a_repelling_plane:
    invariant: {equations: 'x: x - 2*y; y: -y', kind: trajectory, start: '(1, 1)', tends_to: '(0, 0)', expect: proved}
  trajectories.spirals_to_a_point:
    no cycle: {equations: 'x: x*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) - y; y: y*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) + x', symbols: {m: real}, kind: trajectory, with: {m: -3/4}, start: '(0.71, 0)', tends_to: '(0, 0)', expect: refuted}
  trajectories.no_cycle_to_tend_to:
    invariant: {equations: 'x: y; y: (1 - x^2)*y - x', kind: trajectory, start: '(2, 0)', tends_to: cycle, domain: x >= 1, expect: proved}
    no cycle: {equations: 'x: x*(1 - x^2 - y^2) - y; y: y*(1 - x^2 - y^2) + x; z: -z', kind: trajectory, start: '(2, 0, 1)', tends_to: cycle, expect: proved}
  trajectories.in_the_basin:
    attracts: {equations: 'x: sqrt(x) - x', kind: trajectory, start: (0), tends_to: (0), expect: refuted}
  trajectories.periodic_itself:
    smooth: {equations: 'x: y; y:  x - x^3', domain: 'true', kind: trajectory, start: '(sqrt(2), 0)', tends_to: cycle, expect: refuted}
    no friction: {equations: 'x: y; y: -x + y^2', kind: trajectory, start: '(5, 0)', tends_to: cycle, expect: refuted}
    single well: {equations: 'x: y; y:  x - x^3', domain: 'true', kind: trajectory, start: '(sqrt(2), 0)', tends_to: cycle, expect: refuted}
  boundedness.fenced:
    negative far out: {equations: 'x: x^3 - x', kind: bounded, in: -1 <= x <= 2, expect: refuted}
  boundedness.falls_far_out:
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
    rises where small: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
  continuation.decays_slowly:
    bounded rate: {equations: 'x: -x; y: -y/(y + z); z: -z/(y + z)', domain: x >= 0 and y >= 0 and z >= 0, kind: absorbing, region: x = 0, expect: refuted}
  continuation.continuation:
    goes on: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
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
  global_stability.another_equilibrium:
    another: {equations: 'x: -sqrt(x)', kind: stability, at: (0), type: globally stable, expect: proved}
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
  invariance.undefined_edge:
    undefined: {equations: 'x: -sqrt(x)', kind: invariant, region: x > 0, expect: refuted}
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
  lasalle.lyapunov:
    barrier: {equations: 'x: x*(1 - x)', kind: stability, type: globally stable, at: (1), domain: x >= 0, hint: {lyapunov: x - log(x)}, credulous: falling_functions, expect: refuted}
  lasalle.compact_sublevels:
    proper: {equations: 'x: -6*x/(1 + x^2)^2 + 2*y; y: -2*(x + y)/(1 + x^2)^2', kind: bounded, hint: {lyapunov: x^2/(1 + x^2) + y^2}, expect: refuted}
  lasalle.lasalle:
    goes on: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  lasalle.pinned_down:
    value: {equations: 'x: -y; y: x; z: 0', kind: cycles, count: '0', expect: refuted}
  limit_sets.limit_set:
    lasts: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  limit_sets.fluctuation:
    no rest: {equations: 'x: -1 - x', domain: x >= 0, kind: absorbing, region: x <= 1, expect: refuted}
  limit_sets.rises_from_below:
    rises: {equations: 'x: (x - 1)*(2 - x - 2*y); y: y*(3 - y - 2*x)', domain: x >= 1 and y >= 0, kind: stability, type: globally stable, at: '(2, 0)', expect: refuted}
  limit_sets.barbalat:
    monotone: {equations: 'x: x - y - x*(x^2 + y^2); y: x + y - y*(x^2 + y^2)', kind: absorbing, region: x^2 + y^2 <= 1/2, expect: refuted}
  limit_sets.absorbed:
    in the closure: {equations: 'x: -x', kind: absorbing, region: x^2*(x - 1) > 0, expect: refuted}
  limit_sets.tends_inside:
    in the closure: {equations: 'x: -x', kind: absorbing, region: x^2*(x - 1) > 0, expect: refuted}
    attracts: {equations: 'x: -x*(x - 1)/(x - 1)', kind: absorbing, region: x = 0, expect: refuted}
  limit_sets.tends_outside:
    outside: {equations: 'x: -x', kind: absorbing, region: x <= 1, expect: proved}
    attracts: {equations: 'x: r*x*log(K/x)', domain: x > 0, symbols: {'r, K': positive}, kind: absorbing, region: x = K, expect: proved}
  limit_sets.equilibrium_outside:
    outside: {equations: 'x: -a*x', symbols: {a: nonnegative}, kind: absorbing, region: x = 0, iff: a > 0, expect: proved}
  limit_sets.keeps_away:
    bounded: {equations: 'x: x; y: -y', kind: absorbing, in: x > 0, region: x*y <= 0, expect: proved}
  limit_sets.empty_target:
    empty: {equations: 'x: x - y - x*(x^2 + y^2); y: x + y - y*(x^2 + y^2)', kind: absorbing, region: x^2 + y^2 < 1, expect: proved}
  limit_systems.limit_is_the_point:
    only point: {equations: 'x: (x - 1)*(2 - x - 2*y); y: y*(3 - y - 2*x)', domain: x >= 1 and y >= 0, kind: stability, type: globally stable, at: '(2, 0)', expect: refuted}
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
  extremes.compared_extremes:
    settled: {equations: 'x: -y; y: x', kind: extremes, start: '(1, 1)', until: 10^6, of: x, measure: max, printed: '1.41421356237', expect: proved}
  limits.runs_away:
    monotone: {equations: 'x: x - 2*y; y: -y', kind: trajectory, start: '(1, 1)', tends_to: '(0, 0)', expect: proved}
  limits.closed_level_curve:
    closes up: {equations: 'x: y; y:  x - x^3', domain: 'true', kind: trajectory, start: '(sqrt(2), 0)', tends_to: cycle, expect: refuted}
  separatrices.enclosed_connection:
    all orbits: {equations: 'x: y; y: -sin(x) - c*y', symbols: {c: nonnegative}, kind: connection, with: {c: '0'}, start: '(-pi, 0)', end: '(pi, 0)', expect: proved}
  # Maps, persistence and unfoldings
  attractor.grows_unchecked:
    no blow-up: {equations: 'x: x^2', domain: x >= 0, kind: persistence, expect: refuted}
    positive: {equations: 'x: x', domain: x >= 0, kind: persistence, of: [x], in: x >= 0, expect: refuted}
    rises where small: {equations: 'x: 0', domain: x >= 0, kind: persistence, expect: refuted}
  attractor.inflow:
    next inside: {map: 'x: x/2', domain: x >= 0, kind: absorbing, region: x >= 1, expect: refuted}
    pushed: {equations: 'x: -x', domain: x >= 0, kind: persistence, expect: refuted}
  attractor.persists:
    goes on: {equations: 'x: x*(1 - x)*(x - 1)/(x - 1)', domain: x >= 0, kind: persistence, expect: refuted}
    positive: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
  attractor.rises_when_rare:
    rises where small: {equations: 'x: x*(1 - x) - 2*x*y/(x + y); y: y*(x/(x + y) - 1/2)', domain: x > 0 and y > 0, kind: persistence, expect: refuted}
  attractor.tends_to_a_positive_point:
    attracts: {equations: 'x: x*(1 - x)*(x - 1)/(x - 1)', domain: x >= 0, kind: persistence, expect: refuted}
    positive at the point: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
  averages.absent_or_present:
    absent: {equations: 'x: x*(1 - x - y); y: y*(x - 1/2)', domain: x >= 0 and y >= 0, kind: persistence, of: [y], in: x >= 0 and y > 0, expect: refuted}
  averages.does_not_move:
    then: {map: 'x: 2*x/(1 + x); y: y/2', domain: x >= 0 and y >= 0, kind: persistence, expect: refuted}
  averages.does_not_return:
    then: {map: 'x: 2*x/(1 + x); y: y/2', domain: x >= 0 and y >= 0, kind: persistence, expect: refuted}
  averages.has_the_value:
    then: {map: 'x: 2*x/(1 + x); y: y/2', domain: x >= 0 and y >= 0, kind: persistence, expect: refuted}
  averages.only_equilibria:
    then: {equations: 'x: x*((5/2) - x - y - z); y: y*(x - 1 - z); z: z*(x/2 + y - 2)', domain: x >= 0 and y >= 0 and z >= 0, kind: persistence, expect: refuted}
  averages.positive_on_average:
    positive: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
  averages.positive_throughout:
    positive: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
  extinction.attracting_boundary:
    reaches the boundary: {equations: 'x: x*(1 - y); y: y*(x - 1)', domain: x >= 0 and y >= 0, kind: persistence, in: x = 1 and y = 1, expect: proved}
  extinction.blows_up:
    fast: {equations: 'x: x', domain: x >= 0, kind: persistence, expect: proved}
  extinction.cannot_invade:
    not invaded: {equations: 'x: x*(1 - x - y); y: y*(x - 1/2)', domain: x >= 0 and y >= 0, kind: persistence, expect: proved}
  extinction.crosses_for_good:
    gets there: {map: 'x: 2*x', domain: x >= 0, kind: persistence, expect: proved}
  extinction.keeps_volume:
    asked of them: {equations: 'x: x*(1 - y); y: y*(x - 1)', domain: x >= 0 and y >= 0, kind: persistence, of: [x + y + 1], expect: proved}
    from the region: {equations: 'x: 0', domain: x >= 0, kind: persistence, in: x > 1, expect: proved}
  extinction.never_recovers:
    exceeds one: {equations: 'x: -x', domain: x >= 0, kind: persistence, of: [x + 1], expect: proved}
    never rises: {map: 'x: 2*x/(1 + x)', domain: x >= 0, kind: persistence, expect: proved}
    starts small: {equations: 'x: -x', domain: x >= 0, kind: persistence, of: [x + 1], expect: proved}
  extinction.nowhere_to_rest:
    no equilibrium: {map: 'x: 2*x/(1 + x)', domain: x >= 0, kind: persistence, expect: proved}
  extinction.rests_on_the_edge:
    on the edge: {map: 'x: 2*x/(1 + x)', domain: x >= 0, kind: persistence, expect: proved}
  extinction.stable_on_the_edge:
    on the edge: {equations: 'x: x*(1 - x)*(x - 1/2)', domain: x >= 0, kind: persistence, in: x > 1/2, expect: proved}
    stable: {map: 'x: 2*x/(1 + x)', domain: x >= 0, kind: persistence, expect: proved}
  extremes.least_there:
    there: {map: 'x: x*exp(2 - x)', kind: invariant, region: 0 <= x <= 2, expect: refuted}
  fixed_points.cubic_term:
    others inside: {map: 'x: -x + x^3; y: 2*y', kind: stability, type: stable, at: '(0, 0)', expect: refuted}
    sign: {map: 'x: 3*x*(1 - x)', kind: stability, at: (1 - 1/3), type: globally stable, in: 0 < x < 1, expect: proved}
  fixed_points.keeps_area:
    a density: {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
    interior nearby: {map: 'x: 2*x; y: y/2', domain: x = 0, kind: stability, type: stable, at: '(0, 0)', expect: proved}
    preserved: {map: 'x: x/2', kind: stability, type: globally stable, at: (0), expect: proved}
  fixed_points.like_its_steps:
    alone on the circle: {map: 'x: x^2 + a; y: (-1)*y', symbols: {'a, b': real}, kind: bifurcation, type: fold, vary: a, critical: 1/4, at: '(1/2, 0)', expect: refuted}
  fixed_points.never_farther:
    never farther: {map: 'x: 2*x', kind: stability, type: unstable, at: (0), expect: proved}
  generic_points.generic_point:
    condition: {map: 'x: -(1 + a)*x + x^2 - (1/2)*x^3', symbols: {'a, b': real}, kind: bifurcation, type: flip, vary: a, critical: '0', at: (0), expect: proved}
  generic_points.wrong_spectrum:
    wrong eigenvalues: {map: 'x: x^2 + a; y: (1/2)*y', symbols: {'a, b': real}, kind: bifurcation, type: fold, vary: a, critical: 1/4, at: '(1/2, 0)', expect: proved}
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
  invasion.group_invades:
    unstable: {equations: 'x: y/2 - x - x^2; y: x - y', domain: x >= 0 and y >= 0, kind: persistence, expect: refuted}
  invasion.suppose_averages:
    on average: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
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

# Hypotheses that have a row already, for the other use of their theorem: mostly on a map.
again:
  'global_stability.another_equilibrium: another': {equations: 'x: 1 - x - a*x*z; y: a*x*z - y; z: y - z', domain: x >= 0 and y >= 0 and z >= 0, symbols: {a: a > 1}, kind: stability, type: globally stable, at: '(1/a, 1 - 1/a, 1 - 1/a)', in: z > 0, iff: a > 3, expect: refuted}
  'stability.not_at_rest: no equilibrium': {equations: 'x: a - x', kind: stability, type: globally stable, at: (0), symbols: {a: real}, iff: a = 0, expect: proved}
  'boundedness.falls_far_out: falls': {equations: 'x: x + x^2', domain: x >= 0, kind: persistence, expect: refuted}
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
  'global_stability.linear_sink: linear': {map: 'x: x^3', kind: stability, type: globally stable, at: (0), expect: refuted}
  'global_stability._suppose_sink: sink': {map: 'x: -x', kind: stability, type: globally stable, at: (0), expect: refuted}

# No such claim is known for these, for the reason given.
unshown:
  logic.special_case: {special case: it only narrows the conclusion}
  logic.subcase: {special case: it only narrows the conclusion}
  changes.in_a_wider_trap: {whole point: the other goals are of a shape that no theorem takes}
  acyclic.contraction: {smooth: a formal derivative can be wrong only across an orbit and not along it}
  acyclic.monotone_flow: {smooth: a formal derivative can be wrong only across an orbit and not along it}
  confinement.off_a_line: {line: the theorems that take the conclusion are planar and use flat faces only}
  first_integrals.first_integral: {convex: the theorems that take the conclusion ask for a convex set or are local}
  lienard.filippov: {one zero: the published proof uses it}
  poincare_bendixson.butler_mcgehee: {smooth on the axes: it would take a rate that jumps at an axis}
  poincare_bendixson.poincare_bendixson: {rational: it would take infinitely many semistable cycles}
  radial.radial_limit: {smooth at the origin: it would take a field that jumps at the origin}
  trajectories.on_its_planes: {this flow: the statement reads the flow from its goal}
  trajectories.along_a_curve: {unique: it would take a field that jumps on the curve}
  boundedness.falls_far_out:
    polynomial: it would take a solution that oscillates ever more widely
    defined: the leading coefficients have to have a sign and so a value
  definiteness.rises_outwards: {constant point: the theorem that takes the conclusion checks it too}
  global_stability._suppose_equilibrium: {constant point: no claim can name a point that moves}
  global_stability.steady_minimum: {minimum: without it the conclusion names no point}
  global_stability.steady_in_the_domain: {in the domain: it would take an unstable point that all solutions approach}
  global_stability._denied: {equilibrium: the kind excludes an undefined point too}
  invariance.axis_and_rest: {variable: without it the statement cannot be written out}
  invariance.trapped_inside:
    regular: it would take two faces of which one jumps
    invariant: the theorems that take a trap fail at a face that solutions reach
  limit_systems._suppose_invariant: {smooth: the limit sets of a continuous field are weakly invariant}
  limit_systems.limit_is_the_point: {constant point: the theorem that takes the conclusion checks it too}
  limit_systems.subsystem:
    by themselves: it would take a bounded model with a sink inside a cycle
    equilibrium: no theorem shows that solutions approach a point that is none
  planar_limits.planar_limit:
    no loop: around a stable point a loop that attracts leaves a periodic orbit in between
    isolated: it would take a limit set that is a segment of equilibria
  cycles._places: {outer equilibrium: it would take an invariant cone that reaches across a cycle}
  cycles.no_other_cycles: {hyperbolic: a cycle that links anything catches solutions and so is hyperbolic}
  extremes.enclosed_extreme: {defined: it would take a derivative that is undefined where the field is smooth}
  limits.into_a_cycle: {chart: outside the chart the integration fails}
  separatrices.around_a_source: {elsewhere: a box that holds the source has no other destination}
