//go:build js && wasm

// Wasm is the playground's worker. It takes requests as JSON through the function fjamRequest, and posts events as JSON.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"github.com/fjam-vm/fjam/cmd/playground/internal/engine"
)

func main() {
	js.Global().Set("fjamRequest", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		go answer(arguments[0].String()) // a callback must not block
		return nil
	}))
	select {}
}

func answer(text string) {
	var request engine.Request
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		post(engine.Event{Problems: []engine.Problem{{Message: err.Error()}}})
	} else {
		engine.Answer(context.Background(), request, post)
	}
	js.Global().Call("fjamDone")
}

func post(event engine.Event) {
	text, _ := json.Marshal(event) // it holds nothing that can fail
	js.Global().Call("fjamEvent", string(text))
}
