format: 1
kind: skill
name: touch-and-locate
description: >-
  Touches the top of a fixed part and two of its sides with closed fingers, and ends straight above its true middle. A
  skill that runs this one keeps the result with 'remember: {found: pose}'. It does not measure how the part is turned.
activities: [locate]
needs: {hand: empty, sensors: [force]}
suits:
  - {when: "min(size_x, size_y) + probe > 2 * position_error + 2 mm", because: The top is too large to miss.}
takes: 2.8 s + 3 * margin / speed + (size_x + size_y) / 100 mm/s
starts:
  - {frame: top, position: [0, 0, margin + 5 mm]}
path:
  - {frame: top, position: [-out_x, 0, above]}
  - {frame: top, position: [0, -out_y, above]}
  - {frame: top, position: [0, 0, above]}
sheet:
  precondition: The part is fixed or clamped, with a flat top and room for the fingers on its -x and -y sides.
  interruptions: A face is not met within the error, as when the part is missing; or a finger lands on something.
  completion: The tool point is 'above' over the middle of the top.
  quality: Each side is within the error of where it should be.
parameters:
  top: {type: frame, description: "The middle of the top face, with z up and x and y across its sides."}
  size_x: {type: length, description: Of the part.}
  size_y: {type: length, default: size_x}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the part may be along each axis.}
  angle_error: {type: angle, default: 2 deg, min: 0, description: How far it may be turned about each axis.}
  probe: {type: length, default: 12 mm, description: "The size of the closed fingertips, along x and along y."}
  below: {type: length, default: 3 mm, description: How far below the top the sides are touched.}
  above: {type: length, default: 5 mm, min: 1 mm, description: The height at which it crosses the part and ends.}
  touch: {type: force, default: 2 N, min: 0.5 N, description: The force that counts as a contact.}
  speed: {type: speed, default: "min(20 mm/s, 240 N/s / arm_stiffness)", min: 0.5 mm/s, max: 50 mm/s}
  margin: {type: length, default: "position_error + max(size_x, size_y) / 2 * sin(angle_error) + 1.5 mm", description: How far from each face its search begins.}
  out_x: {type: length, default: (size_x + probe) / 2 + margin, description: Where the search along x begins.}
  out_y: {type: length, default: (size_y + probe) / 2 + margin, description: And that along y.}
actions:
  - name: hover
    frame: top
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: margin}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
    gripper: close
    expect: grip < 0.5 mm
  - name: touch-top
    frame: top
    axes: {z: {velocity: -speed}}
    until: fz >= touch
    remember: {height: z + fz / arm_stiffness}
    within: &near {travel: 2 * margin + touch / arm_stiffness}
  - name: rise-for-x
    frame: top
    axes: {z: {move_to: height + above}}
  - name: out-along-x
    frame: top
    axes: {x: {move_to: -out_x}}
  - name: down-beside-x
    frame: top
    axes: {z: {move_to: height - below}}
    within: {force: 5 * touch}
  - name: touch-x
    frame: top
    axes: {x: {velocity: speed}}
    until: -fx >= touch
    remember: {middle_x: x + fx / arm_stiffness + (size_x + probe) / 2}
    expect: abs(x + fx / arm_stiffness + (size_x + probe) / 2) <= margin - 1 mm
    within: *near
  - name: rise-for-y
    frame: top
    axes: {x: {move_by: -2 mm}, z: {move_to: height + above}}
  - name: out-along-y
    frame: top
    axes: {x: {move_to: middle_x}, y: {move_to: -out_y}}
  - name: down-beside-y
    frame: top
    axes: {z: {move_to: height - below}}
    within: {force: 5 * touch}
  - name: touch-y
    frame: top
    axes: {y: {velocity: speed}}
    until: -fy >= touch
    remember: {middle_y: y + fy / arm_stiffness + (size_y + probe) / 2}
    expect: abs(y + fy / arm_stiffness + (size_y + probe) / 2) <= margin - 1 mm
    within: *near
  - name: rise-again
    frame: top
    axes: {y: {move_by: -2 mm}, z: {move_to: height + above}}
  - name: point
    frame: top
    axes: {x: {move_to: middle_x}, y: {move_to: middle_y}}
