"""From the piles and soils of a `Layout` to a `Foundation` of beams on springs, and to axial capacities.
Start with `placement.py`, then `foundation.py`. The mechanics is in `jacket.soil`."""
