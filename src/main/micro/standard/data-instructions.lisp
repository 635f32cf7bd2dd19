;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The instructions for fixnums and lists. Other numbers, and fixnums that overflow, trap to Lisp.

(defucode top-is-true (parallel (newtop quote-t) (next-instruction)))
(defucode top-is-false (parallel (newtop quote-nil) (next-instruction)))
(defucode pair-is-true (parallel (pop2push quote-t) (next-instruction)))
(defucode pair-is-false (parallel (pop2push quote-nil) (next-instruction)))

(defmicro test-top (predicate) `(if ,predicate (goto top-is-true) (goto top-is-false)))
(defmicro test-pair (predicate) `(if ,predicate (goto pair-is-true) (goto pair-is-false)))

;;; Fixnums

(defmacro define-binary-operation (name index micro)
  `(definst1 ,name no-operand
     (check-binary-arithmetic-operands-slow no-operand ,index ,name)
     (pop2push (set-type (,micro next-on-stack top-of-stack) dtp-fix))))

(define-binary-operation add-stack %arith-op-add add-checking-overflow)
(define-binary-operation subtract-stack %arith-op-subtract sub-checking-overflow)
(define-binary-operation logand-stack %arith-op-logand logand)
(define-binary-operation logior-stack %arith-op-logior logior)
(define-binary-operation logxor-stack %arith-op-logxor logxor)

(defmacro define-comparison (name index predicate)
  `(definst ,name no-operand
     (parallel (check-binary-arithmetic-operands-slow no-operand ,index ,name)
               (test-pair (,predicate next-on-stack top-of-stack)))))

(define-comparison equal-number-stack %arith-op-equal-number equal-fixnum)
(define-comparison lessp-stack %arith-op-lessp lesser-fixnum)
(define-comparison greaterp-stack %arith-op-greaterp greater-fixnum)
(define-comparison not-greaterp-stack %arith-op-not-greaterp lesser-or-equal-fixnum)
(define-comparison not-lessp-stack %arith-op-not-lessp greater-or-equal-fixnum)

(defmacro define-unary-operation (name index &body body)
  `(definst ,name no-operand
     (parallel (check-fixnum-1arg-a top-of-stack-a (otherwise (take-arithmetic-trap ,index 1))) ,@body)))

(define-unary-operation add1-stack %arith-op-add1
  (newtop (inc-checking-overflow top-of-stack-a)) (next-instruction))
(define-unary-operation sub1-stack %arith-op-sub1
  (newtop (dec-checking-overflow top-of-stack-a)) (next-instruction))
(define-unary-operation minus-stack %arith-op-minus
  (newtop (sub-checking-overflow b-zero top-of-stack-a)) (next-instruction))
(define-unary-operation zerop-stack %arith-op-zerop (test-top (zero-fixnum top-of-stack-a)))
(define-unary-operation plusp-stack %arith-op-plusp (test-top (greater-fixnum top-of-stack-a b-zero)))
(define-unary-operation minusp-stack %arith-op-minusp (test-top (minus-fixnum top-of-stack-a)))

;; The multiplier takes 16 bits, so wider operands go to Lisp.
(definst multiply-stack no-operand
  (parallel (check-fixnum-2args next-on-stack top-of-stack (otherwise (goto multiply-by-lisp)))
            (write-mpy-x next-on-stack t)
            (assign b-temp (dpb top-of-stack 16 16 0)))
  (write-mpy-y-from-high b-temp t)
  (assign a-temp (+ next-on-stack (b-constant #o100000)))
  (assign b-temp (+ top-of-stack (a-constant #o100000)))
  (assign a-temp (logior a-temp b-temp))
  (if (zero-fixnum (ldb a-temp 16 16))
      (parallel (pop2push mpy-product) (next-instruction))
    (goto multiply-by-lisp)))

(defucode multiply-by-lisp
  (take-arithmetic-trap %arith-op-multiply 2))

;;; Predicates

(definst eq-stack no-operand (test-pair (equal-typed-pointer next-on-stack top-of-stack)))
(definst not-stack no-operand (test-top (data-type? top-of-stack-a dtp-nil)))
(definst atom-stack no-operand (test-top (not-data-type? top-of-stack-a dtp-list)))
(definst listp-stack no-operand (test-top (data-type? top-of-stack-a dtp-list)))
(definst symbolp-stack no-operand (test-top (data-type? top-of-stack-a dtp-symbol dtp-nil)))
(definst numberp-stack no-operand (test-top (data-type? top-of-stack-a dtp-fix dtp-float dtp-extended-number)))

;;; Lists. A locative points into the host's heap, so Lisp follows those.

(defmicro when-cons (function &body body)
  `(parallel (check-arg-type 0 top-of-stack-a dtp-list dtp-nil dtp-locative)
             (assign vma top-of-stack-a)
             (if (data-type? top-of-stack-a dtp-list)
                 (sequential ,@body)
               (if (data-type? top-of-stack-a dtp-nil) (next-instruction) (take-function-trap ,function value 1)))))

