"""Stage 2: sections, theorems, items, tables and sentences."""
