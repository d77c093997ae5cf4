title: A Leslie-type model in which intake limits the predators' growth rate
es:
  title: Un modelo de tipo Leslie en el que la ingesta limita la tasa de crecimiento de los depredadores
source: >-
  R. Ramos-Jiliberto & E. González-Olivares, Regulación de la tasa intrínseca de crecimiento
  poblacional de los depredadores: modificación a una clase de modelos de depredación
transcribed: true

symbols:
  R, S: positive  # the paper uses R both in (1) and, for something else, in the appendix
  A: 0 < A < 1

define:
  H: R*(1 - A) - 1
  W: sqrt(H^2 + 4*R^2*A)
  xe: (H + W)/(2R)

models:
  lotka_volterra:
    symbols:
      a, b, c, d: positive
    equations:
      x': x*(a - b*y)
      y': y*(c*x - d)
    domain: x >= 0 and y >= 0

  may:  # system (1)
    symbols:
      r, K, k, D, n: positive
    equations:
      x': x*(r*(1 - x/K) - k*y/(D + x))
      y': y*R*(1 - y/(n*x))
    domain: x > 0 and y >= 0

  proposed:  # system (4)
    symbols:
      r, K, k, D, s, n: positive
    equations:
      x': x*(r*(1 - x/K) - k*y/(x + D))
      y': (x*s*k*y/(x + D))*(1 - y/(n*x))
    domain: x > 0 and y >= 0

  unrestricted:  # system (A-1), wherever its formulas make sense
    symbols:
      r, K, k, D, s, n: positive
    equations:
      x': x*(r*(1 - x/K) - k*y/(x + D))
      y': (s*k*x*y/(x + D))*(1 - y/(n*x))

  scaled:  # system (A-2)
    equations:
      x': x*(R*(1 - x) - y/(x + A))
      y': (S*x*y/(x + A))*(1 - y/x)
    domain: x > 0 and y >= 0

  polynomial:  # system (A-4)
    equations:
      x': x*(R*(1 - x)*(x + A) - y)
      y': S*y*(x - y)
    domain: x >= 0 and y >= 0

