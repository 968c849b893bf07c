package heap

import "testing"

// Where nothing can be mapped, a growing region has just the room that it asked for, which is less than its pool promises.
func TestARegionOfAnOddSizeIsNotPassedOn(t *testing.T) {
	pool, room := poolFor(largeWords - 100)
	for range 10 {
		(&Region{Words: make([]Word, largeWords-100)}).Release()
		if got := cap(takeWords(pool, room)); got != room {
			t.Fatalf("the pool gave room for %d words, want %d", got, room)
		}
	}
}
