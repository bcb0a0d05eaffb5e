format: 1
kind: skill
name: check-orientation
description: >-
  Tells which way round a part is in the grip, by feeling for a peg or a rib that it has at one end only. If that is not
  there, it turns the part by half a turn and feels again.
activities: [check]
needs: {sensors: [force]}
takes: 2 * (above + beyond) / speed
starts: [{frame: target, tool: feature, position: [0, 0, above]}]
path:
  - {frame: target, tool: feature}
  - {frame: target, tool: feature, position: [0, 0, room]}
  # There must be room for the half turn, in case it is needed.
  - &onward {frame: tool, rpy: [0, 0, half_turn / 2]}
  - *onward
  - &back {frame: tool, rpy: [0, 0, -half_turn / 2]}
  - *back
sheet:
  precondition: The feature stands out by more than 'beyond' and the error together. The tool has room for half a turn.
  interruptions: It meets something before the feature could.
  completion: The feature has been felt, and the part has backed off.
  quality: It fails if the feature is at neither end, as on a wrong part or with none.
  source: Stolt 2015, 3.3.
parameters:
  target: {type: frame, description: "On a fixed edge or face that the feature is brought against, with z pointing out."}
  feature: {type: frame, description: "The feature's tip if the part is the right way round, with the target's axes."}
  position_error: {type: length, default: 2 mm, min: 0, description: "Of the target and the grip, together."}
  touch: {type: force, default: 2 N, min: 0.5 N}
  beyond: {type: length, default: position_error + 2 * touch / arm_stiffness, description: How far past the target it feels.}
  above: {type: length, default: position_error + 4 mm}
  room: {type: length, default: above, description: How far it backs off to turn.}
  half_turn: {type: angle, default: 180 deg, description: "Signed, about the tool's z axis. Give the way that the wrist has room for."}
  speed: {type: speed, default: 20 mm/s, min: 1 mm/s, max: 60 mm/s}
outcomes:
  - {name: right, description: The part was the right way round.}
  - {name: turned, description: "It was the wrong way round. It is now right, and the tool is half a turn from its plan."}
actions:
  - name: line-up
    frame: target
    tool: feature
    axes: {x: &zero {move_to: 0}, y: *zero, z: {move_to: above}, rx: *zero, ry: *zero, rz: *zero}
  - &feel
    name: feel
    frame: target
    axes: {z: {move_by: -above - beyond, speed: speed}}
    until: fz >= touch or arrived
    expect: travel >= above - beyond
    remember: {way: travel}
    next: [{when: fz >= touch, go_to: back-off}, {go_to: make-room}]
  - name: back-off
    frame: target
    axes: {z: {move_by: way}}
    next: right
  - name: make-room
    frame: target
    axes: {z: {move_by: beyond + room}}
  - name: turn
    frame: tool
    axes: {rz: {move_by: half_turn, speed: 120 deg/s}}
    within: {force: 5 * touch}
  - name: come-back
    frame: target
    axes: {z: {move_by: above - room}}
  - <<: *feel
    name: feel-again
    next: [{when: fz >= touch, go_to: back-off-turned}, {go_to: not-found}]
  - name: back-off-turned
    frame: target
    axes: {z: {move_by: way}}
    next: turned
  - name: not-found
    description: The feature is at neither end. The part is missing, or is another.
    frame: target
    axes: {z: {move_by: way}}
    next: failed
