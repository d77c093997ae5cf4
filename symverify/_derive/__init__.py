"""Works out formulas and claims about a model. Nothing here is trusted: the checker has the last word."""
