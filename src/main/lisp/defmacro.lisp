;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: bootstrap -*-
;;; DEFMACRO. A pattern becomes the bindings of one LET*, which walks the form with a
;;; temporary for each level of list.

(si:public defmacro &body &whole when unless)

(defun defmacro-mismatch (name form)
  (ferror ':invalid-form "~S does not fit the pattern of the macro ~S" form name))

(defun defmacro-bindings (pattern source name bindings)
  "Pushes on to BINDINGS what it takes to match PATTERN against the value of SOURCE."
  (if (atom pattern)
      (cons (list (or pattern (gensym)) source) bindings)
    (prog ((tail (gensym)) (whole (gensym)) (mode '&required) item)
          (setq bindings (list* (list tail whole) (list whole source) bindings))
       next
          (cond ((null pattern) (return bindings))
                ((atom pattern) (return (cons (list pattern tail) bindings))))
          (setq item (car pattern) pattern (cdr pattern))
          (cond ((memq item '(&optional &rest &body &aux)) (setq mode item))
                ((eq mode '&aux) (setq bindings (cons item bindings)))
                ((memq mode '(&rest &body))
                 (setq bindings (defmacro-bindings item tail name bindings)))
                ((eq mode '&optional)
                 (if (atom item) (setq item (list item)))
                 (if (caddr item)
                     (setq bindings (cons `(,(caddr item) (not (null ,tail))) bindings)))
                 (setq bindings
                       (defmacro-bindings (car item)
                                          `(if ,tail ,(defmacro-next tail) ,(cadr item))
                                          name
                                          bindings)))
                (t (setq bindings
                         (defmacro-bindings item
                                            `(if (listp ,tail)
                                                 ,(defmacro-next tail)
                                               (defmacro-mismatch ',name ,whole))
                                            name
                                            bindings))))
          (go next))))

(defun defmacro-next (tail)
  `(prog1 (car ,tail) (setq ,tail (cdr ,tail))))

(macro defmacro (form)
  (let ((name (cadr form))
        (body (cdddr form))
        (call (gensym)))
    `(macro ,name (,call)
       (declare (arglist ,@(caddr form)))
       ,@(and (stringp (car body)) (cdr body) (list (car body)))
       (let* ,(reverse (defmacro-bindings (caddr form) `(cdr ,call) name nil))
         ,@body))))

(defmacro when (test &body body)
  "Evaluates BODY if TEST is true."
  `(if ,test (progn ,@body)))

(defmacro unless (test &body body)
  "Evaluates BODY if TEST is nil."
  `(if ,test nil ,@body))
