"""Proposes corrections of a refuted claim, smallest change first. It proves nothing."""
