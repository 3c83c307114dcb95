"""A cyclic test of a model: its path, loops, envelopes and cycles."""
