"""Parameter studies: many variants of a model, on the local cores or a cluster."""
