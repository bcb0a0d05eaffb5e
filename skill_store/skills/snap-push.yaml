format: 1
kind: skill
name: snap-push
description: >-
  Closes the latches under a point of a part that rests on them, with the closed fingertips. The force must rise as
  the beams bend, and the part must then give way.
activities: [snap]
needs: {hand: empty, tool: parallel, sensors: [force]}
takes: 0.6 s + (position_error + 1 mm + snap_travel + push / arm_stiffness) / speed
starts:
  - {frame: target, position: [0, 0, position_error + 1 mm]}
path:
  - {frame: target, position: [0, 0, position_error + 1 mm]}
sheet:
  precondition: The part rests on the ramps of its latches, and the hand is empty.
  interruptions: Nothing is met within the error.
  completion: The part bears the full push.
  quality: The latches were as stiff together as all of them should be, and the part then went the rest of its way.
  source: Zeiss 2014, 8.2 and 12.1.4
parameters:
  target: {type: frame, description: "On top of the part as it rests on its latches, with z pointing out."}
  latches: {type: number, default: 1, min: 1, description: How many the part has.}
  snaps: {type: number, default: latches, min: 1, description: How many of them this push closes.}
  latch_force: {type: force, min: 0.8 N, description: What the weakest one takes.}
  snap_force: {type: force, default: latches * latch_force, description: Of all together.}
  snap_travel: {type: length, description: From the part's first touch of a latch to its seat.}
  snap_ramp: {type: length, default: 2 * snap_travel, description: The part of that in which the beams bend. The default counts no latches.}
  snap_slack: {type: length, default: 0.2 mm, description: How far short of its seat the part is when they catch.}
  position_error: {type: length, default: 2 mm, min: 0, description: How far off the target may be along z.}
  speed: {type: speed, default: "min(15 mm/s, 60 N/s / arm_stiffness)", min: 1 mm/s, max: 50 mm/s}
  touch: {type: force, default: 0.4 N, min: 0.3 N}
  doubt: {type: length, default: 0.2 mm, min: 0, description: By how much a fingertip may underrate the way down.}
  firm:
    type: force
    default: min(0.5 * snaps, 0.45 * latches) * latch_force
    description: What the latches take at least. Under a fingertip the part tilts, and they do not all peak at once.
  push: {type: force, default: 1.4 * snap_force * snaps / latches + 2 N}
  least_travel:
    type: length
    default: (0.4 + 0.6 * floor(snaps / latches)) * snap_travel - snap_slack - doubt
    description: From the first touch. A part that is pushed at one end tilts, and may have begun to already.
  least_left:
    type: length
    default: max(snap_slack, floor(snaps / latches) * (snap_travel - doubt - snap_ramp * firm / (latch_force * (snaps - 0.7))))
    description: >-
      The way down that is left when the force is 'firm'. With a latch too few, the others have by then bent further.
actions:
  - name: close-fingers
    gripper: close
    expect: grip < 0.5 mm
  - name: find-part
    frame: target
    axes: &pushing {z: {velocity: -speed}}
    until: held(fz >= touch, 8 ms)
    remember: {met: z + fz / arm_stiffness, met_force: fz}
    within: {travel: 2 * position_error + snap_travel + 2 mm}
    on_failure: {go_to: missing, retries: 1}
  - name: bend
    description: The line through two points of the ramp leads back to the height at which the force was zero.
    frame: target
    axes: *pushing
    until: fz >= firm
    remember:
      bent: z + fz / arm_stiffness
      top: met + (met - z - fz / arm_stiffness) * met_force / max(fz - met_force, touch)
    within: &bounded {travel: snap_travel + 2 mm + push / arm_stiffness, force: 2 * push + 10 N}
  - name: snap
    frame: target
    axes: *pushing
    until: held(fz >= push, 12 ms)
    within: *bounded
  - name: check-snap
    description: At rest, the arm's flex is its force over its stiffness.
    frame: target
    axes: {z: {force: push}}
    until: time >= 0.1 s
    within: *bounded
    next:
      - {when: "z + fz / arm_stiffness <= min(bent - least_left, top - least_travel)", go_to: done}
      - {go_to: not-caught}
  - name: not-caught
    description: The part did not snap. A latch is broken or was closed already, or something is in the seat.
    frame: target
    axes: &clear {z: {move_to: position_error + 1 mm}}
    next: failed
  - name: missing
    description: The fingertips met nothing. The part is missing, or is not where the cell has it.
    frame: target
    axes: *clear
    next: failed
afterwards:
  - {name: lift, frame: target, axes: *clear}
cleanup:
  - {name: let-off, frame: target, axes: *clear}
