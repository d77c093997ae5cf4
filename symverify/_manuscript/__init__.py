"""LaTeX to statements, and statements to claims. Nothing here decides anything."""
