format: 1
kind: assembly
name: emergency-stop
description: Two arms put a button in its case, turn both over, screw on the nut, and close the box on its switch.
cell: emergency-stop
operations:
  - {name: switch, mate: switch-in-box, arm: left}
  - {name: button, mate: button-in-case, arm: right, grasp: button-grasp, keep: true}
  - name: turn-over
    description: The case only hangs on the button once it lies on top of it.
    part: case
    arm: left
    grasp: case-grasp
    keep: true
    actions: [{activity: lift-and-turn, targets: [turned-over]}]
  - name: nut
    mate: nut-on-button
    arm: left
    grasp: nut-grasp
    actions:
      # The two arms give way together, so they are half as stiff as one.
      - {activity: screw, with: {stiffness: 1600 N/m}}
  - {name: lid, mate: case-on-box, arm: right, after: [switch]}
