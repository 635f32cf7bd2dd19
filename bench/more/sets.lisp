;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The list library: permutations, subsets, APPEND, REVERSE, SUBST and MEMQ.

(defun without (item items)
  (cond ((null items) nil) ((eq item (car items)) (cdr items)) (t (cons (car items) (without item (cdr items))))))
(defun permutations (items)
  (if (null items)
      (list nil)
      (mapcan #'(lambda (first) (mapcar #'(lambda (rest) (cons first rest)) (permutations (without first items)))) items)))
(defun subsets (items)
  (if (null items)
      (list nil)
      (let ((rest (subsets (cdr items)))) (append rest (mapcar #'(lambda (s) (cons (car items) s)) rest)))))
(defun flatten (x) (cond ((null x) nil) ((atom x) (list x)) (t (append (flatten (car x)) (flatten (cdr x))))))
(defun set-union (a b) (dolist (x a) (or (memq x b) (push x b))) b)

(defun run ()
  (let ((sum 0))
    (dotimes (i 75)
      (dolist (p (permutations '(a b c d e f g h)))
        (if (equal (reverse (cdr p)) (cdr (reverse p))) (setq sum (1+ sum)))
        (if (eq (nth 3 p) 'c) (setq sum (+ sum (length (flatten (subst '(x (y)) 'd p)))))))
      (dolist (s (subsets '(a b c d e f g h i j k l m n o)))
        (setq sum (+ sum (length (set-union s '(c f z)))))))
    sum))

(print (run))
