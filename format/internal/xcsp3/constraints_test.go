package xcsp3

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/reduce/model"
)

var roomy = Limits{Variables: 1000, Cells: 100_000, Colors: 100}

// The cases speak of x[0] to x[3], each from -1 to 3, or of as many b from 0 to 1.
func instanceOf(constraints string) string {
	variables := `<array id="x" size="[4]">-1..3</array>`
	if strings.Contains(constraints, "b[") {
		variables = `<array id="b" size="[3]">0 1</array><var id="x">-1..3</var>`
	}
	if strings.Contains(constraints, "m[") {
		variables = `<array id="m" size="[2][2]">-1..3</array>`
	}
	return "<instance format='XCSP3' type='CSP'><variables>" + variables + "</variables>\n<constraints>" + constraints + "</constraints></instance>"
}

type values = []int64

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func times(v values, value int64) (n int64) {
	for _, x := range v {
		n += bit(x == value)
	}
	return n
}

func distinct(v values, except ...int64) int {
	kept := slices.DeleteFunc(slices.Clone(v), func(x int64) bool { return slices.Contains(except, x) })
	slices.Sort(kept)
	return len(slices.Compact(kept))
}

func apart(s, l, t, m int64) bool { return s+l <= t || t+m <= s }

func load(v values, sizes values, bin int64) (sum int64) {
	for i, size := range sizes {
		sum += size * bit(v[i] == bin)
	}
	return sum
}

// cycle returns the length of the one cycle that next has besides loops, or 0.
func cycle(next values) int {
	moved := 0
	for i, x := range next {
		if x < 0 || x >= int64(len(next)) || distinct(next) < len(next) {
			return 0
		}
		moved += int(bit(x != int64(i)))
	}
	for i, x := range next {
		length := 1
		for ; x != int64(i); x = next[x] {
			length++
		}
		if length > 1 && length == moved {
			return length
		}
	}
	return 0
}

func peak(starts, lengths, heights values) (most int64) {
	for _, t := range starts {
		var sum int64
		for i, s := range starts {
			sum += heights[i] * bit(s <= t && t < s+lengths[i])
		}
		most = max(most, sum)
	}
	return most
}