claims:
  # ---- Introduction ----

  - id: lv-neutral-cycles
    where: introduction
    says: The Lotka-Volterra equilibrium is surrounded by neutral cycles.
    kind: stability
    model: lotka_volterra
    at: x > 0 and y > 0
    type: centre

  - id: lv-neutral-cycles-isoclines
    where: introduction
    says: Its isoclines are straight lines parallel to the axes.
    model: lotka_volterra
    assume: x > 0 and y > 0
    holds: (x' = 0 iff y = a/b) and (y' = 0 iff x = d/c)

  - id: lv-neutral-cycles-prey-alone
    where: introduction
    says: Left alone, its prey grow exponentially, and so without limit.
    model: lotka_volterra
    holds: y = 0 implies x' = a*x and y' = 0

  - id: model1-attraction
    where: introduction
    says: Logistic predator-prey models settle on a cycle or an equilibrium and avoid both paradoxes.
    kind: prose
    note: A cited remark on a family of models that is never delimited.
    es:
      where: introducción
      says: Los modelos logísticos de depredación tienden a un ciclo o a un equilibrio y evitan ambas paradojas.

  - id: holling-saturation
    where: after eqs. (1) and (2)
    says: A predator's intake rises with the prey towards k, and is half of that at x = D.
    model: may
    define:
      intake: -diff(x', y)
    holds: diff(intake, x) > 0 and limit(intake, x, oo) = k and subs(intake, x, D) = k/2

  - id: eq1b-per-capita
    where: after eq. (1)
    says: In (1.b), growth per predator starts at R, falls linearly with y, and vanishes at y = n*x.
    model: may
    assume: y > 0
    holds: limit(y'/y, y, 0) = R and diff(y'/y, y) = -R/(n*x) and (y' = 0 iff y = n*x)

  # ---- The model ----

  - id: eq2-increasing
    where: eq. (2)
    says: The new uncrowded growth rate is s times the intake, and so rises with the prey.
    model: proposed
    define:
      intake: -diff(x', y)
    holds: y = 0 implies J[2, 2] = s*intake and diff(s*k*x/(x + D), x) > 0

  - id: eq3-expansion
    where: eq. (3)
    says: Putting (2) in place of R in (1.b) gives (3).
    model: may
    symbols: {s: positive}
    holds: subs(y', R, s*k*x/(x + D)) = s*k*x*y/(x + D) - s*k*y^2/(n*x + n*D)

  - id: eq4-same-system
    where: eqs. (3), (4.b) and (A-1)
    says: The three printed forms of the predator equation are one.
    model: proposed
    holds: >-
      y' = s*k*x*y/(x + D) - s*k*y^2/(n*x + n*D) and y' = (s*k*x*y/(x + D))*(1 - y/(n*x))

  - id: fig2-threshold
    where: figure 2
    says: Below some level j of intake, predators decline.
    kind: prose
    note: The figure is a sketch with no formula for j. In (4), uncrowded predators never decline.
    es:
      where: figura 2
      says: Por debajo de cierto nivel j de consumo, los depredadores disminuyen.

  - id: fig3-caption
    where: figure 3, Spanish caption
    says: Setting s*k, n, K and R to 1 determines the lines of the figure.
    reading: The lines drawn are those of the English caption, which has D where this one has K.
    slip: true
    model: proposed
    assume: s*k = 1
    with: {n: 1, K: 1, R: 1}
    holds: y' = y*(x - y)/(x + 1)
    expect: refuted
    correction:
      with: {n: 1, D: 1, R: 1}
    es:
      where: figura 3, leyenda en español
      says: Dar el valor 1 a s*k, n, K y R determina las rectas de la figura.
      reading: Las rectas dibujadas son las de la leyenda en inglés, que pone D donde esta pone K.

  # ---- Results: growth per predator ----

  - id: per-capita-slope
    where: results
    says: In (4.b), growth per predator is a line in y, of this slope.
    model: proposed
    assume: y > 0
    holds: diff(y'/y, y) = -s*k/(n*(x + D))

  - id: per-capita-intercept
    where: results
    says: The line starts at s*k*x/(x + D), which approaches s*k when prey abound.
    model: proposed
    holds: limit(y'/y, y, 0) = s*k*x/(x + D) and limit(s*k*x/(x + D), x, oo) = s*k

  - id: per-capita-zero
    where: results
    says: The line meets the axis at y = n*x.
    model: proposed
    assume: y > 0
    holds: y'/y = 0 iff y = n*x

  - id: models-differ
    where: results and figure 3
    says: At every prey density, (1.b) and (4.b) give different growth per predator.
    reading: The two lines in y are compared, with R = s*k as in the figure; they share only their zero.
    model: proposed
    define: &gap
      gap: s*k*(1 - y/(n*x)) - y'/y
    assume: y > 0
    holds: gap = 0 iff y = n*x

  - id: gap-monotone-y
    where: results and figure 3
    says: The gap between the two models widens as predators get scarcer.
    reading: The gap is (1.b) minus (4.b), with its sign, and R = s*k.
    model: proposed
    define: *gap
    assume: y > 0
    holds: diff(gap, y) < 0

  - id: gap-monotone-x
    where: results and figure 3
    says: The gap between the two models widens as prey get scarcer.
    reading: The gap is (1.b) minus (4.b), with R = s*k, at any predator density below capacity.
    model: proposed
    define: *gap
    assume: 0 < y < n*x
    holds: diff(gap, x) < 0
    expect: refuted
    correction:
      also_assume: y < n*x^2/(2x + D)
    es:
      where: resultados y figura 3
      says: La diferencia entre los dos modelos crece cuando escasean las presas.
      reading: La diferencia es (1.b) menos (4.b), con R = s*k y los depredadores bajo su capacidad de carga.

  # ---- Results 1 to 3 ----
  # The trace at the equilibrium has the sign of 1 - S - W; see stability-condition.

  - id: result1-equilibrium
    where: result 1
    says: Prey and predators have exactly one equilibrium together.
    conclusion: true
    uses: [a2-parameters, a3-equilibrium, pe-first-quadrant]
    kind: equilibria
    model: proposed
    in: x > 0 and y > 0
    count: 1
    es:
      where: resultado 1
      says: Presas y depredadores tienen exactamente un equilibrio conjunto.

  - id: result2-unique-cycle
    where: result 2
    says: For suitable parameters there is a single stable limit cycle.
    note: The appendix argues that a cycle exists, but not that it is the only one.
    conclusion: true
    uses: [a2-parameters, a4-rescaling, trace-positive-cycle]
    kind: cycles
    model: polynomial
    for: some
    witness: {R: 1, A: 1/12, S: 1/4}
    type: stable limit
    count: 1
    es:
      where: resultado 2
      says: Para parámetros adecuados hay un único ciclo límite estable.

  - id: result2-unique-cycle-condition
    where: result 2
    says: The parameters decide whether that one cycle is there; it is when the trace is positive.
    kind: cycles
    model: polynomial
    count: 1
    iff: S + W < 1
    hint: &dulac
      dulac: x^(-2*xe^2/(A + xe^2) - 1)*y^(2*xe^2/(S*(A + xe^2)) - 2)

  - id: result2-attractor
    where: result 2
    says: When the cycle exists, the equilibrium attracts the points outside it.
    reading: The attractor named is the equilibrium itself. The corner (1, 1) lies outside any cycle.
    conclusion: true
    kind: trajectory
    model: polynomial
    assume: S + W < 1
    start: (1, 1)
    tends_to: (xe, xe)
    expect: refuted
    correction:
      tends_to: cycle
    es:
      where: resultado 2
      says: Cuando existe el ciclo, el equilibrio atrae a los puntos exteriores a él.
      reading: El atractor aludido es el propio equilibrio. La esquina (1, 1) queda fuera de cualquier ciclo.

  - id: result2-attractor-inside
    where: result 2
    says: When the cycle exists, the equilibrium repels the points around it.
    model: polynomial
    assume: S + W < 1
    at: x > 0 and y > 0
    holds: trace(J) > 0 and det(J) > 0

  - id: result3-position
    where: result 3
    says: Changing S does not move the scaled equilibrium, so R and A alone place it.
    conclusion: true
    uses: [a2-isoclines, a3-equilibrium]
    model: scaled
    symbols: {S2: positive}
    at: y > 0
    holds: y = x and subs(x', S, S2) = 0 and subs(y', S, S2) = 0
    es:
      where: resultado 3
      says: Cambiar S no mueve el equilibrio reescalado, que solo depende de R y A.

  # ---- Discussion ----

  - id: model1-two-cycles
    where: discussion
    says: Model (1) can have two limit cycles at once, as the works cited report.
    kind: cycles
    model: may
    for: some
    witness: &two_cycles {r: 10/19, K: 1, k: 1, D: 1/20, n: 1, R: 28/125}
    type: limit
    count: at least 2

  - id: model1-two-cycles-stable
    where: discussion
    says: One of the two is stable.
    kind: cycles
    model: may
    with: *two_cycles
    type: stable limit
    count: at least 1

  - id: model1-two-cycles-unstable
    where: discussion
    says: The other is unstable.
    kind: cycles
    model: may
    with: *two_cycles
    type: unstable limit
    count: at least 1

  - id: qualitatively-similar
    where: discussion
    says: Models (1) and (4) behave much alike.
    kind: prose
    note: No sense of likeness is given. They share their equilibrium, but only (1) can have two cycles.
    es:
      where: discusión
      says: Los modelos (1) y (4) se comportan de forma parecida.

  - id: large-prey-limit
    where: discussion
    says: When prey abound, (4.b) becomes (1.b) with R = s*k.
    model: proposed
    assume: y > 0
    holds: limit(y'/(y*s*k*(1 - y/(n*x))), x, oo) = 1

  - id: parameter-count
    where: discussion and appendix
    says: Model (4) has six parameters, as (1) does, and its orbits depend on three ratios of them.
    kind: transform
    from: proposed
    model: polynomial
    assume: D < K
    change: {x: K*x, y: n*K*y}
    parameters: {A: D/K, R: r/(k*n), S: s/n}

  - id: berryman-attributes
    where: discussion
    says: Model (4) has the four attributes that Berryman and others ask of a plausible model.
    kind: prose
    note: The paper does not list the attributes.
    es:
      where: discusión
      says: El modelo (4) tiene los cuatro atributos que Berryman y otros piden a un modelo plausible.

  - id: no-enrichment-paradox
    where: discussion
    says: Model (4) is free of the paradox of enrichment.
    reading: The paradox is Rosenzweig's, in which raising K makes a stable equilibrium unstable.
    conclusion: true
    model: proposed
    symbols: &enriched_symbols
      K2, x2: positive  # a larger capacity, and the prey equilibrium that goes with it
    define:
      trace2: subs(subs(subs(trace(J), K, K2), x, x2), y, n*x2)
    assume: &enriched K2 > K and r*(1 - x2/K2) = k*n*x2/(x2 + D)
    at: y > 0
    holds: trace(J) < 0 implies trace2 <= 0
    expect: refuted
    correction:
      also_assume: s >= n
    es:
      where: discusión
      says: El modelo (4) está libre de la paradoja del enriquecimiento.
      reading: La paradoja es la de Rosenzweig, en la que aumentar K desestabiliza un equilibrio estable.

  - id: no-enrichment-paradox-static
    where: discussion
    says: Raising K raises the equilibrium densities of prey and predators alike.
    reading: The paradox is that enrichment would benefit only the predators.
    model: proposed
    symbols: *enriched_symbols
    assume: *enriched
    at: y > 0
    holds: x2 > x and n*x2 > y

  - id: no-control-paradox
    where: discussion
    says: Model (4) is free of the paradox of biological control.
    reading: The prey equilibrium can be stable and as low as one likes; here it is below R, for any R.
    conclusion: true
    kind: stability
    model: scaled
    assume: S >= 1
    at: y > 0 and x < R
    exists: true
    type: stable
    es:
      where: discusión
      says: El modelo (4) no presenta la paradoja del control biológico.

  # ---- Appendix: the rescaling ----

  - id: a1-undefined-at-zero
    where: after eq. (A-1)
    says: The system has no meaning at x = 0.
    reading: The formula is taken as written. In the form (3) the singularity cancels.
    model: unrestricted
    holds: x != 0

  - id: a2-parameters
    where: eq. (A-2)
    says: The parameters A, R and S and the time k*n*t carry (A-1) to (A-2).
    kind: transform
    from: proposed
    model: scaled
    assume: D < K
    change: {x: K*x, y: n*K*y}
    parameters: {A: D/K, R: r/(k*n), S: s/n}
    time: 1/(k*n)

  - id: a2-x-scaling
    where: after eq. (A-2)
    says: The new prey variable is the old one divided by n*K.
    note: That is the scaling of the predators, which the paper does not print.
    slip: true
    kind: transform
    from: proposed
    model: scaled
    assume: D < K
    change: {x: n*K*x, y: n*K*y}
    parameters: {A: D/K, R: r/(k*n), S: s/n}
    time: 1/(k*n)
    expect: refuted
    correction:
      change: {x: K*x, y: n*K*y}
    es:
      where: tras la ec. (A-2)
      says: La nueva variable de las presas es la original dividida entre n*K.
      note: Ese es el cambio de escala de los depredadores, que el artículo no escribe.

  - id: a2-dimensionless
    where: eq. (A-2)
    says: The new variables, parameters and time are pure numbers.
    note: A sum has a unit only if all its terms share it, so one sum tests all six.
    kind: units
    model: proposed
    symbols: {t: positive}
    units: {x: prey, y: predator, K: prey, D: prey, n: predator/prey, s: predator/prey,
            r: 1/day, k: prey/(predator*day), t: day}
    time: day
    of: x/K + y/(n*K) + D/K + r/(k*n) + s/n + k*n*t
    is: 1

  - id: a2-dimensionless-original
    where: eq. (A-1)
    says: Those units make the original system consistent.
    kind: units
    model: proposed
    units: {x: prey, y: predator, K: prey, D: prey, n: predator/prey, s: predator/prey,
            r: 1/day, k: prey/(predator*day)}
    time: day

  - id: a2-parameter-signs
    where: after eq. (A-2)
    says: The three new parameters are positive, and D < K puts A below 1.
    model: proposed
    holds: D/K > 0 and r/(k*n) > 0 and s/n > 0 and (D < K implies D/K < 1)

  # ---- Appendix: isoclines and equilibria ----

  - id: a2-isoclines
    where: appendix
    says: Predators are at rest on the x axis and the diagonal, prey on a parabola.
    model: scaled
    holds: (y' = 0 iff y = 0 or y = x) and (x' = 0 iff y = R*(1 - x)*(x + A))

  - id: isocline-maximum
    where: appendix
    says: The prey isocline peaks at (xmax, ymax).
    model: scaled
    define:
      xmax: (1 - A)/2
      ymax: R*(1 + A)^2/4
    holds: (x' = 0 implies y <= ymax) and (x = xmax and y = ymax implies x' = 0)

  - id: xe-greater-xmax
    where: appendix
    says: The equilibrium lies to the right of that peak.
    note: If it always did, the trace would always be negative and there would be no limit cycle.
    model: scaled
    at: y > 0
    holds: x > (1 - A)/2
    expect: refuted
    correction:
      also_assume: R*(1 + A)^2 > 2*(1 - A)
    es:
      where: apéndice
      says: El equilibrio queda a la derecha del máximo de la isoclina de las presas.
      note: Si siempre fuera así, la traza sería siempre negativa y no habría ciclo límite.

  - id: equilibria-list
    where: appendix
    says: The only equilibria are P1, without predators, and Pe.
    kind: equilibria
    model: scaled
    points:
      - (1, 0)
      - (xe, xe)
    complete: true

  - id: a3-equilibrium
    where: eq. (A-3)
    says: Both coordinates of Pe are the larger root of a quadratic.
    model: scaled
    at: y > 0
    exists: true
    holds: y = x and x = (H + sqrt(H^2 + 4*R^2*A))/(2R)

  - id: radicand-positive
    where: after eq. (A-3)
    says: What stands under the root is positive.
    holds: H^2 + 4*R^2*A > 0

  - id: radicand-exceeds-h
    where: after eq. (A-3)
    says: What stands under the root exceeds the size of H.
    reading: The words are taken literally, as being about the radicand and not its root.
    holds: H^2 + 4*R^2*A > abs(H)
    expect: refuted
    correction:
      holds: sqrt(H^2 + 4*R^2*A) > abs(H)
    es:
      where: tras la ec. (A-3)
      says: Lo que está bajo la raíz supera el valor absoluto de H.
      reading: La frase se toma al pie de la letra, referida al radicando y no a su raíz.

  - id: pe-first-quadrant
    where: after eq. (A-3)
    says: Pe has positive coordinates, whatever the parameters.
    conclusion: true
    uses: [a3-equilibrium, radicand-positive, radicand-exceeds-h]
    kind: equilibria
    model: scaled
    in: x > 0 and y > 0
    points:
      - (xe, xe)
    es:
      where: tras la ec. (A-3)
      says: Pe tiene coordenadas positivas, sean cuales sean los parámetros.

  # ---- Appendix: the invariant square ----
  # The square includes the edge x = 0, where only the form (A-4) is defined.

  - id: invariant-square
    where: appendix and figure 4
    says: No solution leaves the unit square.
    note: The set is printed with (x, E) for (x, y).
    slip: true
    conclusion: true
    uses: [invariant-i, invariant-ii, invariant-iii]
    kind: invariant
    model: polynomial
    region: 0 <= x <= 1 and 0 <= y <= 1
    es:
      where: apéndice y figura 4
      says: Ninguna solución sale del cuadrado unidad.

  - id: invariant-i
    where: appendix, item (i)
    says: To the right of the square the prey decline.
    model: polynomial
    holds: x > 1 implies R*(1 - x)*(x + A) - y < 0 and x' < 0

  - id: invariant-ii
    where: appendix, item (ii)
    says: Above the diagonal the predators decline.
    model: polynomial
    holds: y > x and x < 1 implies x - y < 0 and y' < 0

  - id: invariant-iii
    where: appendix, item (iii)
    says: A solution that starts on the axis x = 0 stays on it.
    note: The text points to (A-3), which is not a system; (A-4) is used.
    slip: true
    kind: invariant
    model: polynomial
    region: x = 0

  - id: invariant-iii-prey-axis
    where: appendix, item (iii)
    says: A solution that starts on the axis y = 0 stays on it.
    kind: invariant
    model: polynomial
    region: y = 0

  - id: poincare-bendixson
    where: appendix
    says: Every solution in the square ends on a limit cycle or at Pe; so at Pe, where there is no cycle.
    reading: The square is closed, as it is defined, so solutions on the axes count.
    conclusion: true
    uses: [invariant-square, equilibria-list]
    kind: trajectory
    model: polynomial
    symbols:
      x0: 0 <= x0 <= 1
      y0: 0 <= y0 <= 1
    assume: S + W >= 1
    start: (x0, y0)
    tends_to: (xe, xe)
    hint: *dulac
    expect: refuted
    correction:
      also_assume: x0 > 0 and y0 > 0
    es:
      where: apéndice
      says: Toda solución del cuadrado acaba en un ciclo límite o en Pe; luego en Pe, cuando no hay ciclo.
      reading: El cuadrado es cerrado, tal como se define, de modo que cuentan las soluciones sobre los ejes.

  - id: poincare-bendixson-cycle
    where: appendix
    says: Where Pe repels, every other solution in the square and off the axes ends on a cycle.
    kind: trajectory
    model: polynomial
    symbols:
      x0: 0 < x0 <= 1
      y0: 0 < y0 <= 1
    assume: S + W < 1 and (x0 != xe or y0 != xe)
    start: (x0, y0)
    tends_to: cycle

  # ---- Appendix: linearisation ----

  - id: a4-rescaling
    where: eq. (A-4)
    says: A change of time turns (A-2) into the polynomial system (A-4).
    kind: transform
    from: scaled
    model: polynomial
    change: {x: x, y: y}
    time: x + A

  - id: a5-jacobian
    where: eq. (A-5)
    says: The Jacobian of (A-4) at any point.
    kind: jacobian
    model: polynomial
    matrix:
      - [R*(-3x^2 + 2*(1 - A)*x + A) - y, -x]
      - [S*y, S*(x - 2y)]

  - id: a6-jacobian-p1
    where: eq. (A-6)
    says: The Jacobian at P1.
    kind: jacobian
    model: polynomial
    at: (1, 0)
    matrix:
      - [-R*(A + 1), -1]
      - [0, S]

  - id: p1-saddle
    where: after eq. (A-6)
    says: P1 is always a saddle.
    conclusion: true
    uses: [a6-jacobian-p1]
    kind: stability
    model: polynomial
    at: (1, 0)
    type: saddle
    es:
      where: tras la ec. (A-6)
      says: P1 es siempre un punto de silla.

  - id: p1-saddle-unstable
    where: after eq. (A-7)
    says: So P1 is unstable.
    kind: stability
    model: polynomial
    at: (1, 0)
    type: unstable

  - id: a7-jacobian-pe
    where: eq. (A-7)
    says: The Jacobian at Pe, whose coordinates are both x.
    kind: jacobian
    model: polynomial
    at: x > 0 and y > 0
    matrix:
      - [R*x*(1 - A - 2x), -x]
      - [S*x, -S*x]

  - id: trace-formula
    where: after eq. (A-7)
    says: The trace at Pe.
    model: polynomial
    at: x > 0 and y > 0
    holds: trace(J) = x*(R*(1 - A - 2x) - S)

  - id: det-formula
    where: after eq. (A-7)
    says: The determinant at Pe.
    slip: true
    model: polynomial
    at: x > 0 and y > 0
    holds: det(J) = S*x^2*(R*(1 - A - 2x) + 1)
    expect: refuted
    correction:
      holds: det(J) = S*x^2*(-R*(1 - A - 2x) + 1)
    es:
      where: tras la ec. (A-7)
      says: El determinante en Pe.

  - id: det-positive
    where: after eq. (A-7)
    says: The determinant at Pe is positive for all parameters.
    uses: [det-formula, det-printed-positive]
    model: polynomial
    at: x > 0 and y > 0
    holds: det(J) > 0
    es:
      where: tras la ec. (A-7)
      says: El determinante en Pe es positivo para todos los parámetros.

  - id: det-printed-positive
    where: after eq. (A-7)
    says: The expression printed for the determinant is positive for all parameters.
    model: polynomial
    at: x > 0 and y > 0
    holds: S*x^2*(R*(1 - A - 2x) + 1) > 0
    expect: refuted
    follows_from: det-formula
    correction:
      holds: S*x^2*(-R*(1 - A - 2x) + 1) > 0
    es:
      where: tras la ec. (A-7)
      says: La expresión impresa del determinante es positiva para todos los parámetros.

  # ---- Appendix: stability and the limit cycle ----

  - id: trace-decides
    where: after eq. (A-7)
    says: The real part of each eigenvalue at Pe has the sign of the trace.
    uses: [det-positive]
    model: polynomial
    symbols:
      u, v: real  # the eigenvalue u + iv
    at: x > 0 and y > 0
    holds: >-
      u^2 - v^2 - trace(J)*u + det(J) = 0 and v*(2u - trace(J)) = 0 implies
      (u < 0 iff trace(J) < 0) and (u > 0 iff trace(J) > 0)

  - id: trace-negative-stable
    where: appendix
    says: A negative trace makes Pe locally stable.
    conclusion: true
    uses: [a7-jacobian-pe, det-formula, det-positive, trace-decides]
    kind: stability
    model: polynomial
    at: x > 0 and y > 0 and trace(J) < 0
    type: stable
    es:
      where: apéndice
      says: Con traza negativa, Pe es localmente estable.

  - id: stability-condition
    where: appendix
    says: The trace at Pe is negative exactly when the displayed expression is.
    reading: The expression is offered as the one that carries the sign of the trace.
    note: A minus sign seems to have become a multiplication dot.
    slip: true
    model: polynomial
    at: x > 0 and y > 0
    holds: trace(J) < 0 iff 1 - S*sqrt((R*(1 - A) - 1)^2 + 4*R^2*A) < 0
    expect: refuted
    correction:
      holds: trace(J) < 0 iff 1 - S - sqrt((R*(1 - A) - 1)^2 + 4*R^2*A) < 0
    es:
      where: apéndice
      says: La traza en Pe es negativa justo cuando lo es la expresión mostrada.
      reading: La expresión se ofrece como la que lleva el signo de la traza.
      note: Parece que un signo menos se convirtió en un punto de multiplicación.

  - id: stability-condition-sufficient
    where: appendix
    says: Even as printed, a negative value of that expression is enough for a negative trace.
    model: polynomial
    at: x > 0 and y > 0
    holds: 1 - S*sqrt((R*(1 - A) - 1)^2 + 4*R^2*A) < 0 implies trace(J) < 0

  - id: trace-zero-cycle
    where: appendix
    says: There is a limit cycle when the trace is zero.
    reading: The cycle is said to exist at zero trace itself, not just beyond it.
    kind: cycles
    model: polynomial
    assume: S + W = 1
    type: limit
    count: at least 1
    hint: *dulac
    expect: refuted
    correction:
      assume: S + W < 1
    es:
      where: apéndice
      says: Hay un ciclo límite cuando la traza es cero.
      reading: Se afirma que el ciclo existe con la traza exactamente nula, y no solo al rebasar ese valor.

  - id: hopf-bifurcation
    where: appendix
    says: Pe goes through a Hopf bifurcation as the trace passes zero.
    conclusion: true
    uses: [trace-formula, det-positive]
    kind: hopf
    model: polynomial
    assume: W < 1
    vary: S
    at: x > 0 and y > 0
    critical: 1 - W
    es:
      where: apéndice
      says: Pe experimenta una bifurcación de Hopf cuando la traza pasa por cero.

  - id: hopf-bifurcation-supercritical
    where: appendix
    says: The cycle born there is always stable, which settles the question that the paper leaves open.
    kind: hopf
    model: polynomial
    assume: W < 1
    vary: S
    at: x > 0 and y > 0
    critical: 1 - W
    criticality: supercritical

  - id: trace-positive-unstable
    where: appendix
    says: A positive trace makes Pe unstable.
    conclusion: true
    uses: [a7-jacobian-pe, det-positive, trace-decides]
    kind: stability
    model: polynomial
    at: x > 0 and y > 0 and trace(J) > 0
    type: unstable
    es:
      where: apéndice
      says: Con traza positiva, Pe es inestable.

  - id: trace-positive-cycle
    where: appendix
    says: A positive trace brings a stable limit cycle.
    conclusion: true
    uses: [invariant-square, poincare-bendixson, trace-positive-unstable]
    kind: cycles
    model: polynomial
    assume: S + W < 1
    type: stable limit
    count: at least 1
    es:
      where: apéndice
      says: Con traza positiva aparece un ciclo límite estable.
