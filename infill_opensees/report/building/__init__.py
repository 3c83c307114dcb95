"""What any analysis says and draws of a building, from the records of its assessment."""
