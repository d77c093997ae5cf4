"""The sympy engine. It checks a certificate against the claim as written, and searches for nothing.

Read it in this order: polynomials, signs, domains, numbers, generators, situations, smtlib, rules,
calculations, certificate, files, witnesses, replay.
"""
