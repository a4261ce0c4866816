"""From the piles and soils of a `Layout` to a `Foundation` of beams on springs, and to axial capacities.
Start with `placement.py`, then `foundation.py`; close piles are in `groups.py` and `block.py`.
The mechanics is in `jacket.soil`."""
