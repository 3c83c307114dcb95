"""The design check: every method side by side, the codes, and the frame forces. No pushover, no engine."""
