title: Stability in a modified Leslie-Gower model with competition among predators
es:
  title: Estabilidad en un modelo de Leslie-Gower modificado con competencia entre depredadores
source: >-
  González-Olivares & Gallegos-Zuñiga (2020), Estabilidad en un modelo de depredación del tipo
  Leslie-Gower modificado considerando competencia entre los depredadores,
  Selecciones Matemáticas 7(1), 10-24
transcribed: true

# Two conventions hold throughout. A change of time printed as tau = g*t, with g a function of the
# state, means dtau = g*dt. "Global" refers to the open quadrant, where the paper starts its solutions.

symbols:
  Q, S: positive
  alpha: 0 < alpha < 1

# The models bear the paper's names. The rates r and s are declared model by model, because the
# blow-ups reuse those letters as coordinates.
models:
  L:  # (2.1), the Leslie-Gower model
    symbols:
      r, K, q, s, n: positive
    equations:
      x': r(1 - x/K)x - qxy
      y': s(1 - y/(nx))y
    domain: x > 0 and y >= 0
    define:
      x_e: rK/(r + nqK)
      y_e: n*x_e

  V:  # (2.2), L rescaled
    equations:
      u': (1 - u - Qv)u^2
      v': S(u - v)v
    domain: u >= 0 and v >= 0

  V-blown-up:  # V with u = m, v = mp
    equations:
      m': m^2(1 - m - Qmp)
      p': mp(S + m - Sp + Qmp - 1)
    domain: m >= 0 and p >= 0

  V-bar:  # the same, divided by m
    equations:
      m': m(1 - m - Qmp)
      p': p(S + m - Sp + Qmp - 1)
    domain: m >= 0 and p >= 0

  G:  # (2.3), the Leslie scheme; all that is assumed is that a capacity is positive
    symbols:
      s: positive
    functions:
      f(z): {domain: z > 0}
      h(z, w): {domain: z > 0 and w >= 0}
      K_y(z): {domain: z > 0, assume: K_y(z) > 0}
    equations:
      x': x*f(x) - h(x, y)*y
      y': s(1 - y/K_y(x))y
    domain: x > 0 and y >= 0

  X:  # (3.1), with interference among predators
    symbols:
      r, K, q, s, n: positive
    equations:
      x': r(1 - x/K)x - qxy^alpha
      y': s(1 - y/(nx))y
    domain: x > 0 and y >= 0

  X-halfway:  # X in the new variables and the old time
    symbols:
      r, K, q, s, n: positive
    equations:
      u': ur(1 - u - q(nK)^alpha*v^alpha/r)
      v': s(1 - v/u)v
    domain: u > 0 and v >= 0

  phi:  # the map of Note 1, entered as a field so that J is its derivative
    symbols:
      r, K, n: positive
    equations:
      u': Ku
      v': nKv
      tau': (u/r)*tau
    domain: u >= 0 and v >= 0

  U:  # (3.2), X rescaled
    equations:
      u': u^2(1 - u - Qv^alpha)
      v': S(u - v)v
    domain: u >= 0 and v >= 0
    define:
      f: u + Qu^alpha - 1

  U-interior:  # U in the open quadrant, with the notation of Theorem 2
    symbols:
      u_e, v_e, xi, omega: positive
    assume: u_e = v_e and Q*u_e^alpha = 1 - u_e
    equations:
      u': u^2(1 - u - Qv^alpha)
      v': S(u - v)v
    domain: u > 0 and v > 0
    define:
      h: S*integral((xi - u_e)/xi^2, xi, u_e, u)
      j: Q*integral((omega^alpha - v_e^alpha)/omega, omega, v_e, v)
      V: h + j
      p: (v - v_e)/(v^alpha - v_e^alpha)

  U-chart:  # (4.1), U near v = infinity
    equations:
      X': (X/Y)(X(1 - X/Y - Q/Y^alpha) - S(X - 1))
      Y': -S(X - 1)
    domain: X >= 0 and Y > 0

  U-tilde:  # the same, multiplied by Y^2
    equations:
      X': X(X(Y - X - QY^(1 - alpha)) - SY(X - 1))
      Y': -SY^2(X - 1)
    domain: X >= 0 and Y >= 0

  U-blown-up:  # (4.2), U-tilde with X = rs^2, Y = s
    equations:
      r': rs((1 + S)rs^2 - r^2 s^3 - Qrs^(2 - alpha) - S)
      s': Ss^2(1 - rs^2)
    domain: r >= 0 and s >= 0

  U-bar:  # (4.3), the same, divided by s
    equations:
      r': r((1 + S)rs^2 - r^2 s^3 - Qrs^(2 - alpha) - S)
      s': Ss(1 - rs^2)
    domain: r >= 0 and s >= 0

  Z:  # (4.4), U with z = v^alpha
    equations:
      u': u^2(1 - u - Qz)
      z': S*alpha*(u - z^(1/alpha))z
    domain: u >= 0 and z >= 0

  Z-bar:  # Z with u = r, z = rs
    equations:
      r': r^2(1 - r - Qrs)
      s': sr(-1 + r + S*alpha + Qrs - S*alpha*r^(1/alpha - 1)*s^(1/alpha))
    domain: r >= 0 and s >= 0

  Z-hat:  # the same, divided by r
    equations:
      r': r(1 - r - Qrs)
      s': s(-1 + r + S*alpha + Qrs - S*alpha*r^(1/alpha - 1)*s^(1/alpha))
    domain: r >= 0 and s >= 0

  # The last three are not in the paper.
  V-or-U:  # V at beta = 1, U below
    symbols:
      beta: 0 < beta <= 1
    equations:
      u': u^2(1 - u - Qv^beta)
      v': S(u - v)v
    domain: u >= 0 and v >= 0

  escaping:  # tests the last step of Lemma 3
    equations:
      u': u(u - 2v)
      v': -v^2
    domain: u >= 0 and v >= 0

  escaping-chart:  # the same, near v = infinity
    equations:
      X': X(X - 1)
      Y': Y
    domain: X >= 0 and Y >= 0

