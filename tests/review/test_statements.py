"""Each kind of statement passes where it is true, and is refuted after the smallest change."""

import re

import pytest

GRAZING = r"""The populations obey
\begin{equation}\label{m} \dot x = x(1 - x) - xy, \qquad \dot y = y(ax - m), \end{equation}
where $a$ and $m$ are positive. The equilibria are $E_0 = (0, 0)$, $E_1 = (1, 0)$ and $E^* = (m/a, 1 - m/a)$.
"""
EPIDEMIC = r"""The population obeys
\begin{align} S' &= \Lambda - \beta SI - \mu S, \\ I' &= \beta SI - (\mu + \gamma) I. \end{align}
All parameters are positive. The disease-free equilibrium is $E_0 = (\Lambda/\mu, 0)$.
"""
THRESHOLD = EPIDEMIC + r"The basic reproduction number is $R_0 = \frac{\beta\Lambda}{\mu(\mu + \gamma)}$."
PRESAS = r"""Las poblaciones de presas y de depredadores obedecen el sistema
\[ \dot x = x(1 - x) - xy, \qquad \dot y = y(ax - m), \]
donde todos los parámetros son positivos. Los equilibrios son $E_0 = (0, 0)$ y $E_1 = (1, 0)$.
"""
HOLLING = r"""The populations obey
\[ \dot x = x\left(1 - \frac{x}{K}\right) - \frac{xy}{1 + x},
\qquad \dot y = y\left(\frac{2x}{1 + x} - 1\right), \]
where $K > 1$.
"""
LOTKA = r"""The populations obey \begin{align} \dot x &= ax - bxy, \\ \dot y &= cxy - dy, \end{align}
and all parameters are positive.
"""

RICKER = r"""The population obeys \[ x_{n+1} = x_n e^{r(1 - x_n)}, \] where $r$ is positive.
The fixed points are $x_0 = 0$ and $x^* = 1$.
"""
STEPS = r"""The populations obey
\begin{align} x(t+1) &= a x(t)(1 - x(t)) - x(t) y(t), \\ y(t+1) &= b x(t) y(t). \end{align}
All parameters are positive. The fixed points are $E_0 = (0, 0)$ and $E^* = (1/b, a - 1 - a/b)$.
"""
MAPA = r"""La población crece según el modelo \[ N_{t+1} = \frac{r N_t}{1 + N_t}, \]
donde el parámetro $r$ es positivo y la variable es la densidad de la población.
"""
HARVEST = r"""The populations obey \[ \dot x = x(1 - x) - 3xy - h, \qquad \dot y = sy(1 - y/x), \]
where $h$ and $s$ are positive.
"""
GAUSE = r"""The populations obey \[ \dot x = x g(x) - y p(x), \qquad \dot y = y(p(x) - m), \]
where $m$ and $K$ are positive. We assume:
\begin{itemize} \item[(H1)] $g(K) = 0$ and $g'(x) < 0$ for $x \ge 0$.
\item[(H2)] $p(0) = 0$ and $p'(x) > 0$ for $x \ge 0$. \end{itemize}
\section{Results} The equilibria are $E_0 = (0, 0)$ and $E_1 = (K, 0)$.
"""
QUIMIOSTATO = r"""Las poblaciones obedecen el sistema \[ S' = D(1 - S) - p(S) x, \qquad x' = x(p(S) - D), \]
donde $D$ es una constante positiva y la función $p$ es creciente, con $p(0) = 0$.

El equilibrio de lavado es $E_0 = (1, 0)$.
"""
INCIDENCE = r"""The infection obeys \[ S' = A - S - f(S, I), \qquad I' = f(S, I) - rI, \]
where $A$ and $r$ are positive, and $f$ satisfies $f(S, 0) = f(0, I) = 0$ for all $S, I \ge 0$
and $\frac{\partial f}{\partial S} > 0$ for all $S, I > 0$.

The disease-free equilibrium is $E_0 = (A, 0)$. Let $R_0 = \frac{1}{r}\frac{\partial f}{\partial I}(A, 0)$.
"""

