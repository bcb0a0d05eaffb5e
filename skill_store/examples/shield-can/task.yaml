format: 1
kind: task
name: shield-can
description: Find the corner of the frame with a shield can, and press it on.
cell: shield-can
assembly: shield-can
steps:
  - name: can-press
    skill: press-from-corner
    with:
      nook: {position: [-15 mm, -10 mm, 0 mm], parent: board}
      toe: {position: [-15 mm, -10 mm, 0 mm], parent: can}
      extent: 30 mm
      breadth: 20 mm
      depth: 1.2 mm
      fit_force: 8 N
      position_error: 4 mm
      angle_error: 2 deg
    arm: left
