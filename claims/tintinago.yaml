title: A Leslie-Gower model with a non-monotonic functional response and a generalist predator
es:
  title: Un modelo de Leslie-Gower con respuesta funcional no monótona y depredador generalista
source: >-
  Tintinago-Ruiz & Gallego-Berrío, Un modelo de depredación del tipo Leslie-Gower con respuesta
  funcional racional no monotónica y depredador generalista, Universidad del Quindío
transcribed: true

symbols:
  r, K, q, s, n, a: positive
  A, B, Q, S, C: positive

models:
  leslie:  # (LG)
    equations:
      x': rx(1 - x/K) - qxy
      y': s(1 - y/(nx))y
    domain: x > 0 and y >= 0
    define:
      x_e: rK/(r + Knq)
      y_e: n*x_e

  generalist:  # (1)
    symbols:
      b, c: positive
    equations:
      x': (r(1 - x/K) - qy/(x^2 + bx + a))x
      y': s(1 - y/(nx + c))y
    domain: x >= 0 and y >= 0

  printed:  # (2)
    equations:
      u': (1 - u)(u^2 + Bu + A) - Qv
      v': S(u + C - v)(u^2 + Bu + A)v
    domain: u >= 0 and v >= 0
    define:
      P: u^3 - (1 - B)u^2 + (A - B + Q)u - (A - CQ)

  # System (2) with its lost factor u(u + C). It is equivalent to (1), so the main results are checked on it.
  corrected:
    equations:
      u': u(u + C)((1 - u)(u^2 + Bu + A) - Qv)
      v': S(u + C - v)(u^2 + Bu + A)v
    domain: u >= 0 and v >= 0
    define:
      P: u^3 - (1 - B)u^2 + (A - B + Q)u - (A - CQ)

