format: 1
kind: skill
name: insert-spiral
description: >-
  Presses an upright plug on the face and leads it along a widening spiral until it drops into the opening, then
  pushes it home. It needs no room to tilt, but its time grows with the square of the error.
activities: [insert]
needs: {sensors: [force]}
suits:
  - {when: clearance + chamfer >= 0.3 mm, because: The clearance and the chamfers are wide enough to fall into.}
  - {when: symmetry == 0 or chamfer >= length * sin(angle_error), because: The plug needs no search for its turn.}
  - {when: span == 0, because: There is one pin to find.}
takes: 1.5 s + (3 * position_error + 4 mm + depth) / touch_speed + 2 * position_error * position_error / (pitch * search_speed)
starts:
  - {frame: mouth, tool: tip, position: [0, 0, position_error + 5 mm + length * sin(angle_error)]}
sheet:
  precondition: The plug is held over the opening, with a flat face all round that.
  interruptions: The spiral covers the whole error without a drop, or the plug jams, three times over.
  completion: The plug stands still under the full push.
  quality: It is within 0.3 mm of the mate's depth, counted from the face that it touched.
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out."}
  tip: {type: frame, description: "The centre of the plug's leading end. Mated, it has the axes of the mouth."}
  depth: {type: length, description: From the mouth to the seat.}
  length: {type: length, description: The size of the opening along x.}
  clearance: {type: length, description: The least radial gap.}
  chamfer: {type: length, min: 0, description: The radial lead-in of both parts together.}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the mouth may be along each axis.}
  angle_error: {type: angle, default: 2 deg, min: 0, description: How far it may be turned about each axis.}
  pitch: {type: length, default: clearance + chamfer, min: 0.05 mm, description: From one turn to the next.}
  search_speed: {type: speed, default: "min(15 mm/s, pitch * 20 Hz)", min: 0.5 mm/s, max: 50 mm/s, description: Across the face.}
  touch_speed: {type: speed, default: 12 mm/s, min: 0.5 mm/s, max: 50 mm/s, description: Towards a surface.}
  press:
    type: force
    default: min(5 N, max(1.5 N, arm_stiffness * 0.6 mm))
    min: 1 N
    description: The force that keeps contact during the search.
  push: {type: force, default: 12 N, min: 2 N, description: The force that seats the plug.}
  give: {type: damping, default: "max(arm_stiffness * 32 ms, 150 N*s/m)", description: Lower gives way more readily.}
  swivel: {type: angular_damping, default: "1 N*m*s/rad * max(1, length / 10 mm)", description: The same for turning.}
actions:
  - name: approach
    description: Move so far to one side that the plug cannot fall in yet.
    frame: mouth
    tool: tip
    axes:
      x: {move_to: -(position_error + clearance + chamfer + 0.5 mm)}
      y: {move_to: 0}
      z: {move_to: position_error + 1.5 mm + length * sin(angle_error)}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
  - name: find-face
    description: Touch the face, to learn the height from which depth is counted.
    frame: mouth
    tool: tip
    axes: {z: {velocity: -touch_speed}}
    until: fz >= press / 2
    remember: {face: z + fz / arm_stiffness}
    within: {travel: 2 * position_error + 4 mm + 2 * length * sin(angle_error) + press / arm_stiffness}
  - name: lift
    frame: mouth
    tool: tip
    axes: {z: {move_to: face + 0.7 mm}}
  - name: centre
    frame: mouth
    tool: tip
    axes: {x: {move_to: 0}, y: {move_to: 0}, rx: {move_to: 0}, ry: {move_to: 0}, rz: {move_to: 0}}
  - name: land
    frame: mouth
    tool: tip
    axes: {z: {velocity: -touch_speed}}
    until: fz >= press / 2 or z < face - 1 mm
  - name: search
    description: It is over the opening once it has sunk, or once a wall pushes back harder than friction can.
    frame: mouth
    tool: tip
    axes:
      z: {force: press, damping: give, speed: touch_speed}
    patterns:
      - type: spiral
        amplitude: {x: &radius 1.42 * position_error + pitch, y: *radius}
        pitch: pitch * (1 - attempt / 4)
        speed: search_speed
    until: z + fz / arm_stiffness < face - 0.8 mm or held(hypot(fx, fy) >= 1.2 * press, 12 ms)
    within: {time: 5 s + 16 * (position_error + pitch) * (position_error + pitch) / (pitch * search_speed)}
    on_failure: {go_to: back-out, retries: 2}
  - name: push-home
    description: Give way on every axis, until the plug stands still at its full depth below the face.
    frame: mouth
    tool: tip
    axes:
      x: &yielding {compliant: true, damping: give}
      y: *yielding
      z: {force: push, damping: give, speed: touch_speed}
      rx: &swivelling {compliant: true, damping: swivel, mass: swivel * 80 ms, speed: 8 deg/s}
      ry: *swivelling
      rz: *swivelling
    until: held(z + fz / arm_stiffness < face - depth + 0.3 mm and abs(vz) < 1 mm/s, 0.1 s)
    within: {time: 3 s + (depth + push / arm_stiffness) / touch_speed, travel: depth + 5 mm + push / arm_stiffness}
    next: done
    on_failure: {go_to: back-out, retries: 2}
  - name: back-out
    description: Come free, giving way as in the push, and search again with closer turns.
    frame: mouth
    tool: tip
    axes:
      x: *yielding
      y: *yielding
      z: {move_to: face + 1 mm, speed: 25 mm/s}
      rx: *swivelling
      ry: *swivelling
      rz: *swivelling
    bounds: {fz: {min: -1.5 * push}}
    within: {time: 4 s + depth / 10 mm/s}
    next: centre
