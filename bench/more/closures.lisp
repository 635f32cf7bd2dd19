;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Mapping, and closures made, composed and called.

(defun adder (n) #'(lambda (x) (+ x n)))
(defun compose2 (f g) #'(lambda (x) (funcall f (funcall g x))))
(defun keep (test items)
  (cond ((null items) nil)
        ((funcall test (car items)) (cons (car items) (keep test (cdr items))))
        (t (keep test (cdr items)))))
(defun fold (f start items)
  (dolist (item items) (setq start (funcall f start item)))
  start)
(defun upto (n) (do ((i n (1- i)) (items nil (cons i items))) ((zerop i) items)))
(defun counter () (let ((count 0)) #'(lambda () (setq count (1+ count)))))

(defun run ()
  (let ((items (upto 100)) (sum 0) (tick (counter)))
    (dotimes (i 300000)
      (let ((f (compose2 (adder i) #'(lambda (x) (* x 3)))))
        (setq sum (+ sum (fold #'+ 0 (keep #'evenp (mapcar f items))) (funcall tick)))
        (mapc #'(lambda (x) (if (> x 97) (setq sum (1+ sum)))) items)))
    sum))

(print (run))
