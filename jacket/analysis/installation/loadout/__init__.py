"""loadout."""
