(define-record-type node (fields left key right))

(define (grow depth)
  (and (> depth 0)
       (let ((below (grow (- depth 1))))
         (make-node below depth below))))

;; Each call of the generator gives the next key, or #f after the last.
(define (generator tree)
  (define return #f)
  (define (walk tree)
    (when tree
      (walk (node-left tree))
      (call/cc (lambda (k) (set! resume k) (return (node-key tree))))
      (walk (node-right tree))))
  (define resume (lambda (ignored) (walk tree) (return #f)))
  (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))

(define (digest total next)
  (let ((key (next)))
    (if key (digest (modulo (+ (* total 31) key) 1000003) next) total)))

(display (digest 0 (generator (grow (string->number (car (command-line-arguments)))))))
