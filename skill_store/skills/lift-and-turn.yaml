format: 1
kind: skill
name: lift-and-turn
description: >-
  Turns over two parts that are only pushed together. The other arm holds one of them. This arm takes the second, and
  lifts and turns it while the other keeps its pose relative to this one. Then it lets go.
activities: [lift-and-turn]
needs: {hand: empty, tool: parallel, sensors: [force], arms: 2}
takes: 2.5 s + abs(angle) / turn_speed
starts: [{frame: grasp, position: [0, 0, stand_off]}]
path:
  - {frame: grasp}
  - {frame: raised, together: true}
  # The turn is split, since half a turn alone would not say which way it goes.
  - {frame: target, rpy: [0, 0, -angle / 20], together: true}
  - {frame: target, together: true}
  - {frame: target, position: [0, 0, stand_off]}
sheet:
  precondition: The other arm holds a part that is seated in this one. Once turned, this one rests on it.
  interruptions: The fingers find nothing of the right width, or the arms strain against each other.
  completion: The tool has been at 'target', and has let go and withdrawn.
  source: Stolt 2015, 3.3 and Fig. 3.11
parameters:
  grasp: {type: frame, description: "Where the tool point takes the part. It comes from +z, and closes along y."}
  target: {type: frame, description: "Where the tool point ends: with the axes of 'grasp', turned about its z."}
  partner: {type: frame, description: The tool point of the other arm.}
  grip_width: {type: length, description: Of the part between the fingers.}
  angle: {type: angle, default: 180 deg, description: "The signed turn about z, from 'grasp' to 'target'."}
  stand_off: {type: length, default: 20 mm, description: How far out it begins and ends.}
  raised:
    type: frame
    default: {parent: tool, position: [0, 30 mm, 0]}
    description: Where the tool point has lifted the part clear, and begins to turn. By default y is up.
  gap: {type: length, default: 10 mm, description: How much wider than the part the fingers open.}
  speed: {type: speed, default: 200 mm/s, min: 1 mm/s, max: 500 mm/s}
  turn_speed: {type: angular_speed, default: 100 deg/s, min: 1 deg/s, max: 180 deg/s}
  strain: {type: force, default: 15 N, description: The most that either arm may feel.}
actions:
  - name: open
    frame: grasp
    axes:
      x: &there {move_to: 0, speed: speed}
      y: *there
      z: {move_to: stand_off, speed: speed}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
    gripper: {width: grip_width + gap}
  - name: reach
    frame: grasp
    axes: {z: *there}
    within: &gently {force: strain}
  - name: take
    gripper: close
    expect: abs(grip - grip_width) <= gap / 4
  - name: lift
    frame: raised
    axes: {x: *there, y: *there, z: *there}
    chains: &following
      - frame: tool
        tool: partner
        axes: {x: hold, y: hold, z: hold, rx: hold, ry: hold, rz: hold}
    blend: 10 mm
    within: *gently
  - name: turn
    frame: target
    axes:
      x: *there
      y: *there
      z: *there
      rz: {move_by: angle, speed: turn_speed}
    chains: *following
    within: *gently
  - name: let-go
    gripper: {width: grip_width + gap}
  - name: withdraw
    frame: target
    axes: {z: {move_to: stand_off, speed: speed}}
    within: *gently
