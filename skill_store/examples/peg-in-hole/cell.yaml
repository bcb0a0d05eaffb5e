format: 1
kind: cell
name: peg-in-hole
description: A UR5e holds a 10 mm dowel over a blind hole that is 0.1 mm wider.
robot: {model: ur5e}
tools:
  - {name: gripper, width: 10 mm}
parts:
  - name: peg
    mesh: peg.stl
    units: mm
    mass: 28 g
    pose: {parent: gripper, position: [0, 0, -33 mm]}
  - name: socket
    mesh: socket.stl
    units: mm
    pose: {position: [0, 0, 50 mm]}
    uncertainty:
      fixed: {position: 1 mm, angle: 0.5 deg}
      per_run: {position: 1 mm, angle: 1 deg}
  - name: stand
    box: [64 mm, 64 mm, 30 mm]
    colour: "#59626d"
    pose: {parent: socket, position: [0, 0, -35 mm]}
frames:
  - {name: mouth, parent: socket}
  - {name: tip, parent: peg}
  - {name: lead, parent: tip, position: [4.7 mm, 0, 0]}
mates:
  - {name: seat, moving: tip, fixed: mouth, depth: 12 mm, clearance: 0.05 mm}
start:
  - tool: tip
    pose: {parent: mouth, position: [-40 mm, 30 mm, 60 mm]}
