"""A cell with every name and unit resolved: what the compiler, the controller and the simulator share. Internal."""
