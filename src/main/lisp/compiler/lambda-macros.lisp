;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: functions -*-
;;; Lambda macros (section 10.5.2 of the later edition): words that stand in place of LAMBDA.

(si:public lambda-macro deflambda-macro deflambda-macro-displace deffunction)

(defmacro lambda-macro (name lambda-list &body body)
  "Defines a lambda macro by a function from the whole list that it heads to a function."
  `(eval-when (compile load eval) (defun (:lambda-macro ,name) ,lambda-list ,@body) ',name))

(defmacro deflambda-macro (name pattern &body body)
  "Like DEFMACRO, for a lambda macro."
  `(lambda-macro ,@(cdr (defmacro-expand `(defmacro ,name ,pattern ,@body) nil))))

(defmacro deflambda-macro-displace (name pattern &body body)
  "Like DEFLAMBDA-MACRO, but each use is expanded only once."
  `(lambda-macro ,@(cdr (defmacro-expand `(defmacro ,name ,pattern ,@body) t))))

(defun (:lambda-macro displaced) (function)
  (caddr function))

(defmacro deffunction (spec lambda-macro-name lambda-list &body body)
  "Like DEFUN, with a lambda macro in place of LAMBDA."
  (let ((function (underlying-function `(,lambda-macro-name ,lambda-list ,@body))))
    (selectq (and (listp function) (car function))
      ((lambda named-lambda) `(defun ,spec ,@(lambda-list-and-body function)))
      ((subst named-subst) `(defsubst ,spec ,@(lambda-list-and-body function)))
      (otherwise (if (listp function) (ferror ':invalid-form "~S is not a lambda macro" lambda-macro-name))
                 `(deff ,spec ',function)))))
