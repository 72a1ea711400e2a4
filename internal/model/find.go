package model

// Finding the parts of a model by the names that a user types.

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"linkwise/internal/text/suggest"
	"linkwise/internal/text/words"
)

// FindVariable returns the index of the visible variable "joint.variable". A
// joint's bare name will do if it has one variable. Any error is a *[NameError].
func (m *Model) FindVariable(name string) (int, error) { return m.Index().Variable(tidy(name)) }

// FindFeature returns the feature "link.feature", a link's origin given its
// bare name, or a framework's point. Any error is a *[NameError].
func (m *Model) FindFeature(name string) (Ref, error) { return m.Index().Feature(tidy(name)) }

// FindDimension returns the index of a dimension. Any error is a *[NameError].
func (m *Model) FindDimension(name string) (int, error) {
	name = tidy(name)
	names := make([]string, len(m.Dimensions))
	for i, d := range m.Dimensions {
		if d.Name == name {
			return i, nil
		}
		names[i] = d.Name
	}
	return 0, Missing("dimension", name, func() []string { return names })
}

// tidy returns a typed name in the form that the names of a model have.
func tidy(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// NameError says that a name stands for nothing, or for more than one thing.
type NameError struct {
	Problem   string
	Ambiguous bool
	// Remedy searches the known names, so it is not called until it is needed.
	Remedy func() string
}

func (e *NameError) Error() string { return e.Problem + "; " + e.Remedy() }

// Missing returns the error for a name that is not among the known ones of its
// kind.
func Missing(kind, name string, known func() []string) *NameError {
	return &NameError{Problem: fmt.Sprintf("there is no %s %q", kind, name), Remedy: func() string {
		if remedy := suggest.Remedy(name, known()); remedy != "" {
			return remedy
		}
		return "the file defines no " + words.Plural(kind)
	}}
}

// Index finds many names in one model, each in constant time.
type Index struct {
	model         *Model
	links, joints map[string]int
	features      map[featureKey]int
}

type featureKey struct {
	link int
	name string
}

// Index returns an index of the names that m has now.
func (m *Model) Index() *Index {
	x := &Index{m, make(map[string]int, len(m.Links)), make(map[string]int, len(m.Joints)), make(map[featureKey]int, 3*len(m.Links))}
	for i := range m.Links {
		if link := &m.Links[i]; !link.Hidden {
			x.links[link.Name] = i
			for k := range link.Features {
				x.features[featureKey{i, link.Features[k].Name}] = k
			}
		}
	}
	for i := range m.Joints {
		if j := &m.Joints[i]; !j.Hidden || j.Freedoms > 0 && !m.Variables[j.First].Hidden {
			x.joints[j.Name] = i
		}
	}
	return x
}

// visible returns the names that name yields for 0 to n-1, where it yields true.
func visible(n int, name func(i int) (string, bool)) []string {
	var names []string
	for i := range n {
		if s, ok := name(i); ok {
			names = append(names, s)
		}
	}
	return names
}

// Link returns the index of a visible link.
func (x *Index) Link(name string) (int, error) {
	if i, ok := x.links[name]; ok {
		return i, nil
	}
	links := x.model.Links
	return 0, Missing("link", name, func() []string {
		return visible(len(links), func(i int) (string, bool) { return links[i].Name, !links[i].Hidden })
	})
}

// Joint returns the index of a visible joint.
func (x *Index) Joint(name string) (int, error) {
	joints := x.model.Joints
	if i, ok := x.joints[name]; ok && !joints[i].Hidden {
		return i, nil
	}
	return 0, Missing("joint", name, func() []string {
		return visible(len(joints), func(i int) (string, bool) { return joints[i].Name, !joints[i].Hidden })
	})
}

// Variable is [Model.FindVariable]. What follows the joint's name may be in any
// letter case.
func (x *Index) Variable(name string) (int, error) {
	m := x.model
	first, count := 0, len(m.Variables) // those worth suggesting
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		if i, ok := x.joints[name[:dot]]; ok && m.Joints[i].Freedoms > 0 {
			first, count = m.Joints[i].First, m.Joints[i].Freedoms
			for v := first; v < first+count; v++ {
				if strings.EqualFold(m.Variables[v].Name, name) {
					return v, nil
				}
			}
		}
	}
	known := func() []string {
		return visible(count, func(i int) (string, bool) { v := m.Variables[first+i]; return v.Name, !v.Hidden })
	}
	if i, ok := x.joints[name]; ok && m.Joints[i].Freedoms > 0 {
		if first, count = m.Joints[i].First, m.Joints[i].Freedoms; count == 1 {
			return first, nil
		}
		return 0, &NameError{
			Problem: fmt.Sprintf("%q has %d variables", name, count),
			Remedy:  func() string { return "use " + suggest.List(known(), "or") },
		}
	}
	return 0, Missing("variable", name, known)
}

// Feature is [Model.FindFeature]. Names may contain dots, so it tries each as
// the one between link and feature. A joint's name also stands for the feature
// by which it holds a link.
func (x *Index) Feature(name string) (Ref, error) {
	var found []Ref
	owner := -1 // a link that the name starts with
	for end := 1; end <= len(name); end++ {
		if end < len(name) && name[end] != '.' {
			continue
		}
		link, ok := x.links[name[:end]]
		if !ok {
			continue
		}
		feature := "origin"
		if owner = link; end < len(name) {
			feature = name[end+1:]
		}
		if ref, ok := x.on(link, feature); ok {
			found = append(found, ref)
		}
	}
	switch len(found) {
	case 0:
		return Ref{}, Missing("feature", name, func() []string { return x.featureNames(owner) })
	case 1:
		return found[0], nil
	}
	readings := visible(len(found), func(i int) (string, bool) {
		link := &x.model.Links[found[i].Link]
		return fmt.Sprintf("feature %q of link %q", link.Features[found[i].Feature].Name, link.Name), true
	})
	return Ref{}, &NameError{
		Problem:   fmt.Sprintf("%q could be %s", name, suggest.List(readings, "or")),
		Ambiguous: true,
		Remedy:    func() string { return "rename one of them" },
	}
}

// on returns a link's feature of that name, or the one that a joint of that
// name holds.
func (x *Index) on(link int, name string) (Ref, bool) {
	if k, ok := x.features[featureKey{link, name}]; ok {
		return Ref{link, k}, true
	}
	if i, ok := x.joints[name]; ok && !x.model.Joints[i].Hidden {
		ends := []Ref{x.model.Joints[i].A, x.model.Joints[i].B}
		if k := slices.IndexFunc(ends, func(r Ref) bool { return r.Link == link }); k >= 0 {
			return ends[k], true
		}
	}
	return Ref{}, false
}

// featureNames returns the full names of one link's features, or of all links'
// if that is negative.
func (x *Index) featureNames(only int) []string {
	var names []string
	for i, link := range x.model.Links {
		if link.Hidden || only >= 0 && i != only {
			continue
		}
		for k, f := range link.Features {
			if f.Implicit && only < 0 {
				names = append(names, link.Name)
			} else {
				names = append(names, x.model.FeatureName(Ref{i, k}))
			}
		}
	}
	return names
}
