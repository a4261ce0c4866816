"""Beams of any shape but a tube, by AISC. Start with `aisc9`."""
