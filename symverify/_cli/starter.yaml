# A claims file: the models of one paper, and what the paper says about them.
# Check it with `symverify check`, then put in your own model and claims.
title: A predator and its logistic prey

# Every name is declared: real, positive, nonnegative, negative, nonzero,
# or a formula such as `0 < alpha < 1`.
symbols:
  r, K, a, b, m: positive

# Names for expressions.
define:
  xe: m/b
  ye: r*(1 - xe/K)/a

models:
  predation:
    # The equations declare the state variables. Products may be written as on
    # paper, and any formula may be LaTeX between dollar signs.
    equations:
      x': r*x*(1 - x/K) - a*x*y
      y': (bx - m)y
    domain: x >= 0 and y >= 0

claims:
  # A claim is about every value of the symbols that its assumptions admit.
  - id: equilibria
    where: section 2
    kind: equilibria
    model: predation
    assume: b*K > m
    points:
      - (0, 0)
      - (K, 0)
      - (xe, ye)
    complete: true

  # `iff`: true where this holds, and false where it does not.
  - id: predator-invades
    kind: stability
    model: predation
    at: (K, 0)
    type: saddle
    iff: b*K > m

  # Without a `kind`, a claim is a formula. `J` is the model's Jacobian, and
  # `at` may select equilibria by a formula instead of naming them.
  - id: trace-negative
    model: predation
    at: x > 0 and y > 0
    holds: trace(J) < 0

  # A known error: the gate expects it to be refuted, and its correction to be proved.
  # Delete `expect` and `correction` to see the gate fail.
  - id: jacobian
    where: eq. (4)
    kind: jacobian
    model: predation
    at: (K, 0)
    matrix:
      - [-r, a*K]
      - [0, b*K - m]
    expect: refuted
    correction:
      matrix:
        - [-r, -a*K]
        - [0, b*K - m]
