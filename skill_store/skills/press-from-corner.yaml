format: 1
kind: skill
name: press-from-corner
description: >-
  Presses a lid over a frame that it fits without play. It lands one corner beside the frame, draws it against two
  sides, lays the lid down and presses. It then checks that the lid is down and is caught on all four sides.
activities: [press]
needs: {sensors: [force]}
suits:
  - {when: cap == 1, because: The part goes over a frame.}
  - {when: room >= 2 * miss, because: The floor beside a corner of the frame is clear to land on.}
takes: 4.3 s
sheet:
  precondition: The part is in hand, lined up above the frame.
  interruptions: A search finds no floor or wall within its reach.
  completion: The part bears the full push at its middle.
  quality: Its corner is on the floor, and it cannot be slid either way. If not, it is lifted off and tried again.
  source: Stolt 2015, 3.4
parameters:
  nook: {type: frame, description: "The frame's outer corner, on the floor, with z up and x along its longer side."}
  toe: {type: frame, description: "The inner corner of the part's rim. Seated, it has the axes of the nook."}
  extent: {type: length, min: 1 mm, description: The frame's size along x.}
  breadth: {type: length, description: Its size along y; negative if it lies towards -y from the nook.}
  depth: {type: length, description: The frame's height.}
  fit_force: {type: force, description: What it takes to press the part home.}
  position_error: {type: length, default: 3 mm, min: 0}
  angle_error: {type: angle, default: 2 deg, min: 0}
  miss:
    type: length
    default: position_error + extent / 2 * sin(angle_error)
    description: How far the toe may be from where it is meant to be.
  side: {type: number, default: breadth / abs(breadth)}
  pitch_up:
    type: angle
    default: angle_error + atan(0.4 * depth / (extent - 2 * miss))
    description: The tilt along x while it searches. With more, the long wall could pass over the frame.
  roll_up: {type: angle, default: angle_error + atan(depth / (abs(breadth) - 2 * miss)), min: 0, max: 30 deg}
  search_speed: {type: speed, default: "min(20 mm/s, 200 N/s / arm_stiffness)", min: 1 mm/s, max: 60 mm/s}
  turn_speed: {type: angular_speed, default: 12 deg/s, min: 1 deg/s, max: 30 deg/s}
  touch: {type: force, default: 2 N, min: 1 N, description: The force that counts as a contact and is then kept.}
  push: {type: force, default: 1.5 * fit_force + 2 * touch, description: The force that seats the part.}
actions:
  - name: tilt
    description: Lower the toe, and turn the long wall so that the frame's corner will be the first to meet it.
    frame: nook
    tool: toe
    axes:
      x: {move_to: -miss}
      y: {move_to: -side * miss}
      z: {move_to: depth + miss}
      rx: {move_to: side * roll_up}
      ry: {move_to: -pitch_up}
      rz: {move_to: -side * angle_error}
  - name: find-floor
    frame: nook
    tool: toe
    axes: {z: {velocity: -search_speed}}
    until: held(fz >= touch, 8 ms)
    within: {travel: depth + 2 * miss + 1 mm + 2 * touch / arm_stiffness}
  - name: find-side
    frame: nook
    tool: toe
    axes:
      y: {velocity: side * search_speed}
      z: &resting {force: touch}
    until: held(-side * fy >= touch / 2 + fz / 2, 20 ms)
    within: {travel: 2 * miss + 1 mm + 4 * touch / arm_stiffness}
    on_failure: &again {go_to: back-out, retries: 2}
  - name: find-end
    frame: nook
    tool: toe
    axes:
      x: {velocity: search_speed}
      y: {force: -side * touch}
      z: *resting
    until: held(-fx >= touch / 2 + (fz - side * fy) / 2, 20 ms)
    within: {travel: 2 * miss + 1 mm + 4 * touch / arm_stiffness}
    on_failure: *again
  - name: clear-far-end
    description: With the toe in the corner, the far end can rise until only the toe is on the floor.
    frame: nook
    tool: toe
    axes: &cornered
      x: {force: -touch}
      y: {force: -2 * side * touch}
      z: {force: 1.5 * touch}
      ry: {move_to: -angle_error - atan(depth / extent)}
  - name: square-up
    description: Turn the long wall to the frame, until the force on it moves away from the corner.
    frame: nook
    tool: toe
    axes:
      <<: *cornered
      ry: hold
      rz: {torque: -0.4 * side * touch * extent, damping: 0.4 * touch * extent / (8 deg/s), speed: 8 deg/s}
    until: held(-side * tz >= 0.35 * touch * extent, 40 ms) and time >= 0.1 s
    remember: {ground: z + fz / arm_stiffness}
    within: {time: 3 s, turn: 2 * angle_error + 2 deg}
    on_failure: *again
  - name: lower-side
    description: Lay the long wall on the floor.
    frame: nook
    tool: toe
    axes:
      x: {force: -touch}
      y: {force: -2 * side * touch}
      z: {force: 3 * touch}
      ry: {torque: -2 * touch * extent, damping: 2 * touch * extent / turn_speed, speed: turn_speed}
      rz: {torque: -0.6 * side * touch * extent, damping: 1 N*m*s/rad}
    until: held(ty <= -1.5 * touch * extent, 12 ms)
    within: {time: 3 s, turn: 2 * angle_error + atan(depth / extent) + 2 deg}
    on_failure: *again
  - name: close
    description: Turn about the long wall, until the other one bears half the push.
    frame: nook
    tool: toe
    centre: [extent / 2, 0, 0]
    axes:
      x: {force: -touch / 2}
      y: {force: -2 * side * touch}
      z: {force: push}
      rx: {torque: 0.8 * push * breadth, damping: 0.8 * push * abs(breadth) / turn_speed, speed: turn_speed}
      ry: &giving {compliant: true, damping: 2.2 N*m*s/rad}
      rz: *giving
    until: held(side * tx >= 0.55 * push * abs(breadth), 12 ms)
    within: {time: 4 s, turn: roll_up + angle_error + 2 deg}
    on_failure: *again
  - name: press
    frame: nook
    tool: toe
    centre: &middle [extent / 2, breadth / 2, 0]
    axes: {x: compliant, y: compliant, z: {force: push}, rx: *giving, ry: *giving, rz: *giving}
    until: time >= 0.4 s
    expect: z + fz / arm_stiffness <= ground + depth / 3
    on_failure: *again
  - name: try-near-walls
    frame: nook
    tool: toe
    axes: {x: {force: -2 * touch}, y: {force: -2 * side * touch}, z: {force: touch / 2}}
    until: held(fx <= -1.7 * touch and -side * fy >= 1.7 * touch and fz <= touch, 20 ms)
    remember: {home_x: x + fx / arm_stiffness, home_y: y + fy / arm_stiffness}
    within: &briefly {time: 0.6 s}
    on_failure: *again
  - name: try-far-walls
    description: A wall that lies on top of the frame would let the part slide back.
    frame: nook
    tool: toe
    axes: {x: {force: 2 * touch}, y: {force: 2 * side * touch}, z: {force: touch / 2}}
    until: held(fx >= 1.7 * touch and side * fy >= 1.7 * touch, 20 ms)
    interrupt: hypot(x + fx / arm_stiffness - home_x, y + fy / arm_stiffness - home_y) > 0.7 mm
    within: *briefly
    on_failure: *again
  - name: ease-off
    frame: nook
    tool: toe
    axes: &unloading {x: compliant, y: compliant, z: {force: touch / 2}}
    until: time >= 0.15 s
    next: done
  - name: back-out
    frame: nook
    tool: toe
    centre: *middle
    axes:
      <<: *unloading
      z: {move_by: depth + 2 mm + (fz + fit_force) / arm_stiffness, speed: 40 mm/s}
      rx: *giving
      ry: *giving
    next: [{times: 1, go_to: tilt}, {go_to: not-seated}]
  - name: not-seated
    description: In two tries the part did not go down over its frame. One of them is missing, bent or blocked.
    frame: nook
    tool: toe
    axes: {z: {move_by: depth}}
    next: failed
cleanup:
  - name: unload
    frame: nook
    tool: toe
    axes: {x: compliant, y: compliant, z: compliant}
    until: time >= 0.3 s
