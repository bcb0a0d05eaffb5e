format: 1
kind: skill
name: snap-latch-by-latch
description: >-
  Sets a part down on its latches, lets go, and closes first those at one end and then those at the other with the
  fingertips, which takes half the force. It then checks how far the middle of the part has gone down.
activities: [snap, release]
needs: {tool: parallel, sensors: [force]}
suits:
  - {when: capture >= position_error, because: The lead-in is wider than the error.}
  - {when: latches >= 2, because: It has several latches.}
takes: 5.5 s + (depth + 6 * position_error + 2 * snap_travel) / speed
path:
  - {frame: mouth, tool: tip, position: [0, 0, snap_travel - depth]}
  - {frame: crown, position: [0, 0, position_error + 1 mm]}
sheet:
  precondition: The part is in hand, lined up above the mouth.
  interruptions: The part meets nothing, or is stopped above its latches.
  completion: Each end has borne its push.
  quality: Each took its force and gave way, and the middle of the part has gone the whole way down.
  source: Zeiss 2014, 8.2 and 9.3
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out."}
  tip: {type: frame, description: The centre of the part's leading end.}
  crown: {type: frame, description: "On top of the part, amid its latches, as it rests on them. z points out."}
  first_end: {type: frame, description: The same over the latches at one end.}
  second_end: {type: frame}
  latches: {type: number, default: 2, min: 2}
  depth: {type: length, description: From the mouth to the seat.}
  latch_force: {type: force, min: 0.8 N, description: What the weakest one takes.}
  snap_force: {type: force, default: latches * latch_force, description: Of all together.}
  snap_travel: {type: length, description: From the part's first touch of a latch to its seat.}
  snap_slack: {type: length, default: 0.2 mm, description: How far short of its seat the part is when they catch.}
  position_error: {type: length, default: 2 mm, min: 0}
  speed: {type: speed, default: "min(15 mm/s, 60 N/s / arm_stiffness)", min: 1 mm/s, max: 50 mm/s}
  touch: {type: force, default: 0.4 N, min: 0.3 N}
  doubt: {type: length, default: 0.2 mm, min: 0, description: By how much a fingertip may underrate the way down.}
  swivel: {type: angular_damping, default: 0.5 N*m*s/rad, description: Lower lets the part tilt more readily.}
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
  - name: set-down
    frame: mouth
    tool: tip
    axes:
      x: &yielding {compliant: true, damping: arm_stiffness * 30 ms}
      y: *yielding
      z: {force: snap_force / 4, damping: "max(snap_force / 4 / speed, arm_stiffness * 45 ms)"}
      rx: &swivelling {compliant: true, damping: swivel}
      ry: *swivelling
      rz: *swivelling
    until: held(fz >= snap_force / 5 and abs(vz) < 1 mm/s, 0.15 s)
    expect: abs(z + depth - snap_travel) <= position_error + 1 mm
    within: {travel: depth + 3 * position_error + 2 mm}
  - name: let-go
    gripper: open
  - name: rise
    frame: crown
    axes: {z: {move_to: position_error + 1 mm}}
  - name: over-middle
    frame: crown
    gripper: close
    axes: &over {x: {move_to: 0}, y: {move_to: 0}, z: {move_to: position_error + 1 mm}}
  - name: find-top
    frame: crown
    axes: &lowering {z: {velocity: -speed / 2}}
    until: held(fz >= touch, 8 ms)
    remember: {met: z + fz / arm_stiffness, met_force: fz}
    within: &near {travel: 2 * position_error + snap_travel + 3 mm + snap_force / arm_stiffness}
  - name: feel-ramps
    description: The line through two points of the ramps leads back to the height at which the force was zero.
    frame: crown
    axes: *lowering
    until: fz >= 2 * touch + latch_force / 4
    remember: {top: "met + (met - z - fz / arm_stiffness) * met_force / max(fz - met_force, touch)"}
    within: *near
  - {name: off-top, frame: crown, axes: *over}
  - {name: over-first, frame: first_end, axes: *over}
  - name: first
    skill: snap-push
    with: &one
      target: first_end
      snaps: floor(latches / 2)
      latches: latches
      latch_force: latch_force
      snap_force: snap_force
      snap_travel: snap_travel
      snap_slack: snap_slack
      position_error: position_error
      speed: speed
  - {name: over-second, frame: second_end, axes: *over}
  - name: second
    skill: snap-push
    with: {<<: *one, target: second_end}
  - {name: back-to-middle, frame: crown, axes: *over}
  - name: check-depth
    frame: crown
    axes: *lowering
    until: held(fz >= latch_force, 8 ms)
    within: *near
    next: [{when: z + fz / arm_stiffness <= top - snap_travel + snap_slack + doubt, go_to: done}, {go_to: not-caught}]
  - name: not-caught
    description: The part has not gone the whole way down, so a latch has not caught.
    frame: crown
    axes: *over
    next: failed
afterwards:
  - {name: lift, frame: crown, axes: *over}
cleanup:
  - {name: let-off, frame: crown, axes: {z: {move_by: 5 mm}}}
