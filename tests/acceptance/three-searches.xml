<?xml version="1.0" encoding="UTF-8"?>
<!-- Floor, side wall, end wall. Speeds and gains suit an arm of 20 N/mm. -->
<SkillSpecification>
  <Frame id="corner"><origin>[-480, -110, 20]</origin><quaternion>[0, 0, 0, 1]</quaternion></Frame>
  <ToolTransform id="underside"><trans>[0, 0, 156]</trans><quaternion>[0, 1, 0, 0]</quaternion></ToolTransform>
  <ImpedanceControlParams id="firm"><M>0.008</M><D>0.9</D></ImpedanceControlParams>

  <Action id="floor" tool="underside">
    <Direction>
      <motionframe>corner</motionframe><motiondir>z</motiondir>
      <searchVelocity unit="mm/s">-12</searchVelocity><threshold unit="N">4</threshold>
    </Direction>
  </Action>
  <Action id="side-wall" tool="underside">
    <Direction>
      <motionframe>corner</motionframe><motiondir>y</motiondir>
      <searchVelocity unit="mm/s">-20</searchVelocity><threshold unit="N">5</threshold>
    </Direction>
    <Constraint>
      <type>forcecontrolled</type><controllerId>firm</controllerId>
      <motionframe>corner</motionframe><motiondir>z</motiondir><value unit="N">4</value>
    </Constraint>
  </Action>
  <Action id="end-wall" tool="underside">
    <Direction>
      <motionframe>corner</motionframe><motiondir>x</motiondir>
      <searchVelocity unit="m/s">0.02</searchVelocity><threshold unit="N">-8</threshold>
    </Direction>
    <Constraint>
      <type>forcecontrolled</type><controllerId>firm</controllerId>
      <motionframe>corner</motionframe><motiondir>z</motiondir><value unit="N">4</value>
    </Constraint>
    <Constraint>
      <type>forcecontrolled</type><controllerId>firm</controllerId>
      <motionframe>corner</motionframe><motiondir>y</motiondir><value unit="N">5</value>
    </Constraint>
  </Action>
</SkillSpecification>
