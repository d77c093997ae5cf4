"""The bifurcations of maps, and those of flows that take two parameters."""
