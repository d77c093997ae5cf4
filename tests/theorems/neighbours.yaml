# For each theorem on maps, persistence and unfoldings: a claim that it helps to decide, and a neighbour with the
# opposite truth. Under the verdict of the first stand the values of § for both.
# The truths are model-labelled, from the thresholds of these textbook models.
- by: no_overshoot
  map: "x: §*min(x, 1 - x)"
  claim: {kind: stability, at: (0), type: globally stable, in: 0 <= x <= 1}
  proved: [9/10, 11/10]
- by: gentle_slope trapped maps_into_itself
  map: "x: x*exp(§*(1 - x))"
  domain: x >= 0
  claim: {kind: stability, at: (1), type: globally stable, in: x > 0}
  proved: [19/10, 21/10]
- by: negative_schwarzian
  map: "x: §*x*(1 - x)"
  claim: {kind: stability, at: (1 - 1/§), type: globally stable, in: 0 < x < 1}
  proved: [3, 301/100]
- by: negative_schwarzian
  map: "x: x*exp(§*(1 - x^(1/2)))"
  domain: x >= 0
  claim: {kind: stability, at: (1), type: globally stable, in: x > 0}
  proved: [4, 41/10]
- by: repeats_elsewhere
  map: "x: 5*x*(1 - x)/2"
  claim: {kind: stability, at: (3/5), type: globally stable, in: 0 < x § 1}
  refuted: [<=, <]
- by: squeezed ends_at boxed_in ceiling lasts
  map: "x: 2*x/(1 + x + §*y); y: 2*y/(1 + y + §*x)"
  domain: x >= 0 and y >= 0
  claim: {kind: stability, at: "(1/(1 + §), 1/(1 + §))", type: globally stable, in: x > 0 and y > 0}
  proved: [1/2, 3/2]
- by: linear_sink right_limit
  map: "x: 1 - §*x"
  claim: {kind: bounded}
  proved: [9/10, 11/10]
- by: least_there held_for_ever
  map: "x: x*exp(1 - §*x)"
  domain: x >= 0
  claim: {kind: bounded}
  proved: [2, 0]
- by: ceiling
  map: "x: x/4 + §*y; y: x/4"
  domain: x >= 0 and y >= 0
  claim: {kind: bounded}
  proved: [3, 4]
- by: linear_growth
  map: "x: §*y; y: -x"
  claim: {kind: bounded}
  refuted: [11/10, 9/10]
- by: thins_out
  map: "x: sqrt(x) + §*x"
  domain: x >= 0
  claim: {kind: bounded}
  proved: [9/10, 1]
- by: lowest_point ends_inside
  map: "x: 3*x/(1 + x)"
  domain: x >= 0
  claim: {kind: absorbing, region: x <= §}
  proved: [2, 19/10]
- by: steps_out
  map: "x: §*x*(1 - x)"
  claim: {kind: invariant, region: 0 <= x <= 1}
  refuted: [401/100, 4]
- by: runs_off
  map: "x: §*x*(1 - x)"
  claim: {kind: bounded, in: 0 <= x <= 1}
  refuted: [5, 4]
- by: eigenvalue_type
  map: "x: y; y: §*x"
  claim: {kind: stability, at: "(0, 0)", type: stable node}
  proved: [1/4, -1/4]
- by: linearly_stable
  map: "x: §*x*(1 - y); y: x"
  claim: {kind: stability, at: "(1 - 1/§, 1 - 1/§)", type: stable}
  proved: [199/100, 201/100]
- by: linearly_unstable
  map: "x: §*x*(1 - x)"
  claim: {kind: stability, at: (1 - 1/§), type: unstable}
  proved: [301/100, 3]
- by: undamped
  map: "x: -x + §*x^3"
  claim: {kind: stability, at: (0), type: stable}
  refuted: [0, 1]
- by: never_farther
  map: "x: -x - §*x^3"
  claim: {kind: stability, at: (0), type: unstable}
  refuted: [0, 1]
- by: keeps_area
  map: "x: (2 + x)/(y + §*(y - 2)); y: x"
  domain: x > 0 and y > 0
  claim: {kind: stability, at: "(2, 2)", type: stable}
  refuted: [0, -1/10]
