needed:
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
