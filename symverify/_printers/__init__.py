"""Trees as typeset mathematics. No verdict depends on them."""
