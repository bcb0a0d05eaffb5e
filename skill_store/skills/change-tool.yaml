format: 1
kind: skill
name: change-tool
description: Leaves the arm's tool in its stand, and takes another from the stand beside it.
activities: [change-tool]
needs: {hand: empty}
takes: 4 * above / speed + 2 s
starts: [{frame: old_stand, tool: old, position: [0, 0, above]}]
path:
  - {frame: old_stand, tool: old}
  - {frame: old_stand, tool: old, position: [0, 0, above]}
  - {frame: new_stand, tool: new, position: [0, 0, above]}
  - {frame: new_stand, tool: new}
  - {frame: new_stand, tool: new, position: [0, 0, above]}
sheet:
  precondition: The tool is empty, and the way over both stands is free. Each stand is within 2 mm and 2° of its frame.
  interruptions: The tool meets something on its way into or out of a stand.
  completion: The new tool is lifted out of its stand.
  quality: The changer reports that it has let go of the one tool, and locked the other.
  source: Stolt 2015, 3.3.
parameters:
  old: {type: frame, description: The tool that the arm has.}
  old_stand: {type: frame, description: "Its stand: the frame NAME.stand."}
  new: {type: frame, description: The tool to take.}
  new_stand: {type: frame}
  above: {type: length, default: 40 mm, min: 5 mm, description: How far a tool or the flange rises to be clear.}
  speed: {type: speed, default: 150 mm/s, min: 1 mm/s, max: 500 mm/s}
actions:
  - name: hover
    frame: old_stand
    tool: old
    requires: coupled
    axes:
      <<: &lined-up
        x: &there {move_to: 0, speed: 2 * speed, acceleration: 1.5 m/s^2}
        y: *there
        rx: &square {move_to: 0, speed: 90 deg/s}
        ry: *square
        rz: *square
      z: {<<: *there, move_to: above}
  - name: park
    frame: old_stand
    tool: old
    axes: &down {z: {<<: *there, speed: speed}}
    within: &gently {force: 15 N}
  - name: unlock
    gripper: uncouple
    next: [{when: coupled, go_to: stuck}, {go_to: leave}]
  - name: leave
    frame: old_stand
    tool: old
    axes: &up {z: {<<: *there, move_to: above, speed: speed}}
  - name: clear
    description: The flange crosses above the longer of the two tools.
    frame: new_stand
    tool: new
    axes: {z: {<<: *there, move_to: "max(z, above)"}}
  - name: cross
    frame: new_stand
    tool: new
    axes: *lined-up
  - name: dock
    frame: new_stand
    tool: new
    axes: *down
  - name: lock
    gripper: couple
    next: [{when: coupled, go_to: lift}, {go_to: not-there}]
  - name: lift
    frame: new_stand
    tool: new
    axes: *up
    within: *gently
    next: done
  - name: stuck
    description: The changer did not let go. The tool holds a part, or its stand is not where the cell has it.
    frame: old_stand
    tool: old
    axes: *up
    next: failed
  - name: not-there
    description: The changer found no tool. The stand is not where the cell has it.
    frame: new_stand
    tool: new
    axes: *up
    next: failed
