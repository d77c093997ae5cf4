title: A three-species food chain with an additive Allee effect
es:
  title: Una cadena trófica de tres especies con efecto Allee aditivo
source: >-
  P. Zavala Vazconcelos, A. Peregrino Pérez & L. M. Valenzuela Gómez (2022), Modelo tritrófico de
  especies con efecto Allee aditivo. Poster, Universidad Juárez Autónoma de Tabasco
transcribed: true

models:
  chain:  # system (1)
    symbols:
      R, K, M, Ba, A1, A2, B1, B2, C1, C2, D1, D2: positive
    define:
      F1: A1*X/(B1 + X)
      F2: A2*Y/(B2 + Y)
    equations:
      X': R*X*(1 - X/K) - M*X/(Ba + X) - C1*F1*Y
      Y': F1*Y - F2*Z - D1*Y
      Z': C2*F2*Z - D2*Z
    domain: X >= 0 and Y >= 0 and Z >= 0

  scaled:  # system (4)
    symbols:
      m, ba, m1, m2, b1, b2, d1, d2: positive
    equations:
      x': x*(1 - x) - m*x/(1 + ba*x) - m1*x*y/(1 + b1*x)
      y': m1*x*y/(1 + b1*x) - m2*y*z/(1 + b2*y) - d1*y
      z': m2*y*z/(1 + b2*y) - d2*z
    domain: x >= 0 and y >= 0 and z >= 0

