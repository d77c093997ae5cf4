"""Errors in the use of the command."""


class UsageError(Exception):
    """The command cannot do what it was asked. Its message is shown, and the exit status is 2."""
