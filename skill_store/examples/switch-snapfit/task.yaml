format: 1
kind: task
name: switch-snapfit
description: Snap an electrical switch into its slot, one end first.
cell: switch-snapfit
assembly: switch-snapfit
steps:
  - name: switch-snap
    skill: snap-pivot
    with:
      nook: {position: [-18 mm, -5 mm, 6 mm], parent: box}
      toe: {position: [-18 mm, -5 mm, 0 mm], parent: switch}
      extent: 36 mm
      breadth: 10 mm
      height: 18 mm
      depth: 4.5 mm
      neck: 2 mm
      snap_force: 9.98117 N
      snap_slack: 0.148 mm
      position_error: 2 mm
      angle_error: 2 deg
    arm: left
