"""The reactivity network."""
