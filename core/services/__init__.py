"""The trains that a traffic needs on a line, their runs, and the fleet that works them."""
