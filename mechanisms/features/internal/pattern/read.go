package pattern

// Reading a file of patterns, and the roles of each.

import (
	"fmt"
	"math"
	"slices"

	"linkwise/internal/text/expr"
	"linkwise/internal/text/suggest"
	"linkwise/joints/geometry"
	"linkwise/mechanisms/features/internal/graph"
	"linkwise/mechanisms/internal/tree"
)

type under = map[string]*tree.Schema

var (
	toleranceSchema = &tree.Schema{Keywords: []string{"length", "angle"}}
	edgeSchema      = &tree.Schema{Keywords: []string{"between", "is", "name", "outer", "inner", "fillet"}}
	ringSchema      = &tree.Schema{Keywords: []string{"outer", "inner", "is", "fillet"}}
	frameSchema     = &tree.Schema{Keywords: []string{"at", "axis", "ref"}}
	unlessSchema    = &tree.Schema{
		Keywords: []string{"faces", "rings", "edges", "vertices", "where"},
		Under:    under{"rings": {Each: ringSchema}, "edges": edgeSchema, "where": conditionSchema},
	}
	patternSchema = &tree.Schema{
		Keywords: slices.Concat([]string{"description"}, unlessSchema.Keywords, []string{"unless", "except", "context", "rejoin", "values", "measures", "frame"}),
		Under: under{"rings": {Each: ringSchema}, "edges": edgeSchema, "where": conditionSchema, "unless": unlessSchema,
			"values": {Each: quantitySchema}, "measures": {Each: quantitySchema}, "frame": frameSchema},
	}
	// Schema is that of a file of patterns.
	Schema = &tree.Schema{
		Keywords: []string{"patterns", "tolerance", "description", "format"},
		Under:    under{"patterns": {Each: patternSchema}, "tolerance": toleranceSchema},
		Remedy:   `write one document that begins with "patterns:", as "linkwise patterns" prints`,
	}
)

// defaultTolerance is wider than the rounding of CAD programs, and far less than a draft angle.
var defaultTolerance = geometry.Tolerance{Length: 0.005, Angle: 0.05 * math.Pi / 180}

type reader struct {
	faults    []tree.Fault
	failures  int
	tolerance geometry.Tolerance
	// The roles and the named numbers that the present scope can use.
	roles  []role
	values []Measure
}

// Read returns the patterns of a file, in its order, or else what is wrong with it.
func Read(data []byte) ([]*Pattern, []tree.Fault) {
	document, faults := tree.Parse(data, Schema)
	if faults != nil {
		return nil, faults
	}
	root, r := document.Root, reader{tolerance: defaultTolerance}
	if root.Find("patterns") == nil && root.Find("faces") != nil {
		return nil, []tree.Fault{{Place: root.Place, Problem: "the pattern has no name", Remedy: `indent it under "patterns:" and a line with its name`}}
	}
	r.fields(root, Schema, "a file of patterns", "")
	r.text(root.Get("description"), "the description")
	if format, ok := r.text(root.Get("format"), "the format"); ok && format != "1" {
		r.fail(root.Get("format").Place, "write format: 1, or use a later release", "format %.60s is not known", format)
	}
	r.readTolerance(root.Get("tolerance"))
	var patterns []*Pattern
	entries := r.named(root.Get("patterns"), "patterns", "NAME: and then its faces")
	for _, e := range entries {
		patterns = append(patterns, r.pattern(e))
	}
	if patterns == nil && r.faults == nil {
		r.fail(root.Place, Schema.Remedy, "the file has no pattern")
	}
	if r.readExceptions(patterns, entries); r.faults != nil {
		return nil, r.faults
	}
	return patterns, nil
}

func (r *reader) readTolerance(n *tree.Node) {
	if !r.fields(n, toleranceSchema, "the tolerance", "{length: 0.01, angle: 0.1}") {
		return
	}
	read := func(key string, q expr.Quantity, to *float64, scale, most float64) {
		if value := n.Get(key); value != nil {
			before := r.failures
			x := r.formula(value, q).value(nil)
			if *to = x * scale; r.failures == before && !(x > 0 && x < most) {
				r.fail(value.Place, fmt.Sprintf("give more than 0 and less than %g", most), "the tolerance cannot be %g", x)
			}
		}
	}
	read("length", expr.Length, &r.tolerance.Length, 1, 1000)
	read("angle", expr.Angle, &r.tolerance.Angle, math.Pi/180, 45)
}

