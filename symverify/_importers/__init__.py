"""A manuscript to a draft claims file."""