claims:
  # ---- Section 2: the model ----

  - id: eq2-half-saturation
    where: after eq. (2)
    says: At density B1 the predation rate per prey is half its largest value, and so is the response.
    model: chain
    holds: >-
      subs(F1/X, X, B1) = limit(F1/X, X, 0)/2 and subs(F1, X, B1) = limit(F1, X, oo)/2

  - id: eq2-half-saturation-top
    where: after eq. (2)
    says: B2 plays the same part for the top predator.
    model: chain
    holds: >-
      subs(F2/Y, Y, B2) = limit(F2/Y, Y, 0)/2 and subs(F2, Y, B2) = limit(F2, Y, oo)/2

  - id: c1-conversion
    where: after eq. (2)
    says: C1 converts eaten prey into predators.
    reading: A conversion rate is what the consumer gains for each unit that its food loses.
    model: chain
    define:
      gain: Y' - subs(Y', X, 0)
      loss: subs(X', Y, 0) - X'
    holds: gain = C1*loss
    expect: refuted
    correction:
      holds: gain = loss/C1
    es:
      where: tras la ec. (2)
      says: C1 convierte las presas consumidas en depredadores.
      reading: Una tasa de conversión es lo que gana el consumidor por cada unidad que pierde su alimento.

  - id: c1-conversion-top
    where: after eq. (2)
    says: C2 converts eaten predators into top predators.
    model: chain
    define:
      gain: Z' - subs(Z', Y, 0)
      loss: subs(Y', Z, 0) - Y'
    holds: gain = C2*loss

  # ---- Section 2: the rescaling ----
  # Each printed piece is tested with all the others right, so that one slip fails one claim.

  - id: eq3-time
    where: eqs. (1) and (3)
    says: The new time is t = R*T.
    kind: prose
    note: System (1) is already written in t, and T is never introduced. See eq3-time-intended.
    es:
      where: ecs. (1) y (3)
      says: El nuevo tiempo es t = R*T.
      note: El sistema (1) ya está escrito en t, y T no se introduce. Véase eq3-time-intended.

  - id: eq3-time-intended
    where: eq. (3)
    says: If T is the time of (1), then t = R*T is the time of (4).
    kind: transform
    from: chain
    model: scaled
    change: &scaling {X: K*x, Y: K*y/C1, Z: C2*K*z/C1}
    parameters: &parameters
      m: M/(R*Ba)
      ba: K/Ba
      m1: A1*K/(R*B1)
      m2: A2*C2*K/(C1*R*B2)
      b1: K/B1
      b2: K/(C1*B2)
      d1: D1/R
      d2: D2/R
    time: 1/R

  - id: eq3-x-scaling
    where: eq. (3)
    says: With x = X/K, that is X = K*x, the logistic term loses its parameters.
    model: chain
    define: {x: X/K}
    holds: X = K*x and (Y = 0 implies subs(lie(x), M, 0)/R = x*(1 - x))

  - id: eq3-y-scaling
    where: eq. (3)
    says: With y = C1*Y/K, that is Y = K*y/C1, the prey lose exactly what the predators gain.
    model: chain
    define: {x: X/K, y: C1*Y/K}
    holds: Y = K*y/C1 and subs(lie(x), Y, 0) - lie(x) = lie(y) - subs(lie(y), X, 0)

  - id: eq3-z-scaling
    where: eq. (3)
    says: The scaled top predator is z = C2*Z/(C2*K).
    note: The inverse printed on the next line is the scaling that leads to (4).
    slip: true
    model: chain
    symbols: {z: nonnegative}
    holds: Z = C2*K*z/C1 implies z = C2*Z/(C2*K)
    expect: refuted
    correction:
      holds: Z = C2*K*z/C1 implies z = C1*Z/(C2*K)
    es:
      where: ec. (3)
      says: El superdepredador reescalado es z = C2*Z/(C2*K).
      note: La inversa impresa en la línea siguiente es el cambio que lleva a (4).

  - id: eq3-z-inverse
    where: after eq. (3)
    says: Putting Z = C2*K*z/C1 leads to (4).
    kind: transform
    from: chain
    model: scaled
    change: {X: K*x, Y: K*y/C1, Z: C2*K*z/C1}
    parameters: *parameters

  - id: eq3-derivative
    where: after eq. (3)
    says: The old prey derivative is the new one divided by R.
    note: Nothing later relies on this line.
    model: chain
    define:
      dxdt: lie(X/K)/R
    holds: X' = (1/R)*dxdt
    expect: refuted
    correction:
      holds: X' = K*R*dxdt
    es:
      where: tras la ec. (3)
      says: La derivada original de las presas es la nueva dividida entre R.
      note: Nada de lo que sigue depende de esta línea.

  - id: eq4-x-equation
    where: eq. (4)
    says: The prey equation of (1) becomes the first equation of (4).
    model: chain
    define: &scaled_quantities
      x: X/K
      y: C1*Y/K
      z: C1*Z/(C2*K)
      m: M/(R*Ba)
      ba: K/Ba
      m1: A1*K/(R*B1)
      m2: A2*C2*K/(C1*R*B2)
      b1: K/B1
      b2: K/(C1*B2)
      d1: D1/R
      d2: D2/R
    holds: lie(x)/R = x*(1 - x) - m*x/(1 + ba*x) - m1*x*y/(1 + b1*x)

  - id: eq4-y-equation
    where: eq. (4)
    says: The predator equation of (1) becomes the second equation of (4).
    model: chain
    define: *scaled_quantities
    holds: lie(y)/R = m1*x*y/(1 + b1*x) - m2*y*z/(1 + b2*y) - d1*y

  - id: eq4-z-equation
    where: eq. (4)
    says: The top predator equation of (1) becomes the third equation of (4).
    model: chain
    define: *scaled_quantities
    holds: lie(z)/R = m2*y*z/(1 + b2*y) - d2*z

  - id: eq4-rescaling
    where: eqs. (3) and (4)
    says: The printed variables and parameters, taken together, carry (1) to (4).
    note: The poster gives no m or ba; the only values that fit are supplied.
    kind: transform
    from: chain
    model: scaled
    change: {X: K*x, Y: K*y/C1, Z: C2*K*z/C2}
    parameters:
      m: M/(R*Ba)
      ba: K/Ba
      m1: A1*K/(R*B1)
      m2: A2*C2*K/(C1*R*B2)
      b1: K/(R*B1)
      b2: C2*K/(R*B2*C1)
      d1: D1/R
      d2: D2/R
    time: 1/R
    expect: refuted
    follows_from: [eq3-z-scaling, param-b1, param-b2]
    correction:
      change: *scaling
      parameters: *parameters
    es:
      where: ecs. (3) y (4)
      says: Las variables y los parámetros impresos, en conjunto, transforman (1) en (4).
      note: El cartel no define m ni ba; se añaden los únicos valores que encajan.

  - id: param-m-ba
    where: after eq. (4)
    says: System (4) uses two parameters, m and ba, that the list below it leaves out.
    kind: prose
    note: An omission has no formula to test. See param-m-ba-intended.
    es:
      where: tras la ec. (4)
      says: El sistema (4) usa dos parámetros, m y ba, que faltan en la lista que le sigue.
      note: Una omisión no tiene fórmula que comprobar. Véase param-m-ba-intended.

  - id: param-m-ba-intended
    where: after eq. (4)
    says: The Allee term of (4) comes out with m = M/(R*Ba) and ba = K/Ba.
    model: chain
    define: {x: X/K, m: M/(R*Ba), ba: K/Ba}
    holds: (subs(lie(x), M, 0) - lie(x))/R = m*x/(1 + ba*x)

  - id: param-m1
    where: after eq. (4)
    says: m1, the coefficient of x*y in the scaled predator equation, is A1*K/(R*B1).
    model: chain
    at: (0, 0, 0)
    holds: (K/R)*diff(J[2, 2], X) = A1*K/(R*B1)

  - id: param-m2
    where: after eq. (4)
    says: m2, the coefficient of y*z in the scaled top predator equation, is A2*C2*K/(C1*R*B2).
    model: chain
    at: (0, 0, 0)
    holds: (K/(C1*R))*diff(J[3, 3], Y) = A2*C2*K/(C1*R*B2)

  - id: param-b1
    where: after eq. (4)
    says: The predator's saturation parameter is b1 = K/(R*B1).
    kind: transform
    from: chain
    model: scaled
    change: *scaling
    parameters:
      m: M/(R*Ba)
      ba: K/Ba
      m1: A1*K/(R*B1)
      m2: A2*C2*K/(C1*R*B2)
      b1: K/(R*B1)  # as printed
      b2: K/(C1*B2)
      d1: D1/R
      d2: D2/R
    time: 1/R
    expect: refuted
    correction:
      parameters: *parameters
    es:
      where: tras la ec. (4)
      says: El parámetro de saturación del depredador es b1 = K/(R*B1).

  - id: param-b2
    where: after eq. (4)
    says: The top predator's saturation parameter is b2 = C2*K/(R*B2*C1).
    kind: transform
    from: chain
    model: scaled
    change: *scaling
    parameters:
      m: M/(R*Ba)
      ba: K/Ba
      m1: A1*K/(R*B1)
      m2: A2*C2*K/(C1*R*B2)
      b1: K/B1
      b2: C2*K/(R*B2*C1)  # as printed
      d1: D1/R
      d2: D2/R
    time: 1/R
    expect: refuted
    correction:
      parameters: *parameters
    es:
      where: tras la ec. (4)
      says: El parámetro de saturación del superdepredador es b2 = C2*K/(R*B2*C1).

  - id: param-d1
    where: after eq. (4)
    says: In the new time, starving predators die at the rate d1 = D1/R.
    model: chain
    holds: X = 0 and Z = 0 implies Y'/R = -(D1/R)*Y

  - id: param-d2
    where: after eq. (4)
    says: In the new time, starving top predators die at the rate d2 = D2/R.
    model: chain
    holds: Y = 0 implies Z'/R = -(D2/R)*Z

  # ---- Section 3: the origin and the prey-only equilibrium E1 ----

  - id: e0-equilibrium
    where: section 3 (i)
    says: The origin is an equilibrium.
    kind: equilibria
    model: scaled
    points:
      - (0, 0, 0)

  - id: e1-factored
    where: section 3 (ii)
    says: With no consumers the prey equation factors, and its other zeros solve a polynomial.
    model: scaled
    assume: x > 0 and y = 0 and z = 0
    holds: x' = x*((1 - x) - m/(1 + ba*x)) and (x' = 0 iff (1 - x)*(1 + ba*x) - m = 0)

  - id: e1-quadratic
    where: section 3 (ii)
    says: Expanded, that polynomial is a quadratic with constant term m - 1.
    model: scaled
    assume: x > 0 and y = 0 and z = 0
    holds: x' = 0 iff ba*x^2 + x*(1 - ba) + m - 1 = 0

  - id: eq6-quadratic
    where: eq. (6)
    says: The prey density at E1 solves the quadratic with constant term 1 - m.
    slip: true
    model: scaled
    at: x > 0 and y = 0 and z = 0
    holds: ba*x^2 + (1 - ba)*x + (1 - m) = 0
    expect: refuted
    correction:
      holds: ba*x^2 + (1 - ba)*x + (m - 1) = 0
    es:
      where: ec. (6)
      says: La densidad de presas en E1 resuelve la cuadrática de término independiente 1 - m.

  - id: e1-unique-root
    where: section 3 (ii)
    says: There is one prey-only equilibrium.
    reading: Speaking of "the" positive root asserts that there is always exactly one.
    note: For m > 1 there may be two, or none.
    kind: equilibria
    model: scaled
    in: x > 0 and y = 0 and z = 0
    count: 1
    expect: refuted
    correction:
      also_assume: m < 1
    es:
      where: sección 3 (ii)
      says: Hay un único equilibrio con solo presas.
      reading: Hablar de «la» raíz positiva afirma que siempre hay exactamente una.
      note: Para m > 1 puede haber dos, o ninguno.

  # ---- Section 3: the equilibrium E2, without top predators ----

  - id: e2-reduction
    where: section 3 (iii)
    says: Without top predators, the equilibrium equations can be divided by y and by x.
    model: scaled
    assume: x > 0 and y > 0 and z = 0
    holds: >-
      (y' = 0 iff m1*x/(1 + b1*x) - d1 = 0) and
      (x' = 0 iff (1 - x) - m/(1 + ba*x) - m1*y/(1 + b1*x) = 0)

  - id: e2-x
    where: section 3 (iii)
    says: The predator equation fixes the prey density at E2.
    note: E2 exists only if m1 > d1*b1, which the poster does not mention.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: x = d1/(m1 - d1*b1)

  - id: e2-y-intermediate
    where: section 3 (iii)
    says: Solving the prey equation for y gives a fraction over m1.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: y = ((1 - x)*(1 + ba*x)*(1 + b1*x) - m*(1 + b1*x))/m1
    expect: refuted
    correction:
      holds: y = ((1 - x)*(1 + ba*x)*(1 + b1*x) - m*(1 + b1*x))/(m1*(1 + ba*x))
    es:
      where: sección 3 (iii)
      says: Al despejar y de la ecuación de las presas queda una fracción con denominador m1.

  - id: e2-y-factoring
    where: section 3 (iii)
    says: The factor 1 + b1*x can be taken out of that fraction.
    model: scaled
    holds: >-
      ((1 - x)*(1 + ba*x)*(1 + b1*x) - m*(1 + b1*x))/m1 = ((1 - x)*(1 + ba*x) - m)*(1 + b1*x)/m1

  - id: e2-y
    where: section 3 (iii)
    says: The final formula for the predator density at E2 has denominator m1*(1 + b1*x).
    slip: true
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: y = ((1 - x)*(1 + ba*x) - m)*(1 + b1*x)/(m1*(1 + b1*x))
    expect: refuted
    correction:
      holds: y = ((1 - x)*(1 + ba*x) - m)*(1 + b1*x)/(m1*(1 + ba*x))
    es:
      where: sección 3 (iii)
      says: La fórmula final de la densidad de depredadores en E2 tiene denominador m1*(1 + b1*x).

  # ---- Section 3: the coexistence equilibrium E3 ----

  - id: e3-reduction
    where: section 3 (iv)
    says: With all three species present, each equation can be divided by its own variable.
    model: scaled
    assume: x > 0 and y > 0 and z > 0
    holds: >-
      (z' = 0 iff m2*y/(1 + b2*y) - d2 = 0) and
      (y' = 0 iff m1*x/(1 + b1*x) - m2*z/(1 + b2*y) - d1 = 0) and
      (x' = 0 iff 1 - x - m/(1 + ba*x) - m1*y/(1 + b1*x) = 0)

  - id: e3-y
    where: section 3 (iv)
    says: The top predator equation fixes the predator density at E3.
    note: E3 exists only if m2 > d2*b2, which the poster does not mention.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: y = d2/(m2 - d2*b2)

  - id: e3-z
    where: section 3 (iv)
    says: The predator equation then gives the top predator density.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: z = (m1*x/(1 + b1*x) - d1)*(1 + b2*y)/m2

  - id: e3-expanded-cubic
    where: section 3 (iv)
    says: Clearing denominators in the prey equation gives a sum with one term over m2*d2*b2.
    slip: true
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: >-
      -ba*b1*x^3 + b1*ba*x^2 - b1*x^2 - ba*x^2 + ba*x + b1*x - x - b1*m*x
      - m1*d2*ba*x/(m2*d2*b2) - m1*d2/(m2 - d2*b2) - m + 1 = 0
    expect: refuted
    correction:
      holds: >-
        -ba*b1*x^3 + b1*ba*x^2 - b1*x^2 - ba*x^2 + ba*x + b1*x - x - b1*m*x
        - m1*d2*ba*x/(m2 - d2*b2) - m1*d2/(m2 - d2*b2) - m + 1 = 0
    es:
      where: sección 3 (iv)
      says: Al quitar denominadores en la ecuación de las presas queda un término dividido entre m2*d2*b2.

  - id: e3-cubic
    where: section 3 (iv)
    says: The prey density at E3 is a root of the cubic with coefficients P1 to P4.
    model: scaled
    define:
      P1: -ba*b1
      P2: ba*b1 - b1 - ba
      P3: ba + b1 - 1 - b1*m - m1*d2*ba/(m2 - d2*b2)
      P4: 1 - m - m1*d2/(m2 - d2*b2)
    at: x > 0 and y > 0 and z > 0
    holds: P1*x^3 + P2*x^2 + P3*x + P4 = 0

  - id: e3-p1
    where: section 3 (iv)
    says: P1 is the cubic's leading coefficient.
    model: scaled
    define: &cubic
      cubic: (1 - x)*(1 + ba*x)*(1 + b1*x) - m*(1 + b1*x) - m1*(d2/(m2 - d2*b2))*(1 + ba*x)
    assume: m2 > d2*b2
    holds: coeff(cubic, x, 3) = -ba*b1

  - id: e3-p2
    where: section 3 (iv)
    says: P2 is its coefficient of x^2.
    model: scaled
    define: *cubic
    assume: m2 > d2*b2
    holds: coeff(cubic, x, 2) = ba*b1 - b1 - ba

  - id: e3-p3
    where: section 3 (iv)
    says: P3 is its coefficient of x.
    model: scaled
    define: *cubic
    assume: m2 > d2*b2
    holds: coeff(cubic, x, 1) = ba + b1 - 1 - b1*m - m1*d2*ba/(m2 - d2*b2)

  - id: e3-p4
    where: section 3 (iv)
    says: P4 is its constant term.
    model: scaled
    define: *cubic
    assume: m2 > d2*b2
    holds: coeff(cubic, x, 0) = 1 - m - m1*d2/(m2 - d2*b2)

  - id: e3-cubic-origin
    where: section 3 (iv)
    says: That cubic is the prey's growth per head at the predator density of E3, cleared of fractions.
    model: scaled
    define: *cubic
    assume: m2 > d2*b2
    holds: subs(x', y, d2/(m2 - d2*b2))*(1 + ba*x)*(1 + b1*x) = x*cubic

  - id: e3-unique-root
    where: section 3 (iv)
    says: The cubic singles out one coexistence equilibrium.
    reading: Speaking of "the" solution of the cubic asserts that there is no second one.
    note: With the values of figure 1 but d1 = 0.4 there are two.
    kind: equilibria
    model: scaled
    in: x > 0 and y > 0 and z > 0
    count: at most 1
    expect: refuted
    correction:
      count: at most 3
    es:
      where: sección 3 (iv)
      says: La cúbica determina un solo equilibrio de coexistencia.
      reading: Hablar de «la» solución de la cúbica afirma que no hay otra.
      note: Con los valores de la figura 1, salvo d1 = 0.4, hay dos.

  # ---- Theorem 4.1: the origin and E1 ----

  - id: thm41-e0
    where: Theorem 4.1
    says: A strong Allee effect, m > 1, makes the origin stable.
    conclusion: true
    uses: [e0-equilibrium]
    kind: stability
    model: scaled
    assume: m > 1
    at: (0, 0, 0)
    type: stable
    es:
      where: Teorema 4.1
      says: Un efecto Allee fuerte, m > 1, hace estable el origen.

  - id: thm41-e1
    where: Theorem 4.1
    says: Two inequalities, one on m and one on d1, make E1 stable.
    note: Without the square, the inequality on m holds at every E1, even at an unstable one.
    slip: true
    conclusion: true
    kind: stability
    model: scaled
    at: x > 0 and y = 0 and z = 0 and m > (1 + ba*x)*(1 - 2x) and d1 > m1*x/(1 + b1*x)
    type: stable
    expect: refuted
    correction:
      at: x > 0 and y = 0 and z = 0 and m > (1 + ba*x)^2*(1 - 2x) and d1 > m1*x/(1 + b1*x)
    es:
      where: Teorema 4.1
      says: Dos desigualdades, una sobre m y otra sobre d1, hacen estable a E1.
      note: Sin el cuadrado, la desigualdad sobre m se cumple en todo E1, aunque sea inestable.

  # ---- Theorem 4.1: E2 ----

  - id: q1
    where: Theorem 4.1
    says: Q1 is entry (1, 1) of the Jacobian at E2.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: J[1, 1] = (1 - 2x) - m1*y/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2
    expect: refuted
    correction:
      holds: J[1, 1] = (1 - 2x) - m/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2
    es:
      where: Teorema 4.1
      says: Q1 es la entrada (1, 1) de la jacobiana en E2.

  - id: q2
    where: Theorem 4.1
    says: Q2 is entry (1, 2) of the Jacobian at E2.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: J[1, 2] = -m1*x/(1 + b1*x)

  - id: q3
    where: Theorem 4.1
    says: Q3 is entry (2, 1) of the Jacobian at E2.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: J[2, 1] = m1*y/(1 + b1*x)^2

  - id: q4
    where: Theorem 4.1
    says: Q4 is entry (2, 2) of the Jacobian at E2.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: J[2, 2] = m1*x/(1 + b1*x) - d1

  - id: q5
    where: Theorem 4.1
    says: Q5 is entry (2, 3) of the Jacobian at E2.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: J[2, 3] = -m2*y/(1 + b2*y)

  - id: q6
    where: Theorem 4.1
    says: Q6 is entry (3, 3) of the Jacobian at E2.
    model: scaled
    at: x > 0 and y > 0 and z = 0
    holds: J[3, 3] = m2*y/(1 + b2*y) - d2

  - id: e2-sigma1
    where: Theorem 4.1
    says: The first coefficient of the characteristic polynomial at E2, in the Jacobian's entries.
    model: scaled
    define: &entries_at_e2
      Q1: J[1, 1]
      Q2: J[1, 2]
      Q3: J[2, 1]
      Q4: J[2, 2]
      Q6: J[3, 3]
    at: x > 0 and y > 0 and z = 0
    holds: charcoeff(J, 1) = -(Q1 + Q4 + Q6)

  - id: e2-sigma2
    where: Theorem 4.1
    says: The second coefficient of the characteristic polynomial at E2, in the Jacobian's entries.
    model: scaled
    define: *entries_at_e2
    at: x > 0 and y > 0 and z = 0
    holds: charcoeff(J, 2) = Q4*Q6 + Q1*(Q4 + Q6) + Q2*Q3
    expect: refuted
    correction:
      holds: charcoeff(J, 2) = Q4*Q6 + Q1*(Q4 + Q6) - Q2*Q3
    es:
      where: Teorema 4.1
      says: El segundo coeficiente del polinomio característico en E2, según las entradas de la jacobiana.

  - id: e2-sigma3
    where: Theorem 4.1
    says: The third coefficient of the characteristic polynomial at E2, in the Jacobian's entries.
    model: scaled
    define: *entries_at_e2
    at: x > 0 and y > 0 and z = 0
    holds: charcoeff(J, 3) = -(Q1*Q4 + Q2*Q3)*Q6
    expect: refuted
    correction:
      holds: charcoeff(J, 3) = -(Q1*Q4 - Q2*Q3)*Q6
    es:
      where: Teorema 4.1
      says: El tercer coeficiente del polinomio característico en E2, según las entradas de la jacobiana.

  - id: routh-hurwitz
    where: Theorem 4.1
    says: The Routh-Hurwitz inequalities, on the true coefficients, make E2 or E3 stable.
    kind: stability
    model: scaled
    define:
      sigma1: charcoeff(J, 1)
      sigma2: charcoeff(J, 2)
      sigma3: charcoeff(J, 3)
    at: x > 0 and y > 0 and sigma1 > 0 and sigma3 > 0 and sigma1*sigma2 > sigma3
    type: stable

  - id: thm41-e2
    where: Theorem 4.1
    says: E2 is stable when the printed coefficients pass the Routh-Hurwitz test.
    note: With the printed signs no E2 ever passes, so the statement applies to nothing.
    conclusion: true
    uses: [q1, q2, q3, q4, q6, e2-sigma1, e2-sigma2, e2-sigma3, routh-hurwitz]
    kind: stability
    model: scaled
    define:
      Q1: (1 - 2x) - m1*y/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2
      Q2: -m1*x/(1 + b1*x)
      Q3: m1*y/(1 + b1*x)^2
      Q4: m1*x/(1 + b1*x) - d1
      Q6: m2*y/(1 + b2*y) - d2
      sigma1: -(Q1 + Q4 + Q6)
      sigma2: Q4*Q6 + Q1*(Q4 + Q6) + Q2*Q3
      sigma3: -(Q1*Q4 + Q2*Q3)*Q6
    at: x > 0 and y > 0 and z = 0 and sigma1 > 0 and sigma3 > 0 and sigma1*sigma2 > sigma3
    type: stable
    expect: ill-posed
    follows_from: [e2-sigma2, e2-sigma3]
    correction:
      define:
        Q1: (1 - 2x) - m/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2
        Q2: -m1*x/(1 + b1*x)
        Q3: m1*y/(1 + b1*x)^2
        Q4: m1*x/(1 + b1*x) - d1
        Q6: m2*y/(1 + b2*y) - d2
        sigma1: -(Q1 + Q4 + Q6)
        sigma2: Q4*Q6 + Q1*(Q4 + Q6) - Q2*Q3
        sigma3: -(Q1*Q4 - Q2*Q3)*Q6
    es:
      where: Teorema 4.1
      says: E2 es estable cuando los coeficientes impresos cumplen el criterio de Routh-Hurwitz.
      note: Con los signos impresos ningún E2 lo cumple, así que el enunciado no se aplica a nada.

  # ---- Theorem 4.1: E3 ----

  - id: r1
    where: Theorem 4.1
    says: R1 is entry (1, 1) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[1, 1] = (1 - 2x) - m/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2

  - id: r2
    where: Theorem 4.1
    says: R2 is entry (1, 2) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[1, 2] = -m1*x/(1 + b1*x)

  - id: r3
    where: Theorem 4.1
    says: R3 is entry (2, 1) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[2, 1] = m1*y/(1 + b1*x)^2

  - id: r4
    where: Theorem 4.1
    says: R4 is entry (2, 2) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[2, 2] = m1*x/(1 + b1*x) - m2*z/(1 + b2*y)^2 - d1

  - id: r5
    where: Theorem 4.1
    says: R5 is entry (2, 3) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[2, 3] = -m2*y/(1 + b2*y)

  - id: r6
    where: Theorem 4.1
    says: R6 is entry (3, 2) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[3, 2] = m2*y/(1 + b2*y)^2 - d2
    expect: refuted
    correction:
      holds: J[3, 2] = m2*z/(1 + b2*y)^2
    es:
      where: Teorema 4.1
      says: R6 es la entrada (3, 2) de la jacobiana en E3.

  - id: r7
    where: Theorem 4.1
    says: R7 is entry (3, 3) of the Jacobian at E3.
    model: scaled
    at: x > 0 and y > 0 and z > 0
    holds: J[3, 3] = m2*y/(1 + b2*y) - d2

  - id: e3-sigma1
    where: Theorem 4.1
    says: The first coefficient of the characteristic polynomial at E3, in the Jacobian's entries.
    model: scaled
    define: &entries_at_e3
      R1: J[1, 1]
      R2: J[1, 2]
      R3: J[2, 1]
      R4: J[2, 2]
      R5: J[2, 3]
      R6: J[3, 2]
      R7: J[3, 3]
    at: x > 0 and y > 0 and z > 0
    holds: charcoeff(J, 1) = -(R1 + R4 + R7)

  - id: e3-sigma2
    where: Theorem 4.1
    says: The second coefficient of the characteristic polynomial at E3, in the Jacobian's entries.
    note: The term R4*R7 is missing too, but R7 is zero at E3.
    slip: true
    model: scaled
    define: *entries_at_e3
    at: x > 0 and y > 0 and z > 0
    holds: charcoeff(J, 2) = R1*R7 - R1*R4 - R2*R3 - R3*R6
    expect: refuted
    correction:
      holds: charcoeff(J, 2) = R1*R7 + R1*R4 - R2*R3 - R5*R6
    es:
      where: Teorema 4.1
      says: El segundo coeficiente del polinomio característico en E3, según las entradas de la jacobiana.
      note: También falta el término R4*R7, pero R7 se anula en E3.

  - id: e3-sigma3
    where: Theorem 4.1
    says: The third coefficient of the characteristic polynomial at E3, in the Jacobian's entries.
    note: The last term has the wrong sign too, but R7 is zero at E3.
    slip: true
    model: scaled
    define: *entries_at_e3
    at: x > 0 and y > 0 and z > 0
    holds: charcoeff(J, 3) = R1*R3*R6 - R1*R4*R7 - R2*R7*R3
    expect: refuted
    correction:
      holds: charcoeff(J, 3) = R1*R5*R6 - R1*R4*R7 - R2*R7*R3
    es:
      where: Teorema 4.1
      says: El tercer coeficiente del polinomio característico en E3, según las entradas de la jacobiana.
      note: El último término también tiene el signo cambiado, pero R7 se anula en E3.

  - id: thm41-e3
    where: Theorem 4.1
    says: E3 is stable when the printed coefficients pass the Routh-Hurwitz test.
    conclusion: true
    uses: [r1, r2, r3, r4, r6, r7, e3-sigma1, e3-sigma2, e3-sigma3, routh-hurwitz]
    kind: stability
    model: scaled
    define: &printed_at_e3
      R1: (1 - 2x) - m/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2
      R2: -m1*x/(1 + b1*x)
      R3: m1*y/(1 + b1*x)^2
      R4: m1*x/(1 + b1*x) - m2*z/(1 + b2*y)^2 - d1
      R5: -m2*y/(1 + b2*y)
      R6: m2*y/(1 + b2*y)^2 - d2
      R7: m2*y/(1 + b2*y) - d2
      sigma1: -(R1 + R4 + R7)
      sigma2: R1*R7 - R1*R4 - R2*R3 - R3*R6
      sigma3: R1*R3*R6 - R1*R4*R7 - R2*R7*R3
    at: x > 0 and y > 0 and z > 0 and sigma1 > 0 and sigma3 > 0 and sigma1*sigma2 > sigma3
    type: stable
    expect: refuted
    follows_from: [r6, e3-sigma2, e3-sigma3]
    correction:
      define: &corrected_at_e3
        R1: (1 - 2x) - m/(1 + ba*x)^2 - m1*y/(1 + b1*x)^2
        R2: -m1*x/(1 + b1*x)
        R3: m1*y/(1 + b1*x)^2
        R4: m1*x/(1 + b1*x) - m2*z/(1 + b2*y)^2 - d1
        R5: -m2*y/(1 + b2*y)
        R6: m2*z/(1 + b2*y)^2
        R7: m2*y/(1 + b2*y) - d2
        sigma1: -(R1 + R4 + R7)
        sigma2: R1*R7 + R1*R4 + R4*R7 - R2*R3 - R5*R6
        sigma3: R1*R5*R6 - R1*R4*R7 + R2*R7*R3
    es:
      where: Teorema 4.1
      says: E3 es estable cuando los coeficientes impresos cumplen el criterio de Routh-Hurwitz.

  # ---- Theorem 4.2: the Hopf bifurcation ----

  - id: thm42-transversality
    where: Theorem 4.2
    says: The crossing condition is written with barred coefficients.
    slip: true
    kind: prose
    note: >-
      Bars mark the coefficients at E2, and no parameter is chosen to vary. Derivatives in one
      parameter must be meant, so that sigma3 - sigma1*sigma2 has a non-zero derivative.
    es:
      where: Teorema 4.2
      says: La condición de transversalidad está escrita con coeficientes con barra.
      note: >-
        Las barras señalan los coeficientes en E2, y no se elige qué parámetro varía. Han de ser
        derivadas respecto de un parámetro, de modo que la de sigma3 - sigma1*sigma2 no se anule.

  - id: thm42-hopf
    where: Theorem 4.2
    says: E3 has a Hopf point wherever the printed coefficients reach the Routh-Hurwitz boundary.
    reading: >-
      The crossing is in d1, along which only z moves at E3. What is tested is the pair of
      imaginary eigenvalues that any Hopf point needs.
    conclusion: true
    uses: [r1, r2, r3, r4, r6, r7, e3-sigma1, e3-sigma2, e3-sigma3, thm42-transversality]
    model: scaled
    define: *printed_at_e3
    at: >-
      x > 0 and y > 0 and z > 0 and sigma1*sigma2 - sigma3 = 0 and sigma2 > 0 and
      m2*diff(sigma3 - sigma1*sigma2, d1) != (1 + b2*y)*diff(sigma3 - sigma1*sigma2, z)
    holds: charcoeff(J, 1)*charcoeff(J, 2) = charcoeff(J, 3) and charcoeff(J, 2) > 0
    expect: refuted
    follows_from: [r6, e3-sigma2, e3-sigma3]
    correction:
      define: *corrected_at_e3
    es:
      where: Teorema 4.2
      says: E3 tiene un punto de Hopf donde los coeficientes impresos alcanzan la frontera de Routh-Hurwitz.
      reading: >-
        El cruce es en d1, que en E3 solo mueve a z. Se comprueba el par de valores propios
        imaginarios que todo punto de Hopf necesita.

  # ---- Section 5: the simulation ----

  - id: sim-coexistence
    where: section 5 and conclusion
    says: With the values of figure 1 the three species have an equilibrium together.
    conclusion: true
    uses: [e3-y, e3-z, e3-cubic]
    kind: equilibria
    model: scaled
    with: &figure1 {m: 0.601, ba: 2.8, m1: 5, m2: 1/10, b1: 3, b2: 2, d1: 0.86, d2: 1/100}
    in: x > 0 and y > 0 and z > 0
    count: 1
    es:
      where: sección 5 y conclusión
      says: Con los valores de la figura 1 las tres especies tienen un equilibrio conjunto.

  - id: sim-stable
    where: figure 1
    says: That equilibrium is stable.
    conclusion: true
    uses: [thm41-e3, sim-satisfies-thm41]
    kind: stability
    model: scaled
    with: *figure1
    at: x > 0 and y > 0 and z > 0
    type: stable
    es:
      where: figura 1
      says: Ese equilibrio es estable.

  - id: sim-satisfies-thm41
    where: section 5
    says: The values of figure 1 meet the printed hypotheses of Theorem 4.1 for E3.
    model: scaled
    define: *printed_at_e3
    with: *figure1
    at: x > 0 and y > 0 and z > 0
    holds: sigma1 > 0 and sigma3 > 0 and sigma1*sigma2 > sigma3

  - id: sim-satisfies-thm41-corrected
    where: section 5
    says: They meet those hypotheses with the corrected coefficients too.
    model: scaled
    define: *corrected_at_e3
    with: *figure1
    at: x > 0 and y > 0 and z > 0
    holds: sigma1 > 0 and sigma3 > 0 and sigma1*sigma2 > sigma3

  - id: sim-satisfies-thm42
    where: section 5
    says: The values of figure 1 also meet the hypotheses of Theorem 4.2.
    note: The two theorems exclude each other. The Hopf point is near d1 = 0.0898, not at 0.86.
    model: scaled
    define: *printed_at_e3
    with: *figure1
    at: x > 0 and y > 0 and z > 0
    holds: sigma1*sigma2 - sigma3 = 0 and sigma2 > 0
    expect: refuted
    correction:
      holds: sigma1*sigma2 - sigma3 > 0 and sigma2 > 0
    es:
      where: sección 5
      says: Los valores de la figura 1 cumplen también las hipótesis del Teorema 4.2.
      note: Los dos teoremas se excluyen. El punto de Hopf está cerca de d1 = 0.0898, no en 0.86.

  # ---- Conclusion ----
  # For small d1 a second coexistence equilibrium appears, at x = 0.156; x > 1/4 keeps that of figure 1.

  - id: hopf-in-d1
    where: conclusion
    says: Varying d1 takes the equilibrium of figure 1 through a Hopf bifurcation.
    conclusion: true
    uses: [thm42-hopf, sim-satisfies-thm42]
    kind: hopf
    model: scaled
    with: &figure1_but_d1 {m: 0.601, ba: 2.8, m1: 5, m2: 1/10, b1: 3, b2: 2, d2: 1/100}
    vary: d1
    at: x > 1/4 and y > 0 and z > 0
    es:
      where: conclusión
      says: Al variar d1, el equilibrio de la figura 1 pasa por una bifurcación de Hopf.

  - id: hopf-supercritical
    where: conclusion
    says: The Hopf bifurcation in d1 is supercritical.
    reading: The other parameters keep their values of figure 1.
    conclusion: true
    uses: [hopf-in-d1]
    kind: hopf
    model: scaled
    with: *figure1_but_d1
    vary: d1
    at: x > 1/4 and y > 0 and z > 0
    criticality: supercritical
    expect: refuted
    correction:
      criticality: subcritical
    es:
      where: conclusión
      says: La bifurcación de Hopf en d1 es supercrítica.
      reading: Los demás parámetros conservan sus valores de la figura 1.

  - id: hopf-supercritical-somewhere
    where: conclusion
    says: Model (4) can have a supercritical Hopf bifurcation in d1.
    reading: The other parameters may be chosen freely.
    conclusion: true
    kind: hopf
    model: scaled
    for: some
    witness: {m: 1/2, ba: 2, m1: 2, m2: 3, b1: 2, b2: 2, d2: 1/2}
    vary: d1
    at: x > 0 and y > 0 and z > 0
    criticality: supercritical
    es:
      where: conclusión
      says: El modelo (4) puede tener una bifurcación de Hopf supercrítica en d1.

  - id: stable-cycles-coexistence
    where: conclusion
    says: The cycles born at the Hopf point are stable, so the three species persist on them.
    reading: The other parameters keep their values of figure 1.
    note: The third eigenvalue is negative there, so the cycles are stable only in the supercritical case.
    conclusion: true
    uses: [hopf-supercritical]
    kind: hopf
    model: scaled
    with: *figure1_but_d1
    vary: d1
    near: 0.0898
    at: x > 1/4 and y > 0 and z > 0
    criticality: supercritical
    expect: refuted
    follows_from: hopf-supercritical
    correction:
      criticality: subcritical
    es:
      where: conclusión
      says: Los ciclos que nacen en el punto de Hopf son estables, y en ellos persisten las tres especies.
      reading: Los demás parámetros conservan sus valores de la figura 1.
      note: Allí el tercer valor propio es negativo, así que los ciclos solo son estables en el caso supercrítico.

  # ---- Introduction: chaos ----

  - id: chaos-shown
    where: section 1
    says: The poster announces a numerical demonstration that the Allee effect tames chaos.
    kind: prose
    note: This is about the poster, not the model. It simulates one parameter set and no chaotic case.
    es:
      where: sección 1
      says: El cartel anuncia una demostración numérica de que el efecto Allee controla el caos.
      note: Se refiere al cartel, no al modelo. Simula un solo juego de parámetros y ningún caso caótico.

  - id: chaos-controllable
    where: section 1
    says: An Allee effect on the prey can turn a chaotic food chain into a regular one.
    reading: It is enough that this happens for some parameter values.
    kind: prose
    note: No kind of claim expresses chaos. The regular half is chaos-controllable-settles.
    es:
      where: sección 1
      says: Un efecto Allee en las presas puede volver regular una cadena trófica caótica.

  - id: chaos-controllable-settles
    where: section 1
    says: With d1 = 0.4, where simulations without the Allee effect look chaotic, m = 0.4 brings rest.
    kind: trajectory
    model: scaled
    symbols: {w: real}
    define:
      xs: root(-8.4*w^3 + 2.6*w^2 + 1.85*w - 0.025, w, 1/2, 1)
    with: {m: 0.4, ba: 2.8, m1: 5, m2: 1/10, b1: 3, b2: 2, d1: 0.4, d2: 1/100}
    start: (0.7, 0.2, 8)
    tends_to: (xs, 1/8, 12.5*(5*xs/(1 + 3*xs) - 0.4))
    es:
      where: sección 1
      says: Con d1 = 0.4, donde sin efecto Allee las simulaciones parecen caóticas, m = 0.4 lleva al reposo.
