"""Derivatives with the conditions under which they exist, flows, regions and quadrature."""
