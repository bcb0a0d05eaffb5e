format: 1
kind: skill
name: insert-compliant
description: >-
  Drives a plug into a hole at a steady speed, giving way sideways and in tilt, and lets go of it (Polverini et al.,
  6.2). The chamfers of the two parts must be wider than the error.
activities: [insert]
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out. Another arm may carry it."}
  tip: {type: frame, description: The centre of the plug's leading end.}
  aim: {type: frame, default: mouth, description: Where the plug is lined up.}
  depth: {type: length, description: From the mouth to the seat.}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the seat may be along the axis.}
  speed: {type: speed, default: 75 mm/s, min: 1 mm/s, max: 100 mm/s}
  seat: {type: force, default: 4 N, min: 0.5 N, description: The force that counts as the bottom.}
  stiffness: {type: stiffness, default: arm_stiffness, description: The greatest of arms and parts together.}
  swivel: {type: angular_damping, default: 1 N*m*s/rad, description: Lower lets the plug tilt more readily.}
actions:
  - name: line-up
    description: Far enough out to be at full speed before the parts can touch.
    frame: aim
    tool: tip
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: position_error + speed * 0.1 s}
      rx: {move_to: 0}
      ry: {move_to: 0}
  - name: plunge
    frame: mouth
    tool: tip
    axes: &plunging
      x: &yielding {compliant: true, against: stiffness}
      y: *yielding
      z: {velocity: -speed}
      rx: &swivelling {compliant: true, damping: swivel}
      ry: *swivelling
    until: fz >= seat and z < position_error - depth or fz >= 4 * seat
    within: {travel: depth + 3 * position_error + speed * 0.1 s + seat / stiffness, force: 8 * seat}
  - name: halt
    description: If the force fades as the plug stops, it had only rubbed, and goes on.
    frame: mouth
    tool: tip
    axes:
      <<: *plunging
      z: hold
    until: fz < seat / 2 or time >= 0.3 s
    within: {force: 8 * seat}
    next:
      - {when: fz < seat / 2, times: 10, go_to: plunge}
      - {go_to: ease-off}
  - name: ease-off
    description: Take the strain out of the arms, which would otherwise spring back as the fingers open.
    frame: mouth
    tool: tip
    axes:
      <<: *plunging
      z: {force: seat / 4, against: stiffness}
    until: time >= 0.3 s
    expect: fz >= seat / 8 and abs(z + fz / stiffness + depth) <= position_error
    within: {force: 8 * seat}
  - name: let-go
    gripper: open
afterwards:
  - name: withdraw
    frame: mouth
    axes: {z: {move_by: 25 mm}}