# «what is true‖what is false»
PAIRS = [
    (GRAZING, r"The point $P = «(1, 0)‖(0, 1)»$ is an equilibrium."),
    (GRAZING, r"A positive equilibrium exists if and only if $«a > m‖a > 2m»$."),
    (GRAZING, r"The system has a unique positive equilibrium whenever $«a > 2m‖2a > m»$."),
    (GRAZING, r"The Jacobian is \[ J = \begin{pmatrix} 1 - «2‖»x - y & -x \\ ay & ax - m \end{pmatrix}. \]"),
    (GRAZING, r"We find \[ J(E_1) = \begin{bmatrix} -1 & «-1‖1» \\ 0 & a - m \end{bmatrix}. \]"),
    (GRAZING, r"The eigenvalues of the Jacobian at $E_1$ are $-1$ and $«a - m‖m - a»$."),
    (GRAZING, r"We have $\operatorname{tr} J(E^*) = «-‖»m/a$."),
    (GRAZING, r"If $a > m$, then $\det J(E^*) = m(1 - m/a) «>‖<» 0$."),
    (
        GRAZING,
        r"The characteristic polynomial at $E^*$ is $\lambda^2 «+‖-» \frac{m}{a}\lambda + m(1 - m/a)$.",
    ),
    (GRAZING, r"\begin{theorem} If $«a < m‖a > m»$, the predator goes extinct. \end{theorem}"),
    (GRAZING, r"The predator is uniformly persistent if $«a > m‖2a > m»$."),
    (GRAZING, r"The predator-free equilibrium is stable if $«a < m‖a > m»$."),
    (GRAZING, r"The axial equilibrium is «a saddle‖stable» whenever the interior equilibrium exists."),
    (GRAZING, r"If $a > m$, then $E^*$ is stable and both boundary equilibria are «saddles‖stable»."),
    (GRAZING, r"Consider $E_0$ and $E_1$. The «latter‖former» is stable if $a < m$."),
    (GRAZING, r"For $a < m$, $«E_0$ and $E_1‖E_1$ and $E_0»$ are a saddle and a stable node, respectively."),
    (GRAZING, r"$E_1$ is «stable (unstable)‖unstable (stable)» if $a < m$ ($a > m$)."),
    (GRAZING, r"$E_1$ is a stable node or a saddle according as $«a < m$ or $a > m‖a > m$ or $a < m»$."),
    (GRAZING, r"$E_1$ is a saddle unless $a \le «m‖m/2»$."),
    (GRAZING, r"Neither $E_0$ nor $E_1$ is stable if $«a > m‖a < m»$."),
    (GRAZING, r"$E_1$ loses its stability once $«a > m‖2a > m»$."),
    (GRAZING, r"The condition $«a < m‖a < 2m»$ is sufficient for $E_1$ to be stable."),
    (GRAZING, r"$E^*$ coincides with $E_1$ if $a = «m‖2m»$."),
    (GRAZING, r"Let $\tau = a - m$. If $\tau «<‖>» 0$, then $E_1$ is stable."),
    (GRAZING, r"Let $q = m/a$. Then $q$ is «halved‖doubled» when $a$ is doubled."),
    (GRAZING, r"Write $f(x, y) = x(1 - x) - xy$. Then $f_x = 1 - «2‖»x - y$."),
    (GRAZING, r"If $x(0) \le «1$, then $x(t) \le 1‖1/2$, then $x(t) \le 1/2»$ for all $t \ge 0$."),
    (GRAZING, r"$E_1$ is a saddle if $a = 3m \pm «m‖5m/2»$."),
    (EPIDEMIC, r"The $«S‖I»$-axis is invariant."),
    (GRAZING, r"\begin{theorem} $E_1$ is stable, given $«a < m‖a < 2m»$. \end{theorem}"),
    (GRAZING, r"\begin{theorem} $«a < m‖a < 2m»$ implies that $E_1$ is stable. \end{theorem}"),
    (GRAZING, r"\begin{theorem}[Case $«a < m‖a < 2m»$] $E_1$ is stable. \end{theorem}"),
    (GRAZING, r"\begin{theorem} $E_1$ is stable if (i) $a < 1$ and (ii) $m > «1‖1/2»$. \end{theorem}"),
    (
        GRAZING,
        r"\begin{theorem} $E_1$ is stable if «both‖one» of the following hold: (i) $a < 1$; (ii) $m > 1$. "
        r"\end{theorem}",
    ),
    (
        GRAZING,
        r"\begin{theorem} If the following conditions hold: \begin{enumerate} \item $a < 1$, "
        r"\item $m > «1‖1/2»$, \end{enumerate} then $E_1$ is stable. \end{theorem}",
    ),
    (PRESAS, r"El sistema tiene como máximo «un equilibrio positivo‖cero equilibrios positivos» si $a > m$."),
    (PRESAS, r"$E_1$ es estable si $a < m$; en cambio, para $a > «m‖m/2»$ es una silla."),
    (GRAZING, r"The set $\{(x, y) \in R_+^2 : x \le «1‖1/2»\}$ is positively invariant."),
    (GRAZING, r"Let $B = 1/(xy)$. Then $\operatorname{div}(BF) = «-‖»1/y$."),
    (GRAZING, r"Let $W = ax + y$. It follows that $\dot W \le a(1 + m)^2/«4‖5» - mW$."),
    (GRAZING, r"Let $p(z) = z/(1 + z)$. The function $p$ is «concave‖convex»."),
    (THRESHOLD, r"We find $\frac{\partial\ln R_0}{\partial\ln\gamma} = «-‖»\frac{\gamma}{\mu + \gamma}$."),
    (GRAZING, r"A transcritical bifurcation occurs at $E_1$ for the value $a_c = «m‖2m»$."),
    (GRAZING, r"At $E^*$ the Jacobian $J^*$ satisfies $\operatorname{tr} J^* = «-‖»m/a$."),
    (
        GRAZING,
        r"Clearly $\lambda = -1$ is an eigenvalue at $E_1$. The characteristic equation at $E^*$ is "
        r"$\lambda^2 + p_1\lambda + p_0 = 0$, where $p_1 = «m/a‖a/m»$.",
    ),
    (
        r"The population obeys \[ S'(t) = 1 - b[S(t) + cI(t)]I(t) - S(t), \quad I'(t) = bS(t)I(t) - I(t). \]",
        r"The point $E_0 = (1, 0)$ is stable if $b < «1‖2»$.",
    ),
    (GRAZING, r"The Jacobian at $E_1$ is $A = (a_{ij})$, where $a_{22} = «a - m‖m - a»$."),
    (GRAZING, r"There is an equilibrium with $y > 0$ if and only if $«a > m‖a > 2m»$."),
    (GRAZING, r"The origin is «a saddle‖an unstable node»."),
    (GRAZING, r"$E_1$ is locally asymptotically stable if $«a < m‖a < 2m»$."),
    (
        GRAZING,
        r"$E_1$ is a stable node if $a < m$, and «is not a stable focus‖is a stable focus» if $a > m$.",
    ),
    (GRAZING, r"If $«a < m‖a < 2m»$, then $E_1$ is globally asymptotically stable."),
    (GRAZING, r"The set $\Omega = \{(x, y) : 0 \le x \le «1‖1/2»,\ y \ge 0\}$ is positively invariant."),
    (GRAZING, r"Every positive solution satisfies $\limsup_{t\to\infty} x(t) \le «1‖1/2»$."),
    (GRAZING, r"Let $W = ax + y$. Then \[ \dot W = ax(1 - x) «-‖+» my. \]"),
    (GRAZING, r"Let $W = ax + y$. Then \[ \dot W + mW = ax(1 + m - x) \le \frac{a(1 + m)^2}{«4‖5»}. \]"),
    (GRAZING, r"\begin{theorem} The system has «no periodic orbits‖a limit cycle». \end{theorem}"),
    (GRAZING, r"A transcritical bifurcation occurs at $E_1$ when $a = «m‖2m»$."),
    (GRAZING, r"If $«a > m‖2a > m»$, then system \eqref{m} is permanent."),
    (GRAZING, r"The system is uniformly persistent if and only if $«a > m‖a > 2m»$."),
    (THRESHOLD, r"If $R_0 > «1‖1/2»$, then the disease is uniformly persistent."),
    (PRESAS, r"Si $«a > m‖2a > m»$, entonces el sistema es permanente."),
    (RICKER, r"If $r < «2‖3»$, then $x^*$ is locally asymptotically stable."),
    (RICKER, r"The map undergoes a flip bifurcation at $x^*$ when $r = «2‖3»$."),
    (RICKER, r"Every positive solution satisfies $\limsup_{n\to\infty} x_n \le «e^{r-1}/r‖1/2»$."),
    (STEPS, r"If $a > «1‖1/2»$, then $E_0$ is a saddle."),
    (STEPS, r"The Jacobian is \[ J = \begin{pmatrix} a - 2ax - y «‖- 1» & -x \\ by & bx \end{pmatrix}. \]"),
    (STEPS, r"If $1 < a < 4$, a Neimark-Sacker bifurcation occurs at $E^*$ when $b = «2‖3»a/(a - 1)$."),
    (STEPS, r"The multipliers at $E_0$ are $«a‖a - 1»$ and $0$."),
    (STEPS, r"If $a < «1‖2»$, then both eigenvalues at $E_0$ lie inside the unit circle."),
    (GAUSE, r"\begin{theorem} Under (H1) and (H2), $E_0$ is «a saddle‖a stable node». \end{theorem}"),
    (GAUSE, r"\begin{theorem} If $p(K) «<‖>» m$, then $E_1$ is locally asymptotically stable. \end{theorem}"),
    (QUIMIOSTATO, r"Si $p(1) «>‖<» D$, entonces $E_0$ es inestable."),
    (INCIDENCE, r"If $R_0 < «1‖2»$, then $E_0$ is locally asymptotically stable."),
    (MAPA, r"Si $r > «1‖1/2»$, entonces el modelo es uniformemente persistente."),
    (
        HARVEST,
        r"The system undergoes a Bogdanov-Takens bifurcation at $E = (1/8, 1/8)$"
        r" when $h = 1/16$ and $s = «3/8‖1/8»$.",
    ),
    (
        HARVEST,
        r"The system undergoes a Bogdanov-Takens bifurcation of codimension $2$ at $E = (1/8, 1/8)$"
        r" as $(h, s)$ varies near $(1/16, «3/8‖1/8»)$.",
    ),
    (GRAZING, r"For $a = 3$ and $m = 1$ we find $E^* \approx (0.333, «0.667‖0.617»)$."),
    (HOLLING, r"A Hopf bifurcation occurs at the positive equilibrium when $K = «3‖2»$."),
    (GRAZING, r"$E_0$ is a saddle. Let $g = axy$. Then $\partial g/\partial x = «‖2»ay$."),
    (GRAZING, r"Let $\rho = a/m$. One gets $\rho = 1/«2‖3»$ with a mortality $m = 2a$, always."),
    (GRAZING, r"With the Dulac multiplier $1/(xy)$, the divergence is $-1/«y‖x»$."),
    (GRAZING, r"Let $b = \sqrt[5]{-32 a^5}$. Then $b + m = m «-‖+» 2a$."),
    (GRAZING, r"The sum of the eigenvalues at $E^*$ is $«-‖»m/a$."),
    (GRAZING, r"The Jacobian at $E_1$ has $«-1‖1»$ as an eigenvalue."),
    (GRAZING, r"Let $A = (b_{ij})$ be the Jacobian at $E_1$. Then $b_{22} = «a - m‖a + m»$."),
    (GRAZING, r"$E^*$ exists if and only if $a «>‖<» m$."),
    (GRAZING, r"The cone $x \ge 0$, $y \ge «0‖1»$ is always positively invariant."),
    (GRAZING, r"Let $c_{1,2} = a \mp m$. Then $c_1 + m = «a‖a + 2m»$."),
    (GRAZING, r"Let $h(z) = z - z^2$. Then $h$ is increasing in $z$ on $(0, «1/2‖1»)$ for all parameters."),
    (GRAZING, r"Let $h(z) = 3z - z^3$. Then $h$ has a local maximum at $z = «1‖2»$."),
    (
        EPIDEMIC,
        r"There is a unique endemic equilibrium if $\beta\Lambda > \mu(\mu + \gamma)$. "
        r"There $S^*$ is always «increasing‖decreasing» in $\gamma$.",
    ),
    (
        THRESHOLD,
        r"Take $\Lambda = 2$, $\beta = 0.3$, $\mu = 0.1$ and $\gamma = 0.6$. "
        r"The threshold $R_0 = 1$ is reached at $\gamma = «5.9‖5.2»$.",
    ),
    (EPIDEMIC, r"The basic reproduction number is $R_0 = \frac{\beta\Lambda}{\mu(«\mu + ‖»\gamma)}$."),
    (EPIDEMIC, r"\begin{theorem} All solutions «are bounded‖tend to $E_0$». \end{theorem}"),
    (THRESHOLD, r"$E_0$ is locally asymptotically stable if and only if $R_0 «\le‖\ge» 1$."),
    (THRESHOLD, r"$R_0$ increases as $\gamma$ «decreases‖grows»."),
    (THRESHOLD, r"$R_0$ is «decreasing‖increasing» in $\gamma$."),
    (
        THRESHOLD,
        r"Thus \[ \frac{\partial R_0}{\partial\gamma}\frac{\gamma}{R_0} = «-‖»\frac{\gamma}{\mu+\gamma}. \]",
    ),
    (PRESAS, r"Si $«a > m‖2a > m»$, entonces $E_1$ es un punto silla."),
    (PRESAS, r"El origen es «inestable‖localmente asintóticamente estable»."),
    (
        LOTKA,
        r"With $u = cx/d$, $v = by/a$ and $\tau = «at‖t/a»$ the system becomes "
        r"\[ \frac{du}{d\tau} = u(1 - v), \quad \frac{dv}{d\tau} = kv(u - 1), \] where $k = d/a$.",
    ),
]


