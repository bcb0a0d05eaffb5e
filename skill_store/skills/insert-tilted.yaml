format: 1
kind: skill
name: insert-tilted
description: >-
  Puts a plug in a hole, or a bore on a shaft, that is not where it should be. It tilts the plug, slides the low edge
  into the opening, straightens up and pushes home. It needs no chamfer.
activities: [insert]
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out."}
  tip: {type: frame, description: "The centre of the plug's leading end, with the axes of the mouth once mated."}
  lead: {type: frame, description: "The edge of that end which finds the opening."}
  lead_x: {type: length, description: "Where the lead is from the tip."}
  lead_y: {type: length, default: 0 mm}
  depth: {type: length, description: "From the mouth to the seat."}
  length: {type: length, description: "The size of the opening along x."}
  width: {type: length, default: length, description: "The size of the opening along y."}
  position_error: {type: length, default: 3 mm, min: 0}
  angle_error: {type: angle, default: 2 deg, min: 0}
  search_speed: {type: speed, default: 10 mm/s, min: 0.5 mm/s, max: 50 mm/s}
  touch_speed: {type: speed, default: 15 mm/s, min: 0.5 mm/s, max: 50 mm/s}
  press: {type: force, default: 5 N, min: 1 N}
  push: {type: force, default: 14 N, min: 2 N}
  tilt: {type: angle, default: 12 deg}
  give: {type: damping, default: 600 N*s/m}
  swivel: {type: angular_damping, default: 1 N*m*s/rad}
  spin: {type: angular_damping, default: 0.3 N*m*s/rad}
  turn_speed: {type: angular_speed, default: 10 deg/s}
actions:
  - name: approach
    frame: mouth
    tool: tip
    axes:
      x: {move_to: -position_error - 1.5 mm}
      y: {move_to: 0}
      z: {move_to: position_error + 1.5 mm}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
  - name: find-face
    frame: mouth
    tool: tip
    axes: {z: {velocity: -touch_speed}}
    until: fz >= press / 2
    remember: {face: z}
    within: {travel: 2 * position_error + 4 mm}
  - name: tilt
    frame: mouth
    tool: lead
    axes:
      x: {move_to: "lead_x - max(length / 2, position_error + 1.5 mm)"}
      y: {move_to: lead_y + (attempt * 1.5 - 4.5 * floor(attempt / 2)) * position_error / 2.5}
      z: {move_to: face + 1.5 mm}
      rx: {move_to: 0}
      ry: {move_to: tilt}
      rz: {move_to: 0}
  - name: land
    frame: mouth
    tool: lead
    axes: {z: {velocity: -touch_speed}}
    until: fz >= press / 2
    within: {travel: 4 mm + length * sin(tilt)}
    on_failure: {go_to: back-out, retries: 2}
  - name: search
    frame: mouth
    tool: lead
    axes:
      x: {velocity: search_speed}
      y: {compliant: true, damping: give}
      z: {force: press, damping: give}
    until: fx <= -1.2 * press
    within: {travel: "max(length / 2, position_error + 1.5 mm) + position_error + 2 mm"}
    on_failure: {go_to: back-out, retries: 2}
  - name: nest
    frame: mouth
    tool: lead
    axes:
      x: {force: -press, damping: give}
      y: {compliant: true, damping: give}
      z: {force: 1.5 * press, damping: give}
    until: held(hypot(vx, vy, vz) < 0.5 mm/s, 0.06 s) or time > 1 s
    within: {travel: length + 2 mm}
    on_failure: {go_to: back-out, retries: 2}
  - name: straighten
    frame: mouth
    tool: lead
    axes:
      x: {force: -press, damping: give}
      y: {compliant: true, damping: give}
      z: {force: 1.5 * press, damping: give}
      ry: {move_to: angle_error, speed: turn_speed}
      rz: {compliant: true, damping: spin, mass: 0.01 kg*m^2/rad}
    on_failure: {go_to: back-out, retries: 2}
  - name: push-home
    frame: mouth
    tool: tip
    axes:
      x: {compliant: true, damping: give}
      y: {compliant: true, damping: give}
      z: {force: push, damping: give}
      rx: {compliant: true, damping: swivel, mass: 0.04 kg*m^2/rad}
      ry: {compliant: true, damping: swivel, mass: 0.04 kg*m^2/rad}
      rz: {compliant: true, damping: spin, mass: 0.01 kg*m^2/rad}
    until: held(z < face - depth + 0.3 mm and abs(vz) < 0.5 mm/s, 0.1 s)
    within: {time: 4 s}
    next: done
    on_failure: {go_to: back-out, retries: 2}
  - name: back-out
    frame: mouth
    tool: tip
    axes:
      x: {compliant: true, damping: give}
      y: {compliant: true, damping: give}
      z: {move_to: face + 4 mm, speed: 20 mm/s}
      rx: {compliant: true, damping: swivel, mass: 0.04 kg*m^2/rad}
      ry: {compliant: true, damping: swivel, mass: 0.04 kg*m^2/rad}
    next: tilt
