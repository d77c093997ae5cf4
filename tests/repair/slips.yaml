# False claims about textbook models. The search does not see `correction`: it is the answer to be found.
symbols:
  r, K, a, b, c, d, h, beta, gamma, mu, Lambda, D, m, k, S0, A, B: positive
models:
  sir:
    define: {R0: beta*Lambda/(mu*(gamma + mu))}
    equations:
      S': Lambda - beta*S*I - mu*S
      I': beta*S*I - (gamma + mu)*I
    domain: S >= 0 and I >= 0
  prey:
    equations:
      N': r*N*(1 - N/K) - a*N*P
      P': c*a*N*P - d*P
    domain: N >= 0 and P >= 0
  logistic:
    map: {x: r*x*(1 - x)}
  takens:
    equations: {x': y, y': a - 1 + (b - 2)*x + x^2 + x*y}
  scaled:
    equations:
      u': u*(1 - u - v)
      v': A*v*(u - B)
    domain: u >= 0 and v >= 0
  holling:
    equations:
      x': x*(1 - x/K) - x*y/(1 + x)
      y': y*(2*x/(1 + x) - 1)
    domain: x >= 0 and y >= 0
  chemostat:
    equations:
      s': D*(S0 - s) - m*s*x/(k + s)
      x': x*(m*s/(k + s) - D)
    domain: s >= 0 and x >= 0
  brusselator:
    equations:
      x': a - (b + 1)*x + x^2*y
      y': b*x - x^2*y
    domain: x >= 0 and y >= 0
  harvest:
    equations:
      x': r*x*(1 - x/K) - h
    domain: x >= 0
  ricker:
    equations:
      x': b*x*exp(-a*x) - d*x
    domain: x >= 0
  oscillator:
    equations:
      x': y
      y': -k*x - c*y
  cusp:
    equations:
      x': x^2
      y': -y

