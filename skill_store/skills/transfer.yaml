format: 1
kind: skill
name: transfer
description: Takes the tool, and what it holds, through free space without stopping on the way.
activities: [transfer]
needs: {hand: any}
takes: 1.2 s
starts: [{frame: target, tool: tip}]
path: [{frame: target, tool: tip}]
sheet:
  precondition: The way is free. The planner gives postures that make it so; without any it is straight in the joints.
  interruptions: A force above 'bump', which the inertia of tool and part must stay below.
  completion: The tip is at the target.
  source: Zeiss 2014, Table C.1.
parameters:
  target: {type: frame}
  tip: {type: frame, default: tool, description: What goes to the target.}
  via: {type: path, default: [], description: The postures whose corners it rounds on the way.}
  speed: {type: number, default: 0.5, min: 0.01, max: 1, description: As a share of the joints' top speed.}
  gap: {type: length, default: -1 mm, description: What empty fingers open or close to on the way. Below zero they stay.}
  bump: {type: force, default: 40 N, min: 1 N, description: The force that counts as a collision.}
actions:
  - name: set-off
    next: [{when: gap >= 0, go_to: move-and-shape}, {go_to: move}]
  - name: move
    tool: tip
    joints: &there {to: target, via: via, speed: speed}
    within: &gently {force: bump, time: 15 s / speed}
    next: done
  - name: move-and-shape
    tool: tip
    joints: *there
    gripper: {width: "max(gap, 0 mm)"}
    within: *gently
