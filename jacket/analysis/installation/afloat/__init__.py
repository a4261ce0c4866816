"""afloat."""