claims:
  - id: sign
    model: sir
    holds: S' + I' = Lambda - mu*(S + I) + gamma*I
    correction: {holds: S' + I' = Lambda - mu*(S + I) - gamma*I}
  - id: exponent
    model: chemostat
    holds: J[2, 1] = m*k*x/(k + s)
    correction: {holds: "J[2, 1] = m*k*x/(k + s)^2"}
  - id: coefficient
    model: prey
    holds: J[1, 1] = r*(1 - N/K) - a*P
    correction: {holds: "J[1, 1] = r*(1 - 2*N/K) - a*P"}
  - id: lost-factor
    model: prey
    at: N > 0 and P > 0
    holds: det(J) = a*d
    correction: {holds: det(J) = P*a*d}
  - id: extra-factor
    model: sir
    at: (Lambda/mu, 0)
    holds: J[2, 2] = beta*(gamma + mu)*(R0 - 1)
    correction: {holds: "J[2, 2] = (gamma + mu)*(R0 - 1)"}
  - id: symbol
    model: sir
    at: I > 0
    holds: I = gamma*(R0 - 1)/beta
    correction: {holds: I = mu*(R0 - 1)/beta}
  - id: relation
    model: prey
    at: N > 0 and P > 0
    holds: trace(J) > 0
    correction: {holds: trace(J) < 0}
  - id: inside-exp
    model: ricker
    holds: J[1, 1] = b*(1 - a*x)*exp(a*x) - d
    correction: {holds: "J[1, 1] = b*(1 - a*x)*exp(-a*x) - d"}
  - id: chain
    holds: (a + b)^2 - (a - b)^2 = 2*a*b + a*b = 4*a*b
    correction: {holds: (a + b)^2 - (a - b)^2 = 3*a*b + a*b = 4*a*b}
  - id: discriminant
    model: oscillator
    holds: trace(J)^2 - 4*det(J) = c^2 - 2*k
    correction: {holds: trace(J)^2 - 4*det(J) = c^2 - 4*k}
  - id: sign-hidden-at-rest  # w is 0 there, so `-(p*w + q*v)` is right too
    model: prey
    define: {p: "J[1, 1]", q: "J[1, 2]", v: "J[2, 1]", w: "J[2, 2]"}
    at: N > 0 and P > 0
    holds: det(J) = p*w + q*v
    correction: {holds: det(J) = p*w - q*v}
  - id: lost-root
    holds: (a - b)^2 + c > abs(a - b)
    correction: {holds: sqrt((a - b)^2 + c) > abs(a - b)}
  - id: definition
    model: brusselator
    at: (a, b/a)
    define: {T: b - 1 + a^2}
    holds: trace(J) = T
    correction: {define: {T: b - 1 - a^2}}
  - id: jacobian-entry
    kind: jacobian
    model: brusselator
    at: (a, b/a)
    matrix: [[b - 1, a^2], [-b, a^2]]
    correction: {matrix: [[b - 1, a^2], [-b, -a^2]]}
  - id: time-factor
    kind: transform
    from: prey
    model: scaled
    change: {N: K*u, P: r*v/a}
    parameters: {A: c*a*K/r, B: d/(c*a*K)}
    time: r
    correction: {time: 1/r}
  - id: parameter-definition
    kind: transform
    from: prey
    model: scaled
    change: {N: K*u, P: r*v/a}
    parameters: {A: c*a/r, B: d/(c*a*K)}
    time: 1/r
    correction: {parameters: {A: K*c*a/r, B: d/(c*a*K)}}
  - id: change-of-variables
    kind: transform
    from: prey
    model: scaled
    change: {N: K*u, P: a*v/r}
    parameters: {A: c*a*K/r, B: d/(c*a*K)}
    time: 1/r
    correction: {change: {N: K*u, P: r*v/a}}
  - id: coordinate
    kind: equilibria
    model: brusselator
    points: ["(a, a/b)"]
    correction: {points: ["(a, b/a)"]}
  - id: missing-point
    kind: equilibria
    model: scaled
    assume: B < 1
    points: ["(1, 0)", "(B, 1 - B)"]
    complete: true
    correction: {points: ["(1, 0)", "(B, 1 - B)", "(0, 0)"]}
  - id: type
    kind: stability
    model: prey
    at: (0, 0)
    type: unstable node
    correction: {type: saddle}
  - id: place
    kind: stability
    model: sir
    assume: R0 < 1
    at: (mu/Lambda, 0)
    type: stable
    correction: {at: "(Lambda/mu, 0)"}
  - id: count
    kind: equilibria
    model: harvest
    assume: 4*h < r*K
    count: 1
    correction: {count: 2}
  - id: upper-bound
    kind: equilibria
    model: harvest
    count: at most 1
    correction: {count: at most 2}
  - id: roots
    kind: roots
    of: a^3 + b*a - c
    variable: a
    count: 3
    correction: {count: 1}
  - id: criticality
    kind: hopf
    model: brusselator
    at: (a, b/a)
    vary: b
    critical: 1 + a^2
    criticality: subcritical
    correction: {criticality: supercritical}
  - id: critical-value
    kind: hopf
    model: brusselator
    at: (a, b/a)
    vary: b
    critical: 1 + a
    correction: {critical: 1 + a^2}
  - id: critical-number
    kind: hopf
    model: holling
    at: x > 0 and y > 0
    vary: K
    near: 2.00
    correction: {near: 3.00}
  - id: direction
    kind: bifurcation
    type: transcritical
    model: sir
    at: (Lambda/mu, 0)
    vary: beta
    critical: mu*(gamma + mu)/Lambda
    direction: backward
    correction: {direction: forward}
  - id: number
    kind: value
    model: sir
    with: {beta: 0.3, Lambda: 2, mu: 0.1, gamma: 0.6}
    of: R0
    printed: 8,75
    correction: {printed: "8,57"}
  - id: reproduction-number
    kind: reproduction
    model: sir
    at: (Lambda/mu, 0)
    infected: [I]
    new_infections: [beta*S*I]
    is: beta*Lambda/(mu*gamma)
    correction: {is: R0}
  - id: threshold-hypothesis
    kind: stability
    model: sir
    at: (Lambda/mu, 0)
    type: stable node
    correction: {also_assume: R0 < 1}
  - id: washout-hypothesis
    kind: stability
    model: chemostat
    at: (S0, 0)
    type: saddle
    correction: {also_assume: S0*m > D*(S0 + k)}
  - id: focus-hypothesis
    kind: stability
    model: oscillator
    at: (0, 0)
    type: stable focus
    correction: {also_assume: 4*k > c^2}
  - id: existence-hypothesis
    kind: equilibria
    model: harvest
    count: 2
    correction: {also_assume: K*r > 4*h}
  - id: strictness
    holds: a^2 + b^2 > 2*a*b
    correction: {holds: a^2 + b^2 >= 2*a*b}
  - id: assumption-reversed
    kind: stability
    model: brusselator
    assume: b > 1 + a^2
    at: (a, b/a)
    type: stable
    correction: {assume: b < 1 + a^2}
  - id: assumption-contradicts
    symbols: {p: 0 < p < 1}
    assume: p > 1
    holds: p^2 < p
    correction: {assume: p < 1}
  - id: threshold
    kind: equilibria
    model: harvest
    count: 2
    iff: r*K > 2*h
    correction: {iff: r*K > 4*h}
  - id: region
    kind: invariant
    model: sir
    region: S + I <= Lambda/gamma
    correction: {region: S + I <= Lambda/mu}
  - id: lyapunov-function
    kind: lyapunov
    model: oscillator
    at: (0, 0)
    function: x^2 + y^2
    strict: false
    correction: {function: k*x^2 + y^2}
  - id: dulac-function
    kind: dulac
    model: prey
    function: 1/N
    in: N > 0 and P > 0
    correction: {function: 1/(P*N)}
  - id: global-on-axes
    kind: stability
    model: scaled
    assume: B < 1
    at: (B, 1 - B)
    type: globally stable
    correction: {in: u > 0 and v > 0}
  - id: sectors
    kind: sectors
    model: cusp
    at: (0, 0)
    hyperbolic: 2
    repelling: 1
    correction: {attracting: 1, repelling: 0}
  - id: destination
    kind: trajectory
    model: scaled
    with: {A: 1, B: 1/2}
    start: (1, 1)
    tends_to: (1, 0)
    correction: {tends_to: "(1/2, 1/2)"}
  - id: fixed-point
    kind: stability
    model: logistic
    assume: r > 1
    at: (1 - 1/r)
    type: stable
    correction: {also_assume: r <= 3}
  - id: flip
    kind: bifurcation
    model: logistic
    type: flip
    vary: r
    critical: 4
    at: (1 - 1/r)
    correction: {critical: 3}
  - id: invader
    kind: persistence
    model: scaled
    correction: {also_assume: B < 1}
  - id: pair
    kind: bifurcation
    model: takens
    type: bogdanov-takens
    vary: [a, b]
    critical: [1, 3]
    at: (0, 0)
    correction: {critical: [1, 2]}
  - id: unit
    kind: units
    model: harvest
    units: {x: kg, K: kg, r: 1/day, h: kg}
    time: day
    correction: {units: {x: kg, K: kg, r: 1/day, h: kg/day}}
