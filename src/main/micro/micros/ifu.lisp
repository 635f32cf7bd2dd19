;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The instruction fetch unit (section 6.10).

(defatomicro macro-unsigned-immediate (microdata bbus (microinstruction bbus macro-unsigned-immediate)))
(defatomicro macro-signed-immediate (microdata bbus (microinstruction bbus macro-signed-immediate)))
(define-abus-sources pc)

(define-flags (increment-macro-immediate spec increment-macro-immediate)
              (accept-restart-pc spec accept-restart-pc))

;;; Arithmetic on PCs. Bit 31 of one selects the halfword, so a rotation makes it count halfwords.

(defmicro halfword-pc (word-pc) `(rotate ,word-pc 1))
(defmicro word-pc (halfword-pc) (retagged `(rotate ,halfword-pc 31) 'type-source 'pc))
(defmicro even-pc (word-address) `(set-type ,word-address dtp-even-pc))
(defmicro odd-pc (word-address) `(set-type ,word-address dtp-odd-pc))
(defmicro odd-pc? (pc) (make-predicate 'ybus-31 t (to-ybus (expand-datum pc))))

(defmicro pc-plus-number (base-pc offset &rest delta)
  `(sequential (assign b-temp-3 (+ (halfword-pc ,base-pc) ,offset ,@delta))
               (word-pc b-temp-3)))

(defmicro pc-add (base-pc magic-offset)
  (retagged `(+ ,base-pc (rotate ,magic-offset 31)) 'type-source 'pc))

;;; Changing the PC

(defmicro set-pc (new-pc &optional other-code)
  `(sequential (assign pc ,new-pc)
               (start-memory read instruction-fetch)
               (parallel ,(expand-statement other-code) (next-instruction))))

(defmicro set-pc-long (new-pc &rest forms)
  (let ((code (expand-code `(sequential ,@forms))))
    (if (< (length (statements-of code)) 3) (microcode-error "The code must take at least three cycles"))
    (if (some (statements-of code) #'(lambda (statement) (get statement 'mem)))
        (microcode-error "Code that uses memory conflicts with the instruction fetch"))
    `(sequential (parallel (assign a-vma ,new-pc) (assign vma obus))
                 (start-memory read instruction-fetch)
                 ,code
                 (parallel (assign pc a-vma) (next-instruction)))))

(defmicro restart-pc (new-pc)
  `(assign pc ,new-pc))

;; The arguments only help a real IFU to keep ahead.
(defmicro skip-instruction (&optional last in-function-entry)
  (progn last in-function-entry)
  '(microinstruction spec skip-instruction))

(defmicro increment-pc ()
  (if (machine-has-p 'ifu) (microcode-error "INCREMENT-PC conflicts with the machine version IFU"))
  '(skip-instruction))

(defmicro skip-instructions (offset &rest delta)
  `(sequential (assign b-temp-3 ,(if (third-operand-p delta) `(1+ ,offset) offset))
               (assign pc (pc-plus-number pc b-temp-3 1))))

(defmicro ifu-branch (form)
  (or (machine-has-p 'ifu) (microcode-error "IFU-BRANCH conflicts with the machine version ~S" *machine-version-list*))
  (let ((predicate (expand-predicate form)))
    (testing-code predicate 'spec (if (predicate-true-p predicate) 'ifu-branch 'ifu-branch-inverted))))

(defmicro allow-sequence-break ()
  '(trap-if sequence-break (goto retry-after-sequence-break)))

;;; Return PCs. The next instruction is in this word, unless this one is the second there.

(defun return-pc-form (offset option)
  (check-choice option '(nil no-top-of-stack) "an option")
  (flet ((store (offset pc)
           `(parallel (assign (amem (stack-pointer ,offset)) (set-cdr ,pc cdr-next))
                      ,(and (not option) '(assign top-of-stack obus)))))
    `(parallel ,(store offset '(odd-pc pc))
               ,(and (= offset 1) '(increment-stack-pointer))
               (if (odd-pc? pc) ,(store 0 '(even-pc (1+ pc))) (drop-through)))))

(defmicro push-return-pc (&optional no-top-of-stack) (return-pc-form 1 no-top-of-stack))
(defmicro newtop-return-pc (&optional no-top-of-stack) (return-pc-form 0 no-top-of-stack))