def verdicts(reviewed, setting, sentence):
    """Those of the sentence, which is put on the last line."""
    source = f"{setting}\n\n{sentence}"
    return {each.verdict for each in reviewed(source) if each.line == len(source.splitlines())}


@pytest.mark.parametrize(
    ("setting", "sentence"),
    [
        pytest.param(*pair, id=pair[1][:50], marks=[pytest.mark.long] * (pair[0] in (GAUSE, INCIDENCE)))
        for pair in PAIRS
    ],
)
def test_the_true_passes_and_the_nearby_false_is_refuted(reviewed, setting, sentence):
    true, false = (re.sub("«(.*?)‖(.*?)»", side, sentence) for side in (r"\1", r"\2"))
    assert verdicts(reviewed, setting, true) == {"proved"}
    assert "refuted" in verdicts(reviewed, setting, false)


@pytest.mark.parametrize(
    "sentence",
    [
        r"Let $b = a + m$.",
        r"Assume that $a > 2m$.",
        r"\paragraph{Case $a < m$.}",
        r"The equilibria solve \[ x(1 - x) - xy = 0, \qquad y(ax - m) = 0. \]",
        r"The prey isocline is $y = 1 - x$.",
        r"We ask whether $E_1$ is stable.",
    ],
)
def test_what_is_no_claim_accuses_nobody(reviewed, sentence):
    assert verdicts(reviewed, GRAZING, sentence) <= {"proved", "unread"}


