"""The search among more programmes than the ladder's steps can make."""
