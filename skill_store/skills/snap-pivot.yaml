format: 1
kind: skill
name: snap-pivot
description: >-
  Snaps a part into a slot that it cannot hit straight. It lands one end in the slot, slides it to the side wall and
  then under the latch at that end, and swings the other end down past the second latch. It then tries to lift each end.
activities: [snap]
needs: {sensors: [force]}
suits:
  - when: cap == 0 and latches == 2 and hypot(first_x - second_x, first_y - second_y) >= 0.8 * extent
    because: The part goes into a slot with a latch at each end.
  - {when: room >= 2 * miss, because: The slot is open enough at one side for the part to land in it.}
takes: 2.7 s
sheet:
  precondition: The part is in hand, lined up above the slot.
  interruptions: A search finds no floor or wall within its reach.
  completion: The far end presses on the floor.
  quality: Neither end can be lifted. If one can, the part is pressed once more, and then the skill fails.
  source: Stolt 2015, 3.2
parameters:
  nook: {type: frame, description: "Where the toe ends up, with z out of the slot and x along it."}
  toe: {type: frame, description: "The lower corner that goes first. Seated, it has the axes of the nook."}
  extent: {type: length, min: 1 mm, description: The part's size along x.}
  breadth: {type: length, description: Its size along y; negative if it lies towards -y from the toe.}
  height: {type: length, default: extent / 2, min: 0}
  depth: {type: length, description: From the top of walls and hooks to the seat.}
  neck: {type: length, default: 0 mm, description: How far from its end the slot is too narrow to land in.}
  snap_force: {type: force, description: Of all latches together.}
  snap_slack: {type: length, default: 0.2 mm, description: How far the seated part lifts before a hook holds it.}
  position_error: {type: length, default: 2 mm, min: 0}
  angle_error: {type: angle, default: 2 deg, min: 0}
  miss:
    type: length
    default: position_error + (extent / 2 + height) * sin(angle_error)
    description: How far the toe may be from where it is meant to be.
  tilt: {type: angle, default: atan((depth + 0.5 mm) / (extent - neck - 2 * miss)) + angle_error, max: 30 deg}
  search_speed: {type: speed, default: "min(40 mm/s, 300 N/s / arm_stiffness)", min: 1 mm/s, max: 60 mm/s}
  turn_speed: {type: angular_speed, default: 35 deg/s, min: 1 deg/s, max: 60 deg/s}
  touch: {type: force, default: 2 N, min: 1 N, description: The force that counts as a contact and is then kept.}
  push: {type: force, default: "max(1.5 * snap_force, 4 * touch)", description: The force that seats the part.}
  pull: {type: force, default: "max(0.3 * snap_force, 3 N)", description: What each hook must resist to count as caught.}
  side: {type: number, default: breadth / abs(breadth)}
actions:
  - name: tilt
    frame: nook
    tool: toe
    axes:
      x: {move_to: neck + miss, acceleration: 1.5 m/s^2}
      y: {move_to: side * miss, acceleration: 1.5 m/s^2}
      z: {move_to: depth + miss, acceleration: 1.5 m/s^2}
      rx: {move_to: 0}
      ry: {move_to: -tilt, speed: 60 deg/s, acceleration: 6 rad/s^2}
      rz: {move_to: 0}
  - name: find-floor
    frame: nook
    tool: toe
    axes: {z: {velocity: -search_speed}}
    until: held(fz >= touch, 8 ms)
    within: {travel: depth + 2 * miss + 2 * touch / arm_stiffness}
  - name: find-side
    frame: nook
    tool: toe
    axes:
      y: {velocity: -side * search_speed}
      z: &resting {force: touch}
    until: held(side * fy >= touch + fz / 2, 8 ms)
    within: {travel: 2 * miss + 2 mm + 4 * touch / arm_stiffness}
  - name: square-up
    description: Let the wall turn the part until it lies along it.
    frame: nook
    tool: toe
    centre: [extent / 4, 0, 0]
    axes: &along-wall
      y: {force: 2 * side * touch}
      z: *resting
      rz: {compliant: true, damping: touch * extent / (14 deg/s), speed: 10 deg/s}
    until: time >= angle_error / (8 deg/s)
  - name: find-end
    frame: nook
    tool: toe
    centre: [extent / 4, 0, 0]
    axes:
      <<: *along-wall
      x: {velocity: -search_speed}
    until: held(fx >= touch + (side * fy + fz) / 2, 8 ms)
    within: {travel: neck + 2 * miss + 2 mm + 4 * touch / arm_stiffness}
  - name: swing-down
    description: Turn about the toe, quickly for as long as the far end cannot meet the floor.
    frame: nook
    tool: toe
    axes: &swinging
      x: {force: 2 * touch}
      y: {force: side * touch}
      z: {force: push}
      ry: {torque: -0.7 * push * extent, damping: 0.7 * push * extent / turn_speed, speed: turn_speed}
    until: ry >= -angle_error - turn_speed * 35 ms or held(ty <= -0.5 * push * extent, 12 ms)
    within: {time: 1 s + 2 * tilt / turn_speed, travel: 3 mm + push / arm_stiffness}
  - name: snap
    description: Go on until the far end bears half the push, which is more than its latch takes.
    frame: nook
    tool: toe
    axes:
      <<: *swinging
      ry: {torque: -0.7 * push * extent, damping: "max(2 N*m*s/rad, 0.7 * push * extent / (12 deg/s))"}
    until: held(ty <= -0.5 * push * extent, 12 ms)
    within: {time: 4 s, turn: 2 * angle_error + 2 deg, travel: 3 mm + push / arm_stiffness}
  - name: seat
    frame: nook
    tool: toe
    centre: &middle [extent / 2, breadth / 2, 0]
    axes:
      x: compliant
      y: compliant
      z: {force: push * (1 + attempt / 2)}
      rx: &giving {compliant: true, damping: 1.5 N*m*s/rad}
      ry: *giving
    until: time >= 0.15 s * (1 + 3 * attempt)
    remember: {flat: ry}
    within: {travel: 3 mm + push / arm_stiffness}
  - name: try-far-end
    description: Pry this end up against its hook. The push stays on, or a loose box would tip.
    frame: nook
    tool: toe
    centre: *middle
    axes: &trying
      x: compliant
      y: compliant
      z: {force: push}
      ry: {torque: (push / 2 + 1.8 * pull) * extent, damping: 2 N*m*s/rad}
    until: held(ty >= pull * extent, 20 ms)
    interrupt: &risen abs(ry - flat) > atan((snap_slack + 0.5 mm) / extent)
    within: &briefly {time: 2 s, travel: 3 mm + push / arm_stiffness}
    on_failure: {go_to: came-loose, retries: 2}
  - name: try-near-end
    frame: nook
    tool: toe
    centre: *middle
    axes:
      <<: *trying
      ry: {torque: -(push / 2 + 1.8 * pull) * extent, damping: 2 N*m*s/rad}
    until: held(ty + fz * extent <= -pull * extent, 20 ms)
    interrupt: *risen
    within: *briefly
    on_failure: {go_to: came-loose, retries: 2}
  - name: ease-off
    frame: nook
    tool: toe
    centre: *middle
    axes:
      <<: *trying
      z: {force: touch, speed: 100 mm/s}
      ry: *giving
    until: time >= 0.2 s
    next: done
  - name: came-loose
    frame: nook
    tool: toe
    axes: &unloading {x: compliant, y: compliant, z: compliant}
    until: time >= 20 ms
    next: [{times: 1, go_to: seat}, {go_to: not-caught}]
  - name: not-caught
    description: A latch has not caught, though the part was pressed twice. It is broken, or something is in the seat.
    frame: nook
    tool: toe
    axes: *unloading
    until: time >= 20 ms
    next: failed
cleanup:
  - name: unload
    frame: nook
    tool: toe
    axes: *unloading
    until: time >= 0.3 s
