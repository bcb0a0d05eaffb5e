format: 1
kind: task
name: peg-in-hole
description: Find a hole by feel and seat a dowel in it, at 0.1 mm clearance.
cell: peg-in-hole
steps:
  - name: insert
    skill: insert-tilted
    with:
      mouth: mouth
      tip: tip
      lead: lead
      lead_x: 4.7 mm
      depth: 12 mm
      length: 10 mm
