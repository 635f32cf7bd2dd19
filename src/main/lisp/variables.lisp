;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defmacro -*-
;;; Declaring, setting and binding variables (section 3.1).

(si:public special defvar defconst defprop psetq progv prog2 multiple-value
           progw let-if let-globally)

(defun declare-special (variable documentation &optional definition-p)
  ;; The library's own variables are defined before files can be recorded.
  (if (and definition-p (boundp 'fdefine-file-pathname) (symeval 'fdefine-file-pathname))
      (record-source-file-name variable 'defvar t))
  (putprop variable t 'special)
  (if documentation (putprop variable documentation ':value-documentation))
  variable)

(defun special (&quote &rest variables)
  "Makes variables special in all code compiled from now on."
  (prog ()
     next (when variables
            (declare-special (car variables) nil)
            (setq variables (cdr variables))
            (go next)))
  t)

(defmacro defvar (variable &optional (value nil value-p) documentation)
  "Declares a special variable, and sets it if it has no value or this is a patch file."
  `(progn 'compile
          (eval-when (compile load eval) (declare-special ',variable ,documentation t))
          ,@(and value-p (if (and (boundp 'fs:this-is-a-patch-file) (symeval 'fs:this-is-a-patch-file))
                             `((set ',variable ,value))
                           `((or (boundp ',variable) (set ',variable ,value)))))
          ',variable))

(defmacro defconst (variable &optional (value nil value-p) documentation)
  "Declares a special variable and sets it."
  `(progn 'compile
          (eval-when (compile load eval) (declare-special ',variable ,documentation t))
          ,@(and value-p `((set ',variable ,value)))
          ',variable))

(defmacro defprop (symbol value indicator)
  "Like PUTPROP, but evaluates nothing."
  `(progn (putprop ',symbol ',value ',indicator) ',symbol))

(defmacro prog2 (first second &body rest)
  "Evaluates forms in order and returns the value of the second."
  `(progn ,first (prog1 ,second ,@rest)))

(defun psetq-expand (pairs)
  (cond ((null (cdr pairs)) (ferror ':invalid-form "PSETQ has no value for ~S" (car pairs)))
        ((null (cddr pairs)) `(setq ,@pairs))
        (t `(setq ,(car pairs) (prog1 ,(cadr pairs) ,(psetq-expand (cddr pairs)))))))

(defmacro psetq (&rest pairs)
  "Like SETQ, but computes all the values before it sets any variable."
  (and pairs (psetq-expand pairs)))

(defmacro progv (variables values &body body)
  "Binds a computed list of special variables around a body."
  `(let () (%bind-variables ,variables ,values) (progn ,@body)))

(defmacro progw (bindings &body body)
  "Like LET*, with a computed list of special variables and forms to evaluate."
  `(let () (%bind-evaluated ,bindings) (progn ,@body)))

(defun binding-variable (binding)
  (if (atom binding) binding (car binding)))

(defun binding-form (binding)
  (if (atom binding) nil (cadr binding)))

(defmacro let-if (condition bindings &body body)
  "Evaluates a body, with some special variables bound if a condition is true."
  `(let ()
     (if ,condition
         (%bind-variables ',(mapcar #'binding-variable bindings) (list ,@(mapcar #'binding-form bindings))))
     (progn ,@body)))

(defmacro let-globally (bindings &body body)
  "Like LET, but sets the variables and sets them back, so that other stack groups see the values."
  (let* ((variables (mapcar #'binding-variable bindings))
         (saved (mapcar #'(lambda (variable) (list (gensym) variable)) variables)))
    `(let ,saved
       (unwind-protect (progn (psetq ,@(mapcan #'list variables (mapcar #'binding-form bindings)))
                              ,@body)
         (setq ,@(mapcan #'reverse saved))))))

(defmacro multiple-value (variables form)
  "Sets variables to the values of a form, and returns the first. Nil skips a value."
  (prog (temporaries assignments)
     next (setq temporaries (cons (gensym) temporaries))
        (if (car variables)
            (setq assignments (list* (car temporaries) (car variables) assignments)))
        (if (setq variables (cdr variables)) (go next))
        (return `(multiple-value-bind ,(reverse temporaries) ,form
                   (setq ,@(reverse assignments))
                   ,(car (last temporaries))))))
