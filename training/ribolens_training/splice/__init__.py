"""The splicing network."""
