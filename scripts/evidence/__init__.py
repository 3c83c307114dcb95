"""The test data that only the validation pages, the calibration and the tests read."""
