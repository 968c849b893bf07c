def grow(d):
    if d == 0:
        return ("var", None)
    if d % 3 == 0:
        return ("let", grow(d - 1), ("add", ("const", d), grow(d - 1)))
    return ("mul" if d % 3 == 1 else "add", grow(d - 1), grow(d - 1))

def compile(e):
    kind, n = e[0], e[1]
    if kind == "var":
        return lambda x: x
    if kind == "const":
        return lambda _: n
    f, g = compile(e[1]), compile(e[2])
    if kind == "add":
        return lambda x: f(x) + g(x)
    if kind == "mul":
        return lambda x: f(x) * g(x) % 10007
    return lambda x: g(f(x) % 10007)

def main(times):
    f, h = compile(grow(9)), 0
    for n in range(times, 0, -1):
        h = (h + f(n)) % 1000003
    return h
