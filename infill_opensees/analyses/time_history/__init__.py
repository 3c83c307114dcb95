"""One earthquake through a model: its histories, peaks and energy."""
