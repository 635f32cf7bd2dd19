;;; -*- Mode: Lisp; Package: Compiler; Base: 10; Requires: functions setf loop -*-
;;; The compiler's declarations, switches and warnings (sections 16.4 to 16.7).
;;;
;;; COMPILE and QC-FILE warn; a file that is compiled as it loads is run without comment.
;;; The compiler reports what it meets to the CHECK- functions here. They speak only of what
;;; the user wrote, never of what a macro added, and know that by the table of the source.

(si:public *expr *lexpr *fexpr inhibit-style-warnings
           run-in-maclisp-switch obsolete-function-warning-switch allow-variables-in-function-position-switch
           inhibit-style-warnings-switch open-code-cons-switch
           if-for-lispm if-for-maclisp if-for-maclisp-else-lispm if-in-lispm if-in-maclisp)

(defvar run-in-maclisp-switch nil "If true, the compiler warns of what would not work in Maclisp.")
(defvar obsolete-function-warning-switch t "If true, the compiler warns of calls to obsolete functions.")
(defvar open-code-cons-switch nil "If true, CONS is compiled as a sequence of instructions that can be preempted.")
(defvar inhibit-style-warnings-switch nil "If true, the compiler gives no warnings about style.")

(defconst *switches*
  '(run-in-maclisp-switch obsolete-function-warning-switch allow-variables-in-function-position-switch
    open-code-map-switch open-code-cons-switch all-special-switch inhibit-style-warnings-switch)
  "What a file may set for its own compilation alone.")

(defvar *references* nil "For each function called but not yet defined: its name, the source position, and its callers.")
(defvar *defined* nil "An alist from what this compilation has defined or declared to its definition, if known.")
(defvar *assumed-special* nil "The free variables that have been met, which stay special to the end of a file.")
(defvar *warned* nil "The warnings that the present top-level form has had.")

(defun car-of-list (object)
  (and (listp object) (car object)))