@pytest.mark.parametrize(
    "sentence",
    [
        r"There $\dot y \ge 0$.",
        r"From there we have $\dot x + \dot y = -my$.",
        r"Thereafter $\dot y \ge 0$.",
        r"Here $\dot x + \dot y = -my$.",
        r"We have $\dot x + \dot y = -my$ there.",
        r"Hence $\dot y \ge 0$.",
    ],
)
def test_what_holds_at_a_place_given_in_words_is_no_error(reviewed, sentence):
    assert verdicts(reviewed, GRAZING, f"The orbit leaves through the top. {sentence}") == {"unread"}


@pytest.mark.parametrize("opening", ["Here", "There holds", "Now"])
def test_an_adverb_that_points_to_the_text_excuses_no_miscalculation(reviewed, opening):
    text = rf"Let $W = ax + y$. {opening} $\dot W = ax(1 - x) {{}} my$."
    assert verdicts(reviewed, GRAZING, text.format("-")) == {"proved"}
    assert verdicts(reviewed, GRAZING, text.format("+")) == {"refuted"}


@pytest.mark.parametrize(
    "sentence",
    [
        r"If the grazers are hungry enough, then $E_1$ is a saddle.",
        r"If $\Phi(a) > 0$, then $E_1$ is a saddle.",
        r"The origin is a saddle, and the optimal control is bang-bang.",
        r"We have $\operatorname{tr} J(E^*) = \mystery{m}$.",
    ],
)
def test_what_is_not_understood_is_listed_and_neither_passes_nor_fails(reviewed, sentence):
    found = verdicts(reviewed, GRAZING, sentence)
    assert "unread" in found and "refuted" not in found


