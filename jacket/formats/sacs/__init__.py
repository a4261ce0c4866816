"""SACS decks: a model file, with its environment inside it or in a seainp."""
