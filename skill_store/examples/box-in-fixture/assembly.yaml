format: 1
kind: assembly
name: box-in-fixture
description: Push a box into the corner of a fixture with three guarded searches.
cell: box-in-fixture
operations:
  - {name: place, mate: seat, keep: true}
