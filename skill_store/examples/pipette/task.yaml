format: 1
kind: task
name: pipette
description: With two arms, put a plunger into a pipette at speed, and lock its bayonet cap at under half a newton.
cell: pipette
steps:
  - name: plunger
    skill: insert-compliant
    with:
      mouth: mouth
      tip: nose
      # Both aims are wrong on purpose, on top of the errors that the cell hides.
      aim: {parent: mouth, position: [2 mm, 0, 0], rpy: [2 deg, 0, 0]}
      depth: 50 mm
      speed: 75 mm/s
      bottom: 4 N
      sluggish: 8 ms
      stiffness: 1600 N/m
  - {name: let-go, skill: release, with: {retreat: 25 mm}}
  - name: fetch-cap
    skill: pick
    with: {grasp: cap-grip, grip_width: 22 mm, mass: 7 g, above: 130 mm, lift: 155 mm}
  - name: cap
    skill: turn-bayonet
    with:
      mouth: mouth
      tip: held-rim
      aim: {parent: mouth, rpy: [5 deg, 5 deg, 0]}
      depth: 16 mm
      twist: -35 deg
      # The force must stay in 0.2 to 0.5 N. It trails low while the slots draw the cap down, so that side has a margin.
      least: 0.225 N
      most: 0.5 N
      sluggish: 8 ms
      softest: 1300 N/m
      stiffest: 1600 N/m
