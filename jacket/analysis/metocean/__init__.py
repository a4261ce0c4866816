"""From measurements and weather to a design sea: records, observations or winds in, statistics and waves out.
Each file is one small procedure with its result, and needs no model. Start with `extremes.py`."""
