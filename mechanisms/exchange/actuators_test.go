package exchange

import (
	"strings"
	"testing"
)

func (m imported) actuates(want string) {
	m.t.Helper()
	var got string
	if m.Actuation != nil {
		got = strings.Join(m.Actuation.Actuators, " ")
	}
	if got != want {
		m.t.Errorf("the actuators are %q, want %q, in\n%s", got, want, m.yaml())
	}
}

func TestMuJoCoActuatorsOnJointsAreListed(t *testing.T) {
	arm := func(actuators string) imported {
		return importText(t, `<mujoco><worldbody><body name="a"><joint name="on"/><site name="s"/>
<body name="b" pos="1 0 0"><joint name="k" type="slide"/></body></body></worldbody>
<tendon><fixed name="one"><joint joint="on" coef="2"/></fixed>
<fixed name="both"><joint joint="on" coef="1"/><joint joint="k" coef="1"/></fixed></tendon>
<actuator>`+actuators+`</actuator></mujoco>`)
	}
	arm(`<position joint="k"/><velocity joint="k"/><motor tendon="one"/>`).actuates("k.x on.theta")
	arm(`<motor tendon="both"/>`).actuates("")
	m := arm(`<motor site="s"/><motor joint="k"/>`)
	m.actuates("k.x")
	m.says("are not listed", "drive: k.x")
}

func TestTransmissionsAreActuators(t *testing.T) {
	transmission := func(name string) string {
		return `<transmission name="t"><joint name="` + name + `"/><actuator name="m"/></transmission>`
	}
	b, c := joint("continuous", "a", "b", ""), joint("continuous", "b", "c", "")
	importText(t, robot(b, c)).actuates("")
	importText(t, robot(b, c, transmission("jc"), transmission("gone"), transmission("jb"))).actuates("jc.theta jb.theta")
	importText(t, robot(b, joint("continuous", "b", "c", `<mimic joint="jb"/>`), transmission("jb"), transmission("jc"))).actuates("jb.theta")
	importText(t, robot(b, joint("fixed", "b", "c", ""), transmission("jc"))).actuates("")
	importText(t, robot(b, c, `<ros2_control><joint name="jb"><state_interface name="position"/></joint>
<joint name="jc"><command_interface name="position"/></joint></ros2_control>`)).actuates("jc.theta")
}

func TestAnAssemblysMotionsAreActuators(t *testing.T) {
	importText(t, sample(t, "slider-crank.asmt")).actuates("Main.theta")
}
