format: 1
kind: cell
name: pipette
description: YuMi holds the body of a pipette in its left hand and the plunger in its right. The cap stands on the table.
robot: {model: yumi}
tools:
  - {name: follower, arm: right, width: 8 mm}
  - {name: leader, arm: left, width: 24 mm}
parts:
  - name: body
    mesh: body.stl
    units: mm
    mass: 12 g
    colour: "#cfe3ee"
    # Upright, in fingers that come from the side.
    pose: {parent: leader, position: [-36 mm, 0, 6 mm], rpy: [90 deg, 0, -90 deg]}
    uncertainty: &slipped
      per_run: {position: 1 mm, angle: 1 deg}
  - name: plunger
    mesh: plunger.stl
    units: mm
    mass: 6 g
    pose: {parent: follower, position: [0, 0, -57 mm]}
    uncertainty: *slipped
  - name: cap
    mesh: cap.stl
    units: mm
    mass: 7 g
    colour: "#3f7fd1"
    loose: true
    pose: {position: [0, -110 mm, 0]}
    uncertainty: *slipped
frames:
  - {name: mouth, parent: body}
  - {name: nose, parent: plunger}
  - {name: rim, parent: cap}
  - {name: cap-grip, parent: cap, position: [0, 0, 27 mm]}
  # The program cannot know where a part really is, so this is where the rim should be once the cap is picked up.
  - {name: held-rim, parent: follower, position: [0, 0, -27 mm]}
mates:
  - {name: piston, moving: nose, fixed: mouth, depth: 50 mm, clearance: 0.1 mm, play: 0.7 mm}
  - name: bayonet
    moving: rim
    fixed: mouth
    depth: 16 mm
    clearance: 0.2 mm
    play: 0.35 mm
    symmetry: 2
    spin_play: 1 deg
    twist: {angle: -35 deg, advance: 0.45 mm}
start:
  - tool: mouth
    pose: {position: [0, 0, 130 mm]}
  - tool: nose
    pose: {position: [0, -40 mm, 150 mm]}
