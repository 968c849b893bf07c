package translate

import (
	"reflect"
	"testing"
)

func TestSkimmingTheLibraryFindsWhatParsingDoes(t *testing.T) {
	files, _ := libraryFiles.ReadDir("library")
	definitions := 0
	for _, file := range files {
		data, _ := libraryFiles.ReadFile("library/" + file.Name())
		whole := parse(file.Name(), data, nil, nil)
		if whole.MayRerun || len(whole.Imports)+len(whole.Externs) > 0 {
			t.Errorf("%s may run a suspension twice, or has an import or an extern; skimming would miss that", file.Name())
		}
		definitions += len(whole.Definitions)
		for _, want := range whole.Definitions {
			if !reflect.DeepEqual(libraryBinding(want.Text), want) {
				t.Fatalf("%s is read differently", want.Text)
			}
			if m := library().definitions[want.Text].module; m.Strategy != whole.Strategy || !reflect.DeepEqual(m.Constructors, whole.Constructors) {
				t.Fatalf("%s has other declarations", file.Name())
			}
		}
	}
	if got := len(library().definitions); got != definitions {
		t.Errorf("found %d definitions, want %d", got, definitions)
	}
}
