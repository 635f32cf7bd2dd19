;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The forms that define an architecture's constants, bytes and layouts, as its Sysdef file would, and
;;; those that make them known to microcode. They keep all of it on properties, since a name such as
;;; DTP-FIX has another value for the host.

(defvar *data-types* nil "The names of the simulated machine's data types.")

(defun define-system-constant (name value)
  (putprop name value 'system-constant)
  (if (not (eq (symbol-package name) pkg-global-package))
      (set (progn (putprop name t 'special) name) value))
  name)

(defmacro defsysconstant (name value)
  "Defines a constant of the architecture."
  `(eval-when (compile load eval) (define-system-constant ',name ,value)))

(defun system-constant (name)
  "The value of a constant of the architecture, or the code of a data type."
  (or (and (symbolp name) (get name 'system-constant))
      (microcode-error "~S is not a constant of the architecture" name)))

(defun number-or-constant (value)
  (if (symbolp value) (system-constant value) value))

(defun define-enumeration (name kind names first)
  (loop for each in names for value from first do (define-system-constant each value))
  (putprop name names kind)
  name)

(defun enumeration (name kind)
  (or (get name kind) (microcode-error "No ~S has defined ~S" kind name)))

(defmacro defenumerated (name values &optional (first 0))
  "Defines constants with consecutive values."
  `(eval-when (compile load eval) (define-enumeration ',name 'defenumerated ',values ,first)))

(defmacro defstorage (name &rest words)
  "Defines a constant for the offset of each word of a structure."
  `(eval-when (compile load eval) (define-enumeration ',name 'defstorage ',words 0)))

(defun define-constant-atomicros (names)
  (dolist (name names)
    (define-atomicro name `(b-constant ,(system-constant name)))))

(defmacro define-sysconstant (name)
  "Makes a constant of the architecture an atomicro, in B memory."
  `(define-constant-atomicros '(,name)))

(defmacro define-enumerated-value-constants (name)
  "Makes each value of an enumerated type an atomicro, in B memory."
  `(define-constant-atomicros (enumeration ',name 'defenumerated)))

(defmacro define-storage-word-offset-constants (name)
  "Makes the offset of each word of a structure an atomicro, in B memory."
  `(define-constant-atomicros (enumeration ',name 'defstorage)))

(defmacro associate-dispatch-cues (field-name enumerated-type-name)
  "Lets a dispatch on a byte field use the values of an enumerated type as cues."
  `(putprop ',field-name (enumeration ',enumerated-type-name 'defenumerated) 'dispatch-cues))

;;; Tags

(defconst *cdr-codes* '(cdr-next cdr-nil cdr-normal cdr-spare))

(defun cdr-code-number (code)
  (if (symbolp code)
      (find-position-in-list (check-choice code *cdr-codes* "a cdr code") *cdr-codes*)
    (check-number code 0 3 "A cdr code")))

(defun check-data-types (types)
  (dolist (type types types)
    (or (memq type *data-types*) (microcode-error "~S is not a data type" type))))

(defun tagged-word (type data)
  "The 36-bit word that has a data type, by name, and a pointer or 32 bits of data."
  (check-data-types (list type))
  (logior (ash (system-constant type) 28)
          (logand data (if (memq type '(dtp-fix dtp-float)) #o37777777777 #o1777777777))))

(defun fixnum-word (integer)
  "The 36-bit word for a fixnum."
  (tagged-word 'dtp-fix integer))

(defun word-fixnum (word)
  "The low 32 bits of a word, as a signed integer."
  (- (logand word #o17777777777) (logand word #o20000000000)))

;;; Bytes

(defun byte-field (specifier)
  "The list of the width and position of a byte that is given so, or by name."
  (let ((field (if (symbolp specifier) (get specifier 'byte-field) specifier)))
    (or (and (consp field) (= (length field) 2))
        (microcode-error "~S is not a byte field" specifier))
    (check-number (car field) 1 32 "The width of a byte")
    (check-number (cadr field) 0 (- 32 (car field)) "The position of this byte")
    field))

(defmacro defsysbyte (name n-bits bits-over)
  "Names a byte of a word."
  `(eval-when (compile load eval) (putprop ',name (byte-field (list ,n-bits ,bits-over)) 'byte-field)))

(defmacro defatomic-byte-field (name byte-specifier register)
  "Defines an atomicro for a byte of a datum."
  `(progn 'compile
          (defsysbyte ,name (car (byte-field ',byte-specifier)) (cadr (byte-field ',byte-specifier)))
          (defatomicro ,name (ldb-field ,register ,name))))

(defmacro def-byte-field (name byte-specifier variable)
  "Defines a micro for a byte of its operand."
  `(progn 'compile
          (defsysbyte ,name (car (byte-field ',byte-specifier)) (cadr (byte-field ',byte-specifier)))
          (defmicro ,name (,variable) (list 'ldb-field ,variable ',name))))

(defun byte-field-ppss (name)
  (destructuring-bind (n-bits bits-over) (byte-field name)
    (+ (* bits-over #o100) n-bits)))

(defun byte-mask (ppss)
  "An integer with ones in a byte, given by its specifier or its name."
  (dpb -1 (if (fixp ppss) ppss (byte-field-ppss ppss)) 0))

(defmacro field-mask (field-name)
  "An integer with ones in a named byte."
  (byte-mask (byte-field-ppss field-name)))

(defmacro ldb-field (operand field-name)
  "A named byte of an integer."
  `(ldb ,(byte-field-ppss field-name) ,operand))

(defmacro dpb-field (operand field-name background)
  "An integer with a named byte replaced."
  `(dpb ,operand ,(byte-field-ppss field-name) ,background))

;;; What the simulator and its host take for granted

(loop for (kind name number) in (si:%micro-conventions)
      when (eq kind 'data-type) do (setq *data-types* (append *data-types* (list name)))
      when (memq kind '(data-type constant)) do (define-system-constant name number))

(putprop '*data-types* *data-types* 'defenumerated)
