"""Claims files: YAML to models and claims."""
