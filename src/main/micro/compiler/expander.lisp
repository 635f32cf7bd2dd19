;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The front end is a macro expander. Every form becomes one of four primitives:
;;;
;;;   (microinstruction field value ...)     a statement
;;;   (microsequence statement ...)          a sequence; this and a statement are "code"
;;;   (microdata place code)                 a datum, which is at its place in the code's last cycle
;;;   (microcondition condition sense code)  a predicate
;;;
;;; The fields are those of lispm.micro.hardware.Field, and the notes of lispm.micro.symbolic.Statement.

(defvar *machine-version-list* '(tmc5 io2) "The features of the machine that microcode is being compiled for.")
(defvar *routine-name* nil "The routine being expanded, for messages.")
(defvar *source-form* nil "The whole form being expanded, as it was written.")
(defvar *enclosing-forms* nil "The invocations of micros that are being expanded, innermost first.")

(defun subform-p (form tree)
  (or (eq form tree)
      (loop for rest = tree then (cdr rest) while (consp rest) thereis (subform-p form (car rest)))))

(defun microcode-error (control &rest arguments)
  "Signals an error that names the routine, and the innermost form at fault that its author wrote."
  (ferror ':microcode-error "~@[In ~A: ~]~A"
          *routine-name*
          (let ((package (pkg-find-package "MICRO")))
            (format nil "~A~@[, in ~S~]"
                    (lexpr-funcall #'format nil control arguments)
                    (loop for form in *enclosing-forms* when (subform-p form *source-form*) return form)))))

(defun check-number (value least most what)
  (if (and (fixp value) (<= least value most))
      value
    (microcode-error "~A must be from ~D to ~D, not ~S" what least most value)))

(defun check-choice (value choices what)
  (if (memq value choices)
      value
    (microcode-error "~S is not ~A; the choices are~{ ~S~}" value what choices)))

(defun check-key (key alist what)
  "The entry for a key, which there must be."
  (assq (check-choice key (mapcar #'car alist) what) alist))

;;; Micros

(defmacro defmicro (name arguments &body body)
  "Defines a micro. The body is Lisp that returns microcode."
  (let* ((lambda-list (subst '&rest '&body arguments))
         (spread (loop for item in lambda-list until (memq item '(&rest &aux)) collect item)))
    (if (loop for item in spread until (eq item '&optional) thereis (consp item))
        (microcode-error "The arguments of the micro ~S cannot be patterns" name))
    `(define-micro ',name
                   ,(or (find-position-in-list '&optional spread) (length spread))
                   ,(and (not (memq '&rest lambda-list)) (length (remq '&optional spread)))
                   #'(lambda ,lambda-list ,@body))))

(defun define-micro (name least most expander)
  (putprop name (list expander least most) 'micro)
  name)

(defmacro defatomicro (name expansion)
  "Makes a symbol stand for a microcode expression, which is not evaluated."
  `(define-atomicro ',name ',expansion))

(defun define-atomicro (name expansion)
  (putprop name (list expansion) 'atomicro)
  name)

(defun primitive-p (form)
  (and (consp form) (memq (car form) '(microinstruction microsequence microdata microcondition))))

(defun expand-once (form)
  (cond ((and (symbolp form) (get form 'atomicro)) (car (get form 'atomicro)))
        ((symbolp form) (microcode-error "~S is not an atomicro" form))
        ((fixp form) (microcode-error "~S is not microcode; a number needs A-CONSTANT or B-CONSTANT" form))
        ((or (atom form) (not (symbolp (car form)))) (microcode-error "~S is not microcode" form))
        ((null (get (car form) 'micro)) (microcode-error "~S is not a micro" (car form)))
        (t (destructuring-bind (expander least most) (get (car form) 'micro)
             (let ((count (length (cdr form))))
               (if (or (< count least) (and most (> count most)))
                   (microcode-error "The micro ~S is given too ~:[many~;few~] arguments" (car form) (< count least))))
             (apply expander (cdr form))))))

(defun expand-form (form)
  "The primitive for a form, or nil if it is nil or expands into that."
  (cond ((null form) nil)
        ((not (primitive-p form))
         (let ((*enclosing-forms* (if (consp form) (cons form *enclosing-forms*) *enclosing-forms*)))
           (expand-form (expand-once form))))
        ((eq (car form) 'microinstruction)
         (if (oddp (length form)) form (microcode-error "~S needs a value for each field" form)))
        ((eq (car form) 'microsequence) (code-in-sequence (mapcar #'expand-code (cdr form))))
        ((not (= (length form) (if (eq (car form) 'microdata) 3 4))) (microcode-error "~S is malformed" form))
        (t (with-code form (expand-code (code-of form))))))

(defun expand-until (test form)
  "Expands a form one step at a time, and returns the first step that passes a test, or nil."
  (loop for step = form then (expand-once step)
        until (or (null step) (primitive-p step))
        when (funcall test step) return step))

(defun kind-of (primitive)
  (selectq (car primitive)
    (microdata "a datum")
    (microcondition "a predicate")
    (otherwise "a statement")))

(defun expand-as (kind form)
  (let ((primitive (or (expand-form form) '(microinstruction))))
    (if (equal (kind-of primitive) kind)
        primitive
      (microcode-error "~S is ~A, where ~A is needed" form (kind-of primitive) kind))))

(defun expand-code (form) (expand-as "a statement" form))
(defun expand-datum (form) (expand-as "a datum" form))
(defun expand-predicate (form) (expand-as "a predicate" form))

;;; The parts of primitives

(defun code-p (primitive)
  (memq (car primitive) '(microinstruction microsequence)))

(defun code-of (primitive)
  (if (code-p primitive) primitive (car (last primitive))))

(defun with-code (primitive code)
  (if (code-p primitive) code (append (butlast primitive) (list code))))

(defun statements-of (primitive)
  (let ((code (code-of primitive)))
    (if (eq (car code) 'microsequence) (cdr code) (list code))))

(defun last-statement (primitive)
  (car (last (statements-of primitive))))

(defun code-from-statements (statements)
  (cond ((cdr statements) (cons 'microsequence statements))
        (statements (car statements))
        (t '(microinstruction))))

(defun code-in-sequence (codes)
  (code-from-statements (loop for code in codes append (statements-of code))))

;;; Doing things at once

(defconst *accumulating-fields* '(type-map memory-timing) "Fields whose values are lists, of which any can go together.")

(defconst *field-combinations*
          '((sequencer (call return jump))
            (spec (dismiss defer-dismiss deferred-dismiss))
            (mem (write write-block write-block) (write write-physical write-physical) (write write-phtc write-phtc))
            (abus (memory-data memory-data-advance memory-data-advance)
                  (memory-data memory-data-held memory-data-held)
                  (memory-data memory-data-held-advance memory-data-held-advance)
                  (memory-data block-memory-data block-memory-data)
                  (memory-data block-memory-data-advance block-memory-data-advance))
            (multiplier (x y x-and-y) (signed-x y signed-x-and-y)
                        (x signed-y x-and-signed-y) (signed-x signed-y signed-x-and-signed-y))
            (speed (slow slow-first-half slow-first-half) (slow slow-second-half slow-second-half)
                   (slow-first-half slow-second-half very-slow) (slow very-slow very-slow)
                   (slow-first-half very-slow very-slow) (slow-second-half very-slow very-slow)))
  "For some fields, pairs of values that can go together, each with the value that does both.")

(defun combine-values (field one other)
  (cond ((equal one other) one)
        ((memq field *accumulating-fields*) (append one other))
        ((loop for (a b both) in (cdr (assq field *field-combinations*))
               when (or (and (eq a one) (eq b other)) (and (eq b one) (eq a other))) return both))
        (t (microcode-error "~S ~S conflicts with ~S ~S" field (value-name field one) field (value-name field other)))))

(defun value-name (field value)
  (or (selectq field
        ((amem-read-addr amem-write-addr) (register-at 'amem value))
        ((bmem-read-addr bmem-write-addr) (register-at 'bmem value)))
      value))

(defun merge-statements (one other)
  (loop with merged = (copylist one)
        for (field value) on (cdr other) by 'cddr
        as old = (getl merged (list field))
        do (if old
               (setf (cadr old) (combine-values field (cadr old) value))
             (setq merged (append merged (list field value))))
        finally (return merged)))

(defun code-overlapped (one other)
  "Code in which one's last statement is the other's first."
  (code-from-statements (append (butlast (statements-of one))
                                (list (merge-statements (last-statement one) (car (statements-of other))))
                                (cdr (statements-of other)))))

(defun code-ending-together (&rest primitives)
  "Code that finishes all of some primitives in its last cycle, as the operands of one operation must."
  (loop with final = '(microinstruction)
        for primitive in primitives
        append (butlast (statements-of primitive)) into earlier
        do (setq final (merge-statements final (last-statement primitive)))
        finally (return (code-from-statements (append earlier (list final))))))

(defun with-fields (primitive &rest fields)
  "A primitive's code, with more fields in its last statement."
  (code-ending-together primitive (cons 'microinstruction fields)))

(defun without-fields (primitive &rest fields)
  (code-from-statements
    (append (butlast (statements-of primitive))
            (list (cons 'microinstruction
                        (loop for (field value) on (cdr (last-statement primitive)) by 'cddr
                              unless (memq field fields) append (list field value)))))))

(defun combine-forms (forms combiner)
  "Combines the code of some forms. If one is a datum or a predicate, so is the result."
  (let* ((primitives (remq nil (mapcar #'expand-form forms)))
         (valued (subset-not #'code-p primitives)))
    (if (cdr valued) (microcode-error "Only one of the forms that are combined can be a datum or a predicate"))
    (and primitives (with-code (car (or valued primitives)) (funcall combiner primitives)))))

(defmicro sequential (&rest forms)
  (combine-forms forms #'code-in-sequence))

(defmicro parallel (&rest forms)
  (combine-forms forms #'(lambda (primitives)
                           (loop with code = '(microinstruction)
                                 for primitive in primitives
                                 do (setq code (code-overlapped code primitive))
                                 finally (return code)))))

(defmicro for-effect (datum)
  (code-of (expand-datum datum)))

;;; Machine versions

(defun machine-has-p (&rest features)
  (loop for feature in features thereis (mem #'samepnamep feature *machine-version-list*)))

(defun machine-version-clause (clauses)
  (or (loop for clause in clauses
            when (and (consp (car clause)) (apply #'machine-has-p (car clause))) return clause)
      (assq 'otherwise clauses)
      (microcode-error "No clause is for the machine version ~S" *machine-version-list*)))

(defmicro machine-version-case (&rest clauses)
  `(sequential ,@(cdr (machine-version-clause clauses))))

(defmacro machine-version-case (&rest clauses)
  "The forms of the clause for the machine version, chosen when this is expanded."
  `(progn 'compile ,@(cdr (machine-version-clause clauses))))

(defmacro machine-version-case-runtime (&rest clauses)
  "Evaluates the forms of the clause for the machine version, chosen when this is run."
  `(selectq (cadr (machine-version-clause ',(loop for clause in clauses for i from 0 collect (list (car clause) i))))
     ,@(loop for clause in clauses for i from 0 collect (cons i (cdr clause)))))

;;; For users

(defun expand-microcode (form)
  "The primitive form of some microcode, checked."
  (let* ((*source-form* form)
         (primitive (or (expand-form form) '(microinstruction))))
    (si:%micro-check (code-of primitive) nil)
    primitive))

(defun count-microinstructions (form)
  "The number of microinstructions in sequence in some microcode, apart from those in its clauses."
  (length (statements-of (expand-microcode form))))

(defun print-primitive (primitive indentation)
  (format t "(~S" (car primitive))
  (flet ((new-line () (format t "~%~VX" (+ indentation 2))))
    (if (eq (car primitive) 'microinstruction)
        (loop for (field value) on (cdr primitive) by 'cddr
              do (new-line)
                 (format t "~S " field)
                 (if (primitive-p value) (print-primitive value (+ indentation 2)) (prin1 value)))
      (dolist (part (cdr primitive))
        (cond ((primitive-p part) (new-line) (print-primitive part (+ indentation 2)))
              (t (format t " ~S" part))))))
  (princ ")"))

(defun print-microcode (primitive)
  (let ((package (pkg-find-package "MICRO")))
    (format t "~&")
    (print-primitive primitive 0)
    (terpri)
    (values)))

(defun ppx (code)
  "Prints the primitive form of some microcode."
  (print-microcode (expand-microcode code)))
