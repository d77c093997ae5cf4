"""Results in each output format. Nothing here decides anything."""