@pytest.mark.parametrize(
    "text",
    [
        r"$E^*$ is an equilibrium. Both its populations are positive if and only if $a > m$.",
        r"If $a > m$ and $4a(a - m) > m$, the real part of the eigenvalues is $-m/(2a)$.",
        r"Let $\rho = a/m$. Take $a = 3$ and $m = 1$. Now $\rho < 1$ demands $m > 3$.",
        r"$E^*$ exists if $a > m$. We assume this from now on. "
        r"\begin{theorem} $E_1$ is a saddle. \end{theorem}",
        r"No Hopf bifurcation occurs at $E^*$ when $a = 2m$.",
        r"Both populations are positive if and only if $a > m$.",
        r"Besides the origin, $P = (1, 0)$ is an equilibrium. The origin is always a saddle.",
        r"Let $B = 1 - 2x - y$. \begin{theorem} We have $B < 0$. \end{theorem}",
        r"For $a > m$ the point $E_1$ is far from being stable.",
        r"If $a > m$, one of $E_1$ and $E^*$ is stable.",
        r"$E_1$ is a saddle if $a > m$, and a stable node if the inequality is reversed.",
        r"For $a > m$, $E_1$ is stable in the $x$-direction.",
        r"If $a > m$, then $E^*$ is stable and the other two equilibria are unstable.",
        r"Smith showed that $E^*$ is always unstable.",
        r"With a delay, $E^*$ is always unstable.",
        r"If $x < 1/2$, then $E_1$ is always a saddle.",
        r"\begin{theorem} To the right of the hump, $E_1$ is stable. \end{theorem}",
        r"\begin{theorem} After the transcritical bifurcation, $E_1$ is stable. \end{theorem}",
        r"\begin{theorem} Starvation makes $E_1$ stable. \end{theorem}",
        r"\begin{theorem} For these values $E_1$ is stable. \end{theorem}",
        r"\begin{theorem} $E_1$ is stable for $m$ large. \end{theorem}",
        r"\begin{theorem} $E_1$ is stable until $a$ reaches $m$. \end{theorem}",
        r"\begin{theorem} There are parameters for which $E_1$ is stable. \end{theorem}",
        r"\begin{theorem} $E_1$ is stable or $E^*$ is feasible. \end{theorem}",
        r"\begin{theorem} If $a < m$, then $E_1$ or $E_0$ is stable. \end{theorem}",
        r"\begin{theorem} $E_0$ and $E_1$ are not both stable. \end{theorem}",
        r"\begin{theorem} Some solutions converge to $E_0$. \end{theorem}",
        r"\begin{theorem} Solutions on the $y$-axis converge to $E_0$. \end{theorem}",
        r"\begin{theorem} $E_1$ is stable. Here $a < m$ is assumed. \end{theorem}",
        r"\begin{theorem} $E_1$ is always stable with respect to the $x$-axis. \end{theorem}",
        r"$E_0$ is a saddle. Suppose that grazers are poor. \begin{theorem} $E_1$ is stable. \end{theorem}",
        r"$E_0$ is a saddle. Only the case $a < m$ matters. \begin{theorem} $E_1$ is stable. \end{theorem}",
        r"Let $q = m/a$. At the bifurcation, $q = 1 + a - m$.",
        r"Let $q = m/a$. Imposing $\det J(E_1) = 0$, we obtain $q = 1 + a - m$.",
        r"Then $\dot y \le (a - m) y$ always.",
        r"Here $\hat x = m/a$. So $\hat x = 1$ exactly when $a = m$. Also $\partial\hat x/\partial m = 1/a$.",
        r"Take $a = 2$ and $m = 1$. Here $\hat x = 1/2$. Now take $a = 4$. Then $a\hat x = m$ always.",
        r"Let $a_c = m$. For $m = 2$ the transcritical bifurcation at $E_1$ occurs at $a_c = 2$.",
        r"Take $a = 2$, $m = 1$. The equilibrium $P = (1/2, 1/2)$ is stable. For $a = 4$, $P$ is stable too.",
        r"Here $\hat x = 1$ when $a = m$. In general $a\hat x = m$ always.",
        r"$E_1$ is a saddle if $a > m$. For the trace one needs $q = a + 1$.",
        r"Let $g(x, y) = xy$ and $s = a + m$. Then $g(s) = s^2$ is increasing.",
        r"Without grazers we have $\dot x = x(1 - x)$.",
        r"Below the prey isocline $\dot x \ge 0$ always.",
        r"We neglect the mortality. Hence $\det J(E_1) = -a$.",
        r"In the balanced case, $\det J(E_1) = 2m - 2a$.",
        r"Let $g(z) = z - z^2$. Then $g$ is always increasing at low densities.",
    ],
)
def test_what_is_true_is_not_refuted(reviewed, text):
    found = verdicts(reviewed, GRAZING, text)
    assert found and "refuted" not in found


