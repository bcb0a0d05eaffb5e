format: 1
kind: skill
name: release
description: Lets go of a part, and backs away from it along the tool.
activities: [release]
takes: retreat / speed + 0.25 s
path: [{frame: tool, position: [0, 0, retreat]}]
sheet:
  precondition: The part rests on something, or the other arm holds it.
  interruptions: The tool catches on its way out.
  completion: The tool is empty, and has backed away.
  source: Zeiss 2014, Table C.3.
parameters:
  opening: {type: length, default: 1 m, min: 0.1 mm, description: The gap to open to. By default the widest.}
  retreat: {type: length, default: 30 mm, min: 0}
  speed: {type: speed, default: 200 mm/s, min: 1 mm/s, max: 500 mm/s}
actions:
  - name: let-go
    gripper: {width: opening, payload: 0}
  - name: back-away
    frame: tool
    axes: {z: {move_by: retreat, speed: speed, acceleration: 2 m/s^2}}
    within: {force: 15 N}
