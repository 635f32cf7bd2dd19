;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Counting primes in four parts at once. Try it with --processors 4.

(defvar *lock* nil)
(defvar *largest* 0)

(defun primep (n)
  (loop for divisor from 2 while (<= (* divisor divisor) n) never (zerop (remainder n divisor))))

(defun count-primes (start end)
  (let ((primes (loop for n from (max start 2) below end when (primep n) collect n)))
    (with-lock (*lock*)
      (setq *largest* (max *largest* (car (last primes)))))
    (length primes)))

(let ((parts (loop for start from 0 below 100000 by 25000
                   collect (processor-run-function #'count-primes start (+ start 25000)))))
  (format t "~D primes, up to ~D~%" (apply #'+ (mapcar #'processor-join parts)) *largest*))
