"""Solving strategies at many draws, and the standard sample, whether new or saved."""
