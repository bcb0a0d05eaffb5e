format: 1
kind: robot
name: irb120
description: >-
  ABB IRB 120. Lengths, joint ranges, speeds and the total mass are the maker's published figures. Each link's share
  of the mass, accelerations, torques, inertias, friction and stiffness are estimates.
workplace: {position: [380 mm, 0, 0]}
arms:
  - {name: arm, flange: link-6, home: [0, 20 deg, 20 deg, 0, 50 deg, 180 deg]}
links:
  - name: base
    mass: 8.6 kg
    centre_of_mass: [-42 mm, 0, 80 mm]
    inertia: [0.034 kg*m^2, 0.068 kg*m^2, 0.065 kg*m^2]
    shapes:
      - {type: box, start: [-90 mm, -90 mm, 0], end: [90 mm, 90 mm, 18 mm], colour: &white "#eceeee"}
      - {type: box, start: [-210 mm, -62 mm, 18 mm], end: [-40 mm, 62 mm, 132 mm], colour: *white}
      - {start: [0, 0, 18 mm], end: [0, 0, 100 mm], radius: 86 mm, colour: *white}
      - {start: [0, 0, 100 mm], end: [0, 0, 150 mm], radius: 76 mm, colour: *white}
  - name: link-1
    parent: base
    joint: &large
      range: [-165 deg, 165 deg]
      speed: 250 deg/s
      acceleration: 900 deg/s^2
      torque: 90 N*m
      rotor_inertia: 0.7 kg*m^2
      friction: 4 N*m
      damping: 6 N*m*s/rad
    mass: 4.2 kg
    centre_of_mass: [0, 0, 238 mm]
    inertia: [0.02 kg*m^2, 0.02 kg*m^2, 0.014 kg*m^2]
    shapes:
      - {start: [0, 0, 150 mm], end: [0, 0, 158 mm], radius: 82 mm, colour: &dark "#4a4f55"}
      - {start: [0, 0, 158 mm], end: [0, 0, 200 mm], radius: 92 mm, colour: *white}
      - {start: [0, 0, 200 mm], end: [0, 0, 290 mm], radius: 62 mm, colour: *white}
      - {start: [0, -62 mm, 290 mm], end: [0, 62 mm, 290 mm], radius: 66 mm, colour: *white}
  - name: link-2
    parent: link-1
    pose: {position: [0, 0, 290 mm]}
    joint: {<<: *large, axis: [0, 1, 0], range: [-110 deg, 110 deg]}
    mass: 5.4 kg
    centre_of_mass: [0, -2 mm, 101 mm]
    inertia: [0.083 kg*m^2, 0.057 kg*m^2, 0.036 kg*m^2]
    shapes:
      - {start: [0, -114 mm, 0], end: [0, -64 mm, 0], radius: 70 mm, colour: *white}
      - {start: [0, 64 mm, 0], end: [0, 114 mm, 0], radius: 70 mm, colour: *white}
      - {type: box, start: [-48 mm, -106 mm, 20 mm], end: [48 mm, -62 mm, 270 mm], colour: *white}
      - {type: box, start: [-48 mm, 62 mm, 20 mm], end: [48 mm, 106 mm, 270 mm], colour: *white}
      - {start: [0, -64 mm, 135 mm], end: [0, 64 mm, 135 mm], radius: 46 mm, colour: *white}
      - {start: [0, -108 mm, 270 mm], end: [0, -60 mm, 270 mm], radius: 54 mm, colour: *white}
      - {start: [0, 60 mm, 270 mm], end: [0, 108 mm, 270 mm], radius: 54 mm, colour: *white}
      - {start: [0, -107 mm, 140 mm], end: [0, 107 mm, 140 mm], radius: 20 mm, colour: "#e2231a"}
  - name: link-3
    parent: link-2
    pose: {position: [0, 0, 270 mm]}
    joint:
      <<: *large
      axis: [0, 1, 0]
      range: [-110 deg, 70 deg]
      torque: 45 N*m
      rotor_inertia: 0.3 kg*m^2
      friction: 2 N*m
      damping: 3 N*m*s/rad
    mass: 4.1 kg
    centre_of_mass: [23 mm, 0, 58 mm]
    inertia: [0.012 kg*m^2, 0.023 kg*m^2, 0.018 kg*m^2]
    shapes:
      - {start: [0, -58 mm, 0], end: [0, 58 mm, 0], radius: 54 mm, colour: *white}
      - {type: capsule, start: [-32 mm, 0, 72 mm], end: [80 mm, 0, 70 mm], radius: 62 mm, colour: *white}
      - {start: [80 mm, 0, 70 mm], end: [146 mm, 0, 70 mm], radius: 57 mm, colour: *white}
      - {start: [146 mm, 0, 70 mm], end: [152 mm, 0, 70 mm], radius: 52 mm, colour: *dark}
  - name: link-4
    parent: link-3
    pose: {position: [0, 0, 70 mm]}
    joint: &small
      axis: [1, 0, 0]
      range: [-160 deg, 160 deg]
      speed: 320 deg/s
      acceleration: 1500 deg/s^2
      torque: 12 N*m
      rotor_inertia: 0.04 kg*m^2
      friction: 0.6 N*m
      damping: 0.5 N*m*s/rad
    mass: 1.8 kg
    centre_of_mass: [225 mm, 0, 0]
    inertia: [0.0039 kg*m^2, 0.0055 kg*m^2, 0.0072 kg*m^2]
    shapes:
      - {start: [152 mm, 0, 0], end: [236 mm, 0, 0], radius: 53 mm, colour: *white}
      - {type: box, start: [200 mm, -58 mm, -34 mm], end: [302 mm, -38 mm, 34 mm], colour: *white}
      - {type: box, start: [200 mm, 38 mm, -34 mm], end: [302 mm, 58 mm, 34 mm], colour: *white}
      - {start: [302 mm, -60 mm, 0], end: [302 mm, -38 mm, 0], radius: 40 mm, colour: *white}
      - {start: [302 mm, 38 mm, 0], end: [302 mm, 60 mm, 0], radius: 40 mm, colour: *white}
  - name: link-5
    parent: link-4
    pose: {position: [302 mm, 0, 0]}
    joint: {<<: *small, axis: [0, 1, 0], range: [-120 deg, 120 deg]}
    mass: 0.75 kg
    inertia: [0.0006 kg*m^2, 0.0012 kg*m^2, 0.0011 kg*m^2]
    shapes:
      - {start: [0, -37 mm, 0], end: [0, 37 mm, 0], radius: 40 mm, colour: *white}
      - {start: [-52 mm, 0, 0], end: [60 mm, 0, 0], radius: 31 mm, colour: *white}
  - name: link-6
    parent: link-5
    pose: {position: [72 mm, 0, 0], rpy: [0, 90 deg, 0]}
    joint: {<<: *small, axis: [0, 0, 1], range: [-400 deg, 400 deg], speed: 420 deg/s, torque: 7 N*m, friction: 0.35 N*m}
    mass: 0.15 kg
    centre_of_mass: [0, 0, -7 mm]
    inertia: [0.00002 kg*m^2, 0.00002 kg*m^2, 0.00003 kg*m^2]
    shapes:
      - {start: [0, 0, -12 mm], end: [0, 0, 0], radius: 20 mm, colour: *dark}
