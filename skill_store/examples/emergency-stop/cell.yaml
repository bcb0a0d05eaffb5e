format: 1
kind: cell
name: emergency-stop
description: A YuMi, and the five parts of an emergency stop, each in its tray.
robot: {model: yumi}
ends_released: true
tools:
  - {name: right-hand, arm: right, width: 50 mm}
  - {name: left-hand, arm: left, width: 22 mm}
parts:
  # Each tray takes its part along, so a part is off along and about all three axes.
  - name: case-tray
    mesh: case-tray.stl
    units: mm
    pose: {position: [-80 mm, 0, 100 mm], rpy: [0, 0, -150 deg]}
    uncertainty: &error
      per_run: {position: 1 mm, angle: 1 deg}
  - name: button-tray
    mesh: button-tray.stl
    units: mm
    pose: {position: [-20 mm, -170 mm, 30 mm]}
    uncertainty: *error
  - {name: nut-tray, box: [50 mm, 50 mm, 20 mm], pose: {position: [20 mm, 220 mm, 10 mm]}, uncertainty: *error}
  - {name: box-tray, mesh: box-tray.stl, units: mm, pose: {position: [-100 mm, 140 mm, 12.5 mm]}, uncertainty: *error}
  - {name: switch-tray, box: [60 mm, 40 mm, 20 mm], pose: {position: [-60 mm, 230 mm, 10 mm]}, uncertainty: *error}
  - {name: case, mesh: case.stl, units: mm, mass: 35 g, colour: "#f2c511", loose: true, pose: {parent: case-tray}}
  - {name: button, mesh: button.stl, units: mm, mass: 25 g, colour: "#d3222a", loose: true, pose: {parent: button-tray}}
  - name: nut
    mesh: nut.stl
    units: mm
    mass: 3 g
    colour: "#2d2f33"
    loose: true
    pose: {parent: nut-tray, position: [0, 0, 10 mm]}
  - {name: box, mesh: box.stl, units: mm, mass: 40 g, colour: "#c4c7cc", loose: true, pose: {parent: box-tray}}
  - name: switch
    mesh: switch.stl
    units: mm
    mass: 9 g
    colour: "#55595f"
    loose: true
    pose: {parent: switch-tray, position: [0, 0, 10 mm]}
frames:
  - {name: base-of-switch, parent: switch}
  - {name: slot, parent: box, position: [0, 0, 10.5 mm]}
  - {name: plunger, parent: button, position: [0, 0, -14.5 mm]}
  - {name: hole, parent: case}
  - {name: nut-face, parent: nut}
  - {name: thread-start, parent: button, position: [0, 0, -6.25 mm], rpy: [180 deg, 0, 0]}
  - {name: rim, parent: case, position: [0, 0, -26 mm]}
  - {name: posts, parent: box, position: [0, 0, 30 mm]}
  - {name: button-grasp, parent: button, position: [0, 0, 10 mm]}
  - {name: nut-grasp, parent: nut, position: [0, 0, 2.5 mm]}
  # The fingers come from the side, and pinch an end wall from above and below.
  - {name: case-grasp, parent: case, position: [-34 mm, 0, -13 mm], rpy: [90 deg, 0, -90 deg]}
  # Where that grasp is once the case is upside down.
  - {name: turned-over, position: [30 mm, -55 mm, 335 mm], rpy: [90 deg, 180 deg, 120 deg]}
mates:
  - name: switch-in-box
    moving: base-of-switch
    fixed: slot
    depth: 4.5 mm
    clearance: 0.15 mm
    play: 0.22 mm
    symmetry: 2
    spin_play: 0.5 deg
    latches:
      - &latch
        position: [18 mm, 0, -2.35 mm]
        facing: 180 deg
        length: 8 mm
        width: 6 mm
        thickness: 1 mm
        overhang: 0.6 mm
      - {<<: *latch, position: [-18 mm, 0, -2.35 mm], facing: 0}
  - {name: button-in-case, moving: plunger, fixed: hole, depth: 14.5 mm, clearance: 0.2 mm, play: 0.6 mm}
  - name: nut-on-button
    moving: nut-face
    fixed: thread-start
    depth: 3.75 mm
    clearance: 0.2 mm
    thread: {diameter: 22 mm, pitch: 1.5 mm, tight: 0.4 N*m}
  - name: case-on-box
    moving: rim
    fixed: posts
    depth: 12 mm
    clearance: 0.3 mm
    play: 0.43 mm
    symmetry: 2
    spin_play: 0.6 deg
