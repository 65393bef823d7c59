"""Results as tables: unrounded for programs, and rounded, with words, for readers."""

import lazy_loader

# The name in __init__.pyi keeps the path that it had in version 1.0. It is imported on first use,
# so that a command which prints one kind of table does not load the code of another.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
