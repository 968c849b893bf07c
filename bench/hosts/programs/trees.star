def make(d):
    return None if d == 0 else (make(d - 1), make(d - 1))

def size(t):
    return 1 + size(t[0]) + size(t[1]) if t else 0

def main(n):
    kept = make(n)
    total = size(kept)
    for _ in range(200):
        total += size(make(n - 4))
    return total + size(kept)
