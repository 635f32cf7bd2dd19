;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Trapping out of microcode, to macrocode or to the host (section 7.5).

;; A call takes these. The cdr code of the PC is CDR-NIL if the value is not wanted.
(defareg-at-loc a-return-pc #o2016)
(defbreg-at-loc b-argument-count #o42)

(defmicro request-host (request &optional argument)
  `(sequential ,(and argument `(assign %host-argument ,argument))
               (parallel (assign %host-request (b-constant ,(system-constant request))) (halt "A request to the host"))))

(defmicro empty-control-stack-and-jump (ucode again)
  `(if (equal-fixnum (read-csp) (a-constant 15))
       (goto ,ucode)
     (parallel (popj-into-npc) (jump ,again))))

(defun escape-form (name stack-control saving)
  `(sequential (assign a-vma ,(trap-cell-datum name *escape-functions* 'define-escape-function))
               ,(and (eq (check-choice stack-control '(preserve-stack restore-stack) "a way to treat the stack")
                         'restore-stack)
                     '(call restore-stack-pointer))
               ,saving
               (jump enter-escape-function)))

(defatomicro next-pc (pc-plus-number pc b-zero 1))

(defmicro take-pre-trap (name stack-control)
  (escape-form name stack-control '(pushval-with-cdr (set-cdr pc cdr-normal))))

(defmicro take-post-trap (name stack-control)
  (escape-form name stack-control '(pushval-with-cdr (set-cdr next-pc cdr-normal))))

(defmicro take-jump-trap (name stack-control)
  (escape-form name stack-control nil))

(defmicro take-jump-trap-with-continuation (name continuation stack-control)
  `(sequential (assign a-return-pc ,continuation) ,(escape-form name stack-control '(pushval a-return-pc))))

(defmicro take-function-trap (name destination n-args &optional retry)
  (check-choice destination '(effect value) "a destination")
  (check-choice retry '(nil retry-instruction) "a place to return to")
  `(sequential (pushval ,(trap-cell-datum name *microcode-functions* 'define-microcode-function))
               (assign b-argument-count (a-constant ,(check-number n-args 0 127 "The number of arguments")))
               (parallel (assign a-return-pc (set-cdr ,(if retry 'pc 'next-pc) ,(if (eq destination 'effect) 'cdr-nil 'cdr-next)))
                         (jump function-trap))))

;;; Generic arithmetic

(defconst *arithmetic-operations*
          '((%arith-op-add *plus) (%arith-op-subtract *dif) (%arith-op-multiply *times) (%arith-op-divide *quo)
            (%arith-op-remainder remainder) (%arith-op-equal-number si:*=) (%arith-op-lessp si:*<)
            (%arith-op-greaterp si:*>) (%arith-op-not-greaterp si:*<=) (%arith-op-not-lessp si:*>=)
            (%arith-op-logand si:*logand) (%arith-op-logior si:*logior) (%arith-op-logxor si:*logxor)
            (%arith-op-zerop zerop) (%arith-op-zero zerop) (%arith-op-plusp plusp) (%arith-op-minusp minusp)
            (%arith-op-minus minus) (%arith-op-add1 1+) (%arith-op-sub1 1-))
  "Each index with the function that does what microcode does not. MIC files know the functions' cells by this order.")

(dolist (operation *arithmetic-operations*)
  (declare-microcode-function (cadr operation)))

(define-microcode-function car)
(define-microcode-function cdr)
(define-microcode-function rplaca)
(define-microcode-function rplacd)

(defmicro take-arithmetic-trap (index n-args)
  `(take-function-trap ,(cadr (check-key index *arithmetic-operations* "an arithmetic operation")) value ,n-args))

(defun instruction-operand (format)
  (selectq (check-choice format '(no-operand address-operand signed-immediate-operand unsigned-immediate-operand)
                         "a format for arithmetic")
    (address-operand 'address-operand)
    (signed-immediate-operand 'macro-signed-immediate)
    (unsigned-immediate-operand 'macro-unsigned-immediate)))

(defun binary-check-form (format clauses)
  `(check-fixnum-2args ,@(selectq format
                           (no-operand '(next-on-stack top-of-stack))
                           (address-operand '(address-operand top-of-stack))
                           (otherwise `(top-of-stack-a ,(instruction-operand format))))
                       ,@clauses))

(defun with-operand-pushed (format form)
  "Every handler but a FLONUM-FIXNUM-VERSION finds its operands on the stack, whatever the format."
  `(parallel (trap-no-save) ,(and (instruction-operand format) `(pushval ,(instruction-operand format))) ,form))

(defun overflow-form (format routine)
  (if routine (with-operand-pushed format `(jump ,routine)) '(signal-error fixnum-overflow)))

(defun general-case-form (format no-operand-version form)
  (if (eq format 'no-operand) form (with-operand-pushed format `(jump ,no-operand-version))))

(defun floating-form (operand float-version)
  `(sequential (request-host %request-float ,operand)
               (assign ,operand %host-argument)
               (parallel (assign top-of-stack top-of-stack-a) (jump ,float-version))))

(defmicro check-binary-arithmetic-operands-fast (format index no-operand-version
                                                 &optional float-version fixnum-overflow flonum-fixnum-version)
  (let ((floats-p (and float-version (eq format 'no-operand))))
    (binary-check-form
      format
      `(((fixnum-fixnum) ,(overflow-form format fixnum-overflow))
        ,@(and floats-p `(((flonum-flonum) (goto ,float-version))
                          ((fixnum-flonum) ,(floating-form 'next-on-stack float-version))))
        ,@(cond (flonum-fixnum-version
                 `(((,(if (eq format 'address-operand) 'fixnum-flonum 'flonum-fixnum)) (goto ,flonum-fixnum-version))))
                (floats-p `(((flonum-fixnum) ,(floating-form 'top-of-stack-a float-version)))))
        (otherwise ,(general-case-form format no-operand-version `(take-arithmetic-trap ,index 2)))))))

;; This leaves an overflow, and a fixnum with a flonum, to the Lisp function.
(defmicro check-binary-arithmetic-operands-slow (format index no-operand-version &optional float-version)
  (binary-check-form
    format
    `((otherwise
        ,(general-case-form format no-operand-version
                            `(sequential ,(and float-version
                                               `(if (data-type? next-on-stack dtp-float)
                                                    (if (data-type? top-of-stack-a dtp-float)
                                                        (goto ,float-version)
                                                      (drop-through))
                                                  (drop-through)))
                                         (take-arithmetic-trap ,index 2)))))))

(defmicro check-unary-arithmetic-operation-fast (format index no-operand-version &optional float-version fixnum-overflow)
  (check-choice format '(no-operand address-operand) "a format for one operand")
  `(check-fixnum-1arg-a ,(or (instruction-operand format) 'top-of-stack-a)
                        ((fixnum-fixnum fixnum-flonum fixnum-extnum) ,(overflow-form format fixnum-overflow))
                        ,@(and float-version
                               `(((flonum-fixnum flonum-flonum flonum-extnum)
                                  ,(with-operand-pushed format `(jump ,float-version)))))
                        (otherwise ,(general-case-form format no-operand-version `(take-arithmetic-trap ,index 1)))))
