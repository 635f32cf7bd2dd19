;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Bignums: factorials, Fibonacci numbers, powers to a modulus and common divisors.

(defun factorial (n) (do ((i 1 (1+ i)) (f 1 (* f i))) ((> i n) f)))
(defun fibonacci (n) (do ((i 0 (1+ i)) (a 0 b) (b 1 (+ a b))) ((= i n) a)))
(defun power-mod (base power modulus)
  (do ((result 1 (if (oddp power) (remainder (* result base) modulus) result))
       (base base (remainder (* base base) modulus))
       (power power (ash power -1)))
      ((zerop power) result)))

(defun run ()
  (let ((sum 0) (modulus (1- (expt 2 521))))
    (dotimes (i 40) (setq sum (+ sum (remainder (factorial (+ 5000 i)) 1000003))))
    (dotimes (i 20) (setq sum (+ sum (remainder (fibonacci (+ 30000 i)) 1000003))))
    (dotimes (i 500) (setq sum (+ sum (remainder (power-mod (+ i 3) (- modulus 5) modulus) 1000003))))
    (dotimes (i 200) (setq sum (+ sum (remainder (gcd (fibonacci (+ 3000 i)) (factorial 300)) 1000003))))
    sum))

(print (run))
