;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; Generalized variables.

(si:public push pop)

(defmacro push (item variable)
  "Adds an item to the front of the list in a variable."
  `(setq ,variable (cons ,item ,variable)))

(defmacro pop (variable)
  "Removes and returns the first item of the list in a variable."
  `(prog1 (car ,variable) (setq ,variable (cdr ,variable))))
