def main(n):
    return n * 9 if n > 10 else n * 10
