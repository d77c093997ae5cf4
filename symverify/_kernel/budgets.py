"""Where the kernel stops. Other values would change what it can decide, never what is true."""

from __future__ import annotations

# Quadrature
QUADRATURE_BITS = 200
QUADRATURE_BITS_WITH_SYMBOLS = 48

# Polynomials. Factoring and multiplying out cannot be interrupted.
FACTORED_DEGREE = 48
FACTORED_TERMS = 4000
FACTORED_INTEGER_BITS = 96
EXPANDED_EXPONENT = 20_000
EXPANDED_TERMS = 2_000_000
GENERATOR_MULTIPLE = 64  # of the exponent or angle that one generator stands for
CYCLOTOMIC_ORDER = 720
TERMS_SIGNED_BY_BOUNDS = 16
STURM_DEGREE = 4

# Signs of constants
SIGN_BITS = (1024, 8192)
ANGLE_DENOMINATOR = 48  # of the multiples of pi that an arctangent is recognised as
SEPARATION_BITS_AT_ONCE = 12_000
SEPARATION_BITS = 300_000
SEPARATION_ROOT_DEGREE = 64

# Zeros, limits and integrals
DERIVATIVES_ON_A_RAY = 5
NORM_DEGREE = 16
EXPANSION_ORDERS = (1, 2, 4, 7, 12)
EXPANSION_POWER = 12  # higher ones go through the logarithm
EXPANSION_TERMS = 400
CASE_DISTINCTIONS = 24

# Enclosed solutions
POWERS_OF_A_RETURN_MAP = 24
NARROWINGS_OF_A_BRANCH = 4
LARGEST_TEST = 1500  # the prover is spared a longer test function

# Normal forms
FIELD_PRODUCTS = 3_000_000  # of terms, in one calculation
FIELD_RESULT_TERMS = 1500

# Moves
ARCTANGENT_MULTIPLE = 200
DEPENDENCE_WEIGHT = 12
VANISHING_SQUARES = 16
GROEBNER = (24, 400, 2000)  # polynomials, terms, bits
SUBDIVISION_BITS = 160
TAYLOR_MODEL_ORDER = 10
BERNSTEIN_COEFFICIENTS = 20_000