claims:
  # --- The Leslie-Gower model ---

  - id: lg-domain
    where: after eq. (LG)
    says: The predator equation has a pole at x = 0, which the domain therefore leaves out.
    model: leslie
    holds: limit(x*y', x, 0) = -sy^2/n

  - id: lg-isocline-origin
    where: after eq. (LG)
    says: Predators are at rest on a straight line through the origin.
    model: leslie
    holds: y > 0 implies (y' = 0 iff y = nx)

  - id: lemma1-invariant
    where: Lemma 1
    says: Prey that start at or below K stay there.
    conclusion: true
    kind: invariant
    model: leslie
    region: 0 < x <= K and y >= 0
    es:
      where: Lema 1
      says: Las presas que parten de K o menos no superan ese valor.

  - id: lemma2-bounded
    where: Lemma 2
    says: No solution of (LG) grows without bound.
    conclusion: true
    kind: bounded
    model: leslie
    es:
      where: Lema 2
      says: Ninguna solución de (LG) crece sin cota.

  - id: lg-equilibrium-pk
    where: after Lemma 2
    says: Prey alone rest at their carrying capacity.
    kind: equilibria
    model: leslie
    points:
      - (K, 0)

  - id: lg-equilibrium-pe
    where: after Lemma 2
    says: The only other equilibrium is the coexistence point.
    kind: equilibria
    model: leslie
    points:
      - (K, 0)
      - (x_e, n*x_e)
    complete: true

  - id: lemma3-saddle
    where: Lemma 3
    says: The state without predators is always a saddle.
    conclusion: true
    uses: [lg-equilibrium-pk]
    kind: stability
    model: leslie
    at: (K, 0)
    type: saddle
    es:
      where: Lema 3
      says: El estado sin depredadores es siempre un punto de silla.

  - id: thm4-unique
    where: Theorem 4
    says: The open quadrant holds the coexistence point and no other equilibrium.
    conclusion: true
    uses: [lg-equilibrium-pe]
    kind: equilibria
    model: leslie
    in: y > 0
    points:
      - (x_e, n*x_e)
    complete: true
    es:
      where: Teorema 4
      says: El cuadrante abierto contiene el punto de coexistencia y ningún otro equilibrio.

  - id: thm4-global
    where: Theorem 4
    says: Every positive solution of (LG) settles at the coexistence point, which is stable.
    conclusion: true
    uses: [thm4-lyapunov]
    kind: stability
    model: leslie
    at: (x_e, n*x_e)
    type: globally stable
    in: y > 0
    es:
      where: Teorema 4
      says: Toda solución positiva de (LG) tiende al punto de coexistencia, que es estable.

  - id: thm4-lyapunov
    where: after Theorem 4
    says: The coexistence point has a Lyapunov function on the open quadrant.
    note: The paper prints none, and cites Korobeinikov (2001) for it.
    kind: lyapunov
    model: leslie
    function: ln(x/x_e) + x_e/x + (q*y_e/s)(ln(y/y_e) + y_e/y)
    at: (x_e, y_e)
    in: y > 0

  # --- The functional response, where b may have either sign ---

  - id: h-positive-discriminant
    where: item ii
    says: For the response to be positive, its denominator needs a negative discriminant.
    reading: The response has to be positive for x > 0 only, so the denominator may vanish at negative x.
    kind: roots
    symbols:
      x, b: real
    of: x^2 + bx + a
    variable: x
    in: x > 0
    count: 0
    iff: b^2 - 4a < 0
    expect: refuted
    correction:
      iff: b > -2*sqrt(a)
    es:
      where: punto ii
      says: Para que la respuesta sea positiva, su denominador necesita un discriminante negativo.
      reading: >-
        La respuesta solo ha de ser positiva para x > 0, así que el denominador puede anularse en x
        negativo.

  - id: h-b-interval
    where: item ii
    says: A negative discriminant confines b to an interval.
    symbols:
      b: real
    holds: b^2 - 4a < 0 implies -2*sqrt(a) < b < 2*sqrt(a)

  - id: h-maximum
    where: item ii
    says: The response peaks at the square root of a.
    symbols:
      x: positive
      b: b^2 < 4a
    define:
      h: qx/(x^2 + bx + a)
    holds: h <= subs(h, x, sqrt(a))

  - id: h-maximum-non-monotonic
    where: item ii
    says: The response rises before its peak and falls after it.
    symbols:
      x: positive
      b: b^2 < 4a
    define:
      h: qx/(x^2 + bx + a)
    holds: (x < sqrt(a) implies diff(h, x) > 0) and (x > sqrt(a) implies diff(h, x) < 0)

  - id: h-generalises
    where: after item ii
    says: The response of earlier work is the case b = 0, with a^2 written for a.
    symbols:
      x: positive
      b: real
    define:
      h: qx/(x^2 + bx + a)
    holds: subs(subs(h, b, 0), a, a^2) = qx/(x^2 + a^2)

  - id: b-domain
    where: item ii and after eq. (1)
    says: The response of (1) is positive also for the negative b that item ii allows.
    reading: Both printed ranges of b apply to the same model.
    note: After (1) all parameters are positive, b among them.
    model: generalist
    assume: -2*sqrt(a) < b < 0
    holds: x > 0 implies qx/(x^2 + bx + a) > 0
    expect: ill-posed
    correction:
      assume: 0 < b < 2*sqrt(a)
    es:
      where: punto ii y tras la ec. (1)
      says: La respuesta de (1) es positiva también para los b negativos que permite el punto ii.
      reading: Los dos rangos impresos de b se aplican al mismo modelo.
      note: Tras (1) todos los parámetros son positivos, incluido b.

  # --- The model and its polynomial form ---

  - id: eq1-kolmogorov
    where: eq. (1)
    says: In (1) each rate of change vanishes with its own variable.
    model: generalist
    holds: subs(x', x, 0) = 0 and subs(y', y, 0) = 0

  - id: eq1-domain
    where: after eq. (1)
    says: Neither denominator of (1) vanishes on the closed quadrant.
    model: generalist
    holds: x^2 + bx + a > 0 and nx + c > 0

  - id: eq2-rescaling
    where: Proposition, eq. (2)
    says: Systems (1) and (2) have the same oriented orbits.
    note: >-
      The first equation of (2) lacks the factor u(u + C). The paper prints no change of variables;
      this is the one that A and C imply, with Q and S put right.
    slip: true
    conclusion: true
    uses: [eq2-v-equation, param-a, param-b, param-q, param-s, param-c]
    kind: transform
    from: generalist
    model: printed
    change: {x: Ku, y: nKv}
    parameters: {A: a/K^2, B: b/K, Q: qn/(rK), S: s/r, C: c/(nK)}
    expect: refuted
    correction:
      model: corrected
    es:
      where: Proposición, ec. (2)
      says: Los sistemas (1) y (2) tienen las mismas órbitas orientadas.
      note: >-
        A la primera ecuación de (2) le falta el factor u(u + C). El trabajo no imprime el cambio de
        variables; este es el que se deduce de A y C, con Q y S corregidos.

  - id: eq2-v-equation
    where: eq. (2)
    says: The second equation of (2) is the predator equation in the new variables and time.
    model: generalist
    define:
      u: x/K
      v: y/(nK)
      T: (u + C)(u^2 + Bu + A)/r  # dt/dtau
    assume: S = s/r and C = c/(nK)
    holds: T*lie(v) = S(u + C - v)(u^2 + Bu + A)v

  - id: eq2-degree
    where: Proposition
    says: System (2) has degree five.
    note: As printed it has degree four. The degree is read off along the rays from the origin.
    model: printed
    symbols:
      t: real
    define:
      F: subs(subs(u', u, tu), v, tv)
      G: subs(subs(v', u, tu), v, tv)
    assume: u > 0 and v > 0
    holds: diff(F, t, 6) = 0 and diff(G, t, 6) = 0 and (diff(F, t, 5) != 0 or diff(G, t, 5) != 0)
    expect: refuted
    follows_from: eq2-rescaling
    correction:
      model: corrected
    es:
      where: Proposición
      says: El sistema (2) tiene grado cinco.
      note: Tal como está impreso tiene grado cuatro. El grado se lee a lo largo de los rayos desde el origen.

  - id: param-a
    where: after eq. (2)
    says: The parameter A takes the place of a in the prey equation.
    model: generalist
    define:
      u: x/K
    assume: A = a/K^2
    holds: x' = (r(1 - u) - qy/(K^2(u^2 + A) + bx))x

  - id: param-b
    where: after eq. (2)
    says: The parameter B takes the place of b in the prey equation.
    reading: The lower-case k, which the paper never defines, is K.
    slip: true
    model: generalist
    define:
      u: x/K
    assume: B = b/K
    holds: x' = (r(1 - u) - qy/(K^2(u^2 + Bu) + a))x

  - id: param-q
    where: after eq. (2)
    says: The rescaled attack rate Q has the square of K in its denominator.
    reading: The lower-case k, which the paper never defines, is K.
    note: Checked with (2) and S put right.
    kind: transform
    from: generalist
    model: corrected
    change: {x: Ku, y: nKv}
    parameters: {A: a/K^2, B: b/K, Q: qn/(rK^2), S: s/r, C: c/(nK)}
    expect: refuted
    correction:
      parameters: {A: a/K^2, B: b/K, Q: qn/(rK), S: s/r, C: c/(nK)}
    es:
      where: tras la ec. (2)
      says: La tasa de ataque reescalada Q lleva el cuadrado de K en el denominador.
      reading: La k minúscula, que el trabajo no define, es K.
      note: Se comprueba con (2) y S corregidos.

  - id: param-s
    where: after eq. (2)
    says: The rescaled growth rate S has K in its denominator.
    reading: The lower-case k, which the paper never defines, is K.
    note: Checked with (2) and Q put right.
    kind: transform
    from: generalist
    model: corrected
    change: {x: Ku, y: nKv}
    parameters: {A: a/K^2, B: b/K, Q: qn/(rK), S: s/(rK), C: c/(nK)}
    expect: refuted
    correction:
      parameters: {A: a/K^2, B: b/K, Q: qn/(rK), S: s/r, C: c/(nK)}
    es:
      where: tras la ec. (2)
      says: La tasa de crecimiento reescalada S lleva K en el denominador.
      reading: La k minúscula, que el trabajo no define, es K.
      note: Se comprueba con (2) y Q corregidos.

  - id: param-c
    where: after eq. (2)
    says: The parameter C takes the place of c in the predator equation.
    model: generalist
    define:
      u: x/K
      v: y/(nK)
    assume: C = c/(nK)
    holds: y' = s(1 - v/(u + C))y

  - id: eq2-domain
    where: after eq. (2)
    says: System (2) is a polynomial in u and v, so it is defined on the closed quadrant.
    model: printed
    holds: diff(u', u, 4) = 0 and diff(u', v, 2) = 0 and diff(v', u, 4) = 0 and diff(v', v, 3) = 0

  - id: eq2-domain-invariant
    where: after eq. (2) (not printed)
    says: Once (2) is put right, its solutions also stay in that quadrant.
    kind: invariant
    model: corrected
    region: u >= 0 and v >= 0

  # --- The equilibria ---

  - id: equilibrium-origin
    where: before eq. (3)
    says: System (2) is at rest when both species are absent.
    kind: equilibria
    model: printed
    points:
      - (0, 0)
    expect: refuted
    follows_from: eq2-rescaling
    correction:
      model: corrected
    es:
      where: antes de la ec. (3)
      says: El sistema (2) está en reposo cuando faltan ambas especies.

  - id: equilibrium-1-0
    where: before eq. (3)
    says: System (2) is at rest with prey alone at their capacity.
    kind: equilibria
    model: printed
    points:
      - (1, 0)

  - id: equilibrium-0-c
    where: before eq. (3)
    says: System (2) is at rest with predators alone on their other food.
    kind: equilibria
    model: printed
    points:
      - (0, C)
    expect: refuted
    follows_from: eq2-rescaling
    correction:
      model: corrected
    es:
      where: antes de la ec. (3)
      says: El sistema (2) está en reposo con los depredadores solos, viviendo de su otro alimento.

  - id: equilibria-on-the-axes
    where: before eq. (3)
    says: Once (2) is put right, these three are all of its equilibria on the axes.
    kind: equilibria
    model: corrected
    in: u = 0 or v = 0
    points:
      - (0, 0)
      - (1, 0)
      - (0, C)
    complete: true

  - id: isoclines
    where: before eq. (3)
    says: The positive equilibria of (2) are where a line meets a cubic.
    model: printed
    assume: u > 0 and v > 0
    holds: u' = 0 and v' = 0 iff v = u + C and v = (1 - u)(u^2 + Bu + A)/Q

  - id: isoclines-corrected
    where: before eq. (3)
    says: Putting (2) right leaves its positive equilibria where they were.
    model: corrected
    assume: u > 0 and v > 0
    holds: u' = 0 and v' = 0 iff v = u + C and v = (1 - u)(u^2 + Bu + A)/Q

  - id: eq3-cubic
    where: eq. (3)
    says: The prey level of each positive equilibrium is a root of P.
    model: printed
    at: u > 0 and v > 0
    holds: P = 0

  # On the line v = u + C, the prey equation of (2) is -P.
  - id: eq3-coeff-u2
    where: eq. (3)
    says: The quadratic coefficient of P.
    model: printed
    holds: coeff(-subs(u', v, u + C), u, 2) = -(1 - B)

  - id: eq3-coeff-u1
    where: eq. (3)
    says: The linear coefficient of P.
    model: printed
    holds: coeff(-subs(u', v, u + C), u, 1) = A - B + Q

  - id: eq3-coeff-u0
    where: eq. (3)
    says: The constant coefficient of P.
    model: printed
    holds: coeff(-subs(u', v, u + C), u, 0) = -(A - CQ)

  - id: descartes-27-cases
    where: after eq. (3)
    says: The three lower coefficients of P can be negative, zero or positive in all 27 ways.
    note: For any signs i, j and k, the claim gives positive parameters that produce them.
    model: printed
    symbols:
      i: -1 <= i <= 1
      j: -1 <= j <= 1
      k: -1 <= k <= 1
    define:
      B_0: 1 + i/2
      A_0: 3*B_0/4
      Q_0: B_0/4 + j/16
      C_0: (1 + k/2)*A_0/Q_0
    holds: >-
      A_0 > 0 and B_0 > 0 and Q_0 > 0 and C_0 > 0
      and (A = A_0 and B = B_0 and Q = Q_0 and C = C_0
      implies coeff(P, u, 2) = i/2 and coeff(P, u, 1) = j/16 and coeff(P, u, 0) = kA/2)

  - id: root-count-attainable
    where: after eq. (3)
    says: For some parameters P has three positive roots.
    kind: roots
    for: some
    symbols:
      u: real
    of: u^3 - (1 - B)u^2 + (A - B + Q)u - (A - CQ)
    variable: u
    in: u > 0
    count: 3

  - id: root-count-attainable-one
    where: after eq. (3)
    says: For some parameters P has a single positive root.
    kind: roots
    for: some
    symbols:
      u: real
    of: u^3 - (1 - B)u^2 + (A - B + Q)u - (A - CQ)
    variable: u
    in: u > 0
    count: 1

  - id: root-count-attainable-double
    where: after eq. (3)
    says: For some parameters P has a double positive root and a simple one.
    model: printed
    for: some
    symbols:
      u_1, u_2: positive
    holds: u_1 != u_2 and subs(P, u, u_1) = 0 and subs(diff(P, u), u, u_1) = 0 and subs(P, u, u_2) = 0

  - id: root-count-exhaustive
    where: after eq. (3)
    says: The cubic P always has one, two or three positive roots.
    reading: The three cases listed are meant to be all that can occur.
    kind: roots
    symbols:
      u: real
    of: u^3 - (1 - B)u^2 + (A - B + Q)u - (A - CQ)
    variable: u
    in: u > 0
    count: [1, 2, 3]
    expect: refuted
    correction:
      also_assume: A > CQ
    es:
      where: tras la ec. (3)
      says: La cúbica P siempre tiene una, dos o tres raíces positivas.
      reading: Los tres casos enumerados pretenden ser todos los posibles.

  - id: root-count-exhaustive-two-simple
    where: after eq. (3)
    says: Beside two positive roots the third is positive too, be it a new one or a repeat.
    reading: The three cases listed are meant to be all that can occur.
    note: The list omits two simple positive roots, the case on which the main results rest.
    model: printed
    symbols:
      u_1, u_2: positive
    define:
      u_3: 1 - B - u_1 - u_2
    assume: u_1 < u_2 and subs(P, u, u_1) = 0 and subs(P, u, u_2) = 0
    holds: u_3 > 0
    expect: refuted
    follows_from: root-count-exhaustive
    correction:
      also_assume: A > CQ
    es:
      where: tras la ec. (3)
      says: Junto a dos raíces positivas, la tercera también es positiva, sea nueva o repetida.
      reading: Los tres casos enumerados pretenden ser todos los posibles.
      note: La lista omite dos raíces positivas simples, el caso en que se apoyan los resultados principales.

  # --- Main results: two attractors ---

  - id: two-equilibria-exist
    where: Main results
    says: For some parameters there are exactly two positive equilibria.
    conclusion: true
    uses: [isoclines, eq3-cubic]
    kind: equilibria
    model: corrected
    for: some
    in: u > 0 and v > 0
    count: 2
    es:
      where: Resultados principales
      says: Para ciertos parámetros hay exactamente dos equilibrios positivos.

  - id: separatrix-exists
    where: Main results
    says: A positive saddle, whose stable curve is the separatrix, can exist while (0, C) attracts.
    reading: The result is claimed for some parameters, not for all.
    note: The next two claims follow a pair of close solutions on either side of such a curve.
    conclusion: true
    uses: [two-equilibria-exist]
    kind: stability
    model: corrected
    for: some
    symbols:
      H: positive
    assume: A < CQ
    at: (H, H + C)
    type: saddle
    es:
      where: Resultados principales
      says: Puede haber una silla positiva, cuya curva estable es la separatriz, mientras (0, C) atrae.

  - id: separatrix-exists-above
    where: Main results
    says: From just above the saddle (0.25, 1.75) the prey die out.
    kind: trajectory
    model: corrected
    with: {A: 1/4, B: 1/2, Q: 3/16, S: 1, C: 3/2}
    start: (0.25, 1.8)
    tends_to: (0, C)

  - id: separatrix-exists-below
    where: Main results
    says: From just below the saddle (0.25, 1.75) both species persist.
    kind: trajectory
    model: corrected
    with: {A: 1/4, B: 1/2, Q: 3/16, S: 1, C: 3/2}
    start: (0.25, 1.7)
    tends_to: (0.5, 2)

  - id: zero-c-attractor-two-equilibria
    where: Main results
    says: When there are two positive equilibria, the state without prey attracts.
    reading: P has two simple positive roots, and its third root is not positive.
    conclusion: true
    uses: [equilibrium-0-c, two-equilibria-exist]
    kind: stability
    model: corrected
    symbols:
      u_1, u_2: positive
    define:
      u_3: 1 - B - u_1 - u_2
    assume: u_3 <= 0 and u_1 < u_2 and subs(P, u, u_1) = 0 and subs(P, u, u_2) = 0
    at: (0, C)
    type: stable
    es:
      where: Resultados principales
      says: Cuando hay dos equilibrios positivos, el estado sin presas atrae.

  - id: zero-c-attractor-always
    where: Main results
    says: The state without prey attracts.
    reading: No condition is printed, so the result is claimed for all parameters.
    note: For A > CQ the point is a saddle.
    conclusion: true
    kind: stability
    model: corrected
    at: (0, C)
    type: stable
    expect: refuted
    correction:
      also_assume: A < CQ
    es:
      where: Resultados principales
      says: El estado sin presas es atractor.
      reading: No se imprime ninguna condición, así que el resultado se afirma para todos los parámetros.
      note: Si A > CQ, el punto es una silla.

  - id: coexistence-region
    where: Main results
    says: A positive equilibrium can attract, and in its basin both species persist.
    reading: The result is claimed for some parameters, not for all.
    conclusion: true
    kind: stability
    model: corrected
    for: some
    symbols:
      H: positive
    at: (H, H + C)
    type: stable
    es:
      where: Resultados principales
      says: Un equilibrio positivo puede atraer, y en su cuenca persisten ambas especies.

  - id: origin-repeller
    where: Main results
    says: The origin repels whatever the parameters.
    conclusion: true
    uses: [equilibrium-origin]
    kind: stability
    model: corrected
    at: (0, 0)
    type: unstable node
    es:
      where: Resultados principales
      says: El origen repele, sean cuales sean los parámetros.

  - id: origin-repeller-unscaled
    where: Main results
    says: The origin repels in system (1) too.
    kind: stability
    model: generalist
    at: (0, 0)
    type: unstable node

  - id: no-joint-extinction
    where: Main results
    says: The two species never die out together, since predators recover to at least C.
    conclusion: true
    uses: [origin-repeller]
    kind: absorbing
    model: corrected
    in: v > 0
    region: v >= C
    es:
      where: Resultados principales
      says: >-
        Las dos especies nunca se extinguen a la vez, pues los depredadores se recuperan al menos hasta C.

  - id: bistability-point
    where: Main results
    says: The state without prey and a positive equilibrium can both attract at once.
    conclusion: true
    uses: [zero-c-attractor-two-equilibria, coexistence-region]
    kind: stability
    model: corrected
    for: some
    symbols:
      H: positive
    assume: subs(P, u, H) = 0
    at: v > 0 and (u = 0 or u = H)
    type: stable
    es:
      where: Resultados principales
      says: El estado sin presas y un equilibrio positivo pueden atraer a la vez.

  # --- Main results: cycles and connections ---

  - id: hopf-exists
    where: Main results, last paragraph
    says: A Hopf bifurcation can give birth to a stable cycle.
    conclusion: true
    kind: hopf
    model: corrected
    for: some
    witness: {A: 1/4, B: 19/20, Q: 16/25, C: 2/5, H: 1/5}
    symbols:
      H: positive
    vary: S
    at: (H, H + C)
    criticality: supercritical
    es:
      where: Resultados principales, último párrafo
      says: Una bifurcación de Hopf puede originar un ciclo estable.

  - id: hopf-exists-subcritical
    where: Main results, last paragraph (not printed)
    says: For other parameters the cycle that is born is unstable.
    kind: hopf
    model: corrected
    for: some
    witness: {A: 1/20, B: 1/10, Q: 7/30, C: 1/4, H: 1/2}
    symbols:
      H: positive
    vary: S
    at: (H, H + C)
    criticality: subcritical

  - id: bistability-cycle
    where: Main results
    says: A stable limit cycle can exist while the state without prey attracts, as it does for A < CQ.
    conclusion: true
    uses: [zero-c-attractor-two-equilibria, hopf-exists]
    kind: cycles
    model: corrected
    for: some
    witness: {A: 1/4, B: 19/20, Q: 16/25, S: 0.249, C: 2/5}
    assume: A < CQ
    type: stable limit
    count: at least 1
    es:
      where: Resultados principales
      says: Puede haber un ciclo límite estable mientras atrae el estado sin presas, como ocurre para A < CQ.

  - id: origin-saddle
    where: Main results, last paragraph
    says: The origin is a saddle.
    note: Two paragraphs earlier the paper rightly calls it a repeller.
    kind: stability
    model: corrected
    at: (0, 0)
    type: saddle
    expect: refuted
    correction:
      type: unstable node
    es:
      where: Resultados principales, último párrafo
      says: El origen es una silla.
      note: Dos párrafos antes, el trabajo lo llama repulsor, con razón.

  - id: one-zero-saddle
    where: Main results, last paragraph
    says: The state without predators is a saddle.
    kind: stability
    model: corrected
    at: (1, 0)
    type: saddle

  - id: heteroclinic-origin
    where: Main results, last paragraph
    says: For some parameters a heteroclinic curve, which can break, joins (1, 0) and the origin.
    reading: >-
      The curve is not the segment of the u-axis, which never breaks, so it runs from (1, 0) to the
      origin.
    note: Nothing runs into a repeller.
    conclusion: true
    uses: [origin-saddle, one-zero-saddle]
    kind: connection
    model: corrected
    for: some
    start: (1, 0)
    end: (0, 0)
    expect: refuted
    follows_from: origin-saddle
    correction:
      for: all
      start: (0, 0)
      end: (1, 0)
    es:
      where: Resultados principales, último párrafo
      says: Para ciertos parámetros una curva heteroclínica, que puede romperse, une (1, 0) con el origen.
      reading: La curva no es el segmento del eje u, que nunca se rompe, así que va de (1, 0) al origen.
      note: Ninguna órbita llega a un repulsor.

  - id: cycle-meets-heteroclinic
    where: Main results, last paragraph
    says: The cycle can grow until it merges with a curve through (0, 0) and (1, 0).
    reading: On the way, its lowest point, where v' = 0, would have to sink below v = C.
    note: No cycle comes closer than C to the u-axis.
    conclusion: true
    uses: [hopf-exists, heteroclinic-origin]
    model: corrected
    for: some
    symbols:
      u_0, v_0: positive
    at: (u_0, v_0)
    holds: v' = 0 and v <= C
    expect: refuted
    follows_from: origin-saddle
    correction:
      for: all
      holds: v' = 0 implies v > C
    es:
      where: Resultados principales, último párrafo
      says: El ciclo puede crecer hasta fundirse con una curva que pasa por (0, 0) y (1, 0).
      reading: Para ello su punto más bajo, donde v' = 0, tendría que descender por debajo de v = C.
      note: Ningún ciclo se acerca al eje u a menos de C.

  - id: zero-c-almost-global
    where: Main results, last paragraph
    says: Once the cycle is gone, the prey die out from almost every start.
    reading: >-
      The result is claimed for some parameters. These lie just past the end of the cycle in a
      saddle loop.
    conclusion: true
    uses: [heteroclinic-origin, cycle-meets-heteroclinic]
    kind: trajectory
    model: corrected
    with: {A: 1/4, B: 19/20, Q: 16/25, S: 0.24, C: 2/5}
    symbols:
      u_0, v_0: positive
    generic: true
    start: (u_0, v_0)
    tends_to: (0, C)
    expect: supported
    es:
      where: Resultados principales, último párrafo
      says: Desaparecido el ciclo, las presas se extinguen desde casi todo estado inicial.

  - id: only-exception
    where: Main results, last paragraph
    says: >-
      The point (H, H + C) is then the one solution that stays away from (0, C), so the one positive
      equilibrium.
    reading: The state without prey attracts, with A < CQ, and H is a simple root of P.
    note: There is always a second one. It is an exception too, like its stable curve and the u-axis.
    conclusion: true
    uses: [zero-c-almost-global]
    kind: equilibria
    model: corrected
    symbols:
      H: positive
    assume: A < CQ and subs(P, u, H) = 0 and subs(diff(P, u), u, H) != 0
    in: u > 0 and v > 0
    count: 1
    expect: refuted
    correction:
      count: 2
    es:
      where: Resultados principales, último párrafo
      says: >-
        El punto (H, H + C) es entonces la única solución que evita (0, C), luego el único
        equilibrio positivo.
      reading: El estado sin presas es atractor, con A < CQ, y H es una raíz simple de P.
      note: Siempre hay un segundo equilibrio. También es una excepción, como su curva estable y el eje u.
