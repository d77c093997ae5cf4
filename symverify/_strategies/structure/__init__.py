"""Arguments from the structure of a model. In a large one they come before all others."""
