format: 1
kind: cell
name: shield-can
description: A YuMi holds a shield can on a suction cup, over the frame on a circuit board that it must be pressed onto.
robot: {model: yumi}
tools:
  - {name: cup, arm: left, type: suction, width: 12 mm}
parts:
  - name: can
    mesh: can.stl
    units: mm
    mass: 1.3 g
    pose: {parent: cup, position: [0, 0, -1.6 mm]}
    uncertainty:
      per_run: {position: 1 mm, angle: 1 deg}
  - name: board
    mesh: board.stl
    units: mm
    mass: 9 g
    colour: "#3f8f5f"
    pose: {position: [0, 100 mm, 41 mm]}
    uncertainty:
      per_run: {position: 3 mm, angle: 1 deg}
  - {name: fixture, box: [90 mm, 60 mm, 34 mm], pose: {parent: board, position: [7.5 mm, -2.5 mm, -18 mm]}}
frames:
  - {name: rim, parent: can}
  - {name: socket, parent: board, position: [0, 0, 1.2 mm]}
mates:
  - name: can-on-board
    moving: rim
    fixed: socket
    depth: 1.2 mm
    clearance: 0.05 mm
    play: 0.07 mm
    symmetry: 2
    spin_play: 0.2 deg
    interference: {force: 8 N}
start:
  - tool: rim
    pose: {parent: socket, position: [0, 0, 10 mm]}
