format: 1
kind: cell
name: switch-snapfit
description: A YuMi holds an electrical switch over a box whose slot has a latch at each end.
robot: {model: yumi}
tools:
  - {name: gripper, arm: left, width: 10 mm}
parts:
  - name: switch
    mesh: switch.stl
    units: mm
    mass: 9 g
    pose: {parent: gripper, position: [0, 0, -12 mm]}
    uncertainty: &error
      per_run: {position: 1 mm, angle: 1 deg}
  - name: box
    mesh: box.stl
    units: mm
    mass: 35 g
    pose: {position: [0, 100 mm, 42 mm]}
    uncertainty: *error
  - {name: fixture, box: [100 mm, 80 mm, 36 mm], pose: {parent: box, position: [0, 0, -20 mm]}}
frames:
  - {name: base-of-switch, parent: switch}
  - {name: slot, parent: box, position: [0, 0, 10.5 mm]}
mates:
  - name: switch-in-box
    moving: base-of-switch
    fixed: slot
    depth: 4.5 mm
    clearance: 0.15 mm
    play: 0.22 mm
    symmetry: 2
    spin_play: 0.5 deg
    latches:
      - &latch
        position: [18 mm, 0, -2.35 mm]
        facing: 180 deg
        length: 8 mm
        width: 6 mm
        thickness: 1 mm
        overhang: 0.6 mm
      - {<<: *latch, position: [-18 mm, 0, -2.35 mm], facing: 0}
start:
  - tool: base-of-switch
    pose: {parent: slot, position: [0, 0, 8 mm]}
