format: 1
kind: skill
name: push-straight
description: An insertion with no search. It aims at where the hole should be and pushes, giving way on every axis.
parameters:
  mouth: {type: frame}
  tip: {type: frame}
  depth: {type: length}
actions:
  - name: aim
    frame: mouth
    tool: tip
    axes:
      x: {move_to: 0}
      y: {move_to: 0}
      z: {move_to: 3 mm}
      rx: {move_to: 0}
      ry: {move_to: 0}
      rz: {move_to: 0}
  - name: push
    frame: mouth
    tool: tip
    axes:
      x: compliant
      y: compliant
      z: {force: 12 N, speed: 12 mm/s}
      rx: &swivelling {compliant: true, damping: 1 N*m*s/rad, mass: 0.08 kg*m^2/rad, speed: 8 deg/s}
      ry: *swivelling
      rz: *swivelling
    until: held(fz >= 10 N and abs(vz) < 1 mm/s, 0.5 s)
    expect: z < -depth / 2
    within: {time: 6 s}
