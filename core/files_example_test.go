package core_test

import (
	"fmt"

	"github.com/backsight/backsight/core"
)

func ExampleImport() {
	file := []byte("A;1200,500;3400,250\nB;1230,500;3440,250\n")
	for _, q := range core.Import(file, nil).Questions {
		if q.Required {
			fmt.Println(q.Text, q.Key, q.Choices)
		}
	}
	imported := core.Import(file, map[string]string{"order": "ne"})
	a := core.Compute(imported.Job).Points[0]
	fmt.Println(imported.Format, a.Name, *a.East, *a.North)
	// Output:
	// Which coordinate comes first? order [en ne]
	// csv A 3400.25 1200.5
}

func ExampleExport() {
	const job = `backsight: 1
[points]
name | east   | north
A    | 1200.5 | 3400.25
`
	file := core.Export(job, "csv", map[string]string{"columns": "name,north,east", "separator": "semicolon"})
	fmt.Print(string(file.Data))
	// Output:
	// name;north;east
	// A;3400.2500;1200.5000
}
