;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The instructions for the stack, branches, calls and returns. Each leaves TOP-OF-STACK right,
;;; and what it pops stays in the word above the stack, where UNPOP finds it.

(definst1 push-local address-operand (pushval address-operand))
(definst1 push-immediate signed-immediate-operand (pushval macro-signed-immediate))
(definst1 push-nil no-operand (pushval quote-nil))
(definst1 push-t no-operand (pushval quote-t))
(definst1 unpop no-operand (pushval (amem (stack-pointer 1))))
(definst1 fixup-tos no-operand (assign top-of-stack top-of-stack-a))

(definst pop-local address-operand
  (parallel (assign address-operand top-of-stack) (decrement-stack-pointer) (jump fixup-tos)))

(defmicro read-constant ()
  '(memread (- frame-function macro-unsigned-immediate 1)))

(definst push-constant constant-operand
  (read-constant)
  (parallel (pushval memory-data) (next-instruction)))

(definst pop-n unsigned-immediate-operand
  (parallel (assign stack-pointer (- stack-pointer macro-unsigned-immediate)) (jump fixup-tos)))

(definst shrink-stack unsigned-immediate-operand
  (assign stack-pointer (- stack-pointer macro-unsigned-immediate))
  (parallel (newtop top-of-stack) (next-instruction)))

;;; Branches

(defatomicro branch-target (pc-add pc macro-signed-immediate))

(definst branch-always (signed-pc-relative branch)
  (machine-version-case ((ifu) (next-instruction))
                        (otherwise (set-pc branch-target))))

(defmicro branch-when (true-p)
  `(machine-version-case
     ((ifu) (parallel (decrement-stack-pointer) (ifu-branch (not-data-type? top-of-stack-a dtp-nil)) (jump fixup-tos)))
     (otherwise (parallel (decrement-stack-pointer)
                          (if (,(if true-p 'not-data-type? 'data-type?) top-of-stack-a dtp-nil)
                              (set-pc branch-target (assign top-of-stack top-of-stack-a))
                            (goto fixup-tos))))))

(definst branch-true (signed-pc-relative branch-if) (branch-when t))
(definst branch-false (signed-pc-relative branch-if-not) (branch-when nil))

(definst long-branch (constant-pc-relative stop-ifu)
  (read-constant)
  (assign b-temp memory-data)
  (set-pc (pc-add pc b-temp)))

(definst popj no-operand
  (set-pc (popval)))

;;; Calls and returns

(definst call-function unsigned-immediate-operand
  (assign b-argument-count macro-unsigned-immediate)
  (parallel (assign a-return-pc (set-cdr next-pc cdr-next)) (jump apply-function)))

(definst return-value no-operand
  (parallel (assign a-return-pc frame-previous-top) (assign stack-pointer obus))
  (assign pc frame-return-pc)
  (assign frame-pointer frame-previous-frame)
  (if (lesser-pointer frame-pointer %stack-buffer-floor) (call reload-stack-page) (drop-through))
  (if (cdr-code? a-return-pc cdr-nil)
      (goto fixup-tos)
    (parallel (pushval top-of-stack) (next-instruction))))

(definst call-host no-operand
  (pushval frame-previous-top)
  (pushval frame-number-of-args)
  (request-host %request-call)
  (parallel (pushval %host-argument) (next-instruction)))

(definst finish no-operand
  (request-host %request-finish)
  (next-instruction))

;;; A function's first instructions copy its arguments from its caller's frame.

(definst1 require-arguments unsigned-immediate-operand
  (error-if (lesser-fixnum frame-number-of-args macro-unsigned-immediate) too-few-arguments))

(definst1 limit-arguments unsigned-immediate-operand
  (error-if (greater-fixnum frame-number-of-args macro-unsigned-immediate) too-many-arguments))

(definst take-argument unsigned-immediate-operand
  (assign xbas (+ frame-previous-top macro-unsigned-immediate))
  (parallel (pushval (amem (xbas 1))) (next-instruction)))

(definst take-optional-argument unsigned-immediate-operand
  (if (greater-fixnum frame-number-of-args macro-unsigned-immediate)
      (goto take-argument)
    (parallel (pushval (a-constant (tagged-word 'dtp-null 0))) (next-instruction))))

(definst supplied-p no-operand
  (if (data-type? top-of-stack-a dtp-null) (goto top-is-false) (goto top-is-true)))

(define-b-temps b-arguments-left)

(definst take-rest-argument unsigned-immediate-operand
  (pushval quote-nil)
  (parallel (assign b-arguments-left frame-number-of-args) (jump cons-rest-argument)))

(defucode cons-rest-argument
  (assign a-temp macro-unsigned-immediate)
  (if (greater-fixnum b-arguments-left a-temp) (drop-through) (next-instruction))
  (assign xbas (+ frame-previous-top b-arguments-left))
  (pushval top-of-stack)
  (assign next-on-stack (amem (xbas 0)))
  (parallel (decrement b-arguments-left) (call-and-return-to cons-stack cons-rest-argument)))
