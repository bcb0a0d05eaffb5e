format: 1
kind: robot
name: irb140
description: >-
  ABB IRB 140. Lengths, joint ranges, speeds and the total mass are the maker's published figures. Each link's share
  of the mass, accelerations, torques, inertias, friction and stiffness are estimates.
workplace: {position: [540 mm, 0, 0]}
arms:
  - {name: arm, flange: link-6, home: [0, 25 deg, 15 deg, 0, 50 deg, 180 deg]}
links:
  - name: base
    mass: 26 kg
    centre_of_mass: [-80 mm, 0, 60 mm]
    inertia: [0.22 kg*m^2, 0.35 kg*m^2, 0.52 kg*m^2]
    shapes:
      - {start: [0, 0, 0], end: [0, 0, 104 mm], radius: 150 mm, colour: &orange "#f0731d"}
      - {type: box, start: [-270 mm, -100 mm, 0], end: [-80 mm, 100 mm, 100 mm], colour: *orange}
      - {type: box, start: [-130 mm, -200 mm, 0], end: [-70 mm, 200 mm, 36 mm], colour: *orange}
      - {type: box, start: [120 mm, -30 mm, 0], end: [175 mm, 30 mm, 36 mm], colour: *orange}
      - {start: [-300 mm, 0, 55 mm], end: [-270 mm, 0, 55 mm], radius: 30 mm, colour: &dark "#33373c"}
  - name: link-1
    parent: base
    joint: &large
      range: [-180 deg, 180 deg]
      speed: 200 deg/s
      acceleration: 700 deg/s^2
      torque: 350 N*m
      rotor_inertia: 3 kg*m^2
      friction: 14 N*m
      damping: 25 N*m*s/rad
    mass: 35 kg
    centre_of_mass: [28 mm, 44 mm, 263 mm]
    inertia: [0.51 kg*m^2, 0.46 kg*m^2, 0.46 kg*m^2]
    shapes:
      - {start: [0, 0, 104 mm], end: [0, 0, 114 mm], radius: 112 mm, colour: *dark}
      - {start: [0, 0, 114 mm], end: [0, 0, 235 mm], radius: 124 mm, colour: *orange}
      - {start: [-100 mm, -40 mm, 235 mm], end: [-100 mm, -40 mm, 425 mm], radius: 52 mm, colour: *dark}
      - {type: capsule, start: [50 mm, 125 mm, 225 mm], end: [70 mm, 135 mm, 340 mm], radius: 66 mm, colour: *orange}
      - {start: [70 mm, 70 mm, 352 mm], end: [70 mm, 196 mm, 352 mm], radius: 95 mm, colour: *orange}
      - {start: [70 mm, -110 mm, 352 mm], end: [70 mm, 70 mm, 352 mm], radius: 62 mm, colour: *dark}
  - name: link-2
    parent: link-1
    pose: {position: [70 mm, 0, 352 mm]}
    joint: {<<: *large, axis: [0, 1, 0], range: [-90 deg, 110 deg]}
    mass: 16 kg
    centre_of_mass: [-10 mm, -92 mm, 198 mm]
    inertia: [0.33 kg*m^2, 0.28 kg*m^2, 0.095 kg*m^2]
    shapes:
      - {start: [0, -174 mm, 0], end: [0, -112 mm, 0], radius: 70 mm, colour: *orange}
      - {type: box, start: [-58 mm, -170 mm, 20 mm], end: [58 mm, -112 mm, 340 mm], colour: *orange}
      - {start: [-10 mm, -120 mm, 152 mm], end: [-10 mm, 60 mm, 152 mm], radius: 54 mm, colour: *orange}
      - {start: [0, -174 mm, 360 mm], end: [0, -76 mm, 360 mm], radius: 82 mm, colour: *orange}
  - name: link-3
    parent: link-2
    pose: {position: [0, 0, 360 mm]}
    joint:
      <<: *large
      axis: [0, 1, 0]
      range: [-230 deg, 50 deg]
      speed: 260 deg/s
      torque: 160 N*m
      rotor_inertia: 1.2 kg*m^2
      friction: 7 N*m
      damping: 10 N*m*s/rad
    mass: 16.8 kg
    centre_of_mass: [20 mm, 8 mm, -6 mm]
    inertia: [0.068 kg*m^2, 0.2 kg*m^2, 0.18 kg*m^2]
    shapes:
      - {start: [0, -76 mm, 0], end: [0, 82 mm, 0], radius: 92 mm, colour: *orange}
      - {type: capsule, start: [-66 mm, 0, 0], end: [60 mm, 0, 0], radius: 80 mm, colour: *orange}
      - {start: [60 mm, 0, 0], end: [130 mm, 0, 0], radius: 78 mm, colour: *orange}
      - {start: [130 mm, 0, 0], end: [222 mm, 0, 0], radius: 58 mm, colour: *orange}
      - {start: [222 mm, 0, 0], end: [230 mm, 0, 0], radius: 54 mm, colour: *dark}
  - name: link-4
    parent: link-3
    joint: &small
      axis: [1, 0, 0]
      range: [-200 deg, 200 deg]
      speed: 360 deg/s
      acceleration: 1500 deg/s^2
      torque: 25 N*m
      rotor_inertia: 0.12 kg*m^2
      friction: 1.3 N*m
      damping: 1.2 N*m*s/rad
    mass: 3.7 kg
    centre_of_mass: [312 mm, 0, 0]
    inertia: [0.007 kg*m^2, 0.015 kg*m^2, 0.017 kg*m^2]
    shapes:
      - {start: [230 mm, 0, 0], end: [325 mm, 0, 0], radius: 56 mm, colour: *orange}
      - {type: capsule, start: [300 mm, -28 mm, 0], end: [370 mm, -36 mm, 0], radius: 34 mm, colour: *orange}
      - {type: capsule, start: [300 mm, 28 mm, 0], end: [370 mm, 36 mm, 0], radius: 34 mm, colour: *orange}
      - {start: [380 mm, -64 mm, 0], end: [380 mm, -38 mm, 0], radius: 41 mm, colour: *orange}
      - {start: [380 mm, 38 mm, 0], end: [380 mm, 64 mm, 0], radius: 41 mm, colour: *orange}
  - name: link-5
    parent: link-4
    pose: {position: [380 mm, 0, 0]}
    joint: {<<: *small, axis: [0, 1, 0], range: [-120 deg, 120 deg]}
    mass: 0.4 kg
    inertia: [0.0002 kg*m^2, 0.0003 kg*m^2, 0.0002 kg*m^2]
    shapes:
      - {start: [0, -36 mm, 0], end: [0, 36 mm, 0], radius: 41 mm, colour: *dark}
      - {start: [0, 0, 0], end: [57 mm, 0, 0], radius: 20 mm, colour: "#9aa3ad"}
  - name: link-6
    parent: link-5
    pose: {position: [65 mm, 0, 0], rpy: [0, 90 deg, 0]}
    joint: {<<: *small, axis: [0, 0, 1], range: [-400 deg, 400 deg], speed: 450 deg/s, torque: 15 N*m, friction: 0.8 N*m}
    mass: 0.1 kg
    centre_of_mass: [0, 0, -10 mm]
    inertia: [0.00002 kg*m^2, 0.00002 kg*m^2, 0.00003 kg*m^2]
    shapes:
      - {start: [0, 0, -8 mm], end: [0, 0, 0], radius: 24 mm, colour: "#9aa3ad"}
