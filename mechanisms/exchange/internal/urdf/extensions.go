package urdf

// What other programs write into a URDF file. Some of it closes loops or couples
// joints, so nothing is passed over unless it is known to be harmless.

import (
	"slices"
	"strings"

	"linkwise/mechanisms/exchange/internal/source"
)

// refuseXacro records the first sign that macros have not been expanded.
func (r *reader) refuseXacro(e *source.Element) {
	const remedy = "expand it first, with: xacro FILE > robot.urdf"
	if strings.HasPrefix(e.Name, "xacro:") {
		r.Add(e.Place, remedy, "this is a xacro file: it has <"+e.Name+">")
	}
	for _, a := range e.Attributes {
		if strings.Contains(a.Value, "${") || strings.Contains(a.Value, "$(arg") || strings.Contains(a.Value, "$(eval") {
			if a.Name != "filename" {
				r.Add(e.Place, remedy, "this is a xacro file: it has "+source.Quote(a.Value))
			}
		}
	}
	for _, child := range e.Children {
		if r.Err() == nil {
			r.refuseXacro(child)
		}
	}
}

// harmless lists the children of <robot> and of <joint> that are read, or that
// constrain nothing unless they hold an element that refuseWithin looks for.
var harmless = []string{
	"link", "joint", "material", "transmission", "sensor", "gazebo", "ros2_control", "mujoco", "contact", "webots",
	"drake:collision_filter_group", "inertial", "visual", "collision",
	"parent", "child", "origin", "axis", "limit", "mimic", "dynamics", "calibration", "safety_controller", "joint_properties",
}

const extensionRemedy = "remove it, and if it constrains motion add the same joint or coupling to the YAML"

func (r *reader) refuseExtensions(e *source.Element) {
	for _, child := range e.Children {
		switch {
		case !slices.Contains(harmless, child.Name):
			r.Add(child.Place, extensionRemedy, child.Title()+" is not part of URDF, and may constrain motion")
		case child.Name == "joint":
			r.refuseExtensions(child)
		default:
			r.refuseWithin(child)
		}
	}
}

// refuseWithin records the constraints that a simulator's own section adds.
func (r *reader) refuseWithin(e *source.Element) {
	for _, child := range e.Children {
		var follower string
		switch {
		case e.Name == "gazebo" && child.Name == "joint", e.Name == "mujoco" && (child.Name == "equality" || child.Name == "tendon"):
			r.Add(child.Place, extensionRemedy, child.Title()+" in <"+e.Name+"> adds a constraint that is not part of URDF")
		case child.Name == "mimicJoint":
			follower = child.Text
		case e.Name == "joint" && child.Name == "param" && child.Get("name").Value == "mimic":
			follower = e.Get("name").Value
		}
		if j := r.joints[follower]; j != nil && j.variable != nil && !j.mimics {
			r.Add(child.Place, "add the same <mimic> to the joint itself", "a plugin makes "+j.Title()+" follow another joint")
		}
		r.refuseWithin(child)
	}
}
