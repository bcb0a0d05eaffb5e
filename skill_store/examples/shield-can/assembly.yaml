format: 1
kind: assembly
name: shield-can
description: Find the corner of the frame with a shield can, and press it on.
cell: shield-can
operations:
  - {name: can, mate: can-on-board, keep: true}
