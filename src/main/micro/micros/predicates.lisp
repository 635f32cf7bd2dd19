;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Predicates (section 6.3).

(defun make-predicate (condition true-p code)
  (list 'microcondition condition (if true-p 'true 'false) code))

(defmicro not (form)
  (let ((predicate (expand-predicate form)))
    (make-predicate (cadr predicate) (not (predicate-true-p predicate)) (code-of predicate))))

(defmacro define-opposites (name opposite arguments &body body)
  "Defines a predicate and its negation."
  `(progn 'compile
          (defmicro ,name ,arguments ,@body)
          (defmicro ,opposite (&rest operands) `(not (,',name ,@operands)))))

(define-conditions ybus-31 alu-carry sequence-break trace-flag-1 trace-flag-2 lbus-dev-cond map-load-successful)

;;; Comparisons

(define-opposites equal-pointer not-equal-pointer (x y) (make-predicate 'alu-zero-28 t (commutative-code 'x-y x y)))
(define-opposites equal-fixnum not-equal-fixnum (x y) (make-predicate 'alu-zero t (commutative-code 'x-y x y)))

(define-opposites equal-typed-pointer not-equal-typed-pointer (x y)
  (make-predicate 'alu-zero-34 t (commutative-code 'x-y x y)))

(defun lesser-predicate (lesser-form greater-form condition borrow-p)
  "BORROW-P is whether the condition is true, or false, when a subtraction goes below zero."
  (let ((lesser (expand-datum lesser-form)) (greater (expand-datum greater-form)))
    (if (better-swapped-p lesser greater)
        (make-predicate condition (not borrow-p) (alu-code 'x-y-1 greater lesser))
      (make-predicate condition borrow-p (alu-code 'x-y lesser greater)))))

(defmacro define-orderings (lesser greater-or-equal greater lesser-or-equal condition borrow-p)
  `(progn 'compile
          (define-opposites ,lesser ,greater-or-equal (x y) (lesser-predicate x y ',condition ,borrow-p))
          (define-opposites ,greater ,lesser-or-equal (x y) (lesser-predicate y x ',condition ,borrow-p))))

(define-orderings lesser-pointer greater-or-equal-pointer greater-pointer lesser-or-equal-pointer alu-carry-28 nil)
(define-orderings lesser-fixnum greater-or-equal-fixnum greater-fixnum lesser-or-equal-fixnum alu-negative t)
(define-orderings lesser-fixnum-unsigned greater-or-equal-fixnum-unsigned
                  greater-fixnum-unsigned lesser-or-equal-fixnum-unsigned alu-carry nil)

(define-opposites zero-fixnum not-zero-fixnum (x) (make-predicate 'alu-zero t (obus-code x)))
(define-opposites minus-fixnum plus-or-zero-fixnum (x) (make-predicate 'alu-31 t (obus-code x)))

;; As on the hardware, these are wrong for the most negative fixnum.
(define-opposites minus-or-zero-fixnum plus-fixnum (x) `(minus-fixnum (1- ,x)))

;;; Bits

(defmicro bit-test (x y) (make-predicate 'alu-zero nil (commutative-code 'and x y)))
(defmicro bit-test-pointer (x y) (make-predicate 'alu-zero-28 nil (commutative-code 'and x y)))
(defmicro all-ones (x) (make-predicate 'alu-ones t (obus-code x)))
(defmicro bottom-bit (operand) (make-predicate 'alub-0 t (to-alub (expand-datum operand))))

(defmicro bit (byte-field)
  (let ((datum (expand-datum byte-field)))
    (or (and (eq (place-of datum) 'alub) (eq (extracted-width datum) 1))
        (microcode-error "~S is not a byte of one bit" byte-field))
    `(bottom-bit ,datum)))

(defmicro ldb-bit-test (operand bit-number) `(bit (ldb ,operand 1 ,bit-number)))
(defmicro field-bit (operand field-name) `(bit (ldb-field ,operand ,field-name)))

(defmicro ldb-field-ones (operand field-name)
  `(all-ones (logior ,operand ,(constant-beside (expand-datum operand)
                                                (logxor (byte-mask (byte-field-ppss field-name)) #o37777777777)))))

;;; Tags

(define-opposites data-type? not-data-type? (operand &rest types)
  (make-predicate 'type-condition t (type-map-code operand `(condition ,@(check-data-types types)))))

(define-opposites cdr-code? not-cdr-code? (operand code)
  (make-predicate (nth (cdr-code-number code) '(cdr-code-0 cdr-code-1 cdr-code-2 cdr-code-3)) t (abus-code operand)))

(defmicro condemned-temporary? (operand)
  (make-predicate 'condemned-temporary t (abus-code operand)))
