(define (each f items)
  (unless (null? items)
    (f (car items))
    (each f (cdr items))))

(define (first-divisor n divisors)
  (call/cc
    (lambda (return-now)
      (each (lambda (d) (when (= (remainder n d) 0) (return-now d))) divisors)
      0)))

(define (run n divisors total)
  (if (= n 0)
      total
      (run (- n 1) divisors (remainder (+ total (first-divisor n divisors)) 1000003))))

(display (run (string->number (car (command-line-arguments))) '(2 3 5 7 11 13 17 19) 0))
