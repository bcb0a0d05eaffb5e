format: 1
kind: robot
name: fr3
description: >-
  Franka Research 3. Lengths, joint ranges, speeds, torques, masses and inertias are the maker's published figures.
  Accelerations, rotor inertias, friction and stiffness are estimates.
workplace: {position: [480 mm, 0, 0]}
arms:
  - {name: arm, flange: link-7, home: [0, -5 deg, 0, -135 deg, 0, 130 deg, 0]}
links:
  - name: base
    mass: 2.4 kg
    centre_of_mass: [-17 mm, 0, 75 mm]
    inertia: [0.009 kg*m^2, 0.0115 kg*m^2, 0.0085 kg*m^2]
    shapes:
      - {type: box, start: [-150 mm, -72 mm, 0], end: [0, 72 mm, 14 mm], colour: &black "#26292d"}
      - {type: box, start: [-146 mm, -62 mm, 14 mm], end: [0, 62 mm, 62 mm], colour: &white "#f3f4f5"}
      - {start: [0, 0, 0], end: [0, 0, 14 mm], radius: 76 mm, colour: *black}
      - {start: [0, 0, 14 mm], end: [0, 0, 62 mm], radius: 68 mm, colour: *white}
      - {start: [0, 0, 62 mm], end: [0, 0, 134 mm], radius: 58 mm, colour: *white}
      - {start: [0, 0, 134 mm], end: [0, 0, 142 mm], radius: 56 mm, colour: *black}
  - name: link-1
    parent: base
    pose: {position: [0, 0, 333 mm]}
    joint: &large
      range: [-2.7437 rad, 2.7437 rad]
      speed: 150 deg/s
      acceleration: 570 deg/s^2
      torque: 87 N*m
      rotor_inertia: 0.6 kg*m^2
      friction: 1.5 N*m
      damping: 2 N*m*s/rad
    mass: 2.927 kg
    centre_of_mass: [0, -18 mm, -39 mm]
    inertia: [0.0239 kg*m^2, 0.0225 kg*m^2, 0.0064 kg*m^2]
    shapes:
      - {start: [0, 0, -191 mm], end: [0, 0, -135 mm], radius: 55 mm, colour: *white}
      - {type: capsule, start: [0, 0, -135 mm], end: [0, -70 mm, 0], radius: 55 mm, colour: *white}
      - {start: [0, -70 mm, 0], end: [0, -3 mm, 0], radius: 55 mm, colour: *white}
      - {start: [0, -3 mm, 0], end: [0, 3 mm, 0], radius: 54 mm, colour: *black}
  - name: link-2
    parent: link-1
    pose: {rpy: [-90 deg, 0, 0]}
    joint: {<<: *large, range: [-1.7837 rad, 1.7837 rad]}
    mass: 2.936 kg
    centre_of_mass: [3 mm, -74 mm, 9 mm]
    inertia: [0.0419 kg*m^2, 0.0251 kg*m^2, 0.0617 kg*m^2]
    shapes:
      - {start: [0, 0, 3 mm], end: [0, 0, 70 mm], radius: 55 mm, colour: *white}
      - {type: capsule, start: [0, 0, 70 mm], end: [0, -138 mm, 0], radius: 55 mm, colour: *white}
      - {start: [0, -138 mm, 0], end: [0, -191 mm, 0], radius: 55 mm, colour: *white}
      - {start: [0, -191 mm, 0], end: [0, -198 mm, 0], radius: 54 mm, colour: *black}
  - name: link-3
    parent: link-2
    pose: {position: [0, -316 mm, 0], rpy: [90 deg, 0, 0]}
    joint: {<<: *large, range: [-2.9007 rad, 2.9007 rad]}
    mass: 2.245 kg
    centre_of_mass: [41 mm, -5 mm, -29 mm]
    inertia: [0.0241 kg*m^2, 0.0197 kg*m^2, 0.019 kg*m^2]
    shapes:
      - {start: [0, 0, -118 mm], end: [0, 0, -75 mm], radius: 55 mm, colour: *white}
      - {type: capsule, start: [0, 0, -75 mm], end: [82.5 mm, 55 mm, 0], radius: 54 mm, colour: *white}
      - {start: [82.5 mm, 3 mm, 0], end: [82.5 mm, 55 mm, 0], radius: 54 mm, colour: *white}
      - {start: [82.5 mm, -3 mm, 0], end: [82.5 mm, 3 mm, 0], radius: 53 mm, colour: *black}
  - name: link-4
    parent: link-3
    pose: {position: [82.5 mm, 0, 0], rpy: [90 deg, 0, 0]}
    joint: {<<: *large, range: [-3.0421 rad, -0.1518 rad]}
    mass: 2.616 kg
    centre_of_mass: [-46 mm, 63 mm, -9 mm]
    inertia: [0.0345 kg*m^2, 0.0289 kg*m^2, 0.0413 kg*m^2]
    shapes:
      - {start: [0, 0, 3 mm], end: [0, 0, 55 mm], radius: 54 mm, colour: *white}
      - {type: capsule, start: [0, 0, 55 mm], end: [-82.5 mm, 78 mm, 0], radius: 54 mm, colour: *white}
      - {start: [-82.5 mm, 78 mm, 0], end: [-82.5 mm, 118 mm, 0], radius: 55 mm, colour: *white}
      - {start: [-82.5 mm, 118 mm, 0], end: [-82.5 mm, 125 mm, 0], radius: 54 mm, colour: *black}
  - name: link-5
    parent: link-4
    pose: {position: [-82.5 mm, 384 mm, 0], rpy: [-90 deg, 0, 0]}
    joint: &small
      range: [-2.8065 rad, 2.8065 rad]
      speed: 301 deg/s
      acceleration: 570 deg/s^2
      torque: 12 N*m
      rotor_inertia: 0.2 kg*m^2
      friction: 0.75 N*m
      damping: 0.8 N*m*s/rad
    mass: 2.327 kg
    centre_of_mass: [-2 mm, 29 mm, -97 mm]
    inertia: [0.0516 kg*m^2, 0.0479 kg*m^2, 0.0164 kg*m^2]
    shapes:
      - {start: [0, 0, -259 mm], end: [0, 0, -205 mm], radius: 55 mm, colour: *white}
      - {type: capsule, start: [0, 0, -205 mm], end: [0, 20 mm, -175 mm], radius: 52 mm, colour: *white}
      - {type: capsule, start: [0, 30 mm, -170 mm], end: [0, 88 mm, -70 mm], radius: 34 mm, colour: *white}
      - {type: capsule, start: [0, 88 mm, -70 mm], end: [0, 90 mm, 0], radius: 34 mm, colour: *white}
      - {start: [0, 50 mm, 0], end: [0, 112 mm, 0], radius: 47 mm, colour: *white}
      - {start: [0, 44 mm, 0], end: [0, 50 mm, 0], radius: 46 mm, colour: *black}
  - name: link-6
    parent: link-5
    pose: {rpy: [90 deg, 0, 0]}
    joint: {<<: *small, range: [0.5445 rad, 4.5169 rad], speed: 239 deg/s}
    mass: 1.817 kg
    centre_of_mass: [60 mm, -41 mm, -10 mm]
    inertia: [0.0054 kg*m^2, 0.0141 kg*m^2, 0.0161 kg*m^2]
    shapes:
      - {start: [0, 0, -44 mm], end: [0, 0, 42 mm], radius: 47 mm, colour: *white}
      - {type: capsule, start: [10 mm, 8 mm, 0], end: [88 mm, 30 mm, 0], radius: 43 mm, colour: *white}
      - {start: [88 mm, -48 mm, 0], end: [88 mm, 72 mm, 0], radius: 44 mm, colour: *white}
      - {start: [88 mm, 72 mm, 0], end: [88 mm, 80 mm, 0], radius: 38 mm, colour: *black}
  - name: link-7
    parent: link-6
    pose: {position: [88 mm, -107 mm, 0], rpy: [90 deg, 0, 0]}
    joint: {<<: *small, range: [-3.0159 rad, 3.0159 rad], friction: 0.4 N*m}
    mass: 0.627 kg
    centre_of_mass: [5 mm, 9 mm, -25 mm]
    inertia: [0.0005 kg*m^2, 0.0005 kg*m^2, 0.0006 kg*m^2]
    shapes:
      - {start: [0, 0, -59 mm], end: [0, 0, -52 mm], radius: 43 mm, colour: *black}
      - {start: [0, 0, -52 mm], end: [0, 0, -10 mm], radius: 44 mm, colour: *white}
      - {type: capsule, start: [25 mm, 25 mm, -26 mm], end: [62 mm, 62 mm, -24 mm], radius: 15 mm, colour: *white}
      - {start: [0, 0, -10 mm], end: [0, 0, 0], radius: 31.5 mm, colour: "#9aa3ad"}