// readExceptions resolves each pattern's "except", and refuses a cycle of them.
func (r *reader) readExceptions(patterns []*Pattern, entries []tree.Entry) {
	var names []string
	for _, p := range patterns {
		names = append(names, p.Name)
	}
	open, done := map[int]bool{}, map[int]bool{}
	var resolve func(i int)
	resolve = func(i int) {
		if done[i] {
			return
		}
		open[i], done[i] = true, true
		for _, n := range tree.AsList(entries[i].Value.Get("except")) {
			name, ok := r.text(n, "a pattern's name")
			switch j := slices.Index(names, name); {
			case !ok || len(r.faults) == tree.MaxFaults:
			case j < 0:
				remedy := `add it; "linkwise patterns NAME" prints a built-in one`
				if _, near := suggest.Nearest(name, names); near {
					remedy = suggest.Remedy(name, names)
				}
				r.fail(n.Place, remedy, "this file has no pattern %.60q", name)
			case open[j]:
				r.fail(n.Place, "take it out of this list", "%q cannot give way to %q, which would be to give way to itself", names[i], name)
			case !slices.Contains(patterns[i].Except, patterns[j]):
				resolve(j)
				patterns[i].Except = append(patterns[i].Except, patterns[j])
			}
		}
		open[i] = false
	}
	for i := range patterns {
		resolve(i)
	}
}

func (r *reader) pattern(e tree.Entry) *Pattern {
	n, before := e.Value, r.failures
	p := &Pattern{Place: e.Place, Name: e.Key, tolerance: r.tolerance}
	if size(n) > mostNodes {
		r.fail(e.Place, "divide it into smaller ones", "the pattern %q has more than %d values", e.Key, mostNodes)
		return p
	}
	r.roles, r.values = nil, nil
	if !r.fields(n, patternSchema, "a pattern", "its keys below it, as in faces: {floor: plane}") {
		return p
	}
	p.Description, _ = r.text(n.Get("description"), "the description")
	if !r.readRoles(n, fmt.Sprintf("the pattern %q", e.Key), e.Place, "faces") {
		return p
	}
	for _, section := range n.Entries {
		if section.Key == "values" || section.Key == "measures" {
			if read := r.readValues(section); section.Key == "measures" {
				p.Measures = read
			}
		}
	}
	r.readContext(n.Get("context"))
	if p.rejoin = r.flag(n.Get("rejoin"), "rejoin"); p.rejoin && n.Get("rings") != nil {
		r.fail(n.Get("rejoin").Place, "leave it out", "a ring has no pieces to rejoin")
	}
	p.roles, p.conditions, p.frame = slices.Clip(r.roles), r.conditions(tree.AsList(n.Get("where"))), r.readFrame(n.Get("frame"))
	for _, item := range tree.AsList(n.Get("unless")) {
		r.roles = p.roles
		if r.fields(item, unlessSchema, "an entry of unless", "{faces: {end: any}, edges: [...]}") && r.readRoles(item, "this entry of unless", item.Place, unlessSchema.Keywords...) {
			p.unless = append(p.unless, &scope{roles: r.roles, given: len(p.roles), conditions: r.conditions(tree.AsList(item.Get("where")))})
		}
	}
	if r.failures == before {
		p.makePlan()
	}
	return p
}

