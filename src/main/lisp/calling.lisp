;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; CALL, and the functions that do nothing (section 3.3).

(si:public call false true ignore comment)

(defun false ()
  "Returns nil."
  nil)

(defun true ()
  "Returns t."
  t)

(defun ignore (&rest ignore)
  "Takes any arguments and returns nil."
  nil)

(defmacro comment (&rest ignore)
  "Evaluates nothing, and returns the symbol COMMENT."
  ''comment)

(defun call (function &rest specifications)
  "Calls a function. Each argument follows nil, :SPREAD, :OPTIONAL or a list of those keywords."
  (do ((rest specifications (cddr rest)) (arguments nil) (required nil))
      ((null rest)
       (setq arguments (nreverse arguments))
       (apply function (if required (call-trim function arguments required) arguments)))
    (unless (cdr rest) (ferror nil "CALL has no argument after ~S" (car rest)))
    (let ((spread-p nil))
      (dolist (keyword (if (and (car rest) (atom (car rest))) (list (car rest)) (car rest)))
        (cond ((name-is keyword 'spread) (setq spread-p t))
              ((name-is keyword 'optional) (or required (setq required (length arguments))))
              (t (ferror nil "~S is neither :SPREAD nor :OPTIONAL" keyword))))
      (setq arguments (if spread-p (nconc (reverse (cadr rest)) arguments) (cons (cadr rest) arguments))))))

(defun call-trim (function arguments required)
  "Drops the arguments after the first REQUIRED that FUNCTION has no room for."
  (let ((info (args-info function)))
    (if (bit-test (logior %arg-desc-quoted-rest %arg-desc-evald-rest) info)
        arguments
      (firstn (min (length arguments) (max required (ldb %%arg-desc-max-args info))) arguments))))
