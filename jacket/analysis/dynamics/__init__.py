"""Natural modes, and the response to regular and irregular seas."""