// readRoles adds the roles of a pattern or of an entry of unless, which must have something
// under one of the keys. It reports whether all of them could be named.
func (r *reader) readRoles(n *tree.Node, what string, at tree.Place, keys ...string) bool {
	if !slices.ContainsFunc(keys, func(key string) bool {
		return n.Get(key) != nil && (size(n.Get(key)) > 1 || n.Get(key).Is(tree.Scalar))
	}) {
		r.fail(at, "add them, as in faces: {floor: plane}", "%s has no faces", what)
		return false
	}
	before := r.failures
	faces := r.named(n.Get("faces"), "faces", "{floor: plane, bore: concave cylinder}")
	rings := r.named(n.Get("rings"), "rings", "{walls: {outer: floor, is: concave}}")
	vertices := r.named(n.Get("vertices"), "vertices", "{corner: [floor, left, back]}")
	edges := tree.AsList(n.Get("edges"))
	if count := len(r.roles) + len(faces) + len(rings) + len(edges) + len(vertices); count > mostRoles {
		r.fail(at, fmt.Sprintf("use %d at most", mostRoles), "%s has %d faces, rings, edges and vertices", what, count)
	}
	if r.failures > before {
		return false
	}
	for _, e := range faces {
		r.add(e.Place, role{name: e.Key, sort: faceRole, filter: r.faceFilter(e)})
	}
	for _, e := range rings {
		r.add(e.Place, r.ring(e))
	}
	for _, item := range edges {
		r.add(item.Place, r.edge(item))
	}
	for _, e := range vertices {
		of := r.list(e.Value, 2, mostRoles, "a vertex", "[floor, left, back]", graph.AnyFace|graph.AnyEdge)
		r.add(e.Place, role{name: e.Key, sort: vertexRole, filter: filter{kinds: graph.Vertex}, of: of})
	}
	return true
}

func (r *reader) add(at tree.Place, next role) {
	if i := slices.IndexFunc(r.roles, func(o role) bool { return o.name == next.name }); i >= 0 && next.name != "" {
		r.fail(at, "rename one of the two", "%q is already the name of a %s", next.name, r.roles[i].sort)
	}
	r.roles = append(r.roles, next)
}

// faceFilter narrows a face's kinds to those that can have its traits.
func (r *reader) faceFilter(e tree.Entry) filter {
	if e.Value.Is(tree.Null) || e.Value.Is(tree.Mapping) {
		r.fail(e.Place, fmt.Sprintf("write words, as in %s: plane, or %[1]s: whole concave cylinder", e.Key), "the face %q has no type", e.Key)
		return filter{kinds: graph.AnyFace}
	}
	f := r.filter(e.Value, "a face", faceWords, graph.AnyFace)
	able := graph.AnyFace
	switch {
	case f.traits&graph.Whole != 0 && f.traits&graph.Partial != 0:
		r.fail(e.Value.Place, "keep one of the two words, or neither", "a face cannot be both whole and partial")
	case f.traits&graph.Blend != 0:
		able = graph.Cylinder | graph.Torus
	case f.traits != 0:
		able = graph.Cylinder | graph.Torus | graph.Cone
	case f.convexity != 0:
		able = graph.Cylinder | graph.Torus | graph.Cone | graph.Sphere
	}
	if unable := f.kinds &^ able; unable != 0 && f.kinds != graph.AnyFace {
		r.fail(e.Value.Place, "keep those words for "+kindsInWords(able)+"; how faces meet is said under edges", "%s cannot be %.60q", kindsInWords(unable), e.Value.String())
	} else {
		f.kinds &= able
	}
	return f
}

func (r *reader) ring(e tree.Entry) role {
	const example = "{outer: floor, is: concave}"
	n, ring := e.Value, role{name: e.Key, sort: ringRole, filter: filter{kinds: graph.RingOfFaces}}
	if !r.fields(n, ringSchema, "a ring", example) {
		return ring
	}
	ring.filter, ring.fillet = r.filter(n.Get("is"), "the edges of a ring", ringWords, graph.RingOfFaces), r.flag(n.Get("fillet"), "fillet")
	switch outer, inner := n.Get("outer"), n.Get("inner"); {
	case (outer == nil) == (inner == nil):
		r.fail(n.Place, "give one of outer and inner, as in "+example, "a ring is across one loop of a plane")
	case outer != nil:
		ring.of, ring.loops[0] = r.list(outer, 1, 1, "outer", "outer: floor", graph.Plane), outerLoop
	default:
		ring.of, ring.loops[0] = r.list(inner, 1, 1, "inner", "inner: top", graph.Plane), innerLoop
	}
	return ring
}

