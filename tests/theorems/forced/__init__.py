"""Arguments that no strategy would offer, each of which fails at just one hypothesis.

An entry has a claim, whose `expect` is its true verdict, and a function of the context `c` and the goal `g`.
"""

from tests.theorems.forced import changes, enclosures, limits, maps, orbits, persistence, regions

FORCED = changes.FORCED | orbits.FORCED | regions.FORCED | limits.FORCED | enclosures.FORCED
FORCED |= maps.FORCED | persistence.FORCED
