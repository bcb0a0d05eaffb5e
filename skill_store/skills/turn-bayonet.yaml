format: 1
kind: skill
name: turn-bayonet
description: >-
  Slips a cap over its pins, and turns it to its stop while a bound keeps it lightly on them (Polverini et al., 7.2).
  The slots must lead in over the error.
activities: [bayonet]
needs: {sensors: [force]}
takes: (depth + position_error) / slip_speed + abs(twist) / turn_speed + 4.5 s
starts: [{frame: mouth, tool: tip, position: [0, 0, above], rpy: [0, 0, -twist]}]
path:
  - {frame: mouth, tool: tip, position: [0, 0, -depth], rpy: [0, 0, -twist]}
  - {frame: mouth, tool: tip, position: [0, 0, -depth]}
sheet:
  precondition: The cap is held over the pins, within reach of its slots' lead-in.
  interruptions: The cap does not go on, the axial force cannot be kept in its band, or no stop is met.
  completion: The torque about the axis has risen to that of the stop.
  quality: The stop was met where the cap is home, within the error.
  source: Parigi Polverini et al., 7.2; Zeiss 2014, 8.3.
parameters:
  mouth: {type: frame, description: "The centre of the end that takes the cap, with z pointing out."}
  tip: {type: frame, description: "The centre of the cap's leading end. Locked, it has the axes of the mouth."}
  aim: {type: frame, default: mouth, description: Where the cap is lined up.}
  depth: {type: length, description: From the mouth to the rim of the locked cap.}
  twist: {type: angle, description: The signed turn about z that locks it.}
  position_error: {type: length, default: 3 mm, min: 0, description: How far off the mouth may be along the axis.}
  angle_error: {type: angle, default: 4 deg, min: 0, description: How far off the stop may be.}
  above: {type: length, default: 25 mm, description: "The height at which it is lined up, clear of all that sticks out."}
  slip_speed: {type: speed, default: 10 mm/s, min: 0.5 mm/s, max: 30 mm/s}
  push: {type: force, default: 4 N, min: 0.5 N, description: The force that slips the cap on and straightens it.}
  least: {type: force, default: 0.2 N, description: The axial force stays above this during the turn.}
  softest: {type: stiffness, default: 0 N/m, description: The least stiffness of arms and parts together.}
  stiffest: {type: stiffness, default: arm_stiffness, description: The greatest.}
  sticking: {type: length, default: 0.022 mm, min: 0, description: How far joint friction keeps the cap from its path.}
  most:
    type: force
    default: least + 3 * (0.1 N + stiffest * sticking)
    description: The axial force stays below this. By default the band is half as wide again as noise and friction need.
  turn_speed: {type: angular_speed, default: 0.1 rad/s, min: 0.01 rad/s, max: 1 rad/s}
  tight: {type: torque, default: 0.05 N*m, description: The torque that counts as the stop.}
  swivel: {type: angular_damping, default: 1 N*m*s/rad, description: Lower lets the cap tilt more readily.}
  sluggish: {type: time, default: 80 ms, description: The lag of that tilting. A heavy tool rings with less.}
  rock: {type: angle, default: 1.2 deg, description: Less than the cap can tilt when it is on.}
  sense: {type: number, default: twist / abs(twist), description: "1 locks anticlockwise about z, -1 clockwise."}
actions:
  - name: line-up
    frame: aim
    tool: tip
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: above}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: -twist}
  - name: lower
    description: The band is narrow, so the sensor is zeroed here, with the cap in hand and nearly as it will sit.
    frame: aim
    tool: tip
    axes: {z: {move_to: position_error + 2 mm}}
    tare: true
    within: {force: 2 * push}
  - name: slip-on
    frame: mouth
    tool: tip
    axes: &pressing
      x: &yielding {compliant: true, against: stiffest}
      y: *yielding
      z: {force: push, against: stiffest, speed: slip_speed}
      rx: &swivelling {compliant: true, damping: swivel, mass: swivel * sluggish}
      ry: *swivelling
    patterns: [{type: wiggle, amplitude: {rx: rock / 2, ry: rock / 2}, frequency: 2 Hz}]
    until: held(z + fz / stiffest < position_error - depth and fz > push / 2, 0.5 s)
    within: {time: 15 s, travel: depth + 3 * position_error + 5 mm + push / stiffest}
  - name: loosen
    description: The cap has straightened only just enough to go on. Rocking takes it off the walls, where it would bind.
    frame: mouth
    tool: tip
    axes: *pressing
    # Both swings pass through their middle at 2 s. It ends just before, and coasts there.
    patterns:
      - {type: wiggle, amplitude: {rx: rock}, frequency: 1.5 Hz}
      - {type: wiggle, amplitude: {ry: rock}, frequency: 1 Hz}
    until: time >= 1.96 s
  - name: ease-off
    description: From here on the other axes ignore noise, since each reversal of a joint jolts the axial force.
    frame: mouth
    tool: tip
    axes:
      <<: &steady
        x: &calm {compliant: true, against: stiffest, filter: 8 Hz, dead_band: least / 4}
        y: *calm
        rx: &level {compliant: true, damping: 2 * swivel, mass: 2 * swivel * sluggish, filter: 5 Hz, dead_band: tight / 10}
        ry: *level
      z: {force: (least + most) / 2, against: stiffest}
    until: time >= 0.7 s
  - name: turn
    frame: mouth
    tool: tip
    axes:
      <<: *steady
      rz: {velocity: sense * turn_speed}
    bounds: &band
      fz: {min: least, max: most, stiffness: [softest, stiffest], surface_error: sticking}
    until: -sense * tz >= tight
    expect: abs(rz) <= angle_error
    within: {turn: abs(twist) + 2 * angle_error, time: 1 s + (abs(twist) + 2 * angle_error) / turn_speed}
  - name: stop
    frame: mouth
    tool: tip
    axes: *steady
    bounds: *band
    until: time >= 0.2 s
