;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; A short tour of Lispm. Run it with ./lispm examples/tour.lisp

(defun show (title value)
  (format t "~&~A: ~S~%" title value))

;;; Integers grow as needed.
(defun factorial (n)
  (if (zerop n) 1 (* n (factorial (1- n)))))

(show "25 factorial" (factorial 25))

;;; Macros are written with backquote.
(defmacro repeatedly (count &body body)
  `(do ((left ,count (1- left))) ((zerop left)) ,@body))

(let ((doubles (list 1)))
  (repeatedly 7 (push (* 2 (car doubles)) doubles))
  (show "Powers of two" (reverse doubles)))

;;; A locative points at one cell, here in the middle of a list.
(let* ((colours (list 'red 'green 'blue))
       (second-cell (locf (cadr colours))))
  (rplaca second-cell 'amber)
  (show "Changed through a locative" colours))

;;; A stack group is a coroutine.
(defun walk (tree)
  (cond ((null tree))
        ((atom tree) (stack-group-return tree))
        (t (walk (car tree)) (walk (cdr tree)))))

(let ((leaves (make-stack-group "leaves")))
  (stack-group-preset leaves #'walk '((a (b)) c))
  (show "The first two leaves" (list (funcall leaves nil) (funcall leaves nil))))

;;; A handler runs on top of an error, and can go on with another value.
(defun add-one (n) (+ n 1))

(condition-bind ((:wrong-type-argument #'(lambda (&rest ignore) (values ':return 41))))
  (show "Proceeding from an error" (add-one 'forty-one)))

;;; Functions are compiled to the Lisp Machine's macrocode, and to JVM code once they are hot.
(defun fibonacci (n)
  (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(show "Fibonacci of 35" (fibonacci 35))
(disassemble 'fibonacci)
