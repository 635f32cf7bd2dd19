;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; The mapping functions (section 4.4).

(si:public mapcar)

(defun mapcar (function list)
  (do ((rest list (cdr rest))
       (results nil (cons (funcall function (car rest)) results)))
      ((null rest) (nreverse results))))
