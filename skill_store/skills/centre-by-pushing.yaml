format: 1
kind: skill
name: centre-by-pushing
description: Straddles a loose part with open fingers, and pushes it from both sides to where it is to be picked.
activities: [centre]
needs: {hand: empty, tool: parallel}
takes: 4 * (stray + room) / push_speed + above / speed + 1 s
starts: [{frame: grasp, position: [0, 0, above]}]
path: [{frame: grasp}, {frame: grasp, position: [0, 0, above]}]
sheet:
  precondition: The part can slide along y. The fingers open wide enough, and have room on both sides of it.
  interruptions: A finger lands on the part, or the part does not give way.
  completion: Each finger has come to where its side of the part should be.
  quality: Not checked. A light part is not felt, so it is the pick that notices a missing one.
  source: Stolt 2015, 3.3.
parameters:
  grasp: {type: frame, description: Where the part is to be taken. It is centred along y.}
  grip_width: {type: length, description: Of the part between the fingers.}
  stray: {type: length, default: 5 mm, min: 0, description: How far to either side it may lie.}
  room: {type: length, default: 2 mm, min: 0.2 mm, description: The least gap beside it on the way down.}
  push: {type: force, default: 5 N, min: 0.5 N, description: A part that resists more than this is stuck.}
  push_speed: {type: speed, default: 20 mm/s, min: 1 mm/s, max: 100 mm/s}
  above: {type: length, default: 40 mm, description: "The height from which it comes down, and at which it ends."}
  speed: {type: speed, default: 200 mm/s, min: 1 mm/s, max: 500 mm/s}
actions:
  - name: hover
    frame: grasp
    axes:
      x: &there {move_to: 0, speed: speed, acceleration: 2 m/s^2}
      y: *there
      z: &raised {<<: *there, move_to: above}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
    gripper: {width: grip_width + 2 * (stray + room)}
  - name: straddle
    frame: grasp
    axes: {z: *there}
    within: {force: 10 N}
    remember: {gap: (grip - grip_width) / 2}
  - name: push-one-way
    frame: grasp
    axes: {y: {move_to: gap, speed: push_speed}}
    within: {force: push}
  - name: push-back
    frame: grasp
    axes: {y: {move_to: -gap, speed: push_speed}}
    within: {force: push}
  - &let-be
    name: let-be
    frame: grasp
    axes: {y: {move_to: 0}}
  - &rise
    name: rise
    frame: grasp
    axes: {z: *raised}
cleanup:
  - {<<: *let-be, name: ease-off, axes: {y: {move_by: "max(-1 mm, min(1 mm, -y))"}}}
  - {<<: *rise, name: withdraw}
