"""From a `Layout`, its cases and its seas to loads on joints and along members, in SI.
Start with `loadset.py` for the static loads, and `waves.py` for Morison's at any heading and phase."""
