;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Doubly recursive calls, and Ackermann's function.

(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(defun ack (m n)
  (cond ((zerop m) (1+ n))
        ((zerop n) (ack (1- m) 1))
        (t (ack (1- m) (ack m (1- n))))))

(defun run ()
  (let ((sum (fib 39)))
    (dotimes (i 20) (setq sum (+ sum (ack 3 9))))
    sum))

(print (run))
