format: 1
kind: task
name: box-in-fixture
description: Push a box into the corner of a fixture with three guarded searches.
cell: box-in-fixture
steps:
  - name: place
    skill: box-into-corner
    with: {corner: {parent: nest, position: [0, 0, -6 mm]}, underside: underside, length: 36 mm, width: 24 mm}
