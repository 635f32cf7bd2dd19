;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; Defining functions.

(si:public compile)

(defun compile (name &optional (definition (fsymeval name)))
  "Replaces an interpreted definition by a compiled one."
  (fset name (compiler:compile-lambda definition name))
  name)
