def main(times):
    f, h = mix, 0
    for n in range(times, 0, -1):
        h = f(h, n)
    return h
