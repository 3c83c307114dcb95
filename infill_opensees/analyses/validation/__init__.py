"""Predictions beside published tests."""
