"""From a URDF or MJCF file to a robot document. ``document.import_robot`` is the way in."""
