"""How many guesses the strategies try, and how far they go. A smaller number can only cost a verdict."""

from __future__ import annotations

from fractions import Fraction

from symverify._theorems.local.monomial_sums import Patience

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

# Maps and persistence
SUMS_OF_A_MAP = 7
STEPS_TO_A_SET = 3
STEPS_AND_PERIODS = ((1, 1), (0, 2), (2, 1))
LEVEL_OF_A_BLOW_UP = 10**6
GROUPS_THAT_INVADE = 8
SPECIES_IN_A_PRODUCT = 5

# Numbers of variables
STRUCTURE_FIRST = 3  # from here on, arguments from the structure of a model come first
LARGE_MODEL = 5  # and from here on, also before exact conditions on determinants
LONG_HURWITZ = 9  # with the parameters; from here on a Lyapunov function comes before Routh-Hurwitz
LUMPED_VARIABLES = 4  # that remain
LARGEST_DEFINITE_FORM = 5
CLASSES_ON_FACES = 3  # each may be present or absent
LONGEST_POINT = 150  # operations; a longer one is argued about by its equations
AREA_NORMS = 2
SAMPLES_OF_A_COUNT = 24
LARGEST_HURWITZ_BLOCK = 4  # whose conditions are set beside those of other blocks
LARGEST_EXPANDED_BLOCK = 7  # of a Jacobian whose characteristic polynomial is written out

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

# Enclosed solutions
BITS_OF_ROOTS = 192
NEWTON_STEPS = 12
ROOT_RADIUS = Fraction(1, 10**24)
RADII_OF_UNIQUENESS = tuple(Fraction(1, 10**k) for k in (1, 2, 3, 4, 6, 9, 13))
FOLD_BOX_NARROWINGS = (1, 8, 64)
STARTS_OF_NEWTON = 24
ROOTS_FROM_THE_PROVER = 8
BOUNDS_OF_ROOTS = (0, 2, 30, 1000)
FARTHEST_ROOT = 2**20
BISECTIONS_OF_AN_END = (30, 4)  # from the conditions on one unknown, and from all
CUTS_OF_A_COVER = 750
BITS_OF_ORBITS = 64
VALIDATED_STEPS = 2500
ATTEMPTS_AT_A_STEP = 12
WIDEST_ENCLOSURE = 0.05  # relative to the size of a coordinate
STEP_TOLERANCES = (1e-8, 1e-11, 1e-15)
# The error of a step, with the bits
ACCURACIES_OF_EXTREMES = ((1e-5, 64), (1e-8, 64), (1e-11, 64), (1e-15, 96), (1e-26, 128))
TOLERANCE_OF_A_LANDING = 1e-12  # of a step on the way to a section
CUTS_FOR_A_PEAK = (100, 300)  # of one step: how deep, and how many
STEPS_OF_A_RETURN_MAP = (1e-6, 0.9, (14, 2**14))  # their slack, their reach, and their cuts for a region
SECTION_RADII = (1e-7, 1e-9, 1e-5)  # to show that a cycle exists
CATCHMENT_RADII = (1e-3, 2e-4, 3e-5, 1e-6)  # to show what it attracts
NEWTON_STEPS_ON_A_SECTION = 2
LONGEST_NEWTON_STEP = 1e-3
STEPS_TO_A_CYCLE = 20_000
CONE = (1e-7, 1e-4)  # its length and aperture
OUTER_RADII = (3, 10, 100)
BEYOND_A_CYCLE = (1.05, 1.3)

# Equilibria
SMALLEST_FOOD_CHAIN = 4  # below that the Routh-Hurwitz conditions are small, and exact
KINKS_AT_A_POINT = 4
LARGEST_SOLVED = 60  # terms of an equation
SYMBOLS_SOLVED_FOR = 4
SAMPLES_OF_A_GERM = 6
SAMPLES_OF_A_BIFURCATION = (2, 12)  # to refute, and to find a witness
CENTRE_MANIFOLD_ORDER = 9
FOCUS_VALUES = 5
BLOW_UP_RUNS = 150
BLOW_UP_ORDERS = (3, 7)  # of Taylor polynomials
BLOW_UP_PATIENCE = Patience(depth=8, terms=2500, products=4000, power=20, degree=60, signs=300, size=250)
RAY_LENGTH = Fraction(1, 1000)
LYAPUNOV_BOXES = (Fraction(1, 4), Fraction(1, 1000))  # their radii

# Zeros
CUTS = 6
WINDOWS_OF_ZEROS = ((Fraction(-20), Fraction(20)), (Fraction(1, 50), Fraction(100)))
