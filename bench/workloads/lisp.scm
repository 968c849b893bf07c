; The input of lisp.lam. What it prints is in lisp.out.

(define (map f items) (if items (cons (f (car items)) (map f (cdr items)))))
(define (filter keep items)
  (cond ((null? items) '())
        ((keep (car items)) (cons (car items) (filter keep (cdr items))))
        (else (filter keep (cdr items)))))
(define (append front back) (if front (cons (car front) (append (cdr front) back)) back))
(define (range from to) (if (< from to) (cons from (range (+ from 1) to))))
(define (second items) (car (cdr items)))

; Calls and big numbers.
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(fib 16)
(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
(factorial 25)
(list (- 3 10) (* -4 -5) (quotient -17 5) (remainder -17 5) (- 0) (> 2 -3))

; Closures and lists.
(define (sort items)
  (if items
      (let* ((pivot (car items)) (rest (cdr items)))
        (append (sort (filter (lambda (x) (< x pivot)) rest))
                (cons pivot (sort (filter (lambda (x) (> x pivot)) rest)))))))
(sort (map (lambda (n) (remainder (* n 17) 23)) (range 1 23)))
(apply + (range 1 20))

; Macros and symbols.
(macro (let bindings body) (cons (list 'lambda (map car bindings) body) (map second bindings)))
(let ((x 1) (y 2)) (let ((x y) (y x)) (cons x y)))
(define (derive e)
  (cond ((number? e) 0)
        ((symbol? e) (if (equal? e 'x) 1 0))
        ((equal? (car e) '+) (cons '+ (map derive (cdr e))))
        (else (let ((a (second e)) (b (second (cdr e))))
                (list '+ (list '* (derive a) b) (list '* a (derive b)))))))
(derive '(+ (* x x) (* 3 x)))
(eval (list 'let '((x 10)) (derive '(* x (* x x)))))

; Control, output and errors.
(call/cc (lambda (return) (map (lambda (n) (if (> n 2) (return 'stopped) (print n))) (range 1 9))))
(and (pair? '(1)) (or '() car))
(car 5)
(quotient 1 0)
(missing 1)
(error 'unlucky 13)
