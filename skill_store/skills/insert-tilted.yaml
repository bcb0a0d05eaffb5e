format: 1
kind: skill
name: insert-tilted
description: >-
  Puts a plug in a hole, or a bore on a shaft, that is not quite where it should be. It tilts the plug, slides the low
  edge into the opening, straightens up and pushes home. It needs no chamfer, and can go on to a second pin.
activities: [insert]
needs: {sensors: [force]}
takes: 1.5 s + (3 * position_error + 4 mm + depth) / touch_speed + run_up / search_speed + tilt / turn_speed
starts:
  - {frame: mouth, tool: tip, position: [0, 0, position_error + 5 mm + length * sin(angle_error)]}
sheet:
  precondition: The plug is held over the opening, with a flat face beside that and room to tilt.
  interruptions: The search misses the opening in all five lanes, or the plug jams three times.
  completion: The plug stands still under the full push.
  quality: It is within 0.3 mm of the mate's depth, counted from the face that it touched.
  source: Stolt 2015, 3.3
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out."}
  tip: {type: frame, description: "The centre of the plug's leading end. Mated, it has the axes of the mouth."}
  lead: {type: frame, description: The edge of that end which finds the opening.}
  lead_x: {type: length, description: "Where the lead is from the tip: at +x on a peg, at -x on a bore."}
  lead_y: {type: length, default: 0 mm}
  depth: {type: length, description: From the mouth to the seat.}
  length: {type: length, description: The size of the opening along x.}
  width: {type: length, default: length, description: The size of the opening along y.}
  symmetry: {type: number, default: 0, min: 0, description: That of the mate; 0 for a round one.}
  keyed: {type: number, default: "min(symmetry, 1)", description: 1 if the plug must find its turn too.}
  span: {type: length, default: 0 mm, description: "The x of a second pin that goes in too, on the side that is lifted."}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the mouth may be along each axis.}
  angle_error: {type: angle, default: 2 deg, min: 0, description: How far it may be turned about each axis.}
  search_speed: {type: speed, default: 8 mm/s, min: 0.5 mm/s, max: 50 mm/s, description: Across the face.}
  touch_speed: {type: speed, default: 12 mm/s, min: 0.5 mm/s, max: 50 mm/s, description: Towards a surface.}
  turn_speed: {type: angular_speed, default: 10 deg/s, min: 1 deg/s, max: 45 deg/s, description: While straightening.}
  press:
    type: force
    default: min(5 N, max(1.5 N, arm_stiffness * 0.6 mm))
    min: 1 N
    description: The force that keeps contact during the search. A soft arm gets less, or it flings the plug at the rim.
  lean:
    type: force
    default: press * (1 + keyed)
    description: Against the far wall. A corner must slide along a wall into its own, and needs more than a round plug.
  push: {type: force, default: 12 N, min: 2 N, description: The force that seats the plug.}
  tilt: {type: angle, default: 12 deg, min: 0, max: 30 deg}
  side: {type: number, default: lead_x / abs(lead_x), description: "1 tilts the +x side down, -1 the -x side."}
  run_up:
    type: length
    default: position_error + 1.5 mm
    description: How far short of the opening the plug comes down, so that it always starts on the near side.
  lane:
    type: length
    default: min(0.35 * width, 0.7 * position_error + 0.3 mm)
    description: How far to the side of the last one each new search runs.
  give: {type: damping, default: "max(arm_stiffness * 32 ms, 150 N*s/m)", description: Lower gives way more readily.}
  swivel: {type: angular_damping, default: "1 N*m*s/rad * max(1, width / 10 mm, abs(span) / 10 mm)", description: For tilting.}
  spin: {type: angular_damping, default: keyed * 0.5 N*m*s/rad + (1 - keyed) * swivel, description: For turning as it enters.}
