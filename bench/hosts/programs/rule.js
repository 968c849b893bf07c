function main(n) { return n > 10 ? n * 9 : n * 10; }
