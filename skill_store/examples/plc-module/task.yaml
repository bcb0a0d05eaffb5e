format: 1
kind: task
name: plc-module
description: With two arms, build an I/O module from seven parts in trays, in the 20 steps of Zeiss (2014, Table 12.1).
cell: plc-module
assembly: plc-module
steps:
  - name: together
    parallel:
      right:
        - name: board-1-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 64 mm], parent: board-1}
            tip: tool
            via:
              - [51.91 deg, -68.86 deg, -60.45 deg, 42.12 deg, -112.08 deg, 70.16 deg, -130.97 deg]
              - [66.54 deg, -66.55 deg, -75.54 deg, 35.93 deg, -123.71 deg, 68.69 deg, -121.39 deg]
            speed: 1.0
            gap: 7 mm
          after: [board-1-left-makes-room]
        - name: board-1-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 29 mm], parent: board-1}
            grip_width: 1.6 mm
            mass: 0.012 kg
            opening: 7 mm
            above: 35 mm
        - name: board-1-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, -57 mm, 46 mm], parent: world}
            tip: {position: [0 mm, 0 mm, -29 mm], parent: right-hand}
            via:
              - [66.52 deg, -66.46 deg, -75.58 deg, 35.91 deg, -123.67 deg, 68.61 deg, -121.34 deg]
              - [60.53 deg, -64.44 deg, -67.06 deg, 42.47 deg, -117.24 deg, 71.67 deg, -120.75 deg]
              - [77.13 deg, -49.46 deg, -75.06 deg, 42.79 deg, -115.12 deg, 74.76 deg, -101 deg]
              - [79.17 deg, -50.25 deg, -78.69 deg, 40.88 deg, -117.48 deg, 73.62 deg, -101.08 deg]
              - [81.08 deg, -51.19 deg, -81.9 deg, 38.97 deg, -119.61 deg, 72.66 deg, -101.25 deg]
              - [82.97 deg, -52.31 deg, -84.89 deg, 36.95 deg, -121.66 deg, 71.75 deg, -101.53 deg]
              - [84.81 deg, -53.59 deg, -87.66 deg, 34.79 deg, -123.63 deg, 70.88 deg, -101.9 deg]
            speed: 1.0
        - name: board-1-insert
          skill: insert-compliant
          with:
            mouth: {position: [0 mm, -57 mm, 38 mm], parent: world}
            tip: {position: [0 mm, 0 mm, -29 mm], parent: right-hand}
            depth: 24 mm
            length: 60 mm
            clearance: 0.2 mm
            position_error: 2.43 mm
            angle_error: 3 deg
          uses: [fixture, housing]
        - name: board-1-release
          skill: release
          with: {opening: 7 mm, retreat: 65 mm}
          uses: [fixture, housing]
        - name: board-2-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 64 mm], parent: board-2}
            tip: tool
            via:
              - [80.37 deg, -50.69 deg, -80.82 deg, 39.65 deg, -118.8 deg, 72.86 deg, -101.12 deg]
              - [63.23 deg, -68.42 deg, -73.82 deg, 34.77 deg, -122.47 deg, 66.97 deg, -126.1 deg]
            speed: 1.0
        - name: board-2-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 29 mm], parent: board-2}
            grip_width: 1.6 mm
            mass: 0.012 kg
            opening: 7 mm
            above: 35 mm
        - name: board-2-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, -70 mm, 46 mm], parent: world}
            tip: {position: [0 mm, 0 mm, -29 mm], parent: right-hand}
            via:
              - [63.21 deg, -68.33 deg, -73.85 deg, 34.76 deg, -122.44 deg, 66.89 deg, -126.06 deg]
              - [57.04 deg, -66.46 deg, -65.63 deg, 41.28 deg, -116.08 deg, 69.79 deg, -125.57 deg]
              - [73.97 deg, -50.34 deg, -73.47 deg, 43.26 deg, -115.05 deg, 73.68 deg, -102.89 deg]
              - [76.06 deg, -51.03 deg, -77.14 deg, 41.34 deg, -117.42 deg, 72.55 deg, -102.91 deg]
              - [78.04 deg, -51.88 deg, -80.38 deg, 39.41 deg, -119.55 deg, 71.59 deg, -103.05 deg]
              - [80.01 deg, -52.93 deg, -83.42 deg, 37.37 deg, -121.59 deg, 70.69 deg, -103.28 deg]
              - [81.94 deg, -54.14 deg, -86.23 deg, 35.21 deg, -123.55 deg, 69.83 deg, -103.62 deg]
            speed: 1.0
        - name: board-2-insert
          skill: insert-compliant
          with:
            mouth: {position: [0 mm, -70 mm, 38 mm], parent: world}
            tip: {position: [0 mm, 0 mm, -29 mm], parent: right-hand}
            depth: 24 mm
            length: 60 mm
            clearance: 0.2 mm
            position_error: 2.43 mm
            angle_error: 3 deg
          uses: [fixture, housing]
        - name: board-2-release
          skill: release
          with: {opening: 7 mm, retreat: 65 mm}
          uses: [fixture, housing]
        - name: board-3-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 64 mm], parent: board-3}
            tip: tool
            via:
              - [77.31 deg, -51.4 deg, -79.29 deg, 40.09 deg, -118.74 deg, 71.78 deg, -102.93 deg]
              - [60.37 deg, -70.22 deg, -72.26 deg, 33.17 deg, -120.96 deg, 65.34 deg, -131.03 deg]
            speed: 1.0
        - name: board-3-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 29 mm], parent: board-3}
            grip_width: 1.6 mm
            mass: 0.012 kg
            opening: 7 mm
            above: 35 mm
        - name: board-3-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, -83 mm, 46 mm], parent: world}
            tip: {position: [0 mm, 0 mm, -29 mm], parent: right-hand}
            via:
              - [60.35 deg, -70.14 deg, -72.29 deg, 33.16 deg, -120.92 deg, 65.27 deg, -130.99 deg]
              - [54.03 deg, -68.38 deg, -64.42 deg, 39.63 deg, -114.68 deg, 68.02 deg, -130.58 deg]
              - [70.94 deg, -51.28 deg, -72.02 deg, 43.6 deg, -114.94 deg, 72.59 deg, -104.86 deg]
              - [73.1 deg, -51.88 deg, -75.71 deg, 41.66 deg, -117.31 deg, 71.46 deg, -104.84 deg]
              - [75.14 deg, -52.66 deg, -78.97 deg, 39.73 deg, -119.43 deg, 70.51 deg, -104.94 deg]
              - [77.17 deg, -53.63 deg, -82.03 deg, 37.68 deg, -121.47 deg, 69.63 deg, -105.13 deg]
              - [79.17 deg, -54.77 deg, -84.87 deg, 35.5 deg, -123.42 deg, 68.78 deg, -105.44 deg]
            speed: 1.0
        - name: board-3-insert
          skill: insert-compliant
          with:
            mouth: {position: [0 mm, -83 mm, 38 mm], parent: world}
            tip: {position: [0 mm, 0 mm, -29 mm], parent: right-hand}
            depth: 24 mm
            length: 60 mm
            clearance: 0.2 mm
            position_error: 2.43 mm
            angle_error: 3 deg
          uses: [fixture, housing]
        - name: board-3-release
          skill: release
          with: {opening: 7 mm, retreat: 65 mm}
          uses: [fixture, housing]
        - name: guide-cover-to-snap
          skill: transfer
          with:
            target: {position: [-19 mm, 89 mm, 48.284 mm], parent: world}
            tip: tool
            via:
              - [74.37 deg, -52.2 deg, -77.87 deg, 40.41 deg, -118.62 deg, 70.7 deg, -104.83 deg]
              - [72.18 deg, -51.45 deg, -74.29 deg, 42.43 deg, -116.31 deg, 71.75 deg, -104.78 deg]
              - [118.71 deg, -53.73 deg, -103.79 deg, 28.26 deg, -122.74 deg, 84.1 deg, -85.62 deg]
              - [120.35 deg, -58.88 deg, -109.07 deg, 21.3 deg, -128.41 deg, 80 deg, -87.85 deg]
            speed: 1.0
            gap: 0 mm
          after: [guide-cover-left-makes-room]
        - name: guide-cover-snap
          skill: snap-push
          with:
            target: {position: [-19 mm, 89 mm, 45.994 mm], parent: world}
            latches: 2
            snaps: 1
            latch_force: 2.61062 N
            snap_force: 5.22124 N
            snap_travel: 1.994 mm
            snap_ramp: 1.039 mm
            snap_slack: 0.147 mm
            position_error: 1.29 mm
          uses: [cover]
        - name: guide-cover-to-snap-2
          skill: transfer
          with:
            target: {position: [19 mm, 89 mm, 48.284 mm], parent: world}
            tip: tool
            via:
              - [120.35 deg, -58.88 deg, -109.07 deg, 21.3 deg, -128.41 deg, 80 deg, -87.85 deg]
              - [119.78 deg, -57.12 deg, -107.44 deg, 23.79 deg, -126.62 deg, 81.41 deg, -87.06 deg]
              - [121.34 deg, -56.5 deg, -105.11 deg, 16.6 deg, -123.55 deg, 80.08 deg, -93.67 deg]
              - [121.99 deg, -58.32 deg, -106.62 deg, 14.14 deg, -125.25 deg, 78.69 deg, -94.48 deg]
            speed: 1.0
        - name: guide-cover-snap-2
          skill: snap-push
          with:
            target: {position: [19 mm, 89 mm, 45.994 mm], parent: world}
            latches: 2
            snaps: 1
            latch_force: 2.61062 N
            snap_force: 5.22124 N
            snap_travel: 1.994 mm
            snap_ramp: 1.039 mm
            snap_slack: 0.147 mm
            position_error: 1.29 mm
          uses: [cover]
        - name: cover-to-pick
          skill: transfer
          with:
            target: {position: [14 mm, 0 mm, 41 mm], parent: cover}
            tip: tool
            via:
              - [121.99 deg, -58.32 deg, -106.62 deg, 14.14 deg, -125.25 deg, 78.69 deg, -94.48 deg]
              - [121.14 deg, -55.93 deg, -104.61 deg, 17.34 deg, -122.99 deg, 80.5 deg, -93.43 deg]
              - [116.76 deg, -54.21 deg, -103.51 deg, 20.65 deg, -122.77 deg, 78.84 deg, -93.05 deg]
              - [117.55 deg, -56.06 deg, -105.22 deg, 18.24 deg, -124.57 deg, 77.57 deg, -93.81 deg]
            speed: 1.0
            gap: 65 mm
        - name: cover-pick
          skill: pick
          with:
            grasp: {position: [14 mm, 0 mm, 16 mm], parent: cover}
            grip_width: 60 mm
            mass: 0.035 kg
            opening: 65 mm
            above: 25 mm
        - name: cover-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, -70 mm, 72.166 mm], parent: world}
            tip: {position: [-14 mm, 0 mm, -16 mm], parent: right-hand}
            via:
              - [117.55 deg, -56.05 deg, -105.23 deg, 18.24 deg, -124.56 deg, 77.56 deg, -93.81 deg]
              - [115.19 deg, -50.62 deg, -99.69 deg, 24.94 deg, -118.87 deg, 81.22 deg, -91.72 deg]
              - [78.78 deg, -22.23 deg, -93.41 deg, 32.45 deg, -106.28 deg, 44.72 deg, -95.78 deg]
              - [83.86 deg, -26.03 deg, -98.25 deg, 30.57 deg, -109.45 deg, 46.5 deg, -95.75 deg]
            speed: 1.0
        - name: cover-insert
          skill: insert-compliant
          with:
            mouth: {position: [0 mm, -70 mm, 66 mm], parent: world}
            tip: {position: [-14 mm, 0 mm, -16 mm], parent: right-hand}
            depth: 11.06 mm
            length: 80 mm
            clearance: 0.2 mm
            position_error: 2.43 mm
            angle_error: 3 deg
            bottom: 0.985636 N
          uses: [fixture, housing]
        - name: cover-release
          skill: release
          with: {opening: 65 mm, retreat: 25 mm}
          uses: [fixture, housing]
        - name: cover-to-snap
          skill: transfer
          with:
            target: {position: [0 mm, -70 mm, 77.66 mm], parent: world}
            tip: tool
            via:
              - [81.49 deg, -23.91 deg, -96.08 deg, 31.55 deg, -107.79 deg, 45.47 deg, -95.67 deg]
              - [70.87 deg, -18.16 deg, -85.81 deg, 34.3 deg, -102.45 deg, 42.47 deg, -96.23 deg]
              - [68.74 deg, -16.75 deg, -85.25 deg, 37.25 deg, -105.32 deg, 41.06 deg, -91.95 deg]
              - [77.09 deg, -20.6 deg, -93.38 deg, 35.5 deg, -108.8 deg, 43.35 deg, -91.64 deg]
              - [82.08 deg, -24.3 deg, -98.12 deg, 33.84 deg, -111.65 deg, 45.32 deg, -91.75 deg]
              - [85.83 deg, -27.76 deg, -101.74 deg, 32.02 deg, -114.2 deg, 46.86 deg, -92.05 deg]
            speed: 1.0
            gap: 0 mm
        - name: cover-snap
          skill: snap-push
          with:
            target: {position: [0 mm, -70 mm, 74.94 mm], parent: world}
            latches: 4
            latch_force: 1.97127 N
            snap_force: 7.88509 N
            snap_travel: 2.94 mm
            snap_ramp: 1.386 mm
            snap_slack: 0.148 mm
            position_error: 1.72 mm
          uses: [fixture, housing]
      left:
        - name: housing-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 67 mm], parent: housing}
            tip: tool
            via:
              - [-50.09 deg, -70.44 deg, 59.69 deg, 40.47 deg, 110.9 deg, 68.94 deg, 135.15 deg]
              - [-62.48 deg, -68.86 deg, 72.91 deg, 35 deg, 121.89 deg, 67.02 deg, 127.12 deg]
            speed: 1.0
            gap: 65 mm
        - name: housing-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 42 mm], parent: housing}
            grip_width: 60 mm
            mass: 0.06 kg
            opening: 65 mm
            above: 25 mm
        - name: housing-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 28.326 mm], parent: fixture}
            tip: {position: [0 mm, 0 mm, -42 mm], parent: left-hand}
            via:
              - [-62.47 deg, -68.79 deg, 72.93 deg, 34.99 deg, 121.87 deg, 66.97 deg, 127.09 deg]
              - [-56.55 deg, -67.07 deg, 65.03 deg, 41.2 deg, 115.72 deg, 69.76 deg, 126.65 deg]
              - [-111.89 deg, -66.49 deg, 86.83 deg, 33.64 deg, 127.62 deg, 99.31 deg, 95.78 deg]
              - [-112.39 deg, -69.34 deg, 91.68 deg, 28.3 deg, 132.72 deg, 94.21 deg, 97.92 deg]
            speed: 1.0
        - name: housing-insert
          skill: insert-compliant
          with:
            mouth: nest
            tip: {position: [0 mm, 0 mm, -42 mm], parent: left-hand}
            depth: 20 mm
            length: 76 mm
            clearance: 0.3 mm
            position_error: 2 mm
            angle_error: 2 deg
          uses: [fixture]
        - name: housing-release
          skill: release
          with: {opening: 65 mm, retreat: 35 mm}
          uses: [fixture]
        - name: board-1-left-makes-room
          skill: transfer
          with:
            target: {position: [0 mm, 230 mm, 140 mm], parent: world}
            tip: left-hand
            via:
              - [-112.26 deg, -68.83 deg, 90.93 deg, 29.27 deg, 131.91 deg, 95.06 deg, 97.56 deg]
              - [-50.09 deg, -70.44 deg, 59.69 deg, 40.47 deg, 110.9 deg, 68.94 deg, 135.15 deg]
            speed: 1.0
        - name: light-guide-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 20 mm], parent: light-guide}
            tip: tool
            via:
              - [-50.09 deg, -70.44 deg, 59.69 deg, 40.47 deg, 110.9 deg, 68.94 deg, 135.15 deg]
              - [-71.63 deg, -78.98 deg, 92.7 deg, 44.53 deg, 147.36 deg, 74.61 deg, 109.94 deg]
            speed: 1.0
            gap: 16.5 mm
        - name: light-guide-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 5 mm], parent: light-guide}
            grip_width: 12 mm
            mass: 0.005 kg
            opening: 16.5 mm
            above: 15 mm
        - name: light-guide-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, 19 mm, 32.733 mm], parent: cover}
            tip: {position: [0 mm, 0 mm, -5 mm], parent: left-hand}
            via:
              - [-71.64 deg, -78.96 deg, 92.71 deg, 44.53 deg, 147.36 deg, 74.6 deg, 109.93 deg]
              - [-68.29 deg, -76.93 deg, 88.45 deg, 51.09 deg, 143.66 deg, 77.81 deg, 108.79 deg]
              - [-81.13 deg, -72.63 deg, 79.37 deg, 36.46 deg, 131.77 deg, 81.14 deg, 115.19 deg]
              - [-82.42 deg, -73.64 deg, 81.41 deg, 33.87 deg, 133.61 deg, 79.61 deg, 115.88 deg]
            speed: 1.0
        - name: light-guide-insert
          skill: insert-compliant
          with:
            mouth: pegs
            tip: {position: [0 mm, 0 mm, -5 mm], parent: left-hand}
            depth: 8 mm
            length: 42 mm
            clearance: 0.1 mm
            position_error: 2 mm
            angle_error: 2 deg
          uses: [cover]
        - name: light-guide-release
          skill: release
          with: {opening: 16.5 mm, retreat: 20 mm}
          uses: [cover]
        - name: guide-cover-to-pick
          skill: transfer
          with:
            target: {position: [0 mm, 0 mm, 22 mm], parent: guide-cover}
            tip: tool
            via:
              - [-81.79 deg, -73.13 deg, 80.45 deg, 35.14 deg, 132.73 deg, 80.34 deg, 115.53 deg]
              - [-80.51 deg, -72.15 deg, 78.33 deg, 37.66 deg, 130.83 deg, 81.87 deg, 114.87 deg]
              - [-57.08 deg, -63.19 deg, 87.57 deg, 49.34 deg, 137.77 deg, 60.62 deg, 106.29 deg]
              - [-63.41 deg, -66.33 deg, 93.97 deg, 41.98 deg, 142.14 deg, 59.15 deg, 107.13 deg]
            speed: 1.0
            gap: 22.5 mm
        - name: guide-cover-pick
          skill: pick
          with:
            grasp: {position: [0 mm, 0 mm, 7 mm], parent: guide-cover}
            grip_width: 18 mm
            mass: 0.005 kg
            opening: 22.5 mm
            above: 15 mm
        - name: guide-cover-to-insert
          skill: transfer
          with:
            target: {position: [0 mm, 19 mm, 33.664 mm], parent: cover}
            tip: {position: [0 mm, 0 mm, -7 mm], parent: left-hand}
            via:
              - [-63.41 deg, -66.29 deg, 93.99 deg, 41.97 deg, 142.14 deg, 59.13 deg, 107.1 deg]
              - [-57.83 deg, -63.47 deg, 88.39 deg, 48.54 deg, 138.32 deg, 60.46 deg, 106.33 deg]
              - [-79.35 deg, -58.76 deg, 84.36 deg, 34.85 deg, 125.5 deg, 70.38 deg, 107.98 deg]
              - [-81.27 deg, -60.08 deg, 86.93 deg, 32.31 deg, 127.4 deg, 69.37 deg, 108.49 deg]
            speed: 1.0
        - name: guide-cover-insert
          skill: insert-compliant
          with:
            mouth: guide-top
            tip: {position: [0 mm, 0 mm, -7 mm], parent: left-hand}
            depth: 8.006 mm
            length: 33 mm
            clearance: 0.2 mm
            position_error: 2 mm
            angle_error: 2 deg
            bottom: 0.652656 N
          uses: [cover]
        - name: guide-cover-release
          skill: release
          with: {opening: 22.5 mm, retreat: 20 mm}
          uses: [cover]
        - name: guide-cover-left-makes-room
          skill: transfer
          with:
            target: {position: [0 mm, 230 mm, 140 mm], parent: world}
            tip: left-hand
            via:
              - [-80.21 deg, -59.29 deg, 85.55 deg, 33.74 deg, 126.35 deg, 69.91 deg, 108.18 deg]
              - [-50.09 deg, -70.44 deg, 59.69 deg, 40.47 deg, 110.9 deg, 68.94 deg, 135.15 deg]
            speed: 1.0
