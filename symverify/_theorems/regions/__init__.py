"""Invariance, boundedness, limit sets and global stability."""
