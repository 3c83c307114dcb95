"""What any analysis recorded, by frame: drifts, forces and deformations at every step."""
