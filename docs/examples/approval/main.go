// Command approval runs an approval workflow whose guests wait on disk, and so outlive the process.
// It takes a folder, and answers each line of its input:
//
//	submit NUMBER WHO CENTS
//	approve NUMBER
//	refuse NUMBER
//	withdraw NUMBER
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/fjam-vm/fjam/vm"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: approval FOLDER")
	}
	d, err := openDesk(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		status, err := d.obey(context.Background(), lines.Text())
		if err != nil {
			status = "error: " + err.Error()
		}
		fmt.Println(status)
	}
}

func (d *desk) obey(ctx context.Context, line string) (string, error) {
	var verb string
	var number uint
	var c claim
	switch words, _ := fmt.Sscan(line, &verb, &number, &c.Who, &c.Cents); {
	case words == 4 && verb == "submit":
		return d.submit(ctx, number, c)
	case words == 2 && (verb == "approve" || verb == "refuse"):
		return d.reply(ctx, number, func(t *vm.Task) (*vm.Value, error) { return t.Answer(ctx, 0, verb == "approve") })
	case words == 2 && verb == "withdraw":
		return d.reply(ctx, number, func(t *vm.Task) (*vm.Value, error) { return t.Fail(ctx, 0, errors.New("the claimant took it back")) })
	}
	return "", errors.New("say submit NUMBER WHO CENTS, or approve, refuse or withdraw NUMBER")
}