- by: cubic_term
  map: "x: -x + x^2 - §*x^3"  # the quadratic term counts too
  claim: {kind: stability, at: (0), type: stable}
  proved: [9/10, 11/10]
- by: repels_beyond_a_wall
  map: "x: x/(1 + x)"
  domain: x >= §
  claim: {kind: stability, at: (0), type: stable}
  proved: [0, -1/2]
- by: like_its_steps
  map: "x: x^2 + a; y: §*y"
  claim: {kind: bifurcation, type: fold, vary: a, critical: 1/4, at: "(1/2, 0)"}
  proved: [1/2, -1]
- by: no_simple_zero
  map: "x: x^2 + x; y: §*y"
  claim: {kind: stability, at: "(0, 0)", type: saddle-node}
  refuted: [-1, 1/2]
- by: generic_point
  map: "x: -(1 + a)*x + x^2 - §*x^3"
  claim: {kind: bifurcation, type: flip, vary: a, critical: 0, at: (0)}
  proved: [1/2, 1]
- by: generic_point
  map: "x: -(1 + a^§)*x + x^3"
  claim: {kind: bifurcation, type: flip, vary: a, critical: 0, at: (0)}
  proved: [1, 2]
- by: generic_point
  map: "x: a*x*(1 - y); y: x"
  claim: {kind: bifurcation, type: neimark-sacker, vary: a, critical: 2, at: x > 0, criticality: §}
  proved: [supercritical, subcritical]
- by: wrong_spectrum  # a strong resonance
  map: "x: y; y: §*y - (1 + a)*x + x^3"
  claim: {kind: bifurcation, type: neimark-sacker, vary: a, critical: 0, at: "(0, 0)"}
  refuted: [-1, 1]
- by: generic_point
  equations: "x: y; y: a + b*x + x^2 + §*x*y"
  claim: &takens {kind: bifurcation, type: bogdanov-takens, vary: [a, b], critical: [0, 0], at: "(0, 0)"}
  proved: [1, 0]
- by: generic_point  # the coefficient of x*y in the normal form has a part from the first equation
  equations: "x: y + x^2; y: a + b*x + x^2 - §*x*y"
  claim: *takens
  proved: [1, 2]
- by: generic_point  # and one from the centre manifold
  equations: "x: y; y: a + b*x + x^2 + §*z + x*y; z: x^2 - z"
  claim: {kind: bifurcation, type: bogdanov-takens, vary: [a, b], critical: [0, 0], at: "(0, 0, 0)"}
  proved: [1, 1/2]
- by: generic_point
  equations: "x: y; y: a + b^§*x + x^2 + x*y"
  claim: *takens
  proved: [1, 2]
- by: generic_point
  equations: "x: a*x - y + b*x*(x^2 + y^2) + §*x^5; y: x + a*y + b*y*(x^2 + y^2)"
  claim: {kind: bifurcation, type: bautin, vary: [a, b], critical: [0, 0], at: "(0, 0)"}
  proved: [1, 0]
- by: persists average_lyapunov positive_throughout dissipative falls_far_out does_not_move has_the_value
  equations: "x: x*(1 - x - y); y: y*(x - §)"
  domain: &quadrant x >= 0 and y >= 0
  claim: &permanent {kind: persistence}
  proved: [99/100, 1]
- by: average_lyapunov
  map: "x: §*x/(1 + x)"
  domain: x >= 0
  claim: *permanent
  proved: [101/100, 1]
- by: group_invades inflow
  equations: "x: 1 - x - §*x*z; y: §*x*z - y; z: y - z"
  domain: &octant x >= 0 and y >= 0 and z >= 0
  claim: *permanent
  proved: [101/100, 1]
- by: group_invades  # x feeds y and not the reverse, so it is y that has to grow by itself
  equations: "x: §*x - x^2; y: x - §*y - y^2"
  domain: *quadrant
  claim: {kind: persistence, of: [x + y]}
  proved: [-1, 1]
- by: fenced
  equations: "x: §*x*(1 - x) - x"
  domain: 0 <= x <= 1
  claim: *permanent
  proved: [2, 1]
- by: absent_or_present positive_on_average does_not_return
  equations: "x: x*(§ - x - y - z); y: y*(x - 1 - z); z: z*(x/2 + y - 2)"
  domain: *octant
  claim: *permanent
  proved: [3, 5/2]
