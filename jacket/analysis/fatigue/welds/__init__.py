"""The welds of a frame: from its section forces to their hot-spot stresses and S-N curves. Start with `assessed`."""
