"""Untrusted searches for evidence, which the kernel then checks."""
