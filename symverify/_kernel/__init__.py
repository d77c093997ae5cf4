"""The trusted core. Read it in this order: logic, enclosures, algebra, calculus, moves, verdicts."""
