needed:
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
  extinction.stable_on_the_edge:
    on the edge: {equations: 'x: x*(1 - x)*(x - 1/2)', domain: x >= 0, kind: persistence, in: x > 1/2, expect: proved}
    stable: {map: 'x: 2*x/(1 + x)', domain: x >= 0, kind: persistence, expect: proved}
  invasion.group_invades:
    unstable: {equations: 'x: y/2 - x - x^2; y: x - y', domain: x >= 0 and y >= 0, kind: persistence, expect: refuted}
  invasion.suppose_averages:
    on average: {map: 'x: x/2', domain: x >= 0, kind: persistence, expect: refuted}
# Hypotheses that have a row already, for the other use of their theorem.
again:
  'attractor.suppose_attractor: continuous': {map: 'x: (1 + x)/2', kind: persistence, of: [1 + sqrt(1 - x)], in: x > 0, expect: refuted}
  'limit_points.right_limit: attracts': {equations: 'x: x*(1 - x)*(x - 1)/(x - 1)', domain: x >= 0, kind: persistence, expect: refuted}
  'limit_points.right_limit: positive': {equations: 'x: 1 - x', kind: persistence, of: [1 + sqrt(x - 1)], in: x > 0, expect: refuted}
