format: 1
kind: skill
name: press-straight
description: >-
  Presses a part straight into a tight fit, giving way sideways and in tilt. It first touches the rim on both sides,
  so that it can tell the seat from anything that stops the part short of it.
activities: [press]
needs: {sensors: [force]}
suits:
  - {when: capture >= position_error, because: The lead-in is wider than the error.}
  - {when: width / 2 * sin(angle_error) <= 0.35 mm, because: It is level enough for the rim's height to be felt.}
takes: 2.5 s + (depth + 4 * position_error + push / arm_stiffness) / speed
sheet:
  precondition: The part is in hand, lined up above the mouth.
  interruptions: Nothing is met within the error.
  completion: The part bears the full push.
  quality: It is its full depth below the rim, and the fit holds it against a pull.
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out."}
  tip: {type: frame, description: The centre of the part's leading end.}
  depth: {type: length, description: From the mouth to the seat.}
  capture: {type: length, description: How far to the side the part can be and still find the opening.}
  fit_force: {type: force, min: 2 N, description: What it takes to press the last of the way.}
  position_error: {type: length, default: 2 mm, min: 0}
  speed: {type: speed, default: "min(15 mm/s, 150 N/s / arm_stiffness)", min: 1 mm/s, max: 50 mm/s}
  push: {type: force, default: 1.5 * fit_force + 2 N, description: The force that seats the part.}
  doubt: {type: length, default: 0.15 mm, min: 0, description: How much less than its depth the way may measure.}
  touch: {type: force, default: 1.5 N, min: 0.5 N}
  aside: {type: length, default: capture + position_error + 0.3 mm}
  swivel: {type: angular_damping, default: 2 N*m*s/rad, description: Lower lets the part tilt more readily.}
actions:
  - name: over-one-side
    frame: mouth
    tool: tip
    axes: &above
      x: {move_to: aside}
      y: {move_to: 0}
      z: {move_to: position_error + 1 mm}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
  - &touching
    name: touch-one-side
    frame: mouth
    tool: tip
    axes: {z: {velocity: -speed}}
    until: held(fz >= touch, 8 ms)
    remember: {one_side: z + fz / arm_stiffness}
    within: {travel: 2 * position_error + 3 mm + touch / arm_stiffness}
  - {name: off-one-side, frame: mouth, tool: tip, axes: &lifting {z: {move_to: position_error + 1 mm}}}
  - {name: over-other-side, frame: mouth, tool: tip, axes: {<<: *above, x: {move_to: -aside}}}
  - {<<: *touching, name: touch-other-side, remember: {rim: (one_side + z + fz / arm_stiffness) / 2}}
  - {name: off-other-side, frame: mouth, tool: tip, axes: *lifting}
  - {name: line-up, frame: mouth, tool: tip, axes: {<<: *above, x: {move_to: 0}}}
  - name: press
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
    within: &bounded {travel: depth + 3 * position_error + 2 mm + push / arm_stiffness, force: 2 * push + 10 N}
  - name: seat
    frame: mouth
    tool: tip
    axes: {<<: *pressing, z: {force: push}}
    until: time >= 0.3 s
    within: *bounded
    remember: {home: z + fz / arm_stiffness}
    next: [{when: z + fz / arm_stiffness <= rim - depth + doubt, go_to: pull}, {go_to: not-seated}]
  - name: pull
    frame: mouth
    tool: tip
    axes: {<<: *pressing, z: {force: -fit_force / 2}}
    until: held(fz <= -fit_force / 3, 60 ms)
    interrupt: z + fz / arm_stiffness > home + 0.5 mm
    within: *bounded
    on_failure: {go_to: not-seated, retries: 1}
  - name: ease-off
    frame: mouth
    tool: tip
    axes: &unloading {<<: *pressing, z: {force: 1 N}}
    until: time >= 0.2 s
    within: *bounded
    next: done
  - name: not-seated
    description: The part is not held at its depth. The fit is too loose or too tight, or something is in the seat.
    frame: mouth
    tool: tip
    axes: *unloading
    until: time >= 0.2 s
    within: *bounded
    next: failed
