;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Conses made by Appel's sequence, for a collector to interrupt at every step.

(eval-when (compile eval) (setq open-code-cons-switch t))

(defun pairs (count)
  (do ((i 0 (1+ i))
       (list nil (cons (cons (list i) (float i)) list)))
      ((= i count) list)))

(defun pairs-are-whole-p (count)
  (loop for pair in (pairs count) for i downfrom (1- count)
        always (and (equal (car pair) (list i)) (= (cdr pair) i))))
