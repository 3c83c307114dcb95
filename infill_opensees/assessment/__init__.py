"""What a response means: damage, capacities, failures, storeys, demand and verdict. Records alone, no sentences."""
