"""Member checks. `search` finds the worst station and position; `tubes` and `beams` hand them to the codes."""
