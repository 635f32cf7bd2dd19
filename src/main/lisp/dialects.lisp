;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; Definitions for another dialect's package. Only the name that is defined belongs to that
;;; package, so a body calls Zetalisp's function of the same name without a prefix.

(defmacro define-in-dialect (package-name &body definitions)
  `(progn 'compile
          ,@(mapcar #'(lambda (definition)
                        `(,(car definition) ,(dialect-symbol (cadr definition) package-name) ,@(cddr definition)))
                    definitions)))

(defmacro define-dialect-synonyms (package-name &body pairs)
  `(dolist (pair ',pairs)
     (fset (dialect-symbol (car pair) ,package-name) (fsymeval (cadr pair)))))

(defun dialect-symbol (name package-name)
  (values (intern-local (get-pname name) package-name)))
