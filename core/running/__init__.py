"""The simulated run: limits, braking envelope, traction, allowances."""
