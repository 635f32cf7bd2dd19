;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; The lock under which the library changes its own tables when there are several processors.
;;; A processor holds it, and no other process runs there meanwhile.

(si:public)

(defvar inhibit-scheduling-flag nil "While this is true, the running process is not preempted.")

(defmacro with-system-lock (&body body)
  `(call-with-system-lock #'(lambda () ,@body)))

(defun call-with-system-lock (function)
  (if (or (= (processor-count) 1) (%system-lock-held-p))
      (funcall function)
    (let ((inhibit-scheduling-flag t))
      (unwind-protect (progn (do () ((%try-system-lock))) (funcall function))
        (%release-system-lock)))))

(putprop 'call-with-system-lock t ':error-reporter)
