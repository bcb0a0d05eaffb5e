format: 1
kind: robot
name: ur5e
description: >-
  Universal Robots UR5e. Lengths, joint ranges, speeds, torques and masses are the maker's published figures.
  Accelerations, inertias, friction and stiffness are estimates.
workplace: {position: [-450 mm, -130 mm, 0], rpy: [0, 0, 180 deg]}
arms:
  - {name: arm, flange: wrist-3, home: [0, -85 deg, 105 deg, -110 deg, -90 deg, -90 deg]}
links:
  - name: base
    mass: 4 kg
    inertia: [0.007 kg*m^2, 0.007 kg*m^2, 0.011 kg*m^2]
    shapes:
      - {start: [0, 0, 0], end: [0, 0, 16 mm], radius: 75 mm, colour: "#4a4f55"}
      - {start: [0, 0, 16 mm], end: [0, 0, 58 mm], radius: 60 mm, colour: "#8e949b"}
  - name: shoulder
    parent: base
    pose: {position: [0, 0, 162.5 mm]}
    joint: &large
      range: [-360 deg, 360 deg]
      speed: 180 deg/s
      acceleration: 500 deg/s^2
      torque: 150 N*m
      rotor_inertia: 2 kg*m^2
      friction: 7 N*m
      damping: 18 N*m*s/rad
    mass: 3.761 kg
    centre_of_mass: [0, -2 mm, -26 mm]
    inertia: [0.0103 kg*m^2, 0.0103 kg*m^2, 0.0067 kg*m^2]
    shapes:
      - {start: [0, 0, -104 mm], end: [0, 0, 56 mm], radius: 60 mm, colour: "#8e949b"}
      - {start: [0, 0, 56 mm], end: [0, 0, 72 mm], radius: 58 mm, colour: "#7db3d6"}
      - {start: [0, 0, 0], end: [0, -72 mm, 0], radius: 57 mm, colour: "#8e949b"}
  - name: upper-arm
    parent: shoulder
    pose: {rpy: [90 deg, 0, 0]}
    joint: *large
    mass: 8.058 kg
    centre_of_mass: [-212.5 mm, 0, 113 mm]
    inertia: [0.015 kg*m^2, 0.26 kg*m^2, 0.26 kg*m^2]
    shapes:
      - {start: [0, 0, 74 mm], end: [0, 0, 194 mm], radius: 60 mm, colour: "#8e949b"}
      - {start: [0, 0, 194 mm], end: [0, 0, 210 mm], radius: 58 mm, colour: "#7db3d6"}
      - {start: [0, 0, 138 mm], end: [-425 mm, 0, 138 mm], radius: 44 mm, colour: "#d5d9de"}
      - {start: [-425 mm, 0, 74 mm], end: [-425 mm, 0, 194 mm], radius: 60 mm, colour: "#8e949b"}
      - {start: [-425 mm, 0, 194 mm], end: [-425 mm, 0, 210 mm], radius: 58 mm, colour: "#7db3d6"}
  - name: forearm
    parent: upper-arm
    pose: {position: [-425 mm, 0, 0]}
    joint: {<<: *large, range: [-180 deg, 180 deg]}
    mass: 2.846 kg
    centre_of_mass: [-242 mm, 0, 26 mm]
    inertia: [0.004 kg*m^2, 0.06 kg*m^2, 0.06 kg*m^2]
    shapes:
      - {start: [0, 0, -34 mm], end: [0, 0, 72 mm], radius: 56 mm, colour: "#8e949b"}
      - {start: [0, 0, 7 mm], end: [-392.2 mm, 0, 7 mm], radius: 37 mm, colour: "#d5d9de"}
      - {start: [-392.2 mm, 0, -38 mm], end: [-392.2 mm, 0, 58 mm], radius: 40 mm, colour: "#8e949b"}
      - {start: [-392.2 mm, 0, -50 mm], end: [-392.2 mm, 0, -38 mm], radius: 38 mm, colour: "#7db3d6"}
  - name: wrist-1
    parent: forearm
    pose: {position: [-392.2 mm, 0, 133.3 mm]}
    joint: &small
      range: [-360 deg, 360 deg]
      speed: 180 deg/s
      acceleration: 800 deg/s^2
      torque: 28 N*m
      rotor_inertia: 0.35 kg*m^2
      friction: 1.8 N*m
      damping: 3.5 N*m*s/rad
    mass: 1.37 kg
    centre_of_mass: [0, -16 mm, -2 mm]
    inertia: [0.0026 kg*m^2, 0.0022 kg*m^2, 0.0026 kg*m^2]
    shapes:
      - {start: [0, 0, -74 mm], end: [0, 0, 0], radius: 38 mm, colour: "#8e949b"}
      - {start: [0, 44 mm, 0], end: [0, -36 mm, 0], radius: 40 mm, colour: "#8e949b"}
      - {start: [0, 56 mm, 0], end: [0, 44 mm, 0], radius: 38 mm, colour: "#7db3d6"}
  - name: wrist-2
    parent: wrist-1
    pose: {position: [0, -99.7 mm, 0], rpy: [90 deg, 0, 0]}
    joint: *small
    mass: 1.3 kg
    centre_of_mass: [0, 16 mm, -2 mm]
    inertia: [0.0026 kg*m^2, 0.0022 kg*m^2, 0.0026 kg*m^2]
    shapes:
      - {start: [0, 0, -63 mm], end: [0, 0, 0], radius: 38 mm, colour: "#8e949b"}
      - {start: [0, -44 mm, 0], end: [0, 54 mm, 0], radius: 40 mm, colour: "#8e949b"}
      - {start: [0, -56 mm, 0], end: [0, -44 mm, 0], radius: 38 mm, colour: "#7db3d6"}
  - name: wrist-3
    parent: wrist-2
    pose: {position: [0, 99.6 mm, 0], rpy: [-90 deg, 0, 0]}
    joint: *small
    mass: 0.365 kg
    centre_of_mass: [0, 0, -1 mm]
    inertia: [0.0002 kg*m^2, 0.0002 kg*m^2, 0.0003 kg*m^2]
    shapes:
      - {start: [0, 0, -45 mm], end: [0, 0, -6 mm], radius: 38 mm, colour: "#4a4f55"}
      - {start: [0, 0, -6 mm], end: [0, 0, 0], radius: 31.5 mm, colour: "#d5d9de"}
