format: 1
kind: skill
name: pick-by-suction
description: Feels for the top of a part with a suction cup, takes it and lifts it. It fails if the part is missing.
activities: [pick]
needs: {hand: empty, tool: suction, sensors: [force]}
takes: (above + lift) / speed + 0.4 s + (position_error + 0.5 mm) / creep
starts: [{frame: grasp, position: [0, 0, above]}]
path: [{frame: grasp}, {frame: grasp, position: [0, 0, lift]}]
sheet:
  precondition: The straight way to the point above the part is free.
  interruptions: The cup lands on something too high, or the part sticks in its tray.
  completion: The vacuum has built, and the part is lifted.
  quality: The cup has sealed.
  source: Zeiss 2014, Table C.2.
parameters:
  grasp: {type: frame, description: "Where the cup meets the part, with z pointing out of its face."}
  mass: {type: mass, description: Of the part.}
  position_error: {type: length, default: 2 mm, min: 0, description: How far off the height of that face may be.}
  above: {type: length, default: 40 mm, description: The height from which it comes down.}
  lift: {type: length, default: above}
  speed: {type: speed, default: 200 mm/s, min: 1 mm/s, max: 500 mm/s}
  touch: {type: force, default: 1.5 N, min: 0.3 N}
  creep: {type: speed, default: "min(30 mm/s, 200 N/s / arm_stiffness)", description: Of the last stretch.}
actions:
  - name: hover
    frame: grasp
    axes:
      x: &there {move_to: 0, speed: speed, acceleration: 2 m/s^2}
      y: *there
      z: {<<: *there, move_to: above}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
  - name: descend
    frame: grasp
    axes: {z: {<<: *there, move_to: "min(above, position_error + 0.5 mm)"}}
    within: {force: 10 N}
  - name: feel
    frame: grasp
    axes: {z: {move_to: -position_error - 1 mm, speed: creep}}
    until: held(fz >= touch, 8 ms) and time >= 50 ms or arrived
    within: {force: 10 N + 4 * touch}
  - name: take
    gripper: {width: 0, payload: mass}
    next: [{when: grip <= 0, go_to: missing}, {go_to: raise}]
  - name: raise
    description: It gives way sideways, since a pocket need not be square to the way out.
    frame: grasp
    axes:
      x: &yielding {compliant: true, dead_band: 1 N}
      y: *yielding
      z: {<<: *there, move_to: lift}
    within: {force: 20 N + mass * 2 m/s^2}
    next: done
  - name: missing
    description: The cup did not seal. The part is missing, or is not where the cell has it.
    frame: grasp
    axes: {z: {<<: *there, move_to: above}}
    gripper: {width: 1 mm, payload: 0}
    next: failed
