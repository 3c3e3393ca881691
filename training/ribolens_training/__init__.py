"""Training and export of the networks that Ribolens bundles."""
