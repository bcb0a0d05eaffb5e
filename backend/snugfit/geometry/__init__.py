"""Poses, kinematics, meshes and their convex pieces. Internal."""
