format: 1
kind: task
name: box-in-fixture
description: Push a box into the corner of a fixture with three guarded searches.
cell: box-in-fixture
assembly: box-in-fixture
steps:
  - name: place
    skill: box-into-corner
    with:
      corner: {position: [-18.1 mm, 12.1 mm, 0 mm], parent: fixture}
      underside: box
      position_error: 3 mm
      angle_error: 1 deg
      length: 36 mm
      width: 24 mm
