;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Gets data from one place to another. A and B memory drive the Abus and Bbus; either can drive
;;; the Xbus or Ybus; the Ybus goes through the shifter to become AluB; the ALU takes the Xbus and
;;; AluB and drives the Obus. Each TO- function takes an expanded datum and returns code.

(defun place-of (datum) (cadr datum))
(defun make-datum (place code) (list 'microdata place code))

(defun unroutable (datum destination)
  (microcode-error "An operand that is on the ~A conflicts with an operation that needs it on the ~A"
                   (place-of datum) destination))

(defun to-bus (datum bus)
  (if (eq (place-of datum) bus) (code-of datum) (unroutable datum bus)))

(defun abus-code (form) (to-bus (expand-datum form) 'abus))
(defun bbus-code (form) (to-bus (expand-datum form) 'bbus))

(defun memory-bus-p (datum) (memq (place-of datum) '(abus bbus)))
(defun reaches-xbus-p (datum) (memq (place-of datum) '(abus bbus xbus)))
(defun reaches-alub-p (datum) (memq (place-of datum) '(abus bbus ybus alub)))

(defun to-xbus (datum)
  (if (memory-bus-p datum) (with-fields datum 'xbus (place-of datum)) (to-bus datum 'xbus)))

(defun to-ybus (datum)
  (if (memory-bus-p datum) (with-fields datum 'ybus (place-of datum)) (to-bus datum 'ybus)))

(defun to-alub (datum)
  (if (eq (place-of datum) 'alub)
      (code-of datum)
    (with-fields (to-ybus datum) 'byte-rotation 0 'byte-size 32)))

(defun to-obus (datum)
  (selectq (place-of datum)
    (obus (code-of datum))
    ((abus xbus) (with-fields (to-xbus datum) 'alu 'xbus))
    ((bbus ybus alub) (with-fields (to-alub datum) 'alu 'alub))
    (otherwise (microcode-error "~S cannot be read" (place-of datum)))))

(defun obus-code (form &rest fields)
  "Code that puts a datum on the Obus, and sets some fields."
  (lexpr-funcall #'with-fields (to-obus (expand-datum form)) fields))

(defun alu-code (function x y)
  (with-fields (code-ending-together (to-xbus x) (to-alub y)) 'alu function))

(defun better-swapped-p (one other)
  "Whether OTHER should take the Xbus. Given the choice, the Abus does."
  (and (reaches-xbus-p other)
       (reaches-alub-p one)
       (or (not (reaches-xbus-p one))
           (not (reaches-alub-p other))
           (and (eq (place-of one) 'bbus) (eq (place-of other) 'abus)))))

(defun commutative-code (function one-form other-form)
  (let ((one (expand-datum one-form)) (other (expand-datum other-form)))
    (if (better-swapped-p one other) (alu-code function other one) (alu-code function one other))))

(defun constant-beside (datum value)
  "A datum for a constant, from the memory that another datum leaves free."
  (expand-datum `(,(if (get (last-statement datum) 'bbus) 'a-constant 'b-constant) ,value)))

(defun retagged (form &rest fields)
  "A datum on the Obus, with fields for its tags that replace any it had."
  (let ((code (lexpr-funcall #'without-fields (obus-code form) (loop for field in fields by 'cddr collect field))))
    (make-datum 'obus (lexpr-funcall #'with-fields code fields))))

(defmicro via-xbus (datum) (make-datum 'xbus (to-xbus (expand-datum datum))))
(defmicro via-ybus (datum) (make-datum 'ybus (to-ybus (expand-datum datum))))

(defatomicro obus (microdata obus (microinstruction)))

(defmacro define-abus-sources (&rest names)
  `(dolist (name ',names)
     (define-atomicro name `(microdata abus (microinstruction abus ,name)))))

(defmacro define-flags (&rest entries)
  "Defines micros that take no arguments and only set fields."
  `(progn 'compile
          ,@(loop for (name . fields) in entries collect `(defmicro ,name () '(microinstruction ,@fields)))))

(defmacro define-conditions (&rest names)
  `(dolist (name ',names)
     (define-atomicro name `(microcondition ,name true (microinstruction)))))
