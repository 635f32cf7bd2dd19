;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Consing in loops and in recursion: halving, reversing and merging lists.

(defun iterative-half (l) (do ((l l (cddr l)) (a nil (cons (car l) a))) ((null l) a)))
(defun recursive-half (l) (if (null l) nil (cons (car l) (recursive-half (cddr l)))))
(defun join (a b) (if (null a) b (cons (car a) (join (cdr a) b))))
(defun slow-reverse (l) (if (null l) nil (join (slow-reverse (cdr l)) (list (car l)))))
(defun upto (n) (do ((i n (1- i)) (items nil (cons i items))) ((zerop i) items)))

(defun run ()
  (let ((items (upto 200)) (short (upto 30)) (sum 0))
    (dotimes (i 400000) (setq sum (+ sum (car (iterative-half items)) (car (recursive-half items)))))
    (dotimes (i 200000) (setq sum (+ sum (car (slow-reverse short)))))
    sum))

(print (run))
