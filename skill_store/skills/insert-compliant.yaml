format: 1
kind: skill
name: insert-compliant
description: >-
  Drives a plug into a hole at a steady speed, giving way on every other axis (Polverini et al., 6.2). If it jams, it
  backs out and tries again (Zeiss 2014, 12.1.3). The chamfers of the two parts must be wider than the error.
activities: [insert]
needs: {sensors: [force]}
suits:
  - when: capture >= hypot(position_error, (length / 2 + abs(span)) * sin(angle_error))
    because: The clearance and the chamfers take up the error.
  - {when: depth > 2 * depth_error, because: The seat is deep enough to be told from the rim.}
takes: (depth + position_error) / speed + 0.8 s
starts:
  - {frame: mouth, tool: tip, position: [0, 0, depth_error + speed * 0.1 s]}
sheet:
  precondition: The plug is held over the opening, within reach of the chamfers.
  interruptions: It jams above its seat, three times over; or it finds no seat.
  completion: The axial force has risen near the seat, and stays while the plug stands still.
  quality: The plug rests at the mate's depth, within the error. A jam within that band is taken for the seat.
  source: Parigi Polverini et al., 6.2; Zeiss 2014, 8.1
parameters:
  mouth: {type: frame, description: "The centre of the opening, with z pointing out. Another arm may carry it."}
  tip: {type: frame, description: The centre of the plug's leading end.}
  aim: {type: frame, default: mouth, description: Where the plug is lined up.}
  depth: {type: length, description: From the mouth to the seat.}
  length: {type: length, default: 0 mm, description: The size of the plug along x.}
  clearance: {type: length, default: 0.2 mm, description: A tighter fit is entered more slowly.}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the mouth may be along each axis.}
  angle_error: {type: angle, default: 2 deg, min: 0, description: How far it may be turned about each axis.}
  depth_error:
    type: length
    default: position_error + length / 2 * sin(angle_error)
    description: How far off the seat may be along the axis.
  max_force: {type: force, default: 100 N, description: What the parts can bear.}
  stiffness: {type: stiffness, default: arm_stiffness, description: The greatest of arms and parts together.}
  bottom:
    type: force
    default: max(1 N, min(4 N, max_force / 8, 5 * clearance * stiffness))
    min: 0.5 N
    description: >-
      The force that counts as the seat. A soft arm gets less in a tight fit, since it winds up while the plug binds,
      and then flings it at the seat.
  speed:
    type: speed
    default: max(2 mm/s, min(50 mm/s, clearance / 5 ms, 2 * bottom / (stiffness * 40 ms), max_force * 1 mm/s / 1 N))
    min: 1 mm/s
    max: 100 mm/s
    description: By default slow enough to stop within twice that force more, and not to dent the parts.
  lowest: {type: length, default: -(depth + 2 * depth_error + bottom / stiffness), description: Where it gives up.}
  swivel:
    type: angular_damping
    default: 1 N*m*s/rad * max(1, length / 45 mm * max(1, stiffness / 10 N/mm))
    description: Lower lets the plug turn more readily.
  sluggish: {type: time, default: 50 ms, description: The lag of that turning. A heavy tool rings with less.}
actions:
  - name: line-up
    description: Far enough out to be at full speed before the parts can touch.
    frame: aim
    tool: tip
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: depth_error + speed * 0.1 s}
      rx: {move_to: 0}
      ry: {move_to: 0}
  - name: plunge
    frame: mouth
    tool: tip
    axes: &plunging
      x: &yielding {compliant: true, against: stiffness}
      y: *yielding
      z: {velocity: -speed}
      rx: &swivelling {compliant: true, damping: swivel, mass: swivel * sluggish}
      ry: *swivelling
      rz: *swivelling
    until: fz >= bottom and z < depth_error - depth or fz >= 4 * bottom or z < lowest
    within:
      travel: depth_error + speed * 0.16 s - lowest + 2 mm
      time: 1 s + (depth_error - lowest) / speed
      force: 8 * bottom
    next: [{when: fz < bottom, go_to: no-seat}, {go_to: halt}]
  - name: halt
    description: If the force fades as the plug stops, it had only rubbed, and goes on.
    frame: mouth
    tool: tip
    axes:
      <<: *plunging
      z: hold
    until: fz < bottom / 2 or time >= 0.3 s
    within: {force: 8 * bottom}
    next:
      - {when: fz < bottom / 2, times: 10, go_to: plunge}
      - {go_to: ease-off}
  - name: ease-off
    description: Take the strain out of the arms, which would otherwise spring back as the fingers open.
    frame: mouth
    tool: tip
    axes:
      <<: *plunging
      z: {force: "max(bottom / 4, 0.5 N)", against: stiffness}
    until: time >= 0.3 s
    within: {force: 8 * bottom}
    next:
      - {when: fz < 0.15 N, times: 5, go_to: plunge}
      - {when: fz >= 0.15 N and abs(z + fz / stiffness + depth) <= depth_error, go_to: done}
      - {go_to: back-out}
  - name: back-out
    frame: mouth
    tool: tip
    axes:
      <<: *plunging
      z: {move_to: depth_error + 1 mm, speed: speed}
    within: {force: 8 * bottom}
    next: [{times: 2, go_to: line-up}, {go_to: blocked}]
  - name: no-seat
    description: The plug went past its seat and met nothing. A part is missing, or is not where the cell has it.
    until: time >= 0 s
    next: failed
  - name: blocked
    description: The plug stopped away from its seat three times. The opening is blocked, or further off than the error.
    until: time >= 0 s
    next: failed
