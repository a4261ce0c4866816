"""A lift in air, on slings from one hook."""
