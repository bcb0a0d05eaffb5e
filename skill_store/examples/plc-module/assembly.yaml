format: 1
kind: assembly
name: plc-module
description: With two arms, build an I/O module from seven parts in trays, in the 20 steps of Zeiss (2014, Table 12.1).
cell: plc-module
operations:
  - {name: housing, mate: housing-in-fixture, arm: left}
  - {name: board-1, mate: board-1-in-slot, arm: right, fixture: fixture, after: [housing]}
  - {name: board-2, mate: board-2-in-slot, arm: right, fixture: fixture, after: [board-1]}
  - {name: board-3, mate: board-3-in-slot, arm: right, fixture: fixture, after: [board-2]}
  - {name: light-guide, mate: guide-on-pegs, arm: left}
  - name: guide-cover
    mate: guide-cover-on-cover
    arm: left
    after: [light-guide]
    actions:
      # Only as far as its latches, on which it then rests, and too lightly to close the first that it meets.
      - &set-down {activity: insert, with: {depth: depth - snap_travel, bottom: snap_force / 8}}
      - {activity: snap, arm: right, targets: [near-latch, far-latch], with: {snaps: 1}}
  - name: cover
    mate: cover-on-housing
    arm: right
    fixture: fixture
    after: [board-3, guide-cover]
    actions:
      - *set-down
      - {activity: snap, targets: [cover-middle]}
