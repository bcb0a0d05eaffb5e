format: 1
kind: assembly
name: switch-snapfit
description: Snap an electrical switch into its slot, one end first.
cell: switch-snapfit
operations:
  - {name: switch, mate: switch-in-box, keep: true}
