format: 1
kind: skill
name: align-by-torque
description: >-
  Squares a part that has turned in the grip by any angle. It presses the part on a flat face, and turns the way that
  the torque points until the part's long side lies flat. It ends there, in contact.
activities: [align]
needs: {sensors: [force]}
takes: (corner - flat + position_error) / speed + 45 deg / turn_speed + 1.5 s
starts: [{frame: target, tool: pivot, position: [0, 0, clear]}]
path: [{frame: target, tool: pivot, position: [0, 0, flat]}]
sheet:
  precondition: The face is longer than the part. The tool can turn 135° either way about the pivot's x axis.
  interruptions: It finds no face. A short side comes to lie flat; it then backs off, turns by a quarter and tries again.
  completion: The torque about the axis has stayed well below that of a press on one corner.
  quality: The axis is as near the face as the long side allows.
  source: Stolt 2015, 3.3.
parameters:
  target: {type: frame, description: "On the face, with z pointing out, and x along the axis about which the part turns."}
  pivot: {type: frame, description: "On the held part's axis, with the axes that the target has once they are aligned."}
  flat: {type: length, description: From that axis to the long side.}
  corner: {type: length, min: flat, description: From that axis to the furthest corner.}
  position_error: {type: length, default: 2 mm, min: 0, description: "Of the face and the grip, together."}
  clear: {type: length, default: corner + position_error + 3 mm, description: How far off the part can turn freely.}
  press: {type: force, default: 5 N, min: 1 N}
  speed: {type: speed, default: 20 mm/s, min: 1 mm/s, max: 60 mm/s}
  turn_speed: {type: angular_speed, default: 15 deg/s, min: 1 deg/s, max: 60 deg/s}
  level: {type: torque, default: press * sqrt(corner * corner - flat * flat) / 3, description: Below this both ends touch.}
actions:
  - name: line-up
    frame: target
    tool: pivot
    axes: {x: &zero {move_to: 0}, y: *zero, z: {move_to: clear}, rx: *zero, ry: *zero, rz: *zero}
  - name: touch
    frame: target
    tool: pivot
    axes: {z: {velocity: -speed}}
    until: fz >= press / 2
    within: {travel: clear - flat + 2 * position_error + 2 mm}
  - name: lean
    description: It gives way along the face, so that friction adds nothing to the torque.
    frame: target
    tool: pivot
    axes: &pressing {y: compliant, z: {force: press}}
    until: time >= 0.1 s
    remember: {sense: tx / (abs(tx) + level / 100)}
  - name: roll
    description: Quicker than torque control, until the other end touches. The axis moves as it would about the corner.
    frame: target
    tool: pivot
    axes:
      y: {compliant: true, velocity: -sense * turn_speed * z / 1 rad}
      z: {velocity: -turn_speed * corner / 1 rad}
      rx: {velocity: sense * turn_speed}
    bounds: {fz: {max: 2 * press, soft: true}}
    until: sense * tx <= -level / 10 or abs(sense) < 0.5
    within: {turn: 95 deg, time: 1 s + 95 deg / turn_speed}
  - name: level-out
    frame: target
    tool: pivot
    axes: {<<: *pressing, rx: {torque: 0, dead_band: level / 2}}
    until: held(abs(tx) <= level and fz >= press / 2, 0.2 s)
    expect: z <= flat + position_error + 0.5 mm
    within: {time: 5 s}
    on_failure: {go_to: back-off, retries: 1}
    next: done
  - name: back-off
    frame: target
    tool: pivot
    axes: {y: *zero, z: {move_to: clear}}
  - name: quarter-turn
    frame: target
    tool: pivot
    axes: {rx: {move_by: -90 deg * rx / (abs(rx) + 0.001 deg), speed: 90 deg/s}}
    next: [{times: 1, go_to: touch}, {go_to: failed}]
