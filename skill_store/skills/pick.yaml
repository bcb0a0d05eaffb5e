format: 1
kind: skill
name: pick
description: Comes down on a part with open fingers, takes it and lifts it. It fails if the part is missing or another.
activities: [pick]
needs: {hand: empty, tool: parallel}
takes: (above + hypot(lift, hypot(lift_x, lift_y))) / speed + 0.3 s + (opening - grip_width) / (100 mm/s)
starts: [{frame: grasp, position: [0, 0, above]}]
path: [{frame: grasp}, {frame: grasp, position: [lift_x, lift_y, lift]}]
sheet:
  precondition: The straight way to the point above the part is free.
  interruptions: A finger lands on something, or the part sticks in its tray.
  completion: The fingers have closed, and the part is lifted.
  quality: The gap between the fingers is the part's width.
  source: Zeiss 2014, Table C.2.
parameters:
  grasp: {type: frame, description: "Where the tool point takes the part. It comes from +z, and the fingers close along y."}
  grip_width: {type: length, description: Of the part between the fingers.}
  mass: {type: mass, description: Of the part.}
  opening: {type: length, default: grip_width + 12 mm, description: The gap on the way down.}
  tolerance: {type: length, default: "min(1 mm, grip_width / 2)", description: How far the gap may be from that width.}
  above: {type: length, default: 40 mm, description: The height from which it comes down.}
  lift: {type: length, default: above, description: "Where it takes the part, along the grasp's z axis."}
  lift_x: {type: length, default: 0, description: "The same along x, for a part that is taken from its side."}
  lift_y: {type: length, default: 0}
  speed: {type: speed, default: 200 mm/s, min: 1 mm/s, max: 500 mm/s}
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
    gripper: {width: opening}
  - name: descend
    frame: grasp
    axes: {z: *there}
    within: {force: 10 N}
  - name: take
    gripper: {width: 0, payload: mass}
    expect: abs(grip - grip_width) <= tolerance or grip < tolerance / 2
    next:
      - {when: grip < tolerance / 2, go_to: missing}
      - {when: lift_x != 0 or lift_y != 0, go_to: raise-sideways}
      - {go_to: raise}
  - name: raise
    description: It gives way sideways, since a pocket need not be square to the way out.
    frame: grasp
    axes:
      x: &yielding {compliant: true, dead_band: 1 N}
      y: *yielding
      z: {<<: *there, move_to: lift}
    within: &unstuck {force: 20 N + mass * 2 m/s^2}
    next: done
  - name: raise-sideways
    frame: grasp
    axes:
      x: {<<: *there, move_to: lift_x}
      y: {<<: *there, move_to: lift_y}
      z: {<<: *there, move_to: lift}
    within: *unstuck
    next: done
  - name: missing
    description: The fingers closed on nothing. The part is missing, or is not where the cell has it.
    frame: grasp
    axes: {z: {<<: *there, move_to: above}}
    gripper: {width: 0, payload: 0}
    next: failed
