;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: mapping -*-
;;; The control structures of later Zetalisp that are built on the special forms.

(si:public tagbody multiple-value-call multiple-value-prog1)

(defmacro tagbody (&body body)
  "Evaluates statements among go tags, and returns nil. RETURN passes it by."
  `(prog t () ,@body))

(defmacro multiple-value-call (function &rest forms)
  "Calls a function on all the values of all the forms."
  `(apply ,function (append ,@(mapcar #'(lambda (form) `(multiple-value-list ,form)) forms))))

(defmacro multiple-value-prog1 (first &body rest)
  "Like PROG1, but returns all the values of the first form."
  `(values-list (prog1 (multiple-value-list ,first) ,@rest)))

(defun local-macro-expander (clause)
  "The lambda expression for one clause of MACROLET."
  (cons 'named-lambda (cdr (defmacro-expand (cons 'defmacro clause) nil))))
