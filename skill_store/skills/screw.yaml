format: 1
kind: skill
name: screw
description: >-
  Puts a nut or a screw on its thread and runs it down in strokes, letting go to wind the wrist back. The torque says
  when it is tight, or else side force and turns. One that misses the thread or binds is taken off and put on again.
activities: [screw]
needs: {tool: parallel, sensors: [force]}
takes: >-
  1 s + (turns + 0.5) * (360 deg / speed + 360 deg / return_speed + 360 deg / stroke * (2 * spin_up + 0.3 s))
starts: [{frame: mouth, tool: tip, position: [0, 0, above]}]
path:
  - {frame: mouth, tool: tip}
  - &quarter {frame: tool, rpy: [0, 0, sense * stroke / 4]}
  - *quarter
  - *quarter
  - *quarter
sheet:
  precondition: The fingers hold the nut about its axis, and the wrist has room to tighten by a whole stroke.
  interruptions: >-
    The nut stops above the thread, does not advance as it turns, or binds early: it is taken off and tried again. The
    fingers lose it, or it runs past its depth: the skill fails.
  completion: >-
    The torque has reached 'tight'. If it is 'counted': a side force after the least turn that can make it tight, or
    else three quarters of a turn more than tightening takes at its seat.
    That trusts the fingers to slip at the right torque.
  quality: The nut has run down its depth to within half a pitch, in no fewer turns than that takes.
  source: Stolt 2015, 3.3 and Fig. 3.14; Zeiss 2014, Table 8.9
