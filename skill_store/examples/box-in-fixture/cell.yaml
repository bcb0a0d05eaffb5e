format: 1
kind: cell
name: box-in-fixture
description: A UR5e holds a box over a fixture with a floor and two walls.
robot: {model: ur5e}
tools:
  - {name: gripper, width: 24 mm}
parts:
  - name: box
    mesh: box.stl
    units: mm
    mass: 8 g
    pose: {parent: gripper, position: [0, 0, -16 mm]}
  - name: fixture
    mesh: fixture.stl
    units: mm
    pose: {position: [30 mm, -20 mm, 20 mm]}
    uncertainty:
      per_run: {position: 3 mm, angle: 1 deg}
frames:
  - {name: corner, parent: fixture}
  - {name: underside, parent: box}
  # Above the middle of the seated box, level with the top of the walls.
  - {name: nest, parent: corner, position: [-18.1 mm, 12.1 mm, 6 mm]}
mates:
  # An open corner has no second wall to set the play. The box counts as in it within half a millimetre.
  - {name: seat, moving: underside, fixed: nest, depth: 6 mm, clearance: 0.1 mm, play: 0.4 mm, symmetry: 2, spin_play: 1 deg}
start:
  - tool: underside
    pose: {parent: nest, position: [-9 mm, 9 mm, 3 mm]}
