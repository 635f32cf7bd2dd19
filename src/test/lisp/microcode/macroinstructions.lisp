;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The instruction fetch unit, and trapping out to macrocode.

(computes (halfword-pc a-temp) ((word 'dtp-odd-pc 10) 0 (+ (ash 3 32) 21)))
(computes (word-pc b-temp) (0 21 (word 'dtp-odd-pc 10)) (0 20 (word 'dtp-even-pc 10)))
(computes (even-pc b-temp) (0 10 (word 'dtp-even-pc 10)))
(computes (odd-pc b-temp) (0 10 (word 'dtp-odd-pc 10)))
(decides (odd-pc? a-temp) ((word 'dtp-odd-pc 10) 0 t) ((word 'dtp-even-pc 10) 0 nil))
(computes (pc-plus-number a-temp b-temp) ((word 'dtp-odd-pc 10) (fx -3) (word 'dtp-even-pc 9)))
(computes (pc-plus-number a-temp b-temp 1) ((word 'dtp-odd-pc 10) (fx 1) (word 'dtp-odd-pc 11)))
(computes (pc-add a-temp b-temp)
          ((word 'dtp-odd-pc 10) (fx 5) (word 'dtp-even-pc 12))
          ((word 'dtp-odd-pc 10) (fx -4) (word 'dtp-even-pc 8)))

(try ((push-return-pc))
     (stack-pointer 100 pc (word 'dtp-even-pc 10)) (stack-pointer 101 top-of-stack (word 'dtp-odd-pc 10) :cycles 2)
     (stack-pointer 100 pc (word 'dtp-odd-pc 10)) (stack-pointer 101 (stack 101) (word 'dtp-even-pc 11) :cycles 3))
(try ((newtop-return-pc no-top-of-stack))
     (stack-pointer 100 top-of-stack 0 pc (word 'dtp-odd-pc 10)) (stack-pointer 100 top-of-stack 0 (stack 100) (word 'dtp-even-pc 11)))
(try ((restart-pc a-temp) (assign b-temp pc) (accept-restart-pc))
     (pc (word 'dtp-odd-pc 10) a-temp (word 'dtp-even-pc 20))
     (b-temp (word 'dtp-odd-pc 10) pc (word 'dtp-even-pc 20) next-pc (word 'dtp-odd-pc 20)))

;;; Operands

(instruction both-ways unsigned-immediate-operand
  (pushval macro-unsigned-immediate) (pushval macro-signed-immediate) (next-instruction))
(executes ((both-ways 200)) () (200 -56))

(instruction two-words address-operand
  (parallel (pushval address-operand) (increment-macro-immediate)) (pushval address-operand) (next-instruction))
(executes ((two-words 1)) (a b c) (a b c b c))

(instruction load-byte-immediate 10-bit-immediate-operand (newtop (ldb top-of-stack macro macro)) (next-instruction))
(executes ((load-byte-immediate #o434)) (#x12345) (#x34))

;;; Changing the PC

(instruction skip-one no-operand (skip-instruction) (pushval macro-signed-immediate) (next-instruction))
(executes (skip-one (pop-n 7) push-t) () (7 t))

(instruction skip-some unsigned-immediate-operand (skip-instructions macro-unsigned-immediate 1) (next-instruction))
(executes ((skip-some 1) push-nil push-nil push-t) () (t))

(instruction hop unsigned-immediate-operand (set-pc (pc-plus-number pc macro-unsigned-immediate) (pushval quote-t)))
(executes ((hop 2) push-nil) () (t))

(instruction long-hop unsigned-immediate-operand
  (set-pc-long (pc-plus-number pc macro-unsigned-immediate) (pushval quote-t) (nop) (pushval quote-t)))
(executes ((long-hop 2) push-nil) () (t t))

(let ((*machine* 'tmc5))
  (instruction old-skip no-operand (machine-version-case ((ifu) (nop)) (otherwise (increment-pc))) (next-instruction))
  (executes (old-skip push-nil push-t) () (t)))

(let ((*machine* 'ifu))
  (instruction branch-if-odd (signed-pc-relative branch-if)
    (machine-version-case ((ifu) (ifu-branch (bottom-bit top-of-stack))) (otherwise (nop)))
    (next-instruction))
  (executes ((branch-if-odd 2) push-nil push-t) (1) (1 t))
  (executes ((branch-if-odd 2) push-nil push-t) (2) (2 nil t)))

;; The first try pushes, asks for a sequence break and is backed out. The second finishes.
(instruction interrupted no-operand
  (pushval a-sequence-breaks)
  (if (zero-fixnum a-sequence-breaks) (write-dp-control (b-constant 4)) (drop-through))
  (parallel (allow-sequence-break) (next-instruction)))
(executes (interrupted) () (1))

;;; Escapes

(define-escape-function make-it-nine (push-immediate 9) (pop-local #o375) popj)
(define-escape-function stop-here push-t finish)

(instruction need-nine no-operand
  (if (equal-fixnum top-of-stack (a-constant 9)) (next-instruction) (drop-through))
  (assign a-pclsr-top-of-stack top-of-stack-a)
  (newtop quote-nil)
  (pushval quote-nil)
  (take-pre-trap make-it-nine restore-stack))
(executes (need-nine push-t) (1 2) (1 9 t))

(instruction then-nine no-operand (pushval quote-nil) (take-post-trap make-it-nine preserve-stack))
(executes (then-nine push-t) (1) (1 9 t))

(instruction leave no-operand
  (assign a-pclsr-top-of-stack top-of-stack-a) (newtop quote-nil) (pushval quote-nil) (take-jump-trap stop-here restore-stack))
(executes (leave push-nil) (1) (1 t))

(instruction nine-and-skip no-operand
  (take-jump-trap-with-continuation make-it-nine (pc-plus-number pc (b-constant 2)) preserve-stack))
(executes (nine-and-skip push-nil push-t) (1) (9 t))

(defun halve (n) (// n 2))
(define-microcode-function halve)
(define-microcode-function rplaca)

(instruction halve-until-small no-operand
  (if (lesser-fixnum top-of-stack (a-constant 10)) (next-instruction) (take-function-trap halve value 1 retry-instruction)))
(executes (halve-until-small) (100) (6))

(instruction change-car no-operand (take-function-trap rplaca effect 2))
(executes ((push-local 0) push-t change-car) ((1 2)) ((t 2)))

;;; Generic arithmetic

(defmacro define-marker (name count marker)
  `(helper (defucode ,name ,@(loop repeat count collect '(for-effect (popval))) (pushval (b-constant (fx ,marker))) (next-instruction))))

(helper (defucode keep-operands (next-instruction)))
(define-marker mark-overflow 2 -1)
(define-marker mark-unary-overflow 1 -2)
(define-marker mark-flonum-immediate 1 -3)

(instruction fast-add no-operand
  (parallel (check-binary-arithmetic-operands-fast no-operand %arith-op-add fast-add keep-operands mark-overflow)
            (pop2push (add-checking-overflow next-on-stack top-of-stack))
            (next-instruction)))
(executes (fast-add) (1 2) (3))
(executes (fast-add) (2147483647 1) (-1))
(executes (fast-add) (1.5 2.5) (1.5 2.5))
(executes (fast-add) (1 2.5) (1.0 2.5))
(executes (fast-add) (1.5 -2) (1.5 -2.0))
(executes (fast-add) (10000000000 1) (10000000001))

(instruction fast-add-immediate signed-immediate-operand
  (parallel (check-binary-arithmetic-operands-fast signed-immediate-operand %arith-op-add fast-add nil nil mark-flonum-immediate)
            (newtop (add-checking-overflow top-of-stack-a macro-signed-immediate))
            (next-instruction)))
(executes ((fast-add-immediate -1)) (5) (4))
(executes ((fast-add-immediate 1)) (1.5) (-3))
(executes ((fast-add-immediate 1)) (10000000000) (10000000001))

(instruction slow-add-local address-operand
  (parallel (check-binary-arithmetic-operands-slow address-operand %arith-op-add slow-add)
            (newtop (add-checking-overflow address-operand top-of-stack))
            (next-instruction)))
(instruction slow-add no-operand
  (parallel (check-binary-arithmetic-operands-slow no-operand %arith-op-add slow-add keep-operands)
            (pop2push (add-checking-overflow next-on-stack top-of-stack))
            (next-instruction)))
(executes ((slow-add-local 0)) (1 2) (1 3))
(executes ((slow-add-local 0)) (1 2147483647) (1 2147483648))
(executes ((slow-add-local 0)) (1.5 2.5) (1.5 2.5 1.5))

(instruction fast-negate no-operand
  (parallel (check-unary-arithmetic-operation-fast no-operand %arith-op-minus fast-negate keep-operands mark-unary-overflow)
            (newtop (sub-checking-overflow b-zero top-of-stack-a))
            (next-instruction)))
(executes (fast-negate) (5) (-5))
(executes (fast-negate) (-2147483648) (-2))
(executes (fast-negate) (1.5) (1.5))
(executes (fast-negate) (10000000000) (-10000000000))
