"""Checking one claim, and many claims in worker processes."""
