<?xml version="1.0"?>
<robot name="Parallélogramme">
  <link name="base"/>
  <link name="crank"/>
  <link name="coupler"/>
  <link name="rocker"/>
  <joint name="drive" type="revolute">
    <parent link="base"/>
    <child link="crank"/>
    <axis xyz="0 0 1"/>
    <limit lower="-1" upper="1" effort="1" velocity="1"/>
  </joint>
  <joint name="elbow" type="continuous">
    <parent link="crank"/>
    <child link="coupler"/>
    <origin xyz="0 0.1 0"/>
    <axis xyz="0 0 1"/>
  </joint>
  <joint name="pivot" type="continuous">
    <parent link="base"/>
    <child link="rocker"/>
    <origin xyz="0.3 0 0"/>
    <axis xyz="0 0 1"/>
  </joint>
</robot>
