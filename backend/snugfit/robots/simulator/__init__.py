"""A MuJoCo robot that is as hard to control as a real one, and the judge of what it assembled."""
