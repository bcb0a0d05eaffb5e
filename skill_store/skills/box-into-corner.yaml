format: 1
kind: skill
name: box-into-corner
description: >-
  Finds the floor of a fixture, slides to one wall and then along it to the other, keeping each contact as it goes
  (Stolt 2015, 6.2). It then lets the box turn until it lies flat against all three.
activities: [place]
needs: {sensors: [force]}
suits:
  - {when: room > 2 * stand_off, because: "The seat is an open corner, with room to come down beside both walls."}
takes: 0.9 s + stand_off / touch_speed + 2 * stand_off / search_speed
starts:
  - {frame: corner, tool: underside, position: [-stand_off - 5 mm, stand_off + 5 mm, stand_off + 5 mm]}
path:
  - {frame: corner, tool: underside, position: [-stand_off, stand_off, 0]}
  - {frame: corner, tool: underside}
sheet:
  precondition: The box is held over the floor, clear of both walls.
  interruptions: A search goes further than the error can explain, or the box meets something on its way in.
  completion: The box has been pressed against all three faces for long enough to lie flat.
  quality: All three faces push back, and the box is no further from its seat than the error allows.
  source: Stolt 2015, 6.2
parameters:
  corner: {type: frame, description: "Where the underside belongs. z is up, and the walls lie towards -y and +x."}
  underside: {type: frame, description: The middle of the face that meets the floor.}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the corner may be along each axis.}
  angle_error: {type: angle, default: 1 deg, min: 0, description: How far it may be turned about each axis.}
  length: {type: length, default: 40 mm, description: The size of the box along x.}
  width: {type: length, default: length, description: Along y.}
  search_speed: {type: speed, default: 22 mm/s, min: 0.5 mm/s, max: 60 mm/s, description: Towards a wall.}
  touch_speed:
    type: speed
    default: 15 mm/s
    min: 0.5 mm/s
    max: 60 mm/s
    description: Towards the floor, which stops the whole mass of the tool at once. The blow grows with this speed.
  touch: {type: force, default: 4 N, min: 1 N, description: The force that counts as a contact and is then kept.}
  stand_off:
    type: length
    default: position_error + (length + width) / 2 * sin(angle_error) + 0.5 mm
    description: How far from each face the searches begin.
  reach:
    type: length
    default: 2 * stand_off + 3 * touch / arm_stiffness + 1 mm
    description: How far each search goes before it gives up.
  swivel: {type: angular_damping, default: 3 N*m*s/rad, description: Lower lets the box turn more readily.}
actions:
  - name: approach
    description: Come as near as the error allows, and go on into the search without a stop.
    frame: corner
    tool: underside
    axes:
      x: {move_to: -stand_off}
      y: {move_to: stand_off}
      z: {move_to: stand_off}
    blend: 0.3 mm
    within: {force: 3 * touch}
  - name: find-floor
    frame: corner
    tool: underside
    axes: {z: {velocity: -touch_speed}}
    until: fz >= touch
    within: {travel: reach}
  - name: find-side-wall
    frame: corner
    tool: underside
    axes:
      y: {velocity: -search_speed}
      z: {force: touch}
      rx: &swivelling {compliant: true, damping: swivel, mass: swivel * 27 ms}
      ry: *swivelling
    until: held(fy >= touch + fz / 2, 8 ms)
    within: {travel: reach}
  - name: find-end-wall
    frame: corner
    tool: underside
    axes:
      x: {velocity: search_speed}
      y: {force: touch}
      z: {force: touch}
      rx: *swivelling
      ry: *swivelling
      rz: *swivelling
    until: held(-fx >= touch + (fy + fz) / 2, 8 ms)
    within: {travel: reach}
  - name: settle
    frame: corner
    tool: underside
    axes:
      x: {force: -1.5 * touch}
      y: {force: 1.5 * touch}
      z: {force: 2 * touch}
      rx: *swivelling
      ry: *swivelling
      rz: *swivelling
    until: time >= 0.25 s * max(1, angle_error / 1 deg)
    expect: min(-fx, fy, fz) >= touch / 2 and max(abs(x), abs(y), abs(z)) <= stand_off + 2 * touch / arm_stiffness
    within: {travel: 3 mm + 2 * touch / arm_stiffness, turn: 4 deg + 2 * angle_error}