(defun warn (control &rest parameters)
  "Prints a warning on ERROR-OUTPUT, after the file and line if there are any."
  (format error-output "~&~@[~A: ~]warning: ~A~%"
          (and si:*source-position* (format nil "~A:~D" (car si:*source-position*) (cdr si:*source-position*)))
          (lexpr-funcall #'format nil control parameters)))

(defun warn-once (function control &rest parameters)
  (let ((text (format nil "~@[in ~S, ~]~A" (outermost-function function) (lexpr-funcall #'format nil control parameters))))
    (unless (member text *warned*)
      (push text *warned*)
      (warn "~A" text))))

(defun outermost-function (spec)
  (cond ((eq (car-of-list spec) ':internal) (outermost-function (cadr spec)))
        ((neq spec 'si:top-level-form) spec)))

(defmacro with-warnings (functions-defined &body body)
  "Surrounds one compilation, and at its end lists the functions that are still undefined."
  `(let ((*references* nil) (*assumed-special* nil) (*defined* (mapcar #'ncons ,functions-defined)))
     (prog1 (progn ,@body) (report-undefined-functions))))

(defmacro checking-source (form &body body)
  `(let ((*source* (source-table ,form)) (*warned* nil)) ,@body))

(defun source-table (form)
  "A table of the conses and symbols in a form."
  (do ((table (make-hash-table)) (pending (list form)))
      ((null pending) table)
    (let ((object (pop pending)))
      (if (and (not (swaphash object t table)) (listp object))
          (setq pending (list* (car object) (cdr object) pending))))))

(defun compile-with-warnings (lambda name)
  (with-warnings (list name) (checking-source lambda (compile-lambda lambda name))))

;;; Variables

(defun check-unused (variable function)
  (if (and (gethash variable *source*) (not (si:name-is variable 'ignore)) (not (si:name-is variable 'ignored)))
      (warn-once function "the variable ~S is never used" variable)))

(defun check-closed-over (variable function)
  (warn-once function "the variable ~S is local, so a closure cannot have it; declare it special" variable))

(defun check-free (variable function)
  (when (and (gethash variable *source*) (outermost-function function))
    (warn-once function "the variable ~S is not declared, and is taken to be special" variable)
    (push variable *assumed-special*)))

;;; Functions

(defun function-referenced (what by)
  "Tells the compiler that one function uses another, which should therefore be defined by the end."
  (when (and *source* (not (fboundp what)))
    (let ((entry (or (assq what *references*)
                     (car (push (list what (and si:*source-position*
                                                (cons (car si:*source-position*) (cdr si:*source-position*))))
                                *references*))))
          (caller (outermost-function by)))
      (if (and caller (not (member caller (cddr entry)))) (nconc entry (list caller))))))

(defun function-defined (spec definition)
  (if (and definition (cdr (assoc spec *defined*))) (warn "~S is defined twice in this file" spec))
  (push (cons spec definition) *defined*))

(defun report-undefined-functions ()
  (loop for (name position . callers) in (reverse *references*)
        unless (or (fboundp name) (assq name *defined*) (get name 'declared-function))
          do (let ((si:*source-position* position))
               (warn "the function ~S~@[, used by ~{~S~^, ~},~] is not defined" name callers))))

(defun declare-functions (names kind)
  (dolist (name names) (putprop name kind 'declared-function)))

(defun *expr (&quote &rest names)
  "Declares that some names will be defined as functions."
  (declare-functions names '*expr))

(defun *lexpr (&quote &rest names)
  "Declares that some names will be defined as functions of any number of arguments."
  (declare-functions names '*lexpr))

(defun *fexpr (&quote &rest names)
  "Declares that some names will be defined as special forms, which evaluate no subform."
  (declare-functions names '*fexpr))

(defun check-form (form function)
  "Called for each form that is a list, before it is optimized or expanded."
  (when (and (symbolp (car form)) (not (symbolp (or (cdr (assq (car form) si:*local-functions*)) 0))))
    (let ((name (car form)))
      (if (and (eq name 'function) (listp (cdr form)) (symbolp (cadr form))) (check-reference (cadr form) function))
      (check-reference name function)
      (when (gethash form *source*)
        (check-argument-count form function)
        (check-style form function)))))

(defun check-reference (name function)
  (unless (assq name si:*local-functions*) (function-referenced name function)))

(defun subform-count (form)
  "No more than ARGS-INFO can describe, so that a circular form does no harm."
  (loop for count from 0 below si:*most-described-arguments* for rest = (cdr form) then (cdr rest)
        while (listp rest) sum 1))

(defun check-argument-count (form function)
  (let ((definition (or (cdr (assq (car form) *defined*)) (si:%definition-here (car form)))))
    (when (and (or (subrp definition) (si:lambda-expression-p definition))
               (not (equal (car form) (outermost-function function))))
      (let ((info (args-info definition)) (count (subform-count form)))
        (cond ((< count (ldb %%arg-desc-min-args info))
               (warn-once function "~S is called with too few arguments" (car form)))
              ((and (> count (ldb %%arg-desc-max-args info))
                    (not (bit-test (logior %arg-desc-evald-rest %arg-desc-quoted-rest) info)))
               (warn-once function "~S is called with too many arguments" (car form))))))))

;;; Style

(defmacro make-obsolete (function reason)
  "Makes the compiler warn of calls to a function, and give a reason."
  `(eval-when (compile load eval) (putprop ',function ,reason 'obsolete) ',function))

(defmacro inhibit-style-warnings (form)
  "Keeps the compiler from criticizing a form, though not its subforms."
  (if (listp form) (cons (car form) (cdr form)) form))

(loop for (reason . names)
        in '(("strings do the job better" explode explodec exploden implode maknam readlist getchar getcharn)
             ("use STRING-EQUAL" samepnamep)
             ("use ASSOC or ASSQ" sassoc sassq))
      do (dolist (name names) (putprop name reason 'obsolete)))

(defconst *beyond-maclisp*
  '(make-array make-area make-stack-group stack-group-preset stack-group-return stack-group-resume
    value-cell-location function-cell-location property-cell-location car-location variable-location locf aloc bind
    array-leader store-array-leader array-push array-pop array-push-extend g-l-p
    closure entity let-closed symeval-in-closure set-in-closure
    multiple-value multiple-value-bind multiple-value-list values values-list return-list return-from
    cons-in-area list-in-area defflavor defmethod make-instance process-wait without-interrupts)
  "What a Maclisp program could not define for itself.")

(defun check-style (form &optional function)
  (unless (or inhibit-style-warnings-switch (not (gethash form *source*)) (nsymbolp (car form))
              (assq (car form) *defined*))
    (let ((name (car form)))
      (cond ((not run-in-maclisp-switch)
             (if (and obsolete-function-warning-switch (get name 'obsolete))
                 (warn-once function "~S is obsolete; ~A" name (get name 'obsolete))))
            ((or (memq name *beyond-maclisp*) (string-equal name "%" 0 0 1))
             (warn-once function "~S will not work in Maclisp" name))
            ((and (memq name '(prog prog*)) (listp (cadr form)) (some (cadr form) #'listp))
             (warn-once function "a PROG variable with an initial value will not work in Maclisp"))
            ((eq name 'defun) (check-maclisp-lambda-list (caddr form) (cadr form)))
            ((and (eq name 'function) (eq (car-of-list (cadr form)) 'lambda))
             (check-maclisp-lambda-list (cadr (cadr form)) function))))))

(defun check-maclisp-lambda-list (lambda-list function)
  (dolist (item (and (listp lambda-list) lambda-list))
    (if (memq item lambda-list-keywords) (warn-once function "~S will not work in Maclisp" item))))

;;; Optimizers

(defmacro add-optimizer (function optimizer &rest optimize-into)
  "Has the compiler pass each call of a function to another, which may return a better form."
  `(eval-when (compile load eval) (install-optimizer ',function ',optimizer ',optimize-into)))

(defun install-optimizer (function optimizer &optional optimize-into)
  (si:append-optimizer function optimizer)
  (dolist (name optimize-into)
    (unless (memq name (get function 'optimized-into)) (push name (get function 'optimized-into))))
  function)

;;; Files that Maclisp must compile too

(defun as-one-form (forms)
  (if (cdr forms) `(progn 'compile ,@forms) (car forms)))

(defmacro if-for-lispm (&body forms)
  "The forms, since they are compiled for the Lisp Machine; they draw no warnings about Maclisp."
  `(compiler-let ((run-in-maclisp-switch nil)) ,(as-one-form forms)))

(defmacro if-for-maclisp (&body ignore)
  "Nil, since the forms are not compiled for Maclisp."
  nil)

(defmacro if-for-maclisp-else-lispm (maclisp-form lispm-form)
  "The second form."
  maclisp-form
  `(if-for-lispm ,lispm-form))

(defmacro if-in-lispm (&body forms)
  "The forms, since this is the Lisp Machine."
  (as-one-form forms))

(defmacro if-in-maclisp (&body ignore)
  "Nil, since this is not Maclisp."
  nil)
