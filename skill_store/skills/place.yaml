format: 1
kind: skill
name: place
description: Lowers a part until it rests, giving way sideways so that a lead-in can guide it.
activities: [place]
needs: {sensors: [force]}
suits:
  - {when: clearance + chamfer >= position_error, because: The clearance and the lead-in take up the error.}
takes: (depth + position_error + 5 mm) / speed + 0.5 s
sheet:
  precondition: The part is held above its seat.
  interruptions: It meets something above the seat that it does not slide off, or finds nothing to rest on.
  completion: The part presses lightly on what is below it.
  quality: It is as low as the seat, within the error. A rim that is lower than twice the error cannot be told from it.
  source: Zeiss 2014, Table C.3.
parameters:
  mouth: {type: frame, description: "The centre of the opening or of the spot, with z pointing out."}
  tip: {type: frame, description: The centre of the part's underside.}
  depth: {type: length, default: 0, min: 0, description: From the mouth to the seat.}
  position_error: {type: length, default: 2 mm, min: 0, description: How far off the seat may be.}
  touch: {type: force, default: 3 N, min: 0.5 N, description: The force that counts as resting.}
  speed: {type: speed, default: "min(50 mm/s, 250 N/s / arm_stiffness)", min: 1 mm/s, max: 100 mm/s}
actions:
  - name: line-up
    frame: mouth
    tool: tip
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: position_error + 1 mm, acceleration: 2 m/s^2}
      rx: {move_to: 0}
      ry: {move_to: 0}
  - name: lower
    frame: mouth
    tool: tip
    axes:
      x: &yielding {compliant: true}
      y: *yielding
      z: {velocity: -speed}
    until: held(fz >= touch, 8 ms)
    within: {travel: depth + 3 * position_error + 3 mm + touch / arm_stiffness, force: 10 * touch}
  - name: settle
    description: If the part goes on down under a steady push, it had only rubbed on its lead-in.
    frame: mouth
    tool: tip
    axes:
      x: *yielding
      y: *yielding
      z: {force: touch}
    until: held(abs(vz) < 0.5 mm/s and fz > touch / 2, 60 ms) or held(fz < touch / 4, 40 ms)
    within: {time: 4 s, travel: depth + 3 * position_error + 3 mm, force: 10 * touch}
    next: [{when: fz < touch / 4, times: 8, go_to: lower}, {go_to: ease-off}]
  - name: ease-off
    description: Take the strain out of the arm, which would otherwise spring back as the tool lets go.
    frame: mouth
    tool: tip
    axes:
      x: *yielding
      y: *yielding
      z: {force: touch / 3}
    until: time >= 0.1 s
    expect: fz >= touch / 10 and abs(z + fz / arm_stiffness + depth) <= position_error + 0.3 mm