@pytest.mark.parametrize(
    "text",
    [
        r"If $a < m$, then $E_1$ is stable, and so is $E_0$.",
        r"If $a < m$, then $E_1$ is stable and both species coexist.",
        r"The eigenvalues at $E_1$ are $-1$ and $a - m$, both negative.",
        r"If $a > m$, there is a unique positive equilibrium, a saddle.",
        r"If $a > m$, then $E^*$ is stable, with real eigenvalues.",
        r"The first quadrant is a compact positively invariant set.",
        r"At $a = m$ a transcritical bifurcation occurs between $E_0$ and $E^*$.",
    ],
)
def test_a_sentence_with_a_false_part_does_not_pass(reviewed, text):
    assert verdicts(reviewed, GRAZING, text) & {"unread", "refuted"}


@pytest.mark.parametrize(
    "text",
    [
        r"We have $x(t) \le «\max\{x(0), 1\}‖x(0)»$ for all $t \ge 0$.",
        r"We have $y(t) «\ge‖\le» y(0) e^{-mt}$.",
        r"If $«a > m‖2a > m»$, there is $c > 0$ such that $\liminf_{t\to\infty} y(t) \ge c$.",
        r"At $a = «m‖2m»$ the Jacobian at $E_1$ has a zero eigenvalue.",
    ],
)
def test_what_can_be_proved_but_not_held_against_the_author(reviewed, text):
    true, false = (re.sub("«(.*?)‖(.*?)»", side, text) for side in (r"\1", r"\2"))
    assert verdicts(reviewed, GRAZING, true) == {"proved"}
    assert verdicts(reviewed, GRAZING, false) & {"unread", "refuted"}


