"""How many guesses the strategies try, and how far they go. A smaller number can only cost a verdict."""

from __future__ import annotations

from fractions import Fraction

# Values of the symbols
SAMPLES_PER_THEOREM = 4
CLOSED_BOUNDS = 2  # whose ends are tried apart
IRRATIONAL_SAMPLES = 2
SAMPLES_PER_HINT = 3
SAMPLES_OF_A_TRAJECTORY = (2, 10)  # before and after the theorems
VALUES_OF_FREE_SYMBOLS = (1, 2, Fraction(1, 2), -1, 5, Fraction(1, 10), -3)

# Orders of derivatives
LIE_ORDERS = (1, 2, 4)
EXIT_ORDERS = (1, 3)
ENTRY_ORDER = 3
ORDER_ALONG_AN_EDGE = 4
ORDER_OF_A_DIVERGENCE = 3
RADIAL_ORDER = 6

# Regions
BOUNDING_FUNCTIONS = 30
CENTRES_OF_BOUNDS = 2
ESCAPE_SETS = 60
SETS_THAT_KEEP_AWAY = 8
MARGINS = (Fraction(1), Fraction(1, 10), Fraction(1, 1000))
LIMIT_POINTS = 6
LIMIT_SET_ROUNDS = 3
TOTALS = 2
DYING_SUMS = 3
LYAPUNOV_DRAWN_IN_THE_PLANE = 16
LYAPUNOV_GLANCED = 4
LYAPUNOV_PURSUED = 3
LARGEST_RATE_GLANCED = 250  # operations

# Orbits
ATTRACTING_POINTS = 4
CENTRES = 4
CENTRES_OF_ANNULI = 2
POWERS_ON_ANNULI = (Fraction(-1), Fraction(-2), Fraction(-3, 2), Fraction(-3))
KINKS_OF_A_DIVERGENCE = 3
SIMPLE_STATES = ((1, 1), (1, 2), (2, 3), (3, 7))
HOPF_POINTS = 2
INVASION_RADIUS = Fraction(1, 10**6)
INVASION_WEIGHTS = (-100, 100)
