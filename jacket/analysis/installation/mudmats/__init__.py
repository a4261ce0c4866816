"""mudmats."""
