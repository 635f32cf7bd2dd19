;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Flonums in two-dimensional general arrays: products of matrices.

(defun filled-matrix (n seed)
  (let ((m (make-array (list n n))))
    (dotimes (i n)
      (dotimes (j n) (aset (//$ (float (remainder (+ seed (* i 7) (* j 3)) 17)) 16.0) m i j)))
    m))

(defun product (a b n)
  (let ((c (make-array (list n n))))
    (dotimes (i n)
      (dotimes (j n)
        (let ((sum 0.0))
          (dotimes (k n) (setq sum (+ sum (* (aref a i k) (aref b k j)))))
          (aset sum c i j))))
    c))

(defun run ()
  (let ((sum 0))
    (dotimes (i 40)
      (setq sum (+ sum (fix (aref (product (filled-matrix 100 i) (filled-matrix 100 (1+ i)) 100) 7 9)))))
    sum))

(print (run))
