"""Mathematics as it is printed, before any name has a meaning."""
