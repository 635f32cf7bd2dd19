;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Stack groups as generators: comparing the fringes of trees, and a pipeline of two stages.

(defun generator (function argument)
  (let ((group (make-stack-group "generator")))
    (stack-group-preset group function argument)
    group))

(defun next (generator) (funcall generator nil))

(defun walk (tree)
  (cond ((atom tree) (stack-group-return tree))
        (t (walk (car tree)) (walk (cdr tree))))
  nil)

(defun leaves (tree) (generator #'walk tree))

(defun add-up (source)
  (do ((item (next source) (next source)) (sum 0))
      ((null item) nil)
    (stack-group-return (setq sum (logand (+ sum item) 65535)))))

(defun running-sums (source) (generator #'add-up source))

(defun grow (low high bias)
  "A tree whose leaves are the numbers from LOW up to HIGH."
  (if (= (1+ low) high)
      low
    (let ((middle (+ low (max 1 (ash (* (- high low) bias) -3)))))
      (cons (grow low middle bias) (grow middle high bias)))))

(defun same-fringe-p (a b)
  (do ((a (leaves a)) (b (leaves b))) (nil)
    (let ((x (next a)) (y (next b)))
      (cond ((not (eq x y)) (return nil))
            ((null x) (return t))))))

(defun total (source)
  (do ((item (next source) (next source)) (sum 0 (+ sum item)))
      ((null item) sum)))

(defun run (rounds)
  (let ((even (grow 0 20000 4)) (skewed (grow 0 20000 2)) (sum 0))
    (dotimes (i rounds sum)
      (if (same-fringe-p even skewed) (incf sum))
      (incf sum (total (running-sums (leaves skewed)))))))

(print (run 100))
