"""Fragility: many earthquakes at rising intensity, and the lognormal curves that they give."""
