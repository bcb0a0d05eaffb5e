format: 1
kind: task
name: box-in-fixture
description: Push a box into the corner of a fixture with three guarded searches.
cell: box-in-fixture
steps:
  - name: place
    skill: box-into-corner
    with: {corner: corner, underside: underside}