parameters:
  mouth: {type: frame, description: "The centre of the thread's start, with z pointing out. Another arm may carry it."}
  tip: {type: frame, description: The centre of the nut's leading face.}
  depth: {type: length, description: From the thread's start to the seat.}
  pitch: {type: length}
  tight: {type: torque, min: 0.02 N*m}
  tightening: {type: angle, default: 60 deg, description: The turn from first touching the seat to being tight.}
  sense: {type: number, default: -1, description: "-1 for a right-hand thread, 1 for a left-hand one."}
  turns: {type: number, default: depth / pitch}
  slips: {type: torque, default: 10 * tight, min: 0.9 * tight, description: At which the fingers slip round the nut.}
  counted:
    type: number
    default: "max(0, min(1, ceil(1.1 - slips / tight)))"
    min: 0
    max: 1
    description: With 1 it goes by side force and turns, not by torque. The fingers must then slip at 'tight'.
  stroke: {type: angle, default: 270 deg, min: 45 deg, description: How far the wrist turns with one grip.}
  least: {type: angle, default: turns * 360 deg + tightening, description: The least turn that can make it tight.}
  most: {type: angle, default: least + 720 deg + stroke, description: After this it gives up.}
  position_error: {type: length, default: 2 mm, min: 0, description: How far off the thread may be along each axis.}
  nose: {type: length, default: 0 mm, min: 0, description: How far anything stands out above the thread's start.}
  above: {type: length, default: nose + position_error + 4 mm, description: The height at which it is lined up.}
  wrist_speed: {type: angular_speed, default: 180 deg/s, min: 10 deg/s, description: The last joint's top speed.}
  spin_up: {type: time, default: 0.5 s, min: 0.05 s, description: The least time in which that joint gets to it.}
  return_speed: {type: angular_speed, default: 0.68 * wrist_speed, min: 5 deg/s, description: With open fingers.}
  speed:
    type: angular_speed
    default: min(return_speed, sqrt(1.15 * tightening * return_speed / spin_up))
    min: 5 deg/s
    description: A hard joint gets less, so that the wrist can stop before it is tight.
  gap: {type: length, default: 1 mm + 1.5 * position_error, description: The room over a hexagon's corners.}
  press: {type: force, default: 4 N, min: 1 N, description: The force that seats it on the thread's start.}
  side: {type: force, default: 8 N, description: A side force above this means a bad grip.}
  shift: {type: length, default: position_error + 1 mm, description: How far to the side each new attempt aims.}
  stiffness: {type: stiffness, default: arm_stiffness, description: The greatest of arms and parts together.}
  swivel: {type: angular_damping, default: 1 N*m*s/rad, description: Lower lets the nut straighten more readily.}
  wobble:
    type: angular_damping
    default: 1 N*m*s/rad * stiffness / (1.5 N/mm)
    description: The same while it turns. A seated nut is stiff against tilting, and needs more on a stiff arm.
outcomes:
  - {name: tight-by-torque}
  - {name: tight-by-side-force, description: "The fingers have slipped, and push the nut aside."}
  - {name: tight-by-count, description: It has turned on at its seat for longer than tightening takes.}
actions:
  - name: line-up
    description: After the first attempt it aims to each side in turn.
    frame: mouth
    tool: tip
    axes:
      x: {move_to: "min(attempt, 1) * shift * cos(attempt * 90 deg)"}
      y: {move_to: "min(attempt, 1) * shift * sin(attempt * 90 deg)"}
      z: {move_to: above}
      rx: {move_to: 0}
      ry: {move_to: 0}
    tare: true
    requires: counted == 0 or slips < 2 * tight
    remember: {turned: 0 deg, wound: 0 deg, down: 0, since: 0 deg, held_at: grip}
  - name: put-on
    description: Pressed on the thread's start, the nut centres and straightens itself.
    frame: mouth
    tool: tip
    axes:
      x: &yielding {compliant: true, against: stiffness}
      y: *yielding
      z: {force: press, against: stiffness, speed: 30 mm/s}
      rx: &swivelling {compliant: true, damping: swivel, mass: swivel * 50 ms}
      ry: *swivelling
    until: held(fz > 0.7 * press and abs(vz) < 5 mm/s, 0.35 s)
    within: {time: 5 s, travel: above + depth + 3 * position_error + press / stiffness + 3 mm}
  - name: find-start
    description: Heights are taken without force, so that the give of the arms is not in them.
    frame: mouth
    tool: tip
    axes: &easing
      x: *yielding
      y: *yielding
      z: *yielding
      rx: &wobbling {compliant: true, damping: wobble}
      ry: *wobbling
      rz: {velocity: 0, acceleration: return_speed / spin_up}
    until: &eased held(abs(fz) < 0.25 N and hypot(fx, fy) < 0.5 N and abs(wz) < 1 deg/s, 40 ms) or time > 1 s
    remember: {top: z}
    next: [{when: z > position_error + 1 mm, go_to: lift-off}, {go_to: run-down}]
  - name: run-down
    frame: mouth
    tool: tip
    axes:
      <<: *easing
      z: {force: press / 2, against: stiffness}
      rz: {move_by: "sense * min(stroke, most - turned)", speed: speed, acceleration: return_speed / spin_up}
    until: arrived or hypot(fx, fy) > side or counted == 0 and held(-sense * tz > 0.4 * tight, 8 ms)
    remember: {wound: turn, snug: -sense * tz / tight * (1 - counted), pushed: "hypot(fx, fy)"}
    interrupt: &wringing abs(tz) > 2.5 * tight
    within: &turning {time: 2 s + 4 * stroke / speed}
  - name: halt
    frame: mouth
    tool: tip
    axes: *easing
    until: *eased
    remember:
      wound: wound + turn
      back: wound + turn
      short: depth - pitch / 2 - (top - z)
      # 1 from when it is within half a pitch of its seat; and how far it has turned since then.
      down: "max(0, min(1, ceil((top - z - depth) / pitch + 0.5)))"
      since: (since + wound + turn) * down
    next:
      - {when: short < -pitch, go_to: overrun}
      - {when: short > 0 and snug > 0.4, times: 2, go_to: unscrew}
      - {when: short > 0 and snug > 0.4, go_to: binds}
      - {when: &idle short > 0 and top - z < ((turned + wound) / 360 deg - 1.5) * pitch, times: 2, go_to: unscrew}
      - {when: *idle, go_to: missed}
      - {when: snug > 0.4, go_to: tighten}
      - {when: counted > 0 and since >= 270 deg + tightening, go_to: counted-out}
      - {when: counted > 0 and short <= 0 and pushed > side and turned + wound >= least, go_to: pushed-aside}
      - {when: turned + wound >= most - 1 deg, go_to: slack}
      - {when: pushed > side, times: 3, go_to: let-go}
      - {when: pushed > side, go_to: binds}
      - {go_to: let-go}
  - name: tighten
    frame: mouth
    tool: tip
    axes:
      <<: *easing
      rz: {move_by: "sense * max(stroke - wound, 0)", speed: speed / 4, acceleration: return_speed / spin_up}
    until: arrived or held(-sense * tz >= tight, 8 ms)
    remember: {wound: wound + turn, back: "min(wound + turn, 1.5 * tightening)", torque_share: -sense * tz / tight}
    interrupt: *wringing
    within: *turning
    next: [{when: torque_share >= 1, go_to: settle}, {go_to: let-go}]
  - name: settle
    description: It takes the twist out of the arms, which would spring back as the fingers open.
    frame: mouth
    tool: tip
    axes: &untwisting
      <<: *easing
      rz: {compliant: true, acceleration: return_speed / spin_up}
    until: &untwisted held(abs(tz) < tight / 8, 40 ms) or time > 1 s
    expect: abs(top - z - depth) < pitch / 2 and turned + wound > (turns - 0.25) * 360 deg
    next: tight-by-torque
  - {name: counted-out, frame: mouth, tool: tip, axes: *untwisting, until: *untwisted, next: tight-by-count}
  - {name: pushed-aside, frame: mouth, tool: tip, axes: *untwisting, until: *untwisted, next: tight-by-side-force}
  - name: let-go
    gripper: &loosely {width: 1.16 * held_at + gap}
  - name: wind-back
    frame: mouth
    tool: tip
    axes:
      rz: &winding {move_by: -sense * back, speed: return_speed, acceleration: return_speed / spin_up}
    remember: {turned: turned + back, wound: wound - back}
    within: {force: side}
  - name: grip-again
    gripper: close
    next:
      - {when: &gone grip < 0.85 * held_at, go_to: lost}
      - {when: snug > 0.4, times: 3, go_to: tighten}
      - {when: snug <= 0.4, times: 500, go_to: run-down}
      - {go_to: slack}
  - name: unscrew
    frame: mouth
    tool: tip
    axes:
      <<: *easing
      z: {force: press / 4, against: stiffness}
      rz: {<<: *winding, move_by: -sense * wound, speed: speed}
    within: *turning
  - name: pull
    description: It comes away if it is off the thread.
    frame: mouth
    tool: tip
    axes:
      <<: *easing
      z: {force: -press, against: stiffness, speed: 20 mm/s}
    until: z > top + pitch + press / stiffness or held(fz < -0.7 * press, 0.1 s)
    within: {time: 5 s}
    next: [{when: fz > -0.7 * press, go_to: lift-off}, {go_to: slacken}]
  - {name: slacken, frame: mouth, tool: tip, axes: *easing, until: *eased}
  - {name: open-up, gripper: *loosely}
  - name: wind-on
    frame: mouth
    tool: tip
    axes: {rz: {<<: *winding, move_by: sense * stroke}}
    remember: {wound: stroke}
    within: {force: side}
  - name: grip-to-unscrew
    gripper: close
    next: [{when: *gone, go_to: lost}, {times: 8, go_to: unscrew}, {go_to: binds}]
  - name: lift-off
    frame: mouth
    tool: tip
    axes: {z: {move_to: above}}
    next: [{times: 4, go_to: line-up}, {go_to: missed}]
  - name: missed
    description: The nut misses its thread. One of the parts is out of place, or is not the one that the cell has.
    until: time > 0
    next: failed
  - name: binds
    description: The nut binds before it is down. It is cross-threaded, or something is in its way.
    until: time > 0
    next: failed
  - name: overrun
    description: The nut has run past its seat. A part that it should clamp is missing.
    until: time > 0
    next: failed
  - name: slack
    description: The nut has had all its turns and is not tight. Its thread is stripped, or something turns with it.
    until: time > 0
    next: failed
  - name: lost
    description: The fingers did not find the nut again. It has fallen off.
    until: time > 0
    next: failed