var meanings = []struct {
	xml   string
	holds func(v values) bool
}{
	{`<intension> eq( add(x[0], x[1], 1), mul(x[2],x[3],-1) ) </intension>`, func(v values) bool { return v[0]+v[1]+1 == -v[2]*v[3] }},
	{`<intension><function>lt(dist(x[0],x[1]),sub(sqr(x[2]),abs(neg(x[3]))))</function></intension>`, func(v values) bool { return max(v[0]-v[1], v[1]-v[0]) < v[2]*v[2]-max(v[3], -v[3]) }},
	{`<intension>ne(div(sub(x[0],2),x[1]),mod(sub(x[2],2),2))</intension>`, func(v values) bool { return v[1] != 0 && (v[0]-2)/v[1] != (v[2]-2)%2 }},
	{`<intension>notin(div(x[0],x[1]),set(1,mod(x[2],x[3])))</intension>`, func(v values) bool { return v[1] != 0 && v[3] != 0 && v[0]/v[1] != 1 && v[0]/v[1] != v[2]%v[3] }},
	{`<sum><list>x[0] div(x[1],x[2])</list><condition>(notin,1..2)</condition></sum>`, func(v values) bool { return v[2] != 0 && (v[0]+v[1]/v[2] < 1 || v[0]+v[1]/v[2] > 2) }},
	{`<intension>ge(pow(x[0],3),max(x[1],min(x[2],x[3],2)))</intension>`, func(v values) bool { return v[0]*v[0]*v[0] >= max(v[1], min(v[2], v[3], 2)) }},
	{`<intension>or(eq(x[0],x[1],x[2]),ne(x[1],x[2],x[3]))</intension>`, func(v values) bool { return distinct(v[:3]) == 1 || distinct(v[1:]) == 3 }},
	{`<intension>imp(in(x[0],set(1,3,x[1])),and(notin(x[2],set(0,2)),not(in(x[3],set()))))</intension>`, func(v values) bool { return v[0] != 1 && v[0] != 3 && v[0] != v[1] || v[2] != 0 && v[2] != 2 }},
	{`<intension>eq(if(gt(x[0],0),x[1],x[2]),add(le(x[3],1),1))</intension>`, func(v values) bool { return v[2-bit(v[0] > 0)] == bit(v[3] <= 1)+1 }},
	{`<intension>iff(b[0],b[1],xor(b[2],b[0],eq(x,1)))</intension>`, func(v values) bool { return v[0] == v[1] && v[1] == v[2]^v[0]^bit(v[3] == 1) }},
	{`<clause>b[0] not(b[1]) b[2]</clause>`, func(v values) bool { return v[0] == 1 || v[1] == 0 || v[2] == 1 }},
	{`<instantiation><list>x[0..2]</list><values>2x2 -1</values></instantiation>`, func(v values) bool { return slices.Equal(v[:3], values{2, 2, -1}) }},

	{`<extension><list>x[1] x[0]</list><supports id="t">(0,*)(2, -1)(9,9)</supports></extension><extension><list>x[2..3]</list><conflicts as="t"/></extension>`,
		func(v values) bool {
			return (v[1] == 0 || v[1] == 2 && v[0] == -1) && v[2] != 0 && (v[2] != 2 || v[3] != -1)
		}},
	{`<extension><list>x[0]</list><conflicts>-5..0 2</conflicts></extension>`, func(v values) bool { return v[0] == 1 || v[0] == 3 }},
	{`<regular><list>x[]</list><transitions>(a,0,a)(a,1,a)(a,1,b)(b,0,c)</transitions><start>a</start><final>c z</final></regular>`,
		func(v values) bool { return times(v, 0)+times(v, 1) == 4 && v[2] == 1 && v[3] == 0 }},
	{`<mdd><list>x[0..1]</list><transitions>(n,2,t)(r,0,n)(r,1,k)(k,3,t)</transitions></mdd>`, func(v values) bool { return v[0] == 0 && v[1] == 2 || v[0] == 1 && v[1] == 3 }},

	{`<allDifferent>add(x[0],1) x[1..3]</allDifferent>`, func(v values) bool { return distinct(values{v[0] + 1, v[1], v[2], v[3]}) == 4 }},
	{`<allDifferent><list>x[]</list><except>0 1</except></allDifferent>`, func(v values) bool { return int64(distinct(v, 0, 1)) == 4-times(v, 0)-times(v, 1) }},
	{`<allDifferent><list>x[0..1]</list><list>x[2..3]</list><except>(0,1)</except></allDifferent>`, func(v values) bool { return !slices.Equal(v[:2], v[2:]) || v[0] == 0 && v[1] == 1 }},
	{`<allDifferent><matrix>m[][]</matrix></allDifferent>`, func(v values) bool { return v[0] != v[1] && v[2] != v[3] && v[0] != v[2] && v[1] != v[3] }},
	{`<allEqual>x[1..3]</allEqual>`, func(v values) bool { return distinct(v[1:]) == 1 }},
	{`<allEqual><list>x[]</list><except>0 2 0</except></allEqual>`, func(v values) bool { return distinct(v, 0, 2) <= 1 }},
	{`<ordered><list>x[0..2]</list><lengths>1 x[3]</lengths><operator>ge</operator></ordered>`, func(v values) bool { return v[0]+1 >= v[1] && v[1]+v[3] >= v[2] }},
	{`<ordered case="strictlyIncreasing">x[]</ordered>`, func(v values) bool { return slices.IsSorted(v) && distinct(v) == 4 }},
	{`<lex><list>x[0..1]</list><list>x[2..3]</list><list>0 1</list><operator>gt</operator></lex>`, func(v values) bool {
		return slices.Compare(v[:2], v[2:]) > 0 && slices.Compare(v[2:], values{0, 1}) > 0
	}},
	{`<lex><matrix>m[][]</matrix><operator>le</operator></lex>`, func(v values) bool {
		return slices.Compare(v[:2], v[2:]) <= 0 && slices.Compare(values{v[0], v[2]}, values{v[1], v[3]}) <= 0
	}},
	{`<precedence><list>x[]</list><values covered="true">2 0</values></precedence>`, func(v values) bool { return slices.Contains(v[:max(0, slices.Index(v, 0))], 2) }},
	{`<precedence>x[0..2]</precedence>`, func(v values) bool { return v[0] == -1 && v[1] <= 0 && v[2] <= max(v[0], v[1])+1 }},

	{`<sum><list>x[0..2]</list><coeffs>2x2 -3</coeffs><condition>(lt,x[3])</condition></sum>`, func(v values) bool { return 2*v[0]+2*v[1]-3*v[2] < v[3] }},
	{`<sum><list>x[0] eq(x[1],1)</list><coeffs>x[2..3]</coeffs><condition>(notin,0..2)</condition></sum>`, func(v values) bool { s := v[0]*v[2] + bit(v[1] == 1)*v[3]; return s < 0 || s > 2 }},
	{`<sum><list>x[]</list><condition> ( in , {1, 7} ) </condition></sum>`, func(v values) bool { s := v[0] + v[1] + v[2] + v[3]; return s == 1 || s == 7 }},
	{`<count><list>x[0..2]</list><values>1 x[3]</values><condition>(eq,2)</condition></count>`, func(v values) bool { return times(v[:3], 1)+bit(v[3] != 1)*times(v[:3], v[3]) == 2 }},
	{`<nValues><list>x[0..2]</list><except>0</except><condition>(eq,x[3])</condition></nValues>`, func(v values) bool { return int64(distinct(v[:3], 0)) == v[3] }},
	{`<cardinality><list>x[0..2]</list><values closed="true">0 1 3</values><occurs>0..1 x[3] 1</occurs></cardinality>`,
		func(v values) bool {
			w := v[:3]
			return times(w, 0) <= 1 && times(w, 1) == v[3] && times(w, 3) == 1 && distinct(w, 0, 1, 3) == 0
		}},
	{`<cardinality><list>x[0..2]</list><values>x[3] 2</values><occurs>1x2</occurs></cardinality>`, func(v values) bool { return times(v[:3], v[3]) == 1 && times(v[:3], 2) == 1 }},

	{`<minimum><list>x[0..2]</list><condition>(gt,x[3])</condition></minimum>`, func(v values) bool { return slices.Min(v[:3]) > v[3] }},
	{`<maximum><list startIndex="1">x[0..2]</list><index rank="first">x[3]</index><condition>(ne,2)</condition></maximum>`,
		func(v values) bool {
			return int64(slices.Index(v, slices.Max(v[:3])))+1 == v[3] && slices.Max(v[:3]) != 2
		}},
	{`<minimumArg rank="last"><list>x[0..2]</list><condition>(eq,x[3])</condition></minimumArg>`,
		func(v values) bool { return int64(2-slices.Index(values{v[2], v[1], v[0]}, slices.Min(v[:3]))) == v[3] }},
	{`<maximumArg><list>x[]</list><condition>(le,1)</condition></maximumArg>`, func(v values) bool { return max(v[0], v[1]) == slices.Max(v) }},
	{`<element><list startIndex="1">x[0] 2</list><index>x[2]</index><condition>(notin,0..1)</condition></element>`, func(v values) bool { return v[2] == 2 || v[2] == 1 && v[0] != 0 && v[0] != 1 }},
	{`<element><list>x[0..2]</list><index rank="first">x[3]</index><value>1</value></element>`, func(v values) bool { return v[3] >= 0 && int64(slices.Index(v[:3], 1)) == v[3] }},
	{`<element><list>x[0..2]</list><value>x[3]</value></element>`, func(v values) bool { return slices.Contains(v[:3], v[3]) }},
	{`<element><matrix startRowIndex="1">(0,1,2)(3,x[0],1)</matrix><index>x[1] x[2]</index><value>x[3]</value></element>`,
		func(v values) bool {
			return v[1] >= 1 && v[1] <= 2 && v[2] >= 0 && v[2] <= 2 && values{0, 1, 2, 3, v[0], 1}[3*(v[1]-1)+v[2]] == v[3]
		}},
	{`<channel>x[]</channel>`, func(v values) bool {
		return slices.Min(v) >= 0 && slices.Equal(values{v[v[0]], v[v[1]], v[v[2]], v[v[3]]}, values{0, 1, 2, 3})
	}},
	{`<channel><list startIndex="2">x[0]</list><list startIndex="1">x[1..3]</list></channel>`, func(v values) bool { return v[0] >= 1 && v[v[0]] == 2 }},
	{`<channel><list startIndex="1">b[]</list><value>x</value></channel>`, func(v values) bool { return times(v[:3], 1) == 1 && int64(slices.Index(v, 1))+1 == v[3] }},
	{`<circuit>x[]</circuit>`, func(v values) bool { return cycle(v) > 0 }},
	{`<circuit><list startIndex="1">x[0..2]</list><size>x[3]</size></circuit>`, func(v values) bool { return v[3] > 0 && int64(cycle(values{v[0] - 1, v[1] - 1, v[2] - 1})) == v[3] }},

	{`<stretch><list>x[]</list><values>0 1</values><widths>2..3 1..1</widths><patterns>(0,1)(1,0)(1,2)</patterns></stretch>`, func(v values) bool {
		for start, end := 0, 0; start < 4; start = end {
			for end < 4 && v[end] == v[start] {
				end++
			}
			follows := end == 4 || v[start] == 0 && v[end] == 1 || v[start] == 1 && (v[end] == 0 || v[end] == 2)
			if width := end - start; !follows || v[start] == 0 && (width < 2 || width > 3) || v[start] == 1 && width > 1 {
				return false
			}
		}
		return true
	}},
	{`<noOverlap><origins>x[0..2]</origins><lengths>2 0 x[3]</lengths></noOverlap>`, func(v values) bool { return v[3] == 0 || apart(v[0], 2, v[2], v[3]) }},
	{`<noOverlap zeroIgnored="false"><origins>x[0..1]</origins><lengths>3 0</lengths></noOverlap>`, func(v values) bool { return apart(v[0], 3, v[1], 0) }},
	{`<noOverlap><origins>(x[0],x[1])(x[2],x[3])</origins><lengths>(2,1)(1,3)</lengths></noOverlap>`, func(v values) bool { return apart(v[0], 2, v[2], 1) || apart(v[1], 1, v[3], 3) }},
	{`<noOverlap><origins>m[][]</origins><lengths>(2,1)(1,3)</lengths></noOverlap>`, func(v values) bool { return apart(v[0], 2, v[2], 1) || apart(v[1], 1, v[3], 3) }},
	{`<cumulative><origins>x[0..2]</origins><lengths>2 1 x[3]</lengths><heights>2 1 2</heights><condition>(lt,4)</condition></cumulative>`,
		func(v values) bool { return peak(v[:3], values{2, 1, v[3]}, values{2, 1, 2}) < 4 }},
	{`<cumulative><origins>x[0..1]</origins><lengths>2 2</lengths><ends>x[2] 3</ends><heights>1 2</heights><condition>(le,x[3])</condition></cumulative>`,
		func(v values) bool {
			return v[0]+2 == v[2] && v[1] == 1 && peak(v[:2], values{2, 2}, values{1, 2}) <= v[3]
		}},
	{`<binPacking><list>x[0..2]</list><sizes>1 2 3</sizes><condition>(ge,3)</condition></binPacking>`, func(v values) bool { return v[0] == v[1] || v[0] == v[2] && v[1] == v[2] }},
	{`<binPacking><list>x[0..2]</list><sizes>1 2 3</sizes><condition>(le,3)</condition></binPacking>`, func(v values) bool { return v[2] != v[0] && v[2] != v[1] }},
	{`<binPacking><list>x[0..2]</list><sizes>1 2 3</sizes><loads>x[3] 3</loads></binPacking>`, func(v values) bool { return load(v, values{1, 2, 3}, 0) == v[3] && load(v, values{1, 2, 3}, 1) == 3 }},
	{`<binPacking><list>x[0..2]</list><sizes>1 2 3</sizes><limits>1 4</limits></binPacking>`, func(v values) bool { return load(v, values{1, 2, 3}, 0) <= 1 && load(v, values{1, 2, 3}, 1) <= 4 }},
	{`<binPacking><list>x[0..1]</list><sizes>1 2</sizes><conditions startIndex="2">(gt,0) (ne,2)</conditions></binPacking>`, func(v values) bool { return load(v, values{1, 2}, 2) > 0 && load(v, values{1, 2}, 3) != 2 }},
	{`<knapsack><list>x[0..1]</list><weights>2 3</weights><condition>(le,x[2])</condition><profits>1 -1</profits><condition>(ge,x[3])</condition></knapsack>`,
		func(v values) bool { return 2*v[0]+3*v[1] <= v[2] && v[0]-v[1] >= v[3] }},
	{`<flow><list>x[0..2]</list><balance>2 0 -2</balance><arcs>(1,2)(2,3)(1,3)</arcs><weights>1 1 3</weights><condition>(le,5)</condition></flow>`,
		func(v values) bool { return v[0]+v[2] == 2 && v[0] == v[1] && v[0]+v[1]+3*v[2] <= 5 }},

	{`<block class="c"><group note="n"><sum><list>%...</list><condition>(le,%0)</condition></sum><args>1 x[0..1]</args><args>x[0] x[2] add(x[3],1) 1</args></group></block>`,
		func(v values) bool { return v[0]+v[1] <= 1 && v[2]+v[3]+2 <= v[0] }},
	{`<group><intension>in(%1,%0)</intension><args>set(0,2) x[0]</args><args>1..2 x[1]</args></group>`, func(v values) bool { return (v[0] == 0 || v[0] == 2) && (v[1] == 1 || v[1] == 2) }},
	{`<slide><list>x[]</list><intension>lt(%0,%1)</intension></slide>`, func(v values) bool { return slices.IsSorted(v) && distinct(v) == 4 }},
	{`<slide circular="true"><list collect="3" offset="2">x[]</list><intension>eq(add(%0,%1),%2)</intension></slide>`, func(v values) bool { return v[0]+v[1] == v[2] && v[2]+v[3] == v[0] }},
	{`<slide><list collect="2">x[0..2]</list><list>x[3] x[0]</list><allDifferent>%0 %1 %2</allDifferent></slide>`, func(v values) bool { return distinct(values{v[0], v[1], v[3]}) == 3 && distinct(v[:3]) == 3 }},
	{`<allDifferent reifiedBy="b[0]">b[1] x</allDifferent>`, func(v values) bool { return v[0] == bit(v[1] != v[3]) }},
	{`<group><intension hreifiedFrom="%0">eq(x,%1)</intension><args>b[0] 2</args></group><intension hreifiedTo="b[1]">lt(x,1)</intension>`,
		func(v values) bool { return (v[0] == 0 || v[3] == 2) && (v[1] == 1 || v[3] >= 1) }},
}

