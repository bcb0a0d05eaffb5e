format: 1
kind: skill
name: screw
description: >-
  Puts a nut or a screw on its thread and runs it down in strokes, letting go to wind the wrist back, until the torque
  says that it is tight. One that misses the thread or binds on it is taken off and put on again.
activities: [screw]
needs: {tool: parallel, sensors: [force]}
takes: 2.5 s + (turns + 1) * (2 * 360 deg / speed + 360 deg / stroke * 1 s)
starts: [{frame: mouth, tool: tip, position: [0, 0, above]}]
path:
  - {frame: mouth, tool: tip}
  - &quarter {frame: tool, rpy: [0, 0, sense * stroke / 4]}
  - *quarter
  - *quarter
  - *quarter
sheet:
  precondition: The fingers hold the nut about its axis, and the wrist can turn a whole stroke in the sense of tightening.
  interruptions: >-
    The nut stops above the thread, does not advance as it turns, or binds early: it is taken off and tried again. The
    fingers lose it, or it runs past its depth: the skill fails.
  completion: The torque has reached 'tight'.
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
  position_error: {type: length, default: 2 mm, min: 0, description: How far off the thread may be along each axis.}
  nose: {type: length, default: 0 mm, min: 0, description: How far anything stands out above the thread's start.}
  above: {type: length, default: nose + position_error + 4 mm, description: The height at which it is lined up.}
  stroke: {type: angle, default: 270 deg, min: 45 deg, description: How far the wrist turns with one grip.}
  speed:
    type: angular_speed
    default: min(270 deg/s, 4.5 * tightening / 1 s)
    min: 10 deg/s
    description: A hard joint gets less, so that the wrist can stop before it is tight.
  return_speed: {type: angular_speed, default: 270 deg/s, min: 10 deg/s, description: With open fingers.}
  spin_up: {type: time, default: 0.25 s, min: 0.05 s, description: In which the wrist gets to that speed.}
  gap: {type: length, default: 3 mm, description: How much wider than the nut the fingers open.}
  press: {type: force, default: 4 N, min: 1 N, description: The force that seats it on the thread's start.}
  side: {type: force, default: 8 N, description: A side force above this means a bad grip.}
  shift: {type: length, default: position_error + 1 mm, description: How far to the side each new attempt aims.}
  stiffness: {type: stiffness, default: arm_stiffness, description: The greatest of arms and parts together.}
  swivel: {type: angular_damping, default: 1 N*m*s/rad, description: Lower lets the nut tilt more readily.}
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
    remember: {turned: 0 deg, wound: 0 deg, held_at: grip, top: z}
  - name: put-on
    description: Pressed on the thread's start, the nut centres and straightens itself.
    frame: mouth
    tool: tip
    axes: &pressing
      x: &yielding {compliant: true, against: stiffness}
      y: *yielding
      z: {force: press, against: stiffness, speed: 30 mm/s}
      rx: &swivelling {compliant: true, damping: swivel}
      ry: *swivelling
    until: held(fz > 0.7 * press and abs(vz) < 5 mm/s, 0.35 s)
    within: {time: 5 s, travel: above + depth + 3 * position_error + press / stiffness + 3 mm}
  - name: find-start
    description: Heights are taken without force, so that the give of the arms is not in them.
    frame: mouth
    tool: tip
    axes: &easing
      <<: *pressing
      z: *yielding
      rz: {velocity: 0, acceleration: return_speed / spin_up}
    until: &eased held(abs(fz) < 0.25 N and hypot(fx, fy) < 0.5 N and abs(wz) < 1 deg/s, 40 ms) or time > 1 s
    remember: {top: z}
    expect: z < position_error + 1 mm
    on_failure: {go_to: lift-off, retries: 4}
  - name: run-down
    frame: mouth
    tool: tip
    axes:
      <<: *pressing
      z: {force: press / 2, against: stiffness}
      rz: {move_by: sense * stroke, speed: speed, acceleration: return_speed / spin_up}
    until: arrived or held(-sense * tz > 0.4 * tight, 8 ms) or hypot(fx, fy) > side
    remember: {wound: turn, snug: -sense * tz / tight}
    within: &turning {time: 2 s + 2 * stroke / speed, torque: 4 * tight + 0.5 N*m}
  - name: halt
    frame: mouth
    tool: tip
    axes: *easing
    until: *eased
    remember: {wound: wound + turn, back: wound + turn, run: top - z}
    expect: top - z < depth + pitch / 2
    next:
      - {when: snug > 0.4 and run < depth - pitch / 2, times: 2, go_to: unscrew}
      - {when: run < (turned + wound) / 360 deg * pitch - 1.5 * pitch and run < depth - pitch / 2, times: 2, go_to: unscrew}
      - {when: snug > 0.4, go_to: tighten}
      - {go_to: let-go}
  - name: tighten
    frame: mouth
    tool: tip
    axes:
      <<: *pressing
      z: *yielding
      rz: {move_by: "sense * max(stroke - wound, 0)", speed: 1.2 * tightening / 1 s, acceleration: return_speed / spin_up}
    until: arrived or held(-sense * tz >= tight, 8 ms)
    remember: {wound: wound + turn, back: "min(wound + turn, 1.5 * tightening)", snug: -sense * tz / tight}
    within: *turning
    next: [{when: snug >= 1, go_to: settle}, {go_to: let-go}]
  - name: let-go
    gripper: {width: grip + gap}
  - name: wind-back
    frame: mouth
    tool: tip
    axes: {rz: {move_by: -sense * back, speed: return_speed, acceleration: return_speed / spin_up}}
    remember: {turned: turned + back, wound: wound - back}
    within: {force: side}
  - name: grip-again
    gripper: close
    expect: abs(grip - held_at) < held_at / 5 and turned < (turns + 2) * 360 deg + tightening
    next:
      - {when: snug > 0.4, times: 3, go_to: tighten}
      - {times: 200, go_to: run-down}
      - {go_to: failed}
  - name: unscrew
    description: Pulled lightly, it comes away when it is off the thread.
    frame: mouth
    tool: tip
    axes:
      <<: *pressing
      z: {force: -press / 4, against: stiffness, speed: 5 mm/s}
      rz: {move_by: -sense * wound, speed: speed / 2, acceleration: return_speed / spin_up}
    within: {time: 2 s + 4 * stroke / speed, torque: 4 * tight + 0.5 N*m}
    remember: {wound: 0 deg}
    next: [{when: z > top + pitch, go_to: lift-off}, {go_to: open-up}]
  - name: open-up
    gripper: {width: grip + gap}
  - name: wind-on
    frame: mouth
    tool: tip
    axes: {rz: {move_by: sense * stroke, speed: return_speed, acceleration: return_speed / spin_up}}
    remember: {wound: stroke}
    within: {force: side}
  - name: grip-to-unscrew
    gripper: close
    expect: abs(grip - held_at) < held_at / 5
    next: [{times: 6, go_to: unscrew}, {go_to: failed}]
  - name: lift-off
    frame: mouth
    tool: tip
    axes: {z: {move_to: above}}
    next: [{times: 6, go_to: line-up}, {go_to: failed}]
  - name: settle
    frame: mouth
    tool: tip
    axes:
      <<: *easing
      rz: *swivelling
    until: held(abs(tz) < tight / 8, 40 ms) or time > 1 s
    expect: abs(top - z - depth) < pitch / 2 and turned + wound > (turns - 0.25) * 360 deg