@pytest.mark.long
def test_one_bound_for_all_solutions_is_more_than_a_bound_for_each(reviewed):
    sentence = "All positive solutions are uniformly bounded."
    assert verdicts(reviewed, GRAZING, sentence) == {"proved"}
    assert verdicts(reviewed, LOTKA, sentence) - {"proved"}


@pytest.mark.parametrize("text", ["ni $E_0$ ni $E_1$ son estables", "tampoco $E_1$ es estable"])
def test_spanish_negations(reviewed, text):
    found = verdicts(reviewed, PRESAS, f"Si $a > m$, {text}.")
    assert found and "refuted" not in found


def test_parameters_in_the_positive_cone_are_positive(reviewed):
    setting = r"The populations obey \[ \dot x = x(a - y), \quad \dot y = y(x - m), \]"
    setting += r" with $(a, m) \in \mathbb{R}_+^2$."
    assert verdicts(reviewed, setting, "The origin is always a saddle.") == {"proved"}


def test_among_many_systems_only_one_that_is_named_can_show_an_error(reviewed):
    setting = "\n\n".join(
        rf"Consider \begin{{equation}}\label{{s{k}}} \dot x = {k}x - xy, \ \dot y = xy - y. \end{{equation}}"
        for k in range(2, 6)
    )
    assert verdicts(reviewed, setting, "The origin is always stable.") == {"unread"}
    assert verdicts(reviewed, setting, r"For \eqref{s3} the origin is always stable.") == {"refuted"}


def test_an_abstract_sets_no_hypothesis(reviewed):
    abstract = r"\begin{abstract} We push the reproduction number below unity. \end{abstract}"
    assert verdicts(reviewed, abstract + THRESHOLD, r"$E_0$ is always asymptotically stable.") == {"refuted"}


def test_a_listed_condition_holds_only_where_it_is_called_on(reviewed):
    setting = (
        GRAZING.split("The equilibria")[0] + "We list two conditions.\n\n(H1) $a > m$;\n\n(H2) $a > 2m$.\n\n"
    )
    setting += r"\begin{theorem} If (H2) holds, there is a unique positive equilibrium. \end{theorem}"
    sentence = r"\begin{theorem} If (H1) holds, then $a > 3m/2$. \end{theorem}"
    assert "proved" not in verdicts(reviewed, setting, sentence)
    assert verdicts(reviewed, setting, "Clearly (H2) implies (H1).") == {"proved"}


def test_a_parameter_that_is_any_real_number_is_not_taken_to_be_positive(reviewed):
    setting = r"Consider \[ \dot u = -cu, \quad \dot v = -v. \] The gain $c$ is %s number."
    assert verdicts(reviewed, setting % "a positive", "The origin is always stable.") == {"proved"}
    assert verdicts(reviewed, setting % "any real", "The origin is always stable.") == {"refuted"}


def test_a_ratio_is_not_held_against_the_point_where_it_is_0_over_0(reviewed):
    setting = r"Populations obey \[ \dot x = x(1 - x) - \frac{xy}{x + y}, "
    setting += r"\quad \dot y = \frac{xy}{x + y} - my. \]"
    assert verdicts(reviewed, setting, "The point $E_0 = (0, 0)$ is an equilibrium.") == {"unread"}
    assert verdicts(reviewed, setting, "The point $E_1 = (2, 0)$ is an equilibrium.") == {"refuted"}


def test_numbers_that_are_put_into_a_formula_are_no_identity(reviewed):
    setting = GRAZING + "Let $q = m/a$.\n\nTake $a = 0.4$ and $m = 0.1$."
    assert verdicts(reviewed, setting, r"So $q = m/a = \frac{0.1}{0.4}$.") == {"proved"}
    assert "unread" in verdicts(reviewed, setting, r"So $q = m/a = \frac{0.4}{0.1}$.")


def test_a_range_counts_after_an_introduction_that_names_an_equilibrium(reviewed):
    setting = r"""The disease-free equilibrium is stable at times. A share $p \in (0, 1)$ is spared:
    \[ S' = (1 - p)\Lambda - \beta SI - \mu S, \qquad I' = \beta SI - \mu I. \]"""
    assert verdicts(reviewed, setting, "Solutions always remain non-negative.") == {"proved"}


def test_no_hopf_bifurcation_is_proved_only_where_there_is_none(reviewed):
    sentence = "No Hopf bifurcation occurs at the positive equilibrium."
    assert verdicts(reviewed, GRAZING, sentence) == {"proved"}
    assert verdicts(reviewed, HOLLING, sentence) == {"unread"}


