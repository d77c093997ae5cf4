"""How much each search may spend. Budgets count steps, so that answers do not depend on the machine."""

from fractions import Fraction
from typing import NamedTuple

from symverify._provers.effort import Effort


class Budget(NamedTuple):
    """For one case of a proof."""

    samples: int
    samples_on_equations: int
    samples_on_functions: int  # on equations between transcendental functions
    samples_under_quantifiers: int
    offers: int  # points handed to the kernel, which can be costly to confirm
    extreme_points: int  # at each scale
    minimisations: int
    scattered_points: int
    witnesses: int
    sign_work: int  # in terms rewritten
    sign_work_a_term: int
    z3_runs: tuple[tuple[int, int], ...]  # (steps, variable order): several short runs beat one long one
    z3_terms: int
    bits_of_constants: int  # in the enclosures that z3 is told
    calculus_moves: int
    pieces: int  # of a subdivision
    reach: int  # beyond which a subdivision leaves a ray open
    gram_entries: int
    square_levels: int


BUDGETS = {
    Effort.GLANCE: Budget(
        samples=10,
        samples_on_equations=6,
        samples_on_functions=4,
        samples_under_quantifiers=2,
        offers=6,
        extreme_points=0,
        minimisations=0,
        scattered_points=12,
        witnesses=2,
        sign_work=1200,
        sign_work_a_term=0,
        z3_runs=((30_000, 0),),
        z3_terms=300,
        bits_of_constants=24,
        calculus_moves=10,
        pieces=24,
        reach=4,
        gram_entries=0,
        square_levels=0,
    ),
    Effort.NORMAL: Budget(
        samples=150,
        samples_on_equations=80,
        samples_on_functions=20,
        samples_under_quantifiers=20,
        offers=16,
        extreme_points=3,
        minimisations=1,
        scattered_points=240,
        witnesses=8,
        sign_work=10_000,
        sign_work_a_term=10,
        z3_runs=((300_000, 3), (100_000, 1), (100_000, 2), (100_000, 4), (300_000, 0)),
        z3_terms=1500,
        bits_of_constants=24,
        calculus_moves=30,
        pieces=600,
        reach=16,
        gram_entries=900,
        square_levels=1,
    ),
    Effort.FULL: Budget(
        samples=1200,
        samples_on_equations=400,
        samples_on_functions=120,
        samples_under_quantifiers=120,
        offers=60,
        extreme_points=12,
        minimisations=6,
        scattered_points=240,
        witnesses=8,
        sign_work=100_000,
        sign_work_a_term=30,
        z3_runs=((300_000, 5), (300_000, 6), (300_000, 7), (2_000_000, 1), (4_000_000, 0)),
        z3_terms=6000,
        bits_of_constants=96,
        calculus_moves=90,
        pieces=6000,
        reach=256,
        gram_entries=3000,
        square_levels=3,
    ),
}

# Cases
SPLITS = 250
PLAIN_DISJUNCTIONS = 4  # if there are more, only those that bring equations are split
NESTED_ATTEMPTS = 3
SAMPLED_CASES = 6
ELIMINATION_GROWTH = 400_000  # in terms
Z3_DEGREE = 64
Z3_SYMBOLS_UNDER_QUANTIFIERS = 6  # with more it gets one short run: the cost is doubly exponential
WITNESS_CASES = 40
WITNESS_OPTIONS = 4  # for each name
WITNESS_VALUES = 6

# The first look for an example
CROWD = 256  # points; a multiple of 8
CROWD_ENOUGH = 8  # of them on the equations, for their failure to suggest a proof
CROWD_OPTIONS = 4  # ways to solve one equation
CROWD_ELIMINATIONS = 5  # equations that are substituted into each other
CROWD_OFFERS = 2
CROWD_COMPARED = 6  # for the simplest counterexample,
CROWD_ROUNDINGS = 3  # and values tried for each of its symbols
EXAMPLES_KEPT = 6  # that took a search, to be tried on the next questions
CROWDS = 128  # that are kept,
CROWD_VALUES = 250  # each with about so many arrays

# Formulas in many symbols
WIDE_SYMBOLS = 16
WIDE_EQUATIONS = 3
NAMED_SUMS = 5  # with so many sums in one product or denominator, they get names
EXPANDED_SUMS = (9, 11, 15)  # with so many, a formula is not multiplied out at that effort
SOLVED_EQUATIONS = (9, 18, 80)  # nor with so many equations
RINGS_OF_CONDITIONS = 4
POPULATION = 96
WISHED_POINTS = 3
FITTEST = 3  # of a generation, that are offered
GENERATIONS = (3, 40, 120)

# Simpler counterexamples
ROUNDINGS_ON_EQUATIONS = 12
ROUNDINGS_ON_FUNCTIONS = 2  # on equations between several of them
ROUNDINGS = 200
CONFIRMED_ROUNDINGS_UNDER_QUANTIFIERS = 4
CONFIRMED_ROUNDINGS = 25

# Sign certificates
SIGN_WORK_A_MOVE = 100
SIGN_DEPTH = 14
SIGN_ALTERNATIVES = 3
SIGN_TERMS = 10_000  # that earn more work

# Sums of squares, means and sign charts
HIGH_DEGREE = 24  # beyond which z3 is slow
CHARTED_DEGREE = 2000
CERTIFIED_TERMS = 400
MEAN_PAIRS = 2500  # of a term and a term that may bound it
LINEAR_PROGRAM_STEPS = 400_000
GRAM_BASIS = 220  # before pruning
PRODUCTS_OF_INEQUALITIES = 70
GRAM_FACES = 4
GRAM_SOLVES = 6
GRAM_EQUATIONS = 500
INTERIOR_POINT_STEPS = 32

# Calculus
CALCULUS_DEPTH = 24
SAMPLES_FOR_A_GUESS = 10
POINTS_FOR_A_GUESS = 240  # among which they are sought
TARGETS, DIVISORS, VARIABLES = 3, 6, 10  # that are tried for the mean value theorem
OTHER_ZEROS = 3  # for Rolle's theorem
DIFFERENTIATED_TERMS = 120
CONJUGATE_TERMS = 200
CUT_VARIABLES = 3  # whose critical points may split a case
SPLIT_DISJUNCTIONS = 6
BOX_DIMENSION = 6
NARROWEST_PIECE = Fraction(1, 2**70)
OPEN_PIECES = 8
CUTS_AT_A_GLANCE = 12
ZERO_CUTS = 200
ZERO_FINENESS = 2**56  # how far out a ray is cut, and how finely a segment

# Integrals
INTEGRATED_TERMS = 200
SYMPY_INTEGRAND_SIZE = 24
INTEGRATION_DEPTH = 12
SINGULAR_POINTS = 12
CUTS_OF_A_QUADRATURE = 300
FINENESS_OF_A_POLE = 2**40  # an integrand that is unbounded on a piece this much smaller has one

# Degenerate values
DISCRIMINANT_SIZE = 200  # degree times terms
RESULTANT_TERMS = 40
PROJECTED_POLYNOMIALS = 10
