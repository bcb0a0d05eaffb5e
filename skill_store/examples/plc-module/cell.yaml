format: 1
kind: cell
name: plc-module
description: YuMi has the seven parts of an I/O module in trays, and an empty fixture.
robot: {model: yumi}
ends_released: true
tools:
  - {name: right-hand, arm: right, width: 8 mm, opening: 70 mm}
  - {name: left-hand, arm: left, width: 68 mm, opening: 70 mm}
parts:
  - name: fixture
    mesh: fixture.stl
    units: mm
    colour: &grey "#59626d"
    pose: {position: [0, -70 mm, 12 mm]}
    uncertainty: &off
      per_run: {position: 1 mm, angle: 1 deg}
  # Each part has a tray of its own, and is off with it along and about all three axes.
  - {name: housing-tray, mesh: housing-tray.stl, units: mm, colour: *grey, pose: {position: [0, 190 mm, 12 mm]}, uncertainty: *off}
  - {name: board-1-tray, mesh: board-tray.stl, units: mm, colour: *grey, pose: {position: [0, -160 mm, 12 mm]}, uncertainty: *off}
  - {name: board-2-tray, mesh: board-tray.stl, units: mm, colour: *grey, pose: {position: [0, -185 mm, 12 mm]}, uncertainty: *off}
  - {name: board-3-tray, mesh: board-tray.stl, units: mm, colour: *grey, pose: {position: [0, -210 mm, 12 mm]}, uncertainty: *off}
  - {name: cover-tray, mesh: cover-tray.stl, units: mm, colour: *grey, pose: {position: [0, 70 mm, 12 mm]}, uncertainty: *off}
  - name: light-guide-tray
    mesh: light-guide-tray.stl
    units: mm
    colour: *grey
    pose: {position: [-90 mm, 110 mm, 12 mm]}
    uncertainty: *off
  - name: guide-cover-tray
    mesh: guide-cover-tray.stl
    units: mm
    colour: *grey
    pose: {position: [-90 mm, 160 mm, 12 mm]}
    uncertainty: *off
  - {name: housing, mesh: housing.stl, units: mm, mass: 60 g, colour: &pale "#d5d8dc", loose: true, pose: {parent: housing-tray}}
  - {name: board-1, mesh: board.stl, units: mm, mass: 12 g, colour: &green "#2e8b57", loose: true, pose: {parent: board-1-tray}}
  - {name: board-2, mesh: board.stl, units: mm, mass: 12 g, colour: *green, loose: true, pose: {parent: board-2-tray}}
  - {name: board-3, mesh: board.stl, units: mm, mass: 12 g, colour: *green, loose: true, pose: {parent: board-3-tray}}
  - {name: cover, mesh: cover.stl, units: mm, mass: 25 g, colour: *pale, loose: true, pose: {parent: cover-tray}}
  - {name: light-guide, mesh: light-guide.stl, units: mm, mass: 5 g, colour: "#9fd8f0", loose: true, pose: {parent: light-guide-tray}}
  - {name: guide-cover, mesh: guide-cover.stl, units: mm, mass: 5 g, colour: "#e0a030", loose: true, pose: {parent: guide-cover-tray}}
frames:
  - {name: nest, parent: fixture, position: [0, 0, 20 mm]}
  - {name: slot-1, parent: housing, position: [0, 13 mm, 26 mm]}
  - {name: slot-2, parent: housing, position: [0, 0, 26 mm]}
  - {name: slot-3, parent: housing, position: [0, -13 mm, 26 mm]}
  - {name: rim, parent: housing, position: [0, 0, 54 mm]}
  # Midway between the tips of the two pegs, and the top of the light guide once it is on them.
  - {name: pegs, parent: cover, position: [0, 19 mm, 28 mm]}
  - {name: guide-top, parent: cover, position: [0, 19 mm, 30 mm]}
  # Where fingertips press.
  - {name: near-latch, parent: guide-cover, position: [-19 mm, 0, 12 mm]}
  - {name: far-latch, parent: guide-cover, position: [19 mm, 0, 12 mm]}
  - {name: cover-middle, parent: cover, position: [0, 0, 20 mm]}
mates:
  - {name: housing-in-fixture, moving: housing, fixed: nest, depth: 20 mm, clearance: 0.3 mm, play: 0.43 mm, symmetry: 2, spin_play: 0.46 deg, temporary: true}
  - &board {name: board-1-in-slot, moving: board-1, fixed: slot-1, depth: 24 mm, clearance: 0.2 mm, play: 1.02 mm, symmetry: 2, spin_play: 0.39 deg}
  - {<<: *board, name: board-2-in-slot, moving: board-2, fixed: slot-2}
  - {<<: *board, name: board-3-in-slot, moving: board-3, fixed: slot-3}
  - {name: guide-on-pegs, moving: light-guide, fixed: pegs, depth: 8 mm, clearance: 0.1 mm, play: 0.15 mm, symmetry: 2, spin_play: 0.35 deg}
  # It has its own play on the light guide, and that of the light guide on the pegs.
  - name: guide-cover-on-cover
    moving: guide-cover
    fixed: guide-top
    depth: 10 mm
    clearance: 0.2 mm
    play: 0.29 mm
    symmetry: 2
    spin_play: 0.63 deg
    latches:
      - &small {side: moving, position: [27.3 mm, 0, -6.75 mm], facing: 0, length: 7.5 mm, width: 5 mm, thickness: 0.8 mm, overhang: 0.6 mm}
      - {<<: *small, position: [-27.3 mm, 0, -6.75 mm], facing: 180 deg}
  - name: cover-on-housing
    moving: cover
    fixed: rim
    depth: 14 mm
    clearance: 0.2 mm
    play: 0.29 mm
    symmetry: 2
    spin_play: 0.33 deg
    latches:
      - &long {side: moving, position: [39.2 mm, 15 mm, -1.35 mm], facing: 180 deg, length: 6.5 mm, width: 4 mm, thickness: 0.6 mm, overhang: 0.8 mm}
      - {<<: *long, position: [39.2 mm, -15 mm, -1.35 mm]}
      - {<<: *long, position: [-39.2 mm, 15 mm, -1.35 mm], facing: 0}
      - {<<: *long, position: [-39.2 mm, -15 mm, -1.35 mm], facing: 0}
# An arm waits here while the other works in the middle.
start:
  - {tool: right-hand, pose: {position: [0, -210 mm, 140 mm]}}
  - {tool: left-hand, pose: {position: [0, 230 mm, 140 mm]}}
