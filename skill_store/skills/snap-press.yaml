format: 1
kind: skill
name: snap-press
description: >-
  Presses a held part straight in past all its latches at once, and then pulls at each end to see that it is held.
activities: [snap]
needs: {sensors: [force]}
suits:
  - {when: capture >= position_error, because: The lead-in is wider than the error.}
  - {when: push <= max_force, because: The part can bear the force of all its latches at once.}
takes: 1.4 s + (depth + 2 * position_error + push / arm_stiffness) / speed
sheet:
  precondition: The part is in hand, lined up above the mouth.
  interruptions: None but the limits on force and travel.
  completion: The part bears the full push.
  quality: It is at its depth, and neither end can be lifted. If one can, it is pressed once more, and harder.
  source: Zeiss 2014, 8.2
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out."}
  tip: {type: frame, description: The centre of the part's leading end.}
  depth: {type: length, description: From the mouth to the seat.}
  snap_force: {type: force, min: 0.8 N, description: Of all latches together.}
  snap_slack: {type: length, default: 0.2 mm, description: How far the seated part lifts before a hook holds it.}
  first_x: {type: length, default: 0 mm, description: "Where the latches at one end hold the part, from the tip."}
  first_y: {type: length, default: 0 mm}
  second_x: {type: length, default: -first_x, description: The same for the other end.}
  second_y: {type: length, default: -first_y}
  max_force: {type: force, default: 50 N, description: What the parts can bear.}
  position_error: {type: length, default: 2 mm, min: 0}
  speed: {type: speed, default: "min(15 mm/s, 100 N/s / arm_stiffness)", min: 1 mm/s, max: 50 mm/s}
  push: {type: force, default: 1.5 * snap_force + 2 N}
  pull: {type: force, default: "max(0.7 * snap_force, 2 N)", description: More than the friction of the bent hooks.}
  swivel: {type: angular_damping, default: 1 N*m*s/rad, description: Lower lets the part tilt more readily.}
  lever: {type: length, default: "max(hypot(first_x - second_x, first_y - second_y), 20 mm)"}
  prying:
    type: angular_damping
    default: pull * lever * lever / (5 mm/s) / 1 rad
    description: Low enough that an end which is not held rises by a millimetre or so while it is pulled.
actions:
  - name: line-up
    frame: mouth
    tool: tip
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: position_error + 0.5 mm}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
  - name: snap
    frame: mouth
    tool: tip
    axes: &pressing
      x: compliant
      y: compliant
      z: {velocity: -speed}
      rx: &swivelling {compliant: true, damping: swivel}
      ry: *swivelling
      rz: *swivelling
    until: held(fz >= push, 12 ms)
    within: &bounded {travel: depth + 3 * position_error + 2 mm + 2 * push / arm_stiffness, force: 2 * push + 10 N}
  - name: seat
    frame: mouth
    tool: tip
    axes:
      <<: *pressing
      z: {force: "min(push * (1 + attempt / 2), max(push, max_force))"}
    until: time >= 0.25 s * (1 + 2 * attempt)
    remember:
      first_home: z + fz / arm_stiffness + first_y * sin(rx) - first_x * sin(ry)
      second_home: z + fz / arm_stiffness + second_y * sin(rx) - second_x * sin(ry)
    expect: abs(z + fz / arm_stiffness + depth) <= position_error + 0.5 mm
    within: *bounded
  - name: pull-first-end
    description: The part is free to tilt, so this end rises unless a hook holds it.
    frame: mouth
    tool: tip
    centre: [first_x, first_y, 0]
    axes: &pulling
      <<: *pressing
      z: {force: -pull}
      rx: &pried {compliant: true, damping: prying}
      ry: *pried
    until: &held held(fz <= -0.6 * pull, 0.3 s)
    interrupt: z + fz / arm_stiffness + first_y * sin(rx) - first_x * sin(ry) > first_home + snap_slack + 0.5 mm
    within: *bounded
    on_failure: {go_to: came-loose, retries: 2}
  - name: pull-second-end
    frame: mouth
    tool: tip
    centre: [second_x, second_y, 0]
    axes: *pulling
    until: *held
    interrupt: z + fz / arm_stiffness + second_y * sin(rx) - second_x * sin(ry) > second_home + snap_slack + 0.5 mm
    within: *bounded
    on_failure: {go_to: came-loose, retries: 2}
  - name: ease-off
    frame: mouth
    tool: tip
    axes:
      <<: *pressing
      z: {force: 1 N}
    until: time >= 0.15 s
    next: done
  - name: came-loose
    frame: mouth
    tool: tip
    axes: &unloading {x: compliant, y: compliant, z: compliant}
    until: time >= 20 ms
    next: [{times: 1, go_to: seat}, {go_to: not-caught}]
  - name: not-caught
    description: A latch has not caught, though the part was pressed twice. It is broken, or something is in the seat.
    frame: mouth
    tool: tip
    axes: *unloading
    until: time >= 20 ms
    next: failed
cleanup:
  - name: unload
    frame: mouth
    tool: tip
    axes: *unloading
    until: time >= 0.3 s