(definst car-stack no-operand
  (when-cons car
    (start-memory read)
    (waiting-for-memory)
    (parallel (transport) (newtop memory-data) (next-instruction))))

(definst cdr-stack no-operand
  (when-cons cdr
    (start-memory read)
    (waiting-for-memory)
    (parallel (transport cdr)
              (dispatch-after-this (cdr-code memory-data) (assign vma (1+ vma))
                ((cdr-next) (parallel (newtop (set-type vma dtp-list)) (next-instruction)))
                ((cdr-nil) (goto top-is-false))
                ((cdr-normal) (start-memory read)
                              (waiting-for-memory)
                              (parallel (transport) (newtop memory-data) (next-instruction)))))))

(definst cons-stack no-operand
  (error-if (greater-pointer %free-pointer (b-constant (- %heap-end 2))) memory-full)
  (assign vma %free-pointer)
  (store-contents next-on-stack cdr-normal block)
  (store-contents top-of-stack-a cdr-nil block)
  (pop2push (set-type %free-pointer dtp-list))
  (parallel (assign %free-pointer vma) (next-instruction)))

(definst ncons-stack no-operand
  (parallel (pushval quote-nil) (jump cons-stack)))

(defmicro read-cons-to-change (function)
  `(sequential (parallel (check-arg-type 0 next-on-stack dtp-list dtp-locative)
                         (if (data-type? next-on-stack dtp-list) (drop-through) (take-function-trap ,function value 2)))
               (memread-write next-on-stack)))

(definst rplaca-stack no-operand
  (read-cons-to-change rplaca)
  (parallel (transport write) (assign b-temp memory-data))
  (parallel (store-contents top-of-stack-a (cdr b-temp)) (decrement-stack-pointer) (jump fixup-tos)))

(definst rplacd-stack no-operand
  (read-cons-to-change rplacd)
  (parallel (transport cdr) (error-if (not-cdr-code? memory-data cdr-normal) rplacd-of-cdr-coded-list))
  (assign vma (1+ vma))
  (parallel (store-contents top-of-stack-a cdr-nil) (decrement-stack-pointer) (jump fixup-tos)))

;; These two go down the list in the top of the stack, so they can stop for a sequence break and start again.
(defmicro search-list (again &body test)
  `(sequential (parallel (check-arg-type 1 top-of-stack-a dtp-list dtp-nil)
                         (if (data-type? top-of-stack-a dtp-nil) (goto pair-is-false) (drop-through)))
               (allow-sequence-break)
               (memread top-of-stack-a)
               (parallel (transport) (assign b-temp memory-data) (assign a-temp memory-data))
               ,@test
               (call-and-return-to cdr-stack ,again)))

(definst memq-stack no-operand
  (search-list memq-stack
    (if (equal-typed-pointer next-on-stack b-temp) (parallel (pop2push top-of-stack) (next-instruction)) (drop-through))))

(definst assq-stack no-operand
  (search-list assq-stack
    (parallel (check-arg-type 1 a-temp dtp-list dtp-nil)
              (if (data-type? a-temp dtp-nil)
                  (drop-through)
                (sequential (memread a-temp)
                            (parallel (transport) (assign b-temp-2 memory-data))
                            (if (equal-typed-pointer next-on-stack b-temp-2)
                                (parallel (pop2push b-temp) (next-instruction))
                              (drop-through)))))))
