"""From measurements and weather to a design sea. Nothing here needs a model."""
