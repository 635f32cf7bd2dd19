;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors -*-
;;; The evaluator's way to the compiler, for a hot function or loop. Compiling expands macros that the
;;; program may never reach, so whatever goes wrong is hidden from it, and the code stays interpreted.

(defvar *making-stand-in* nil
  "True while one is compiled, so that the macros that this runs do not start another.")

(defun make-stand-in (lambda record-p)
  "A FEF that does just what a lambda expression does, or nil."
  (cond (*making-stand-in* nil)
        ((let ((*making-stand-in* t)
               (eh:condition-handlers nil)
               (errset nil)
               (local-declarations nil))
           (catch-error (%compile-stand-in lambda record-p) nil)))
        (record-p (%refuse-stand-in lambda))))
