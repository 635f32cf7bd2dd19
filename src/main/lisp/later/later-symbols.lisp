;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-places -*-
;;; The later names for the parts of symbols and cells, and for some numbers.

(si:public symbol-value symbol-function symbol-plist symbol-name copy-symbol keywordp gentemp macro-function
           special-form-p constantp variable-boundp variable-makunbound contents location-boundp
           most-positive-fixnum most-negative-fixnum pi make-random-state
           logeqv lognand lognor logandc1 logandc2 logorc1 logorc2)

(defmacro define-synonyms (&body pairs)
  "Each pair is a new name and an old one, whose definition and place it shares."
  `(dolist (pair ',pairs)
     (fset (car pair) (fsymeval (cadr pair)))
     (dolist (indicator '(setf locf))
       (let ((rule (get (cadr pair) indicator)))
         (if rule (putprop (car pair) rule indicator))))))

(define-synonyms (symbol-value symeval) (symbol-function fsymeval) (symbol-plist plist) (symbol-name get-pname)
                 (copy-symbol copysymbol))

(defun keywordp (object)
  "True of a symbol in the keyword package."
  (and (symbolp object) (eq (symbol-package object) (symbol-package ':key))))

(defvar *gentemp-counter* 0)

(defun gentemp (&optional (prefix "T") (pkg package))
  "Interns a symbol that is new to a package, named by a prefix and a number."
  (do-forever
    (multiple-value-bind (symbol found-p) (intern (format nil "~A~D" (string prefix) (incf *gentemp-counter*)) pkg)
      (unless found-p (return symbol)))))

(defun macro-function (symbol)
  "The expander of a macro, or nil if the symbol names none."
  (let ((definition (present-definition symbol)))
    (and (listp definition) (eq (car definition) 'macro) (cdr definition))))

(defun special-form-p (symbol)
  "True of the name of a special form."
  (and (functionp symbol t) (not (functionp symbol)) (not (macro-function symbol))))

(defun constantp (form)
  "True of a form whose value can never change."
  (not (null (constant-form-p form))))

;;; Cells

(defsubst contents (locative)
  "What is in the cell to which a locative points."
  (cdr locative))

(defun location-boundp (locative)
  "True if the cell to which a locative points is not empty."
  (or (listp locative) (cell-filled-p locative)))

(defmacro variable-boundp (variable)
  "True if a variable, which is not evaluated, has a value."
  `(location-boundp (variable-location ,variable)))

(defmacro variable-makunbound (variable)
  "Takes the value from a special variable, which is not evaluated."
  `(makunbound ',variable))

;;; Numbers

(defconst most-positive-fixnum (1- (ash 1 55)) "The largest fixnum.")
(defconst most-negative-fixnum (- (ash 1 55)) "The smallest fixnum.")
(defconst pi (* 4 (atan 1 1)) "The ratio of a circle's circumference to its diameter.")

(defun make-random-state (&optional state)
  "A state for RANDOM: a copy of one, by default the standard one; or with t, a new one seeded from the clock."
  (random 1)
  (if (eq state t)
      (random-create-array 71 35 (time:fixnum-microsecond-time))
    (let ((copy (defstruct-copy (or state *random-array*))))
      (fillarray copy (mapcar #'defstruct-copy (listarray copy))))))

(defun logeqv (&rest integers)
  "The bits in which an even number of the integers have a zero."
  (let ((result -1))
    (dolist (integer integers result) (setq result (lognot (logxor result integer))))))

(defun lognand (a b) "The complement of LOGAND." (lognot (logand a b)))
(defun lognor (a b) "The complement of LOGIOR." (lognot (logior a b)))
(defun logandc1 (a b) "The bits of B that are not in A." (logand (lognot a) b))
(defun logandc2 (a b) "The bits of A that are not in B." (logand a (lognot b)))
(defun logorc1 (a b) "The bits that are in B or not in A." (logior (lognot a) b))
(defun logorc2 (a b) "The bits that are in A or not in B." (logior a (lognot b)))
