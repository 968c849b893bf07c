// Command pricing is an HTTP service that runs its users' pricing rules under limits.
//
//	PUT  /rules/NAME        takes an expression over the fields of an order
//	POST /rules/NAME/price  takes an order in JSON, and answers {"cents": N}
package main

import (
	"flag"
	"log"
	"net/http"
	"time"
)

func main() {
	address := flag.String("listen", "localhost:8080", "the address to serve on")
	flag.Parse()
	server := &http.Server{Addr: *address, Handler: newService(defaultLimits), ReadTimeout: 10 * time.Second, WriteTimeout: 10 * time.Second}
	log.Println("serving on", *address)
	log.Fatal(server.ListenAndServe())
}
