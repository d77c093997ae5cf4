"""Where evidence becomes a fact, and facts become a verdict."""