actions:
  - name: approach
    description: Move beside the opening, clear of the highest that its face can be.
    frame: mouth
    tool: tip
    axes:
      x: {move_to: -run_up}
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
    remember: {face: z + fz / arm_stiffness, home: z + fz / arm_stiffness - depth + 0.3 mm, found: 0, found_y: 0 mm}
    within: {travel: 2 * position_error + 4 mm + 2 * length * sin(angle_error) + press / arm_stiffness}
  - name: lift
    frame: mouth
    tool: tip
    axes: {z: {move_to: face + 1 mm}}
  - name: tilt
    description: Lower the leading edge. Each new attempt takes a lane further to the left or right.
    frame: mouth
    tool: lead
    axes:
      x: {move_to: lead_x - run_up}
      y: {move_to: "found * found_y + (1 - found) * (lead_y + lane * ceil(attempt / 2) * (2 * mod(attempt, 2) - 1))"}
      z: {move_to: face + 1 mm + (1 - side) * position_error * sin(tilt)}
      rx: {move_to: 0}
      ry: {move_to: side * tilt}
      rz: {move_to: 0}
  - name: land
    frame: mouth
    tool: lead
    axes: {z: {velocity: -touch_speed}}
    until: fz >= press / 2
    within: {travel: 4 mm + (length + 2 * position_error) * sin(tilt) + press / arm_stiffness}
  - name: search
    description: Slide until the leading edge has dropped into the opening and meets its far wall.
    frame: mouth
    tool: lead
    axes:
      x: {velocity: search_speed}
      y: {compliant: true, damping: give / 2}
      z: {force: press, damping: give}
      rz: &spinning {compliant: true, damping: spin, mass: spin * 30 ms, speed: 3 deg/s}
    until: held(fx <= -1.2 * press, 12 ms)
    within: {travel: run_up + position_error + 1.5 mm + 2 * press / arm_stiffness}
    on_failure: {go_to: back-out, retries: 4}
  - name: nest
    description: Press into the wall, which centres the plug sideways.
    frame: mouth
    tool: lead
    axes: &nested
      x: {force: -lean, damping: give}
      y: {compliant: true, damping: give}
      z: {force: (1.5 - keyed / 2) * press, damping: give, speed: touch_speed}
      rz: *spinning
    until: held(hypot(vx, vy) < 2 mm/s, 0.1 s) or time >= 1.5 s
    expect: fx <= -press / 3
    remember: {found: 1, found_y: y}
    within: {travel: "max(length / 4, 2 * position_error) + lean / arm_stiffness"}
    on_failure: {go_to: back-out, retries: 4}
    next: [{when: span == 0, go_to: straighten}, {go_to: lower-second}]
  - name: lower-second
    description: With the first pin caught, straighten until the second one lands.
    frame: mouth
    tool: lead
    axes:
      <<: *nested
      ry: {move_to: -side * angle_error, speed: turn_speed}
    until: held(side * ty >= 1.2 * press * abs(span), 12 ms) or arrived or z < face - 0.8 * depth
    within: {travel: depth + length + 2 * press / arm_stiffness}
    on_failure: {go_to: back-out, retries: 2}
  - name: swing
    description: Lean on the second pin and turn about the first, to and fro, until it drops in and stops the turn.
    frame: mouth
    tool: lead
    axes:
      <<: *nested
      rx: {compliant: true, damping: swivel, mass: swivel * 80 ms, speed: 8 deg/s}
      ry: {torque: side * press * abs(span), damping: "max(swivel, give * span * span / 1 rad)", speed: turn_speed}
      rz:
        move_to: (1.3 * angle_error + atan(1 mm / max(abs(span), 20 mm))) * (1 - 2 * mod(attempt, 2))
        speed: 1 rad * search_speed / max(abs(span), 20 mm)
    until: held(abs(tz) >= press * abs(span), 12 ms) or arrived
    within: {travel: depth + length + 2 * press / arm_stiffness}
    on_failure: {go_to: back-out, retries: 2}
    next: [{when: abs(tz) >= 0.8 * press * abs(span), go_to: push-home}, {times: 3, go_to: swing}, {go_to: push-home}]
  - name: straighten
    frame: mouth
    tool: lead
    axes:
      <<: *nested
      ry: {move_to: side * angle_error / (1 + 2 * keyed), speed: turn_speed / (1 + attempt)}
    until: arrived or z < face - depth / 2 - length * sin(tilt)
    within: {travel: depth + length + 2 * press / arm_stiffness}
    on_failure: {go_to: back-out, retries: 2}
  - name: push-home
    description: Give way on every axis, until the plug is at its full depth below the face, or is stuck.
    frame: mouth
    tool: tip
    centre: &between [span / 2, 0, 0]
    axes: &pushing
      x: &yielding {compliant: true, damping: give}
      y: *yielding
      z: {force: push, damping: give, speed: touch_speed}
      rx: &swivelling {compliant: true, damping: swivel, mass: swivel * 80 ms, speed: 8 deg/s}
      ry: *swivelling
      rz: &following {compliant: true, damping: swivel, mass: swivel * 30 ms, speed: 3 deg/s}
    until: >-
      held(z + fz / arm_stiffness < home and abs(vz) < 1 mm/s, 0.1 s) or held(abs(vz) < 2 mm/s and fz > push / 2, 0.6 s)
    remember: &standing {last_z: z, last_rx: rx, last_ry: ry}
    within: {time: 3 s + (depth + push / arm_stiffness) / touch_speed, travel: depth + 10 mm + push / arm_stiffness}
    next:
      - {when: z + fz / arm_stiffness < home, go_to: settle}
      - {times: 3, go_to: wiggle}
      - {times: 2, go_to: back-out}
      - {go_to: jammed}
    on_failure: {go_to: back-out, retries: 2}
  - name: settle
    description: A flat shoulder rocks as it comes to lie, so progress is judged over a stretch of time.
    frame: mouth
    tool: tip
    centre: *between
    axes: *pushing
    until: time >= 0.15 s
    remember:
      gained: max(last_z - z, max(length, abs(span)) / 2 * sin(hypot(rx - last_rx, ry - last_ry)))
      <<: *standing
    next: [{when: gained < 0.04 mm, go_to: done}, {times: 20, go_to: settle}, {go_to: jammed}]
  - name: wiggle
    description: Shake it loose, from a wedge, a step in the wall, or the teeth of another gear. Each try turns further.
    frame: mouth
    tool: tip
    centre: *between
    axes:
      <<: *pushing
      rx: &loose {compliant: true, damping: swivel, mass: swivel * 80 ms}
      ry: *loose
      rz: *loose
    patterns:
      - {type: lissajous, amplitude: {x: 0.6 mm, y: 0.6 mm}, frequency: 2 Hz}
      - {type: wiggle, amplitude: {rz: 3 deg + (1 - keyed) * attempt * 10 deg}, frequency: 0.7 Hz / (1 + attempt)}
    until: z < last_z - 1 mm or z + fz / arm_stiffness < home or time >= 1.5 s * (1 + attempt)
    next: push-home
    on_failure: {go_to: back-out, retries: 2}
  - name: jammed
    description: The plug is stuck short of its seat. Look for something in the way, and check the sizes of the parts.
    until: time >= 0 s
    next: failed
  - name: back-out
    description: Come free, giving way as in the push, and try again.
    frame: mouth
    tool: tip
    axes:
      x: *yielding
      y: *yielding
      z: {move_to: face + 1.5 mm + length * sin(tilt), speed: 25 mm/s}
      rx: *swivelling
      ry: *swivelling
      rz: *following
    bounds: {fz: {min: -1.5 * push}}
    within: {time: 4 s + depth / 10 mm/s}
    next: tilt
