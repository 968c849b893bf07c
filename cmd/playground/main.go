// Playground builds fjam's playground, a static site with the compiler and the VM as WebAssembly, or serves it.
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	folder := flag.String("o", "", "write the site to `DIR`, in place of serving it")
	port := flag.Int("port", 8080, "serve on this `PORT` of the loopback address; 0 takes any that is free")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "playground: unexpected argument %q; use -o DIR to name a folder\n", flag.Arg(0))
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	var err error
	if *folder != "" {
		err = write(ctx, *folder)
	} else {
		err = serve(ctx, *port)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func write(ctx context.Context, folder string) error {
	s, err := build(ctx)
	if err != nil {
		return err
	}
	if err := s.writeTo(folder); err != nil {
		return err
	}
	fmt.Printf("Wrote %d files, %.2f MB in all, to %s\n", len(s), float64(s.size())/1e6, folder)
	return nil
}

func serve(ctx context.Context, port int) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w; choose another with -port", err)
	}
	defer listener.Close()
	fmt.Println("Building…")
	s, err := build(ctx)
	if err != nil {
		return err
	}
	fmt.Printf("The playground is at http://%s/ until you press Ctrl-C.\n", listener.Addr())
	server := &http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { server.Close() })
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}
