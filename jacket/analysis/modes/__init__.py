"""Natural modes: a `Model` in; frequencies, mass participation and shapes out.
Start with `procedure.py`. The eigenvalues are found in `jacket.dynamics.modal_basis`."""
