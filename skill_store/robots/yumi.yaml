format: 1
kind: robot
name: yumi
description: >-
  ABB YuMi (IRB 14000), with two arms. Links bear ABB's axis numbers, which run 1, 2, 7, 3, 4, 5, 6 from the shoulder.
  Lengths, joint ranges, speeds and the total mass are published figures. Each link's share of the mass, accelerations,
  torques, inertias, friction and stiffness are estimates.
stiffness: 3 N/mm
angular_stiffness: 100 N*m/rad
gripper: {mass: 0.28 kg, length: 136 mm, centre_of_mass: [0, 0, 50 mm]}
workplace: {position: [400 mm, 0, 0]}
arms:
  - {name: right, flange: right-6, home: [55.2 deg, -65.2 deg, -59.3 deg, 46.1 deg, -111.7 deg, 73.9 deg, -123.0 deg]}
  - {name: left, flange: left-6, home: [-55.4 deg, -65.2 deg, 59.3 deg, 46.1 deg, 111.6 deg, 73.9 deg, 123.0 deg]}
links:
  - name: body
    mass: 20 kg
    centre_of_mass: [-200 mm, 0, 170 mm]
    inertia: [0.7 kg*m^2, 0.8 kg*m^2, 0.35 kg*m^2]
    shapes:
      - {type: box, start: [-355 mm, -150 mm, 0], end: [-110 mm, 150 mm, 70 mm], colour: &grey "#7b8087"}
      - {type: box, start: [-320 mm, -195 mm, 0], end: [130 mm, -125 mm, 40 mm], colour: *grey}
      - {type: box, start: [-320 mm, 125 mm, 0], end: [130 mm, 195 mm, 40 mm], colour: *grey}
      - {start: [-280 mm, -35 mm, 70 mm], end: [-280 mm, -35 mm, 385 mm], radius: 75 mm, colour: &white "#f1f2f0"}
      - {start: [-280 mm, 35 mm, 70 mm], end: [-280 mm, 35 mm, 385 mm], radius: 75 mm, colour: *white}
      - {start: [-200 mm, -35 mm, 70 mm], end: [-200 mm, -35 mm, 385 mm], radius: 75 mm, colour: *white}
      - {start: [-200 mm, 35 mm, 70 mm], end: [-200 mm, 35 mm, 385 mm], radius: 75 mm, colour: *white}
      - {type: capsule, start: [-275 mm, -45 mm, 385 mm], end: [-15 mm, -35 mm, 392 mm], radius: 80 mm, colour: *white}
      - {type: capsule, start: [-275 mm, 45 mm, 385 mm], end: [-15 mm, 35 mm, 392 mm], radius: 80 mm, colour: *white}
      - {type: capsule, start: [25 mm, -36 mm, 398 mm], end: [25 mm, 36 mm, 398 mm], radius: 60 mm, colour: *white}
  - &axis-1
    name: right-1
    parent: body
    pose: {position: [53.55 mm, -72.5 mm, 414.92 mm], rpy: [-0.9795 rad, -0.5682 rad, -2.3155 rad]}
    joint: &shoulder
      range: [-168.5 deg, 168.5 deg]
      speed: 180 deg/s
      acceleration: 600 deg/s^2
      torque: 36 N*m
      rotor_inertia: 0.3 kg*m^2
      friction: 1.2 N*m
      damping: 1.5 N*m*s/rad
    mass: 2 kg
    centre_of_mass: [12 mm, -25 mm, 60 mm]
    inertia: [0.0055 kg*m^2, 0.0055 kg*m^2, 0.0035 kg*m^2]
    shapes:
      - {start: [0, 0, 0], end: [0, 0, 32 mm], radius: 58 mm, colour: *white}
      - {type: capsule, start: [5 mm, -15 mm, 35 mm], end: [30 mm, -34 mm, 100 mm], radius: 44 mm, colour: *grey}
      - {start: [30 mm, -76 mm, 100 mm], end: [30 mm, -8 mm, 100 mm], radius: 47 mm, colour: *white}
  - &axis-2
    name: right-2
    parent: right-1
    pose: {position: [30 mm, 0, 100 mm], rpy: [90 deg, 0, 0]}
    joint: {<<: *shoulder, range: [-143.5 deg, 43.5 deg]}
    mass: 2.2 kg
    centre_of_mass: [-15 mm, 80 mm, -20 mm]
    inertia: [0.01 kg*m^2, 0.003 kg*m^2, 0.01 kg*m^2]
    shapes:
      - {start: [0, 0, -76 mm], end: [0, 0, 6 mm], radius: 47 mm, colour: *white}
      - {type: capsule, start: [0, 10 mm, -32 mm], end: [-30 mm, 130 mm, -4 mm], radius: 45 mm, colour: *grey}
      - {start: [-30 mm, 135 mm, 0], end: [-30 mm, 172 mm, 0], radius: 44 mm, colour: *white}
  - &axis-7
    name: right-7
    parent: right-2
    pose: {position: [-30 mm, 172.83 mm, 0], rpy: [-90 deg, 0, 0]}
    joint: &elbow
      range: [-168.5 deg, 168.5 deg]
      speed: 180 deg/s
      acceleration: 600 deg/s^2
      torque: 18 N*m
      rotor_inertia: 0.15 kg*m^2
      friction: 0.7 N*m
      damping: 0.8 N*m*s/rad
    mass: 1.5 kg
    centre_of_mass: [-22 mm, -25 mm, 50 mm]
    inertia: [0.003 kg*m^2, 0.003 kg*m^2, 0.0022 kg*m^2]
    shapes:
      - {start: [0, 0, 1 mm], end: [0, 0, 24 mm], radius: 44 mm, colour: *white}
      - {type: capsule, start: [-4 mm, -10 mm, 28 mm], end: [-42 mm, -36 mm, 79 mm], radius: 40 mm, colour: *grey}
      - {start: [-41.88 mm, -77 mm, 78.73 mm], end: [-41.88 mm, -8 mm, 78.73 mm], radius: 43 mm, colour: *white}
  - &axis-3
    name: right-3
    parent: right-7
    pose: {position: [-41.88 mm, 0, 78.73 mm], rpy: [90 deg, -90 deg, 0]}
    joint: {<<: *elbow, range: [-123.5 deg, 80 deg]}
    mass: 1.7 kg
    centre_of_mass: [20 mm, 70 mm, -20 mm]
    inertia: [0.0065 kg*m^2, 0.002 kg*m^2, 0.0065 kg*m^2]
    shapes:
      - {start: [0, 0, -76 mm], end: [0, 0, 6 mm], radius: 42 mm, colour: *white}
      - {type: capsule, start: [2 mm, 10 mm, -33 mm], end: [40 mm, 125 mm, -3 mm], radius: 43 mm, colour: *grey}
      - {start: [40.5 mm, 130 mm, 0], end: [40.5 mm, 164 mm, 0], radius: 43 mm, colour: *white}
  - &axis-4
    name: right-4
    parent: right-3
    pose: {position: [40.5 mm, 164.61 mm, 0], rpy: [-90 deg, 0, 0]}
    joint: &wrist
      range: [-290 deg, 290 deg]
      speed: 400 deg/s
      acceleration: 1500 deg/s^2
      torque: 5 N*m
      rotor_inertia: 0.02 kg*m^2
      friction: 0.15 N*m
      damping: 0.12 N*m*s/rad
    mass: 0.8 kg
    centre_of_mass: [-12 mm, -22 mm, 52 mm]
    inertia: [0.0015 kg*m^2, 0.0015 kg*m^2, 0.0008 kg*m^2]
    shapes:
      - {start: [0, 0, 1 mm], end: [0, 0, 24 mm], radius: 39 mm, colour: *white}
      - {type: capsule, start: [-2 mm, -8 mm, 28 mm], end: [-27 mm, -42 mm, 98 mm], radius: 28 mm, colour: *grey}
      - {start: [-27 mm, -69 mm, 100.39 mm], end: [-27 mm, -42 mm, 100.39 mm], radius: 28 mm, colour: *white}
  - &axis-5
    name: right-5
    parent: right-4
    pose: {position: [-27 mm, 0, 100.39 mm], rpy: [90 deg, 0, 0]}
    joint: {<<: *wrist, range: [-88 deg, 138 deg]}
    mass: 0.7 kg
    centre_of_mass: [15 mm, -10 mm, -8 mm]
    inertia: [0.0006 kg*m^2, 0.0006 kg*m^2, 0.0006 kg*m^2]
    shapes:
      - {start: [0, 0, -30 mm], end: [0, 0, 40 mm], radius: 28 mm, colour: *white}
      - {type: capsule, start: [27 mm, -30 mm, 0], end: [27 mm, -4 mm, 0], radius: 31 mm, colour: *grey}
      - {start: [27 mm, -4 mm, 0], end: [27 mm, 27 mm, 0], radius: 32 mm, colour: *white}
  - &axis-6
    name: right-6
    parent: right-5
    pose: {position: [27 mm, 36 mm, 0], rpy: [-90 deg, 180 deg, 0]}
    joint: {<<: *wrist, range: [-229 deg, 229 deg]}
    mass: 0.1 kg
    centre_of_mass: [0, 0, -6 mm]
    inertia: [0.00003 kg*m^2, 0.00003 kg*m^2, 0.00005 kg*m^2]
    shapes:
      - {start: [0, 0, -9 mm], end: [0, 0, 0], radius: 24 mm, colour: "#4a4f55"}
  - <<: *axis-1
    name: left-1
    pose: {position: [53.55 mm, 72.5 mm, 414.92 mm], rpy: [0.9781 rad, -0.5716 rad, 2.318 rad]}
  - {<<: *axis-2, name: left-2, parent: left-1}
  - {<<: *axis-7, name: left-7, parent: left-2}
  - {<<: *axis-3, name: left-3, parent: left-7}
  - {<<: *axis-4, name: left-4, parent: left-3}
  - {<<: *axis-5, name: left-5, parent: left-4}
  - {<<: *axis-6, name: left-6, parent: left-5}
