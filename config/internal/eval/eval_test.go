package eval

import (
	"strings"
	"testing"

	"github.com/zclconf/go-cty/cty"
	ctyjson "github.com/zclconf/go-cty/cty/json"

	"github.com/spanform/spanform/config/internal/syntax"
	"github.com/spanform/spanform/config/internal/table"
)

const sample = "id;Size (m);share;zone;Built;blank;nodes/0/name\n007;1.250;0,1;2;Yes;;A\n"

// evaluate gives the value on the sample's row as JSON, or the first error.
func evaluate(t *testing.T, source string, want Want) string {
	t.Helper()
	rows, failure := table.Parse("t.csv", []byte(sample), table.Options{})
	if failure != nil {
		t.Fatal(failure)
	}
	expr, diags := syntax.ParseExpression("e", []byte(source))
	if diags.HasErrors() {
		return diags[0].Summary
	}
	scope := NewScope(func(string) (string, error) { return "a;b\n1; x \n", nil })
	scope.Locals["zones"] = cty.TupleVal([]cty.Value{cty.StringVal("2"), cty.StringVal("3")})
	compiled, diags := scope.Compile(expr, want, rows)
	if compiled == nil {
		return diags[0].Summary
	}
	value, diags := compiled.Value(&rows.Rows[0])
	if diags.HasErrors() {
		if strings.Contains(diags[0].Detail, "goroutine ") {
			t.Errorf("a stack trace in %v", diags[0])
		}
		return diags[0].Summary
	}
	text, err := ctyjson.Marshal(value, value.Type())
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return string(text)
}

var expressions = []struct {
	source string
	want   Want
	result string
}{
	{`row.id`, Text, `"007"`},
	{`"${row.id}-${row.share}-${row_number}"`, Text, `"007-0,1-2"`},
	{`format("%s/%05.1f", row.id, row.size_m)`, Text, `"007/1250.0"`},
	{`row[" SIZE (M) "] + row.id`, Number, `1257`},
	{`row["nodes/${0}/name"]`, Text, `"A"`},
	{`[row.share > 0.1, row.share >= 0.1, row.share == 0.1]`, Any, `[false,true,true]`},
	{`[row.zone == 2, row.zone != 2, row.id == "7", row.id == 7, row.share == "0,1"]`, Any, `[true,false,false,true,true]`},
	{`[contains([1, 2], row.zone), contains(local.zones, row.zone), contains(local.zones, row.id)]`, Any, `[true,true,false]`},
	{`row.built && !row.blank && row.built == true`, Bool, `true`},
	{`row.blank * 2`, Number, "Blank cell"},
	{`coalesce(row.blank, row.size_m, 5)`, Number, `1250`},
	{`row.blank == "" ? 1.125 : row.blank`, Number, `1.125`},
	{`row.blank != "" && row.blank > 5`, Bool, `false`},
	{`[try(row.gone, 4), can(row.gone), can(row.built + 1), lookup(row, "gone", 3)]`, Any, `[4,false,false,3]`},
	{`lookup({ "2" = 10 }, row.zone, 0) + lookup({}, row.zone, 1)`, Number, `11`},
	{`[for row in [{ id = 1 }] : row.id]`, Any, `[1]`},
	{`{ (row.id) = 1, "${row.zone}x" = 2, plain = 3 }`, Any, `{"007":1,"2x":2,"plain":3}`},
	{`[{ a = row.zone }][*].a`, Any, `["2"]`},
	{`"%{for z in local.zones}${z}%{endfor}"`, Text, `"23"`},
	{`[length("é👩‍💻"), length({ a = 1 }), length(range(2000)), length(keys(row))]`, Any, `[2,1,2000,7]`},
	{`[range(3), range(3, 1), range(0, 1, 0.5), range(0)]`, Any, `[[0,1,2],[3,2],[0,0.5],[]]`},
	{`[round(2.5), round(-2.5), round(0.4), floor(log(1000, 10)), sqrt(2.25), pow(2, 10), sum([1, "2"]), 7 % 4]`, Any, `[3,-3,0,3,1.5,1024,3,3]`},
	{`[replace("a.b", ".", "-"), replace("a12", "/\\d/", "x"), startswith("ab", "a"), index(["a", "b"], "b")]`, Any, `["a-b","axx",true,1]`},
	{`[alltrue([true, false]), anytrue([true, false]), join("-", distinct(["a", "a", "b"]))]`, Any, `[false,true,"a-b"]`},
	{`csvdecode(file("x"))`, Any, `[{"a":"1","b":"x"}]`},
	{`csvdecode("a,a\n1,2\n")`, Any, "Error in function call"},
	{`csvdecode("a,b\n,\n1,2\na,b\n")`, Any, `[{"a":"1","b":"2"}]`},
	{`[coalesce(["", "b"]...), length([[1, 2]]...), contains([1], [1]...), lookup({ "007" = 2 }, row.id, [3]...)]`, Any, `["b",2,true,2]`},
	{`coalesce(row.blank, [null, row.size_m]...)`, Number, `1250`},
	{`coalesce([]...)`, Any, "Invalid arguments"},
	{`coalesce("a"...)`, Any, "Invalid arguments"},
	{`coalesce(null...)`, Any, "Invalid arguments"},
	{`[alltrue([true, null]), alltrue([]), anytrue([null, true]), anytrue([null])]`, Any, `[false,true,true,false]`},
	{`[length([1]) / length(range(10)) <= 0.1, signum(3) / length(range(10)) == 0.1, row_number / length(range(20)) == 0.1]`, Any, `[true,true,true]`},
	{`[pow(10, 23), pow(-3, 41), pow(100, 11.5), pow(10, -3), pow(-1, 1e300)]`, Any, `[100000000000000000000000,-36472996377170786403,100000000000000000000000,0.001,1]`},
	{`jsondecode("[1e999]")`, Any, "Number out of range"},
	{`pow(-1, 0.5)`, Any, "Error in function call"},
	{`"1e999999999" % 2`, Any, "Invalid operand"},
}

func TestExpressions(t *testing.T) {
	for _, test := range expressions {
		if got := evaluate(t, test.source, test.want); got != test.result {
			t.Errorf("%s = %s, want %s", test.source, got, test.result)
		}
	}
}

// Whatever the source, it gives a known value or an error, and never a panic.
func FuzzEvaluate(f *testing.F) {
	for _, test := range expressions {
		f.Add(test.source, uint8(test.want))
	}
	f.Fuzz(func(t *testing.T, source string, want uint8) { evaluate(t, source, Want(want)%(Bool+1)) })
}
