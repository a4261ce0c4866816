"""The structure, the site and the cases, as frozen data in SI with angles in degrees.
Readers and users build it, and every procedure takes it. Start with `parts.py`, which lists what a `Model` holds."""
