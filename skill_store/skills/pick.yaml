format: 1
kind: skill
name: pick
description: Comes down on a part with open fingers, takes it and lifts it. It fails if the fingers find something else.
activities: [pick]
parameters:
  grasp: {type: frame, description: "Where the tool point takes the part. It comes from +z, and the fingers close along y."}
  width: {type: length, description: Of the part between the fingers.}
  mass: {type: mass, description: Of the part.}
  tolerance: {type: length, default: 1 mm, description: How far the gap may be from that width.}
  above: {type: length, default: 40 mm, description: The height from which it comes down.}
  lift: {type: length, default: above}
  speed: {type: speed, default: 200 mm/s, min: 1 mm/s, max: 500 mm/s}
actions:
  - name: hover
    frame: grasp
    axes:
      x: &there {move_to: 0, speed: speed}
      y: *there
      z: {move_to: above, speed: speed}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
    gripper: open
  - name: descend
    frame: grasp
    axes: {z: *there}
    within: {force: 10 N}
  - name: take
    gripper: {width: 0, payload: mass}
    expect: abs(grip - width) <= tolerance
  - name: raise
    frame: grasp
    axes: {z: {move_to: lift, speed: speed}}
