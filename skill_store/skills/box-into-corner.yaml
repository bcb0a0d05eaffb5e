format: 1
kind: skill
name: box-into-corner
description: >-
  Finds the floor of a fixture, slides to one wall and then along it to the other, keeping each contact as it goes
  (Stolt 2015, 6.2). It then lets the box turn until it lies flat against all three.
activities: [place]
parameters:
  corner: {type: frame, description: "z is up from the floor. The walls lie towards -y and +x."}
  underside: {type: frame, description: The middle of the face that meets the floor.}
  search_speed: {type: speed, default: 25 mm/s, min: 0.5 mm/s, max: 60 mm/s}
  touch: {type: force, default: 4 N, min: 1 N, description: The force that counts as a contact and is then kept.}
  reach: {type: length, default: 25 mm, description: How far each search goes before it gives up.}
  swivel: {type: angular_damping, default: 3 N*m*s/rad, description: Lower lets the box turn more readily.}
actions:
  - name: find-floor
    frame: corner
    tool: underside
    axes: {z: {velocity: -search_speed}}
    until: fz >= touch
    within: {travel: reach}
  - name: find-side-wall
    frame: corner
    tool: underside
    axes: {y: {velocity: -search_speed}, z: {force: touch}}
    until: held(fy >= touch + fz / 2, 8 ms)
    within: {travel: reach}
  - name: find-end-wall
    frame: corner
    tool: underside
    axes: {x: {velocity: search_speed}, y: {force: touch}, z: {force: touch}}
    until: held(-fx >= touch + (fy + fz) / 2, 8 ms)
    within: {travel: reach}
  - name: settle
    frame: corner
    tool: underside
    axes:
      x: {force: -2 * touch}
      y: {force: 2 * touch}
      z: {force: 3 * touch}
      rx: {compliant: true, damping: swivel, mass: 0.08 kg*m^2/rad}
      ry: {compliant: true, damping: swivel, mass: 0.08 kg*m^2/rad}
      rz: {compliant: true, damping: swivel, mass: 0.08 kg*m^2/rad}
    until: time >= 0.4 s
    within: {travel: 3 mm, turn: 5 deg}