- by: only_equilibria
  equations: "x: x*(1 - x) - 2*x*y/(1 + x); y: 2*x*y/(1 + x) - y/2 - y*z/(1 + y); z: y*z/(1 + y) - §*z"
  domain: *octant
  claim: *permanent
  proved: [1/10, 1/3]
- by: rises_when_rare
  equations: "x: x*(1 - x) - §*x*y/(x + y); y: y*(x/(x + y) - 1/2)"
  domain: x > 0 and y > 0
  claim: *permanent
  proved: [1/2, 2]
- by: total_rises_when_rare
  equations: "x: (x + y)*(1 - x - y) - §*x*y/(x + y); y: §*x*y/(x + y) - y/2"
  domain: x >= 0 and y >= 0 and 0 < x + y <= 1
  claim: {kind: persistence, of: [y]}
  proved: [1, 1/2]
- by: grows_unchecked
  equations: "x: §*x"
  domain: x >= 0
  claim: *permanent
  proved: [1, 0]
- by: right_limit
  equations: "x: x^2*(1 - x)*(x - §)"
  domain: x >= 0
  claim: *permanent
  proved: [0, 1/100]
- by: limits_above
  equations: "x: x*(1 - x) - x*y/(x + 2); y: y*(1 - y/x)"
  domain: x > 0 and y > 0
  claim: {kind: persistence, of: [x - §, y], in: x > 0}
  proved: [0, 3/4]
- by: wrong_equilibrium
  equations: "x: x*(1 - x)*(x - §)"
  domain: x >= 0
  claim: *permanent
  refuted: [1/100, -1/100]
- by: cannot_invade  # the equilibrium that y cannot invade is no sink
  equations: "x: x*(1 - x); y: y*(x - § - y); z: 0"
  domain: x > 0 and y >= 0 and 0 < z < 1
  claim: {kind: persistence, of: [y]}
  refuted: [2, 1/2]
- by: stable_on_the_edge
  equations: "x: x*(1 - x); y: y*(x - §) - y^2"
  domain: *quadrant
  claim: {kind: persistence, of: [y], in: x > 0 and y > 0 and x + y < 3}
  refuted: [1, 1/2]
- by: fails_from_a_part
  equations: "x: x*(1 - x - y); y: y*(x - 1/2)"
  domain: *quadrant
  claim: {kind: persistence, of: [y], in: x § 0 and y > 0}
  refuted: [">=", ">"]
- by: nowhere_to_rest
  equations: "x: x*(1 - x) - §*x"
  domain: x >= 0
  claim: *permanent
  refuted: [1, 99/100]
- by: attracting_boundary  # an asymmetric cycle of May and Leonard's kind
  equations: "x: x*(1 - x - y/2 - §*z); y: y*(1 - y - z/2 - 2*x); z: z*(1 - z - x/2 - 5*y/4)"
  domain: *octant
  claim: *permanent
  refuted: [8/5, 7/5]
- by: never_recovers
  equations: "x: §*(1 - x) - x*y; y: x*y - y/2"
  domain: *quadrant
  claim: {kind: persistence, of: [y]}
  refuted: [0, 1/10]
- by: keeps_volume
  equations: "x: x*(1 - §*x - y); y: y*(x - 1)"
  domain: *quadrant
  claim: *permanent
  refuted: [0, 1/100]
- by: crosses_for_good
  equations: "x: x*(1 - x) - §"
  domain: x >= 0
  claim: *permanent
  refuted: [1/100, 0]
- by: blows_up
  equations: "x: x*(1 - x + §*y); y: y*(1 - y + §*x)"
  domain: *quadrant
  claim: *permanent
  refuted: [2, 1/2]
- by: returns_beyond
  equations: "x: x*(§ - log(1 + x))"
  domain: x >= 0
  claim: {kind: persistence}
  proved: [1/4, 0]
- by: lives_on_bounded_prey
  equations: "x: x*(1 - x - y); y: y*(log(1 + x) - §)"
  domain: *quadrant
  claim: {kind: bounded}
  proved: [1/8, -1/8]
- by: only_the_limit
  map: "x: x*exp(3*(1 - x)/2 - y); y: §*x*y/(1 + y)"
  domain: *quadrant
  claim: *permanent
  proved: [11/10, 9/10]
