<mujoco model="Greifer für Tests">
  <!-- Two parallelogram fingers -- geared to each other. -->
  <default>
    <default class="finger">
      <joint axis="0 1 0"/>
      <default class="crank">
        <joint range="-10 60"/>
      </default>
    </default>
  </default>
  <worldbody>
    <replicate count="2" euler="0 0 180" sep="_">
      <frame pos="0.02 0 0" childclass="finger">
        <body name="crank">
          <joint name="crank" class="crank"/>
          <body name="pad" pos="0 0 0.05">
            <joint name="knuckle"/>
            <site name="tip" pos="0 0 0.03"/>
          </body>
        </body>
        <body name="stay" pos="0.01 0 0">
          <joint name="stay"/>
        </body>
      </frame>
    </replicate>
  </worldbody>
  <equality>
    <connect body1="stay" body2="pad" anchor="0 0 0.05"/>
    <joint name="gears" joint1="crank_1" joint2="crank_0"/>
  </equality>
  <actuator>
    <position joint="crank_0"/>
  </actuator>
</mujoco>
