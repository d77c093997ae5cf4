"""The moves of a proof. Each checks its own hypotheses."""
