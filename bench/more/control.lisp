;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Multiple values, optional and rest arguments, cleanups and throws.

(defvar *depth* 0)
(defvar *cleanups* 0)
(defun split (n &optional (radix 10)) (values (quotient n radix) (remainder n radix)))
(defun digit-sum (n)
  (if (zerop n) 0 (multiple-value-bind (rest digit) (split n) (+ digit (digit-sum rest)))))
(defun total (&rest numbers) (let ((sum 0)) (dolist (n numbers) (setq sum (+ sum n))) sum))
(defun descend (n)
  (let ((*depth* (1+ *depth*)))
    (unwind-protect (if (zerop n) (*throw 'bottom *depth*) (descend (1- n)))
      (setq *cleanups* (1+ *cleanups*)))))

(defun run ()
  (let ((sum 0))
    (dotimes (i 5000000)
      (setq sum (+ sum (digit-sum i) (total i 1 2) (apply #'total (list i 4)) (*catch 'bottom (descend (logand i 7))))))
    (+ sum *cleanups*)))

(print (run))