// eachAssignment calls visit on all values of m's variables, whose domains are ranges.
func eachAssignment(m *model.Model, chosen values, visit func(values)) {
	if len(chosen) == len(m.Vars()) {
		visit(chosen)
		return
	}
	for value, high := m.Vars()[len(chosen)].Domain.Bounds(); value <= high; value++ {
		eachAssignment(m, append(chosen, value), visit)
	}
}

func TestConstraintsMeanWhatTheySay(t *testing.T) {
	untested := maps.Clone(constraints)
	for _, c := range meanings {
		maps.DeleteFunc(untested, func(name string, _ func(*parser, *element) model.Bool) bool {
			return strings.Contains(c.xml, "</"+name+">")
		})
		instance, err := Parse(instanceOf(c.xml), roomy)
		if err != nil {
			t.Errorf("%s: %v", c.xml, err)
			continue
		}
		var wrong values
		verdicts := map[bool]int{}
		eachAssignment(instance.Model, nil, func(v values) {
			if verdicts[c.holds(v)]++; (instance.Model.Check(v) == nil) != c.holds(v) {
				wrong = slices.Clone(v)
			}
		})
		if wrong != nil || len(verdicts) != 2 {
			t.Errorf("%s is misread for %v; it holds for %d values and fails for %d", c.xml, wrong, verdicts[true], verdicts[false])
		}
	}
	if len(untested) > 0 {
		t.Errorf("no case has %v", slices.Sorted(maps.Keys(untested)))
	}
}