func (r *reader) edge(n *tree.Node) role {
	const example = "{between: [left, floor], is: concave}"
	edge := role{sort: edgeRole, filter: filter{kinds: graph.AnyEdge}}
	if name, ok := r.text(n.Get("name"), "an edge's name"); ok && r.fitName(n.Get("name").Place, name) {
		edge.name = name
	}
	if !r.fields(n, edgeSchema, "an edge", example) {
		return edge
	}
	edge.filter, edge.fillet = r.filter(n.Get("is"), "an edge", edgeWords, graph.AnyEdge), r.flag(n.Get("fillet"), "fillet")
	if n.Get("between") == nil {
		r.fail(n.Place, "write "+example, "the edge has no between")
	}
	if edge.of = r.list(n.Get("between"), 2, 2, "between", "[left, floor]", graph.AnyFace|graph.RingOfFaces); edge.of == nil {
		return edge
	}
	for i, key := range []string{"outer", "inner"} {
		for _, face := range r.list(n.Get(key), 1, 2, key, key+": floor", graph.Plane) {
			if end := slices.Index(edge.of, face); end < 0 || edge.loops[end] != anyLoop {
				r.fail(n.Get(key).Place, "name each face of between once at most", "the edge cannot be on the %s loop of %q", key, r.roles[face].name)
			} else {
				edge.loops[end] = outerLoop + loop(i)
			}
		}
	}
	return edge
}

// list returns the different roles that n names, or nil. Each must be able to have one of the kinds.
func (r *reader) list(n *tree.Node, fewest, most int, what, example string, kinds graph.Kinds) (list []int) {
	if n == nil {
		return nil
	}
	named, before := tree.AsList(n), r.failures
	if len(named) < fewest || len(named) > most || n.Is(tree.Null) || n.Is(tree.Mapping) {
		r.fail(n.Place, "write "+example, "%s cannot be %.60s", what, n.Flow())
		return nil
	}
	for _, item := range named {
		name, ok := r.text(item, "a name")
		switch i := slices.IndexFunc(r.roles, func(o role) bool { return o.name == name && name != "" }); {
		case !ok:
		case i < 0:
			var known []string
			for _, o := range r.roles {
				if o.name != "" {
					known = append(known, o.name)
				}
			}
			r.fail(item.Place, suggest.Remedy(name, known), "the pattern has nothing named %.60q", name)
		case slices.Contains(list, i):
			r.fail(item.Place, "name different ones", "%q is named twice", name)
		case r.roles[i].kinds&kinds == 0:
			r.fail(item.Place, "name "+kindsInWords(kinds), "%s cannot take %q, which is %s", what, name, kindsInWords(r.roles[i].kinds))
		default:
			list = append(list, i)
		}
	}
	if r.failures > before {
		return nil
	}
	return list
}

func (r *reader) readContext(n *tree.Node) {
	for _, i := range r.list(n, 0, mostRoles, "context", "[top]", graph.AnyFace|graph.RingOfFaces) {
		r.roles[i].context = true
	}
	if n != nil && !slices.ContainsFunc(r.roles, role.counts) {
		r.fail(n.Place, "leave out the faces that make the feature", "every face is context")
	}
}

// counts reports whether a role's faces are those of the feature.
func (o role) counts() bool { return !o.context && (o.sort == faceRole || o.sort == ringRole) }

func (r *reader) readFrame(n *tree.Node) frame {
	f := frame{at: []int{max(0, slices.IndexFunc(r.roles, role.counts))}, ref: -1}
	given := r.fields(n, frameSchema, "the frame", "{at: floor, axis: floor}")
	if !given {
		n = nil
	}
	if at := r.list(n.Get("at"), 1, mostRoles, "at", "at: floor", ^graph.Kinds(0)); at != nil {
		f.at = at
	}
	f.axis = f.at[0]
	if axis := r.list(n.Get("axis"), 1, 1, "axis", "axis: floor", graph.Directed); axis != nil {
		f.axis = axis[0]
	}
	if ref := r.list(n.Get("ref"), 1, 1, "ref", "ref: left", graph.Directed); ref != nil {
		f.ref = ref[0]
	}
	return f
}
