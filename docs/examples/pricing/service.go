package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync"
	"time"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
	"github.com/fjam-vm/fjam/vm/rule"
)

type order struct {
	Country string  `json:"country"`
	Coupon  *string `json:"coupon"`
	Lines   []line  `json:"lines"`
}

type line struct {
	Item      string `json:"item"`
	Count     int    `json:"count"`
	UnitCents int64  `json:"unit_cents"`
}

// limits bound what users can make the service do. Running rules hold at most busy × memory bytes.
type limits struct {
	rules, busy         int
	body, steps, memory int64
	compiling           int64 // in the compiler's units of work
	time                time.Duration
}

var defaultLimits = limits{rules: 1000, busy: 32, body: 64 << 10, compiling: 2_000_000, steps: 1_000_000, memory: 4 << 20, time: time.Second}

type service struct {
	limits limits
	turns  chan struct{} // has an element for each request that is compiling or running a rule
	mutex  sync.RWMutex
	rules  map[string]*rule.Rule[order, int64]
}

func newService(l limits) http.Handler {
	s := &service{limits: l, turns: make(chan struct{}, l.busy), rules: map[string]*rule.Rule[order, int64]{}}
	mux := http.NewServeMux()
	mux.Handle("PUT /rules/{name}", s.handler(s.store))
	mux.Handle("POST /rules/{name}/price", s.handler(s.price))
	return mux
}

type reply struct {
	status int
	Cents  *int64   `json:"cents,omitempty"`
	Error  string   `json:"error,omitempty"`
	Trace  []string `json:"trace,omitempty"`
}

func failure(status int, err error) reply {
	r := reply{status: status, Error: err.Error()}
	if guest, ok := errors.AsType[*vm.Error](err); ok {
		for _, frame := range guest.Trace {
			r.Trace = append(r.Trace, frame.String())
		}
	}
	return r
}

func (s *service) handler(work func(ctx context.Context, name string, body []byte) reply) http.HandlerFunc {
	answer := func(w http.ResponseWriter, r *http.Request) reply {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, s.limits.body))
		if err != nil {
			return failure(http.StatusRequestEntityTooLarge, err)
		}
		ctx, cancel := context.WithTimeout(r.Context(), s.limits.time)
		defer cancel()
		select {
		case s.turns <- struct{}{}:
			defer func() { <-s.turns }()
			return work(ctx, r.PathValue("name"), body)
		case <-ctx.Done():
			return failure(http.StatusServiceUnavailable, errors.New("the service is busy"))
		}
	}
	return func(w http.ResponseWriter, r *http.Request) {
		reply := answer(w, r)
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(reply.status)
		_ = json.NewEncoder(w).Encode(reply) // fails only if the client has gone
	}
}

var taxPercents = map[string]int{"DE": 19, "FR": 20, "JP": 10}

func taxPercent(country string) (int, error) {
	percent, ok := taxPercents[country]
	if !ok {
		return 0, fmt.Errorf("no tax rate is known for %q", country)
	}
	return percent, nil
}

func (s *service) store(ctx context.Context, name string, source []byte) reply {
	if len(name) > 100 {
		return failure(http.StatusBadRequest, errors.New("the name is longer than 100 bytes"))
	}
	pricing, err := rule.Compile[order, int64](ctx, string(source), rule.Options{
		Config:   vm.Config{MaxSteps: s.limits.steps, MaxMemory: s.limits.memory, Host: map[string]any{"tax_percent": taxPercent}},
		Compiler: assembler.Options{Budget: s.limits.compiling},
	})
	if errors.Is(err, context.DeadlineExceeded) {
		return failure(http.StatusServiceUnavailable, err)
	}
	if err != nil {
		return failure(http.StatusBadRequest, err)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.rules[name] == nil && len(s.rules) == s.limits.rules {
		return failure(http.StatusInsufficientStorage, errors.New("there are too many rules"))
	}
	s.rules[name] = pricing
	return reply{status: http.StatusOK}
}

func (s *service) price(ctx context.Context, name string, body []byte) reply {
	s.mutex.RLock()
	pricing := s.rules[name]
	s.mutex.RUnlock()
	if pricing == nil {
		return failure(http.StatusNotFound, errors.New("there is no such rule"))
	}
	o := order{Lines: []line{}} // a nil slice would be None
	if err := json.Unmarshal(body, &o); err != nil {
		return failure(http.StatusBadRequest, err)
	}
	cents, err := pricing.Eval(ctx, o)
	if err != nil {
		return failure(http.StatusUnprocessableEntity, err)
	}
	return reply{status: http.StatusOK, Cents: &cents}
}
