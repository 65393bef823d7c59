"""The order of the steps, and how money is spent on them."""
