"""From a country's counts, such as its notifications, to the values that are fitted to them."""