claims:
  # --- Abstract and introduction ---

  - id: intro-nondifferentiable
    where: Abstract
    says: The power y^alpha has no derivative at 0, as the reciprocal of its difference quotient tends to 0.
    symbols:
      y: positive
    holds: limit(y/y^alpha, y, 0) = 0

  - id: intro-alpha-one
    where: Section 1
    says: Setting alpha = 1 in (3.1) gives back (2.1).
    model: X
    holds: subs(x', alpha, 1) = r(1 - x/K)x - qxy and subs(y', alpha, 1) = s(1 - y/(nx))y

  - id: intro-alpha-infinity
    where: Section 1, after Figure 1.1
    says: Competition fades as alpha grows without bound.
    reading: Weaker competition is a flatter start of the graph of y^alpha.
    note: The model admits no alpha above 1; the limit meant is alpha -> 1.
    symbols:
      y: 0 < y < 1
    assume: alpha > 1
    holds: diff(y^alpha, alpha) < 0
    expect: ill-posed
    correction:
      assume: alpha < 1
    es:
      where: Sección 1, tras la Figura 1.1
      says: La competencia se atenúa cuando alpha crece sin cota.
      reading: Una competencia más débil es un arranque más plano de la gráfica de y^alpha.
      note: El modelo no admite alpha mayor que 1; el límite que se quiere decir es alpha -> 1.

  # --- The systems said to be of Kolmogorov type ---

  - id: kolmogorov-form
    where: eq. (3.1)
    says: In (3.1) each rate of change vanishes with its own variable.
    model: X
    holds: subs(x', x, 0) = 0 and subs(y', y, 0) = 0

  - id: kolmogorov-form-l
    where: eq. (2.1)
    says: In (2.1) each rate of change vanishes with its own variable.
    model: L
    holds: subs(x', x, 0) = 0 and subs(y', y, 0) = 0

  - id: kolmogorov-form-v-bar
    where: Section 2.1.1, item 8
    says: In the divided blow-up of (2.2) each rate of change vanishes with its own variable.
    model: V-bar
    holds: subs(m', m, 0) = 0 and subs(p', p, 0) = 0

  - id: kolmogorov-form-u
    where: proof of Lemma 2
    says: In (3.2) each rate of change vanishes with its own variable.
    model: U
    holds: subs(u', u, 0) = 0 and subs(v', v, 0) = 0

  - id: kolmogorov-form-u-bar
    where: eq. (4.3)
    says: In (4.3) each rate of change vanishes with its own variable.
    model: U-bar
    holds: subs(r', r, 0) = 0 and subs(s', s, 0) = 0

  - id: kolmogorov-form-z-hat
    where: proof of Lemma 4
    says: In the divided blow-up of (4.4) each rate of change vanishes with its own variable.
    model: Z-hat
    holds: subs(r', r, 0) = 0 and subs(s', s, 0) = 0

  # --- Section 2.1.1, items 1 to 7: the Leslie-Gower model ---

  - id: lg-isocline-origin
    where: Section 2.1.1, item 1
    says: Predators are at rest on a straight line through the origin.
    model: L
    holds: y > 0 implies (y' = 0 iff y = nx)

  - id: lg-gamma-invariant
    where: Section 2.1.1, item 2
    says: Prey that start at or below K stay there.
    conclusion: true
    kind: invariant
    model: L
    region: 0 <= x <= K and y >= 0
    es:
      where: Sección 2.1.1, punto 2
      says: Las presas que parten de K o menos no superan ese valor.

  - id: lg-bounded
    where: Section 2.1.1, item 3
    says: No solution of (2.1) grows without bound.
    conclusion: true
    kind: bounded
    model: L
    es:
      where: Sección 2.1.1, punto 3
      says: Ninguna solución de (2.1) crece sin cota.

  - id: lg-b-invariant
    where: Section 2.1.1, item 4
    says: No solution leaves the triangle under the predator isocline.
    note: Solutions cross the edge y = nx outwards wherever x exceeds its equilibrium value.
    conclusion: true
    kind: invariant
    model: L
    region: 0 <= x <= K and 0 <= y <= nx
    expect: refuted
    correction:
      region: 0 <= x <= K and 0 <= y <= nK
    es:
      where: Sección 2.1.1, punto 4
      says: Ninguna solución sale del triángulo bajo la isoclina de los depredadores.
      note: Las soluciones cruzan el lado y = nx hacia fuera allí donde x supera su valor de equilibrio.

  - id: lg-predator-decreases
    where: Section 2.1.1, item 4
    says: Predators decline above their isocline.
    model: L
    holds: y > nx implies y' < 0

  - id: lg-predator-extinct
    where: Section 2.1.1, item 4
    says: Predators that start above their isocline die out.
    reading: Extinction is meant in the long run, so the solution tends to (K, 0).
    note: They decline only for as long as y > nx.
    kind: trajectory
    model: L
    symbols:
      x_0, y_0: positive
    assume: y_0 > n*x_0
    start: (x_0, y_0)
    tends_to: (K, 0)
    expect: refuted
    correction:
      tends_to: (x_e, y_e)
    es:
      where: Sección 2.1.1, punto 4
      says: Los depredadores que parten por encima de su isoclina desaparecen.
      reading: La extinción se entiende a largo plazo, de modo que la solución tiende a (K, 0).
      note: Solo disminuyen mientras y > nx.

  - id: lg-prey-grows
    where: Section 2.1.1, item 4
    says: Prey increase below their isocline.
    model: L
    holds: r(1 - x/K) - qy > 0 implies x' > 0

  - id: lg-prey-extinct
    where: Section 2.1.1, item 4
    says: Prey that start on or above their isocline die out.
    reading: Extinction is meant in the long run, so the solution tends to (0, 0).
    note: The condition gives only x' <= 0 at that moment; the positive equilibrium itself meets it.
    kind: trajectory
    model: L
    symbols:
      x_0, y_0: positive
    assume: r(1 - x_0/K) - q*y_0 <= 0
    start: (x_0, y_0)
    tends_to: (0, 0)
    expect: refuted
    correction:
      tends_to: (x_e, y_e)
    es:
      where: Sección 2.1.1, punto 4
      says: Las presas que parten de su isoclina o por encima de ella desaparecen.
      reading: La extinción se entiende a largo plazo, de modo que la solución tiende a (0, 0).
      note: La condición solo da x' <= 0 en ese instante; el propio equilibrio positivo la cumple.

  - id: lg-equilibria
    where: Section 2.1.1, item 5
    says: System (2.1) has two equilibria, one without predators and one with both species.
    kind: equilibria
    model: L
    points:
      - (K, 0)
      - (x_e, n*x_e)
    complete: true

  - id: lg-jacobian
    where: Section 2.1.1, item 6
    says: The Jacobian of (2.1).
    kind: jacobian
    model: L
    matrix:
      - [-(2rx - Kr + Kqy)/K, -qx]
      - [sy^2/(nx^2), -s(2y - nx)/(nx)]

  - id: lg-jacobian-k0
    where: Section 2.1.1, item 7
    says: The Jacobian of (2.1) at (K, 0).
    kind: jacobian
    model: L
    at: (K, 0)
    matrix:
      - [-r, -qK]
      - [0, s]

  - id: lg-jacobian-k0-det
    where: Section 2.1.1, item 7
    says: The determinant at (K, 0) is negative.
    model: L
    at: (K, 0)
    holds: det(J) = -rs < 0

  - id: lg-k0-saddle
    where: Section 2.1.1, item 7
    says: The state without predators is always a saddle.
    conclusion: true
    uses: [lg-jacobian-k0, lg-jacobian-k0-det]
    kind: stability
    model: L
    at: (K, 0)
    type: saddle
    es:
      where: Sección 2.1.1, punto 7
      says: El estado sin depredadores es siempre un punto de silla.

  # --- Section 2.1.1, item 8: the origin of the Leslie-Gower model ---

  - id: lg-rescaling-y
    where: Section 2.1.1, item 8
    says: The substitution x = Ku, y = nx leads from (2.1) to (2.2).
    note: It does not involve v, so it cannot be inverted.
    slip: true
    kind: transform
    from: L
    model: V
    change: {x: Ku, y: nKu}
    parameters: {Q: qnK/r, S: s/r}
    expect: refuted
    correction:
      change: {x: Ku, y: nKv}
    es:
      where: Sección 2.1.1, punto 8
      says: La sustitución x = Ku, y = nx lleva de (2.1) a (2.2).
      note: En ella no interviene v, así que no se puede invertir.

  - id: lg-rescaling-time
    where: Section 2.1.1, item 8
    says: The time of (2.2) is tau = rt.
    note: Checked with y = nKv. Theorem 1 has the right factor, and the orbits are the same.
    kind: transform
    from: L
    model: V
    change: {x: Ku, y: nKv}
    parameters: {Q: qnK/r, S: s/r}
    time: 1/r
    expect: refuted
    correction:
      time: u/r
    es:
      where: Sección 2.1.1, punto 8
      says: El tiempo de (2.2) es tau = rt.
      note: Se comprueba con y = nKv. El Teorema 1 tiene el factor correcto, y las órbitas son las mismas.

  - id: lg-rescaled-system
    where: eq. (2.2)
    says: Systems (2.1) and (2.2) have the same oriented orbits.
    conclusion: true
    uses: [lg-rescaling-y, lg-rescaling-time]
    kind: transform
    from: L
    model: V
    change: {x: Ku, y: nKv}
    parameters: {Q: qnK/r, S: s/r}
    es:
      where: ec. (2.2)
      says: Los sistemas (2.1) y (2.2) tienen las mismas órbitas orientadas.

  - id: v-equilibria
    where: Section 2.1.1, item 8
    says: System (2.2) has three equilibria.
    kind: equilibria
    model: V
    points:
      - (0, 0)
      - (1, 0)
      - (1/(Q + 1), 1/(Q + 1))
    complete: true

  - id: v-jacobian
    where: Section 2.1.1, item 8
    says: The Jacobian of (2.2).
    kind: jacobian
    model: V
    matrix:
      - [-u(3u + 2Qv - 2), -Qu^2]
      - [Sv, S(u - 2v)]

  - id: v-jacobian-origin
    where: Section 2.1.1, item 8
    says: System (2.2) has no linear part at the origin.
    kind: jacobian
    model: V
    at: (0, 0)
    matrix:
      - [0, 0]
      - [0, 0]

  - id: v-blowup-field
    where: Section 2.1.1, item 8
    says: The blow-up of (2.2) along the u-axis.
    kind: transform
    from: V
    model: V-blown-up
    change: {u: m, v: mp}
    time: 1

  - id: v-blowup-chain-rule
    where: Section 2.1.1, item 8
    says: Each derivative in lambda equals itself times dlambda/dtau, which is m.
    note: The left sides should be the derivatives in tau.
    slip: true
    model: V-bar
    define:
      m_tau: m^2(1 - m - Qmp)
      p_tau: mp(S + m - Sp + Qmp - 1)
    holds: m' = m*m' and p' = m*p'
    expect: refuted
    correction:
      holds: m_tau = m*m' and p_tau = m*p'
    es:
      where: Sección 2.1.1, punto 8
      says: Cada derivada en lambda es igual a sí misma por dlambda/dtau, que vale m.
      note: Los lados izquierdos deben ser las derivadas en tau.

  - id: v-blowup-rescaled
    where: Section 2.1.1, item 8
    says: The time lambda removes the common factor m.
    kind: transform
    from: V-blown-up
    model: V-bar
    change: {m: m, p: p}
    time: 1/m

  - id: vb-jacobian
    where: Section 2.1.1, item 8
    says: The Jacobian of the divided blow-up.
    kind: jacobian
    model: V-bar
    matrix:
      - [1 - 2Qmp - 2m, -Qm^2]
      - [p(Qp + 1), S + m - 2Sp + 2Qmp - 1]

  - id: vb-jacobian-origin
    where: Section 2.1.1, item 8
    says: The Jacobian of the divided blow-up at its origin.
    kind: jacobian
    model: V-bar
    at: (0, 0)
    matrix:
      - [1, 0]
      - [0, S - 1]

  - id: vb-case-i
    where: Section 2.1.1, item 8, case I
    says: The origin of the divided blow-up is a saddle exactly for S < 1.
    kind: stability
    model: V-bar
    at: (0, 0)
    type: saddle
    iff: S < 1

  - id: vb-case-ii
    where: Section 2.1.1, item 8, case II
    says: The origin of the divided blow-up is an unstable node exactly for S < 1.
    slip: true
    kind: stability
    model: V-bar
    at: (0, 0)
    type: unstable node
    iff: S < 1
    expect: refuted
    correction:
      iff: S > 1
    es:
      where: Sección 2.1.1, punto 8, caso II
      says: El origen del blow-up dividido es un nodo inestable exactamente cuando S < 1.

  - id: vb-case-iii
    where: Section 2.1.1, item 8, case III
    says: The origin of the divided blow-up is a saddle-node exactly for S = 1.
    kind: stability
    model: V-bar
    at: (0, 0)
    type: saddle-node
    iff: S = 1

  - id: vb-second-point
    where: Section 2.1.1, item 8 (not printed)
    says: For S > 1 the line m = 0 holds one more equilibrium, a saddle, which the paper passes over.
    kind: stability
    model: V-bar
    assume: S > 1
    at: (0, (S - 1)/S)
    type: saddle

  - id: v-blowup-origin-type
    where: Section 2.1.1, item 8
    says: Before dividing by m, the origin of the blow-up is a saddle-node for every S.
    note: The point is not isolated, so no wider sense of saddle-node fits either.
    kind: stability
    model: V-blown-up
    at: (0, 0)
    type: saddle-node
    expect: refuted
    correction:
      type: non-hyperbolic
    es:
      where: Sección 2.1.1, punto 8
      says: Antes de dividir por m, el origen del blow-up es una silla-nodo para todo S.
      note: El punto no es aislado, así que tampoco es una silla-nodo en un sentido más amplio.

  - id: v-blowup-origin-type-line
    where: Section 2.1.1, item 8 (not printed)
    says: Before dividing by m, every point with m = 0 is at rest.
    model: V-blown-up
    holds: m = 0 implies m' = 0 and p' = 0

  - id: v-origin-saddle-node
    where: Section 2.1.1, item 8
    says: The origin of (2.2) is a repelling saddle-node for every S.
    reading: A repelling saddle-node has one hyperbolic and one repelling sector in the quadrant.
    note: For S <= 1 no interior orbit comes out of the origin.
    conclusion: true
    uses: [v-jacobian-origin, v-blowup-field, v-blowup-chain-rule, v-blowup-rescaled, vb-jacobian,
           vb-jacobian-origin, vb-case-i, vb-case-ii, vb-case-iii, v-blowup-origin-type]
    kind: sectors
    model: V
    at: (0, 0)
    hyperbolic: 1
    repelling: 1
    expect: refuted
    correction:
      iff: S > 1
    es:
      where: Sección 2.1.1, punto 8
      says: El origen de (2.2) es una silla-nodo repulsora para todo S.
      reading: Una silla-nodo repulsora tiene en el cuadrante un sector hiperbólico y uno repulsor.
      note: Si S <= 1, ninguna órbita interior sale del origen.

  - id: v-origin-saddle-node-otherwise
    where: Section 2.1.1, item 8 (not printed)
    says: For S <= 1 the quadrant is a single hyperbolic sector of the origin of (2.2).
    kind: sectors
    model: V
    assume: S <= 1
    at: (0, 0)
    hyperbolic: 1

  - id: v-jacobian-10
    where: Section 2.1.1, item 8
    says: The Jacobian of (2.2) at (1, 0).
    kind: jacobian
    model: V
    at: (1, 0)
    matrix:
      - [-1, -Q]
      - [0, S]

  - id: v-jacobian-10-det
    where: Section 2.1.1, item 8
    says: The determinant at (1, 0) is negative.
    model: V
    at: (1, 0)
    holds: det(J) = -S < 0

  - id: v-10-saddle
    where: Section 2.1.1, item 8
    says: System (2.2) has a saddle at (1, 0).
    kind: stability
    model: V
    at: (1, 0)
    type: saddle

  # --- Section 2.1.1, items 9 and 10: coexistence in the Leslie-Gower model ---

  - id: v-jacobian-diagonal
    where: Section 2.1.1, item 9
    says: The Jacobian of (2.2) on the diagonal.
    kind: jacobian
    model: V
    assume: v = u
    matrix:
      - [-u(3u + 2Qu - 2), -Qu^2]
      - [Su, -Su]

  - id: v-det-diagonal
    where: Section 2.1.1, item 9
    says: The determinant on the diagonal.
    model: V
    holds: v = u implies det(J) = Su^2(3(Q + 1)u - 2)

  - id: v-trace-diagonal
    where: Section 2.1.1, item 9
    says: The trace on the diagonal.
    model: V
    holds: v = u implies trace(J) = -u(S + 3u + 2Qu - 2)

  - id: v-det-equilibrium
    where: Section 2.1.1, item 9
    says: The determinant is positive at the coexistence point.
    model: V
    at: (1/(Q + 1), 1/(Q + 1))
    holds: det(J) = S(1/(Q + 1))^2 > 0

  - id: v-trace-equilibrium
    where: Section 2.1.1, item 9
    says: The trace is negative at the coexistence point.
    model: V
    at: (1/(Q + 1), 1/(Q + 1))
    holds: trace(J) = -(S + QS + 1)/(Q + 1)^2 < 0

  - id: v-local-attractor
    where: Section 2.1.1, item 9
    says: The coexistence point of (2.2) attracts the solutions near it.
    kind: stability
    model: V
    at: (1/(Q + 1), 1/(Q + 1))
    type: stable

  - id: lg-gas
    where: Section 2.1.1, item 9
    says: Every positive solution of (2.1) settles at the coexistence point, which is stable.
    note: The appeal to Poincaré-Bendixson needs item 10, which rules out cycles only afterwards.
    conclusion: true
    uses: [lg-rescaled-system, lg-gas-rescaled, lg-lyapunov]
    kind: stability
    model: L
    at: (x_e, n*x_e)
    type: globally stable
    in: y > 0
    es:
      where: Sección 2.1.1, punto 9
      says: Toda solución positiva de (2.1) tiende al punto de coexistencia, que es estable.

  - id: lg-gas-rescaled
    where: Section 2.1.1, item 9
    says: Every positive solution of (2.2) settles at the coexistence point, which is stable.
    uses: [v-jacobian-diagonal, v-det-diagonal, v-trace-diagonal, v-det-equilibrium, v-trace-equilibrium,
           v-local-attractor]
    kind: stability
    model: V
    at: (1/(Q + 1), 1/(Q + 1))
    type: globally stable
    in: u > 0 and v > 0

  - id: lg-jacobian-equilibrium
    where: Section 2.1.1, item 9
    says: The Jacobian of (2.1) on the predator isocline.
    kind: jacobian
    model: L
    assume: y = nx
    matrix:
      - [(Kr - 2rx - Knqx)/K, -qx]
      - [ns, -s]

  - id: lg-lyapunov
    where: Section 2.1.1, item 9
    says: With the right weight m, Korobeinikov's function is a Lyapunov function of (2.1).
    note: The paper leaves m open; this value makes the cross terms cancel.
    kind: lyapunov
    model: L
    define:
      m: q*y_e/s
    function: ln(x/x_e) + x_e/x + m(ln(y/y_e) + y_e/y)
    at: (x_e, y_e)
    in: y > 0

  - id: lg-dulac
    where: Section 2.1.1, item 10
    says: A Dulac function for (2.2).
    kind: dulac
    model: V
    function: 1/(u^2 v)
    in: u > 0 and v > 0

  - id: lg-dulac-no-cycles
    where: Section 2.1.1, item 10
    says: System (2.1) has no periodic orbit.
    conclusion: true
    uses: [lg-rescaled-system, lg-dulac]
    kind: cycles
    model: L
    count: 0
    es:
      where: Sección 2.1.1, punto 10
      says: El sistema (2.1) no tiene órbitas periódicas.

  # --- Section 2.2: the Leslie scheme ---

  - id: scheme-prey-rate
    where: Section 2.2, eq. (2.3)
    says: f is the prey's growth rate per head, and h what each predator takes from it.
    model: G
    holds: subs(x'/x, y, 0) = f(x) and subs(x', y, 0) - x' = h(x, y)*y

  - id: scheme-intrinsic-rate
    where: Section 2.2, eq. (2.3)
    says: s is the predators' intrinsic growth rate.
    reading: It is their growth rate per head when they are rare, and the largest that they reach.
    model: G
    holds: subs(diff(y', y), y, 0) = s and y' <= s*y

  - id: scheme-capacity
    where: Section 2.2, eq. (2.3)
    says: K_y(x) is the predators' carrying capacity.
    reading: Predators increase exactly when they are fewer than that.
    model: G
    holds: y > 0 implies (y' > 0 iff y < K_y(x))

  - id: scheme-holds-l
    where: Section 2.2
    says: The Leslie-Gower model (2.1) follows the scheme (2.3).
    model: L
    define:
      f(z): r(1 - z/K)
      h(z, w): q*z
      K_y(z): n*z
    holds: x' = x*f(x) - h(x, y)*y and y' = s(1 - y/K_y(x))y

  - id: scheme-holds-x
    where: Section 3
    says: So does the model (3.1), whose functional response depends on both species.
    model: X
    assume: y > 0
    define:
      f(z): r(1 - z/K)
      h(z, w): q*z*w^(alpha - 1)
      K_y(z): n*z
    holds: x' = x*f(x) - h(x, y)*y and y' = s(1 - y/K_y(x))y

  # --- Theorem 1 and Note 1: rescaling the model with interference ---

  - id: thm1-state-change
    where: proof of Theorem 1
    says: System (3.1) in the variables u and v, before time is changed.
    kind: transform
    from: X
    model: X-halfway
    change: {x: Ku, y: nKv}
    time: 1

  - id: thm1-rescaling
    where: Theorem 1
    says: Systems (3.1) and (3.2) have the same oriented orbits.
    conclusion: true
    uses: [thm1-state-change]
    kind: transform
    from: X
    model: U
    change: {x: Ku, y: nKv}
    parameters: {Q: q(nK)^alpha/r, S: s/r}
    time: u/r
    es:
      where: Teorema 1
      says: Los sistemas (3.1) y (3.2) tienen las mismas órbitas orientadas.

  - id: note1-jacobian
    where: Note 1
    says: The derivative of the map from (u, v, tau) to (x, y, t).
    note: The determinant does not depend on the wrong entry.
    slip: true
    kind: jacobian
    model: phi
    matrix:
      - [K, 0, 0]
      - [0, nK, 0]
      - [1/r, 0, u/r]
    expect: refuted
    correction:
      matrix:
        - [K, 0, 0]
        - [0, nK, 0]
        - [tau/r, 0, u/r]
    es:
      where: Nota 1
      says: La derivada de la aplicación de (u, v, tau) a (x, y, t).
      note: El determinante no depende de la entrada errónea.

  - id: note1-determinant
    where: Note 1
    says: The determinant of that map is positive off the v-axis.
    model: phi
    holds: u > 0 implies det(J) = nK^2 u/r > 0

  - id: note1-diffeomorphism
    where: Note 1
    says: On the closed quadrant the map lands in x > 0 and is regular, as a diffeomorphism must be.
    model: phi
    holds: u' > 0 and det(J) != 0
    expect: refuted
    correction:
      also_assume: u > 0
    es:
      where: Nota 1
      says: En el cuadrante cerrado la aplicación llega a x > 0 y es regular, como todo difeomorfismo.

  - id: note1-composition
    where: Note 1
    says: The field (3.2) is the map phi composed with the field (3.1).
    note: The composition has no meaning, since phi takes three arguments and the field has two components.
    kind: prose
    es:
      where: Nota 1
      says: El campo (3.2) es la aplicación phi compuesta con el campo (3.1).

  - id: note1-composition-meant
    where: Note 1
    says: The field (3.2) is the derivative of (u, v) along (3.1), times u/r.
    model: X
    define:
      u: x/K
      v: y/(nK)
    assume: Q = q(nK)^alpha/r and S = s/r
    holds: (u/r)*lie(u) = u^2(1 - u - Qv^alpha) and (u/r)*lie(v) = S(u - v)v

  # --- Lemma 1: the equilibria ---

  - id: u-equilibria
    where: Section 3.1
    says: System (3.2) has two equilibria on the axes.
    kind: equilibria
    model: U
    in: u = 0 or v = 0
    points:
      - (0, 0)
      - (1, 0)
    complete: true

  - id: u-equilibria-isoclines
    where: Section 3.1
    says: Its other equilibria are where the two isoclines meet.
    model: U
    assume: u > 0 and v > 0
    holds: u' = 0 and v' = 0 iff u < 1 and v = u and v = ((1 - u)/Q)^(1/alpha)

  - id: lem1-equation
    where: proof of Lemma 1
    says: The positive equilibria are the zeros of f on the diagonal.
    model: U
    assume: u > 0 and v > 0
    holds: u' = 0 and v' = 0 iff v = u and f = 0

  - id: lem1-endpoint-values
    where: proof of Lemma 1
    says: The function f changes sign between 0 and 1.
    model: U
    holds: subs(f, u, 0) = -1 and subs(f, u, 1) = Q > 0

  - id: lem1-derivative
    where: proof of Lemma 1
    says: The function f has a positive slope.
    model: U
    holds: u > 0 implies diff(f, u) = 1 + Q*alpha/u^(1 - alpha) > 0

  - id: lem1-single-zero
    where: proof of Lemma 1
    says: The function f vanishes once between 0 and 1.
    kind: roots
    symbols:
      u: real
    of: u + Qu^alpha - 1
    variable: u
    in: 0 < u < 1
    count: 1

  - id: lem1-unique-equilibrium
    where: Lemma 1
    says: Whatever the parameters, (3.2) has one positive equilibrium and no more.
    conclusion: true
    uses: [u-equilibria-isoclines, lem1-equation, lem1-endpoint-values, lem1-derivative, lem1-single-zero]
    kind: equilibria
    model: U
    in: u > 0 and v > 0
    count: 1
    es:
      where: Lema 1
      says: Para cualesquiera parámetros, (3.2) tiene un único equilibrio positivo.

  - id: lem1-unique-equilibrium-below-one
    where: proof of Lemma 1
    says: The positive equilibrium lies to the left of u = 1.
    model: U
    at: u > 0 and v > 0
    holds: u < 1

  - id: u-jacobian
    where: Section 3.1
    says: The Jacobian of (3.2).
    note: Lemma 6 works with the right entry.
    kind: jacobian
    model: U
    assume: v > 0
    matrix:
      - [u(2 - 3u - 2Qv^alpha), -alpha*Qu^2 v^(alpha - 1)]
      - [-Sv^2, S(u - 2v)]
    expect: refuted
    correction:
      matrix:
        - [u(2 - 3u - 2Qv^alpha), -alpha*Qu^2 v^(alpha - 1)]
        - [Sv, S(u - 2v)]
    es:
      where: Sección 3.1
      says: La matriz jacobiana de (3.2).
      note: El Lema 6 trabaja con la entrada correcta.

  - id: u-jacobian-undefined
    where: Sections 3.1 and 6
    says: One entry of the Jacobian of (3.2) diverges towards the positive u-axis.
    model: U
    holds: u > 0 implies limit(1/J[1, 2], v, 0) = 0

  # --- Lemma 2: an invariant strip ---

  - id: lem2-axes-invariant
    where: proof of Lemma 2
    says: Solutions on the axes stay on them.
    kind: invariant
    model: U
    region: u = 0 or v = 0

  - id: lem2-boundary-flux
    where: proof of Lemma 2
    says: Above the axis, the field crosses the line u = 1 to the left.
    model: U
    holds: u = 1 and v > 0 implies u' = -Qv^alpha < 0

  - id: lem2-orbits-enter
    where: proof of Lemma 2
    says: A positive solution from outside the strip enters it, on its way to the equilibrium there.
    note: Without predators u only tends to 1 from above.
    kind: trajectory
    model: U-interior
    symbols:
      u_0: u_0 > 1
      v_0: positive
    start: (u_0, v_0)
    tends_to: (u_e, v_e)
    hint: {lyapunov: V}

  - id: lem2-orbits-enter-limsup
    where: proof of Lemma 2
    says: Every solution, with predators or without, at least approaches the strip.
    kind: absorbing
    model: U
    region: u <= 1

  - id: lem2-invariant
    where: Lemma 2 and Figure 4.1
    says: No solution of (3.2) leaves the strip between u = 0 and u = 1.
    conclusion: true
    uses: [kolmogorov-form-u, lem2-axes-invariant, lem2-boundary-flux, lem2-orbits-enter]
    kind: invariant
    model: U
    region: 0 <= u <= 1 and v >= 0
    es:
      where: Lema 2 y Figura 4.1
      says: Ninguna solución de (3.2) sale de la franja entre u = 0 y u = 1.

  # --- Lemma 3: boundedness, by way of the point at infinity ---

  - id: lem3-bounded
    where: Lemma 3
    says: No solution of (3.2) grows without bound.
    note: The printed proof fails, but every square with a side of at least 1 is invariant.
    conclusion: true
    uses: [lem3-chart-derivatives, lem3-chart-field, lem3-chart-rescaled, lem3-stray-derivative,
           lem3-chart-jacobian, lem3-blowup-chain-rule, lem3-blowup-solved, lem3-blowup-field,
           lem3-time-chain-rule, lem3-blowup-rescaled, lem3-blowup-jacobian, lem3-blowup-jacobian-origin,
           lem3-blowup-saddle, lem3-infinity-saddle, lem3-inference]
    kind: bounded
    model: U
    es:
      where: Lema 3
      says: Ninguna solución de (3.2) crece sin límite.

  - id: lem3-bounded-squares
    where: Lemma 3 (not printed)
    says: Large squares at the origin are invariant, which proves the lemma directly.
    kind: invariant
    model: U
    symbols:
      M: M >= 1
    region: u <= M and v <= M

  - id: lem3-chart-derivatives
    where: proof of Lemma 3
    says: The derivatives of the coordinates at infinity.
    model: U
    define:
      X: u/v
      Y: 1/v
    assume: v > 0
    holds: lie(X) = (v*u' - u*v')/v^2 = Y(u' - X*v') and lie(Y) = -v'/v^2 = -Y^2*v'

  - id: lem3-chart-field
    where: eq. (4.1)
    says: System (3.2) in the coordinates at infinity.
    kind: transform
    from: U
    model: U-chart
    change: {u: X/Y, v: 1/Y}
    time: 1

  - id: lem3-chart-field-unsimplified
    where: before eq. (4.1)
    says: The longer display simplifies to (4.1).
    model: U-chart
    holds: >-
      X' = Y((X^2/Y^2)(1 - X/Y - Q/Y^alpha) - X(S(X/Y - 1/Y)/Y))
      and Y' = -Y^2(S(X/Y - 1/Y)/Y)

  - id: lem3-chart-rescaled
    where: after eq. (4.1)
    says: The time T clears the denominators of (4.1).
    kind: transform
    from: U-chart
    model: U-tilde
    change: {X: X, Y: Y}
    time: Y^2

  - id: lem3-stray-derivative
    where: proof of Lemma 3
    says: The time derivative of an expression G, which is dX/dT short of an inner factor X.
    note: What is printed is the partial derivative of G in Y.
    slip: true
    model: U-tilde
    define:
      G: X((Y - X - QY^(1 - alpha)) - SY(X - 1))
    assume: Y > 0
    holds: lie(G) = X(S - Q/Y^alpha - SX + (Q/Y^alpha)*alpha + 1)
    expect: refuted
    correction:
      holds: diff(G, Y) = X(S - Q/Y^alpha - SX + (Q/Y^alpha)*alpha + 1)
    es:
      where: demostración del Lema 3
      says: La derivada temporal de una expresión G, que es dX/dT sin un factor X interior.
      note: Lo impreso es la derivada parcial de G respecto de Y.

  - id: lem3-chart-jacobian
    where: proof of Lemma 3
    says: The Jacobian of the system at infinity.
    note: The first row differentiates dX/dT without its inner factor X. The matrix is not used again.
    kind: jacobian
    model: U-tilde
    assume: Y > 0
    matrix:
      - [Y - 2X - QY^(1 - alpha) - SY(2X - 1), X((1 - (1 - alpha)Q/Y^alpha) - S(X - 1))]
      - [-SY^2, -2SY(X - 1)]
    expect: refuted
    correction:
      matrix:
        - [2XY - 3X^2 - 2QXY^(1 - alpha) - SY(2X - 1), X(X(1 - (1 - alpha)Q/Y^alpha) - S(X - 1))]
        - [-SY^2, -2SY(X - 1)]
    es:
      where: demostración del Lema 3
      says: La matriz jacobiana del sistema en el infinito.
      note: La primera fila deriva dX/dT sin su factor X interior. La matriz no vuelve a usarse.

  - id: lem3-blowup-chain-rule
    where: proof of Lemma 3
    says: The derivative of X = rs^2.
    note: One term of the product rule is missing; the next display has it.
    slip: true
    model: U-blown-up
    define:
      X: rs^2
    holds: lie(X) = 2sr*s'
    expect: refuted
    correction:
      holds: lie(X) = s^2*r' + 2sr*s'
    es:
      where: demostración del Lema 3
      says: La derivada de X = rs^2.
      note: Falta un término de la regla del producto; la fórmula siguiente sí lo tiene.

  - id: lem3-blowup-solved
    where: before eq. (4.2)
    says: The derivatives of r and s in terms of those of X and Y.
    model: U-tilde
    define:
      r: X/Y^2
      s: Y
    assume: Y > 0
    holds: lie(r) = (X' - 2sr*lie(s))/s^2 and lie(s) = Y'

  - id: lem3-blowup-field
    where: eq. (4.2)
    says: The weighted blow-up of the point at infinity.
    kind: transform
    from: U-tilde
    model: U-blown-up
    change: {X: rs^2, Y: s}
    time: 1

  - id: lem3-time-chain-rule
    where: before eq. (4.3)
    says: Each derivative in lambda equals s times itself, and s times the derivative in T.
    note: The two times have changed places.
    slip: true
    model: U-bar
    define:
      r_T: rs((1 + S)rs^2 - r^2 s^3 - Qrs^(2 - alpha) - S)
      s_T: Ss^2(1 - rs^2)
    holds: r' = s*r' = s*r_T and s' = s*s' = s*s_T
    expect: refuted
    correction:
      holds: r_T = s*r' and s_T = s*s'
    es:
      where: antes de la ec. (4.3)
      says: Cada derivada en lambda es igual a s por sí misma, y a s por la derivada en T.
      note: Los dos tiempos están intercambiados.

  - id: lem3-blowup-rescaled
    where: eq. (4.3)
    says: The time lambda removes the common factor s.
    kind: transform
    from: U-blown-up
    model: U-bar
    change: {r: r, s: s}
    time: 1/s

  - id: lem3-blowup-jacobian
    where: after eq. (4.3)
    says: The Jacobian of (4.3).
    note: The diagonal has a wrong sign and a lost factor S. Neither matters at the origin.
    slip: true
    kind: jacobian
    model: U-bar
    matrix:
      - [rs(2s - 2Ss - 3rs^2 - 2Qs^(1 - alpha)) - S, r(2rs + 2Srs - 3r^2 s^2 - Q(2 - alpha)rs^(1 - alpha))]
      - [-Ss^3, -3rs^2 + S]
    expect: refuted
    correction:
      matrix:
        - [rs(2s + 2Ss - 3rs^2 - 2Qs^(1 - alpha)) - S, r(2rs + 2Srs - 3r^2 s^2 - Q(2 - alpha)rs^(1 - alpha))]
        - [-Ss^3, -3Srs^2 + S]
    es:
      where: tras la ec. (4.3)
      says: La matriz jacobiana de (4.3).
      note: En la diagonal hay un signo erróneo y falta un factor S. Ninguno influye en el origen.

  - id: lem3-blowup-jacobian-origin
    where: after eq. (4.3)
    says: The Jacobian of (4.3) at its origin.
    kind: jacobian
    model: U-bar
    at: (0, 0)
    matrix:
      - [-S, 0]
      - [0, S]

  - id: lem3-blowup-saddle
    where: proof of Lemma 3
    says: System (4.3) has a saddle at its origin.
    kind: stability
    model: U-bar
    at: (0, 0)
    type: saddle

  - id: lem3-infinity-saddle
    where: proof of Lemma 3
    says: The point at infinity on the v-axis is a degenerate saddle.
    reading: At a saddle whose separatrices are the axes, the quadrant is one hyperbolic sector.
    note: Orbits also leave the point with every positive slope, where the chart X = rs^2 cannot see them.
    kind: sectors
    model: U-tilde
    at: (0, 0)
    hyperbolic: 1
    expect: refuted
    correction:
      repelling: 1
    es:
      where: demostración del Lema 3
      says: El punto del infinito sobre el eje v es una silla degenerada.
      reading: En una silla cuyas separatrices son los ejes, el cuadrante es un solo sector hiperbólico.
      note: Del punto salen además órbitas con toda pendiente positiva, que la carta X = rs^2 no ve.

  - id: lem3-inference
    where: end of the proof of Lemma 3
    says: A saddle at infinity on the v-axis is enough for all solutions to be bounded.
    reading: The step is a general rule, so it is tried on a simpler system with such a saddle.
    note: The saddle governs only the directions near the v-axis.
    kind: bounded
    model: escaping
    expect: refuted
    correction:
      in: u <= v
    es:
      where: final de la demostración del Lema 3
      says: Basta una silla en el infinito del eje v para que todas las soluciones sean acotadas.
      reading: El paso es una regla general, así que se ensaya en un sistema más simple con una silla así.
      note: La silla solo gobierna las direcciones cercanas al eje v.

  - id: lem3-inference-chart
    where: end of the proof of Lemma 3 (not printed)
    says: The simpler system in the same coordinates at infinity.
    kind: transform
    from: escaping
    model: escaping-chart
    change: {u: X/Y, v: 1/Y}
    time: Y

  - id: lem3-inference-saddle
    where: end of the proof of Lemma 3 (not printed)
    says: The simpler system does have a saddle there.
    kind: stability
    model: escaping-chart
    at: (0, 0)
    type: saddle

  # --- Section 4.1: a system that is differentiable on the axes ---

  - id: z-change
    where: eq. (4.4)
    says: Taking v^alpha as a variable turns (3.2) into (4.4).
    kind: transform
    from: U
    model: Z
    change: {u: u, v: z^(1/alpha)}
    time: 1

  - id: z-change-derivative
    where: before eq. (4.4)
    says: The change of variable is differentiable, even at z = 0.
    symbols:
      z: nonnegative
    holds: diff(z^(1/alpha), z) = z^(1/alpha - 1)/alpha

  - id: z-equilibria
    where: Section 4.1
    says: System (4.4) has two equilibria on the axes.
    kind: equilibria
    model: Z
    in: u = 0 or z = 0
    points:
      - (0, 0)
      - (1, 0)
    complete: true

  - id: z-equilibria-isoclines
    where: Section 4.1
    says: Its other equilibria are where a falling line meets a rising power.
    model: Z
    assume: u > 0 and z > 0
    holds: u' = 0 and z' = 0 iff z = (1 - u)/Q and z = u^alpha

  - id: z-equilibria-crossing
    where: Section 4.1
    says: The two curves do meet between u = 0 and u = 1.
    kind: equilibria
    model: Z
    in: 0 < u < 1 and z > 0
    count: at least 1

  - id: z-jacobian
    where: Section 4.1
    says: The Jacobian of (4.4), on the whole closed quadrant.
    kind: jacobian
    model: Z
    matrix:
      - [-u(3u + 2Qz - 2), -Qu^2]
      - [S*alpha*z, -S(alpha*z^(1/alpha) - alpha*u + z^(1/alpha))]

  # --- Lemma 4: the origin ---

  - id: lem4-jacobian-origin
    where: proof of Lemma 4
    says: System (4.4) has no linear part at the origin.
    kind: jacobian
    model: Z
    at: (0, 0)
    matrix:
      - [0, 0]
      - [0, 0]

  - id: lem4-blowup-field
    where: proof of Lemma 4
    says: The blow-up of (4.4) along the u-axis.
    kind: transform
    from: Z
    model: Z-bar
    change: {u: r, z: rs}
    time: 1

  - id: lem4-blowup-field-unfactored
    where: proof of Lemma 4
    says: The longer display of ds/dtau factors as printed.
    model: Z-bar
    holds: r > 0 implies s' = (S*alpha*(r - r^(1/alpha)*s^(1/alpha))rs - sr^2(1 - r - Qrs))/r

  - id: lem4-blowup-rescaled
    where: proof of Lemma 4
    says: The time T removes the common factor r.
    kind: transform
    from: Z-bar
    model: Z-hat
    change: {r: r, s: s}
    time: 1/r

  - id: lem4-blowup-jacobian
    where: proof of Lemma 4
    says: The Jacobian of the divided blow-up.
    note: The last entry is printed with r already set to 0.
    kind: jacobian
    model: Z-hat
    assume: r > 0
    matrix:
      - - 1 - 2Qrs - 2r
        - -Qr^2
      - - s(Qs - Sr^(1/alpha - 2)*s^(1/alpha) + Sr^(1/alpha - 2)*s^(1/alpha)*alpha + 1)
        - S*alpha - 1
    expect: refuted
    correction:
      matrix:
        - - 1 - 2Qrs - 2r
          - -Qr^2
        - - s(Qs - Sr^(1/alpha - 2)*s^(1/alpha) + Sr^(1/alpha - 2)*s^(1/alpha)*alpha + 1)
          - S*alpha - 1 + r + 2Qrs - S(1 + alpha)r^(1/alpha - 1)*s^(1/alpha)
    es:
      where: demostración del Lema 4
      says: La matriz jacobiana del blow-up dividido.
      note: La última entrada está impresa con r ya igualado a 0.

  - id: lem4-blowup-jacobian-origin
    where: proof of Lemma 4
    says: The Jacobian of the divided blow-up at its origin.
    note: For alpha > 1/2 these partial derivatives exist, but one of them is not continuous.
    kind: jacobian
    model: Z-hat
    at: (0, 0)
    matrix:
      - [1, 0]
      - [0, S*alpha - 1]

  - id: lem4-case-i
    where: proof of Lemma 4, case i
    says: The origin of the divided blow-up is an unstable node exactly for S*alpha > 1.
    kind: stability
    model: Z-hat
    at: (0, 0)
    type: unstable node
    iff: S*alpha - 1 > 0

  - id: lem4-case-ii
    where: proof of Lemma 4, case ii
    says: The origin of the divided blow-up is a hyperbolic saddle-node exactly for S*alpha < 1.
    note: No saddle-node is hyperbolic; here the eigenvalues have opposite signs.
    kind: stability
    model: Z-hat
    at: (0, 0)
    type: saddle-node
    iff: S*alpha - 1 < 0
    expect: refuted
    correction:
      type: saddle
    es:
      where: demostración del Lema 4, caso ii
      says: El origen del blow-up dividido es una silla-nodo hiperbólica exactamente cuando S*alpha < 1.
      note: Ninguna silla-nodo es hiperbólica; aquí los valores propios tienen signos opuestos.

  - id: lem4-case-iii
    where: proof of Lemma 4, case iii
    says: The origin of the divided blow-up is a saddle-node exactly for S*alpha = 1.
    note: One eigenvalue is then zero, but only because every point with r = 0 is at rest.
    kind: stability
    model: Z-hat
    at: (0, 0)
    type: saddle-node
    iff: S*alpha - 1 = 0
    expect: refuted
    correction:
      type: non-hyperbolic
    es:
      where: demostración del Lema 4, caso iii
      says: El origen del blow-up dividido es una silla-nodo exactamente cuando S*alpha = 1.
      note: Un valor propio es entonces nulo, pero solo porque todo punto con r = 0 está en reposo.

  - id: lem4-case-iii-line
    where: proof of Lemma 4, case iii (not printed)
    says: For S*alpha = 1 every point with r = 0 is at rest in the divided blow-up.
    model: Z-hat
    holds: S*alpha = 1 and r = 0 implies r' = 0 and s' = 0

  - id: lem4-axis-repels
    where: proof of Lemma 4, cases ii and iii
    says: Along the horizontal axis the flow leads away from the origin.
    model: Z-hat
    holds: s = 0 and 0 < r < 1 implies r' > 0 and s' = 0

  - id: lem4-zbar-origin-type
    where: proof of Lemma 4
    says: Before dividing by r, the origin of the blow-up is a saddle-node for every S and alpha.
    note: The point is not isolated, so no wider sense of saddle-node fits either.
    kind: stability
    model: Z-bar
    at: (0, 0)
    type: saddle-node
    expect: refuted
    correction:
      type: non-hyperbolic
    es:
      where: demostración del Lema 4
      says: Antes de dividir por r, el origen del blow-up es una silla-nodo para todo S y alpha.
      note: El punto no es aislado, así que tampoco es una silla-nodo en un sentido más amplio.

  - id: lem4-zbar-origin-type-line
    where: proof of Lemma 4 (not printed)
    says: Before dividing by r, every point with r = 0 is at rest.
    model: Z-bar
    holds: r = 0 implies r' = 0 and s' = 0

  - id: lem4-origin-saddle-node
    where: Lemma 4
    says: The origin of (4.4) is a repelling saddle-node whatever the parameters.
    reading: A repelling saddle-node has one hyperbolic and one repelling sector in the quadrant.
    note: The origin changes type at S = 1 for every alpha, not at S*alpha = 1 as the one chart suggests.
    conclusion: true
    uses: [lem4-jacobian-origin, lem4-blowup-field, lem4-blowup-rescaled, lem4-blowup-jacobian,
           lem4-blowup-jacobian-origin, lem4-case-i, lem4-case-ii, lem4-case-iii, lem4-axis-repels,
           lem4-zbar-origin-type]
    kind: sectors
    model: Z
    at: (0, 0)
    hyperbolic: 1
    repelling: 1
    expect: refuted
    correction:
      iff: S > 1
    es:
      where: Lema 4
      says: El origen de (4.4) es una silla-nodo repulsora sean cuales sean los parámetros.
      reading: Una silla-nodo repulsora tiene en el cuadrante un sector hiperbólico y uno repulsor.
      note: El origen cambia de tipo en S = 1 para todo alpha, no en S*alpha = 1 como sugiere esa sola carta.

  - id: lem4-origin-saddle-node-u
    where: end of the proof of Lemma 4
    says: The origin of (3.2) is a repelling saddle-node whatever the parameters.
    reading: A repelling saddle-node has one hyperbolic and one repelling sector in the quadrant.
    kind: sectors
    model: U
    at: (0, 0)
    hyperbolic: 1
    repelling: 1
    expect: refuted
    follows_from: lem4-origin-saddle-node
    correction:
      iff: S > 1
    es:
      where: final de la demostración del Lema 4
      says: El origen de (3.2) es una silla-nodo repulsora sean cuales sean los parámetros.
      reading: Una silla-nodo repulsora tiene en el cuadrante un sector hiperbólico y uno repulsor.

  - id: lem4-origin-saddle-node-otherwise
    where: Lemma 4 (not printed)
    says: For S <= 1 the quadrant is a single hyperbolic sector of the origin of (3.2).
    kind: sectors
    model: U
    assume: S <= 1
    at: (0, 0)
    hyperbolic: 1

  # --- Lemma 5: prey alone ---

  - id: lem5-saddle-node
    where: Lemma 5
    says: The point (1, 0) is a saddle-node whatever the parameters.
    note: The lemma's own proof arrives at a saddle.
    conclusion: true
    uses: [lem5-jacobian, lem5-z-saddle, lem5-u-saddle, lem5-u-nonhyperbolic]
    kind: stability
    model: Z
    at: (1, 0)
    type: saddle-node
    expect: refuted
    correction:
      type: saddle
    es:
      where: Lema 5
      says: El punto (1, 0) es una silla-nodo sean cuales sean los parámetros.
      note: La propia demostración del lema llega a una silla.

  - id: lem5-jacobian
    where: proof of Lemma 5
    says: The Jacobian of (4.4) at (1, 0).
    kind: jacobian
    model: Z
    at: (1, 0)
    matrix:
      - [-1, -Q]
      - [0, S*alpha]

  - id: lem5-z-saddle
    where: proof of Lemma 5
    says: System (4.4) has a saddle at (1, 0).
    kind: stability
    model: Z
    at: (1, 0)
    type: saddle

  - id: lem5-u-saddle
    where: proof of Lemma 5
    says: Near (1, 0) the orbits of (3.2) are those of a saddle, with two hyperbolic sectors above the axis.
    kind: sectors
    model: U
    at: (1, 0)
    hyperbolic: 2

  - id: lem5-u-saddle-unscaled
    where: Section 6
    says: Near (K, 0) the orbits of (3.1) are those of a saddle, with two hyperbolic sectors above the axis.
    conclusion: true
    uses: [thm1-rescaling, z-change, lem5-z-saddle, lem5-u-saddle]
    kind: sectors
    model: X
    at: (K, 0)
    hyperbolic: 2
    es:
      where: Sección 6
      says: >-
        Cerca de (K, 0) las órbitas de (3.1) son las de una silla, con dos sectores hiperbólicos sobre el
        eje.

  - id: lem5-u-nonhyperbolic
    where: proof of Lemma 5 and Section 6
    says: The saddle of (3.2) at (1, 0) is not hyperbolic.
    note: System (3.2) has no Jacobian there, hence no eigenvalues. In (4.4) the point is hyperbolic.
    kind: stability
    model: U
    at: (1, 0)
    type: non-hyperbolic
    expect: ill-posed
    correction:
      model: Z
      type: hyperbolic
    es:
      where: demostración del Lema 5 y Sección 6
      says: La silla de (3.2) en (1, 0) no es hiperbólica.
      note: >-
        El sistema (3.2) no tiene allí matriz jacobiana ni valores propios. En (4.4) el punto es
        hiperbólico.

  # --- Lemma 6: local stability. Under `at`, u and v are the paper's u_e and v_e. ---

  - id: lem6-equilibrium-relations
    where: Section 4.2
    says: The two relations that hold at the positive equilibrium.
    model: U
    at: u > 0 and v > 0
    holds: u = v and Qu^alpha = 1 - u

  - id: lem6-jacobian
    where: proof of Lemma 6
    says: The Jacobian of (3.2) at the positive equilibrium.
    kind: jacobian
    model: U
    at: u > 0 and v > 0
    matrix:
      - [u(2 - 3u - 2Qu^alpha), -alpha*Qu^(1 + alpha)]
      - [Su, -Su]

  - id: lem6-jacobian-reduced
    where: proof of Lemma 6
    says: The same matrix with Q eliminated.
    kind: jacobian
    model: U
    at: u > 0 and v > 0
    matrix:
      - [-u^2, -alpha*u(1 - u)]
      - [Su, -Su]

  - id: lem6-det
    where: proof of Lemma 6
    says: The determinant is positive at the positive equilibrium.
    model: U
    at: u > 0 and v > 0
    holds: det(J) = Su^3 + alpha*Su^2(1 - u) = Su^2(alpha + u - alpha*u) > 0

  - id: lem6-trace
    where: proof of Lemma 6
    says: The trace is negative at the positive equilibrium.
    model: U
    at: u > 0 and v > 0
    holds: trace(J) = -u^2 - Su = -u(u + S) < 0

  - id: lem6-local-stability
    where: Lemma 6
    says: The positive equilibrium of (3.2) attracts the solutions near it.
    conclusion: true
    uses: [lem6-equilibrium-relations, lem6-jacobian, lem6-jacobian-reduced, lem6-det, lem6-trace]
    kind: stability
    model: U
    at: u > 0 and v > 0
    type: stable
    es:
      where: Lema 6
      says: El equilibrio positivo de (3.2) atrae a las soluciones cercanas.

  - id: note2-both-saddle-nodes
    where: Note 2
    says: Both equilibria on the horizontal axis are saddle-nodes.
    note: The note's conclusion is Theorem 2, which holds; its argument would also need Theorem 3.
    kind: stability
    model: Z
    at: z = 0
    type: saddle-node
    expect: refuted
    follows_from: [lem4-origin-saddle-node, lem5-saddle-node]
    correction:
      type: unstable
    es:
      where: Nota 2
      says: Los dos equilibrios del eje horizontal son sillas-nodo.
      note: >-
        La conclusión de la nota es el Teorema 2, que es cierto; su argumento requeriría además el
        Teorema 3.

  # --- Theorem 2: global stability ---

  - id: thm2-h-positive
    where: proof of Theorem 2
    says: The prey part of the Lyapunov function is positive except at u_e.
    model: U-interior
    holds: u != u_e implies h > 0

  - id: thm2-integrand-sign
    where: proof of Theorem 2
    says: The sign of the integrand once the limits of integration are swapped.
    note: The minus sign is one too many; the next line does without it.
    slip: true
    model: U-interior
    holds: u < xi < u_e implies -(u_e - xi)/xi^2 > 0
    expect: refuted
    correction:
      holds: u < xi < u_e implies (u_e - xi)/xi^2 > 0
    es:
      where: demostración del Teorema 2
      says: El signo del integrando tras intercambiar los límites de integración.
      note: Sobra el signo menos; la línea siguiente prescinde de él.

  - id: thm2-j-positive
    where: proof of Theorem 2
    says: The predator part of the Lyapunov function is positive except at v_e.
    model: U-interior
    holds: v != v_e implies j > 0

  - id: thm2-positive-definite
    where: proof of Theorem 2
    says: The Lyapunov function is zero at the equilibrium and positive elsewhere.
    model: U-interior
    holds: V >= 0 and (V = 0 iff u = u_e and v = v_e)

  - id: thm2-derivative
    where: proof of Theorem 2
    says: The derivative of the Lyapunov function along solutions.
    model: U-interior
    holds: lie(V) = S(u - u_e)(1 - u - Qv^alpha) + SQ(v^alpha - v_e^alpha)(u - v)

  - id: thm2-derivative-reduced
    where: proof of Theorem 2
    says: The equilibrium relations cancel the cross terms of that derivative.
    model: U-interior
    holds: lie(V) = -S(u - u_e)^2 - SQ(v^alpha - v_e^alpha)(v - v_e)

  - id: thm2-derivative-reduced-steps
    where: proof of Theorem 2
    says: The three lines of algebra on the way there.
    model: U-interior
    define:
      D: v^alpha - v_e^alpha
    holds: >-
      lie(V) = S(u - u_e)(1 - u - Qv^alpha - (1 - u_e - Q*v_e^alpha)) + SQD(u - v - (u_e - v_e))
      = S(u - u_e)(-(u - u_e) - QD) + SQD((u - u_e) - (v - v_e))
      = -S(u - u_e)^2 - SQ(u - u_e)D + SQD(u - u_e) - SQD(v - v_e)

  - id: thm2-p-exists
    where: proof of Theorem 2
    says: The quotient p is positive, and turns the second term into a multiple of a square.
    model: U-interior
    assume: v != v_e
    holds: p > 0 and lie(V) = -S(u - u_e)^2 - SQ(v^alpha - v_e^alpha)^2 p

  - id: thm2-p-form
    where: proof of Theorem 2
    says: The quotient p is a sum of positive multiples of powers of v times powers of v_e.
    reading: >-
      The sum is finite, so it holds the limits of p at v_e = 0 and at v = 0 as terms, and is no
      smaller.
    note: Such a sum exists only when 1/alpha is a whole number. The proof needs no more than p > 0.
    model: U-interior
    assume: v != v_e
    holds: p >= v^(1 - alpha) + v_e^(1 - alpha)
    expect: refuted
    correction:
      holds: p > 0
    es:
      where: demostración del Teorema 2
      says: El cociente p es una suma de múltiplos positivos de potencias de v por potencias de v_e.
      reading: >-
        La suma es finita, así que contiene como términos los límites de p en v_e = 0 y en v = 0, y
        no es menor.
      note: Tal suma solo existe si 1/alpha es entero. A la demostración le basta con p > 0.

  - id: thm2-strict-terms
    where: proof of Theorem 2
    says: Both terms of the derivative, with the sign removed, are strictly positive.
    note: The second term is written without p, which has no value at v = v_e.
    slip: true
    model: U-interior
    holds: (u - u_e)^2 > 0 and Q(v^alpha - v_e^alpha)(v - v_e) > 0
    expect: refuted
    correction:
      holds: (u - u_e)^2 >= 0 and Q(v^alpha - v_e^alpha)(v - v_e) >= 0
    es:
      where: demostración del Teorema 2
      says: Los dos términos de la derivada, sin el signo, son estrictamente positivos.
      note: El segundo término se escribe sin p, que no tiene valor en v = v_e.

  - id: thm2-derivative-sign
    where: proof of Theorem 2
    says: The Lyapunov function falls everywhere but at the equilibrium.
    model: U-interior
    holds: lie(V) <= 0 and (lie(V) = 0 iff u = u_e and v = v_e)

  - id: thm2-lyapunov
    where: proof of Theorem 2
    says: The sum of the two integrals is a strict Lyapunov function on the open quadrant.
    kind: lyapunov
    model: U-interior
    function: V
    at: (u_e, v_e)

  - id: thm2-gas
    where: Theorem 2
    says: Every positive solution of (3.2) settles at the positive equilibrium, which is stable.
    note: The proof omits that the Lyapunov function tends to infinity at the edges of the quadrant; it does.
    conclusion: true
    uses: [thm2-h-positive, thm2-integrand-sign, thm2-j-positive, thm2-positive-definite, thm2-derivative,
           thm2-derivative-reduced, thm2-p-exists, thm2-p-form, thm2-strict-terms, thm2-derivative-sign,
           thm2-lyapunov]
    kind: stability
    model: U
    at: u > 0 and v > 0
    type: globally stable
    in: u > 0 and v > 0
    es:
      where: Teorema 2
      says: Toda solución positiva de (3.2) tiende al equilibrio positivo, que es estable.

  # --- Theorem 3: no cycles ---

  - id: thm3-divergence
    where: proof of Theorem 3
    says: Divided by u^2 v, the field has negative divergence.
    model: U
    holds: u > 0 and v > 0 implies div(1/(u^2 v)) = -1/v - S/u^2 < 0

  - id: thm3-no-cycles
    where: Theorem 3
    says: System (3.2) has no periodic orbit in the open quadrant.
    conclusion: true
    uses: [thm3-divergence]
    kind: cycles
    model: U
    in: u > 0 and v > 0
    count: 0
    hint: {dulac: 1/(u^2 v)}
    es:
      where: Teorema 3
      says: El sistema (3.2) no tiene órbitas periódicas en el cuadrante abierto.

  # --- Section 5: the figures ---

  - id: fig5-1-equilibrium
    where: Figure 5.1
    says: The coordinate of the positive equilibrium.
    note: The value 0.54165... is cut off here, not rounded.
    kind: value
    model: U
    with: {Q: 1/sqrt(2), S: 1/sqrt(2), alpha: 1/sqrt(2)}
    at: u > 0 and v > 0
    of: u
    printed: 0,5416

  - id: fig5-1-label
    where: Figure 5.1
    says: Solutions spiral into the positive equilibrium.
    kind: stability
    model: U
    with: {Q: 1/sqrt(2), S: 1/sqrt(2), alpha: 1/sqrt(2)}
    at: u > 0 and v > 0
    type: stable focus

  - id: fig5-2-equilibrium
    where: Figure 5.2
    says: The coordinate of the positive equilibrium.
    kind: value
    model: U
    with: {Q: 30/sqrt(2), S: 2/sqrt(2), alpha: 1/sqrt(2)}
    at: u > 0 and v > 0
    of: u
    printed: 0,0131

  - id: fig5-2-label
    where: Figure 5.2
    says: Solutions spiral into the positive equilibrium.
    kind: stability
    model: U
    with: {Q: 30/sqrt(2), S: 2/sqrt(2), alpha: 1/sqrt(2)}
    at: u > 0 and v > 0
    type: stable focus

  - id: fig5-3-equilibrium
    where: Figure 5.3
    says: The coordinate of the positive equilibrium.
    kind: value
    model: U
    with: {Q: 0.0001, S: 0.5, alpha: 0.9999}
    at: u > 0 and v > 0
    of: u
    printed: 0,9999

  - id: fig5-3-label
    where: Figure 5.3
    says: Solutions reach the positive equilibrium without spiralling.
    kind: stability
    model: U
    with: {Q: 0.0001, S: 0.5, alpha: 0.9999}
    at: u > 0 and v > 0
    type: stable node

  # --- Section 6: conclusions ---

  - id: concl-global-attractor
    where: Section 6
    says: In the original variables too, all positive populations settle at the coexistence point.
    conclusion: true
    uses: [thm1-rescaling, lem1-unique-equilibrium, thm2-gas]
    kind: stability
    model: X
    at: y > 0
    type: globally stable
    in: y > 0
    es:
      where: Sección 6
      says: También en las variables originales, toda población positiva tiende al punto de coexistencia.

  - id: concl-same-dynamics
    where: Section 6
    says: With interference or without, the positive equilibrium attracts the whole open quadrant.
    reading: The two models are compared topologically and at equal S; a node may become a focus.
    conclusion: true
    uses: [lg-gas, lg-k0-saddle, v-origin-saddle-node, thm2-gas, lem5-u-saddle, lem4-origin-saddle-node]
    kind: stability
    model: V-or-U
    at: u > 0 and v > 0
    type: globally stable
    in: u > 0 and v > 0
    es:
      where: Sección 6
      says: Con interferencia o sin ella, el equilibrio positivo atrae a todo el cuadrante abierto.

  - id: concl-same-dynamics-prey-only
    where: Section 6
    says: With interference or without, the orbits near (1, 0) are those of a saddle.
    kind: sectors
    model: V-or-U
    at: (1, 0)
    hyperbolic: 2

  - id: concl-same-dynamics-origin
    where: Section 6
    says: With interference or without, the origin gains its repelling sector at the same value of S.
    kind: sectors
    model: V-or-U
    at: (0, 0)
    hyperbolic: 1
    repelling: 1
    iff: S > 1

  - id: concl-structural-stability
    where: Section 6
    says: Neither model changes its qualitative behaviour under perturbation or as parameters vary.
    note: >-
      The paper names neither a region nor a class of perturbations, and the answer depends on them.
      On the closed quadrant it is no, since the origin changes type at S = 1.
    conclusion: true
    uses: [lg-gas, thm2-gas]
    kind: prose
    es:
      where: Sección 6
      says: Ningún modelo cambia de comportamiento cualitativo al perturbarlo o variar los parámetros.

  - id: concl-structural-stability-interior
    where: Section 6
    says: In neither model does the positive equilibrium undergo a local bifurcation.
    kind: stability
    model: V-or-U
    at: u > 0 and v > 0
    type: hyperbolic
