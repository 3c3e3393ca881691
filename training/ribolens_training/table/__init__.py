"""The whole reactivity backbone and new heads, trained on a user's table."""
