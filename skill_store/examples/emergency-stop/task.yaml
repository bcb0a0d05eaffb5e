format: 1
kind: task
name: emergency-stop
description: Two arms put a button in its case, turn both over, screw on the nut, and close the box on its switch.
cell: emergency-stop
assembly: emergency-stop
steps:
  - name: together
    parallel:
      right:
        - name: button-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 35 mm], parent: button}
            tip: tool
            via:
              - [55.2 deg, -65.2 deg, -59.3 deg, 46.1 deg, -111.7 deg, 73.9 deg, -123 deg]
              - [64.1 deg, -67.97 deg, -78.56 deg, 37.26 deg, -127.02 deg, 65.84 deg, -120.76 deg]
            speed: 1.0
            gap: 45 mm
        - name: button-pick
          skill: pick
          with:
            grasp: button-grasp
            grip_width: 40 mm
            mass: 0.025 kg
            opening: 45 mm
            above: 25 mm
        - name: button-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 6.384 mm], parent: case}
            tip: {position: [0 mm, 0 mm, -24.5 mm], rpy: [0, 0, -135 deg], parent: right-hand}
            via:
              - [64.09 deg, -67.91 deg, -78.59 deg, 37.25 deg, -127 deg, 65.79 deg, -120.72 deg]
              - [57.68 deg, -65.72 deg, -70.3 deg, 44.31 deg, -120.67 deg, 68.49 deg, -120.14 deg]
              - [87.21 deg, -40.55 deg, -84.11 deg, 56.47 deg, -117.24 deg, 78.42 deg, -62.3 deg]
              - [89.37 deg, -41.51 deg, -88.75 deg, 54.64 deg, -120.31 deg, 77.45 deg, -62.32 deg]
              - [90.77 deg, -42.38 deg, -91.64 deg, 53.33 deg, -122.29 deg, 76.93 deg, -62.43 deg]
            speed: 1.0
        - name: button-insert
          skill: insert-compliant
          with:
            mouth: hole
            tip: {position: [0 mm, 0 mm, -24.5 mm], rpy: [0, 0, -135 deg], parent: right-hand}
            depth: 14.5 mm
            length: 22 mm
            clearance: 0.2 mm
            position_error: 2 mm
            angle_error: 2 deg
          uses: [case]
      left:
        - name: switch-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 30 mm], parent: switch}
            tip: tool
            via:
              - [-55.4 deg, -65.2 deg, 59.3 deg, 46.1 deg, 111.6 deg, 73.9 deg, 123 deg]
              - [-54.75 deg, -76.04 deg, 80.47 deg, 37 deg, 130.64 deg, 59.04 deg, 130.08 deg]
            speed: 1.0
            gap: 14.5 mm
        - name: switch-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 10 mm], parent: switch}
            grip_width: 10 mm
            mass: 0.009 kg
            opening: 14.5 mm
            above: 20 mm
        - name: switch-to-snap
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 17.5 mm], parent: box}
            tip: {position: [0 mm, 0 mm, -10 mm], parent: left-hand}
            via:
              - [-54.74 deg, -75.99 deg, 80.49 deg, 36.99 deg, 130.63 deg, 59 deg, 130.04 deg]
              - [-48.49 deg, -73.89 deg, 74.54 deg, 43.83 deg, 125.51 deg, 60.74 deg, 129.57 deg]
              - [-58.31 deg, -74.82 deg, 84.23 deg, 56.25 deg, 140.16 deg, 73.67 deg, 110.65 deg]
              - [-64.53 deg, -77.69 deg, 91.71 deg, 46.55 deg, 146.38 deg, 69.87 deg, 111.89 deg]
            speed: 1.0
        - name: switch-snap
          skill: snap-pivot
          with:
            nook: {position: [-18 mm, -5 mm, 6 mm], parent: box}
            toe: {position: [-18 mm, -5 mm, -10 mm], parent: left-hand}
            extent: 36 mm
            breadth: 10 mm
            height: 18 mm
            depth: 4.5 mm
            neck: 2 mm
            snap_force: 9.98117 N
            snap_slack: 0.148 mm
            position_error: 2 mm
            angle_error: 2 deg
          uses: [box]
        - name: switch-release
          skill: release
          with: {opening: 14.5 mm, retreat: 20 mm}
          uses: [box]
        - name: turn-over-to-lift-and-turn
          skill: transfer
          with:
            target:
              position: [38.184 mm, 38.184 mm, -23 mm]
              quaternion: [0.2706, 0.2706, 0.65328, 0.65328]
              parent: right-hand
            tip: tool
            via:
              - [-63.48 deg, -77.11 deg, 90.62 deg, 48.28 deg, 145.46 deg, 70.55 deg, 111.62 deg]
              - [-48.99 deg, -73.41 deg, 66.72 deg, 68.53 deg, 125.34 deg, 78.99 deg, 110.32 deg]
              - [-114.77 deg, -55.18 deg, 97.41 deg, -46.02 deg, 32.94 deg, 126.39 deg, 41.24 deg]
              - [-114.82 deg, -65.37 deg, 103.25 deg, -38.44 deg, 38.44 deg, 112.29 deg, 45.2 deg]
            speed: 1.0
          after: [button-insert]
  - name: turn-over-lift-and-turn
    skill: lift-and-turn
    with:
      grasp:
        position: [24.042 mm, 24.042 mm, -23 mm]
        quaternion: [0.2706, 0.2706, 0.65328, 0.65328]
        parent: right-hand
      target: turned-over
      partner: right-hand
      grip_width: 26 mm
    arm: left
  - name: together-2
    parallel:
      right:
        - name: lid-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 39.652 mm], parent: box}
            tip: {position: [0 mm, 0 mm, -36 mm], rpy: [0, 0, -135 deg], parent: right-hand}
            via:
              - [98.34 deg, -112.87 deg, -71.16 deg, 10.66 deg, 15.71 deg, 101.15 deg, -140.49 deg]
              - [94.22 deg, -101.6 deg, -80.04 deg, 3.42 deg, 26.56 deg, 101.76 deg, -93.47 deg]
              - [113.28 deg, -110.57 deg, -85.53 deg, 32.49 deg, 141.1 deg, 114.56 deg, 44.11 deg]
              - [119.64 deg, -113.55 deg, -87.36 deg, 42.18 deg, 179.28 deg, 118.82 deg, 89.97 deg]
              - [119.53 deg, -114.16 deg, -88.55 deg, 41.22 deg, 180.04 deg, 119.33 deg, 95.43 deg]
              - [119.19 deg, -116 deg, -92.1 deg, 38.34 deg, 182.32 deg, 120.85 deg, 111.81 deg]
            speed: 1.0
          after: [nut-release]
        - name: lid-insert
          skill: insert-compliant
          with:
            mouth: posts
            tip: {position: [0 mm, 0 mm, -36 mm], rpy: [0, 0, -135 deg], parent: right-hand}
            depth: 12 mm
            length: 78.4 mm
            clearance: 0.3 mm
            position_error: 2.6 mm
            angle_error: 3 deg
          uses: [box]
        - name: lid-release
          skill: release
          with: {opening: 45 mm, retreat: 25 mm}
          uses: [box]
      left:
        - name: nut-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 17.5 mm], parent: nut}
            tip: tool
            via:
              -   - -124.64 deg
                  - -18.97 deg
                  - 126.11 deg
                  - -21.26 deg
                  - -11.78 deg
                  - 111.71 deg
                  - -145.88 deg
              - [-119.35 deg, -28.53 deg, 116.71 deg, -24.53 deg, 7.09 deg, 109.27 deg, -154.05 deg]
              - [-89.72 deg, -82.03 deg, 66.43 deg, 29.88 deg, 106.26 deg, 95.61 deg, -191.18 deg]
              - [-79.39 deg, -105.2 deg, 55.35 deg, 29.46 deg, 141.54 deg, 90.81 deg, -204.39 deg]
            speed: 1.0
            gap: 32.5 mm
        - name: nut-pick
          skill: pick
          with:
            grasp: nut-grasp
            grip_width: 28 mm
            mass: 0.003 kg
            opening: 32.5 mm
            above: 15 mm
        - name: nut-to-screw
          skill: transfer
          with:
            target:
              position: [0 mm, 0 mm, -30.5 mm]
              quaternion: [0.0, 1.0, 0.0, 0.0]
              parent: right-hand
            tip: {position: [0 mm, 0 mm, -2.5 mm], rpy: [0, 0, 90 deg], parent: left-hand}
            via:
              - [-79.39 deg, -105.2 deg, 55.35 deg, 29.46 deg, 141.54 deg, 90.81 deg, -204.39 deg]
              - [71.5 deg, -61.23 deg, -66.05 deg, 36.88 deg, -11.93 deg, 38.4 deg, -190.6 deg]
            speed: 1.0
          uses: [case]
        - name: nut-screw
          skill: screw
          with:
            mouth:
              position: [0 mm, 0 mm, -16.25 mm]
              quaternion: [0.0, 1.0, 0.0, 0.0]
              parent: right-hand
            tip: {position: [0 mm, 0 mm, -2.5 mm], rpy: [0, 0, 90 deg], parent: left-hand}
            depth: 3.75 mm
            pitch: 1.5 mm
            tight: 0.4 N*m
            tightening: 60 deg
            sense: -1
            turns: 2.5
            stroke: 360 deg
            position_error: 2 mm
            nose: 8.25 mm
            wrist_speed: 400 deg/s
            spin_up: 0.266667 s
            stiffness: 1600 N/m
          uses: [case]
        - name: nut-release
          skill: release
          with: {opening: 32.5 mm, retreat: 20 mm}
          uses: [case]