def test_a_standing_hypothesis_counts_where_it_is_cited(reviewed):
    setting = GRAZING + r"\begin{description} \item[(H1)] $a > m$. \item[(H2)] $a < m$. \end{description}"
    theorem = r"\begin{theorem} Under (H%d), $E_1$ is a saddle. \end{theorem}"
    assert verdicts(reviewed, setting, theorem % 1) == {"proved"}
    assert verdicts(reviewed, setting, theorem % 2) == {"refuted"}


def test_numbers_are_judged_at_the_values_of_a_table(reviewed):
    table = r"""\begin{table}\begin{tabular}{lll} Parameter & Meaning & Value \\
    $\Lambda$ & births & 2 \\ $\beta$ & contacts & 0.3 \\ $\mu$ & deaths & 0.1 \\ $\gamma$ & recovery & 0.6
    \end{tabular}\caption{Parameter values.}\label{t}\end{table}"""
    sentence = r"With the values of Table~\ref{t} we obtain $R_0 \approx %s$."
    assert verdicts(reviewed, THRESHOLD + table, sentence % "8.57") == {"proved"}
    assert verdicts(reviewed, THRESHOLD + table, sentence % "8.75") == {"refuted"}


def test_each_link_of_a_chain_has_its_own_line(reviewed):
    chain = "\n".join(
        [
            r"Let $W = ax + y$. Then \begin{align*}",
            r"\dot W &= ax(1 - x) - my \\",
            r"&\le a/5 - my \\",
            r"&\le a/5. \end{align*}",
        ]
    )
    found = [(each.line, each.verdict) for each in reviewed(f"{GRAZING}\n{chain}") if each.line > 5]
    assert found == [(6, "proved"), (7, "refuted"), (8, "proved")]


def test_an_error_is_not_counted_again_where_it_is_used(reviewed):
    review = reviewed(
        EPIDEMIC + r"The basic reproduction number is $R_0 = \beta\Lambda/\mu$." + "\n\n"
        r"If $R_0 < 1$, then $E_0$ is locally asymptotically stable."
    )
    assert [each.line for each in review.errors] == [4]


def test_statements_go_by_the_manuscripts_numbers(reviewed):
    review = reviewed(
        r"\newtheorem{thm}{Theorem}[section] \numberwithin{equation}{section} \section{A} \section{B}"
        + GRAZING
        + r"\begin{equation} \det J(E_1) = m - a. \end{equation} \begin{thm} \begin{enumerate}"
        r"\item[(i)] $E_0$ is a saddle. \item[(ii)] If $a > m$, $E_1$ is a saddle. \end{enumerate} \end{thm}"
    )
    assert [each.where for each in review][-3:] == ["eq. (2.2)", "Theorem 2.1 (i)", "Theorem 2.1 (ii)"]


@pytest.mark.parametrize("fault", [r"$\frac{a}{m = 1$", r"\[ \det J = {m \]", r"$\nosuch{a} > 0$", "$a > m"])
def test_a_fault_in_the_source_costs_one_statement(reviewed, fault):
    source = f"{GRAZING}\nHence {fault} holds.\n\nThe origin is a saddle."
    found = {each.line: each.verdict for each in reviewed(source)}
    assert found[7] == "proved"
    assert found.get(5) == "unread"


@pytest.mark.parametrize(("corner", "verdict"), [("0", "proved"), ("1", "refuted")])
def test_a_jacobian_is_taken_where_its_coordinates_say(reviewed, corner, verdict):
    source = GRAZING.replace("(m/a, 1 - m/a)", "(x^*, y^*)") + "If $a > m$, then $E_1$ is a saddle.\n\n"
    matrix = rf"\[ J = \begin{{pmatrix}} -x^* & -x^* \\ a y^* & {corner} \end{{pmatrix}} \]"
    last = list(reviewed(source + matrix))[-1]
    assert last.verdict == verdict
    assert "at E_star" in last.read_as


def test_a_jacobian_may_be_called_v_and_given_by_its_entries(reviewed):
    source = GRAZING + (
        r"Let $F(x) = x(1 - x)$. The variational matrix at $E_1$ is"
        r" $V(E_1) = \begin{pmatrix} -1 & -1 \\ 0 & a - m \end{pmatrix}$." + "\n\n"
        r"In the rest of this section we assume that"
        r" \[ \text{(C1)}\quad a > m, \qquad \text{(C2)}\quad m < 1. \]" + "\n"
        r"The variational matrix at $E^*$ is $V(E^*) = [v_{ij}]$, with $v_{11} = -m/a$ and $v_{21} = m - a$."
    )
    found = [(each.line, each.verdict) for each in reviewed(source) if each.line > 3]
    assert found == [(4, "proved"), (7, "proved"), (7, "refuted")]
