title: Lotka-Volterra dynamics with power-law prey production
es:
  title: Dinámica de Lotka-Volterra con producción de presas según una ley de potencias
source: >-
  V. Díaz Trujillo, Modelización matemática de la dinámica predador-presa. Degree thesis,
  supervised by C. González Alcón & N. V. Torres Darias
transcribed: true

models:
  lotka_volterra:  # section 1.2
    symbols:
      a, b, c, d: positive
      t: real
    equations:
      N': a*N - b*N*P
      P': c*N*P - d*P
    domain: N >= 0 and P >= 0

  rotation:  # figure 1
    equations:
      x': y
      y': -x

  hatton:  # section 2
    symbols:
      r, g, m, q, k: positive
    define:
      Hs: m/(g*q)
      Cs: (r/q)*Hs^(k - 1)
    equations:
      H': r*H^k - q*C*H
      C': g*q*C*H - m*C
    domain: H >= 0 and C >= 0

  classical:  # the same with k = 1
    symbols:
      r, g, m, q: positive
    define:
      Hs: m/(g*q)
      Cs: r/q
    equations:
      H': r*H - q*C*H
      C': g*q*C*H - m*C
    domain: H >= 0 and C >= 0

claims:
  # ---- Section 1: background ----

  - id: lv-prey-exponential
    where: sections 1.2 and 5
    says: Prey with no predators grow exponentially.
    model: lotka_volterra
    holds: P = 0 implies N' = a*N and P' = 0

  - id: lv-predator-decay
    where: section 1.2
    says: Predators with no prey die out exponentially.
    model: lotka_volterra
    holds: N = 0 implies P' = -d*P and N' = 0

  - id: lv-linear-predation
    where: section 1.2
    says: Predation is proportional to each of the two densities.
    model: lotka_volterra
    define:
      predation: subs(N', P, 0) - N'
    holds: predation = P*diff(predation, P) and predation = N*diff(predation, N)

  - id: lv-autonomous
    where: sections 1.3 and 3.2
    says: Time does not enter the Lotka-Volterra field.
    model: lotka_volterra
    holds: diff(N', t) = 0 and diff(P', t) = 0

  - id: fig1-vector-field
    where: figure 1
    says: The arrow drawn at (x, y) is (y, -x), tangent to the circle through that point.
    model: rotation
    holds: lie(x) = y and lie(y) = -x and lie(x^2 + y^2) = 0

  - id: trajectories-do-not-cross
    where: section 1.3
    says: Two orbits never meet.
    reading: >-
      The claim is about H > 0, where the field has this continuous Jacobian, so that solutions are
      unique. For k < 1 they are not unique at H = 0.
    kind: jacobian
    model: hatton
    assume: H > 0
    matrix:
      - [r*k*H^(k - 1) - q*C, -q*H]
      - [g*q*C, g*q*H - m]

  - id: node-definition
    where: section 1.3
    says: An equilibrium that is neither a sink nor a source is called a node.
    kind: prose
    note: A definition, and one meant for a single equation. In the plane a node is a sink or a source.
    es:
      where: sección 1.3
      says: Se llama nodo a un equilibrio que no es sumidero ni fuente.

  # ---- Section 2: the model ----

  - id: prey-production-term
    where: section 2
    says: The model's prey production is r*H.
    slip: true
    model: hatton
    holds: C = 0 implies H' = r*H
    expect: refuted
    correction:
      holds: C = 0 implies H' = r*H^k
    es:
      where: sección 2
      says: La producción de presas del modelo es r*H.

  - id: g-conversion
    where: section 2
    says: Predators gain the fraction g of the prey biomass that they eat.
    model: hatton
    holds: C' + m*C = g*(subs(H', C, 0) - H')

  # ---- Section 3.1: power laws ----

  - id: power-law-constant
    where: section 3.1
    says: The constant of a power law is its value at 1.
    symbols:
      c, k, x: positive
    holds: subs(c*x^k, x, 1) = c

  - id: power-law-log-slope
    where: section 3.1
    says: On logarithmic axes a power law is a line whose slope is the exponent.
    symbols:
      c, k, x: positive
    holds: log(c*x^k) = log(c) + k*log(x)

  - id: power-law-convex
    where: section 3.1
    says: With an exponent of 1 or more the graph bends upward.
    reading: Bending upward means a positive second derivative.
    symbols:
      c, k, x: positive
    assume: k >= 1
    holds: diff(c*x^k, x, 2) > 0
    expect: refuted
    correction:
      assume: k > 1
    es:
      where: sección 3.1
      says: Con exponente mayor o igual que 1 la gráfica se curva hacia arriba.
      reading: Curvarse hacia arriba significa tener segunda derivada positiva.

  - id: power-law-concave
    where: section 3.1
    says: With an exponent below 1 the graph bends downward.
    symbols:
      c, k, x: positive
    assume: k < 1
    holds: diff(c*x^k, x, 2) < 0

  - id: steady-state-balance
    where: section 3.1
    says: At the steady state production equals predation, which equals predator deaths over g.
    model: hatton
    at: H > 0 and C > 0
    holds: r*H^k = q*C*H = m*C/g

  - id: steady-state-power-law
    where: section 3.1
    says: At the steady state predators are a power law of prey, with constant r*g/m.
    conclusion: true
    uses: [steady-state-balance]
    model: hatton
    at: H > 0 and C > 0
    holds: C = (r*g/m)*H^k
    es:
      where: sección 3.1
      says: En el estado estacionario los depredadores son una potencia de las presas, con constante r*g/m.

  - id: steady-state-log-form
    where: section 3.1
    says: In logarithms that law is a line of slope k.
    model: hatton
    define: {c: r*g/m}
    at: H > 0 and C > 0
    holds: log(C) = k*log(H) + log(c)

  - id: pyramid-ratio
    where: section 3.1 and figure 3
    says: In richer ecosystems predators are a larger share if k > 1, and a smaller one if k < 1.
    model: hatton
    define:
      ratio: (r*g/m)*H^k/H
    at: H > 0 and C > 0
    holds: C/H = ratio and (k > 1 implies diff(ratio, H) > 0) and (k < 1 implies diff(ratio, H) < 0)

  - id: prey-alone-asymptotic
    where: section 3.1
    says: With k < 1 and no predators, prey increase "asymptotically".
    kind: prose
    note: The word may mean for ever or up to a plateau. The first holds; see prey-alone-asymptotic-growth.
    es:
      where: sección 3.1
      says: Con k < 1 y sin predadores, las presas aumentan «asintóticamente».

  - id: prey-alone-asymptotic-growth
    where: section 3.1
    says: With k < 1 and no predators, H^(1 - k) grows at a constant rate, and so without limit.
    model: hatton
    assume: k < 1
    holds: H > 0 and C = 0 implies lie(H^(1 - k)) = (1 - k)*r

  # ---- Section 3.1: the coefficients ----

  - id: r-units
    where: section 3.1
    says: The production coefficient r is measured in kg^(1 - k) a day.
    reading: Biomass is in kilograms, although section 2 calls H a density.
    kind: units
    symbols:
      pH, bH, Bmin, k: positive
    units: {pH: kg/day, bH: kg, Bmin: kg, k: 1}
    of: (pH/bH)*Bmin^(1 - k)
    is: kg^(1 - k)/day

  - id: r-units-model
    where: section 3.1
    says: The units given for r, g and m make the model consistent.
    kind: units
    model: hatton
    units: {H: kg, C: kg, r: kg^(1 - k)/day, g: 1, m: 1/day, q: 1/(kg*day), k: 1}
    time: day

  - id: g-units
    where: section 3.1
    says: The efficiency g, production over consumption, is a pure number.
    kind: units
    symbols:
      pC, v: positive
    units: {pC: kg/day, v: kg/day}
    of: pC/v
    is: 1

  - id: m-units
    where: section 3.1
    says: The mortality m, one over the life expectancy, is a rate per day.
    kind: units
    symbols: {EP: positive}
    units: {EP: day}
    of: 1/EP
    is: 1/day

  - id: empirical-values
    where: sections 3.1 and 3.2
    says: For the savanna r = 0.0028, g = 0.0085 and m = 0.00023; over 2260 ecosystems k = 0.73.
    kind: prose
    note: These are field estimates quoted from Hatton and others; the model does not determine them.
    es:
      where: secciones 3.1 y 3.2
      says: En la sabana r = 0.0028, g = 0.0085 y m = 0.00023; en 2260 ecosistemas, k = 0.73.

  - id: q-not-in-power-law
    where: section 3.1
    says: The constant that links predator to prey biomass does not depend on q.
    model: hatton
    at: H > 0 and C > 0
    holds: C/H^k = Cs/Hs^k and diff(Cs/Hs^k, q) = 0

  - id: q-lower-biomass
    where: section 3.1
    says: A weaker interaction q lowers both steady biomasses.
    reading: The remark is taken to be about the model's steady state, not about field data.
    model: hatton
    holds: diff(Hs, q) > 0 and diff(Cs, q) > 0
    expect: refuted
    correction:
      holds: diff(Hs, q) < 0 and diff(Cs, q) < 0
    es:
      where: sección 3.1
      says: Una interacción q más débil reduce las dos biomasas de equilibrio.
      reading: Se entiende que la observación trata del estado estacionario del modelo, no de datos de campo.

  # ---- Section 3.2: steady states and isoclines ----

  - id: classical-c-star
    where: section 3.2
    says: For k = 1 the prey equation fixes the steady predator density.
    model: classical
    at: H > 0
    holds: C = r/q

  - id: classical-h-star
    where: section 3.2
    says: For k = 1 the predator equation then fixes the steady prey density.
    model: classical
    at: H > 0 and C > 0
    holds: m/q = g*H and H = m/(g*q)

  - id: classical-prey-isoclines
    where: section 3.2
    says: For k = 1 the prey equation factors into two straight isoclines.
    model: classical
    holds: H' = H*(r - q*C) and (H' = 0 iff H = 0 or C = r/q)

  - id: predator-isoclines
    where: section 3.2
    says: For any k the predator equation factors into two straight isoclines.
    model: hatton
    holds: C' = C*(g*q*H - m) and (C' = 0 iff C = 0 or H = m/(g*q))

  - id: general-h-star
    where: section 3.2
    says: The steady prey density is the same for every k.
    model: hatton
    at: H > 0 and C > 0
    holds: H = m/(g*q)

  - id: general-c-star
    where: section 3.2
    says: The steady predator density carries the exponent k - 1.
    model: hatton
    at: H > 0 and C > 0
    exists: true
    holds: C = r*H^k/(q*H) = (r/q)*H^(k - 1)

  - id: general-prey-factorisation
    where: section 3.2
    says: H^k can be taken out of the prey equation.
    model: hatton
    holds: H > 0 implies H' = H^k*(r - q*C*H^(1 - k))

  - id: general-prey-isocline-implicit
    where: section 3.2
    says: So prey are at rest on H = 0 and on the curve where the other factor vanishes.
    model: hatton
    holds: (H = 0 implies H' = 0) and (H > 0 implies (H' = 0 iff C*H^(1 - k) = r/q))

  - id: general-prey-isocline
    where: section 3.2, last formula
    says: Solved for C, the prey isocline carries the exponent 1 - k.
    note: The predator densities listed under figures 8 to 13 were computed from this formula.
    model: hatton
    holds: H > 0 and H' = 0 implies C = (r/q)*H^(1 - k)
    expect: refuted
    correction:
      holds: H > 0 and H' = 0 implies C = (r/q)*H^(k - 1)
    es:
      where: sección 3.2, última fórmula
      says: Al despejar C, la isoclina de las presas lleva el exponente 1 - k.
      note: Las densidades de predadores que acompañan a las figuras 8 a 13 se calcularon con esta fórmula.

  # ---- Section 4.1: the classical model ----
  # Every simulation starts at (4, 3) and runs to t = 150. One coefficient varies; the rest are 0.5.

  - id: classical-closed-orbits
    where: section 4.1
    says: For k = 1 the solutions circle the steady state on closed orbits.
    kind: stability
    model: classical
    at: (Hs, Cs)
    type: centre

  - id: classical-closed-orbits-integral
    where: section 4.1
    says: Those orbits are the level curves of a conserved quantity.
    model: classical
    holds: H > 0 and C > 0 implies lie(g*(H - Hs*log(H)) + C - Cs*log(C)) = 0

  - id: classical-closed-orbits-no-extinction
    where: section 4.1
    says: Neither population ever reaches zero.
    kind: invariant
    model: classical
    region: H > 0 and C > 0

  - id: classical-source
    where: section 4.1, on r
    says: The steady state that the orbits surround is a source.
    reading: The word has the sense of section 1.3, an unstable equilibrium.
    kind: stability
    model: classical
    at: (Hs, Cs)
    type: unstable
    expect: refuted
    correction:
      type: centre
    es:
      where: sección 4.1, sobre r
      says: El estado estacionario que rodean las órbitas es una fuente.
      reading: La palabra tiene el sentido de la sección 1.3, un equilibrio inestable.

  - id: classical-isocline-label
    where: section 4.1, on r
    says: The line C = r/q is an isocline of the predators.
    model: classical
    holds: C = r/q implies C' = 0
    expect: refuted
    correction:
      holds: C = r/q implies H' = 0
    es:
      where: sección 4.1, sobre r
      says: La recta C = r/q es una isoclina de los predadores.

  - id: classical-r-c-star
    where: sections 4.1 and 5
    says: Raising r gives more predators at the steady state, and fewer prey for each.
    conclusion: true
    uses: [classical-c-star, classical-h-star]
    model: classical
    holds: diff(Cs, r) > 0 and diff(Hs/Cs, r) < 0
    es:
      where: secciones 4.1 y 5
      says: Al aumentar r hay más depredadores en el estado estacionario, y menos presas para cada uno.

  - id: classical-r-extinction
    where: section 4.1, on r
    says: Raising r keeps the prey further from extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: classical
    with: {g: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: H
    measure: min
    vary: r
    values: [0.3, 0.5, 0.7]
    trend: increasing

  - id: classical-r-extinction-predators
    where: section 4.1, on r
    says: Raising r keeps the predators further from extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: classical
    with: {g: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: C
    measure: min
    vary: r
    values: [0.3, 0.5, 0.7]
    trend: increasing

  - id: fig4-values
    where: figure 4a
    says: With r = 0.3 the steady state has C = 0.6.
    kind: value
    model: classical
    with: {r: 0.3, g: 0.5, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: C
    printed: 0.6

  - id: fig4-values-b
    where: figure 4b
    says: With r = 0.5 the steady state has C = 1.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: C
    printed: 1

  - id: fig4-values-c
    where: figure 4c
    says: With r = 0.7 the steady state has C = 1.4.
    kind: value
    model: classical
    with: {r: 0.7, g: 0.5, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: C
    printed: 1.4

  - id: fig4-values-prey
    where: figure 4a-c
    says: Whatever r is, the steady state has H = 2.
    kind: value
    model: classical
    with: {g: 0.5, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: H
    printed: 2

  - id: classical-g-amplitude
    where: section 4.1, on g
    says: Raising g narrows the swing of the prey.
    reading: The amplitude is the range of the density on the simulated orbit.
    kind: extremes
    model: classical
    with: {r: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: H
    measure: range
    vary: g
    values: [0.3, 0.5, 0.7]
    trend: decreasing

  - id: classical-g-amplitude-predators
    where: section 4.1, on g
    says: Raising g widens the swing of the predators.
    reading: The amplitude is the range of the density on the simulated orbit.
    kind: extremes
    model: classical
    with: {r: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: C
    measure: range
    vary: g
    values: [0.3, 0.5, 0.7]
    trend: increasing

  - id: classical-g-ratio
    where: section 4.1, on g
    says: Raising g leaves fewer prey for each predator.
    model: classical
    holds: diff(Hs/Cs, g) < 0

  - id: classical-g-extinction
    where: sections 4.1 and 5
    says: Raising g brings the prey nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    conclusion: true
    kind: extremes
    model: classical
    with: {r: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: H
    measure: min
    vary: g
    values: [0.3, 0.5, 0.7]
    trend: decreasing
    es:
      where: secciones 4.1 y 5
      says: Aumentar g acerca las presas a la extinción.

  - id: classical-g-extinction-predators
    where: sections 4.1 and 5
    says: Raising g brings the predators nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    conclusion: true
    kind: extremes
    model: classical
    with: {r: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: C
    measure: min
    vary: g
    values: [0.3, 0.5, 0.7]
    trend: decreasing
    es:
      where: secciones 4.1 y 5
      says: Aumentar g acerca los depredadores a la extinción.

  - id: fig5-values
    where: figure 5a
    says: With g = 0.3 the steady state has H = 3.3.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.3, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: H
    printed: 3.3

  - id: fig5-values-b
    where: figure 5b
    says: With g = 0.7 the steady state has H = 1.43.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.7, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: H
    printed: 1.43

  - id: fig5-values-predators
    where: figure 5a-b
    says: Whatever g is, the steady state has C = 1.
    kind: value
    model: classical
    with: {r: 0.5, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: C
    printed: 1

  - id: classical-m-isocline
    where: sections 4.1 and 5
    says: The predators' isocline moves out in proportion to m.
    conclusion: true
    uses: [predator-isoclines]
    model: classical
    holds: C > 0 and C' = 0 implies H = m*diff(Hs, m) and diff(Hs, m) > 0
    es:
      where: secciones 4.1 y 5
      says: La isoclina de los depredadores se desplaza en proporción a m.

  - id: classical-m-extinction
    where: section 4.1, on m
    says: Raising m brings the predators nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: classical
    with: {r: 0.5, g: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: C
    measure: min
    vary: m
    values: [0.3, 0.5, 0.7]
    trend: decreasing
    expect: refuted
    correction:
      trend: increasing
    es:
      where: sección 4.1, sobre m
      says: Aumentar m acerca a los predadores a la extinción.
      reading: La cercanía a la extinción es la menor densidad en la órbita simulada.

  - id: fig6-values
    where: figure 6a
    says: With m = 0.3 the steady state has H = 1.2.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.3, q: 0.5}
    at: H > 0 and C > 0
    of: H
    printed: 1.2

  - id: fig6-values-b
    where: figure 6b
    says: With m = 0.7 the steady state has H = 2.8.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.7, q: 0.5}
    at: H > 0 and C > 0
    of: H
    printed: 2.8

  - id: fig6-values-predators
    where: figure 6a-b
    says: Whatever m is, the steady state has C = 1.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: C
    printed: 1

  - id: classical-q-extinction
    where: section 4.1, on q
    says: Raising q brings the prey nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5}
    start: (4, 3)
    until: 150
    of: H
    measure: min
    vary: q
    values: [0.3, 0.5, 0.7]
    trend: decreasing

  - id: classical-q-extinction-predators
    where: section 4.1, on q
    says: Raising q brings the predators nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5}
    start: (4, 3)
    until: 150
    of: C
    measure: min
    vary: q
    values: [0.3, 0.5, 0.7]
    trend: decreasing

  - id: fig7-values
    where: figure 7a
    says: With q = 0.3 the steady state has C = 1.(6).
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.3}
    at: H > 0 and C > 0
    of: C
    printed: 1.(6)

  - id: fig7-values-a-prey
    where: figure 7a
    says: With q = 0.3 the steady state has H = 3.(3).
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.3}
    at: H > 0 and C > 0
    of: H
    printed: 3.(3)

  - id: fig7-values-b
    where: figure 7b
    says: With q = 0.7 the steady state has C = 0.71.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.7}
    at: H > 0 and C > 0
    of: C
    printed: 0.71

  - id: fig7-values-b-prey
    where: figure 7b
    says: With q = 0.7 the steady state has H = 1.43.
    kind: value
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.7}
    at: H > 0 and C > 0
    of: H
    printed: 1.43

  # ---- Section 4.2: the steady prey densities under figures 8 to 13 ----

  - id: fig8-13-h-star
    where: figures 8a, 9a-b and 13a-h
    says: Whatever r and k are, the steady state has H = 2.
    kind: value
    model: hatton
    with: {g: 0.5, m: 0.5, q: 0.5}
    at: H > 0 and C > 0
    of: H
    printed: 2

  - id: fig8-13-h-star-10a
    where: figure 10a
    says: With g = 0.3 the steady state has H = 3.(3).
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.3, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: H
    printed: 3.(3)

  - id: fig8-13-h-star-10b
    where: figure 10b
    says: With g = 0.7 the steady state has H = 1.43.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.7, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: H
    printed: 1.43

  - id: fig8-13-h-star-11a
    where: figure 11a
    says: With m = 0.3 the steady state has H = 1.2.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.3, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: H
    printed: 1.2

  - id: fig8-13-h-star-11b
    where: figure 11b
    says: With m = 0.7 the steady state has H = 2.8.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.7, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: H
    printed: 2.8

  - id: fig8-13-h-star-12a
    where: figure 12a
    says: With q = 0.3 the steady state has H = 3.(3).
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.3, k: 0.73}
    at: H > 0 and C > 0
    of: H
    printed: 3.(3)

  - id: fig8-13-h-star-12b
    where: figure 12b
    says: With q = 0.7 the steady state has H = 1.43.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.7, k: 0.73}
    at: H > 0 and C > 0
    of: H
    printed: 1.43

  # ---- Section 4.2: the steady predator densities under figures 8 to 13 ----
  # All seventeen inherit the exponent of general-prey-isocline.

  - id: fig8-c-star
    where: figure 8a
    says: With k = 0.73 the steady state has C = 1.21.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 1.21
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.83
    es:
      where: figura 8a
      says: Con k = 0.73 el estado estacionario tiene C = 1.21.

  - id: fig9-c-star
    where: figure 9a
    says: With r = 0.3 the steady state has C = 0.72.
    kind: value
    model: hatton
    with: {r: 0.3, g: 0.5, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 0.72
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.50
    es:
      where: figura 9a
      says: Con r = 0.3 el estado estacionario tiene C = 0.72.

  - id: fig9-c-star-b
    where: figure 9b
    says: With r = 0.7 the steady state has C = 1.69.
    kind: value
    model: hatton
    with: {r: 0.7, g: 0.5, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 1.69
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 1.16
    es:
      where: figura 9b
      says: Con r = 0.7 el estado estacionario tiene C = 1.69.

  - id: fig10-c-star
    where: figure 10a
    says: With g = 0.3 the steady state has C = 1.38.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.3, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 1.38
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.72
    es:
      where: figura 10a
      says: Con g = 0.3 el estado estacionario tiene C = 1.38.

  - id: fig10-c-star-b
    where: figure 10b
    says: With g = 0.7 the steady state has C = 1.10.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.7, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 1.10
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.91
    es:
      where: figura 10b
      says: Con g = 0.7 el estado estacionario tiene C = 1.10.

  - id: fig11-c-star
    where: figure 11a
    says: With m = 0.3 the steady state has C = 1.05.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.3, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 1.05
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.95
    es:
      where: figura 11a
      says: Con m = 0.3 el estado estacionario tiene C = 1.05.

  - id: fig11-c-star-b
    where: figure 11b
    says: With m = 0.7 the steady state has C = 1.32.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.7, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 1.32
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.76
    es:
      where: figura 11b
      says: Con m = 0.7 el estado estacionario tiene C = 1.32.

  - id: fig12a-c-star
    where: figure 12a
    says: With q = 0.3 the steady state has C = 2.29.
    note: Even the wrong exponent gives 2.31; truncating the factors early would give 2.29.
    slip: true
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.3, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 2.29
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 1.20
    es:
      where: figura 12a
      says: Con q = 0.3 el estado estacionario tiene C = 2.29.
      note: Incluso el exponente erróneo da 2.31; truncar antes los factores daría 2.29.

  - id: fig12b-c-star
    where: figure 12b
    says: With q = 0.7 the steady state has C = 0.79.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.7, k: 0.73}
    at: H > 0 and C > 0
    of: C
    printed: 0.79
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.65
    es:
      where: figura 12b
      says: Con q = 0.7 el estado estacionario tiene C = 0.79.

  - id: fig13-c-star
    where: figure 13a
    says: With k = 0.60 the steady state has C = 1.32.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.60}
    at: H > 0 and C > 0
    of: C
    printed: 1.32
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.76
    es:
      where: figura 13a
      says: Con k = 0.60 el estado estacionario tiene C = 1.32.

  - id: fig13-c-star-b
    where: figure 13b
    says: With k = 0.70 the steady state has C = 1.23.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.70}
    at: H > 0 and C > 0
    of: C
    printed: 1.23
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.81
    es:
      where: figura 13b
      says: Con k = 0.70 el estado estacionario tiene C = 1.23.

  - id: fig13-c-star-c
    where: figure 13c
    says: With k = 0.75 the steady state has C = 1.19.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.75}
    at: H > 0 and C > 0
    of: C
    printed: 1.19
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.84
    es:
      where: figura 13c
      says: Con k = 0.75 el estado estacionario tiene C = 1.19.

  - id: fig13-c-star-d
    where: figure 13d
    says: With k = 0.80 the steady state has C = 1.15.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.80}
    at: H > 0 and C > 0
    of: C
    printed: 1.15
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.87
    es:
      where: figura 13d
      says: Con k = 0.80 el estado estacionario tiene C = 1.15.

  - id: fig13-c-star-e
    where: figure 13e
    says: With k = 0.90 the steady state has C = 1.07.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.90}
    at: H > 0 and C > 0
    of: C
    printed: 1.07
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.93
    es:
      where: figura 13e
      says: Con k = 0.90 el estado estacionario tiene C = 1.07.

  - id: fig13-c-star-f
    where: figure 13f
    says: With k = 0.97 the steady state has C = 1.02.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.97}
    at: H > 0 and C > 0
    of: C
    printed: 1.02
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 0.98
    es:
      where: figura 13f
      says: Con k = 0.97 el estado estacionario tiene C = 1.02.

  - id: fig13-c-star-g
    where: figure 13g
    says: With k = 1.03 the steady state has C = 0.98.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 1.03}
    at: H > 0 and C > 0
    of: C
    printed: 0.98
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 1.02
    es:
      where: figura 13g
      says: Con k = 1.03 el estado estacionario tiene C = 0.98.

  - id: fig13-c-star-h
    where: figure 13h
    says: With k = 1.10 the steady state has C = 0.93.
    kind: value
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 1.10}
    at: H > 0 and C > 0
    of: C
    printed: 0.93
    expect: refuted
    follows_from: general-prey-isocline
    correction:
      printed: 1.07
    es:
      where: figura 13h
      says: Con k = 1.10 el estado estacionario tiene C = 0.93.

  # ---- Section 4.2: sublinear production ----

  - id: fig8-stable-spiral
    where: figure 8
    says: In the standard case with k = 0.73 the steady state is a stable spiral.
    kind: stability
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.73}
    at: H > 0 and C > 0
    type: stable focus

  - id: fig8-stable-spiral-orbit
    where: figure 8b
    says: The oscillations of the simulated orbit die away.
    kind: trajectory
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5, k: 0.73}
    start: (4, 3)
    tends_to: (Hs, Cs)

  - id: sublinear-convergence
    where: sections 4.2 and 5
    says: For k < 1 every mix of prey and predators tends to the steady state.
    conclusion: true
    kind: stability
    model: hatton
    assume: k < 1
    at: (Hs, Cs)
    in: H > 0 and C > 0
    type: globally stable
    es:
      where: secciones 4.2 y 5
      says: Para k < 1 toda combinación de presas y depredadores tiende al estado estacionario.

  - id: hatton-r-isocline
    where: sections 4.2 and 5
    says: Raising r lifts the prey isocline.
    conclusion: true
    uses: [general-prey-isocline]
    model: hatton
    holds: H > 0 and H' = 0 implies -diff(H', r)/diff(H', C) > 0
    es:
      where: secciones 4.2 y 5
      says: Aumentar r eleva la isoclina de las presas.

  - id: hatton-r-faster
    where: sections 4.2 and 5
    says: Raising r speeds the approach to the steady state.
    reading: Speed is the decay rate of the spiral, over the range simulated.
    conclusion: true
    model: hatton
    define: &decay
      decay: -subs(subs(trace(J), C, Cs), H, Hs)/2
    with: {g: 0.5, m: 0.5, q: 0.5, k: 0.73}
    assume: 0.3 <= r <= 0.7
    holds: diff(decay, r) > 0
    es:
      where: secciones 4.2 y 5
      says: Aumentar r acelera la llegada al estado estacionario.

  - id: hatton-g-faster
    where: sections 4.2 and 5
    says: Raising g speeds the approach to the steady state.
    reading: Speed is the decay rate of the spiral, over the range simulated.
    conclusion: true
    model: hatton
    define: *decay
    with: {r: 0.5, m: 0.5, q: 0.5, k: 0.73}
    assume: 0.3 <= g <= 0.7
    holds: diff(decay, g) > 0
    es:
      where: secciones 4.2 y 5
      says: Aumentar g acelera la llegada al estado estacionario.

  - id: hatton-g-amplitude
    where: section 4.2, on g
    says: The prey swing more widely at the lower g.
    reading: The range of H is compared between the two panels; in between it is not monotone.
    kind: extremes
    model: hatton
    with: {r: 0.5, m: 0.5, q: 0.5, k: 0.73}
    start: (4, 3)
    until: 150
    of: H
    measure: range
    vary: g
    values: [0.3, 0.7]
    trend: decreasing

  - id: hatton-m-extinction
    where: section 4.2, on m
    says: Lowering m brings the prey nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: hatton
    with: {r: 0.5, g: 0.5, q: 0.5, k: 0.73}
    start: (4, 3)
    until: 150
    of: H
    measure: min
    vary: m
    values: [0.3, 0.5, 0.7]
    trend: increasing

  - id: hatton-m-prey
    where: sections 4.2 and 5
    says: Raising m makes prey more plentiful.
    conclusion: true
    uses: [general-h-star]
    model: hatton
    at: H > 0 and C > 0
    holds: H = Hs and diff(Hs, m) > 0
    es:
      where: secciones 4.2 y 5
      says: Aumentar m hace más abundantes las presas.

  - id: hatton-m-predators
    where: section 4.2, on m
    says: With a higher m, the extra prey go on to feed more predators.
    kind: prose
    note: >-
      It may describe a passing rebound, and names no time or measure. At the steady state, for
      k < 1, predators fall as m rises; only the wrong exponent makes them rise.
    es:
      where: sección 4.2, sobre m
      says: Con m mayor, las presas adicionales acaban alimentando a más predadores.

  - id: hatton-m-ratio-variability
    where: sections 4.2 and 5
    says: The proportion between predators and prey varies more when m is high.
    kind: prose
    note: No measure is named, and it matters. The range of H/C grows with m while that of C/H shrinks.
    es:
      where: secciones 4.2 y 5
      says: La proporción entre predadores y presas varía más cuando m es alto.

  - id: hatton-m-ratio-variability-prey
    where: sections 4.2 and 5
    says: The number of prey for each predator varies more at the higher m.
    reading: Variability is the range of H/C on the simulated orbit.
    kind: extremes
    model: hatton
    with: {r: 0.5, g: 0.5, q: 0.5, k: 0.73}
    start: (4, 3)
    until: 150
    of: H/C
    measure: range
    vary: m
    values: [0.3, 0.7]
    trend: increasing

  - id: hatton-q-extinction
    where: sections 4.2 and 5
    says: Lowering q keeps the prey further from extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    conclusion: true
    kind: extremes
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, k: 0.73}
    start: (4, 3)
    until: 150
    of: H
    measure: min
    vary: q
    values: [0.3, 0.5, 0.7]
    trend: decreasing
    es:
      where: secciones 4.2 y 5
      says: Reducir q aleja las presas de la extinción.

  - id: hatton-q-extinction-predators
    where: sections 4.2 and 5
    says: Lowering q keeps the predators further from extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    conclusion: true
    kind: extremes
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, k: 0.73}
    start: (4, 3)
    until: 150
    of: C
    measure: min
    vary: q
    values: [0.3, 0.5, 0.7]
    trend: decreasing
    es:
      where: secciones 4.2 y 5
      says: Reducir q aleja los depredadores de la extinción.

  # ---- Section 4.2: the exponent ----

  - id: fig13-stable-spirals
    where: figure 13a-f and section 5
    says: Each of the six exponents below 1 gives a stable spiral.
    conclusion: true
    kind: stability
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5}
    assume: k = 0.60 or k = 0.70 or k = 0.75 or k = 0.80 or k = 0.90 or k = 0.97
    at: H > 0 and C > 0
    type: stable focus
    es:
      where: figura 13a-f y sección 5
      says: Cada uno de los seis exponentes menores que 1 da una espiral estable.

  - id: fig13-unstable-spirals
    where: figure 13g-h
    says: Both exponents above 1 give an unstable spiral.
    kind: stability
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5}
    assume: k = 1.03 or k = 1.10
    at: H > 0 and C > 0
    type: unstable focus

  - id: superlinear-unstable
    where: section 5
    says: For k > 1 the steady state is unstable.
    conclusion: true
    uses: [fig13-unstable-spirals]
    kind: stability
    model: hatton
    assume: k > 1
    at: H > 0 and C > 0
    type: unstable
    es:
      where: sección 5
      says: Para k > 1 el estado estacionario es inestable.

  - id: superlinear-spiral
    where: section 5
    says: For k > 1 the solutions spiral away from it.
    reading: The coefficients are 0.5 and k is at most 1.3, as in section 3.2. At k = 3 it is a node.
    conclusion: true
    uses: [fig13-unstable-spirals]
    kind: stability
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5}
    assume: 1 < k <= 1.3
    at: H > 0 and C > 0
    type: unstable focus
    es:
      where: sección 5
      says: Para k > 1 las soluciones se alejan de él en espiral.

  - id: superlinear-extinction
    where: sections 4.2 and 5
    says: For k > 1 both populations die out.
    reading: Dying out means that the simulated orbit tends to the origin.
    note: The oscillations grow instead, with ever deeper troughs, so extinction is only a practical risk.
    conclusion: true
    uses: [fig13-unstable-spirals]
    kind: trajectory
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5}
    assume: k > 1
    start: (4, 3)
    tends_to: (0, 0)
    expect: refuted
    correction:  # the quantity that is conserved for k = 1 grows, and the oscillations with it
      kind: formula
      holds: H > 0 and C > 0 and H != Hs implies lie(g*(H - Hs*log(H)) + C - Cs*log(C)) > 0
    es:
      where: secciones 4.2 y 5
      says: Para k > 1 ambas poblaciones se extinguen.
      reading: Extinguirse significa que la órbita simulada tiende al origen.
      note: Las oscilaciones crecen, con mínimos cada vez más bajos; la extinción es solo un riesgo práctico.

  - id: superlinear-extinction-troughs
    where: figure 13f-h
    says: As k passes 1 the prey come ever nearer extinction.
    reading: Nearness to extinction is the lowest density on the simulated orbit.
    kind: extremes
    model: hatton
    with: {r: 0.5, g: 0.5, m: 0.5, q: 0.5}
    start: (4, 3)
    until: 150
    of: H
    measure: min
    vary: k
    values: [0.97, 1.03, 1.10]
    trend: decreasing

  - id: no-limit-cycles
    where: sections 4.2 and 5
    says: There is no limit cycle, whether k is below 1 or above it.
    conclusion: true
    kind: cycles
    model: hatton
    assume: k != 1
    type: limit
    count: 0
    es:
      where: secciones 4.2 y 5
      says: No hay ciclos límite, sea k menor o mayor que 1.

  - id: no-limit-cycles-dulac
    where: section 4.2
    says: Dulac's criterion confirms what the thesis checks by simulation.
    kind: dulac
    model: hatton
    assume: k != 1
    function: 1/(H*C)
    in: H > 0 and C > 0

  # ---- Section 5: the remaining conclusions ----

  - id: concl-classical-g
    where: section 5
    says: For k = 1, lowering g gives more prey and more predators.
    reading: The populations are those of the steady state, which are also the averages over a cycle.
    conclusion: true
    model: classical
    holds: diff(Hs, g) < 0 and diff(Cs, g) < 0
    expect: refuted
    correction:
      holds: diff(Hs, g) < 0 and diff(Cs, g) = 0
    es:
      where: sección 5
      says: Para k = 1, reducir g da más presas y más predadores.
      reading: Las poblaciones son las del estado estacionario, que son también las medias sobre un ciclo.

  - id: concl-classical-low-m
    where: section 5
    says: For k = 1 and a low m, both populations head for extinction.
    reading: The simulated orbit, with m = 0.3, is said to tend to the origin.
    note: The orbit is periodic; a low m only deepens its troughs.
    conclusion: true
    kind: trajectory
    model: classical
    with: {r: 0.5, g: 0.5, m: 0.3, q: 0.5}
    start: (4, 3)
    tends_to: (0, 0)
    expect: refuted
    correction:
      tends_to: cycle
    es:
      where: sección 5
      says: Para k = 1 y m baja, ambas poblaciones van hacia la extinción.
      reading: Se afirma que la órbita simulada, con m = 0.3, tiende al origen.
      note: La órbita es periódica; una m baja solo hace más profundos sus mínimos.

  - id: concl-classical-q
    where: section 5
    says: Richer resources lower q, and raising q at high biomass sets off a boom and a crash of prey.
    conclusion: true
    kind: prose
    note: In the model q is a constant and there are no resources; no quantity is named to compare.
    es:
      where: sección 5
      says: Más recursos reducen q, y subir q con mucha biomasa provoca un auge y un desplome de las presas.

  - id: concl-hatton-g-predation
    where: section 5
    says: A higher g means heavier predation at first.
    conclusion: true
    kind: prose
    note: No time span is named. At the start g has no effect; see concl-hatton-g-predation-growth.
    es:
      where: sección 5
      says: Un g mayor supone más predación al principio.

  - id: concl-hatton-g-predation-growth
    where: section 5
    says: From the same state, predation builds up faster when g is higher.
    model: hatton
    holds: H > 0 and C > 0 implies diff(lie(q*C*H), g) > 0

  - id: concl-hatton-q-slower
    where: section 5
    says: Raising q slows the approach to the steady state.
    reading: Speed is the decay rate of the spiral, over the range simulated.
    conclusion: true
    model: hatton
    define: *decay
    with: {r: 0.5, g: 0.5, m: 0.5, k: 0.73}
    assume: 0.3 <= q <= 0.7
    holds: diff(decay, q) < 0
    expect: refuted
    correction:
      holds: diff(decay, q) > 0
    es:
      where: sección 5
      says: Aumentar q hace más lenta la llegada al estado estacionario.
      reading: La rapidez es la tasa de amortiguamiento de la espiral, en el intervalo simulado.