func optimization(objectives string) string {
	return `<instance type="COP"><variables><array id="x" size="[3]">-1..3</array></variables><objectives>` + objectives + `</objectives></instance>`
}

func TestObjectives(t *testing.T) {
	for xml, want := range map[string]int64{ // at 2, -1, 2
		`<minimize> x[1] </minimize>`:                                                 -1,
		`<maximize type="expression">sub(x[0],x[1])</maximize>`:                       3,
		`<minimize type="sum">x[] ne(x[0],0)</minimize>`:                              4,
		`<maximize type="sum"><list>x[]</list><coeffs>1 10 100</coeffs></maximize>`:   192,
		`<minimize type="product"><list>x[]</list></minimize>`:                        -4,
		`<minimize type="maximum"><list>x[]</list><coeffs>1 -5 2</coeffs></minimize>`: 5,
		`<maximize type="minimum">x[]</maximize>`:                                     -1,
		`<minimize type="nValues">x[]</minimize>`:                                     2,
		`<minimize type="lex">x[]</minimize>`:                                         3*25 + 3,
	} {
		instance, err := Parse(optimization(xml), roomy)
		if err != nil {
			t.Errorf("%s: %v", xml, err)
			continue
		}
		objective, maximize, _ := instance.Model.Objective()
		if got := (model.Solution{2, -1, 2}).Int(objective); got != want || maximize != strings.HasPrefix(xml, "<max") || instance.Tables != nil {
			t.Errorf("%s is %d, want %d; maximized: %t", xml, got, want, maximize)
		}
	}
}
